//! Keeps a call under its caller's control: threads, memory, progress and cancellation.
//!
//! A public function wraps its work in [`Options::run`], which makes a job current on the calling thread and on the
//! workers. Algorithms reach the job through [`Buffer`], [`Meter`], [`stage`] and [`parallel`], and so take no options.

mod budget;
mod buffer;
mod charge;
mod headroom;
mod job;
mod options;
mod pages;
pub(crate) mod parallel;
mod pool;
mod region;
mod segment;
mod spread;
mod stock;
mod tally;
#[cfg(test)]
mod tests;

pub(crate) use buffer::Buffer;
pub(crate) use charge::Charge;
pub(crate) use job::{Meter, poll, stage, tuning};
pub(crate) use options::Solver;
pub use options::{CancelToken, Method, Options, Progress};
pub(crate) use region::SafeRegion;
pub(crate) use stock::Stock;
