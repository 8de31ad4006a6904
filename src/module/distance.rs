//! The distances between modules.
