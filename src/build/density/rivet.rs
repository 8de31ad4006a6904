//! The functions that RIVET has built in, as its program computes them. Each runs downward.

use crate::build::cloud::Cloud;
use crate::build::neighbours::Neighbours;
use crate::control::{Buffer, Meter, stage};
use crate::error::Result;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum RivetFunction {
    /// The points within this radius, as a share of that count over all points.
    BallDensity(Option<f64>),
    /// The sum of exp(−d² / 2σ²) over the distances d, as a share of that sum over all points.
    Gaussian(Option<f64>),
    /// The power mean of the distances, with this exponent.
    Eccentricity(f64),
}

impl RivetFunction {
    pub fn label(self) -> &'static str {
        if let Self::Eccentricity(_) = self { "eccentricity" } else { "density" }
    }

    /// The value of each point.
    pub fn evaluate(self, cloud: &Cloud<'_>) -> Result<Buffer<f64>> {
        stage("evaluating the function")?;
        let or_usual = |scale: Option<f64>| scale.map_or_else(|| usual_scale(cloud), Ok);
        let mut sums = match self {
            Self::BallDensity(radius) => {
                let radius = or_usual(radius)?;
                on_all(cloud, |distances| distances.iter().filter(|&&distance| distance <= radius).count() as f64)?
            }
            Self::Gaussian(sigma) => {
                let sigma = or_usual(sigma)?;
                // With σ = 0 this is the limit, which counts the copies of a point.
                let kernel = |&d: &f64| if d == 0.0 { 1.0 } else { (-0.5 * (d / sigma.min(f64::MAX)).powi(2)).exp() };
                on_all(cloud, |distances| distances.iter().rev().map(kernel).sum())?
            }
            Self::Eccentricity(power) => return on_all(cloud, |distances| power_mean(distances, power)),
        };
        let total: f64 = sums.iter().sum();
        sums.iter_mut().for_each(|sum| *sum /= total);
        Ok(sums)
    }
}

/// For each point, the `value` of all its distances. They ascend, so two points with the same distances tie.
fn on_all(cloud: &Cloud<'_>, value: impl Fn(&[f64]) -> f64 + Sync) -> Result<Buffer<f64>> {
    let mut values = Buffer::filled(cloud.len(), 0.0)?;
    Neighbours::new(cloud, cloud.len())?.each_nearest(cloud.len(), &mut values, 1, |_, distances, row| {
        row[0] = value(distances);
        Ok(())
    })?;
    Ok(values)
}

/// Of `distances` that ascend. They are scaled where their powers overflow or vanish.
fn power_mean(distances: &[f64], power: f64) -> f64 {
    let greatest = distances[distances.len() - 1];
    let mean = |unit: f64| distances.iter().map(|d| (d / unit).powf(power)).sum::<f64>() / distances.len() as f64;
    match mean(1.0) {
        plain if plain.is_normal() => plain.powf(power.recip()),
        _ if greatest == 0.0 || greatest.is_infinite() => greatest,
        _ => mean(greatest).powf(power.recip()) * greatest,
    }
}

/// The entry ⌊(N + 1) / 5⌋, from 0, of the N distances and one 0, sorted.
fn usual_scale(cloud: &Cloud<'_>) -> Result<f64> {
    let (mut distances, mut meter) = (Buffer::filled(1, 0.0)?, Meter::default());
    for i in 0..cloud.len() {
        meter.add(i)?;
        distances.extend((0..i).map(|j| cloud.distance(i, j)))?;
    }
    let place = distances.len() / 5;
    Ok(*distances.select_nth_unstable_by(place, f64::total_cmp).1)
}
