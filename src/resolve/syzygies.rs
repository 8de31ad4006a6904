//! From a presentation on minimal generators to the minimal free resolution.

use std::sync::Arc;

use super::homology::presentation;
use super::kernel::{Record, exhaust, reduce, sweeps};
use crate::control::{Buffer, stage};
use crate::error::Result;
use crate::graded::Block;
use crate::linalg::{Columns, Scalar};

/// The minimal free resolution of the homology in `degree`.
pub(super) fn resolution<F: Scalar>(f: F, blocks: &[Block<F::Value>], degree: usize) -> Result<Vec<Block<F::Value>>> {
    let mut resolution = Vec::from(presentation(f, blocks, degree)?);
    let n = resolution[0].grades.n;
    // The last block generates the kernel of the one before it, but not yet minimally.
    for last in 1..=n {
        stage("finding syzygies")?;
        let record = if last == n { Record::Generators } else { Record::MINIMAL_SYZYGIES };
        let trace = reduce(f, Some(&resolution[last - 1].grades), &resolution[last], record)?;
        let minimal = Buffer::copied(&trace.minimal)?;
        resolution[last] = resolution[last].select(&minimal)?;
        if last < n {
            stage("expanding syzygies")?;
            resolution.push(trace.syzygies(f, &minimal)?.without_zeros()?);
        }
        if sweeps(n) {
            break;
        }
    }
    if n == 1 && !resolution[1].is_empty() {
        let (cells, relations) = (&blocks[degree], &blocks[degree + 1]);
        let same_generators = cells.columns.entries() == 0 && cells.len() == resolution[0].len();
        if !same_generators || relations.len() > resolution[1].len() {
            resolution[1] = as_barcode(f, &resolution, same_generators)?;
        }
    }
    Ok(resolution)
}

/// The relations of a module in one parameter, by the elder rule. If the generators' basis may change, each relation
/// is one generator, so that Φ is the barcode itself.
fn as_barcode<F: Scalar>(f: F, resolution: &[Block<F::Value>], same_generators: bool) -> Result<Block<F::Value>> {
    let exhausted = exhaust(f, &resolution[0].grades, &resolution[1])?;
    let columns = match same_generators {
        true => exhausted.reduced()?,
        false => Columns::identity(resolution[0].len(), f.one())?.select(&exhausted.pivots)?,
    };
    Ok(Block::new(Arc::clone(&resolution[1].grades), columns))
}
