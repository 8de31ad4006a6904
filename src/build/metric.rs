//! Points, given by their coordinates or by their distances.

use crate::error::{Error, Place, Result};

/// Past this, the square of a difference of coordinates could overflow.
const GREATEST_COORDINATE: f64 = 1e140;
/// Some coordinate must reach this, unless all are 0.
const LEAST_SCALE: f64 = 1e-140;
/// Below this, a sum of squares may have lost digits to underflow.
const LEAST_SQUARE: f64 = 1e-280;
/// 2⁶⁰⁰. It takes the differences behind such a sum to where their squares are exact again.
const MAGNIFIED: f64 = f64::from_bits((1023 + 600) << 52);

/// The points of a Rips complex. They may repeat, and the triangle inequality need not hold.
///
/// Distances need be symmetric, and zero from a point to itself, only up to rounding. A note then says so.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Metric<'a> {
    /// Points of a Euclidean space.
    Points {
        /// One point after another.
        coordinates: &'a [f64],
        /// The number of coordinates of a point.
        dimension: usize,
    },
    /// A symmetric matrix with a zero diagonal. Two points at the distance +∞ are never joined.
    Distances {
        /// The whole square, one row after another.
        matrix: &'a [f64],
        /// The number of rows.
        points: usize,
    },
    /// The distances of some pairs, such as the stored entries of a sparse matrix. No other pair is ever joined.
    ///
    /// The pairs may come in any order, and in one direction or in both.
    Edges {
        /// The two points of each pair, counted from 0.
        ends: &'a [u32],
        /// The distance of each pair.
        distances: &'a [f64],
        /// The number of points.
        points: usize,
    },
}

/// The square of the Euclidean distance.
#[inline]
pub(super) fn squared(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (x, y)| sum + (x - y) * (x - y))
}

/// The Euclidean distance of two checked points, however close they are.
#[inline]
pub(crate) fn euclidean(a: &[f64], b: &[f64]) -> f64 {
    let square = squared(a, b);
    if square >= LEAST_SQUARE { square.sqrt() } else { magnified(a, b) }
}

#[cold]
fn magnified(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| (x - y) * MAGNIFIED).fold(0.0, |sum, d| sum + d * d).sqrt() / MAGNIFIED
}

/// Whether two different points with these coordinates may be so close that [`squared`] fails them.
pub(super) fn may_underflow(coordinates: &[f64]) -> bool {
    coordinates.iter().any(|&x| x != 0.0 && (x * f64::EPSILON / 2.0).powi(2) < LEAST_SQUARE)
}

pub(super) fn check_coordinates(coordinates: &[f64], dimension: usize) -> Result<()> {
    if !coordinates.len().is_multiple_of(dimension) {
        let count = coordinates.len();
        return Err(Error::input(format!(
            "{count} coordinates are no whole number of points of dimension {dimension}"
        )));
    }
    let scale = coordinates.iter().fold(0.0, |scale, x| x.abs().max(scale));
    if 0.0 < scale && scale < LEAST_SCALE {
        let cause = format!("all coordinates are within {scale:e} of 0, where distances would round to 0");
        return Err(Error::input(cause).with_hint(format!("scale the points until one reaches {LEAST_SCALE:e}")));
    }
    let Some(at) = coordinates.iter().position(|x| x.is_nan() || x.abs() > GREATEST_COORDINATE) else { return Ok(()) };
    let cause = match coordinates[at] {
        x if x.is_nan() => "a coordinate is not a number".to_owned(),
        x => format!("the coordinate {x:e} is not between -{GREATEST_COORDINATE:e} and {GREATEST_COORDINATE:e}"),
    };
    Err(Error::input(cause).at(Place::Point(at / dimension)))
}
