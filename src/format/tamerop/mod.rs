//! TamerOp.jl's JSON for a flange presentation on ℤⁿ, whose bounds are inclusive: a death d is the bound d − 1.
//!
//! Grades that are no integers become levels. Their values, with directions and labels, stand under the key `flange`,
//! which TamerOp.jl passes over.

mod read;
mod walk;
mod write;

pub(super) use read::read;
pub(super) use write::write;
