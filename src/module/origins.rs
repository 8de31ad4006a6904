//! Results with the data that they come from.
