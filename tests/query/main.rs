//! Tests of what a presentation answers, against plain dense linear algebra. All are seeded.

mod compare;
mod control;
mod dense;
mod grid;
mod minimality;
mod model;
mod queries;
mod random;
mod refusals;
