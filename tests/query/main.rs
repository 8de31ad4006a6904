//! Tests of what a module answers, against plain dense linear algebra. All are seeded.

#[path = "../common/dense.rs"]
mod dense;

mod cliffs;
mod compare;
mod control;
mod cycles;
mod distance;
mod features;
mod grid;
mod lines;
mod minimality;
mod model;
mod module;
mod origins;
mod prominent;
mod queries;
mod random;
mod ranks;
mod refusals;
mod sample;
mod signed;
