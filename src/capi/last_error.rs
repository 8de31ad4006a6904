//! Each thread's last error.

use std::cell::{Cell, RefCell};
use std::error::Error as _;
use std::ffi::{CString, c_char};
use std::ptr;

use super::failure::{Failure, advice, names_of};
use super::status::{
    FLANGE_ERROR_BUFFER_TOO_SMALL, FLANGE_ERROR_CANCELLED, FLANGE_ERROR_INTERNAL, FLANGE_ERROR_INVALID_ARGUMENT,
    FLANGE_ERROR_INVALID_INPUT, FLANGE_ERROR_IO, FLANGE_ERROR_LIMIT, FLANGE_ERROR_NOT_EVENTUALLY_ACYCLIC,
    FLANGE_ERROR_NOT_EXACT, FLANGE_ERROR_NULL, FLANGE_ERROR_OUT_OF_MEMORY, FLANGE_ERROR_OVERFLOW, FLANGE_MENTION_CELL,
    FLANGE_MENTION_COLUMN, FLANGE_MENTION_ITEM, FLANGE_MENTION_PARAMETER, FLANGE_MENTION_ROW, FLANGE_PLACE_CELL,
    FLANGE_PLACE_COGENERATOR, FLANGE_PLACE_COLUMN, FLANGE_PLACE_EDGE, FLANGE_PLACE_GENERATOR, FLANGE_PLACE_NONE,
    FLANGE_PLACE_POINT, FLANGE_PLACE_SIMPLEX, flange_mention, flange_place, flange_status,
};
use crate::error::{Error, ErrorKind, IndexKind, Place};

struct LastError {
    message: CString,
    summary: CString,
    cause: CString,
    cause_from_one: CString,
    hint: CString,
    settings: CString,
    mention_kinds: Vec<flange_mention>,
    mention_indices: Vec<usize>,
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
    }
}

fn mention_of(kind: IndexKind) -> flange_mention {
    match kind {
        IndexKind::Row => FLANGE_MENTION_ROW,
        IndexKind::Column => FLANGE_MENTION_COLUMN,
        IndexKind::Cell => FLANGE_MENTION_CELL,
        IndexKind::Parameter => FLANGE_MENTION_PARAMETER,
        IndexKind::Item => FLANGE_MENTION_ITEM,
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
        Some(Place::Simplex(index)) => (FLANGE_PLACE_SIMPLEX, 0, index),
        Some(Place::Edge(index)) => (FLANGE_PLACE_EDGE, 0, index),
        Some(Place::Point(index)) => (FLANGE_PLACE_POINT, 0, index),
        #[allow(unreachable_patterns)]
        Some(_) => (FLANGE_PLACE_NONE, 0, 0),
    };
    let source = error.source().and_then(|source| source.downcast_ref::<std::io::Error>());
    let (mention_kinds, mention_indices) = error.indices().map(|(kind, index)| (mention_of(kind), index)).unzip();
    let message = error.to_string();
    let hint_length = error.hint().map_or(0, |hint| "\nhint: ".len() + hint.len());
    let last = LastError {
        message: c_string(&format!("{message}{}", advice(error.settings()))),
        summary: c_string(&message[..message.len() - hint_length]),
        cause: c_string(error.cause()),
        cause_from_one: c_string(&error.cause_counting_from(1)),
        settings: c_string(&names_of(error.settings())),
        mention_kinds,
        mention_indices,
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

/// The message of the last call that failed, with its place, its hint and the functions to turn to; "" if none has.
///
/// Threads: each has its own. The library owns the string, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error() -> *const c_char {
    last_text(|error| &error.message)
}

/// The last error's place and cause, for a binding that words the hint itself.
///
/// Threads: each has its own. The library owns the string, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_summary() -> *const c_char {
    last_text(|error| &error.summary)
}

/// The last error's cause alone.
///
/// Threads: each has its own. The library owns the string, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_cause() -> *const c_char {
    last_text(|error| &error.cause)
}

/// That cause for a language that counts from 1.
///
/// Threads: each has its own. The library owns the string, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_cause_from_one() -> *const c_char {
    last_text(|error| &error.cause_from_one)
}

/// The usual remedy for the last error, in words that fit any language, or "".
///
/// Threads: each has its own. The library owns the string, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_hint() -> *const c_char {
    last_text(|error| &error.hint)
}

/// The options that the hint speaks of, as names parted by spaces, such as "lowest_degree index_base"; or "".
///
/// Threads: each has its own. The library owns the string, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_settings() -> *const c_char {
    last_text(|error| &error.settings)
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

/// The number of indices that the last error's cause mentions. One about a file has none: it counts as the file does.
///
/// Threads: each has its own.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_mentions() -> usize {
    last(|error| error.mention_indices.len()).unwrap_or(0)
}

/// Those indices, in order; NULL if there are none.
///
/// Threads: each has its own. The library owns the array, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_mention_indices() -> *const usize {
    last(|error| error.mention_indices.first().map(|_| error.mention_indices.as_ptr())).flatten().unwrap_or(ptr::null())
}

/// What each of them counts; NULL if there are none.
///
/// Threads: each has its own. The library owns the array, until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_mention_kinds() -> *const flange_mention {
    last(|error| error.mention_kinds.first().map(|_| error.mention_kinds.as_ptr())).flatten().unwrap_or(ptr::null())
}

/// The operating system's code (`errno`) for the last error, or 0.
///
/// Threads: each has its own.
#[unsafe(no_mangle)]
pub extern "C" fn flange_last_error_os_code() -> i32 {
    last(|error| error.os_code).unwrap_or(0)
}
