//! Compression: a cycle is determined by its entries in the cells that can be the pivot of a cycle.
//!
//! The other cells are independent, like the edges of a spanning forest. So cycles without those entries have the same
//! relations and the same pivots, and their reduction takes the same steps on much shorter columns.

use std::sync::Arc;

use super::reduction::{is_walked, pivot_order, reduce};
use super::trace::Record;
use crate::control::{Buffer, tuning};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{NONE, Scalar, positions};

/// The `cells`, ascending, that can be the pivot of a cycle; or all, unless their boundaries make that cheap to find.
pub(crate) fn cycle_pivots<F: Scalar>(f: F, faces: &Grades, cells: &Block<F::Value>) -> Result<Buffer<u32>> {
    let all = 0..cells.len() as u32;
    if tuning().general || !is_walked(cells) {
        return Buffer::collect(all);
    }
    let in_turn = Grades::from_levels(1, positions(&pivot_order(&cells.grades)?, cells.len())?);
    let trace = reduce(f, Some(faces), &Block::new(in_turn, Arc::clone(&cells.columns)), Record::Generators)?;
    let independent = positions(&trace.minimal, cells.len())?;
    Buffer::collect(all.filter(|&cell| independent[cell as usize] == NONE))
}
