//! From data to filtrations, and from a filtration to a free complex.

mod criticals;
mod cubical;
mod delaunay;
mod faces;
mod filtration;
mod free;
mod functions;
mod geometry;
mod metric;
mod neighbours;
mod options;
mod rips;
mod simplex_set;
mod simplices;
mod size;
mod staircase;
mod validate;

pub(crate) use criticals::Criticals;
pub use delaunay::*;
pub use filtration::Filtration;
pub use functions::{Density, Functions};
pub use geometry::Geometry;
pub use metric::Metric;
pub use options::BuildOptions;
pub use size::{BUILD_CELLS, BUILD_VISITS};

/// Runs the manual's example with the documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/filtrations.md")]
struct Manual;
