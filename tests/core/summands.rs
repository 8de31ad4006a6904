//! Summands against a twin that works from the endomorphisms.
