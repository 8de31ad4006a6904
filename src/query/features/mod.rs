//! The features that matter: heights, simplified modules, cycles and components.

mod heights;
mod steps;

pub(super) use heights::half_life;
pub(crate) use heights::highest_entry;
pub use heights::{Heights, Selection};
pub(crate) use steps::{Shift, Step};
