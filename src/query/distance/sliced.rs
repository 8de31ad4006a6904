//! The sliced Wasserstein distance of Hilbert signed measures (Loiseaux, Scoccola, Carrière, Botnan and Oudot, *Stable
//! Vectorization of Multiparameter Persistent Homology using Signed Barcodes as Measures*).
//!
//! On a line, the 1-Wasserstein distance is the integral of the difference of the distribution functions. So each
//! measure is sorted once for a direction, and a pair takes one merge.

use std::f64::consts::{PI, TAU};

use crate::Resolution;
use crate::control::{Buffer, Meter, Options, parallel, stage};
use crate::error::{Error, IndexKind, Result, Setting};
use crate::query::{SignedBarcode, SignedKind};

/// The pairs of one task.
const TASK: usize = 64;

/// The distance of each of the `pairs`.
pub(super) fn distances(
    modules: &[Resolution],
    pairs: &[[usize; 2]],
    scale: &[f64],
    directions: usize,
    options: &Options,
) -> Result<Buffer<f64>> {
    let size: usize = modules.iter().flat_map(Resolution::betti_numbers).sum();
    let measures =
        parallel::map(modules.iter(), 16 * size, |module| module.signed_barcode(SignedKind::Hilbert, options))?;
    check(&measures, scale)?;
    stage("comparing projections")?;
    let (directions, mut sums) = (if scale.len() == 1 { 1 } else { directions }, Buffer::filled(pairs.len(), 0.0)?);
    for index in 0..directions {
        let along: Vec<_> = direction(scale.len(), index, directions).iter().zip(scale).map(|(x, s)| x / s).collect();
        let projected = parallel::map(measures.iter(), 16 * size, |measure| project(measure, &along))?;
        let work = pairs.len().saturating_mul(1 + 2 * size / modules.len());
        parallel::map(sums.chunks_mut(TASK).zip(pairs.chunks(TASK)), work, |(sums, pairs)| {
            let mut meter = Meter::default();
            sums.iter_mut().zip(pairs).try_for_each(|(sum, &[a, b])| {
                *sum += transport(&projected[a], &projected[b]) / directions as f64;
                meter.add(1 + projected[a].len() + projected[b].len())
            })
        })?;
    }
    Ok(sums)
}

fn check(measures: &[SignedBarcode], scale: &[f64]) -> Result<()> {
    let mass = |measure: &SignedBarcode| measure.multiplicities.iter().sum::<i64>();
    let first = mass(&measures[0]);
    for (index, measure) in measures.iter().enumerate() {
        let refuse = |cause: &str| Error::argument("module ").index(IndexKind::Item, index).then(cause);
        if mass(measure) != first {
            let cause = format!(
                " has a signed measure of mass {}, but the first has {first}: that many classes never die",
                mass(measure)
            );
            return Err(refuse(&cause).with_hint("cut the modules off at one grade").with_setting(Setting::Until));
        }
        let is_far = |(x, s): (&f64, &f64)| !(x * (4.0 * scale.len() as f64 / s)).is_finite();
        if measure.births.iter().zip(scale.iter().cycle()).any(is_far) {
            let cause = " has a grade that is infinite, or too large for the scale, so its measure has no projections";
            return Err(refuse(cause).with_hint("use the matching distance, or finite grades"));
        }
    }
    Ok(())
}

/// A unit vector. From three parameters on, it is a point of a Kronecker sequence, taken to the sphere by Box and
/// Muller's map.
fn direction(n: usize, index: usize, count: usize) -> Vec<f64> {
    const PRIMES: [u8; crate::limits::PARAMETERS] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
    if n <= 2 {
        let (sine, cosine) = (PI * index as f64 / count as f64).sin_cos();
        return [cosine, sine][..n].to_vec();
    }
    let uniform = |k: usize| ((index + 1) as f64 * f64::from(PRIMES[k]).sqrt()).fract();
    let normal = |k: usize| {
        let (sine, cosine) = (TAU * uniform(k | 1)).sin_cos();
        (-2.0 * uniform(k & !1).ln()).sqrt() * [cosine, sine][k % 2]
    };
    let length = (0..n).map(|k| normal(k).powi(2)).sum::<f64>().sqrt();
    (0..n).map(|k| normal(k) / length).collect()
}

/// The places and the weights, ascending.
fn project(measure: &SignedBarcode, along: &[f64]) -> Result<Buffer<(f64, i64)>> {
    let places =
        measure.births.chunks_exact(along.len()).map(|grade| grade.iter().zip(along).map(|(x, y)| x * y).sum());
    let mut points = Buffer::<(f64, i64)>::collect(places.zip(measure.multiplicities.iter().copied()))?;
    points.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    Ok(points)
}

/// The 1-Wasserstein distance of two signed measures of equal mass.
fn transport(first: &[(f64, i64)], second: &[(f64, i64)]) -> f64 {
    let (mut i, mut j, mut last, mut surplus, mut sum) = (0, 0, 0.0, 0_i64, 0.0);
    while i < first.len() || j < second.len() {
        let [a, b] = [first.get(i), second.get(j)].map(|point| point.copied().unwrap_or((f64::INFINITY, 0)));
        let is_first = a.0 <= b.0;
        let (place, weight) = if is_first { a } else { (b.0, -b.1) };
        sum += surplus.abs() as f64 * (place - last);
        (i, j, last, surplus) = (i + usize::from(is_first), j + usize::from(!is_first), place, surplus + weight);
    }
    sum
}
