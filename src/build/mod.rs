//! From data to filtrations, and from a filtration to a free complex.

mod channels;
mod cloud;
mod criticals;
mod cubical;
mod delaunay;
mod density;
mod faces;
mod filtration;
mod free;
mod functions;
mod geometry;
mod graph;
mod listed;
mod metric;
mod morse;
mod neighbours;
mod options;
pub(crate) mod origins;
mod recipe;
mod restore;
mod rips;
mod rounding;
mod simplex_set;
mod simplices;
mod size;
pub(crate) mod sort;
mod staircase;
mod tree;
#[cfg(test)]
mod twins;
mod validate;

pub use channels::Channels;
pub(crate) use cloud::Cloud;
pub(crate) use criticals::Criticals;
pub use delaunay::*;
pub use density::Density;
pub(crate) use density::RivetFunction;
pub use filtration::Filtration;
pub use functions::Functions;
pub use geometry::Geometry;
pub(crate) use geometry::Space;
pub use graph::Graph;
pub use metric::Metric;
pub use options::BuildOptions;
pub(crate) use recipe::{Data, Recipe};
pub(crate) use rounding::{Dust, Flaw, Rounding};
pub use size::{BUILD_CELLS, BUILD_VISITS, KERNEL_PAIRS};

/// Runs the manual's example with the documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/filtrations.md")]
struct Manual;
