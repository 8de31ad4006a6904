//! Copies: second handles to the same objects, and objects as bytes.

use std::ffi::c_char;

use super::buffer::flange_buffer;
use super::coarsen::flange_coarsening;
use super::convert::give;
use super::failure::Failure;
use super::graded_matrix::flange_graded_matrix;
use super::handles::*;
use super::matrix::flange_matrix;
use super::options::{flange_options, settings};
use super::parameters::flange_parameters;
use super::status::flange_status;
use super::summands::flange_decomposition;
use crate::Filtration;
use crate::format::Document;

/// Another handle to the same object. The two share their storage and what is computed from it.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_copy(
    module: Option<&flange_module>,
    out: *mut *mut flange_module,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).clone())) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_parameters_copy(
    parameters: Option<&flange_parameters>,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(get!(parameters).clone())) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_matrix_copy(
    matrix: Option<&flange_matrix>,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(matrix).clone())) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_graded_matrix_copy(
    graded: Option<&flange_graded_matrix>,
    out: *mut *mut flange_graded_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(graded).clone())) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_copy(
    input: Option<&flange_complex>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).clone())) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_copy(
    filtration: Option<&flange_filtration>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe { give(out, || Ok(get!(filtration).clone())) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_copy(
    resolution: Option<&flange_resolution>,
    out: *mut *mut flange_resolution,
) -> flange_status {
    unsafe { give(out, || resolution.cloned().ok_or(Failure::Null("resolution"))) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_copy(
    injective: Option<&flange_injective>,
    out: *mut *mut flange_injective,
) -> flange_status {
    unsafe { give(out, || Ok(get!(injective).clone())) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_copy(
    phi: Option<&flange_presentation>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || phi.cloned().ok_or(Failure::Null("phi"))) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_copy(
    decomposition: Option<&flange_decomposition>,
    out: *mut *mut flange_decomposition,
) -> flange_status {
    unsafe { give(out, || Ok(get!(decomposition).clone())) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_copy(
    document: Option<&flange_document>,
    out: *mut *mut flange_document,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).clone())) }
}

/// As `flange_module_copy`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_coarsening_copy(
    coarsening: Option<&flange_coarsening>,
    out: *mut *mut flange_coarsening,
) -> flange_status {
    unsafe { give(out, || Ok(get!(coarsening).clone())) }
}

/// The whole filtration as bytes that every later version reads, with its vertices and its geometry. Its notes and
/// origins are left out.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_to_bytes(
    filtration: Option<&flange_filtration>,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe {
        give(out, || {
            let (filtration, options) = (get!(filtration), settings(options));
            Ok(options.run(|| flange_buffer::bytes(&filtration.to_bytes(&options)?))?)
        })
    }
}

/// The filtration that has those bytes.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_from_bytes(
    bytes: *const c_char,
    bytes_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let bytes = bytes.cast::<u8>();
            Ok(Filtration::from_bytes(array!(bytes, bytes_length), &settings(options))?)
        })
    }
}

/// As `flange_filtration_to_bytes`, for a document with all its degrees.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_to_bytes(
    document: Option<&flange_document>,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe {
        give(out, || {
            let (document, options) = (get!(document), settings(options));
            Ok(options.run(|| flange_buffer::bytes(&document.to_bytes(&options)?))?)
        })
    }
}

/// The document that has those bytes.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_from_bytes(
    bytes: *const c_char,
    bytes_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_document,
) -> flange_status {
    unsafe {
        give(out, || {
            let bytes = bytes.cast::<u8>();
            Ok(Document::from_bytes(array!(bytes, bytes_length), &settings(options))?)
        })
    }
}
