//! Reads RIVET's simplices, points and distances, with the headers of its versions 1.0 and 1.1, and what it prints as a
//! minimal presentation. Its firep is a form of scc2020, which takes only the flags from here.

mod data;
mod flags;
mod minpres;
mod points;
mod rows;
mod simplices;

pub(super) use data::{read_new, read_old};
pub(super) use flags::{Datatype, axis_flag, ignored, is_own_flag, old_axes};
pub(super) use minpres::read as read_minpres;
