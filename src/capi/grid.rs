//! Invariants on a grid: the Hilbert function, landscapes and persistence images.

use super::convert::{fill, give, given, lists};
use super::failure::Outcome;
use super::handles::flange_module;
use super::options::{flange_options, settings};
use super::result::flange_result;
use super::status::flange_status;
use crate::{Bandwidth, Error, ImageKind};

/// What a persistence image smooths: one of `FLANGE_IMAGE_*`.
pub type flange_image_kind = i32;
/// The signed barcode of the Hilbert function.
pub const FLANGE_IMAGE_HILBERT: flange_image_kind = 0;
/// The bars along the grid's diagonals, each weighted by a power of its length.
pub const FLANGE_IMAGE_BARS: flange_image_kind = 1;

pub(super) fn image_kind(kind: flange_image_kind, power: f64) -> Outcome<ImageKind> {
    match kind {
        FLANGE_IMAGE_HILBERT => Ok(ImageKind::Hilbert),
        FLANGE_IMAGE_BARS => Ok(ImageKind::Bars { power }),
        _ => Err(Error::argument(format!("{kind} is not a kind of image")).into()),
    }
}

pub(super) fn bandwidth_of(deviations: &[f64]) -> Bandwidth<'_> {
    given(deviations).map_or(Bandwidth::Auto, Bandwidth::Given)
}

/// The dimension at each point of a grid, in row-major order, the last parameter fastest. `axes[k]` holds the
/// `lengths[k]` coordinates along parameter k.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_hilbert(
    module: Option<&flange_module>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe {
        fill(out, capacity, || {
            Ok(get!(module).hilbert(&lists(axes, lengths, axes_length, "axes")?, &settings(options))?)
        })
    }
}

/// The first `layers` of the landscape, one after another, each in the order of `flange_module_hilbert`.
///
/// At x, layer k is the supremum of the e for which the rank from x - e * direction to x + e * direction is more than
/// k, or 0. An empty `direction` stands for 1 on each parameter, and -1 on a reversed one.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_landscape(
    module: Option<&flange_module>,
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
    unsafe {
        fill(out, capacity, || {
            let direction = given(array!(direction, direction_length));
            Ok(get!(module).landscape(
                &lists(axes, lengths, axes_length, "axes")?,
                layers,
                direction,
                &settings(options),
            )?)
        })
    }
}

/// The persistence image, in the order of `flange_module_hilbert`. `bandwidth` has the deviations of the Gaussian: one
/// for all parameters, one for each, or none for two steps of each axis. Only `FLANGE_IMAGE_BARS` uses `power`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_persistence_image(
    module: Option<&flange_module>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    bandwidth: *const f64,
    bandwidth_length: usize,
    kind: flange_image_kind,
    power: f64,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe {
        fill(out, capacity, || {
            let (axes, kind) = (lists(axes, lengths, axes_length, "axes")?, image_kind(kind, power)?);
            Ok(get!(module).persistence_image(
                &axes,
                bandwidth_of(array!(bandwidth, bandwidth_length)),
                kind,
                &settings(options),
            )?)
        })
    }
}

/// What `bandwidth` stands for on a grid. The result has `deviations`, one for each parameter, and a note if one of
/// them spans its whole axis.
///
/// NULL: empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_bandwidth_deviations(
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    bandwidth: *const f64,
    bandwidth_length: usize,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (axes, bandwidth) =
                (lists(axes, lengths, axes_length, "axes")?, bandwidth_of(array!(bandwidth, bandwidth_length)));
            Ok(flange_result::default()
                .reals(c"deviations", bandwidth.deviations(&axes)?, 0)
                .notes(bandwidth.note(&axes).as_slice()))
        })
    }
}
