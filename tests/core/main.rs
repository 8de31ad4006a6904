//! The mathematics of resolutions and presentations, against dense linear algebra.

#[path = "../common/dense.rs"]
mod dense;
#[path = "../common/random.rs"]
mod random;

mod arrays;
mod control;
mod fields;
mod oracle;
mod paper;
mod presentations;
mod resolutions;
