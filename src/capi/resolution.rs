//! Free resolutions.

use super::convert::{fill, free, give, put};
use super::handles::{flange_complex, flange_injective, flange_presentation, flange_resolution};
use super::options::{flange_options, settings};
use super::parameters::flange_parameters;
use super::status::flange_status;
use crate::Resolution;

/// The minimal free resolution of the homology in `degree`. Beyond the complex, that is the zero module.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolve(
    input: Option<&flange_complex>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_resolution,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).resolve(degree, &settings(options))?)) }
}

/// The flange presentation of the resolved module, in the resolution's bases unless the method is homology.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_present(
    resolution: Option<&flange_resolution>,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(resolution).present(&settings(options))?)) }
}

/// `input` as a resolution in its own bases, minimal or not. `FLANGE_ERROR_NOT_EXACT` if it is none.
/// Empty degrees at the bottom are dropped.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_new(
    input: Option<&flange_complex>,
    options: Option<&flange_options>,
    out: *mut *mut flange_resolution,
) -> flange_status {
    unsafe { give(out, || Ok(Resolution::new(get!(input), &settings(options))?)) }
}

/// The parameters.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_parameters(
    resolution: Option<&flange_resolution>,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(get!(resolution).parameters().clone())) }
}

/// The field of the coefficients.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_field(
    resolution: Option<&flange_resolution>,
    out: *mut u64,
) -> flange_status {
    unsafe { put(out, || Ok(get!(resolution).complex().field().characteristic().into())) }
}

/// The resolution as a complex, which has its matrices and the grades of its Betti numbers.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_complex(
    resolution: Option<&flange_resolution>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(resolution).complex().clone())) }
}

/// The number of Betti numbers, which is at least n + 1.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_degrees(
    resolution: Option<&flange_resolution>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(resolution).betti_numbers().len())) }
}

/// The rank of each free module, from degree 0 up: the total Betti numbers, if the resolution is minimal.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_betti_numbers(
    resolution: Option<&flange_resolution>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(resolution).betti_numbers())) }
}

/// Whether no entry joins two equal grades.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_is_minimal(
    resolution: Option<&flange_resolution>,
    out: *mut bool,
) -> flange_status {
    unsafe { put(out, || Ok(get!(resolution).is_minimal())) }
}

/// The minimal resolution of the same module.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_minimize(
    resolution: Option<&flange_resolution>,
    options: Option<&flange_options>,
    out: *mut *mut flange_resolution,
) -> flange_status {
    unsafe { give(out, || Ok(get!(resolution).minimize(&settings(options))?)) }
}

/// An injective resolution of the same module.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_injective(
    resolution: Option<&flange_resolution>,
    options: Option<&flange_options>,
    out: *mut *mut flange_injective,
) -> flange_status {
    unsafe { give(out, || Ok(get!(resolution).injective(&settings(options))?)) }
}

/// Frees the handle.
///
/// NULL: `resolution`. Threads: any, once no call uses `resolution`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_free(resolution: *mut flange_resolution) {
    unsafe { free(resolution) }
}
