//! A module against its two descriptions, and its window.
