//! Functions that are estimated from the points: nearest neighbours, the distance to a measure (Chazal, Cohen-Steiner
//! and Mérigot, *Geometric Inference for Probability Measures*), a Gaussian kernel, and those of [`rivet`].

mod rivet;

use std::fmt;
use std::str::FromStr;
use std::sync::atomic::{AtomicU64, Ordering};

pub(crate) use rivet::RivetFunction;

use super::cloud::{Cloud, Kind};
use super::neighbours::{Neighbours, sample_counts, typical};
use super::size::{KERNEL_PAIRS, check_kernel};
use crate::control::stage;
use crate::error::{Error, Place, Result};

/// Kernel values are summed as multiples of 1 / `UNITS`, so that the order of the points does not matter.
const UNITS: f64 = (1u128 << 64) as f64;
/// Past this many deviations, the kernel is less than one unit.
pub(super) const REACH: f64 = 9.5;

/// A function that is low where the points are dense. It parses from, and prints as, `knn:K`, `dtm:K` or `gauss:H`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Density {
    /// The mean distance to the K nearest other points.
    Knn(usize),
    /// Minus the mean of exp(−d² / 2H²) over the distances d to all points, the point itself included.
    Gauss(f64),
    /// The root of the mean square of the distances to the K nearest other points.
    Dtm(usize),
}

impl Density {
    fn check(self) -> Result<Self> {
        match self {
            Self::Knn(0) | Self::Dtm(0) => {
                Err(Error::argument(format!("the density {self} needs at least one neighbour")))
            }
            Self::Gauss(deviation) if !(deviation > 0.0 && deviation.is_finite()) => {
                Err(Error::argument(format!("the density {self} needs a positive, finite deviation")))
            }
            _ => Ok(self),
        }
    }

    /// Writes the value of each point at the start of its row of `width` numbers in `out`.
    pub(super) fn evaluate(self, cloud: &Cloud<'_>, out: &mut [f64], width: usize) -> Result<()> {
        stage("estimating the density")?;
        let (k, mean): (_, fn(&[f64]) -> f64) = match self.check()? {
            _ if cloud.len() == 0 => return Ok(()),
            Self::Gauss(deviation) => return gauss(deviation, cloud, out, width),
            Self::Knn(k) => (k, mean),
            Self::Dtm(k) => (k, root_mean_square),
        };
        self.check_neighbours(k, cloud)?;
        Neighbours::new(cloud, k)?.each_nearest(k + 1, out, width, |_, distances, row| {
            row[0] = mean(&distances[1..]);
            Ok(())
        })
    }

    /// Refuses a cloud in which some point has fewer than `k` others.
    fn check_neighbours(self, k: usize, cloud: &Cloud<'_>) -> Result<()> {
        let needs = format!("the density {self} needs {k} other points");
        if k >= cloud.len() {
            return Err(Error::argument(format!("{needs}, but a point has {}", cloud.len() - 1)));
        }
        let Kind::Listed(listed) = &cloud.kind else { return Ok(()) };
        let Some(point) = (0..cloud.len()).find(|&point| listed.of(point).len() < k) else { return Ok(()) };
        let error = Error::argument(format!("{needs}, but this one has edges to {}", listed.of(point).len()));
        Err(error.with_hint("take fewer neighbours, or list more edges").at(Place::Point(point)))
    }
}

/// Of `distances` that ascend.
fn mean(distances: &[f64]) -> f64 {
    let (count, greatest) = (distances.len() as f64, distances[distances.len() - 1]);
    match distances.iter().sum::<f64>() {
        f64::INFINITY => distances.iter().map(|distance| distance / count).sum::<f64>().min(greatest),
        sum => sum / count,
    }
}

/// Of `distances` that ascend. They are scaled where their squares would overflow or vanish.
fn root_mean_square(distances: &[f64]) -> f64 {
    let greatest = distances[distances.len() - 1];
    if greatest == 0.0 || greatest.is_infinite() {
        return greatest;
    }
    let unit = if (1e-140..1e140).contains(&greatest) { 1.0 } else { greatest };
    (distances.iter().map(|distance| (distance / unit).powi(2)).sum::<f64>() / distances.len() as f64).sqrt() * unit
}

fn gauss(deviation: f64, cloud: &Cloud<'_>, out: &mut [f64], width: usize) -> Result<()> {
    let (points, radius) = (cloud.len(), REACH * deviation);
    let expected = typical(&sample_counts(cloud, radius)?);
    check_kernel(points, points as f64 * expected as f64)?;
    // The estimate may have missed a small, dense cluster.
    let (neighbours, pairs) = (Neighbours::new(cloud, expected)?, AtomicU64::new(0));
    neighbours.each(out, width, &|point, _, meter, row| {
        let (mut sum, mut count) = (0u128, 0);
        neighbours.within((point, radius), 0, meter, |other, distance| {
            sum += ((-0.5 * (distance / deviation).powi(2)).exp() * UNITS) as u128;
            count += u64::from(other != point);
            Ok(())
        })?;
        row[0] = -(sum as f64 / UNITS) / points as f64;
        check_kernel(points, (pairs.fetch_add(count, Ordering::Relaxed) + count).min(KERNEL_PAIRS + 1) as f64)
    })
}

impl fmt::Display for Density {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Knn(k) => write!(out, "knn:{k}"),
            Self::Gauss(deviation) => write!(out, "gauss:{deviation}"),
            Self::Dtm(k) => write!(out, "dtm:{k}"),
        }
    }
}

impl FromStr for Density {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parsed = match text.split_once(':') {
            Some(("knn", k)) => k.parse().ok().map(Self::Knn),
            Some(("dtm", k)) => k.parse().ok().map(Self::Dtm),
            Some(("gauss", deviation)) => deviation.parse().ok().map(Self::Gauss),
            _ => None,
        };
        let unknown = || {
            let shown: String = text.chars().take(40).collect();
            Error::argument(format!("{shown:?} is not a density"))
                .with_hint("a density is knn:K or dtm:K for K neighbours, or gauss:H for the deviation H")
        };
        parsed.ok_or_else(unknown)?.check()
    }
}
