//! The version, the status codes, and each thread's last error.

use std::cell::{Cell, RefCell};
use std::error::Error as _;
use std::ffi::{CString, c_char};

use super::guard::Failure;
use crate::error::{Error, ErrorKind, Place};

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

#[derive(Default)]
struct LastError {
    message: CString,
    cause: CString,
    hint: CString,
    file: CString,
    line: usize,
    place: flange_place,
    degree: usize,
    index: usize,
    os_code: i32,
}

thread_local! {
    static LAST: RefCell<Option<LastError>> = const { RefCell::new(None) };
    /// Stands in once `LAST` is destroyed, as it is in `atexit` handlers. Nothing runs later that could free it.
    static LATE: Cell<Option<&'static LastError>> = const { Cell::new(None) };
}

pub(super) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}

fn status_of(kind: ErrorKind) -> flange_status {
    match kind {
        ErrorKind::InvalidInput => FLANGE_ERROR_INVALID_INPUT,
        ErrorKind::InvalidArgument => FLANGE_ERROR_INVALID_ARGUMENT,
        ErrorKind::Io => FLANGE_ERROR_IO,
        ErrorKind::Limit => FLANGE_ERROR_LIMIT,
        ErrorKind::OutOfMemory => FLANGE_ERROR_OUT_OF_MEMORY,
        ErrorKind::Cancelled => FLANGE_ERROR_CANCELLED,
        ErrorKind::NotExact => FLANGE_ERROR_NOT_EXACT,
        ErrorKind::NotEventuallyAcyclic => FLANGE_ERROR_NOT_EVENTUALLY_ACYCLIC,
        ErrorKind::Overflow => FLANGE_ERROR_OVERFLOW,
        _ => FLANGE_ERROR_INVALID_INPUT,
    }
}

/// Makes `failure` the thread's last error, and returns its status.
#[cold]
pub(super) fn record(failure: Failure) -> flange_status {
    let (status, error) = match failure {
        Failure::Library(error) => (status_of(error.kind()), error),
        Failure::Null(name) => (FLANGE_ERROR_NULL, Error::argument(format!("NULL was passed in `{name}`"))),
        Failure::TooSmall { needed, capacity } => (
            FLANGE_ERROR_BUFFER_TOO_SMALL,
            Error::argument(format!("the output has {needed} elements, but the capacity is {capacity}")),
        ),
        Failure::Panic(what) => (FLANGE_ERROR_INTERNAL, Error::argument(format!("a bug in flange: {what}"))),
    };
    let (place, degree, index) = match error.place() {
        None => (FLANGE_PLACE_NONE, 0, 0),
        Some(Place::Column(index)) => (FLANGE_PLACE_COLUMN, 0, index),
        Some(Place::Cell { degree, index }) => (FLANGE_PLACE_CELL, degree, index),
        Some(Place::Generator(index)) => (FLANGE_PLACE_GENERATOR, 0, index),
        Some(Place::Cogenerator(index)) => (FLANGE_PLACE_COGENERATOR, 0, index),
        Some(_) => (FLANGE_PLACE_NONE, 0, 0),
    };
    let source = error.source().and_then(|source| source.downcast_ref::<std::io::Error>());
    let last = LastError {
        message: c_string(&error.to_string()),
        cause: c_string(error.cause()),
        hint: c_string(error.hint().unwrap_or("")),
        file: c_string(error.file().unwrap_or("")),
        line: error.line().unwrap_or(0),
        place,
        degree,
        index,
        os_code: source.and_then(std::io::Error::raw_os_error).unwrap_or(0),
    };
    match LAST.try_with(|_| ()) {
        Ok(()) => LAST.set(Some(last)),
        Err(_) => LATE.set(Some(Box::leak(Box::new(last)))),
    }
    status
}

fn last<T>(part: impl Fn(&LastError) -> T) -> Option<T> {
    LAST.try_with(|slot| slot.borrow().as_ref().map(&part)).unwrap_or_else(|_| LATE.get().map(&part))
}

fn last_text(part: impl Fn(&LastError) -> &CString) -> *const c_char {
    last(|error| part(error).as_ptr()).unwrap_or(c"".as_ptr())
}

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

/// The message of the last call that failed, with its place and hint; "" if none has.
///
/// Threads: each has its own. The library owns the string, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error() -> *const c_char {
    last_text(|error| &error.message)
}

/// The last error's cause alone.
///
/// Threads: each has its own. The library owns the string, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_cause() -> *const c_char {
    last_text(|error| &error.cause)
}

/// The usual remedy for the last error, or "".
///
/// Threads: each has its own. The library owns the string, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_hint() -> *const c_char {
    last_text(|error| &error.hint)
}

/// The file that the last error is about, or "".
///
/// Threads: each has its own. The library owns the string, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_file() -> *const c_char {
    last_text(|error| &error.file)
}

/// The line that the last error is about, counted from 1, or 0.
///
/// Threads: each has its own.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_line() -> usize {
    last(|error| error.line).unwrap_or(0)
}

/// The kind of part that the last error is about.
///
/// Threads: each has its own.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_place() -> flange_place {
    last(|error| error.place).unwrap_or(FLANGE_PLACE_NONE)
}

/// The degree of that part if it is a cell, or 0.
///
/// Threads: each has its own.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_degree() -> usize {
    last(|error| error.degree).unwrap_or(0)
}

/// The index of that part, or 0.
///
/// Threads: each has its own.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_index() -> usize {
    last(|error| error.index).unwrap_or(0)
}

/// The operating system's code (`errno`) for the last error, or 0.
///
/// Threads: each has its own.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_os_code() -> i32 {
    last(|error| error.os_code).unwrap_or(0)
}
