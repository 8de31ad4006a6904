//! Splits a module into summands.
