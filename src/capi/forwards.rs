//! The queries that a presentation and a resolution pass on to their module, which keeps what they compute.

use super::barcodes::*;
use super::grid::*;
use super::handles::{flange_presentation, flange_resolution, through};
use super::module::{flange_module_decompose, flange_module_present_sparse, flange_module_resolve};
use super::options::flange_options;
use super::query::{flange_module_dimension, flange_module_rank, flange_module_ranks};
use super::status::flange_status;
use super::summands::flange_decomposition;

/// As `flange_module_rank`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_rank(
    phi: Option<&flange_presentation>,
    from: *const f64,
    from_length: usize,
    to: *const f64,
    to_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
) -> flange_status {
    through(phi, |module| unsafe { flange_module_rank(module, from, from_length, to, to_length, options, out) })
}

/// As `flange_module_rank`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_rank(
    resolution: Option<&flange_resolution>,
    from: *const f64,
    from_length: usize,
    to: *const f64,
    to_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
) -> flange_status {
    through(resolution, |module| unsafe { flange_module_rank(module, from, from_length, to, to_length, options, out) })
}

/// As `flange_module_ranks`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_ranks(
    phi: Option<&flange_presentation>,
    queries: *const f64,
    queries_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    through(phi, |module| unsafe { flange_module_ranks(module, queries, queries_length, options, out, capacity) })
}

/// As `flange_module_ranks`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_ranks(
    resolution: Option<&flange_resolution>,
    queries: *const f64,
    queries_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    through(resolution, |module| unsafe {
        flange_module_ranks(module, queries, queries_length, options, out, capacity)
    })
}

/// As `flange_module_dimension`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_dimension(
    phi: Option<&flange_presentation>,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
) -> flange_status {
    through(phi, |module| unsafe { flange_module_dimension(module, at, at_length, options, out) })
}

/// As `flange_module_dimension`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_dimension(
    resolution: Option<&flange_resolution>,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
) -> flange_status {
    through(resolution, |module| unsafe { flange_module_dimension(module, at, at_length, options, out) })
}

/// As `flange_module_barcode`.
///
/// NULL: `options`, `length`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_barcode(
    phi: Option<&flange_presentation>,
    base: *const f64,
    base_length: usize,
    direction: *const f64,
    direction_length: usize,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
    length: *mut usize,
) -> flange_status {
    through(phi, |module| unsafe {
        flange_module_barcode(module, base, base_length, direction, direction_length, options, out, capacity, length)
    })
}

/// As `flange_module_barcode`.
///
/// NULL: `options`, `length`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_barcode(
    resolution: Option<&flange_resolution>,
    base: *const f64,
    base_length: usize,
    direction: *const f64,
    direction_length: usize,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
    length: *mut usize,
) -> flange_status {
    through(resolution, |module| unsafe {
        flange_module_barcode(module, base, base_length, direction, direction_length, options, out, capacity, length)
    })
}

/// As `flange_module_barcodes`.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_barcodes(
    phi: Option<&flange_presentation>,
    bases: *const f64,
    bases_length: usize,
    directions: *const f64,
    directions_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_barcodes,
) -> flange_status {
    through(phi, |module| unsafe {
        flange_module_barcodes(module, bases, bases_length, directions, directions_length, options, out)
    })
}

/// As `flange_module_barcodes`.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_barcodes(
    resolution: Option<&flange_resolution>,
    bases: *const f64,
    bases_length: usize,
    directions: *const f64,
    directions_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_barcodes,
) -> flange_status {
    through(resolution, |module| unsafe {
        flange_module_barcodes(module, bases, bases_length, directions, directions_length, options, out)
    })
}

/// As `flange_module_signed_barcode`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_signed_barcode(
    phi: Option<&flange_presentation>,
    kind: flange_signed_kind,
    options: Option<&flange_options>,
    out: *mut *mut flange_signed_barcode,
) -> flange_status {
    through(phi, |module| unsafe { flange_module_signed_barcode(module, kind, options, out) })
}

/// As `flange_module_signed_barcode`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_signed_barcode(
    resolution: Option<&flange_resolution>,
    kind: flange_signed_kind,
    options: Option<&flange_options>,
    out: *mut *mut flange_signed_barcode,
) -> flange_status {
    through(resolution, |module| unsafe { flange_module_signed_barcode(module, kind, options, out) })
}

/// As `flange_module_hilbert`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_hilbert(
    phi: Option<&flange_presentation>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    through(phi, |module| unsafe { flange_module_hilbert(module, axes, lengths, axes_length, options, out, capacity) })
}

/// As `flange_module_hilbert`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_hilbert(
    resolution: Option<&flange_resolution>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    through(resolution, |module| unsafe {
        flange_module_hilbert(module, axes, lengths, axes_length, options, out, capacity)
    })
}

/// As `flange_module_landscape`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_landscape(
    phi: Option<&flange_presentation>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    layers: usize,
    direction: *const f64,
    direction_length: usize,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    through(phi, |module| unsafe {
        flange_module_landscape(
            module,
            axes,
            lengths,
            axes_length,
            layers,
            direction,
            direction_length,
            options,
            out,
            capacity,
        )
    })
}

/// As `flange_module_landscape`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_landscape(
    resolution: Option<&flange_resolution>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    layers: usize,
    direction: *const f64,
    direction_length: usize,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    through(resolution, |module| unsafe {
        flange_module_landscape(
            module,
            axes,
            lengths,
            axes_length,
            layers,
            direction,
            direction_length,
            options,
            out,
            capacity,
        )
    })
}

/// As `flange_module_persistence_image`, with one bandwidth for all parameters.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_persistence_image(
    phi: Option<&flange_presentation>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    bandwidth: f64,
    kind: flange_image_kind,
    power: f64,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    through(phi, |module| unsafe {
        flange_module_persistence_image(
            module,
            axes,
            lengths,
            axes_length,
            &bandwidth,
            1,
            kind,
            power,
            options,
            out,
            capacity,
        )
    })
}

/// As `flange_module_persistence_image`, with one bandwidth for all parameters.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_persistence_image(
    resolution: Option<&flange_resolution>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    bandwidth: f64,
    kind: flange_image_kind,
    power: f64,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    through(resolution, |module| unsafe {
        flange_module_persistence_image(
            module,
            axes,
            lengths,
            axes_length,
            &bandwidth,
            1,
            kind,
            power,
            options,
            out,
            capacity,
        )
    })
}

/// As `flange_module_present_sparse`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_present_sparse(
    phi: Option<&flange_presentation>,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    through(phi, |module| unsafe { flange_module_present_sparse(module, options, out) })
}

/// As `flange_module_present_sparse`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_present_sparse(
    resolution: Option<&flange_resolution>,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    through(resolution, |module| unsafe { flange_module_present_sparse(module, options, out) })
}

/// As `flange_module_decompose`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_decompose(
    phi: Option<&flange_presentation>,
    options: Option<&flange_options>,
    out: *mut *mut flange_decomposition,
) -> flange_status {
    through(phi, |module| unsafe { flange_module_decompose(module, options, out) })
}

/// As `flange_module_decompose`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_decompose(
    resolution: Option<&flange_resolution>,
    options: Option<&flange_options>,
    out: *mut *mut flange_decomposition,
) -> flange_status {
    through(resolution, |module| unsafe { flange_module_decompose(module, options, out) })
}

/// As `flange_module_resolve`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_resolve(
    phi: Option<&flange_presentation>,
    options: Option<&flange_options>,
    out: *mut *mut flange_resolution,
) -> flange_status {
    through(phi, |module| unsafe { flange_module_resolve(module, options, out) })
}
