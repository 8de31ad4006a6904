//! The features that matter: heights, simplified modules, cycles and components.

mod bars;
mod carrier;
mod components;
mod heights;
mod paths;
mod shorten;
mod steps;
mod summands;

pub use bars::BarCycles;
pub(crate) use carrier::{Carrier, Listed};
pub use components::Components;
pub(super) use heights::half_life;
pub(crate) use heights::highest_entry;
pub use heights::{Heights, Selection};
pub(crate) use steps::{Shift, Step};
pub use summands::SummandCycles;

/// Runs the manual's example with the documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/features.md")]
struct Manual;
