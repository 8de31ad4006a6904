//! From a free complex to the minimal free resolution of its homology in one degree.

use std::sync::Arc;

use super::Cancellation;
use super::kernel::{cycles, reduce, sweeps, without_zeros};
use super::reducer::Record;
use crate::control::{Buffer, stage};
use crate::error::Result;
use crate::graded::Block;
use crate::linalg::Scalar;

/// The degrees below, at and above `degree`, made minimal: a complex with the same homology, in its degree 1.
pub(crate) fn window<F: Scalar>(f: F, blocks: &[Block<F::Value>], degree: usize) -> Result<[Block<F::Value>; 3]> {
    stage("cancelling equal grades")?;
    let n = blocks[0].grades.n;
    let mut near = vec![match degree.checked_sub(1).and_then(|below| blocks.get(below)) {
        Some(below) => Block::free(Arc::clone(&below.grades))?,
        None => Block::empty(n, 0)?,
    }];
    // The second degree above only shows which boundaries are redundant.
    near.extend(blocks.iter().skip(degree).take(3).cloned());
    while near.len() < 3 {
        near.push(Block::empty(n, near[near.len() - 1].len())?);
    }
    let cancellation = Cancellation::new(f, &near, 0, false)?;
    Ok([cancellation.block(0)?, cancellation.block(1)?, without_zeros(&cancellation.block(2)?)?])
}

/// A presentation of the homology in `degree`, as generators and relations. The generators are minimal.
pub(super) fn presentation<F: Scalar>(f: F, blocks: &[Block<F::Value>], degree: usize) -> Result<Vec<Block<F::Value>>> {
    let [below, cells, mut boundaries] = window(f, blocks, degree)?;
    if cells.columns.entries() == 0 {
        return Ok(vec![Block::free(cells.grades)?, boundaries]);
    }
    if boundaries.len() > cells.len() {
        stage("thinning boundaries")?;
        boundaries = boundaries.select(&reduce(f, Some(&cells.grades), &boundaries, Record::Generators)?.minimal)?;
    }
    stage("finding cycles")?;
    let (generators, relations) = if sweeps(cells.grades.n) {
        let trace = reduce(f, Some(&below.grades), &cells, Record::Syzygies { keep_from: 0 })?;
        stage("lifting boundaries")?;
        let lifted = trace.lift(f, &boundaries.columns)?;
        (trace.zero_grades, Block::new(boundaries.grades, lifted))
    } else {
        // The cycles are not free here: their own syzygies are relations too.
        let cycles = cycles(f, Some(&below.grades), &cells)?;
        stage("lifting boundaries")?;
        let record = Record::Syzygies { keep_from: cycles.len() };
        let trace = reduce(f, Some(&cells.grades), &cycles.concat(&boundaries)?, record)?;
        let minimal = Buffer::copied(&trace.minimal)?;
        (cycles.grades.select(&minimal)?, trace.syzygies(f, &minimal)?)
    };
    stage("minimizing generators")?;
    Cancellation::new(f, &[Block::free(generators)?, relations], 0, false)?.blocks()
}

/// The minimal free resolution of the homology in `degree`.
pub(super) fn resolution<F: Scalar>(f: F, blocks: &[Block<F::Value>], degree: usize) -> Result<Vec<Block<F::Value>>> {
    let mut resolution = presentation(f, blocks, degree)?;
    let n = resolution[0].grades.n;
    // The last block generates the kernel of the one before it, but not yet minimally.
    for last in 1..=n {
        stage("finding syzygies")?;
        let record = if last == n { Record::Generators } else { Record::Syzygies { keep_from: usize::MAX } };
        let trace = reduce(f, Some(&resolution[last - 1].grades), &resolution[last], record)?;
        let minimal = Buffer::copied(&trace.minimal)?;
        resolution[last] = resolution[last].select(&minimal)?;
        if last < n {
            stage("expanding syzygies")?;
            resolution.push(without_zeros(&trace.syzygies(f, &minimal)?)?);
        }
        if sweeps(n) {
            break;
        }
    }
    Ok(resolution)
}
