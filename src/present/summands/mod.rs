//! Φ summand by summand: the sparse presentation and the decomposition.

mod batch;
mod decomposition;
mod diagonal;
mod kind;
mod sparsify;
mod stored;
#[cfg(test)]
mod tests;

pub use decomposition::{Decomposition, Summand};
pub(crate) use diagonal::Diagonal;
pub use kind::SummandKind;

/// Runs the manual's example with the documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/summands.md")]
struct Manual;
