//! Flange presentations.

use super::convert::{fill, free, give, put};
use super::guard::guard;
use super::handles::{flange_complex, flange_presentation};
use super::matrix::flange_matrix;
use super::options::{flange_options, settings};
use super::parameters::flange_parameters;
use super::status::{FLANGE_PLACE_COGENERATOR, FLANGE_PLACE_GENERATOR, FLANGE_PLACE_NONE, flange_place, flange_status};
use crate::{Matrix, Presentation, Redundancy};

/// A presentation from its matrix, a birth for each column and a death for each row.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_new(
    parameters: Option<&flange_parameters>,
    births: *const f64,
    births_length: usize,
    deaths: *const f64,
    deaths_length: usize,
    matrix: Option<&flange_matrix>,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe {
        give(out, || {
            let (births, deaths) = (array!(births, births_length), array!(deaths, deaths_length));
            Ok(Presentation::new(get!(parameters), births, deaths, Matrix::clone(get!(matrix)), &settings(options))?)
        })
    }
}

/// The parameters.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_parameters(
    phi: Option<&flange_presentation>,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(get!(phi).parameters().clone())) }
}

/// The field of the coefficients.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_field(phi: Option<&flange_presentation>, out: *mut u64) -> flange_status {
    unsafe { put(out, || Ok(get!(phi).field().characteristic().into())) }
}

/// The numbers of columns, rows and entries.
///
/// NULL: `generators`, `cogenerators`, `entries`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_shape(
    phi: Option<&flange_presentation>,
    generators: *mut usize,
    cogenerators: *mut usize,
    entries: *mut usize,
) -> flange_status {
    guard(|| {
        let (generators, cogenerators, entries) = unsafe { (slot!(generators), slot!(cogenerators), slot!(entries)) };
        let phi = get!(phi);
        generators.set(phi.generators());
        cogenerators.set(phi.cogenerators());
        entries.set(phi.matrix().entries());
        Ok(())
    })
}

/// The matrix.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_matrix(
    phi: Option<&flange_presentation>,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(phi).matrix().clone())) }
}

/// The births: n numbers for each generator.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_births(
    phi: Option<&flange_presentation>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(phi).births()?)) }
}

/// The deaths: n numbers for each cogenerator.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_deaths(
    phi: Option<&flange_presentation>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(phi).deaths()?)) }
}

/// For a module on the integers, where each cogenerator is last alive, one step before its death: n numbers for each.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_paper_row_grades(
    phi: Option<&flange_presentation>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(phi).paper_row_grades()?)) }
}

/// Whether no generator and no cogenerator is redundant.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_is_minimal(
    phi: Option<&flange_presentation>,
    options: Option<&flange_options>,
    out: *mut bool,
) -> flange_status {
    unsafe { put(out, || Ok(get!(phi).is_minimal(&settings(options))?)) }
}

/// A redundant generator or cogenerator; `FLANGE_PLACE_NONE` and 0 if the presentation is minimal.
///
/// NULL: `options`, `place`, `index`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_redundancy(
    phi: Option<&flange_presentation>,
    options: Option<&flange_options>,
    place: *mut flange_place,
    index: *mut usize,
) -> flange_status {
    guard(|| {
        let (place, index) = unsafe { (slot!(place), slot!(index)) };
        let witness = match get!(phi).redundancy(&settings(options))? {
            None => (FLANGE_PLACE_NONE, 0),
            Some(Redundancy::Generator(j)) => (FLANGE_PLACE_GENERATOR, j),
            Some(Redundancy::Cogenerator(i)) => (FLANGE_PLACE_COGENERATOR, i),
        };
        place.set(witness.0);
        index.set(witness.1);
        Ok(())
    })
}

/// A submatrix that is a minimal presentation of the same module.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_minimize(
    phi: Option<&flange_presentation>,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(phi).minimize(&settings(options))?)) }
}

/// The Matlis dual: the transpose, with the negated deaths as births and the negated births as deaths.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_dual(
    phi: Option<&flange_presentation>,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(phi).dual(&settings(options))?)) }
}

/// A free presentation of the module, on the same generators.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_to_complex(
    phi: Option<&flange_presentation>,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(phi).to_complex(&settings(options))?)) }
}

/// Whether the two have the same parameters, grades and matrix.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_equals(
    left: Option<&flange_presentation>,
    right: Option<&flange_presentation>,
    out: *mut bool,
) -> flange_status {
    unsafe { put(out, || Ok(get!(left).eq(get!(right)))) }
}

/// Frees the handle.
///
/// NULL: `phi`. Threads: any, once no call uses `phi`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_free(phi: *mut flange_presentation) {
    unsafe { free(phi) }
}
