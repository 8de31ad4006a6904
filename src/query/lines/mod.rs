//! Barcodes along lines: one, or a family that shares its work.

mod band;
mod barcode;
mod family;
mod line;
mod nesting;
mod piece;

pub(crate) use barcode::barcodes;
pub(super) use barcode::sort;
pub use barcode::{BARS, Barcodes, LINES};
pub(super) use family::{Wanted, for_each_barcode};
pub use line::Bar;
pub(crate) use line::check_line;
pub(super) use line::{Lines, check_direction};
