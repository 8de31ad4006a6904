//! The `flange` command, run as users run it.

#[path = "../common/mod.rs"]
mod common;

mod build;
mod check;
mod checker;
mod coarsen;
mod convert;
mod corpus;
mod degrees;
mod distance;
mod documents;
mod edges;
mod features;
mod filtrations;
mod input;
mod invariants;
mod picture;
mod plot;
mod plot_cycles;
mod plot_invariants;
#[cfg(target_os = "linux")]
mod process;
mod queries;
mod questions;
mod run;
mod summands;
mod tables;
mod usage;
mod view;
