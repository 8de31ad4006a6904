//! Matrices, in and out of compressed columns. No coefficient is ever truncated.

use std::ffi::c_char;
use std::io::Write;

use super::buffer::flange_buffer;
use super::convert::{Slots, fill, free, give, put};
use super::failure::Outcome;
use super::guard::guard;
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::control::{Buffer, Meter};
use crate::{Coefficient, Coefficients, Error, ErrorKind, Field, Matrix, Place, Result};

/// A sparse matrix over a field. Rows ascend within a column and no zero is stored; over GF(p), entries are 1 to p - 1.
pub struct flange_matrix(pub(super) Matrix);
handle!(flange_matrix, Matrix);

fn assemble(field: u64, height: usize, offsets: &[u64], rows: &[u32], values: Coefficients<'_>) -> Result<Matrix> {
    let offsets = Buffer::collect(offsets.iter().map(|&offset| usize::try_from(offset).unwrap_or(usize::MAX)))?;
    Matrix::assemble(Field::new(field)?, height, offsets, Buffer::copied(rows)?, values)
}

/// Gathers the values of the entries. An error about one gets its column as the place.
fn gather(offsets: &[u64], values: impl Iterator<Item = (Result<Coefficient>, usize)>) -> Result<Buffer<Coefficient>> {
    let (mut gathered, mut meter) = (Buffer::new(), Meter::default());
    for (entry, (value, work)) in values.enumerate() {
        let column = || offsets.partition_point(|&offset| offset <= entry as u64).saturating_sub(1);
        gathered.push(value.map_err(|error| error.at(Place::Column(column())))?)?;
        meter.add(work)?;
    }
    Ok(gathered)
}

/// The entries as `convert` gives them, if it can give them all.
fn converted<'a, T>(
    matrix: &'a Matrix,
    what: &str,
    convert: impl Fn(&Coefficient) -> Option<T> + 'a,
) -> Outcome<impl ExactSizeIterator<Item = T> + 'a>
where
    T: Default,
{
    if let Some(entry) = matrix.coefficients().position(|value| convert(&value).is_none()) {
        let column = matrix.offsets().partition_point(|&offset| offset <= entry) - 1;
        let cause = format!("the entry in row {} is not {what}", matrix.rows()[entry]);
        let error = Error::new(ErrorKind::Overflow, cause).with_hint("read the entries as text");
        return Err(error.at(Place::Column(column)).into());
    }
    Ok(matrix.coefficients().map(move |value| convert(&value).unwrap_or_default()))
}

/// A matrix with `height` rows, whose column j has the entries from `offsets[j]` up to `offsets[j + 1]`.
///
/// Entry e is `numerators[e] / denominators[e]`, mapped into the field, in row `rows[e]`. Either array of values may be
/// empty, which stands for ones. Rows may come in any order, but only once in a column. Zeros are dropped.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_new(
    field: u64,
    height: usize,
    offsets: *const u64,
    offsets_length: usize,
    rows: *const u32,
    rows_length: usize,
    numerators: *const i64,
    numerators_length: usize,
    denominators: *const i64,
    denominators_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe {
        give(out, || {
            let (offsets, rows) = (array!(offsets, offsets_length), array!(rows, rows_length));
            let (above, below) = (array!(numerators, numerators_length), array!(denominators, denominators_length));
            Ok(settings(options).run(|| match (above.len(), below.len()) {
                (0, 0) => assemble(field, height, offsets, rows, Coefficients::Ones),
                (_, 0) => assemble(field, height, offsets, rows, Coefficients::Integers(above)),
                (a, b) if a != 0 && a != b => {
                    Err(Error::input(format!("there are {a} numerators, but {b} denominators")))
                }
                _ => {
                    let fraction =
                        |(e, &below)| (Coefficient::fraction(*above.get::<usize>(e).unwrap_or(&1), below), 1);
                    let values = gather(offsets, below.iter().enumerate().map(fraction))?;
                    assemble(field, height, offsets, rows, Coefficients::Exact(&values))
                }
            })?)
        })
    }
}

/// Like `flange_matrix_new`, with values of any size: `text` lists them in decimal, parted by white space, as in
/// "1 -22/7 340282366920938463463374607431768211456". It need not end in a NUL.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_from_text(
    field: u64,
    height: usize,
    offsets: *const u64,
    offsets_length: usize,
    rows: *const u32,
    rows_length: usize,
    text: *const c_char,
    text_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe {
        give(out, || {
            let (offsets, rows, text) = (array!(offsets, offsets_length), array!(rows, rows_length), text.cast::<u8>());
            let words = array!(text, text_length).split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
            let parse = |word: &[u8]| match str::from_utf8(word) {
                Ok(word) => (word.parse(), word.len()),
                Err(_) => (Err(Error::input("a coefficient is not UTF-8")), 0),
            };
            Ok(settings(options).run(|| {
                assemble(field, height, offsets, rows, Coefficients::Exact(&gather(offsets, words.map(parse))?))
            })?)
        })
    }
}

/// The field of the entries.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_field(matrix: Option<&flange_matrix>, out: *mut u64) -> flange_status {
    unsafe { put(out, || Ok(get!(matrix).field().characteristic().into())) }
}

/// The numbers of rows, columns and entries.
///
/// NULL: `height`, `width`, `entries`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_shape(
    matrix: Option<&flange_matrix>,
    height: *mut usize,
    width: *mut usize,
    entries: *mut usize,
) -> flange_status {
    guard(|| {
        let (matrix, height, width, entries) = unsafe { (get!(matrix), slot!(height), slot!(width), slot!(entries)) };
        height.set(matrix.height());
        width.set(matrix.width());
        entries.set(matrix.entries());
        Ok(())
    })
}

/// Where each column's entries start, and where the last ends: one more number than there are columns.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_offsets(
    matrix: Option<&flange_matrix>,
    out: *mut u64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(matrix).offsets().iter().map(|&offset| offset as u64))) }
}

/// The row of each entry.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_rows(
    matrix: Option<&flange_matrix>,
    out: *mut u32,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(matrix).rows().iter().copied())) }
}

/// The value of each entry. `FLANGE_ERROR_OVERFLOW` if one is a fraction or does not fit.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_integers(
    matrix: Option<&flange_matrix>,
    out: *mut i64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || converted(get!(matrix), "a 64-bit integer", Coefficient::to_integer)) }
}

/// The value of each entry, in lowest terms and with a positive denominator. `FLANGE_ERROR_OVERFLOW` if one does not
/// fit. `capacity` is that of each array.
///
/// NULL: `numerators`, `denominators`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_fractions(
    matrix: Option<&flange_matrix>,
    numerators: *mut i64,
    denominators: *mut i64,
    capacity: usize,
) -> flange_status {
    guard(|| {
        let fractions = || converted(get!(matrix), "a fraction of 64-bit integers", Coefficient::to_fraction);
        // With no capacity, NULL is an empty array.
        for (part, out) in [numerators, denominators].into_iter().enumerate() {
            let values = fractions()?.map(|fraction| <[i64; 2]>::from(fraction)[part]);
            if !out.is_null() || capacity == 0 {
                unsafe { Slots::new(out, capacity, "out") }?.fill(values)?;
            }
        }
        Ok(())
    })
}

/// The value of each entry, of any size, in the form that `flange_matrix_from_text` reads, parted by single spaces.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_text(
    matrix: Option<&flange_matrix>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe {
        give(out, || {
            let mut values = get!(matrix).coefficients().enumerate();
            Ok(flange_buffer::written(|sink| {
                Ok(values.try_for_each(|(e, value)| write!(sink, "{}{value}", if e > 0 { " " } else { "" }))?)
            })?)
        })
    }
}

/// Whether the two have the same field, shape and entries.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_equals(
    left: Option<&flange_matrix>,
    right: Option<&flange_matrix>,
    out: *mut bool,
) -> flange_status {
    unsafe { put(out, || Ok(get!(left).eq(get!(right)))) }
}

/// Frees the handle.
///
/// NULL: `matrix`. Threads: any, once no call uses `matrix`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_free(matrix: *mut flange_matrix) {
    unsafe { free(matrix) }
}
