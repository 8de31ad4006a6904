//! Invariants on a grid: the Hilbert function, landscapes and persistence images.

use super::convert::{fill, lists};
use super::failure::Outcome;
use super::handles::{flange_presentation, flange_resolution};
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::{Error, ImageKind};

/// The most points that a grid may have, and the most values of a landscape.
#[allow(dead_code, reason = "Rust 1.88 does not count the assertion as a use")]
pub const FLANGE_LIMIT_GRID_POINTS: usize = 100000000;
// cbindgen needs the literal.
const _: () = assert!(FLANGE_LIMIT_GRID_POINTS == crate::GRID_POINTS);

/// What a persistence image smooths: one of `FLANGE_IMAGE_*`.
pub type flange_image_kind = i32;
/// The signed barcode of the Hilbert function.
pub const FLANGE_IMAGE_HILBERT: flange_image_kind = 0;
/// The bars along the grid's diagonals, each weighted by a power of its length.
pub const FLANGE_IMAGE_BARS: flange_image_kind = 1;

fn image_kind(kind: flange_image_kind, power: f64) -> Outcome<ImageKind> {
    match kind {
        FLANGE_IMAGE_HILBERT => Ok(ImageKind::Hilbert),
        FLANGE_IMAGE_BARS => Ok(ImageKind::Bars { power }),
        _ => Err(Error::argument(format!("{kind} is not a kind of image")).into()),
    }
}

/// The dimension at each point of a grid, in row-major order, the last parameter fastest. `axes[k]` holds the
/// `lengths[k]` coordinates along parameter k.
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
    unsafe {
        fill(out, capacity, || Ok(get!(phi).hilbert(&lists(axes, lengths, axes_length, "axes")?, &settings(options))?))
    }
}

/// As `flange_presentation_hilbert`.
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
    unsafe {
        fill(out, capacity, || {
            Ok(get!(resolution).hilbert(&lists(axes, lengths, axes_length, "axes")?, &settings(options))?)
        })
    }
}

/// The first `layers` of the landscape, one after another, each in the order of `flange_presentation_hilbert`.
///
/// At x, layer k is the supremum of the e for which the rank from x - e * direction to x + e * direction is more than
/// k, or 0. An empty `direction` stands for 1 on each parameter, and -1 on a reversed one.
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
    unsafe {
        fill(out, capacity, || {
            let direction = Some(array!(direction, direction_length)).filter(|given| !given.is_empty());
            Ok(get!(phi).landscape(
                &lists(axes, lengths, axes_length, "axes")?,
                layers,
                direction,
                &settings(options),
            )?)
        })
    }
}

/// As `flange_presentation_landscape`.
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
    unsafe {
        fill(out, capacity, || {
            let direction = Some(array!(direction, direction_length)).filter(|given| !given.is_empty());
            Ok(get!(resolution).landscape(
                &lists(axes, lengths, axes_length, "axes")?,
                layers,
                direction,
                &settings(options),
            )?)
        })
    }
}

/// The persistence image, in the order of `flange_presentation_hilbert`. `bandwidth` is the deviation of the Gaussian.
/// Only `FLANGE_IMAGE_BARS` uses `power`.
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
    unsafe {
        fill(out, capacity, || {
            let (axes, kind) = (lists(axes, lengths, axes_length, "axes")?, image_kind(kind, power)?);
            Ok(get!(phi).persistence_image(&axes, bandwidth, kind, &settings(options))?)
        })
    }
}

/// As `flange_presentation_persistence_image`.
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
    unsafe {
        fill(out, capacity, || {
            let (axes, kind) = (lists(axes, lengths, axes_length, "axes")?, image_kind(kind, power)?);
            Ok(get!(resolution).persistence_image(&axes, bandwidth, kind, &settings(options))?)
        })
    }
}
