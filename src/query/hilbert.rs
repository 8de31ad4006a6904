//! The dimensions on a grid: as a batch of ranks, or as the alternating count of a resolution's cells born by each point.
//! That count is Hilbert's: a resolution is exact at every point.

use super::grid::{GRID_POINTS, count_points};
use super::points::floor;
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::Result;
use crate::graded::{Axes, Grades};
use crate::{Complex, Presentation, Resolution};

/// From this many points on, in one or two parameters, resolving the module takes less time than the batch.
const RESOLVE_FROM: usize = 1024;

impl Resolution {
    /// The Hilbert function: the dimension at each point of the grid with these coordinates on each parameter.
    ///
    /// The last parameter varies fastest. The coordinates may come in any order.
    pub fn hilbert(&self, axes: &[&[f64]], options: &Options) -> Result<Vec<usize>> {
        options.run(|| {
            let count = count_points(self.parameters().count(), axes, GRID_POINTS)?;
            stage("computing dimensions")?;
            Ok(if count == 0 { Vec::new() } else { euler_characteristics(self.complex(), axes, count)?.into_vec() })
        })
    }
}

impl Presentation {
    /// See [`Resolution::hilbert`].
    pub fn hilbert(&self, axes: &[&[f64]], options: &Options) -> Result<Vec<usize>> {
        options.run(|| match count_points(self.axes.n(), axes, GRID_POINTS)? {
            0 => Ok(Vec::new()),
            _ if is_worth_resolving(self, axes)? => self.resolve(options)?.hilbert(axes, options),
            count => {
                stage("computing dimensions")?;
                let points = points(&self.axes, axes, count)?;
                self.ranks_between(&points, &points)
            }
        })
    }
}

/// Whether the dimensions on a grid come sooner from a resolution of `phi` than from a batch of its ranks.
pub(crate) fn is_worth_resolving(phi: &Presentation, grid: &[&[f64]]) -> Result<bool> {
    Ok(count_points(phi.axes.n(), grid, GRID_POINTS)? >= RESOLVE_FROM && grid.len() <= 2)
}

/// The levels of the grid's coordinates on each axis.
fn floors(axes: &Axes, grid: &[&[f64]]) -> Result<Vec<Buffer<u32>>> {
    grid.iter().enumerate().map(|(k, axis)| Buffer::collect(axis.iter().map(|&x| floor(axes, k, x)))).collect()
}

/// The points of a grid that is not empty, as levels.
fn points(axes: &Axes, grid: &[&[f64]], count: usize) -> Result<Grades> {
    let n = axes.n();
    let (mut levels, mut run, mut meter) = (Buffer::filled(count * n, 0)?, count, Meter::default());
    for (k, axis) in floors(axes, grid)?.iter().enumerate() {
        run /= axis.len();
        for (points, &level) in levels.chunks_exact_mut(run * n).zip(axis.iter().cycle()) {
            meter.add(run)?;
            points.chunks_exact_mut(n).for_each(|point| point[k] = level);
        }
    }
    Ok(Grades::from_levels(n, levels))
}

/// Marks each cell at the first point that it is born by, and sums along each axis. Partial sums wrap around.
fn euler_characteristics(complex: &Complex, grid: &[&[f64]], count: usize) -> Result<Buffer<usize>> {
    let floors = floors(&complex.axes, grid)?;
    let order = |axis: &Buffer<u32>| Grades::from_levels(1, Buffer::copied(axis)?).order(0..1);
    let orders = floors.iter().map(order).collect::<Result<Vec<_>>>()?;
    let (mut sums, mut meter) = (Buffer::filled(count, 0usize)?, Meter::default());
    for (cells, &sign) in complex.cells.iter().zip([1, -1].iter().cycle()) {
        for grade in cells.iter() {
            meter.add(8)?;
            let first = floors.iter().zip(&orders).zip(grade).try_fold(0, |point, ((axis, order), &level)| {
                let index = order.get(order.partition_point(|&i| axis[i as usize] < level))?;
                Some(point * axis.len() + *index as usize)
            });
            if let Some(point) = first {
                sums[point] = sums[point].wrapping_add_signed(sign);
            }
        }
    }
    let mut run = count;
    for order in &orders {
        run /= order.len();
        for slab in sums.chunks_exact_mut(run * order.len()) {
            for step in order.windows(2) {
                meter.add(run)?;
                let (from, to) = (step[0] as usize * run, step[1] as usize * run);
                (0..run).for_each(|i| slab[to + i] = slab[to + i].wrapping_add(slab[from + i]));
            }
        }
    }
    Ok(sums)
}
