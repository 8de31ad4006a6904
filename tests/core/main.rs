//! The mathematics of resolutions and presentations, against dense linear algebra.

#[path = "../common/dense.rs"]
mod dense;
#[path = "../common/random.rs"]
mod random;

#[path = "../common/mod.rs"]
mod common;

mod arrays;
mod build;
mod control;
mod fields;
mod known;
mod oracle;
mod paper;
mod presentations;
mod resolutions;
mod summands;
