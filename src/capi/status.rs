//! The version, and the codes that describe a failure.

use std::ffi::c_char;

/// The version of this header.
pub const FLANGE_VERSION_MAJOR: u32 = 0;
pub const FLANGE_VERSION_MINOR: u32 = 1;
pub const FLANGE_VERSION_PATCH: u32 = 0;
/// The version of this header as one number that grows.
pub const FLANGE_VERSION_NUMBER: u32 =
    FLANGE_VERSION_MAJOR * 1000000 + FLANGE_VERSION_MINOR * 1000 + FLANGE_VERSION_PATCH;

/// How a call ended: `FLANGE_OK`, or one of `FLANGE_ERROR_*`. Later versions may add errors.
pub type flange_status = i32;
/// The call succeeded.
pub const FLANGE_OK: flange_status = 0;
/// A file or an array does not describe a valid object.
pub const FLANGE_ERROR_INVALID_INPUT: flange_status = 1;
/// An argument other than the data is out of range or inconsistent with it.
pub const FLANGE_ERROR_INVALID_ARGUMENT: flange_status = 2;
/// The operating system refused to read or write.
pub const FLANGE_ERROR_IO: flange_status = 3;
/// The input is past one of the library's limits.
pub const FLANGE_ERROR_LIMIT: flange_status = 4;
/// The memory limit was reached, or an allocation failed.
pub const FLANGE_ERROR_OUT_OF_MEMORY: flange_status = 5;
/// The token or the progress callback cancelled the call.
pub const FLANGE_ERROR_CANCELLED: flange_status = 6;
/// A complex given as a resolution has homology in a positive degree.
pub const FLANGE_ERROR_NOT_EXACT: flange_status = 7;
/// The homology of the complex is not finite-dimensional.
pub const FLANGE_ERROR_NOT_EVENTUALLY_ACYCLIC: flange_status = 8;
/// A coefficient does not fit the type that was asked for.
pub const FLANGE_ERROR_OVERFLOW: flange_status = 9;
/// A pointer that may not be NULL is NULL.
pub const FLANGE_ERROR_NULL: flange_status = 10;
/// The capacity of an output array is too small.
pub const FLANGE_ERROR_BUFFER_TOO_SMALL: flange_status = 11;
/// A bug in the library. The call's inputs are still usable.
pub const FLANGE_ERROR_INTERNAL: flange_status = 12;

/// A kind of part of an object: one of `FLANGE_PLACE_*`.
pub type flange_place = i32;
/// No part.
pub const FLANGE_PLACE_NONE: flange_place = 0;
/// A column of a matrix.
pub const FLANGE_PLACE_COLUMN: flange_place = 1;
/// A cell of a complex.
pub const FLANGE_PLACE_CELL: flange_place = 2;
/// A generator of a presentation.
pub const FLANGE_PLACE_GENERATOR: flange_place = 3;
/// A cogenerator of a presentation.
pub const FLANGE_PLACE_COGENERATOR: flange_place = 4;
/// A simplex of a list.
pub const FLANGE_PLACE_SIMPLEX: flange_place = 5;
/// A point, or its row of distances or values.
pub const FLANGE_PLACE_POINT: flange_place = 6;
/// An edge of a list.
pub const FLANGE_PLACE_EDGE: flange_place = 7;

/// What an index in the cause of an error counts: one of `FLANGE_MENTION_*`.
pub type flange_mention = i32;
/// The rows of a matrix, such as the faces of a cell.
pub const FLANGE_MENTION_ROW: flange_mention = 0;
/// The columns of a matrix.
pub const FLANGE_MENTION_COLUMN: flange_mention = 1;
/// The cells of a degree.
pub const FLANGE_MENTION_CELL: flange_mention = 2;
/// The parameters.
pub const FLANGE_MENTION_PARAMETER: flange_mention = 3;
/// The items of any other list, such as queries, lines or points.
pub const FLANGE_MENTION_ITEM: flange_mention = 4;

/// The version of the library, such as "0.1.0".
///
/// Threads: any. The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn flange_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The `FLANGE_VERSION_NUMBER` that the library was built with.
///
/// Threads: any.
#[unsafe(no_mangle)]
pub extern "C" fn flange_version_number() -> u32 {
    FLANGE_VERSION_NUMBER
}
