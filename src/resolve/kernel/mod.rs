//! Reducing graded columns, for their minimal generators and their kernel.
//!
//! A schedule ([`sweep`] or [`groebner`]) chooses the steps, a [`reducer`] does their arithmetic, and a [`trace`]
//! records them. [`reduction`] picks the schedule and the reducer that suit a matrix.

mod antichains;
mod columns;
mod compression;
mod edges;
mod exhaust;
mod groebner;
mod reducer;
mod reduction;
mod sweep;
mod trace;

pub(super) use compression::cycle_pivots;
pub(crate) use exhaust::exhaust;
pub(crate) use reduction::{kernel, minimal_generators, reduce_ending, relations_modulo};
pub(super) use reduction::{reduce, sweeps};
pub(crate) use trace::{Record, Trace};
