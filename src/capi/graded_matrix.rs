//! Matrices with grades.

use super::convert::{fill, free, give, put};
use super::matrix::flange_matrix;
use super::options::{flange_options, settings};
use super::parameters::flange_parameters;
use super::status::flange_status;
use crate::{GradedMatrix, Matrix};

/// A matrix with a grade on each row and each column.
pub struct flange_graded_matrix(pub(super) GradedMatrix);
handle!(flange_graded_matrix, GradedMatrix);

/// Gives `matrix` a grade for each row and each column.
///
/// NULL: empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_new(
    parameters: Option<&flange_parameters>,
    row_grades: *const f64,
    row_grades_length: usize,
    column_grades: *const f64,
    column_grades_length: usize,
    matrix: Option<&flange_matrix>,
    out: *mut *mut flange_graded_matrix,
) -> flange_status {
    unsafe {
        give(out, || {
            let (rows, columns) = (array!(row_grades, row_grades_length), array!(column_grades, column_grades_length));
            Ok(GradedMatrix::new(get!(parameters), rows, columns, Matrix::clone(get!(matrix)))?)
        })
    }
}

/// The parameters.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_parameters(
    graded: Option<&flange_graded_matrix>,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(get!(graded).parameters().clone())) }
}

/// The entries.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_matrix(
    graded: Option<&flange_graded_matrix>,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(graded).matrix().clone())) }
}

/// The grades of the rows: n numbers for each.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_row_grades(
    graded: Option<&flange_graded_matrix>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(graded).row_grades().iter().copied())) }
}

/// The grades of the columns: n numbers for each.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_column_grades(
    graded: Option<&flange_graded_matrix>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(graded).column_grades().iter().copied())) }
}

/// The graded transpose: rows and columns change places, and every grade is negated.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_transpose(
    graded: Option<&flange_graded_matrix>,
    options: Option<&flange_options>,
    out: *mut *mut flange_graded_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(graded).transpose(&settings(options))?)) }
}

/// The same entries, with `by` added to every grade.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_shift(
    graded: Option<&flange_graded_matrix>,
    by: *const f64,
    by_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_graded_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(graded).shift(array!(by, by_length), &settings(options))?)) }
}

/// Whether the two have the same parameters, grades and entries.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_equals(
    left: Option<&flange_graded_matrix>,
    right: Option<&flange_graded_matrix>,
    out: *mut bool,
) -> flange_status {
    unsafe { put(out, || Ok(get!(left).eq(get!(right)))) }
}

/// Frees the handle.
///
/// NULL: `graded`. Threads: any, once no call uses `graded`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_free(graded: *mut flange_graded_matrix) {
    unsafe { free(graded) }
}
