//! The filtrations by balls, against their definitions.
