//! From data to filtrations, and from a filtration to a free complex.

mod criticals;
mod filtration;
mod free;
mod homology;
mod staircase;
mod validate;

pub(crate) use criticals::Criticals;
pub use filtration::Filtration;
