//! The features of a module that matter.
