//! Φ summand by summand: the sparse presentation and the decomposition.

mod batch;
mod decomposition;
mod diagonal;
mod kind;
mod sparsify;

pub use decomposition::{Decomposition, Summand};
pub(crate) use diagonal::Diagonal;
pub use kind::SummandKind;
