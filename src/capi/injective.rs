//! Complexes of injective modules.

use super::convert::{fill, free, give, lists, objects, put};
use super::handles::{flange_injective, flange_presentation};
use super::matrix::flange_matrix;
use super::options::{flange_options, settings};
use super::parameters::flange_parameters;
use super::status::flange_status;
use crate::{Field, InjectiveComplex};

/// A cochain complex whose summands of degree j have the deaths `deaths[j]`, which holds `lengths[j]` numbers.
/// `coboundaries[j]` maps degree j, its columns, to degree j + 1.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_new(
    parameters: Option<&flange_parameters>,
    field: u64,
    deaths: *const *const f64,
    lengths: *const usize,
    deaths_length: usize,
    coboundaries: *const *const flange_matrix,
    coboundaries_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_injective,
) -> flange_status {
    unsafe {
        give(out, || {
            let deaths = lists(deaths, lengths, deaths_length, "deaths")?;
            let maps = objects(coboundaries, coboundaries_length, "coboundaries")?;
            Ok(InjectiveComplex::new(get!(parameters), Field::new(field)?, &deaths, &maps, &settings(options))?)
        })
    }
}

/// The parameters.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_parameters(
    injective: Option<&flange_injective>,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(get!(injective).parameters().clone())) }
}

/// The field of the coefficients.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_field(injective: Option<&flange_injective>, out: *mut u64) -> flange_status {
    unsafe { put(out, || Ok(get!(injective).field().characteristic().into())) }
}

/// The number of degrees.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_degrees(
    injective: Option<&flange_injective>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(injective).sizes().len())) }
}

/// The number of summands in each degree, from 0 up.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_sizes(
    injective: Option<&flange_injective>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(injective).sizes())) }
}

/// The deaths of the summands of `degree`: n numbers for each.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_deaths(
    injective: Option<&flange_injective>,
    degree: usize,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(injective).deaths(degree)?)) }
}

/// The coboundary from `degree` to the degree above.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_coboundary(
    injective: Option<&flange_injective>,
    degree: usize,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(injective).coboundary(degree)?)) }
}

/// A flange presentation of the cohomology in `degree`. A resolution has its module in degree 0.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_present(
    injective: Option<&flange_injective>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(injective).present(degree, &settings(options))?)) }
}

/// Whether the two have the same parameters, deaths and matrices.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_equals(
    left: Option<&flange_injective>,
    right: Option<&flange_injective>,
    out: *mut bool,
) -> flange_status {
    unsafe { put(out, || Ok(get!(left).eq(get!(right)))) }
}

/// Frees the handle.
///
/// NULL: `injective`. Threads: any, once no call uses `injective`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_free(injective: *mut flange_injective) {
    unsafe { free(injective) }
}
