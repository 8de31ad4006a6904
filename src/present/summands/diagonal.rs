//! The block diagonal Φ of a presentation that is split.
//!
//! Every reduction adds only columns that share a row, so it never mixes two summands. Hence small summands are
//! presented together, in batches that fit the cache.

use std::ops::Range;
use std::sync::Arc;

use super::sparsify::sparsify;
use crate::control::{Buffer, Meter, Options, parallel, stage};
use crate::decompose::{Effort, Pieces, Split};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::Grades;
use crate::linalg::{Columns, NONE, Scalar, positions, sort_by_high_half};
use crate::present::Presentation;

/// A batch ends once it has this many generators and relations.
const BATCH_CELLS: usize = 1 << 12;
/// The work of presenting, for each cell.
const WORK: usize = 32;

#[derive(Debug)]
pub(crate) struct Diagonal {
    /// The same summands as Φ, with the same births, but in other bases.
    pub split: Split,
    pub phi: Presentation,
    /// Where the cogenerators of each summand start, and those of the last end.
    starts: Buffer<u32>,
}

impl Diagonal {
    pub fn new(split: Split, effort: Effort) -> Result<Self> {
        let parts = present(&split, effort)?;
        Self::of_parts(split, parts)
    }

    fn of_parts(split: Split, parts: Vec<Part>) -> Result<Self> {
        let (axes, births) = (Arc::clone(&split.complex.axes), Arc::clone(&split.complex.cells[0]));
        let (mut deaths, mut starts) = (Grades::new(axes.n()), Buffer::filled(split.len() + 1, 0)?);
        for part in &parts {
            deaths.append(&part.phi.deaths.select(&part.rows)?)?;
            part.owners.iter().for_each(|&summand| starts[summand as usize + 1] += 1);
        }
        (0..split.len()).for_each(|summand| starts[summand + 1] += starts[summand]);
        let matrix = dispatch!(split.complex.field(), f => f.matrix(diagonal(f, parts, deaths.len())?));
        Ok(Self { split, phi: Presentation { axes, births, deaths: Arc::new(deaths), matrix }, starts })
    }

    /// The columns and the rows of Φ that belong to summand `k`.
    pub fn block(&self, k: usize) -> (Range<usize>, Range<usize>) {
        (self.split.cells(0, k..k + 1), self.starts[k] as usize..self.starts[k + 1] as usize)
    }

    /// Makes each connected component of Φ a summand. Only a summand that is not proved can have several.
    pub fn connected(self) -> Result<Self> {
        if self.split.proved.iter().all(|&proved| proved) {
            return Ok(self);
        }
        let (phi, mut pieces) = (&self.phi, Pieces::new(self.phi.generators())?);
        let (mut first_columns, mut meter) = (Buffer::filled(phi.cogenerators(), NONE)?, Meter::default());
        for k in 0..self.split.len() {
            for j in self.block(k).0 {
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
        let (split, order) = Split::of_pieces(&phi.to_complex(&Options::new())?, &pieces)?;
        let matrix = dispatch!(phi.field(), f => f.matrix(f.columns(&phi.matrix).select(&order)?));
        let phi = Presentation { births: Arc::clone(&split.complex.cells[0]), matrix, ..self.phi };
        let part = Part::new(&split, 0..split.len(), phi)?;
        Self::of_parts(split, vec![part])
    }
}

fn present(split: &Split, effort: Effort) -> Result<Vec<Part>> {
    stage("presenting summands")?;
    let cells = |summands: Range<usize>| split.cells(0, summands.clone()).len() + split.cells(1, summands).len();
    let (mut batches, mut start) = (Vec::new(), 0);
    for end in 1..=split.len() {
        if end == split.len() || cells(start..end).max(cells(end..end + 1)) >= BATCH_CELLS {
            batches.push(std::mem::replace(&mut start, end)..end);
        }
    }
    // A summand that outweighs all others gets the threads for itself.
    let is_giant = |batch: &Range<usize>| 2 * cells(batch.clone()) > cells(0..split.len());
    let part = |batch: &Range<usize>| {
        let mut phi = split.part(batch.clone())?.present(0, &Options::new())?;
        // Connected blocks can have no fewer entries.
        if phi.matrix.entries() + batch.len() > phi.generators() + phi.cogenerators() {
            let grades = [&*phi.births, &*phi.deaths];
            phi.matrix = dispatch!(phi.field(), f => {
                f.matrix(sparsify(f, &phi.axes, grades, f.columns(&phi.matrix), effort.rounds)?)
            });
        }
        Part::new(split, batch.clone(), phi)
    };
    let work = WORK * cells(0..split.len());
    let mut parts = parallel::map(batches.iter(), work, |batch| (!is_giant(batch)).then(|| part(batch)).transpose())?;
    if let Some(giant) = batches.iter().position(is_giant) {
        parts[giant] = Some(part(&batches[giant])?);
    }
    Ok(parts.into_iter().flatten().collect())
}

/// Φ of a batch.
struct Part {
    phi: Presentation,
    /// The summand of each row.
    owners: Buffer<u32>,
    /// The rows, by summand and then by death.
    rows: Buffer<u32>,
}

impl Part {
    fn new(split: &Split, summands: Range<usize>, phi: Presentation) -> Result<Self> {
        let (first, mut owners) = (split.cells(0, summands.clone()).start, Buffer::filled(phi.cogenerators(), 0)?);
        for summand in summands {
            for generator in split.cells(0, summand..summand + 1) {
                phi.matrix.support(generator - first).iter().for_each(|&row| owners[row as usize] = summand as u32);
            }
        }
        let by_death = phi.deaths.order(0..phi.axes.n())?;
        let key = |(at, &row): (usize, &u32)| u64::from(owners[row as usize]) << 32 | at as u64;
        let mut keys = Buffer::collect(by_death.iter().enumerate().map(key))?;
        sort_by_high_half(&mut keys)?;
        let rows = Buffer::collect(keys.iter().map(|&key| by_death[key as u32 as usize]))?;
        Ok(Self { phi, owners, rows })
    }
}

fn diagonal<F: Scalar>(f: F, parts: Vec<Part>, height: usize) -> Result<Columns<F::Value>> {
    let (mut all, mut first) = (Columns::new(height)?, 0);
    for Part { phi, rows, .. } in parts {
        let mut places = positions(&rows, rows.len())?;
        places.iter_mut().for_each(|place| *place += first);
        all.append(&f.columns(&phi.matrix).relabel(None, &places, height)?)?;
        first += rows.len() as u32;
    }
    Ok(all)
}
