//! Filtrations by balls.

use super::cloud::{flange_density, flange_metric, functions, on_metric};
use super::convert::give;
use super::handles::flange_filtration;
use super::options::flange_options;
use super::status::flange_status;
use crate::Filtration;

/// The function-Delaunay filtration of points in one to three dimensions. It has the homology of the balls of a radius
/// about the points whose values are at most the other coordinates. Its one or two functions are the density, if there
/// is one, and then `count` given ones, with a row for each point. The metric must be `FLANGE_METRIC_POINTS`.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_function_delaunay(
    metric: flange_metric,
    points: *const f64,
    points_length: usize,
    width: usize,
    density: flange_density,
    scale: f64,
    values: *const f64,
    values_length: usize,
    count: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let functions = functions(density, scale, array!(values, values_length), count)?;
            on_metric(metric, array!(points, points_length), width, options, |metric, build, call| {
                Filtration::function_delaunay(metric, functions, build, call)
            })
        })
    }
}

/// The same for the two functions f and -f, where f is the density or the one given function.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_interlevel_delaunay(
    metric: flange_metric,
    points: *const f64,
    points_length: usize,
    width: usize,
    density: flange_density,
    scale: f64,
    values: *const f64,
    values_length: usize,
    count: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let functions = functions(density, scale, array!(values, values_length), count)?;
            on_metric(metric, array!(points, points_length), width, options, |metric, build, call| {
                Filtration::interlevel_delaunay(metric, functions, build, call)
            })
        })
    }
}

/// The core-Delaunay filtration of such points. At the radius r and the reversed count k, it has the Delaunay simplices
/// of an alpha radius up to r whose vertices each have k points within r / beta. The options give the counts and beta.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_core_delaunay(
    metric: flange_metric,
    points: *const f64,
    points_length: usize,
    width: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let core = options.map(|options| options.core.clone()).unwrap_or_default();
            on_metric(metric, array!(points, points_length), width, options, |metric, build, call| {
                Filtration::core_delaunay(metric, &core, build, call)
            })
        })
    }
}
