//! Cancelling equal grades: finds the pairs of a cell and a face of its own grade, and the complex without them.

mod cancellation;
mod pairing;
mod rivals;

pub(crate) use cancellation::Cancellation;
pub(crate) use pairing::Pairing;
pub(crate) use rivals::Keep;
