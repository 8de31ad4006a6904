//! The three degrees of a complex that decide one homology, C_{d−1} ← C_d ← C_{d+1}, without their pairs of equal grade.

use std::sync::Arc;

use super::thin::{is_wide, thin};
use crate::control::stage;
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Scalar, Vectors};
use crate::resolve::cancel::{Cancellation, Keep};

/// The places of the degrees d − 1, d and d + 1 in a window.
pub(super) const FACES: usize = 0;
pub(super) const CELLS: usize = 1;
pub(super) const COFACES: usize = 2;

/// The blocks from the degree below `degree` on, as far as they matter to its homology.
pub(super) fn neighbours<V: Clone + Send + Sync>(blocks: &[Block<V>], degree: usize) -> Result<Vec<Block<V>>> {
    stage("cancelling equal grades")?;
    let n = blocks[0].grades.n;
    let mut near = vec![match degree.checked_sub(1).and_then(|below| blocks.get(below)) {
        Some(below) => Block::free(Arc::clone(&below.grades))?,
        None => Block::empty(n, 0)?,
    }];
    // The second degree above only shows which boundaries are redundant.
    near.extend(blocks.iter().skip(degree).take(3).cloned());
    Block::padded(near, COFACES + 1)
}

/// The degrees below, at and above `degree`, made minimal: a complex with the same homology, in its degree 1.
pub(crate) fn window<F: Scalar>(f: F, blocks: &[Block<F::Value>], degree: usize) -> Result<[Block<F::Value>; 3]> {
    let near = neighbours(blocks, degree)?;
    let pairs = Cancellation::new(f, &near, 0, Keep::Pairs)?;
    let cells = pairs.block(CELLS)?;
    let boundaries = boundaries(f, &near[COFACES], &pairs, &cells.grades, true)?;
    Ok([pairs.block(FACES)?, cells, boundaries])
}

/// Whether nothing has cancelled among the `cofaces` and the cells, of which so many are left.
pub(super) fn is_unchanged<F: Scalar>(cofaces: &Block<F::Value>, pairs: &Cancellation<'_, F>, cells: usize) -> bool {
    pairs.survivors[COFACES].len() == cofaces.len() && cells == cofaces.columns.height
}

/// Generators of B in the surviving `cells`. Unless they are the given `cofaces`, they may be sorted `by_grade`.
pub(super) fn boundaries<F: Scalar>(
    f: F,
    cofaces: &Block<F::Value>,
    pairs: &Cancellation<'_, F>,
    cells: &Grades,
    by_grade: bool,
) -> Result<Block<F::Value>> {
    let chosen = &pairs.survivors[COFACES];
    if is_unchanged(cofaces, pairs, cells.len()) {
        return cofaces.without_zeros();
    }
    let (rules, nodes) = pairs.elimination(COFACES)?;
    if is_wide(chosen.len(), cells.len()) {
        return thin(f, cells, cofaces, chosen, (&rules, &nodes));
    }
    let sorted = by_grade.then(|| cofaces.grades.sorted(chosen)).transpose()?;
    let chosen = sorted.as_ref().unwrap_or(chosen);
    let vectors = Vectors { chosen: Some(chosen), nodes: Some(&nodes), ..Vectors::new(&cofaces.columns) };
    Block::new(cofaces.grades.select(chosen)?, rules.solve(f, vectors)?).without_zeros()
}
