//! Questions to a presentation.
