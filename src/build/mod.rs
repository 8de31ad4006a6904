//! From data to filtrations.
