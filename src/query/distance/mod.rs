//! Distances between modules, and between barcodes.

mod assignment;
mod bottleneck;
mod matching;
mod nearest;
mod options;
mod sliced;
mod table;

pub use bottleneck::{Bottleneck, bottleneck};
pub use options::{DIRECTIONS, DistanceMetric, DistanceOptions, Scale};
pub(crate) use table::distances;
pub use table::{Distance, Distances, PAIRS};

/// Runs the manual's example with the documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/distances.md")]
struct Manual;
