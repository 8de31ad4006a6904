//! Tests of what a module answers, against plain dense linear algebra. All are seeded.

#[path = "../common/dense.rs"]
mod dense;

mod compare;
mod control;
mod grid;
mod minimality;
mod model;
mod queries;
mod random;
mod refusals;
