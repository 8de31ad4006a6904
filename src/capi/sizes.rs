//! What the objects weigh, for garbage collectors and caches.

use super::convert::put;
use super::graded_matrix::flange_graded_matrix;
use super::handles::*;
use super::matrix::flange_matrix;
use super::status::flange_status;
use super::summands::flange_decomposition;
use crate::format::Input;

/// About how many bytes the object's arrays hold, in full even where it shares them. A module's size grows with what it
/// has computed.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_size_in_bytes(module: Option<&flange_module>, out: *mut usize) -> flange_status {
    unsafe { put(out, || Ok(get!(module).size_in_bytes())) }
}

/// As `flange_module_size_in_bytes`.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_size_in_bytes(matrix: Option<&flange_matrix>, out: *mut usize) -> flange_status {
    unsafe { put(out, || Ok(get!(matrix).size_in_bytes())) }
}

/// As `flange_module_size_in_bytes`.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_size_in_bytes(
    graded: Option<&flange_graded_matrix>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(graded).size_in_bytes())) }
}

/// As `flange_module_size_in_bytes`.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_size_in_bytes(
    input: Option<&flange_complex>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(input).size_in_bytes())) }
}

/// As `flange_module_size_in_bytes`.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_size_in_bytes(
    filtration: Option<&flange_filtration>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(filtration).size_in_bytes())) }
}

/// As `flange_module_size_in_bytes`.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_size_in_bytes(
    resolution: Option<&flange_resolution>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(resolution).size_in_bytes())) }
}

/// As `flange_module_size_in_bytes`.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_size_in_bytes(
    injective: Option<&flange_injective>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(injective).size_in_bytes())) }
}

/// As `flange_module_size_in_bytes`.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_size_in_bytes(
    phi: Option<&flange_presentation>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(phi).size_in_bytes())) }
}

/// As `flange_module_size_in_bytes`.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_size_in_bytes(
    decomposition: Option<&flange_decomposition>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(decomposition).size_in_bytes())) }
}

/// As `flange_module_size_in_bytes`, for the object that the document holds.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_size_in_bytes(
    document: Option<&flange_document>,
    out: *mut usize,
) -> flange_status {
    unsafe {
        put(out, || match get!(document).input() {
            Input::Complex { complex, .. } => Ok(complex.size_in_bytes()),
            Input::Filtration { filtration, .. } => Ok(filtration.size_in_bytes()),
            Input::Presentation(phi) => Ok(phi.size_in_bytes()),
            Input::Injective(injective) => Ok(injective.size_in_bytes()),
        })
    }
}
