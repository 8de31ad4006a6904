//! Our own formats, `.flange` and `flange-injective`.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::{flange, injective};
