//! Multicritical filtrations.

use super::convert::{fill, fill_some, free, give, lists, objects, put};
use super::handles::{flange_complex, flange_filtration, flange_presentation, flange_resolution};
use super::matrix::flange_matrix;
use super::options::{flange_options, settings};
use super::parameters::flange_parameters;
use super::status::flange_status;
use crate::{Complex, Field, Filtration};

/// Like `flange_complex_new`, but cell j of degree d has the grades of `grades[d]` from number `grade_offsets[d][j]` up
/// to `grade_offsets[d][j + 1]`. So `offset_lengths[d]` is one more than there are cells. Wherever a cell is present,
/// its faces must be.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_new(
    parameters: Option<&flange_parameters>,
    field: u64,
    grades: *const *const f64,
    lengths: *const usize,
    grades_length: usize,
    grade_offsets: *const *const usize,
    offset_lengths: *const usize,
    grade_offsets_length: usize,
    boundaries: *const *const flange_matrix,
    boundaries_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let grades = lists(grades, lengths, grades_length, "grades")?;
            // `lists` would call the second of these `lengths`.
            array!(grade_offsets, grade_offsets_length);
            array!(offset_lengths, grade_offsets_length);
            let offsets = lists(grade_offsets, offset_lengths, grade_offsets_length, "grade_offsets")?;
            let boundaries = objects(boundaries, boundaries_length, "boundaries")?;
            Ok(Filtration::new(
                get!(parameters),
                Field::new(field)?,
                &grades,
                &offsets,
                &boundaries,
                &settings(options),
            )?)
        })
    }
}

/// The complex as a filtration, with one grade for each cell.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_from_complex(
    input: Option<&flange_complex>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe { give(out, || Ok(Filtration::from(Complex::clone(get!(input))))) }
}

/// The parameters.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_parameters(
    filtration: Option<&flange_filtration>,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(get!(filtration).parameters().clone())) }
}

/// The field of the coefficients.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_field(
    filtration: Option<&flange_filtration>,
    out: *mut u64,
) -> flange_status {
    unsafe { put(out, || Ok(get!(filtration).field().characteristic().into())) }
}

/// The number of degrees, which is at least 1.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_degrees(
    filtration: Option<&flange_filtration>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(filtration).sizes().len())) }
}

/// The highest degree whose homology a built filtration has; `SIZE_MAX` if none is cut off.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_max_degree(
    filtration: Option<&flange_filtration>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(filtration).max_degree().unwrap_or(usize::MAX))) }
}

/// The number of cells in each degree, from 0 up.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_sizes(
    filtration: Option<&flange_filtration>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(filtration).sizes())) }
}

/// Where each cell's grades start among those of `degree`, and where the last end: one more number than there are
/// cells.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_grade_offsets(
    filtration: Option<&flange_filtration>,
    degree: usize,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(filtration).grade_offsets(degree)?)) }
}

/// The grades of the cells of `degree`: n numbers for each grade.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_grades(
    filtration: Option<&flange_filtration>,
    degree: usize,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(filtration).grades(degree)?)) }
}

/// The boundary from `degree` to the degree below. At 0 and beyond the filtration, it is a zero matrix.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_boundary(
    filtration: Option<&flange_filtration>,
    degree: usize,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(filtration).boundary(degree)?)) }
}

/// The points, pixels or labels at the corners of a cell, ascending: `*length` of them, at most 2 to the power of
/// `degree`. There are none if the filtration does not know them, or has no such cell.
///
/// NULL: `length`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_vertices(
    filtration: Option<&flange_filtration>,
    degree: usize,
    cell: usize,
    out: *mut u32,
    capacity: usize,
    length: *mut usize,
) -> flange_status {
    unsafe {
        fill_some(out, capacity, length, || {
            Ok(get!(filtration).vertices(degree, cell).unwrap_or_default().iter().copied())
        })
    }
}

/// A complex of free modules that has the same homology in `degree`. In other degrees it need not.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_complex(
    filtration: Option<&flange_filtration>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(filtration).complex(degree, &settings(options))?)) }
}

/// The minimal free resolution of the homology in `degree`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_resolve(
    filtration: Option<&flange_filtration>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_resolution,
) -> flange_status {
    unsafe { give(out, || Ok(get!(filtration).resolve(degree, &settings(options))?)) }
}

/// The minimal flange presentation of the homology in `degree`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_present(
    filtration: Option<&flange_filtration>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(filtration).present(degree, &settings(options))?)) }
}

/// Whether the two have the same parameters, grades and matrices.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_equals(
    left: Option<&flange_filtration>,
    right: Option<&flange_filtration>,
    out: *mut bool,
) -> flange_status {
    unsafe { put(out, || Ok(get!(left).eq(get!(right)))) }
}

/// Frees the handle.
///
/// NULL: `filtration`. Threads: any, once no call uses `filtration`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_free(filtration: *mut flange_filtration) {
    unsafe { free(filtration) }
}
