//! Φ summand by summand: the sparse presentation and the decomposition.

mod decomposition;
mod diagonal;
mod kind;

pub use decomposition::{Decomposition, Summand};
pub use kind::SummandKind;
