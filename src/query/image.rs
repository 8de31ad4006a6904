//! Persistence images: weighted points, convolved with a Gaussian density one parameter at a time.
//!
//! For the Hilbert signed measure, that is the convolution of Loiseaux, Scoccola, Carrière, Botnan and Oudot
//! (arXiv 2306.03801).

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
    let resolution = resolve()?;
    stage("computing the persistence image")?;
    let atoms = match kind {
        ImageKind::Hilbert => hilbert_atoms(&resolution)?,
        ImageKind::Bars { power } => {
            check_extent(&resolution, axes)?;
            bar_atoms(&resolution, axes, power)?
        }
    };
    let image = smoothed(&atoms, axes, &deviations)?;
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

/// The even grid over another, running upward, and its diagonals. A step of a diagonal takes the time 1.
pub(super) struct Diagonals {
    /// The user's coordinates on each parameter.
    pub axes: Vec<Buffer<f64>>,
    pub lines: Lines,
    /// The first point of each diagonal, and the number of its points.
    pub spans: Buffer<(usize, usize)>,
    /// From a point to the next on its diagonal.
    pub stride: usize,
    /// Of a step.
    pub length: f64,
    /// Of a cell.
    pub volume: f64,
}

impl Diagonals {
    pub fn over(parameters: &Parameters, grid: &[&[f64]]) -> Result<Self> {
        // A step is 0 on an axis of one coordinate.
        let (n, mut axes, mut steps) = (grid.len(), Vec::new(), Vec::new());
        for (k, axis) in grid.iter().enumerate() {
            let upward = axis.iter().map(|&x| parameters.orient(k, x));
            let (first, last) = (upward.clone().fold(f64::MAX, f64::min), upward.fold(f64::MIN, f64::max));
            if (last - first).is_infinite() {
                return Err(Error::argument(format!("the grid's extent from {first:?} to {last:?} overflows")));
            }
            let step = (last - first) / (axis.len() - 1).max(1) as f64;
            let indices = 0..if step > 0.0 { axis.len() } else { 1 };
            axes.push(Buffer::collect(indices.map(|index| parameters.orient(k, first + index as f64 * step)))?);
            steps.push(step);
        }

        let (shape, moving): (Vec<_>, Vec<_>) =
            (axes.iter().map(|axis| axis.len()).collect(), (0..n).filter(|&k| steps[k] > 0.0).collect());
        let (mut lines, mut spans, mut indices) = (Lines::new(n), Buffer::new(), vec![0; n]);
        let mut meter = Meter::default();
        for point in 0..shape.iter().product() {
            meter.add(4 * n)?;
            unravel(point, &shape, &mut indices);
            if moving.iter().any(|&k| indices[k] == 0) {
                lines.push(&(0..n).map(|k| parameters.orient(k, axes[k][indices[k]])).collect::<Vec<_>>(), &steps)?;
                spans.push((point, moving.iter().map(|&k| shape[k] - indices[k]).min().unwrap_or(0)))?;
            }
        }
        let stride = moving.iter().map(|&k| shape[k + 1..].iter().product::<usize>()).sum();
        let length = steps.iter().fold(0.0, |length: f64, step| length.hypot(*step));
        Ok(Self { axes, lines, spans, stride, length, volume: moving.iter().map(|&k| steps[k]).product() })
    }
}

/// Each point of the even grid that bars pass, as the user's coordinates and then its weight.
fn bar_atoms(resolution: &Resolution, grid: &[&[f64]], power: f64) -> Result<Buffer<f64>> {
    let even = Diagonals::over(resolution.parameters(), grid)?;
    let weights = Mutex::new(Buffer::filled(even.axes.iter().map(|axis| axis.len()).product(), 0.0)?);
    for_each_barcode(resolution, &even.lines, Wanted::All, &|line, bars| {
        let (first, steps) = even.spans[line];
        let own = step_weights(bars, steps, even.length, power)?;
        let mut weights = weights.lock().unwrap_or_else(PoisonError::into_inner);
        own.iter().enumerate().for_each(|(step, &weight)| weights[first + step * even.stride] = weight * even.volume);
        Ok(())
    })?;
    grid_atoms(&even.axes, &weights.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// Each point of a grid whose weight is not 0, as its coordinates and then that weight.
pub(super) fn grid_atoms(axes: &[Buffer<f64>], weights: &[f64]) -> Result<Buffer<f64>> {
    let shape: Vec<_> = axes.iter().map(|axis| axis.len()).collect();
    let (mut atoms, mut indices, mut meter) = (Buffer::new(), vec![0; axes.len()], Meter::default());
    for (point, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
        meter.add(4 * axes.len())?;
        unravel(point, &shape, &mut indices);
        atoms.extend(axes.iter().zip(&indices).map(|(axis, &index)| axis[index]).chain([weight]))?;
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

/// The sum, on a grid that is not empty, of the Gaussians of `atoms`. Each is its coordinates and then its weight.
pub(super) fn smoothed(atoms: &[f64], grid: &[&[f64]], deviations: &[f64]) -> Result<Buffer<f64>> {
    let mut image = Buffer::filled(grid.iter().map(|axis| axis.len()).product(), 0.0)?;
    let atoms = Buffer::collect(atoms.chunks_exact(grid.len() + 1))?;
    convolve(&atoms, 0, grid, deviations, &mut image, &mut Meter::default())?;
    Ok(image)
}

/// Each coordinate of `axis` that the Gaussian around `centre` reaches: its index, and the density there.
pub(super) fn densities(axis: &[f64], centre: f64, deviation: f64) -> impl Iterator<Item = (usize, f64)> {
    let peak = 1.0 / (deviation * TAU.sqrt());
    let distances = axis.iter().map(move |x| (x - centre) / deviation).enumerate();
    distances.filter(|(_, z)| z.abs() < DEVIATIONS).map(move |(index, z)| (index, peak * (-0.5 * z.powi(2)).exp()))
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
    let mut inner = Buffer::filled(image.len() / axis.len(), 0.0)?;
    for group in atoms.chunk_by(|a, b| a[k] == b[k]) {
        meter.add(axis.len() + image.len() / 4)?;
        let mut densities = densities(axis, group[0][k], deviations[k]).peekable();
        if densities.peek().is_some() {
            inner.fill(0.0);
            convolve(group, k + 1, grid, deviations, &mut inner, meter)?;
            for (index, density) in densities {
                let slab = &mut image[index * inner.len()..][..inner.len()];
                slab.iter_mut().zip(inner.iter()).for_each(|(value, inner)| *value += density * inner);
            }
        }
    }
    Ok(())
}
