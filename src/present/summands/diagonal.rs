//! The block diagonal Φ of a presentation that is split.
//!
//! Every reduction adds only columns that share a row, so it never mixes two summands. Hence small summands are
//! presented together, in batches that fit the cache.

use std::ops::Range;
use std::sync::Arc;

use crate::control::{Buffer, Options, parallel, stage};
use crate::decompose::Split;
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::Grades;
use crate::linalg::{Columns, Scalar, positions, sort_by_high_half};
use crate::present::Presentation;

/// A batch ends once it has this many generators and relations.
const BATCH_CELLS: usize = 1 << 12;
/// The work of presenting, for each cell.
const WORK: usize = 32;

/// Φ, and where the cogenerators of each summand start and those of the last end.
pub(super) fn present(split: &Split) -> Result<(Presentation, Buffer<u32>)> {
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
    let mut parts = parallel::map(batches.iter(), WORK * cells(0..split.len()), |batch| {
        (!is_giant(batch)).then(|| Part::new(split, batch.clone())).transpose()
    })?;
    if let Some(giant) = batches.iter().position(is_giant) {
        parts[giant] = Some(Part::new(split, batches[giant].clone())?);
    }
    let parts: Vec<_> = parts.into_iter().flatten().collect();

    let (axes, births) = (Arc::clone(&split.complex.axes), Arc::clone(&split.complex.cells[0]));
    let (mut deaths, mut starts) = (Grades::new(axes.n()), Buffer::filled(split.len() + 1, 0)?);
    for part in &parts {
        deaths.append(&part.phi.deaths.select(&part.rows)?)?;
        part.owners.iter().for_each(|&summand| starts[summand as usize + 1] += 1);
    }
    (0..split.len()).for_each(|summand| starts[summand + 1] += starts[summand]);
    let matrix = dispatch!(split.complex.field(), f => f.matrix(diagonal(f, parts, deaths.len())?));
    Ok((Presentation { axes, births, deaths: Arc::new(deaths), matrix }, starts))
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
    fn new(split: &Split, summands: Range<usize>) -> Result<Self> {
        let phi = split.part(summands.clone())?.present(0, &Options::new())?;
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
