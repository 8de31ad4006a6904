//! From resolutions and complexes to flange presentations, and back.

mod ascent;
mod bars;
mod chain_map;
mod cone;
mod contraction;
mod elder;
mod filtration;
mod free;
mod homology;
mod injective;
mod minimality;
mod phi;
mod presentation;
mod product;
mod summands;
mod truncate;

pub use injective::InjectiveComplex;
pub use minimality::Redundancy;
pub use presentation::Presentation;
pub(crate) use summands::Diagonal;
pub use summands::{Decomposition, Summand, SummandKind};
