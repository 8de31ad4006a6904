//! Φ, summand by summand.
