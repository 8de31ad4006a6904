//! Grades as points of ℤⁿ, for the formats that have no others: each coordinate is its level among those that occur.

use std::io::Write;

use super::spell::{push_coordinate, write_each};
use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Axes, Grades};

/// Two lists of grades on axes that hold only their own coordinates.
pub(crate) fn tighten(axes: &Axes, lists: [&Grades; 2]) -> Result<(Axes, Vec<Grades>)> {
    Axes::compress(&axes.parameters, &[&axes.expand(lists[0])?, &axes.expand(lists[1])?])
}

/// Writes the coordinates of `levels` on axis `k` with commas between, and `infinity` for ∞.
pub(crate) fn write_values(
    axes: &Axes,
    k: usize,
    levels: std::ops::Range<u32>,
    infinity: &str,
    out: &mut dyn Write,
) -> Result<()> {
    write_each(levels.len(), 0, out, |i, text| {
        separate(i, if i % 8 == 0 { ",\n" } else { ", " }, text)?;
        match axes.value(k, levels.start + i as u32) {
            x if x.is_finite() => push_coordinate(x, text),
            x => text.extend_from_slice(format!("{}{infinity}", if x < 0.0 { "-" } else { "" }).as_bytes()),
        }
    })
}

/// Puts `separator` before every item of a list but the first.
pub(crate) fn separate(index: usize, separator: &str, text: &mut Buffer<u8>) -> Result<()> {
    if index == 0 { Ok(()) } else { text.extend_from_slice(separator.as_bytes()) }
}
