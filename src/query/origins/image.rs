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

/// The atoms of one task.
const ATOMS: usize = 1 << 9;
/// The most densities that are computed in advance.
const KERNELS: usize = 1 << 21;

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
        let kernels = &self.last_kernels(levels)?;
        let slopes = parallel::map(atoms.chunks(ATOMS), atoms.len().saturating_mul(weights.len()) / 8, |atoms| {
            let mut contraction =
                Contraction { image: self, levels, kernels, slopes: Buffer::new(), meter: Meter::default() };
            contraction.run(atoms, 0, weights).map(|()| contraction.slopes)
        })?;
        slopes.iter().flat_map(|own| own.iter()).for_each(|&(row, slope)| by_row[row] += slope);
        Ok(())
    }

    /// Writes the Gaussian around `centre` on the last axis into a `kernel` of zeros.
    fn fill_last_kernel(&self, centre: f64, kernel: &mut [f64]) {
        let last = self.axes.len() - 1;
        densities(&self.axes[last], centre, self.deviations[last]).for_each(|(index, density)| kernel[index] = density);
    }

    /// For each level of the last parameter, the Gaussian around it on the last axis. None if they are too many.
    fn last_kernels(&self, levels: &Levels) -> Result<Buffer<f64>> {
        let last = self.axes.len() - 1;
        let (axis, centres) = (&self.axes[last], &levels.values[last]);
        let mut kernels =
            Buffer::filled(Some(axis.len() * centres.len()).filter(|&len| len <= KERNELS).unwrap_or(0), 0.0)?;
        let work = 16 * kernels.len();
        parallel::map(
            kernels.chunks_mut(ATOMS * axis.len()).zip(centres.chunks(ATOMS)),
            work,
            |(kernels, centres)| {
                for (kernel, &centre) in kernels.chunks_exact_mut(axis.len()).zip(centres) {
                    self.fill_last_kernel(centre, kernel);
                }
                Ok(())
            },
        )?;
        Ok(kernels)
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
    kernels: &'a [f64],
    /// Derivatives by the origins in some rows.
    slopes: Buffer<(usize, f64)>,
    meter: Meter,
}

impl Contraction<'_> {
    /// The `atoms` agree on the parameters before `k`, over which the weights have been summed. `sums` holds k + 1 arrays
    /// on the other axes: the plain one, and then its derivative by each of those parameters.
    fn run(&mut self, atoms: &[(&[u32], i64)], k: usize, sums: &[f64]) -> Result<()> {
        let (image, levels) = (self.image, self.levels);
        if k + 1 == image.axes.len() {
            return self.finish(atoms, sums);
        }
        let axis = &image.axes[k];
        let (deviation, size) = (image.deviations[k], sums.len() / (k + 1));
        let (width, coordinate) = (size / axis.len(), |atom: &(&[u32], i64)| levels.values[k][atom.0[k] as usize]);
        let (mut inner, mut factors) = (Buffer::filled((k + 2) * width, 0.0)?, Buffer::with_capacity(axis.len())?);
        for group in atoms.chunk_by(|a, b| coordinate(a) == coordinate(b)) {
            self.meter.add(axis.len() + sums.len() / 2)?;
            let centre = coordinate(&group[0]);
            let with_slope = |(index, density): (usize, f64)| {
                (index * width, [density, density * ((axis[index] - centre) / deviation) / deviation])
            };
            factors.clear();
            factors.extend(densities(axis, centre, deviation).map(with_slope))?;
            if factors.is_empty() {
                continue;
            }
            for (array, to) in inner.chunks_exact_mut(width).enumerate() {
                let from = &sums[array % (k + 1) * size..][..size];
                combine(to, factors.iter().map(|&(start, both)| (&from[start..], both[usize::from(array > k)])));
            }
            self.run(group, k + 1, &inner)?;
        }
        Ok(())
    }

    /// [`Self::run`] on the last parameter.
    fn finish(&mut self, atoms: &[(&[u32], i64)], sums: &[f64]) -> Result<()> {
        let (levels, last) = (self.levels, self.image.axes.len() - 1);
        let (axis, deviation, mut own) = (&self.image.axes[last], self.image.deviations[last], Buffer::new());
        for &(grade, weight) in atoms {
            self.meter.add(sums.len())?;
            let (centre, start) = (levels.values[last][grade[last] as usize], grade[last] as usize * axis.len());
            if self.kernels.is_empty() {
                own.clear();
                own.resize(axis.len(), 0.0)?;
                self.image.fill_last_kernel(centre, &mut own);
            }
            let kernel = self.kernels.get(start..start + axis.len()).unwrap_or(&own);
            for (k, &level) in grade.iter().enumerate() {
                let terms = kernel.iter().zip(&sums[(k + 1) % (last + 1) * axis.len()..]).map(|(a, b)| a * b);
                let slope: f64 = match k == last {
                    // Where the kernel is 0, the distance may be infinite.
                    true => {
                        let terms = terms.zip(axis.iter()).filter(|&(term, _)| term != 0.0);
                        terms.map(|(term, x)| term * (x - centre)).sum::<f64>() / deviation / deviation
                    }
                    false => terms.sum(),
                };
                self.slopes.extend(levels.row(k, level as usize).map(|row| (row, weight as f64 * slope)))?;
            }
        }
        Ok(())
    }
}

/// Sets `sums` to the sum of the beginnings of some slabs, each times its factor.
#[inline]
fn combine<'a>(sums: &mut [f64], terms: impl Iterator<Item = (&'a [f64], f64)> + Clone) {
    /// So many sums stay in registers.
    const LANES: usize = 8;
    let (blocks, rest) = sums.as_chunks_mut::<LANES>();
    for (block, sums) in blocks.iter_mut().enumerate() {
        let add = |sums: [f64; LANES], (slab, factor): (&[f64], f64)| {
            let own = &slab[block * LANES..][..LANES];
            std::array::from_fn(|lane| sums[lane] + factor * own[lane])
        };
        *sums = terms.clone().fold([0.0; LANES], add);
    }
    for (at, sum) in (blocks.len() * LANES..).zip(rest) {
        *sum = terms.clone().map(|(slab, factor)| factor * slab[at]).sum();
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
