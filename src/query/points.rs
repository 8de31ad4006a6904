//! Places the user's points on the axes of a presentation.
//!
//! A coordinate becomes the last rank at or below it, which keeps both `birth ≤ z` and `z < death` as they are.
//! +∞ stands for the limit, and so becomes the last rank below the top.

use crate::control::{Buffer, Meter};
use crate::error::{Error, Result};
use crate::graded::{Axes, Grades, Parameters, show};

/// The rank that stands for the user's coordinate `x` on axis `k`.
pub(super) fn floor(axes: &Axes, k: usize, x: f64) -> u32 {
    let x = axes.parameters.orient(k, x);
    let finite = &axes.axis(k)[1..axes.top(k) as usize];
    finite.partition_point(|&value| value <= x) as u32
}

/// The ranks of `points`, which have been checked.
pub(super) fn locate<'a>(axes: &Axes, points: impl ExactSizeIterator<Item = &'a [f64]>) -> Result<Grades> {
    let mut ranks = Buffer::with_capacity(points.len() * axes.n())?;
    let mut meter = Meter::default();
    for point in points {
        meter.add(4 * point.len())?;
        ranks.extend(point.iter().enumerate().map(|(k, &x)| floor(axes, k, x)))?;
    }
    Ok(Grades { n: axes.n(), ranks })
}

/// Checks that `from` and `to` are points, and that there is a map from one to the other.
pub(super) fn check_pair(parameters: &Parameters, from: &[f64], to: &[f64]) -> Result<()> {
    parameters.check_point(from, "from")?;
    parameters.check_point(to, "to")?;
    let Some(k) = (0..from.len()).find(|&k| parameters.orient(k, from[k]) > parameters.orient(k, to[k])) else {
        return Ok(());
    };
    let error = Error::argument(format!("there is no map: {} is not at or below {}", show(from), show(to)));
    Err(if parameters.is_reversed(k) {
        error.with_hint("on a reversed parameter, larger values come first")
    } else {
        error
    })
}
