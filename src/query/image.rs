//! Persistence images: weighted points, convolved with a Gaussian density one parameter at a time.

use std::f64::consts::TAU;
use std::sync::{Mutex, PoisonError};

use super::bandwidth::Bandwidth;
use super::grid::{GRID_POINTS, count_finite_points, unravel};
use super::lines::{Bar, LINES, Lines, Wanted, for_each_barcode, sort};
use super::measure::betti_measure;
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, Result};
use crate::graded::{Parameters, show};
use crate::resolve::Resolution;

/// From this many deviations on, a Gaussian is less than 10⁻¹⁷ of its peak, and counts as 0.
const DEVIATIONS: f64 = 9.0;

/// What a persistence image smooths.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ImageKind {
    /// The signed barcode of the kind [`Hilbert`](super::SignedKind::Hilbert). A point at infinity adds nothing.
    Hilbert,
    /// The bars along the diagonals of the even grid that has the same ends and as many coordinates.
    ///
    /// Each point of that grid stands for one step of its diagonal, centred on it. Its weight is the volume of a cell
    /// times the sum, over the bars, of the part of the step that the bar covers times its length to the `power`.
    /// Lengths are Euclidean, and end with the diagonal's last steps.
    Bars {
        /// Finite, and at least 0. With 0, the image is the smoothed Hilbert function.
        power: f64,
    },
}

/// [`Module::persistence_image`](crate::Module::persistence_image). The arguments are checked before the module is
/// resolved.
pub(crate) fn persistence_image(
    parameters: &Parameters,
    resolve: impl FnOnce() -> Result<Resolution>,
    axes: &[&[f64]],
    bandwidth: Bandwidth<'_>,
    kind: ImageKind,
) -> Result<Vec<f64>> {
    let (count, deviations) = (check(parameters, axes, kind)?, bandwidth.deviations(axes)?);
    if count == 0 {
        return Ok(Vec::new());
    }
    let (resolution, mut image) = (resolve()?, Buffer::filled(count, 0.0)?);
    stage("computing the persistence image")?;
    let atoms = match kind {
        ImageKind::Hilbert => hilbert_atoms(&resolution)?,
        ImageKind::Bars { power } => {
            check_extent(&resolution, axes)?;
            bar_atoms(&resolution, axes, power)?
        }
    };
    let atoms = Buffer::collect(atoms.chunks_exact(axes.len() + 1))?;
    convolve(&atoms, 0, axes, &deviations, &mut image, &mut Meter::default())?;
    if image.iter().any(|value| !value.is_finite()) {
        let least = deviations.iter().copied().fold(f64::INFINITY, f64::min);
        let error = Error::argument(format!("the image overflows with the bandwidth {least:?}"));
        return Err(error.with_hint("take a larger bandwidth, a lower power, or a smaller grid"));
    }
    Ok(image.into_vec())
}

/// Checks the grid and the kind, and counts the points of the grid.
fn check(parameters: &Parameters, grid: &[&[f64]], kind: ImageKind) -> Result<usize> {
    match kind {
        ImageKind::Hilbert => count_finite_points(parameters.count(), grid, GRID_POINTS),
        ImageKind::Bars { power } if power.is_finite() && power >= 0.0 => {
            count_finite_points(parameters.count(), grid, LINES)
        }
        ImageKind::Bars { power } => Err(Error::argument(format!("the power {power:?} must be finite and at least 0"))),
    }
}

/// Refuses a grid that is a single point if bars pass it, since nothing of them would be left.
fn check_extent(resolution: &Resolution, grid: &[&[f64]]) -> Result<()> {
    let point: Vec<_> = grid.iter().map(|axis| axis[0]).collect();
    if grid.iter().any(|axis| axis.iter().any(|&x| x != axis[0])) || resolution.dimension(&point, &Options::new())? == 0
    {
        return Ok(());
    }
    let error = Error::argument(format!("the grid is the single point {}, where bars have no length", show(&point)));
    Err(error.with_hint("give an axis with two different coordinates"))
}

/// Each point of the Hilbert signed measure, as the user's coordinates and then its weight.
fn hilbert_atoms(resolution: &Resolution) -> Result<Buffer<f64>> {
    let (axes, mut atoms) = (&resolution.complex().axes, Buffer::new());
    for (grade, weight) in betti_measure(resolution.complex())?.merged()?.iter() {
        atoms.extend(grade.iter().enumerate().map(|(k, &level)| axes.value(k, level)).chain([weight as f64]))?;
    }
    Ok(atoms)
}

/// The even grid over another, running upward.
struct EvenGrid {
    start: Vec<f64>,
    /// 0 on an axis of one coordinate.
    step: Vec<f64>,
    shape: Vec<usize>,
}

impl EvenGrid {
    fn over(parameters: &Parameters, grid: &[&[f64]]) -> Result<Self> {
        let mut even = Self { start: Vec::new(), step: Vec::new(), shape: Vec::new() };
        for (k, axis) in grid.iter().enumerate() {
            let upward = axis.iter().map(|&x| parameters.orient(k, x));
            let (first, last) = (upward.clone().fold(f64::MAX, f64::min), upward.fold(f64::MIN, f64::max));
            if (last - first).is_infinite() {
                return Err(Error::argument(format!("the grid's extent from {first:?} to {last:?} overflows")));
            }
            let step = (last - first) / (axis.len() - 1).max(1) as f64;
            even.start.push(first);
            even.step.push(step);
            even.shape.push(if step > 0.0 { axis.len() } else { 1 });
        }
        Ok(even)
    }

    fn coordinate(&self, k: usize, index: usize) -> f64 {
        self.start[k] + index as f64 * self.step[k]
    }
}

/// Each point of the even grid that bars pass, as the user's coordinates and then its weight.
fn bar_atoms(resolution: &Resolution, grid: &[&[f64]], power: f64) -> Result<Buffer<f64>> {
    let (n, parameters) = (grid.len(), resolution.parameters());
    let even = EvenGrid::over(parameters, grid)?;
    let (moving, count) = ((0..n).filter(|&k| even.step[k] > 0.0).collect::<Vec<_>>(), even.shape.iter().product());
    let (mut lines, mut diagonals, mut indices) = (Lines::new(n), Buffer::new(), vec![0; n]);
    let mut meter = Meter::default();
    for point in 0..count {
        meter.add(4 * n)?;
        unravel(point, &even.shape, &mut indices);
        if moving.iter().any(|&k| indices[k] == 0) {
            lines.push(&(0..n).map(|k| even.coordinate(k, indices[k])).collect::<Vec<_>>(), &even.step)?;
            diagonals.push((point, moving.iter().map(|&k| even.shape[k] - indices[k]).min().unwrap_or(0)))?;
        }
    }

    let stride: usize = moving.iter().map(|&k| even.shape[k + 1..].iter().product::<usize>()).sum();
    let length = even.step.iter().fold(0.0, |length: f64, step| length.hypot(*step));
    let weights = Mutex::new(Buffer::filled(count, 0.0)?);
    for_each_barcode(resolution, &lines, Wanted::All, &|line, bars| {
        let (first, steps) = diagonals[line];
        let own = step_weights(bars, steps, length, power)?;
        let mut weights = weights.lock().unwrap_or_else(PoisonError::into_inner);
        own.iter().enumerate().for_each(|(step, &weight)| weights[first + step * stride] = weight);
        Ok(())
    })?;

    let (volume, mut atoms) = (moving.iter().map(|&k| even.step[k]).product::<f64>(), Buffer::new());
    let weights = weights.into_inner().unwrap_or_else(PoisonError::into_inner);
    for (point, weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
        meter.add(4 * n)?;
        unravel(point, &even.shape, &mut indices);
        atoms.extend((0..n).map(|k| parameters.orient(k, even.coordinate(k, indices[k]))).chain([weight * volume]))?;
    }
    Ok(atoms)
}

/// The weight of each of the `steps` of a diagonal, which have this `length` and are centred on the times 0, 1, ….
fn step_weights(bars: &mut [Bar], steps: usize, length: f64, power: f64) -> Result<Buffer<f64>> {
    // The sums are rounded in the same order, however the bars were found.
    sort(bars);
    let (mut weights, mut meter) = (Buffer::filled(steps, 0.0)?, Meter::default());
    for bar in bars {
        let (start, end) = ((bar.birth + 0.5).max(0.0), (bar.death + 0.5).min(steps as f64));
        if start < end {
            let (weight, covered) = (((end - start) * length).powf(power), start as usize..end.ceil() as usize);
            meter.add(8 + covered.len())?;
            covered.for_each(|step| weights[step] += weight * (end.min(step as f64 + 1.0) - start.max(step as f64)));
        }
    }
    Ok(weights)
}

/// Adds to `image`, which spans the axes of the grid from `k` on, the Gaussians of `atoms` on those axes.
///
/// Neighbouring atoms with the same coordinate `k` share their factor on that axis.
fn convolve(
    atoms: &[&[f64]],
    k: usize,
    grid: &[&[f64]],
    deviations: &[f64],
    image: &mut [f64],
    meter: &mut Meter,
) -> Result<()> {
    let Some(axis) = grid.get(k) else {
        image[0] += atoms.iter().map(|atom| atom[k]).sum::<f64>();
        return Ok(());
    };
    let bandwidth = deviations[k];
    let (mut inner, peak) = (Buffer::filled(image.len() / axis.len(), 0.0)?, 1.0 / (bandwidth * TAU.sqrt()));
    for group in atoms.chunk_by(|a, b| a[k] == b[k]) {
        meter.add(axis.len() + image.len() / 4)?;
        let distance = |x: f64| ((x - group[0][k]) / bandwidth).abs();
        if axis.iter().any(|&x| distance(x) < DEVIATIONS) {
            inner.fill(0.0);
            convolve(group, k + 1, grid, deviations, &mut inner, meter)?;
            for (slab, &x) in image.chunks_exact_mut(inner.len()).zip(*axis).filter(|(_, x)| distance(**x) < DEVIATIONS)
            {
                let density = peak * (-0.5 * distance(x).powi(2)).exp();
                slab.iter_mut().zip(inner.iter()).for_each(|(value, inner)| *value += density * inner);
            }
        }
    }
    Ok(())
}
