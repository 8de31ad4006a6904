//! What a module answers: ranks, dimensions, barcodes, and the invariants that are built on them.
//!
//! All rest on the rank of M(z → z′). From Φ, it is the rank on the generators born at or below z and the cogenerators
//! that die strictly above z′. From a resolution, it is the dimension of what the generators born at or below z span
//! modulo the relations born at or below z′. A resolution never forms Φ to answer. Where Φ has no quicker way of its
//! own, it is resolved first.

mod bandwidth;
mod compare;
mod cycles;
mod distance;
mod echelon;
mod features;
mod grid;
mod hilbert;
mod image;
mod kind;
mod landscape;
mod lines;
mod measure;
mod origins;
mod pairs;
mod points;
mod rank;
mod restrict;
mod signed;
mod structure;
mod terms;
mod window;

pub use bandwidth::Bandwidth;
pub use compare::Comparison;
pub use cycles::Cycles;
pub use distance::*;
pub use features::*;
pub use grid::GRID_POINTS;
pub(crate) use hilbert::is_worth_resolving;
pub use image::ImageKind;
pub(crate) use image::persistence_image;
pub use kind::ComplexKind;
pub(crate) use landscape::landscape;
pub use lines::{BARS, Bar, Barcodes, LINES};
pub(crate) use lines::{barcodes, check_line};
pub use origins::*;
pub(crate) use points::check_pair;
pub(crate) use rank::RankTable;
pub use signed::{SIGNED_WORK, SignedBarcode, SignedKind};
pub use window::Window;
