//! What a presentation answers: ranks, dimensions, barcodes and structure maps.
//!
//! All rest on one rule. M(z → z′) has the rank of Φ on the generators born at or below z and the cogenerators that
//! die strictly above z′.

mod barcode;
mod batch;
mod compare;
mod echelon;
mod hilbert;
mod peel;
mod points;
mod rank;
mod restrict;
mod structure;

pub use barcode::Bar;
pub use compare::Comparison;
pub use hilbert::GRID_POINTS;
