//! The dimensions on a grid: as a batch of ranks, or as the alternating count of a resolution's cells born by each point.

use super::batch::Queries;
use super::points::floor;
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, ErrorKind, Result};
use crate::graded::{Axes, Grades};
use crate::{Complex, Presentation};

/// The most points of a grid that [`Presentation::hilbert`] accepts.
pub const GRID_POINTS: usize = 100_000_000;

/// From this many points on, in one or two parameters, resolving the module takes less time than the batch.
const RESOLVE_FROM: usize = 1024;

impl Presentation {
    /// The Hilbert function: the dimension at each point of the grid with these coordinates on each parameter.
    ///
    /// The last parameter varies fastest. The coordinates may come in any order.
    pub fn hilbert(&self, axes: &[&[f64]], options: &Options) -> Result<Vec<usize>> {
        options.run(|| {
            let count = count_points(self.axes.n(), axes)?;
            let resolution = (axes.len() <= 2 && count >= RESOLVE_FROM).then(|| self.resolve(options)).transpose()?;
            stage("computing dimensions")?;
            match resolution {
                Some(resolution) => Ok(euler_characteristics(resolution.complex(), axes, count)?.into_vec()),
                None if count == 0 => Ok(Vec::new()),
                None => {
                    let points = points(&self.axes, axes, count)?;
                    self.answer(Queries { from: &points, to: &points })
                }
            }
        })
    }
}

/// Checks a grid, and counts its points.
fn count_points(n: usize, grid: &[&[f64]]) -> Result<usize> {
    if grid.len() != n {
        return Err(Error::argument(format!("the grid has {} axes, but there are {n} parameters", grid.len())));
    }
    let count = grid.iter().fold(1, |count: usize, axis| count.saturating_mul(axis.len()));
    if count > GRID_POINTS {
        let shape = grid.iter().map(|axis| axis.len().to_string()).collect::<Vec<_>>().join(" x ");
        let cause = format!("a grid of {shape} points is past the limit of {GRID_POINTS}");
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    if grid.iter().any(|axis| axis.iter().any(|x| x.is_nan())) {
        return Err(Error::argument("a coordinate of the grid is not a number"));
    }
    Ok(count)
}

/// The ranks of the grid's coordinates on each axis.
fn floors(axes: &Axes, grid: &[&[f64]]) -> Result<Vec<Buffer<u32>>> {
    grid.iter().enumerate().map(|(k, axis)| Buffer::collect(axis.iter().map(|&x| floor(axes, k, x)))).collect()
}

/// The points of a grid that is not empty, as ranks.
fn points(axes: &Axes, grid: &[&[f64]], count: usize) -> Result<Grades> {
    let n = axes.n();
    let (mut ranks, mut run, mut meter) = (Buffer::filled(count * n, 0)?, count, Meter::default());
    for (k, axis) in floors(axes, grid)?.iter().enumerate() {
        run /= axis.len();
        for (points, &rank) in ranks.chunks_exact_mut(run * n).zip(axis.iter().cycle()) {
            meter.add(run)?;
            points.chunks_exact_mut(n).for_each(|point| point[k] = rank);
        }
    }
    Ok(Grades { n, ranks })
}

/// Marks each cell at the first point that it is born by, and sums along each axis. Partial sums wrap around.
fn euler_characteristics(complex: &Complex, grid: &[&[f64]], count: usize) -> Result<Buffer<usize>> {
    let floors = floors(&complex.axes, grid)?;
    let order = |axis: &Buffer<u32>| Grades { n: 1, ranks: Buffer::copied(axis)? }.order(0..1);
    let orders = floors.iter().map(order).collect::<Result<Vec<_>>>()?;
    let (mut sums, mut meter) = (Buffer::filled(count, 0usize)?, Meter::default());
    for (cells, &sign) in complex.cells.iter().zip([1, -1].iter().cycle()) {
        for grade in cells.iter() {
            meter.add(8)?;
            let first = floors.iter().zip(&orders).zip(grade).try_fold(0, |point, ((axis, order), &rank)| {
                let index = order.get(order.partition_point(|&i| axis[i as usize] < rank))?;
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
