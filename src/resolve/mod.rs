//! Minimal free resolutions: cancellation of equal grades, kernels, and the pipeline that joins them.

mod cancel;
mod edges;
mod exhaust;
mod grid;
mod groebner;
mod homology;
mod kernel;
mod pairing;
mod reducer;
mod resolution;
mod rivals;
mod sweep;
mod syzygies;
mod thin;
mod trace;

pub(crate) use cancel::Cancellation;
pub(crate) use exhaust::exhaust;
pub(crate) use homology::window;
pub(crate) use kernel::{kernel, minimal_generators, relations_modulo};
pub(crate) use pairing::Pairing;
pub use resolution::Resolution;
pub(crate) use resolution::pad;
