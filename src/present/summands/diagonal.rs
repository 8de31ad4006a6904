//! The block diagonal Φ of a presentation that is split.

use std::sync::Arc;

use super::batch::{Batch, batches};
use crate::control::{Buffer, Meter, Options};
use crate::decompose::{Effort, Pieces, Split};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::Grades;
use crate::linalg::{Columns, Matrix, NONE, Scalar};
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
    pub fn connected(self) -> Result<Self> {
        if self.split.proved.iter().all(|&proved| proved) {
            return Ok(self);
        }
        let (phi, mut pieces) = (&self.phi, Pieces::new(self.phi.generators())?);
        let (mut first_columns, mut meter) = (Buffer::filled(phi.cogenerators(), NONE)?, Meter::default());
        for k in 0..self.split.len() {
            for j in self.split.cells(0, k..k + 1) {
                meter.add(phi.matrix.support(j).len())?;
                if !self.split.proved[k] {
                    pieces.doubt(j as u32);
                }
                for &row in phi.matrix.support(j) {
                    let first = &mut first_columns[row as usize];
                    *first = (*first).min(j as u32);
                    pieces.unite(*first, j as u32)?;
                }
            }
        }
        if phi.generators() - pieces.merges() == self.split.len() {
            return Ok(self);
        }
        let (mut split, order) = Split::of_pieces(&phi.to_complex(&Options::new())?, &pieces)?;
        let (matrix, basis) = (phi.matrix.select(&order)?, self.basis.map(|basis| basis.select(&order)).transpose()?);
        split.change = self.split.change;
        let phi = Presentation { births: Arc::clone(&split.complex.cells[0]), matrix, ..self.phi };
        let batch = Batch::new(&split, 0..split.len(), &Buffer::collect(0..split.len())?, &phi)?;
        Self::of_batches(split, vec![Batch { basis, ..batch }])
    }
}
