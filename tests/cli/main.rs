//! The `flange` command, run as users run it.

#[path = "../common/mod.rs"]
mod common;

mod check;
mod convert;
mod corpus;
mod documents;
mod edges;
mod input;
mod plot;
#[cfg(target_os = "linux")]
mod process;
mod queries;
mod run;
mod usage;
