//! Filtrations from simplices, points, distances, images and graphs.

use super::cloud::{flange_density, flange_metric, functions, on_metric};
use super::convert::{give, given};
use super::failure::Outcome;
use super::handles::flange_filtration;
use super::notes::flange_notes;
use super::options::{build_settings, flange_options, settings};
use super::parameters::flange_parameters;
use super::result::flange_result;
use super::status::flange_status;
use crate::control::Buffer;
use crate::{Density, Field, Filtration, Functions, Geometry, Graph, Result};

fn function_rips(
    metric: flange_metric,
    points: &[f64],
    width: usize,
    functions: Functions<'_>,
    options: Option<&flange_options>,
) -> Outcome<Filtration> {
    on_metric(metric, points, width, options, |metric, build, call| {
        Filtration::function_rips(metric, functions, build, call)
    })
}

pub(super) fn geometry(geometry: Option<Geometry<'_>>) -> Result<flange_result> {
    let (points, width, shape): (&[f64], _, &[usize]) = match geometry {
        Some(Geometry::Points { coordinates, dimension }) => (coordinates, dimension, &[]),
        Some(Geometry::Image { shape }) => (&[], 0, shape),
        None => (&[], 0, &[]),
    };
    flange_result::default()
        .reals(c"points", Buffer::copied(points)?.into_vec(), width)
        .integers(c"shape", shape.iter().copied())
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
            function_rips(metric, array!(points, points_length), width, functions, options)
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
            function_rips(metric, array!(points, points_length), width, functions, options)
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
            function_rips(metric, array!(points, points_length), width, functions, options)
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
    unsafe { give(out, || on_metric(metric, array!(points, points_length), width, options, Filtration::degree_rips)) }
}

/// The cubical filtration of an image of any dimension: pixels are vertices, and a cell has their greatest value.
/// `values` is in row-major order, and the last side of `shape` is the number of parameters, unless the options say
/// otherwise.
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

/// As `flange_filtration_function_rips`, with a density as the first function. The `count` given ones follow it, and
/// may be none.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_function_rips_density(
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
            function_rips(metric, array!(points, points_length), width, functions, options)
        })
    }
}

/// The filtration of a graph on `vertex_count` vertices, with two `ends` for each edge. Its parameters are the
/// `weight_count` weights of each edge, and then the `count` functions of each vertex; either may be none.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_graph(
    vertex_count: usize,
    ends: *const u32,
    ends_length: usize,
    weights: *const f64,
    weights_length: usize,
    weight_count: usize,
    values: *const f64,
    values_length: usize,
    count: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let graph = Graph::new(vertex_count, array!(ends, ends_length));
            let graph = graph
                .weights(array!(weights, weights_length), weight_count)
                .values(array!(values, values_length), count);
            Ok(Filtration::graph(graph, &build_settings(options), &settings(options))?)
        })
    }
}

/// What may surprise about the data that the filtration was built from. Show them after every build.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_notes(
    filtration: Option<&flange_filtration>,
    out: *mut *mut flange_notes,
) -> flange_status {
    unsafe { give(out, || Ok(get!(filtration).notes().to_vec())) }
}

/// What the vertices stand for. The result has `points`, with a row for each, and the `shape` of an image, whose pixels
/// are numbered with the last side fastest. What the filtration was not built from is empty.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_geometry(
    filtration: Option<&flange_filtration>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe { give(out, || Ok(geometry(get!(filtration).geometry())?)) }
}
