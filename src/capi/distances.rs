//! Distances between modules, and between barcodes.

use super::convert::{give, objects};
use super::failure::Outcome;
use super::handles::flange_module;
use super::options::{flange_options, settings};
use super::result::flange_result;
use super::status::flange_status;
use crate::control::Buffer;
use crate::{Bar, DistanceMetric, DistanceOptions, Distances, Error, Module, Options, Result, bottleneck};

/// A distance between modules: one of `FLANGE_DISTANCE_*`.
pub type flange_distance_metric = i32;
/// The supremum of the bottleneck distances on the lines whose direction has the least entry 1.
pub const FLANGE_DISTANCE_MATCHING: flange_distance_metric = 0;
/// The sliced Wasserstein distance of the signed measures of the Hilbert functions.
pub const FLANGE_DISTANCE_SLICED_WASSERSTEIN: flange_distance_metric = 1;

pub(super) fn measuring(metric: flange_distance_metric, options: Option<&flange_options>) -> Outcome<DistanceOptions> {
    let how = options.map(|options| options.distance.clone()).unwrap_or_default();
    match metric {
        FLANGE_DISTANCE_MATCHING => Ok(how.metric(DistanceMetric::Matching)),
        FLANGE_DISTANCE_SLICED_WASSERSTEIN => Ok(how.metric(DistanceMetric::SlicedWasserstein)),
        _ => Err(Error::argument(format!("{metric} is not a metric")).into()),
    }
}

fn table(found: Distances, modules: &[Module], options: &Options) -> Result<flange_result> {
    let n = modules.first().map_or(0, |module| module.parameters().count());
    let result = flange_result::default().reals(c"matrix", found.matrix(options)?, found.shape[1]).notes(&found.notes);
    let result = result.indices(c"first", found.first, 0)?.indices(c"second", found.second, 0)?;
    let result = result.reals(c"lower", found.lower, 0).reals(c"upper", found.upper, 0);
    Ok(result.reals(c"bases", found.bases, n).reals(c"directions", found.directions, n))
}

fn bars(ends: &[f64]) -> Result<Buffer<Bar>> {
    match ends.as_chunks() {
        (bars, []) => Buffer::collect(bars.iter().map(|&[birth, death]| Bar { birth, death })),
        _ => Err(Error::argument(format!("a bar has 2 numbers, but there are {}", ends.len()))),
    }
}

/// The distance between two modules. The options give the scale, the tolerance, the directions and the effort. The
/// result has notes, and:
///
/// - `lower`, `upper`: one number each. The distance lies between them.
/// - `base`, `direction`: for the matching distance, a line on which the bottleneck distance is `lower`
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_distance(
    module: Option<&flange_module>,
    other: Option<&flange_module>,
    metric: flange_distance_metric,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let found = get!(module).distance(get!(other), &measuring(metric, options)?, &settings(options))?;
            let result =
                flange_result::default().reals(c"lower", vec![found.lower], 0).reals(c"upper", vec![found.upper], 0);
            Ok(result.reals(c"base", found.base, 0).reals(c"direction", found.direction, 0).notes(&found.notes))
        })
    }
}

/// That distance for each pair of the modules. The result has notes, and:
///
/// - `first`, `second`: the pairs, each with the smaller index first, in ascending order
/// - `lower`, `upper`, `bases`, `directions`: those of each pair
/// - `matrix`: the square table of `lower`
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_distances(
    modules: *const *const flange_module,
    modules_length: usize,
    metric: flange_distance_metric,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (modules, how) = (objects(modules, modules_length, "modules")?, measuring(metric, options)?);
            let options = settings(options);
            Ok(options.run(|| table(Module::distances(&modules, &how, &options)?, &modules, &options))?)
        })
    }
}

/// As `flange_distances`, for each of the `modules` with each of the `others`. The matrix has a row for each of the
/// former.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_distances_between(
    modules: *const *const flange_module,
    modules_length: usize,
    others: *const *const flange_module,
    others_length: usize,
    metric: flange_distance_metric,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (rows, columns) =
                (objects(modules, modules_length, "modules")?, objects(others, others_length, "others")?);
            let (how, options) = (measuring(metric, options)?, settings(options));
            Ok(options.run(|| table(Module::distances_between(&rows, &columns, &how, &options)?, &rows, &options))?)
        })
    }
}

/// The bottleneck distance of two barcodes, each as `flange_module_barcode` gives it. The result has the one number
/// `distance`, and `pairs`, with a row for each two bars that are matched; the others go to the diagonal.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_bottleneck(
    left: *const f64,
    left_length: usize,
    right: *const f64,
    right_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (left, right) = (bars(array!(left, left_length))?, bars(array!(right, right_length))?);
            let found = bottleneck(&left, &right, &settings(options))?;
            let result = flange_result::default().reals(c"distance", vec![found.distance], 0);
            Ok(result.indices(c"pairs", found.pairs.as_flattened().iter().copied(), 2)?)
        })
    }
}
