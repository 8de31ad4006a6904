//! Filtrations from simplices, points, distances and images.

use super::convert::{give, given};
use super::failure::Outcome;
use super::handles::flange_filtration;
use super::options::{build_settings, flange_options, settings};
use super::parameters::flange_parameters;
use super::status::flange_status;
use crate::control::Buffer;
use crate::{Density, Error, Field, Filtration, Functions, Metric};

/// What the rows of `width` numbers in `points` are: one of `FLANGE_METRIC_*`.
pub type flange_metric = i32;
/// The coordinates of each point. Distances are Euclidean.
pub const FLANGE_METRIC_POINTS: flange_metric = 0;
/// The distances from each point to all, so `width` is the number of points. +infinity stands for no edge.
pub const FLANGE_METRIC_DISTANCES: flange_metric = 1;

fn metric_of(metric: flange_metric, rows: &[f64], width: usize) -> Outcome<Metric<'_>> {
    match metric {
        FLANGE_METRIC_POINTS => Ok(Metric::Points { coordinates: rows, dimension: width }),
        FLANGE_METRIC_DISTANCES => Ok(Metric::Distances { matrix: rows, points: width }),
        _ => Err(Error::argument(format!("{metric} is not a metric")).into()),
    }
}

/// The filtration of a list of simplices, of any dimensions and in any order. Simplex j has the vertices from
/// `vertex_offsets[j]` up to `vertex_offsets[j + 1]`, and the grades from number `grade_offsets[j]` up to
/// `grade_offsets[j + 1]`. With no `grade_offsets`, each has one grade. Every face must be listed.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_from_simplices(
    parameters: Option<&flange_parameters>,
    field: u64,
    vertices: *const u32,
    vertices_length: usize,
    vertex_offsets: *const usize,
    vertex_offsets_length: usize,
    grades: *const f64,
    grades_length: usize,
    grade_offsets: *const usize,
    grade_offsets_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let (vertex_offsets, grade_offsets) =
                (array!(vertex_offsets, vertex_offsets_length), array!(grade_offsets, grade_offsets_length));
            let one_each = Buffer::collect(0..if grade_offsets.is_empty() { vertex_offsets.len() } else { 0 })?;
            Ok(Filtration::from_simplices(
                get!(parameters),
                Field::new(field)?,
                array!(vertices, vertices_length),
                vertex_offsets,
                array!(grades, grades_length),
                given(grade_offsets).unwrap_or(&one_each),
                &settings(options),
            )?)
        })
    }
}

/// The function-Rips filtration: a simplex enters at its longest edge and at each function's greatest value on it.
/// `values` has a row of `count` functions for each point. The options give the field, the highest degree and the
/// longest edge.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_function_rips(
    metric: flange_metric,
    points: *const f64,
    points_length: usize,
    width: usize,
    values: *const f64,
    values_length: usize,
    count: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let functions = Functions::Values { values: array!(values, values_length), count };
            Ok(Filtration::function_rips(
                metric_of(metric, array!(points, points_length), width)?,
                functions,
                &build_settings(options),
                &settings(options),
            )?)
        })
    }
}

/// The same, where the function is each point's mean distance to its `neighbours` nearest others.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_function_rips_knn(
    metric: flange_metric,
    points: *const f64,
    points_length: usize,
    width: usize,
    neighbours: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let functions = Functions::Density(Density::Knn(neighbours));
            Ok(Filtration::function_rips(
                metric_of(metric, array!(points, points_length), width)?,
                functions,
                &build_settings(options),
                &settings(options),
            )?)
        })
    }
}

/// The same, where the function is minus a Gaussian estimate of the density, so that dense points enter first.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_function_rips_gauss(
    metric: flange_metric,
    points: *const f64,
    points_length: usize,
    width: usize,
    bandwidth: f64,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let functions = Functions::Density(Density::Gauss(bandwidth));
            Ok(Filtration::function_rips(
                metric_of(metric, array!(points, points_length), width)?,
                functions,
                &build_settings(options),
                &settings(options),
            )?)
        })
    }
}

/// The degree-Rips filtration. Its parameters are the longest edge r and, reversed, the least number of other points
/// within r of a vertex.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_degree_rips(
    metric: flange_metric,
    points: *const f64,
    points_length: usize,
    width: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            Ok(Filtration::degree_rips(
                metric_of(metric, array!(points, points_length), width)?,
                &build_settings(options),
                &settings(options),
            )?)
        })
    }
}

/// The cubical filtration of an image of any dimension: pixels are vertices, and a cell has their greatest value.
/// `values` is in row-major order, and the last side of `shape` is the number of parameters.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_cubical(
    values: *const f64,
    values_length: usize,
    shape: *const usize,
    shape_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            Ok(Filtration::cubical(
                array!(values, values_length),
                array!(shape, shape_length),
                &build_settings(options),
                &settings(options),
            )?)
        })
    }
}
