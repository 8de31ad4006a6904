//! Writes the formats that have a line for each cell.

pub(super) mod firep;
pub(super) mod native;
pub(super) mod scc;
