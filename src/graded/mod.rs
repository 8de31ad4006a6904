//! Grades, and the matrices and complexes that carry them.
//!
//! Users see a grade as `f64` coordinates, in the directions of their [`Parameters`]. Inside, each coordinate is its
//! *level*: its `u32` position on an axis that always runs upward, and the algorithms only compare levels.

mod axes;
mod block;
mod coarsen;
mod complex;
mod determined;
mod grades;
mod level;
mod matrix;
mod parameters;
pub(crate) mod validate;

pub(crate) use axes::Axes;
pub(crate) use block::Block;
pub use coarsen::*;
pub use complex::Complex;
pub(crate) use determined::{ALL_DEGREES, check_determined};
pub(crate) use grades::{Grades, below, equal, strictly_below};
pub(crate) use level::order_key;
pub use matrix::GradedMatrix;
pub use parameters::Parameters;
pub(crate) use parameters::show;
