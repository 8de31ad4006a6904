//! scc2020, its sums, and firep, which is scc2020 under another header.

pub(super) mod firep;
pub(super) mod layout;
pub(super) mod numbering;
mod read;
pub(super) mod sum;
pub(super) mod write;

pub(super) use read::{read_new_firep, read_old_firep, read_scc2020};
