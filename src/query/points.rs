//! Places the user's points on the axes of a module.
//!
//! A coordinate becomes the last level at or below it, which keeps both `birth ≤ z` and `z < death` as they are.
//! +∞ stands for the limit, and so becomes the last level below the top.

use crate::control::{Buffer, parallel};
use crate::error::{Error, IndexKind, Result};
use crate::graded::{Axes, Grades, Parameters, show};

/// The points that one task places.
const TASK_POINTS: usize = 1 << 13;

/// The level that stands for the user's coordinate `x` on axis `k`.
pub(super) fn floor(axes: &Axes, k: usize, x: f64) -> u32 {
    let x = axes.parameters.orient(k, x);
    let finite = &axes.axis(k)[1..axes.top(k) as usize];
    finite.partition_point(|&value| value <= x) as u32
}

/// The levels of the checked points that begin at every `stride`th of the `coordinates`.
pub(super) fn locate(axes: &Axes, coordinates: &[f64], stride: usize) -> Result<Grades> {
    let n = axes.n();
    let mut levels = Buffer::filled(coordinates.len().div_ceil(stride) * n, 0)?;
    let tasks = levels.chunks_mut(TASK_POINTS * n).zip(coordinates.chunks(TASK_POINTS * stride));
    parallel::map(tasks, 4 * coordinates.len(), |(levels, coordinates)| {
        for (levels, point) in levels.chunks_exact_mut(n).zip(coordinates.chunks(stride)) {
            levels.iter_mut().enumerate().for_each(|(k, level)| *level = floor(axes, k, point[k]));
        }
        Ok(())
    })?;
    Ok(Grades::from_levels(n, levels))
}

/// Checks that `from` and `to` are points, and that there is a map from one to the other.
pub(crate) fn check_pair(parameters: &Parameters, from: &[f64], to: &[f64]) -> Result<()> {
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

/// Says that `error` is about the query or line of this `index`.
pub(super) fn in_item(error: Error, item: &str, index: usize) -> Error {
    let named = Error::argument(format!("{item} ")).index(IndexKind::Item, index).then(format!(": {}", error.cause()));
    error.hint().into_iter().fold(named, Error::with_hint)
}
