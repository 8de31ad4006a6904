//! Discards redundant boundaries where they far outnumber their rows, as in a Rips complex.
//!
//! A boundary that is redundant among some of the others is redundant among all. So the boundaries are rewritten and
//! thinned in batches, in parallel, and only the few that a batch needs are ever stored.

use crate::control::{parallel, stage, tuning};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Columns, Rules, Scalar, Vectors};
use crate::resolve::kernel::{Record, reduce};

/// Thinning pays from this many boundaries for each row, and a batch has as many.
const FOR_EACH_ROW: usize = 16;
/// The boundaries that are never worth thinning, and the least batch.
const FEW: usize = 1 << 12;
const LEAST_BATCH: usize = 1 << 14;

/// Whether so many `boundaries` on so few `rows` are worth thinning.
pub(super) fn is_wide(boundaries: usize, rows: usize) -> bool {
    let tuning = tuning();
    !tuning.general && (tuning.eager || boundaries > FOR_EACH_ROW * rows + FEW)
}

/// Columns that generate the same module as the cells `chosen` of `block`, once `rules` have written those in `rows`.
pub(super) fn thin<F: Scalar>(
    f: F,
    rows: &Grades,
    block: &Block<F::Value>,
    chosen: &[u32],
    (rules, nodes): (&Rules<F::Value>, &[u32]),
) -> Result<Block<F::Value>> {
    stage("thinning boundaries")?;
    let size = (FOR_EACH_ROW * rows.len()).max(LEAST_BATCH);
    let parts = parallel::map(parallel::ranges(chosen.len(), size), block.columns.work(chosen.len()), |batch| {
        let vectors =
            Vectors { chosen: Some(&chosen[batch.clone()]), nodes: Some(nodes), ..Vectors::new(&block.columns) };
        let part = Block::new(block.grades.select(&chosen[batch])?, rules.solve(f, vectors)?).without_zeros()?;
        part.select(&reduce(f, Some(rows), &part, Record::Generators)?.minimal)
    })?;
    let (mut grades, mut columns) = (Grades::new(rows.n), Columns::new(rows.len())?);
    for part in parts {
        grades.append(&part.grades)?;
        columns.append(&part.columns)?;
    }
    Ok(Block::new(grades, columns))
}
