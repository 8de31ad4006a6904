//! The limits and the defaults of the library. cbindgen needs literals, so each is checked against its source.
#![allow(dead_code, reason = "Rust 1.88 does not count an assertion as a use")]

use crate::{defaults, format, limits};

/// Parameters of a module.
pub const FLANGE_LIMIT_PARAMETERS: usize = 16;
/// Degrees of a complex.
pub const FLANGE_LIMIT_DEGREES: usize = 1024;
/// Cells of a complex, and rows or columns of a matrix.
pub const FLANGE_LIMIT_CELLS: usize = 1000000000;
/// Entries of one matrix.
pub const FLANGE_LIMIT_ENTRIES: usize = 4000000000;
/// Characters of one coefficient.
pub const FLANGE_LIMIT_COEFFICIENT_DIGITS: usize = 100000;
/// Threads of one call.
pub const FLANGE_LIMIT_THREADS: usize = 1024;
/// Points of a grid, and values of a landscape.
pub const FLANGE_LIMIT_GRID_POINTS: usize = 100000000;
/// Steps of a coarsening on one parameter.
pub const FLANGE_LIMIT_COARSE_STEPS: usize = 1000000;
/// Lines of one call for barcodes.
pub const FLANGE_LIMIT_LINES: usize = 10000000;
/// Bars on all of them.
pub const FLANGE_LIMIT_BARS: usize = 100000000;
/// Steps of work on a signed barcode.
pub const FLANGE_LIMIT_SIGNED_WORK: usize = 4000000000;
/// Cells of a built filtration.
pub const FLANGE_LIMIT_BUILD_CELLS: usize = 100000000;
/// Steps of work on building one.
pub const FLANGE_LIMIT_BUILD_VISITS: usize = 4000000000;
/// Pairs of points that a Gaussian density weighs.
pub const FLANGE_LIMIT_KERNEL_PAIRS: u64 = 10000000000;
/// Pairs of modules in one call for distances.
pub const FLANGE_LIMIT_PAIRS: usize = 100000000;
/// Directions of a sliced Wasserstein distance.
pub const FLANGE_LIMIT_DIRECTIONS: usize = 1000000;
/// Bytes of a line of a file.
pub const FLANGE_LIMIT_LINE_BYTES: usize = 268435456;
/// Bytes of a line of a file's header.
pub const FLANGE_LIMIT_HEADER_LINE_BYTES: usize = 1048576;
/// Bytes of the text in a compressed file.
pub const FLANGE_LIMIT_DECOMPRESSED_BYTES: u64 = 17179869184;
/// Generators times cogenerators, in writing TamerOp.jl's JSON.
pub const FLANGE_LIMIT_DENSE_ENTRIES: usize = 200000000;

/// The usual layers of a landscape.
pub const FLANGE_DEFAULT_LAYERS: usize = 3;
/// The usual power of its length that weighs a bar in a persistence image.
pub const FLANGE_DEFAULT_POWER: f64 = 1.0;

const _: () = {
    assert!(FLANGE_LIMIT_PARAMETERS == limits::PARAMETERS);
    assert!(FLANGE_LIMIT_DEGREES == limits::DEGREES);
    assert!(FLANGE_LIMIT_CELLS == limits::CELLS);
    assert!(FLANGE_LIMIT_ENTRIES == limits::ENTRIES);
    assert!(FLANGE_LIMIT_COEFFICIENT_DIGITS == limits::COEFFICIENT_DIGITS);
    assert!(FLANGE_LIMIT_THREADS == limits::THREADS);
    assert!(FLANGE_LIMIT_GRID_POINTS == crate::GRID_POINTS);
    assert!(FLANGE_LIMIT_COARSE_STEPS == crate::COARSE_STEPS);
    assert!(FLANGE_LIMIT_LINES == crate::LINES);
    assert!(FLANGE_LIMIT_BARS == crate::BARS);
    assert!(FLANGE_LIMIT_SIGNED_WORK == crate::SIGNED_WORK);
    assert!(FLANGE_LIMIT_BUILD_CELLS == crate::BUILD_CELLS);
    assert!(FLANGE_LIMIT_BUILD_VISITS == crate::BUILD_VISITS);
    assert!(FLANGE_LIMIT_KERNEL_PAIRS == crate::KERNEL_PAIRS);
    assert!(FLANGE_LIMIT_PAIRS == crate::PAIRS);
    assert!(FLANGE_LIMIT_DIRECTIONS == crate::DIRECTIONS);
    assert!(FLANGE_LIMIT_LINE_BYTES == format::LINE_BYTES);
    assert!(FLANGE_LIMIT_HEADER_LINE_BYTES == format::HEADER_LINE_BYTES);
    assert!(FLANGE_LIMIT_DECOMPRESSED_BYTES == format::DECOMPRESSED_BYTES);
    assert!(FLANGE_LIMIT_DENSE_ENTRIES == format::DENSE_ENTRIES);
    assert!(FLANGE_DEFAULT_LAYERS == defaults::LAYERS);
    assert!(FLANGE_DEFAULT_POWER == defaults::POWER);
};
