//! Filtrations against their full complexes.
