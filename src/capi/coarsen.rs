//! Rounding grades up to a grid.

use super::convert::{free, give, lists};
use super::handles::{
    flange_complex, flange_document, flange_filtration, flange_module, flange_presentation, flange_resolution,
};
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::Coarsening;
use crate::control::Buffer;

/// A grid that grades are rounded up to. That restricts a module to the grid; what lies past its end is dropped.
pub struct flange_coarsening(pub(super) Coarsening);
handle!(flange_coarsening, Coarsening);

/// `steps` evenly spaced points on each parameter, from an object's first finite coordinate to its last.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_coarsening_even(steps: usize, out: *mut *mut flange_coarsening) -> flange_status {
    unsafe { give(out, || Ok(Coarsening::Even(steps))) }
}

/// `steps` points on each parameter, evenly spread among an object's distinct coordinates.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_coarsening_quantiles(steps: usize, out: *mut *mut flange_coarsening) -> flange_status {
    unsafe { give(out, || Ok(Coarsening::Quantiles(steps))) }
}

/// A given grid: `axes[k]` holds the `lengths[k]` coordinates along parameter k, in any order. It is checked when it is
/// used.
///
/// NULL: empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_coarsening_axes(
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    out: *mut *mut flange_coarsening,
) -> flange_status {
    unsafe {
        give(out, || {
            let axes = lists(axes, lengths, axes_length, "axes")?;
            let copies = axes.iter().map(|axis| Buffer::copied(axis).map(Buffer::into_vec));
            Ok(Coarsening::Axes(copies.collect::<Result<_, _>>()?))
        })
    }
}

/// Frees the handle.
///
/// NULL: `coarsening`. Threads: any, once no call uses `coarsening`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_coarsening_free(coarsening: *mut flange_coarsening) {
    unsafe { free(coarsening) }
}

/// The same cells, with their grades rounded up.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_coarsen(
    input: Option<&flange_complex>,
    coarsening: Option<&flange_coarsening>,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).coarsen(get!(coarsening), &settings(options))?)) }
}

/// The same cells, with their grades rounded up.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_coarsen(
    filtration: Option<&flange_filtration>,
    coarsening: Option<&flange_coarsening>,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe { give(out, || Ok(get!(filtration).coarsen(get!(coarsening), &settings(options))?)) }
}

/// The same document, with its grades rounded up.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_coarsen(
    document: Option<&flange_document>,
    coarsening: Option<&flange_coarsening>,
    options: Option<&flange_options>,
    out: *mut *mut flange_document,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).coarsen(get!(coarsening), &settings(options))?)) }
}

/// The minimal resolution of the module on the grid.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_coarsen(
    resolution: Option<&flange_resolution>,
    coarsening: Option<&flange_coarsening>,
    options: Option<&flange_options>,
    out: *mut *mut flange_resolution,
) -> flange_status {
    unsafe { give(out, || Ok(get!(resolution).coarsen(get!(coarsening), &settings(options))?)) }
}

/// A minimal presentation of the module on the grid.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_coarsen(
    phi: Option<&flange_presentation>,
    coarsening: Option<&flange_coarsening>,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(phi).coarsen(get!(coarsening), &settings(options))?)) }
}

/// The module on the grid, and constant from each of its points up to the next.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_coarsen(
    module: Option<&flange_module>,
    coarsening: Option<&flange_coarsening>,
    options: Option<&flange_options>,
    out: *mut *mut flange_module,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).coarsen(get!(coarsening), &settings(options))?)) }
}
