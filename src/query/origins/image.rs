//! Persistence images. Their derivatives are dense, so the weights of a gradient are carried back through the Gaussians.

use std::sync::Arc;

use super::levels::Levels;
use super::lines::{End, Spread, exact_ends};
use super::traced::{Formula, Traced};
use crate::control::{Buffer, Meter, parallel};
use crate::error::Result;
use crate::query::image::{Diagonals, densities, grid_atoms, smoothed};
use crate::query::lines::Line;
use crate::query::measure::betti_measure;
use crate::query::{self, Bandwidth, ImageKind};

/// What an image was computed with.
#[derive(Debug)]
pub(super) struct Image {
    axes: Vec<Buffer<f64>>,
    deviations: Vec<f64>,
    kind: ImageKind,
}

pub(super) fn persistence_image(
    levels: &Arc<Levels>,
    axes: &[&[f64]],
    bandwidth: Bandwidth<'_>,
    kind: ImageKind,
) -> Result<Traced> {
    let values =
        query::persistence_image(levels.plain.parameters(), || Ok(levels.plain.clone()), axes, bandwidth, kind)?;
    let deviations = bandwidth.deviations(axes)?;
    let axes = axes.iter().map(|axis| Buffer::copied(axis)).collect::<Result<_>>()?;
    Ok(Traced::new(levels, values, Formula::Image(Image { axes, deviations, kind })))
}

impl Image {
    /// Adds to `by_row` the derivative, by each origin, of the sum of the image's values times their `weights`.
    pub fn pull(&self, levels: &Levels, weights: &[f64], by_row: &mut [f64]) -> Result<()> {
        match self.kind {
            _ if weights.is_empty() => Ok(()),
            ImageKind::Hilbert => self.pull_points(levels, weights, by_row),
            ImageKind::Bars { power } => self.pull_bars(levels, power, weights, by_row),
        }
    }

    fn pull_points(&self, levels: &Levels, weights: &[f64], by_row: &mut [f64]) -> Result<()> {
        let measure = betti_measure(levels.generic.complex())?.merged()?;
        let mut atoms = Buffer::collect(measure.iter())?;
        if levels.is_tied() {
            let at = |grade: &'_ [u32], k: usize| levels.values[k][grade[k] as usize];
            let order = |a: &[u32], b: &[u32]| (0..a.len()).map(|k| at(a, k).total_cmp(&at(b, k))).find(|o| o.is_ne());
            atoms.sort_unstable_by(|a, b| order(a.0, b.0).unwrap_or_else(|| a.cmp(b)));
        }
        Contraction { image: self, levels, by_row, meter: Meter::default() }.run(&atoms, 0, weights)
    }

    fn pull_bars(&self, levels: &Levels, power: f64, weights: &[f64], by_row: &mut [f64]) -> Result<()> {
        let even = Diagonals::over(levels.plain.parameters(), &slices(&self.axes))?;
        // A Gaussian is symmetric, so smoothing is its own adjoint.
        let worth = smoothed(&grid_atoms(&self.axes, weights)?, &slices(&even.axes), &self.deviations)?;
        let spread = Spread::new(levels, &even.lines, &[])?;
        // With the power 0, a bar counts as soon as it has any length, so none may be missed.
        let barcodes = (power > 0.0).then(|| spread.resolution.along(&even.lines)).transpose()?;
        let by_line = parallel::map(0..even.lines.len(), even.lines.len().saturating_mul(levels.len()), |index| {
            let (line, (first, count)) = (even.lines.get(index), even.spans[index]);
            let ends = match &barcodes {
                Some(barcodes) => spread.ends(line, barcodes.line(index))?,
                None => exact_ends(levels, line)?,
            };
            let steps = Buffer::collect((0..count).map(|step| even.volume * worth[first + step * even.stride]))?;
            let (diagonal, mut terms) = (Diagonal { levels, line, steps: &steps }, Buffer::new());
            let mut meter = Meter::default();
            for &bar in ends.iter() {
                meter.add(8 + count / 8)?;
                let slopes = bar.into_iter().zip(diagonal.slopes(bar, even.length, power)?);
                terms.extend(slopes.filter_map(|(end, slope)| end.term(levels, line, 0, slope)))?;
            }
            Ok(terms)
        })?;
        by_line.iter().flat_map(|terms| terms.iter()).for_each(|term| by_row[term.row] += term.slope);
        Ok(())
    }
}

fn slices(axes: &[Buffer<f64>]) -> Vec<&[f64]> {
    axes.iter().map(|axis| &**axis).collect()
}

/// Sums the weights against the Gaussian of each atom and against its derivatives, one parameter at a time.
struct Contraction<'a> {
    image: &'a Image,
    levels: &'a Levels,
    by_row: &'a mut [f64],
    meter: Meter,
}

impl Contraction<'_> {
    /// The `atoms` agree on the parameters before `k`, over which the weights have been summed. `sums` holds k + 1 arrays
    /// on the other axes: the plain one, and then its derivative by each of those parameters.
    fn run(&mut self, atoms: &[(&[u32], i64)], k: usize, sums: &[f64]) -> Result<()> {
        let (image, levels) = (self.image, self.levels);
        let Some(axis) = image.axes.get(k) else {
            for &(grade, weight) in atoms {
                for (k, (&level, slope)) in grade.iter().zip(&sums[1..]).enumerate() {
                    levels.row(k, level as usize).into_iter().for_each(|row| self.by_row[row] += weight as f64 * slope);
                }
            }
            return Ok(());
        };
        let (deviation, size) = (image.deviations[k], sums.len() / (k + 1));
        let (width, coordinate) = (size / axis.len(), |atom: &(&[u32], i64)| levels.values[k][atom.0[k] as usize]);
        let mut inner = Buffer::filled((k + 2) * width, 0.0)?;
        for group in atoms.chunk_by(|a, b| coordinate(a) == coordinate(b)) {
            self.meter.add(axis.len() + sums.len() / 2)?;
            let (centre, mut is_reached) = (coordinate(&group[0]), false);
            inner.fill(0.0);
            let (kept, derived) = inner.split_at_mut((k + 1) * width);
            for (index, density) in densities(axis, centre, deviation) {
                let add = |to: &mut [f64], array: usize, factor: f64| {
                    let slab = &sums[array * size + index * width..][..width];
                    to[..width].iter_mut().zip(slab).for_each(|(sum, weight)| *sum += factor * weight);
                };
                (0..=k).for_each(|array| add(&mut kept[array * width..], array, density));
                add(derived, 0, density * ((axis[index] - centre) / deviation) / deviation);
                is_reached = true;
            }
            if is_reached {
                self.run(group, k + 1, &inner)?;
            }
        }
        Ok(())
    }
}

/// A diagonal of the even grid. Its step i spans the times from i − ½ to i + ½.
struct Diagonal<'a> {
    levels: &'a Levels,
    line: Line<'a>,
    /// What covering each step is worth.
    steps: &'a [f64],
}

impl Diagonal<'_> {
    /// The worth of the step in which the generic input has this `end`, if it is in any.
    fn worth_at(&self, end: End) -> Result<Option<f64>> {
        let place = end.time + 0.5;
        let is_earlier = place.fract() == 0.0 && end.drift(self.line, &self.levels.drifts()?) < 0.0;
        let step = if is_earlier { place - 1.0 } else { place };
        Ok(self.steps.get(step as usize).copied().filter(|_| step >= 0.0))
    }

    /// The derivatives, by its birth and its death, of a bar's length to the `power` times the worth that it covers.
    fn slopes(&self, bar: [End; 2], step_length: f64, power: f64) -> Result<[f64; 2]> {
        let [start, end] = bar.map(|end| (end.time + 0.5).clamp(0.0, self.steps.len() as f64));
        let covered = |step: usize| self.steps[step] * (end.min(step as f64 + 1.0) - start.max(step as f64));
        let worth: f64 = (start as usize..end.ceil() as usize).map(covered).sum();
        let (mean, weight) =
            (if start < end { worth / (end - start) } else { 0.0 }, ((end - start) * step_length).powf(power));
        let slope = |at: Option<f64>| at.map_or(0.0, |at| weight * (power * mean + at));
        Ok([-slope(self.worth_at(bar[0])?), slope(self.worth_at(bar[1])?)])
    }
}
