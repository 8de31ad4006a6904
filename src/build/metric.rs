//! Points, given by their coordinates or by their distances.

use crate::control::Meter;
use crate::error::{Error, IndexKind, Place, Result};
use crate::limits;

/// Past this, the square of a difference of coordinates could overflow.
const GREATEST_COORDINATE: f64 = 1e140;
/// If no coordinate reaches this, such squares could vanish.
const LEAST_SCALE: f64 = 1e-140;

/// The points of a Rips complex. They may repeat, and the triangle inequality need not hold.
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
}

impl Metric<'_> {
    /// Checks the numbers, and returns how many points there are.
    pub(crate) fn check(&self) -> Result<usize> {
        match *self {
            Self::Points { coordinates, dimension } => check_coordinates(coordinates, dimension)?,
            Self::Distances { matrix, points } => check_distances(matrix, points)?,
        }
        limits::check(self.len(), limits::CELLS, "points")?;
        Ok(self.len())
    }

    pub(super) fn len(&self) -> usize {
        match *self {
            Self::Points { coordinates, dimension } => coordinates.len().checked_div(dimension).unwrap_or(0),
            Self::Distances { points, .. } => points,
        }
    }

    /// Never −0, and the same in both directions.
    #[inline]
    pub(crate) fn distance(&self, i: usize, j: usize) -> f64 {
        match *self {
            Self::Points { coordinates, dimension } => {
                squared(&coordinates[i * dimension..][..dimension], &coordinates[j * dimension..][..dimension]).sqrt()
            }
            Self::Distances { matrix, points } => matrix[i * points + j] + 0.0,
        }
    }

    /// About how much work one distance is.
    pub(super) fn work(&self) -> usize {
        match *self {
            Self::Points { dimension, .. } => dimension,
            Self::Distances { .. } => 1,
        }
    }
}

/// The square of the Euclidean distance.
#[inline]
pub(super) fn squared(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (x, y)| sum + (x - y) * (x - y))
}

fn check_coordinates(coordinates: &[f64], dimension: usize) -> Result<()> {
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

fn check_distances(matrix: &[f64], points: usize) -> Result<()> {
    if points.checked_mul(points) != Some(matrix.len()) {
        let count = matrix.len();
        return Err(Error::input(format!(
            "{points} points need {points} × {points} distances, but {count} were given"
        )));
    }
    let mut meter = Meter::default();
    for i in 0..points {
        meter.add(points)?;
        for (j, &own) in matrix[i * points..][..points].iter().enumerate() {
            let fault = if own.is_nan() {
                " is not a number".to_owned()
            } else if own < 0.0 {
                format!(" is negative: {own}")
            } else if i == j && own != 0.0 {
                format!(", which is the point itself, is {own} and not 0")
            } else if j < i && own != matrix[j * points + i] {
                format!(" is {own}, but the distance back is {}: the matrix is not symmetric", matrix[j * points + i])
            } else {
                continue;
            };
            return Err(Error::input("the distance to point ")
                .index(IndexKind::Item, j)
                .then(fault)
                .at(Place::Point(i)));
        }
    }
    Ok(())
}
