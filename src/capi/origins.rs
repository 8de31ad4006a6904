//! Modules that know the data of their grades.

use super::barcodes::{flange_signed_kind, signed_kind};
use super::convert::{free, give, given, lists};
use super::features::selection;
use super::grid::{bandwidth_of, flange_image_kind, image_kind};
use super::handles::flange_module;
use super::options::{flange_options, settings};
use super::result::flange_result;
use super::status::flange_status;
use super::traced::flange_traced;
use crate::Origins;

/// A module that knows the data of each of its coordinates. Its invariants have gradients.
pub struct flange_origins(Origins);
handle!(flange_origins, Origins);

/// The origins of the homology of a filtration that was built with `flange_options_set_origins`. Each call computes
/// them anew.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_origins(
    module: Option<&flange_module>,
    options: Option<&flange_options>,
    out: *mut *mut flange_origins,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).origins(&settings(options))?)) }
}

/// The values of the data that the grades are made of, by parameter and then ascending. The result has:
///
/// - `parameters`, `values`: those of each origin
/// - `vertices`: a pixel or a point, the ends of an edge, or the points that a ball rests on; a constant has none
/// - `offsets`: where the vertices of each origin start, and at last where they all end
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_origins_table(
    origins: Option<&flange_origins>,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (origins, options) = (get!(origins), settings(options));
            Ok(options.run(|| {
                let found = origins.table(&options)?;
                let result = flange_result::default().indices(c"parameters", found.parameters, 0)?.reals(
                    c"values",
                    found.values,
                    0,
                );
                result.indices(c"offsets", found.offsets, 0)?.indices(c"vertices", found.vertices, 0)
            })?)
        })
    }
}

/// As `flange_module_landscape`.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_origins_landscape(
    origins: Option<&flange_origins>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    layers: usize,
    direction: *const f64,
    direction_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_traced,
) -> flange_status {
    unsafe {
        give(out, || {
            let (axes, direction) =
                (lists(axes, lengths, axes_length, "axes")?, given(array!(direction, direction_length)));
            Ok(get!(origins).landscape(&axes, layers, direction, &settings(options))?)
        })
    }
}

/// As `flange_module_persistence_image`.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_origins_persistence_image(
    origins: Option<&flange_origins>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    bandwidth: *const f64,
    bandwidth_length: usize,
    kind: flange_image_kind,
    power: f64,
    options: Option<&flange_options>,
    out: *mut *mut flange_traced,
) -> flange_status {
    unsafe {
        give(out, || {
            let (axes, kind) = (lists(axes, lengths, axes_length, "axes")?, image_kind(kind, power)?);
            let bandwidth = bandwidth_of(array!(bandwidth, bandwidth_length));
            Ok(get!(origins).persistence_image(&axes, bandwidth, kind, &settings(options))?)
        })
    }
}

/// As `flange_module_barcodes`. The values are the birth and the death of one bar after another.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_origins_barcodes(
    origins: Option<&flange_origins>,
    bases: *const f64,
    bases_length: usize,
    directions: *const f64,
    directions_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_traced,
) -> flange_status {
    unsafe {
        give(out, || {
            let (bases, directions) = (array!(bases, bases_length), array!(directions, directions_length));
            Ok(get!(origins).barcodes(bases, directions, &settings(options))?)
        })
    }
}

/// As `flange_module_signed_barcode`. The values are all births, and then all deaths.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_origins_signed_barcode(
    origins: Option<&flange_origins>,
    kind: flange_signed_kind,
    options: Option<&flange_options>,
    out: *mut *mut flange_traced,
) -> flange_status {
    unsafe { give(out, || Ok(get!(origins).signed_barcode(signed_kind(kind)?, &settings(options))?)) }
}

/// As `flange_module_heights`. The values are the heights.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_origins_heights(
    origins: Option<&flange_origins>,
    direction: *const f64,
    direction_length: usize,
    top: usize,
    min_height: f64,
    options: Option<&flange_options>,
    out: *mut *mut flange_traced,
) -> flange_status {
    unsafe {
        give(out, || {
            let wanted = selection(array!(direction, direction_length), top, min_height);
            Ok(get!(origins).heights(&wanted, &settings(options))?)
        })
    }
}

/// Frees the handle.
///
/// NULL: `origins`. Threads: any, once no call uses `origins`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_origins_free(origins: *mut flange_origins) {
    unsafe { free(origins) }
}
