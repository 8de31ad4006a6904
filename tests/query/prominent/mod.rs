//! The features that matter, against their definitions.
