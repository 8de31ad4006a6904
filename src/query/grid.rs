//! The grids that invariants are evaluated on: their checks, and the one that suits a module.

use crate::control::{Buffer, Options};
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::graded::{Axes, Grades, even, finite_coordinates};
use crate::{Presentation, Resolution};

/// The most points of a grid, and the most values of a landscape.
pub const GRID_POINTS: usize = 100_000_000;

/// Unless steps are given, a module's own grid has about this many points at most, and this many on a parameter.
const DEFAULT_POINTS: f64 = 100_000.0;
const DEFAULT_STEPS: usize = 100;

impl Resolution {
    /// A grid that suits the module. On each parameter it has the finite coordinates of the generators and relations, in
    /// the direction in which the parameter runs; or even steps over them, if they are more than `steps`.
    ///
    /// The default is 100 steps, and fewer from three parameters on. A parameter without such a coordinate gets 0.
    pub fn grid(&self, steps: Option<usize>, options: &Options) -> Result<Vec<Vec<f64>>> {
        options.run(|| own_grid(&self.complex().axes, [&self.complex().cells[0], &self.complex().cells[1]], steps))
    }

    /// [`grid`](Self::grid), with each parameter led by the infinity it starts from if a generator is born there.
    pub fn hilbert_grid(&self, steps: Option<usize>, options: &Options) -> Result<Vec<Vec<f64>>> {
        Ok(with_infinite_births(self.grid(steps, options)?, &self.complex().axes, &self.complex().cells[0]))
    }

    /// On each parameter, the median coordinate of the generators' births, or 0 if there are none.
    pub fn median_birth(&self, options: &Options) -> Result<Vec<f64>> {
        options.run(|| median(&self.complex().axes, &self.complex().cells[0]))
    }
}

impl Presentation {
    /// As [`Resolution::grid`], on the births and deaths. Both give the same grid if both are minimal.
    pub fn grid(&self, steps: Option<usize>, options: &Options) -> Result<Vec<Vec<f64>>> {
        options.run(|| own_grid(&self.axes, [&self.births, &self.deaths], steps))
    }

    /// See [`Resolution::hilbert_grid`].
    pub fn hilbert_grid(&self, steps: Option<usize>, options: &Options) -> Result<Vec<Vec<f64>>> {
        Ok(with_infinite_births(self.grid(steps, options)?, &self.axes, &self.births))
    }

    /// See [`Resolution::median_birth`].
    pub fn median_birth(&self, options: &Options) -> Result<Vec<f64>> {
        options.run(|| median(&self.axes, &self.births))
    }
}

/// The steps of each axis of a grid of `n` parameters: those given, or the default.
pub(super) fn checked_steps(n: usize, steps: Option<usize>) -> Result<usize> {
    let steps = steps.unwrap_or((DEFAULT_POINTS.powf(1.0 / n as f64) as usize).clamp(2, DEFAULT_STEPS));
    if steps < 2 {
        return Err(Error::argument(format!("a grid needs at least 2 steps, not {steps}")).with_setting(Setting::Steps));
    }
    Ok(steps)
}

fn own_grid(axes: &Axes, lists: [&Grades; 2], steps: Option<usize>) -> Result<Vec<Vec<f64>>> {
    let (n, steps) = (axes.n(), checked_steps(axes.n(), steps)?);
    let axis = |k| {
        let own = finite_coordinates(axes, &lists, k)?;
        Ok(match own[..] {
            [] => vec![0.0],
            [first, .., last] if own.len() > steps => Buffer::collect(even(first, last, steps))?.into_vec(),
            _ => own.into_vec(),
        })
    };
    (0..n).map(axis).collect()
}

fn with_infinite_births(mut grid: Vec<Vec<f64>>, axes: &Axes, births: &Grades) -> Vec<Vec<f64>> {
    for (k, axis) in grid.iter_mut().enumerate().filter(|(k, _)| births.iter().any(|birth| birth[*k] == 0)) {
        axis.reserve_exact(1);
        axis.insert(0, axes.value(k, 0));
    }
    grid
}

fn median(axes: &Axes, births: &Grades) -> Result<Vec<f64>> {
    let median = |k| {
        let mut values = Buffer::collect(births.iter().map(|birth| axes.value(k, birth[k])))?;
        let middle = values.len() / 2;
        Ok(if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(middle, f64::total_cmp).1 })
    };
    (0..axes.n()).map(median).collect()
}

/// Checks a grid for a module of `n` parameters, and counts its points, which are at most `limit`.
pub(super) fn count_points(n: usize, grid: &[&[f64]], limit: usize) -> Result<usize> {
    if grid.len() != n {
        return Err(Error::argument(format!("the grid has {} axes, but there are {n} parameters", grid.len())));
    }
    let count = grid.iter().fold(1, |count: usize, axis| count.saturating_mul(axis.len()));
    if count > limit {
        let shape = grid.iter().map(|axis| axis.len().to_string()).collect::<Vec<_>>().join(" x ");
        let cause = format!("a grid of {shape} points is past the limit of {limit}");
        return Err(Error::new(ErrorKind::Limit, cause).with_hint("take fewer steps").with_setting(Setting::Steps));
    }
    if grid.iter().any(|axis| axis.iter().any(|x| x.is_nan())) {
        return Err(Error::argument("a coordinate of the grid is not a number"));
    }
    Ok(count)
}

/// [`count_points`], where the coordinates must be finite.
pub(super) fn count_finite_points(n: usize, grid: &[&[f64]], limit: usize) -> Result<usize> {
    let count = count_points(n, grid, limit)?;
    if grid.iter().any(|axis| axis.iter().any(|x| x.is_infinite())) {
        return Err(Error::argument("a coordinate of the grid is infinite"));
    }
    Ok(count)
}

/// Writes into `indices` where a point is on each axis of a grid of this `shape`, whose last axis varies fastest.
pub(super) fn unravel(mut point: usize, shape: &[usize], indices: &mut [usize]) {
    for (index, side) in indices.iter_mut().zip(shape).rev() {
        (*index, point) = (point % side, point / side);
    }
}
