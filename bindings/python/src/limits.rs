//! The library's limits.

use flange::{format, limits as general};
use pyo3::prelude::*;

/// Each under its name in Rust.
#[pyfunction]
pub fn limits() -> Vec<(&'static str, u64)> {
    let counts = [
        ("PARAMETERS", general::PARAMETERS),
        ("DEGREES", general::DEGREES),
        ("CELLS", general::CELLS),
        ("ENTRIES", general::ENTRIES),
        ("COEFFICIENT_DIGITS", general::COEFFICIENT_DIGITS),
        ("THREADS", general::THREADS),
        ("LINE_BYTES", format::LINE_BYTES),
        ("HEADER_LINE_BYTES", format::HEADER_LINE_BYTES),
        ("DENSE_ENTRIES", format::DENSE_ENTRIES),
        ("BUILD_CELLS", flange::BUILD_CELLS),
        ("BUILD_VISITS", flange::BUILD_VISITS),
        ("COARSE_STEPS", flange::COARSE_STEPS),
        ("GRID_POINTS", flange::GRID_POINTS),
        ("LINES", flange::LINES),
        ("BARS", flange::BARS),
        ("PAIRS", flange::PAIRS),
        ("DIRECTIONS", flange::DIRECTIONS),
        ("SIGNED_WORK", flange::SIGNED_WORK),
    ];
    let widened = counts.into_iter().map(|(name, count)| (name, count as u64));
    widened
        .chain([("DECOMPRESSED_BYTES", format::DECOMPRESSED_BYTES), ("KERNEL_PAIRS", flange::KERNEL_PAIRS)])
        .collect()
}
