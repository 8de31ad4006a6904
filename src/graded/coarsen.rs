//! Rounds grades up to a grid.
