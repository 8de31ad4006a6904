//! Reducing graded columns, for their minimal generators and their kernel.
//!
//! A schedule ([`sweep`] or [`groebner`]) chooses the steps, a [`reducer`] does their arithmetic, and a [`trace`]
//! records them. [`reduction`] picks the schedule and the reducer that suit a matrix.

mod antichains;
mod edges;
mod exhaust;
mod groebner;
mod reducer;
mod reduction;
mod slabs;
mod sweep;
mod trace;

pub(crate) use exhaust::exhaust;
pub(super) use reduction::{cycles, reduce, sweep_for_lifting, sweeps};
pub(crate) use reduction::{kernel, minimal_generators, relations_modulo};
pub(super) use trace::{Record, Trace};
