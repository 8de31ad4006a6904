//! Minimal free resolutions. The folders are the steps, and each uses only those before it:
//!
//! 1. [`cancel`] removes the pairs of equal grade from a complex.
//! 2. [`kernel`](mod@kernel) finds kernels and minimal generators of graded matrices.
//! 3. [`homology`] presents the homology of one degree; [`graph`] does all the steps for the components of a graph.
//! 4. [`syzygies`] resolves that presentation.
//!
//! A multicritical filtration first becomes a free complex, by copies of its cells or as a [`telescope`].

mod cancel;
mod graph;
mod grid;
mod homology;
mod kernel;
mod resolution;
mod syzygies;
mod telescope;

pub(crate) use cancel::{Cancellation, Keep, Pairing};
pub(crate) use homology::window;
pub(crate) use kernel::{Record, Trace, exhaust, kernel, minimal_generators, reduce_ending, relations_modulo};
pub use resolution::Resolution;
