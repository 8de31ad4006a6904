//! Points, and the functions on them, as the builders take them.

use super::failure::Outcome;
use super::options::{build_settings, flange_options, settings};
use crate::control::Buffer;
use crate::{BuildOptions, Density, Error, Filtration, Functions, Metric, Options, Place, Result};

/// What `points` holds: one of `FLANGE_METRIC_*`.
pub type flange_metric = i32;
/// The `width` coordinates of each point. Distances are Euclidean.
pub const FLANGE_METRIC_POINTS: flange_metric = 0;
/// The distances from each point to all, so `width` is the number of points. +infinity stands for no edge.
pub const FLANGE_METRIC_DISTANCES: flange_metric = 1;
/// Three numbers for each edge: the indices of its ends, and their distance. `width` is the number of points. A pair
/// that is not listed is never joined.
pub const FLANGE_METRIC_EDGES: flange_metric = 2;

/// An estimate of how sparse the points are around each, with one number as its `scale`: one of `FLANGE_DENSITY_*`.
pub type flange_density = i32;
/// None. The scale is ignored.
pub const FLANGE_DENSITY_NONE: flange_density = 0;
/// The mean distance to that many nearest other points.
pub const FLANGE_DENSITY_KNN: flange_density = 1;
/// Minus a Gaussian estimate of the density, with that bandwidth.
pub const FLANGE_DENSITY_GAUSS: flange_density = 2;
/// The root of the mean square of the distances to that many nearest other points.
pub const FLANGE_DENSITY_DTM: flange_density = 3;

pub(super) fn whole(x: f64) -> Option<u32> {
    Some(x as u32).filter(|&whole| f64::from(whole) == x)
}

/// What `builder` makes of the points.
pub(super) fn on_metric(
    metric: flange_metric,
    rows: &[f64],
    width: usize,
    options: Option<&flange_options>,
    builder: impl FnOnce(Metric<'_>, &BuildOptions, &Options) -> Result<Filtration>,
) -> Outcome<Filtration> {
    let (asked, options) = (build_settings(options), settings(options));
    let build = |metric: Metric<'_>| builder(metric, &asked, &options);
    Ok(options.run(|| match metric {
        FLANGE_METRIC_POINTS => build(Metric::Points { coordinates: rows, dimension: width }),
        FLANGE_METRIC_DISTANCES => build(Metric::Distances { matrix: rows, points: width }),
        FLANGE_METRIC_EDGES => {
            let (ends, distances) = edges(rows)?;
            build(Metric::Edges { ends: &ends, distances: &distances, points: width })
        }
        _ => Err(Error::argument(format!("{metric} is not a metric"))),
    })?)
}

fn edges(rows: &[f64]) -> Result<(Buffer<u32>, Buffer<f64>)> {
    let (edges, rest) = rows.as_chunks::<3>();
    if !rest.is_empty() {
        return Err(Error::input(format!("an edge has 3 numbers, but there are {}", rows.len())));
    }
    let mut ends = Buffer::new();
    for (k, edge) in edges.iter().enumerate() {
        for &end in &edge[..2] {
            let refusal = || Error::input(format!("{end} is no index of a point")).at(Place::Edge(k));
            ends.push(whole(end).ok_or_else(refusal)?)?;
        }
    }
    Ok((ends, Buffer::collect(edges.iter().map(|edge| edge[2]))?))
}

/// The density, if there is one, and then `count` given functions.
pub(super) fn functions(density: flange_density, scale: f64, values: &[f64], count: usize) -> Outcome<Functions<'_>> {
    let refusal = || Error::argument(format!("{scale} is no number of neighbours"));
    let neighbours = || whole(scale).map(|k| k as usize).ok_or_else(refusal);
    let density = match density {
        FLANGE_DENSITY_NONE => return Ok(Functions::Values { values, count }),
        FLANGE_DENSITY_KNN => Density::Knn(neighbours()?),
        FLANGE_DENSITY_GAUSS => Density::Gauss(scale),
        FLANGE_DENSITY_DTM => Density::Dtm(neighbours()?),
        _ => return Err(Error::argument(format!("{density} is not a density")).into()),
    };
    Ok(if count == 0 && values.is_empty() {
        Functions::Density(density)
    } else {
        Functions::Both { density, values, count }
    })
}
