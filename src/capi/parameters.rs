//! The parameters of a module.

use std::ffi::c_char;

use super::buffer::flange_buffer;
use super::convert::{free, give, put, string};
use super::status::flange_status;
use crate::Parameters;

/// The number, directions and labels of a module's parameters.
pub struct flange_parameters(pub(super) Parameters);
handle!(flange_parameters, Parameters);

/// `count` parameters that run upward and have no labels.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_parameters_new(count: usize, out: *mut *mut flange_parameters) -> flange_status {
    unsafe { give(out, || Ok(Parameters::new(count)?)) }
}

/// A copy in which `parameter` runs downward.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_parameters_reverse(
    parameters: Option<&flange_parameters>,
    parameter: usize,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(Parameters::clone(get!(parameters)).reverse(parameter)?)) }
}

/// A copy in which `parameter` has a name, for files.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_parameters_with_label(
    parameters: Option<&flange_parameters>,
    parameter: usize,
    label: *const c_char,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(Parameters::clone(get!(parameters)).with_label(parameter, string(label, "label")?)?)) }
}

/// The number of parameters.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_parameters_count(
    parameters: Option<&flange_parameters>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(parameters).count())) }
}

/// Whether `parameter` runs downward.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_parameters_is_reversed(
    parameters: Option<&flange_parameters>,
    parameter: usize,
    out: *mut bool,
) -> flange_status {
    unsafe {
        put(out, || {
            let parameters = get!(parameters);
            parameters.check_index(parameter)?;
            Ok(parameters.is_reversed(parameter))
        })
    }
}

/// The name of `parameter`; empty if it has none.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_parameters_label(
    parameters: Option<&flange_parameters>,
    parameter: usize,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe {
        give(out, || {
            let parameters = get!(parameters);
            parameters.check_index(parameter)?;
            Ok(flange_buffer::text(parameters.label(parameter).unwrap_or(""))?)
        })
    }
}

/// Whether the two have the same number, directions and labels.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_parameters_equals(
    left: Option<&flange_parameters>,
    right: Option<&flange_parameters>,
    out: *mut bool,
) -> flange_status {
    unsafe { put(out, || Ok(get!(left).eq(get!(right)))) }
}

/// Frees the handle.
///
/// NULL: `parameters`. Threads: any, once no call uses `parameters`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_parameters_free(parameters: *mut flange_parameters) {
    unsafe { free(parameters) }
}
