//! Refuses a complex that would be too large: by an estimate before any of it is built, and by counts on the way.

use super::options::BuildOptions;
use crate::error::{Error, ErrorKind, Result, Setting};

/// The edges of a Rips complex before it is collapsed, and the cells of a cubical complex.
pub const BUILD_CELLS: usize = 100_000_000;
/// The simplices that the collapse of a Rips complex may have to visit: those of the dimensions from 1 to the maximal
/// degree, and in degree-Rips each once for every number of neighbours.
pub const BUILD_VISITS: usize = 4_000_000_000;
/// The pairs of points, in both directions, that are near enough to count in the density `gauss`.
pub const KERNEL_PAIRS: u64 = 10_000_000_000;

/// Refuses a Gaussian density on `points` of which so many `pairs` are within reach.
pub(super) fn check_kernel(points: usize, pairs: f64) -> Result<()> {
    if pairs <= KERNEL_PAIRS as f64 {
        return Ok(());
    }
    let error = refusal(&format!("the Gaussian density of {points} points"), pairs, "pairs to sum", KERNEL_PAIRS);
    Err(error.with_hint("lower the deviation, or take the density knn or dtm"))
}

/// Refuses a Rips complex on `points` that is swept `sweeps` times. All points, or a sample, have these neighbour `counts`.
pub(super) fn check_rips(points: usize, counts: &[usize], sweeps: usize, build: &BuildOptions) -> Result<()> {
    // A point with c neighbours is in at most (c choose d) simplices of dimension d, and each of those has d + 1 points.
    let simplices = |top: usize| {
        let around = |&count: &usize| {
            let binomials = (1..=top.min(count)).scan(1.0, |binomial, d| {
                *binomial *= (count + 1 - d) as f64 / d as f64;
                Some(*binomial / (d + 1) as f64)
            });
            binomials.sum::<f64>()
        };
        counts.iter().map(around).sum::<f64>() * points as f64 / counts.len().max(1) as f64
    };
    check_edges(points, simplices(1))?;
    let visits = simplices(build.max_degree.max(1)) * sweeps as f64;
    if visits <= BUILD_VISITS as f64 {
        return Ok(());
    }
    let error = refusal(&format!("the Rips complex of {points} points"), visits, "simplices to visit", BUILD_VISITS);
    if build.max_degree <= 1 {
        return Err(error.with_hint(SHORTER).with_setting(Setting::MaxRadius));
    }
    Err(error
        .with_hint("lower the maximal radius or the maximal degree, or take fewer points")
        .with_setting(Setting::MaxRadius)
        .with_setting(Setting::MaxDegree))
}

const SHORTER: &str = "lower the maximal radius, or take fewer points";

/// Refuses a Rips complex on `points` with so many `edges`.
pub(super) fn check_edges(points: usize, edges: f64) -> Result<()> {
    if edges <= BUILD_CELLS as f64 {
        return Ok(());
    }
    let error = refusal(&format!("the Rips complex of {points} points"), edges, "edges", BUILD_CELLS);
    Err(error.with_hint(SHORTER).with_setting(Setting::MaxRadius))
}

/// The numbers of cubes up to the degree `top` in an image with these `sides`, none of which is 0.
pub(super) fn cubes_by_degree(sides: &[usize], top: usize) -> Vec<f64> {
    // Along one side there are as many vertices as pixels, and one edge fewer.
    let mut by_degree = vec![0.0; sides.len().min(top) + 1];
    by_degree[0] = 1.0;
    for &side in sides {
        for degree in (0..by_degree.len()).rev() {
            let lower = degree.checked_sub(1).map_or(0.0, |lower| by_degree[lower]);
            by_degree[degree] = by_degree[degree] * side as f64 + lower * (side - 1) as f64;
        }
    }
    by_degree
}

/// Refuses the cubical complex of an image with these `sides`, none of which is 0.
pub(super) fn check_cubical(sides: &[usize], build: &BuildOptions) -> Result<()> {
    let by_degree = cubes_by_degree(sides, build.max_degree + 1);
    let cells = by_degree.iter().sum::<f64>();
    if cells <= BUILD_CELLS as f64 {
        return Ok(());
    }
    let error = refusal(&format!("the cubical complex of {} pixels", by_degree[0]), cells, "cells", BUILD_CELLS);
    Err(match build.max_degree {
        0 => error.with_hint("take a smaller image"),
        _ => error.with_hint("lower the maximal degree, or take a smaller image").with_setting(Setting::MaxDegree),
    })
}

/// Refuses an image of so many `pixels` if too many `cells` are left once those of equal grade have cancelled.
pub(super) fn check_critical(pixels: usize, cells: usize) -> Result<()> {
    if cells <= BUILD_CELLS {
        return Ok(());
    }
    let complex = format!("the cubical complex of {pixels} pixels");
    let error = refusal(&complex, cells as f64, "cells or more that do not cancel", BUILD_CELLS);
    Err(error.with_hint("smooth the image, or take a smaller one"))
}

fn refusal(complex: &str, estimate: f64, what: &str, limit: impl std::fmt::LowerExp) -> Error {
    let estimate = estimate.min(f64::MAX);
    Error::new(ErrorKind::Limit, format!("{complex} has about {estimate:.2e} {what}, past the limit of {limit:e}"))
}
