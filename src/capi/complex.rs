//! Complexes of free modules.

use super::convert::{boxed, fill, fill_some, free, give, lists, objects, put};
use super::graded_matrix::flange_graded_matrix;
use super::guard::guard;
use super::handles::{flange_complex, flange_injective, flange_presentation};
use super::matrix::flange_matrix;
use super::options::{flange_options, settings};
use super::parameters::flange_parameters;
use super::status::flange_status;
use crate::{Complex, Field};

/// A complex whose cells of degree d have the grades `grades[d]`, which holds `lengths[d]` numbers, and the boundary
/// `boundaries[d - 1]`. So there is one boundary fewer than there are degrees. Cells at +infinity are dropped.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_new(
    parameters: Option<&flange_parameters>,
    field: u64,
    grades: *const *const f64,
    lengths: *const usize,
    grades_length: usize,
    boundaries: *const *const flange_matrix,
    boundaries_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe {
        give(out, || {
            let grades = lists(grades, lengths, grades_length, "grades")?;
            let boundaries = objects(boundaries, boundaries_length, "boundaries")?;
            Ok(Complex::new(get!(parameters), Field::new(field)?, &grades, &boundaries, &settings(options))?)
        })
    }
}

/// A free presentation of the module with the given vector spaces and maps on a grid. The squares must commute.
///
/// `axes[k]` holds the `lengths[k]` coordinates along parameter k. Points are in row-major order, the last parameter
/// fastest, and `maps[point * n + k]` is the step along k. At an axis's far edge that map is ignored, and the module
/// continues constantly.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_from_grid(
    parameters: Option<&flange_parameters>,
    field: u64,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    dimensions: *const usize,
    dimensions_length: usize,
    maps: *const *const flange_matrix,
    maps_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe {
        give(out, || {
            let (axes, maps) = (lists(axes, lengths, axes_length, "axes")?, objects(maps, maps_length, "maps")?);
            let (field, dimensions) = (Field::new(field)?, array!(dimensions, dimensions_length));
            Ok(Complex::from_grid(get!(parameters), field, &axes, dimensions, &maps, &settings(options))?)
        })
    }
}

/// The parameters.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_parameters(
    input: Option<&flange_complex>,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).parameters().clone())) }
}

/// The field of the coefficients.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_field(input: Option<&flange_complex>, out: *mut u64) -> flange_status {
    unsafe { put(out, || Ok(get!(input).field().characteristic().into())) }
}

/// The number of degrees, which is at least 1.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_degrees(input: Option<&flange_complex>, out: *mut usize) -> flange_status {
    unsafe { put(out, || Ok(get!(input).sizes().len())) }
}

/// The number of cells in each degree, from 0 up.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_sizes(
    input: Option<&flange_complex>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(input).sizes())) }
}

/// The grades of the cells of `degree`: n numbers for each.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_grades(
    input: Option<&flange_complex>,
    degree: usize,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(input).grades(degree)?)) }
}

/// The boundary from `degree` to the degree below. At 0 and beyond the complex, it is a zero matrix.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_boundary(
    input: Option<&flange_complex>,
    degree: usize,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).boundary(degree)?)) }
}

/// That boundary with the grades of its rows and columns.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_graded_boundary(
    input: Option<&flange_complex>,
    degree: usize,
    out: *mut *mut flange_graded_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).graded_boundary(degree)?)) }
}

/// Whether no entry joins two cells of equal grade.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_is_minimal(input: Option<&flange_complex>, out: *mut bool) -> flange_status {
    unsafe { put(out, || Ok(get!(input).is_minimal())) }
}

/// The first cell that has a face of its own grade: its degree, its index and the face's. All are 0 if there is none.
///
/// NULL: `degree`, `index`, `face`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_redundant_pair(
    input: Option<&flange_complex>,
    degree: *mut usize,
    index: *mut usize,
    face: *mut usize,
) -> flange_status {
    guard(|| {
        let (degree, index, face) = unsafe { (slot!(degree), slot!(index), slot!(face)) };
        let pair = get!(input).redundant_pair().unwrap_or_default();
        degree.set(pair.0);
        index.set(pair.1);
        face.set(pair.2);
        Ok(())
    })
}

/// A minimal complex that is homotopy equivalent to `input`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_minimize(
    input: Option<&flange_complex>,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).minimize(&settings(options))?)) }
}

/// A complex with the same homology strictly below the point `at`, and none elsewhere.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_truncate(
    input: Option<&flange_complex>,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).truncate(array!(at, at_length), &settings(options))?)) }
}

/// The dual complex: the graded transposes of the boundaries, so that the highest degree becomes degree 0. A cell
/// with a coordinate at -infinity has no dual, and is an error.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_transpose(
    input: Option<&flange_complex>,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).transpose(&settings(options))?)) }
}

/// The same complex, with `by` added to every grade.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_shift(
    input: Option<&flange_complex>,
    by: *const f64,
    by_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).shift(array!(by, by_length), &settings(options))?)) }
}

/// The minimal flange presentation of the homology in `degree`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_present(
    input: Option<&flange_complex>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).present(degree, &settings(options))?)) }
}

/// The contraction along `parameter` of an eventually acyclic complex: `out[q]` maps degree q to degree q + 1. There
/// are `*length` of them, at most one for each degree.
///
/// NULL: `options`, `length`, empty arrays. Threads: any. The caller frees each of `out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_contraction(
    input: Option<&flange_complex>,
    parameter: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_graded_matrix,
    capacity: usize,
    length: *mut usize,
) -> flange_status {
    let maps = || Ok(get!(input).contraction(parameter, &settings(options))?.into_iter().map(boxed));
    unsafe { fill_some(out, capacity, length, maps) }
}

/// The quasi-isomorphism from an eventually acyclic complex to its Nakayama image: `out[q]` maps degree q to degree
/// q + n, and its row grades are deaths. There are `*length` of them, one for each degree.
///
/// NULL: `options`, `length`, empty arrays. Threads: any. The caller frees each of `out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_chain_map(
    input: Option<&flange_complex>,
    options: Option<&flange_options>,
    out: *mut *mut flange_graded_matrix,
    capacity: usize,
    length: *mut usize,
) -> flange_status {
    let maps = || Ok(get!(input).chain_map(&settings(options))?.into_iter().map(boxed));
    unsafe { fill_some(out, capacity, length, maps) }
}

/// The image of the complex under the Nakayama functor.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_nakayama(
    input: Option<&flange_complex>,
    options: Option<&flange_options>,
    out: *mut *mut flange_injective,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).nakayama(&settings(options))?)) }
}

/// Whether the two have the same parameters, grades and matrices.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_equals(
    left: Option<&flange_complex>,
    right: Option<&flange_complex>,
    out: *mut bool,
) -> flange_status {
    unsafe { put(out, || Ok(get!(left).eq(get!(right)))) }
}

/// Frees the handle.
///
/// NULL: `input`. Threads: any, once no call uses `input`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_free(input: *mut flange_complex) {
    unsafe { free(input) }
}
