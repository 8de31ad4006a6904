//! From resolutions to flange presentations, and back.

mod presentation;

pub use presentation::Presentation;
