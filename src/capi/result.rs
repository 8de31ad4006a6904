//! Results that are several arrays. One handle serves them all, so a new one needs no function to read it.

use std::ffi::{CStr, c_char};

use super::buffer::flange_buffer;
use super::convert::{free, give, item, put, string};
use super::failure::{Failure, Outcome};
use super::guard::guard;
use super::matrix::flange_matrix;
use super::notes::flange_notes;
use super::status::flange_status;
use crate::control::Buffer;
use crate::{Error, Matrix, Note, Result};

/// Named parts, which the function that makes it lists, and notes to show to the user. Later versions may add parts.
#[derive(Default)]
pub struct flange_result(Parts);

#[derive(Default)]
struct Parts {
    parts: Vec<Part>,
    notes: Vec<Note>,
}

struct Part {
    name: &'static CStr,
    values: Values,
    width: usize,
}

enum Values {
    Reals(Vec<f64>),
    Integers(Vec<i64>, flange_element),
    Matrix(Matrix),
    Texts(Vec<String>),
}

/// What a part of a result holds: one of `FLANGE_ELEMENT_*`.
pub type flange_element = i32;
/// Numbers, for `flange_result_reals`.
pub const FLANGE_ELEMENT_REAL: flange_element = 0;
/// Counts or codes, for `flange_result_integers`.
pub const FLANGE_ELEMENT_INTEGER: flange_element = 1;
/// Integers that count from 0, such as offsets, with -1 for none. A language that counts from 1 adds 1.
pub const FLANGE_ELEMENT_INDEX: flange_element = 2;
/// A sparse matrix, for `flange_result_matrix`.
pub const FLANGE_ELEMENT_MATRIX: flange_element = 3;
/// Strings, for `flange_result_text`.
pub const FLANGE_ELEMENT_TEXT: flange_element = 4;

/// In these, `width` is the numbers in a row, or 0 for a plain list.
impl flange_result {
    fn with(mut self, name: &'static CStr, values: Values, width: usize) -> Self {
        self.0.parts.push(Part { name, values, width });
        self
    }

    pub(super) fn reals(self, name: &'static CStr, values: Vec<f64>, width: usize) -> Self {
        self.with(name, Values::Reals(values), width)
    }

    pub(super) fn integers(self, name: &'static CStr, values: impl IntoIterator<Item: TryInto<i64>>) -> Result<Self> {
        Ok(self.with(name, Values::Integers(widened(values)?, FLANGE_ELEMENT_INTEGER), 0))
    }

    pub(super) fn indices(
        self,
        name: &'static CStr,
        values: impl IntoIterator<Item: TryInto<i64>>,
        width: usize,
    ) -> Result<Self> {
        Ok(self.with(name, Values::Integers(widened(values)?, FLANGE_ELEMENT_INDEX), width))
    }

    pub(super) fn matrix(self, name: &'static CStr, matrix: Matrix) -> Self {
        self.with(name, Values::Matrix(matrix), 0)
    }

    pub(super) fn texts(self, name: &'static CStr, texts: Vec<String>) -> Self {
        self.with(name, Values::Texts(texts), 0)
    }

    pub(super) fn notes(mut self, notes: &[Note]) -> Self {
        self.0.notes.extend_from_slice(notes);
        self
    }
}

/// `usize::MAX`, which stands for none, becomes -1.
fn widened(values: impl IntoIterator<Item: TryInto<i64>>) -> Result<Vec<i64>> {
    Ok(Buffer::collect(values.into_iter().map(|value| value.try_into().unwrap_or(-1)))?.into_vec())
}

/// What `pick` takes from the part called `name`, which should hold `what`.
unsafe fn find<'a, T>(
    result: Option<&'a flange_result>,
    name: *const c_char,
    what: &str,
    pick: impl FnOnce(&'a Values) -> Option<T>,
) -> Outcome<T> {
    let (Parts { parts, .. }, name) = (get!(result), unsafe { string(name, "name") }?);
    let found = parts.iter().find(|part| part.name.to_bytes() == name.as_bytes());
    found.and_then(|part| pick(&part.values)).ok_or_else(|| {
        let names: Vec<_> = parts.iter().map(|part| part.name.to_string_lossy()).collect();
        let error = Error::argument(format!("the result has no part {name:?} that holds {what}"));
        Failure::from(error.with_hint(format!("its parts are {}", names.join(", "))))
    })
}

unsafe fn lend<T>(values: &[T], data: *mut *const T, length: *mut usize) {
    unsafe { slot!(data) }.set(values.as_ptr());
    unsafe { slot!(length) }.set(values.len());
}

/// The number of parts.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_result_count(result: Option<&flange_result>, out: *mut usize) -> flange_status {
    unsafe { put(out, || Ok(get!(result).parts.len())) }
}

/// A part's name, which is static, what it holds, and how many of those.
/// `*width` is the numbers in each of its rows, which come one after
/// another, or 0 if it is a plain list.
///
/// NULL: `name`, `element`, `length`, `width`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_result_describe(
    result: Option<&flange_result>,
    part: usize,
    name: *mut *const c_char,
    element: *mut flange_element,
    length: *mut usize,
    width: *mut usize,
) -> flange_status {
    guard(|| {
        let part = item(&get!(result).parts, part, "part")?;
        let (name, element, width) = unsafe { (slot!(name), slot!(element), slot!(width)) };
        name.set(part.name.as_ptr());
        let (kind, items) = match &part.values {
            Values::Reals(values) => (FLANGE_ELEMENT_REAL, values.len()),
            Values::Integers(values, element) => (*element, values.len()),
            Values::Matrix(_) => (FLANGE_ELEMENT_MATRIX, 1),
            Values::Texts(texts) => (FLANGE_ELEMENT_TEXT, texts.len()),
        };
        element.set(kind);
        unsafe { slot!(length) }.set(items);
        width.set(part.width);
        Ok(())
    })
}

/// The `*length` numbers of the part called `name`. `*data` belongs to the result, and lives as long.
///
/// NULL: `data`, `length`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_result_reals(
    result: Option<&flange_result>,
    name: *const c_char,
    data: *mut *const f64,
    length: *mut usize,
) -> flange_status {
    guard(|| unsafe {
        let values =
            find(result, name, "reals", |part| if let Values::Reals(values) = part { Some(values) } else { None })?;
        lend(values, data, length);
        Ok(())
    })
}

/// As `flange_result_reals`, for integers and indices.
///
/// NULL: `data`, `length`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_result_integers(
    result: Option<&flange_result>,
    name: *const c_char,
    data: *mut *const i64,
    length: *mut usize,
) -> flange_status {
    guard(|| unsafe {
        let values =
            find(
                result,
                name,
                "integers",
                |part| if let Values::Integers(values, _) = part { Some(values) } else { None },
            )?;
        lend(values, data, length);
        Ok(())
    })
}

/// The matrix called `name`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_result_matrix(
    result: Option<&flange_result>,
    name: *const c_char,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe {
        give(out, || {
            find(
                result,
                name,
                "a matrix",
                |part| if let Values::Matrix(matrix) = part { Some(matrix.clone()) } else { None },
            )
        })
    }
}

/// String number `index` of the part called `name`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_result_text(
    result: Option<&flange_result>,
    name: *const c_char,
    index: usize,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe {
        give(out, || {
            let texts =
                find(result, name, "text", |part| if let Values::Texts(texts) = part { Some(texts) } else { None })?;
            Ok(flange_buffer::text(item(texts, index, "string")?)?)
        })
    }
}

/// What may surprise about the result.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_result_notes(
    result: Option<&flange_result>,
    out: *mut *mut flange_notes,
) -> flange_status {
    unsafe { give(out, || Ok(get!(result).notes.clone())) }
}

/// Frees the handle.
///
/// NULL: `result`. Threads: any, once no call uses `result`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_result_free(result: *mut flange_result) {
    unsafe { free(result) }
}
