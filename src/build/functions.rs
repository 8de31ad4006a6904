//! The functions on the points of a function-Rips complex: given, or estimated from the points.

use std::fmt;
use std::str::FromStr;

use super::metric::Metric;
use super::neighbours::{Neighbours, sample_counts, typical};
use crate::control::{Buffer, Meter, parallel, stage};
use crate::error::{Error, Place, Result};

/// Kernel values are summed as multiples of 1 / `UNITS`, so that the order of the points does not matter.
const UNITS: f64 = (1u128 << 64) as f64;
/// Past this many deviations, the kernel is less than one unit.
const REACH: f64 = 9.5;
/// The points that one task evaluates.
const BATCH: usize = 64;

/// The functions of a function-Rips complex. A point enters at its values, and with a value +∞ never.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Functions<'a> {
    /// Given values.
    Values {
        /// The values of one point after those of another.
        values: &'a [f64],
        /// The number of functions.
        count: usize,
    },
    /// One function, which is low where the points are dense.
    Density(Density),
}

/// A function that is low where the points are dense. It parses from, and prints as, `knn:K` or `gauss:H`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Density {
    /// The mean distance to the K nearest other points.
    Knn(usize),
    /// Minus the mean of exp(−d² / 2H²) over the distances d to all points, the point itself included.
    Gauss(f64),
}

impl Functions<'_> {
    pub(super) fn count(&self) -> usize {
        match *self {
            Self::Values { count, .. } => count,
            Self::Density(_) => 1,
        }
    }

    /// The values on the points of a checked `metric`, one point after another. None is NaN.
    pub(super) fn evaluate(&self, metric: Metric<'_>) -> Result<Buffer<f64>> {
        let (values, count) = match *self {
            Self::Values { values, count } => (values, count),
            Self::Density(density) => return density.evaluate(metric),
        };
        if count == 0 {
            return Err(Error::argument("a function-Rips complex needs at least one function"));
        }
        let (points, found) = (metric.len(), values.len());
        if points.checked_mul(count) != Some(found) {
            return Err(Error::input(format!(
                "{points} points need {points} × {count} values, but {found} were given"
            )));
        }
        match values.iter().position(|x| x.is_nan()) {
            Some(at) => Err(Error::input("a value of this point is not a number").at(Place::Point(at / count))),
            None => Buffer::copied(values),
        }
    }
}

impl Density {
    fn check(self) -> Result<Self> {
        match self {
            Self::Knn(0) => Err(Error::argument("the density knn:0 needs at least one neighbour")),
            Self::Gauss(deviation) if !(deviation > 0.0 && deviation.is_finite()) => {
                Err(Error::argument(format!("the density {self} needs a positive, finite deviation")))
            }
            _ => Ok(self),
        }
    }

    fn evaluate(self, metric: Metric<'_>) -> Result<Buffer<f64>> {
        stage("estimating the density")?;
        let points = metric.len();
        match self.check()? {
            _ if points == 0 => Ok(Buffer::new()),
            Self::Knn(k) if k >= points => {
                let others = points - 1;
                Err(Error::argument(format!("the density {self} needs {k} other points, but a point has {others}")))
            }
            Self::Knn(k) => {
                let neighbours = Neighbours::new(metric, k)?;
                on_all(points, |point, distances, meter| {
                    neighbours.nearest(point, k + 1, distances, meter)?;
                    Ok(distances.iter().sum::<f64>() / k as f64)
                })
            }
            Self::Gauss(deviation) => {
                let radius = REACH * deviation;
                let neighbours = Neighbours::new(metric, typical(&sample_counts(metric, radius)?))?;
                on_all(points, |point, _, meter| {
                    let mut sum = 0u128;
                    neighbours.within((point, radius), 0, meter, |_, distance| {
                        sum += ((-0.5 * (distance / deviation).powi(2)).exp() * UNITS) as u128;
                        Ok(())
                    })?;
                    Ok(-(sum as f64 / UNITS) / points as f64)
                })
            }
        }
    }
}

/// The `value` of each point. It may use the buffer as it likes.
fn on_all(
    points: usize,
    value: impl Fn(usize, &mut Buffer<f64>, &mut Meter) -> Result<f64> + Sync,
) -> Result<Buffer<f64>> {
    let mut values = Buffer::filled(points, 0.0)?;
    let scratch = || Ok((Buffer::new(), Meter::default()));
    let batches = values.chunks_mut(BATCH).enumerate();
    parallel::map_with(batches, points.saturating_mul(points), scratch, |(buffer, meter), (batch, values)| {
        (batch * BATCH..).zip(values).try_for_each(|(point, slot)| value(point, buffer, meter).map(|x| *slot = x))
    })?;
    Ok(values)
}

impl fmt::Display for Density {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Knn(k) => write!(out, "knn:{k}"),
            Self::Gauss(deviation) => write!(out, "gauss:{deviation}"),
        }
    }
}

impl FromStr for Density {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parsed = match text.split_once(':') {
            Some(("knn", k)) => k.parse().ok().map(Self::Knn),
            Some(("gauss", deviation)) => deviation.parse().ok().map(Self::Gauss),
            _ => None,
        };
        let unknown = || {
            let shown: String = text.chars().take(40).collect();
            Error::argument(format!("{shown:?} is not a density"))
                .with_hint("a density is knn:K for K neighbours, or gauss:H for the deviation H")
        };
        parsed.ok_or_else(unknown)?.check()
    }
}
