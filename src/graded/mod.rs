//! Grades, and the matrices and complexes that carry them.
//!
//! Users see a grade as `f64` coordinates, in the directions of their [`Parameters`]. Inside, each coordinate is its
//! `u32` rank on an axis that always runs upward, and the algorithms only compare ranks.

mod axes;
mod block;
mod coarsen;
mod complex;
mod grades;
mod matrix;
mod parameters;
mod rank;
pub(crate) mod validate;

pub(crate) use axes::Axes;
pub(crate) use block::Block;
#[allow(unused_imports)]
pub use coarsen::*;
pub use complex::Complex;
pub(crate) use grades::{Grades, below, strictly_below};
pub use matrix::GradedMatrix;
pub use parameters::Parameters;
pub(crate) use parameters::show;
