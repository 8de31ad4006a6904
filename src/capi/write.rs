//! Writing to files and buffers.

use std::ffi::c_char;

use super::buffer::flange_buffer;
use super::convert::{file, give};
use super::failure::Outcome;
use super::guard::guard;
use super::handles::{flange_complex, flange_filtration, flange_injective, flange_presentation, flange_resolution};
use super::options::{flange_options, settings};
use super::status::flange_status;
use super::summands::flange_decomposition;
use crate::Error;
use crate::format::{self, Format, Output};

/// A file format: one of `FLANGE_FORMAT_*`. An object is converted to what the format holds.
pub type flange_format = i32;
/// scc2020: a complex of free modules.
pub const FLANGE_FORMAT_SCC2020: flange_format = 0;
/// RIVET's firep: three free modules in two parameters.
pub const FLANGE_FORMAT_FIREP: flange_format = 1;
/// A flange presentation.
pub const FLANGE_FORMAT_FLANGE: flange_format = 2;
/// A complex of injective modules.
pub const FLANGE_FORMAT_INJECTIVE: flange_format = 3;
/// TamerOp.jl's JSON for a flange presentation.
pub const FLANGE_FORMAT_TAMEROP: flange_format = 4;
/// A Macaulay2 script that defines the module. It cannot be read back.
pub const FLANGE_FORMAT_MACAULAY2: flange_format = 5;
/// scc2020sum, AIDA's format: a free presentation for each summand.
pub const FLANGE_FORMAT_SCC2020SUM: flange_format = 6;
/// RIVET's simplices, points, distances and minimal presentations. It cannot be written.
pub const FLANGE_FORMAT_RIVET: flange_format = 7;

pub(super) fn number_of(format: Format) -> flange_format {
    match format {
        Format::Scc2020 => FLANGE_FORMAT_SCC2020,
        Format::Firep => FLANGE_FORMAT_FIREP,
        Format::Flange => FLANGE_FORMAT_FLANGE,
        Format::Injective => FLANGE_FORMAT_INJECTIVE,
        Format::TamerOp => FLANGE_FORMAT_TAMEROP,
        Format::Macaulay2 => FLANGE_FORMAT_MACAULAY2,
        Format::Scc2020Sum => FLANGE_FORMAT_SCC2020SUM,
        Format::Rivet => FLANGE_FORMAT_RIVET,
    }
}

fn format_of(number: flange_format) -> Outcome<Format> {
    match number {
        FLANGE_FORMAT_SCC2020 => Ok(Format::Scc2020),
        FLANGE_FORMAT_FIREP => Ok(Format::Firep),
        FLANGE_FORMAT_FLANGE => Ok(Format::Flange),
        FLANGE_FORMAT_INJECTIVE => Ok(Format::Injective),
        FLANGE_FORMAT_TAMEROP => Ok(Format::TamerOp),
        FLANGE_FORMAT_MACAULAY2 => Ok(Format::Macaulay2),
        FLANGE_FORMAT_SCC2020SUM => Ok(Format::Scc2020Sum),
        FLANGE_FORMAT_RIVET => Ok(Format::Rivet),
        _ => Err(Error::argument(format!("{number} is not a format")).into()),
    }
}

unsafe fn to_file(
    output: Output<'_>,
    format: flange_format,
    path: *const c_char,
    options: Option<&flange_options>,
) -> Outcome<()> {
    #[cfg(target_os = "linux")]
    let _shield = super::sigpipe::Shield::new();
    Ok(format::write_path(output, format_of(format)?, unsafe { file(path) }?, &settings(options))?)
}

fn to_buffer(output: Output<'_>, format: flange_format, options: Option<&flange_options>) -> Outcome<flange_buffer> {
    let (format, options) = (format_of(format)?, settings(options));
    Ok(options.run(|| flange_buffer::written(|sink| format::write(output, format, sink, &options)))?)
}

/// Writes the complex to a file, whole or not at all. A format that holds one module gets the homology in `degree`.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_write(
    input: Option<&flange_complex>,
    degree: usize,
    format: flange_format,
    path: *const c_char,
    options: Option<&flange_options>,
) -> flange_status {
    guard(|| unsafe { to_file(Output::Complex { complex: get!(input), degree }, format, path, options) })
}

/// The bytes that `flange_complex_write` would write.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_to_buffer(
    input: Option<&flange_complex>,
    degree: usize,
    format: flange_format,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || to_buffer(Output::Complex { complex: get!(input), degree }, format, options)) }
}

/// As `flange_complex_write`. scc2020 keeps all grades of each cell.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_write(
    filtration: Option<&flange_filtration>,
    degree: usize,
    format: flange_format,
    path: *const c_char,
    options: Option<&flange_options>,
) -> flange_status {
    guard(|| unsafe { to_file(Output::Filtration { filtration: get!(filtration), degree }, format, path, options) })
}

/// The bytes that `flange_filtration_write` would write.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_to_buffer(
    filtration: Option<&flange_filtration>,
    degree: usize,
    format: flange_format,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || to_buffer(Output::Filtration { filtration: get!(filtration), degree }, format, options)) }
}

/// Writes a filtration whose entries are 1 and -1, and that is not over GF(2), as `flange build` does: in scc2020 it
/// keeps its signs, and is read over GF(2) unless another field is asked for. Other formats get its lowest degree.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_signed_filtration_write(
    filtration: Option<&flange_filtration>,
    format: flange_format,
    path: *const c_char,
    options: Option<&flange_options>,
) -> flange_status {
    guard(|| unsafe { to_file(Output::Signed(get!(filtration)), format, path, options) })
}

/// The bytes that `flange_signed_filtration_write` would write.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_signed_filtration_to_buffer(
    filtration: Option<&flange_filtration>,
    format: flange_format,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || to_buffer(Output::Signed(get!(filtration)), format, options)) }
}

/// Writes the resolution to a file, whole or not at all.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_write(
    resolution: Option<&flange_resolution>,
    format: flange_format,
    path: *const c_char,
    options: Option<&flange_options>,
) -> flange_status {
    guard(|| unsafe { to_file(Output::Resolution(get!(resolution)), format, path, options) })
}

/// The bytes that `flange_resolution_write` would write.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_to_buffer(
    resolution: Option<&flange_resolution>,
    format: flange_format,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || to_buffer(Output::Resolution(get!(resolution)), format, options)) }
}

/// Writes only the generators and relations of the resolution to a file, whole or not at all.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_free_presentation_write(
    resolution: Option<&flange_resolution>,
    format: flange_format,
    path: *const c_char,
    options: Option<&flange_options>,
) -> flange_status {
    guard(|| unsafe { to_file(Output::FreePresentation(get!(resolution)), format, path, options) })
}

/// The bytes that `flange_free_presentation_write` would write.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_free_presentation_to_buffer(
    resolution: Option<&flange_resolution>,
    format: flange_format,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || to_buffer(Output::FreePresentation(get!(resolution)), format, options)) }
}

/// Writes the module to a file, whole or not at all, with a diagonal block for each summand.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_write(
    decomposition: Option<&flange_decomposition>,
    format: flange_format,
    path: *const c_char,
    options: Option<&flange_options>,
) -> flange_status {
    guard(|| unsafe { to_file(Output::Decomposition(get!(decomposition)), format, path, options) })
}

/// The bytes that `flange_decomposition_write` would write.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_to_buffer(
    decomposition: Option<&flange_decomposition>,
    format: flange_format,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || to_buffer(Output::Decomposition(get!(decomposition)), format, options)) }
}

/// Writes the complex of injective modules to a file, whole or not at all.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_write(
    injective: Option<&flange_injective>,
    format: flange_format,
    path: *const c_char,
    options: Option<&flange_options>,
) -> flange_status {
    guard(|| unsafe { to_file(Output::Injective(get!(injective)), format, path, options) })
}

/// The bytes that `flange_injective_write` would write.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_to_buffer(
    injective: Option<&flange_injective>,
    format: flange_format,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || to_buffer(Output::Injective(get!(injective)), format, options)) }
}

/// Writes the presentation to a file, whole or not at all.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_write(
    phi: Option<&flange_presentation>,
    format: flange_format,
    path: *const c_char,
    options: Option<&flange_options>,
) -> flange_status {
    guard(|| unsafe { to_file(Output::Presentation(get!(phi)), format, path, options) })
}

/// The bytes that `flange_presentation_write` would write.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_to_buffer(
    phi: Option<&flange_presentation>,
    format: flange_format,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || to_buffer(Output::Presentation(get!(phi)), format, options)) }
}
