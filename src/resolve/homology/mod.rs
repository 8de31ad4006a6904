//! From a free complex to a presentation of its homology in one degree, on minimal generators.
//!
//! For the complex C and the degree d, the homology is Z / B, with the cycles Z = ker ∂_d and the boundaries
//! B = im ∂_{d+1}. The paper takes its resolution as given; this folder and `syzygies` supply it.

mod presentation;
mod thin;
mod window;

pub(super) use presentation::{Homology, homology};
pub(crate) use window::window;
