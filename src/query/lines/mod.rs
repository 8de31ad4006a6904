//! Barcodes along lines: one, or a family that shares its work.

mod band;
mod barcode;
mod family;
mod line;
mod nesting;
mod piece;

pub(super) use band::is_below;
pub(crate) use barcode::barcodes;
pub use barcode::{BARS, Barcodes, LINES};
pub(super) use barcode::{bar_key, checked_lines, sort};
pub(super) use family::{Wanted, for_each_barcode};
pub use line::Bar;
pub(crate) use line::check_line;
pub(super) use line::{Line, Lines, check_direction, in_order};
pub(super) use piece::Piece;
