//! Sparse linear algebra over any field. Nothing here knows about grades.
//!
//! Rows are `u32`. The *pivot* of a column is its last row.

mod accumulator;
mod bit_tree;
mod columns;
mod distribute;
mod fetch;
mod matrix;
mod multiply;
mod partition;
mod planes;
mod queue;
mod random;
mod rules;
mod scattered;
mod sliced;
mod solve;
mod sort;
mod span;
mod substitution;

pub(crate) use accumulator::Accumulator;
pub(crate) use columns::{Column, Columns, MOST_COLUMNS, NONE};
pub(crate) use distribute::{Keyed, sort_in_cache, sorted_by_key};
pub(crate) use fetch::{FETCH_FROM, ahead, follow, touch};
pub(crate) use matrix::Scalar;
pub use matrix::{Coefficients, Matrix};
pub(crate) use partition::Partition;
pub(crate) use queue::Queue;
pub(crate) use random::Random;
pub(crate) use rules::{Mask, Rules, Vectors};
pub(crate) use scattered::Scattered;
pub(crate) use sliced::sliced_vectors;
pub(crate) use sort::{ascending, positions, scrambled, scrambled_order, sort_by_high_half};
pub(crate) use span::{Span, accumulate};
pub(crate) use substitution::Substitution;
