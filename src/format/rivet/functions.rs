//! The functions that RIVET has built in, as its manual defines them. Each runs downward.

use crate::build::Metric;
use crate::control::{Buffer, Meter, parallel, stage};
use crate::error::{Error, Result};
use crate::format::number::parse_coordinate;
use crate::format::text::quote;

/// Without a radius or a deviation, so many in a hundred of the distances that are not 0 lie below the one that is taken.
const PERCENTILE: usize = 20;
/// The points that one task evaluates.
const BATCH: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum BuiltIn {
    /// The points within this radius, as a share of that count over all points.
    BallDensity(Option<f64>),
    /// The sum of exp(−d² / 2σ) over the distances d, as a share of that sum over all points.
    Gaussian(Option<f64>),
    /// The power mean of the distances, with this exponent.
    Eccentricity(f64),
}

impl BuiltIn {
    /// Reads `name[number]`, in lower case. With no number, or with 0, RIVET takes its default.
    pub fn named(text: &str) -> Result<Self> {
        let unknown = || {
            Error::input(format!("{} is none of RIVET's functions", quote(text))).with_hint(
                "they are user, balldensity[r], gaussian[s] and eccentricity[p], each number positive or left out",
            )
        };
        let (name, rest) = text.split_once('[').unwrap_or((text, "]"));
        let number = match rest.strip_suffix(']').ok_or_else(unknown)?.trim() {
            "" => 0.0,
            digits => parse_coordinate(digits).ok().filter(|x| x.is_finite() && *x >= 0.0).ok_or_else(unknown)?,
        };
        let number = (number > 0.0).then_some(number);
        match name.trim() {
            "balldensity" => Ok(Self::BallDensity(number)),
            "gaussian" => Ok(Self::Gaussian(number)),
            "eccentricity" => Ok(Self::Eccentricity(number.unwrap_or(1.0))),
            _ => Err(unknown()),
        }
    }

    pub fn label(self) -> &'static str {
        if let Self::Eccentricity(_) = self { "eccentricity" } else { "density" }
    }

    /// The values on the `points` of a checked `metric`.
    pub fn evaluate(self, metric: Metric<'_>, points: usize) -> Result<Buffer<f64>> {
        stage("evaluating the function")?;
        let or_usual = |scale: Option<f64>| scale.map_or_else(|| usual_scale(metric, points), Ok);
        let mut values = match self {
            Self::BallDensity(radius) => {
                let radius = or_usual(radius)?;
                sums(metric, points, |distance| f64::from(distance <= radius))?
            }
            Self::Gaussian(sigma) => {
                let sigma = or_usual(sigma)?;
                sums(metric, points, |distance| (-0.5 * distance * distance / sigma).exp())?
            }
            Self::Eccentricity(power) => sums(metric, points, |distance| distance.powf(power))?,
        };
        let total: f64 = values.iter().sum();
        values.iter_mut().for_each(|sum| match self {
            Self::Eccentricity(power) => *sum = (*sum / points as f64).powf(power.recip()),
            _ => *sum /= total,
        });
        Ok(values)
    }
}

/// For each point, the sum of a `term` for each of its distances, the one to itself included.
fn sums(metric: Metric<'_>, points: usize, term: impl Fn(f64) -> f64 + Sync) -> Result<Buffer<f64>> {
    let mut sums = Buffer::filled(points, 0.0)?;
    let scratch = || Ok((Buffer::filled(points, 0.0)?, Meter::default()));
    let batches = sums.chunks_mut(BATCH).enumerate();
    parallel::map_with(batches, points.saturating_mul(points), scratch, |(terms, meter), (batch, sums)| {
        for (i, sum) in (batch * BATCH..).zip(sums) {
            meter.add(points)?;
            terms.iter_mut().enumerate().for_each(|(j, slot)| *slot = term(metric.distance(i, j)));
            // In one order, so that two points with the same distances tie.
            terms.sort_unstable_by(f64::total_cmp);
            *sum = terms.iter().sum();
        }
        Ok(())
    })?;
    Ok(sums)
}

fn usual_scale(metric: Metric<'_>, points: usize) -> Result<f64> {
    let (mut distances, mut meter) = (Buffer::new(), Meter::default());
    for i in 0..points {
        meter.add(i)?;
        distances.extend((0..i).map(|j| metric.distance(i, j)).filter(|&d| d > 0.0 && d.is_finite()))?;
    }
    if distances.is_empty() {
        return Ok(1.0);
    }
    let place = distances.len() * PERCENTILE / 100;
    Ok(*distances.select_nth_unstable_by(place, f64::total_cmp).1)
}
