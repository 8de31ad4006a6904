//! Distances, against their definitions.
