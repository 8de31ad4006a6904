//! Splits a minimal presentation into summands, and finds isomorphisms between them.
//!
//! The relations are added one at a time, in an order that refines their grades, and the module so far is kept as a
//! sum of indecomposable *pieces* (Dey and Xin; Dey, Jendrysiak and Kerber). Every question on the way asks for one
//! homomorphism with some prescribed values, and [`homomorphism`] answers it from the surroundings of those values.

mod algebra;
mod basis;
mod effort;
mod front;
mod homomorphism;
mod incidence;
mod insertion;
mod isomorphism;
mod numbering;
mod pieces;
mod polynomial;
mod split;
mod ties;
mod vanishing;

pub(crate) use effort::Effort;
pub(crate) use isomorphism::{Isomorphism, isomorphism};
pub(crate) use pieces::Pieces;
pub(crate) use split::Split;
