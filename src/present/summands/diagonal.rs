//! The block diagonal Φ of a presentation that is split.

use std::sync::Arc;

use super::batch::{Batch, batches};
use crate::control::{Buffer, Meter, Options};
use crate::decompose::{Effort, Pieces, Split};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::Grades;
use crate::linalg::{Columns, Matrix, NONE, Scalar, ascending};
use crate::present::Presentation;

#[derive(Debug)]
pub(crate) struct Diagonal {
    /// The same summands as Φ, with the same births, but in other bases.
    pub split: Split,
    pub phi: Presentation,
    /// Where the cogenerators of each summand start, and those of the last end.
    pub(super) starts: Buffer<u32>,
    /// If the split keeps its change of basis: the generators of Φ in those that the change gives.
    pub(super) basis: Option<Matrix>,
}

impl Diagonal {
    pub fn new(split: Split, effort: Effort) -> Result<Self> {
        let batches = batches(&split, effort)?;
        Self::of_batches(split, batches)
    }

    fn of_batches(split: Split, batches: Vec<Batch>) -> Result<Self> {
        let (axes, births) = (Arc::clone(&split.complex.axes), Arc::clone(&split.complex.cells[0]));
        let (mut deaths, mut starts) = (Grades::new(axes.n()), Buffer::filled(1, 0)?);
        let (matrix, basis) = dispatch!(split.complex.field(), f => {
            let (mut all, mut basis) = (Columns::new(0)?, Columns::new(births.len())?);
            for batch in batches {
                let (first, entries) = (deaths.len() as u32, all.entries());
                all.append(f.columns(&batch.matrix))?;
                all.rows[entries..].iter_mut().for_each(|row| *row += first);
                starts.extend(batch.ends.iter().map(|end| first + end))?;
                deaths.append(&batch.deaths)?;
                batch.basis.iter().try_for_each(|own| basis.append(f.columns(own)))?;
            }
            all.height = deaths.len();
            (f.matrix(all), split.change.is_some().then(|| f.matrix(basis)))
        });
        Ok(Self { split, phi: Presentation { axes, births, deaths: Arc::new(deaths), matrix }, starts, basis })
    }

    /// Makes each connected component of Φ a summand. Only a summand that is not proved can have several.
    pub fn connected(self, effort: Effort) -> Result<Self> {
        if self.split.proved.iter().all(|&proved| proved) {
            return Ok(self);
        }
        let found = Unsorted { proved: self.proved()?, phi: self.phi.clone(), basis: self.basis.clone() };
        let pieces = found.components()?;
        if self.phi.generators() - pieces.merges() == self.split.len() {
            return Ok(self);
        }
        let found = found.with_small_ones_split(&pieces, effort)?;
        let (pieces, Unsorted { phi, basis, .. }) = (found.components()?, found);
        let (mut split, order) = Split::of_pieces(&phi.to_complex(&Options::new())?, &pieces)?;
        let (matrix, basis) = (phi.matrix.select(&order)?, basis.map(|basis| basis.select(&order)).transpose()?);
        split.change = self.split.change;
        let phi = Presentation { births: Arc::clone(&split.complex.cells[0]), matrix, ..phi };
        let batch = Batch::new(&split, 0..split.len(), &Buffer::collect(0..split.len())?, &phi)?;
        Self::of_batches(split, vec![Batch { basis, ..batch }])
    }

    /// For each generator, whether its summand is proved.
    fn proved(&self) -> Result<Buffer<bool>> {
        let Self { split, .. } = self;
        Buffer::collect((0..split.len()).flat_map(|k| split.cells(0, k..k + 1).map(move |_| split.proved[k])))
    }
}

/// Φ in any order, with what is known of each generator.
struct Unsorted {
    phi: Presentation,
    proved: Buffer<bool>,
    basis: Option<Matrix>,
}

impl Unsorted {
    fn components(&self) -> Result<Pieces> {
        let (phi, mut pieces) = (&self.phi, Pieces::new(self.phi.generators())?);
        let (mut first_columns, mut meter) = (Buffer::filled(phi.cogenerators(), NONE)?, Meter::default());
        for j in 0..phi.generators() {
            meter.add(phi.matrix.support(j).len())?;
            if !self.proved[j] {
                pieces.doubt(j as u32);
            }
            for &row in phi.matrix.support(j) {
                let first = &mut first_columns[row as usize];
                *first = (*first).min(j as u32);
                pieces.unite(*first, j as u32)?;
            }
        }
        Ok(pieces)
    }

    /// Decomposes the small `pieces` that are not proved. They have fallen off a large one.
    fn with_small_ones_split(self, pieces: &Pieces, effort: Effort) -> Result<Self> {
        let is_small = |j: u32| !self.proved[j as usize] && effort.settles(pieces.size(pieces.of(j)));
        let those = |wanted| Buffer::collect((0..self.proved.len() as u32).filter(|&j| is_small(j) == wanted));
        let (small, others) = (those(true)?, those(false)?);
        if small.is_empty() {
            return Ok(self);
        }
        let free = on_generators(&self.phi, &small)?.to_complex(&Options::new())?;
        let new = Diagonal::new(Split::with_change(&free, effort, self.basis.is_some())?, effort)?;
        let (kept, mut proved) = (on_generators(&self.phi, &others)?, Buffer::new());
        proved.extend(others.iter().map(|&j| self.proved[j as usize]).chain(new.proved()?.iter().copied()))?;
        let (births, deaths) = (kept.births.concat(&new.phi.births)?, kept.deaths.concat(&new.phi.deaths)?);
        let lower = Buffer::collect(kept.cogenerators() as u32..deaths.len() as u32)?;
        let matrix = beside(&kept.matrix, &new.phi.matrix.spread(&lower, deaths.len())?)?;
        let basis = match (&self.basis, &new.split.change, &new.basis) {
            (Some(old), Some(change), Some(own)) => {
                Some(beside(&old.select(&others)?, &old.select(&small)?.multiply(&change.apply(own)?)?)?)
            }
            _ => None,
        };
        Ok(Self { phi: Presentation { births: births.into(), deaths: deaths.into(), matrix, ..kept }, proved, basis })
    }
}

/// These columns of `phi`, and the rows that they have.
fn on_generators(phi: &Presentation, columns: &[u32]) -> Result<Presentation> {
    let rows = ascending(phi.matrix.select(columns)?.rows(), phi.cogenerators())?;
    let (births, deaths) = (phi.births.select(columns)?.into(), phi.deaths.select(&rows)?.into());
    Ok(Presentation { axes: Arc::clone(&phi.axes), births, deaths, matrix: phi.matrix.submatrix(&rows, columns)? })
}

/// The columns of both, with the height of the `right` one.
fn beside(left: &Matrix, right: &Matrix) -> Result<Matrix> {
    dispatch!(left.field(), f => {
        let mut both = Columns::new(right.height())?;
        [left, right].into_iter().try_for_each(|part| both.append(f.columns(part)))?;
        Ok(f.matrix(both))
    })
}
