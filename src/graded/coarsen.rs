//! Rounds grades up to a grid. What is born by a point of the grid stays the same, so the module is restricted to it.
//!
//! −∞ stays where it is, and a coordinate past the grid's end becomes +∞.

use super::{Axes, Complex, Grades};
use crate::control::{Buffer, Options, stage};
use crate::error::{Error, Result, Setting};
use crate::limits;

/// The most coordinates on one parameter that [`Coarsening::Even`] and [`Coarsening::Quantiles`] accept.
pub const COARSE_STEPS: usize = 1_000_000;

/// A grid that grades are rounded up to.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Coarsening {
    /// This many coordinates on each parameter, in even steps from its first finite coordinate to its last.
    Even(usize),
    /// This many of each parameter's distinct finite coordinates, evenly spread among them, or all if they are fewer.
    Quantiles(usize),
    /// These coordinates on each parameter, in any order.
    Axes(Vec<Vec<f64>>),
}

impl Coarsening {
    /// The axes of the grid, and the grades of `lists` rounded up to it.
    pub(crate) fn round(&self, axes: &Axes, lists: &[&Grades]) -> Result<(Axes, Vec<Grades>)> {
        stage("coarsening")?;
        let n = axes.n();
        self.check(n)?;
        let grid = (0..n).map(|k| self.coordinates(axes, lists, k)).collect::<Result<Vec<_>>>()?;
        let longest = grid.iter().map(|axis| axis.len()).max().unwrap_or(0);
        let points = (0..longest * n).map(|i| grid[i % n].get(i / n).copied().unwrap_or(f64::INFINITY));
        let (coarse, _) = Axes::compress(&axes.parameters, &[&Buffer::collect(points)?])?;
        let ceilings = |k| {
            let ceiling = |x: &f64| coarse.axis(k).partition_point(|step| step < x) as u32;
            Buffer::collect(axes.axis(k).iter().map(ceiling))
        };
        let ceilings = (0..n).map(ceilings).collect::<Result<Vec<_>>>()?;
        let rounded = lists.iter().map(|list| list.map(|k, level| ceilings[k][level as usize]));
        Ok((coarse, rounded.collect::<Result<_>>()?))
    }

    /// No coordinate on parameter `k` is greater than this.
    pub(crate) fn end(&self, k: usize) -> f64 {
        let Self::Axes(grid) = self else { return f64::INFINITY };
        grid[k].iter().filter(|x| x.is_finite()).fold(f64::NEG_INFINITY, |end, x| x.max(end))
    }

    /// The most coordinates on parameter `k`.
    pub(crate) fn steps(&self, k: usize) -> usize {
        match self {
            Self::Even(steps) | Self::Quantiles(steps) => *steps,
            Self::Axes(grid) => grid[k].len(),
        }
    }

    /// Refuses what is no grid in `n` parameters.
    pub(crate) fn check(&self, n: usize) -> Result<()> {
        let checked = match self {
            Self::Even(0) | Self::Quantiles(0) => Err(Error::argument("a grid to coarsen to needs at least 1 step")),
            Self::Even(steps) | Self::Quantiles(steps) => limits::check(*steps, COARSE_STEPS, "steps to coarsen to"),
            Self::Axes(grid) if grid.len() != n => {
                let given = grid.len();
                Err(Error::argument(format!("the grid to coarsen to has {given} axes, but there are {n} parameters")))
            }
            Self::Axes(grid) if grid.iter().any(Vec::is_empty) => {
                Err(Error::argument("an axis of the grid to coarsen to is empty"))
            }
            Self::Axes(grid) if grid.iter().flatten().any(|x| x.is_nan()) => {
                Err(Error::argument("a coordinate of the grid to coarsen to is not a number"))
            }
            Self::Axes(grid) => grid.iter().try_for_each(|axis| limits::check(axis.len(), limits::CELLS, "steps")),
        };
        checked.map_err(|error| error.with_setting(Setting::Coarsen))
    }

    /// The user's coordinates of the grid on parameter `k`.
    fn coordinates(&self, axes: &Axes, lists: &[&Grades], k: usize) -> Result<Buffer<f64>> {
        self.among(k, if let Self::Axes(_) = self { Buffer::new() } else { finite_coordinates(axes, lists, k)? })
    }

    /// The same, where the grades have these distinct finite coordinates of their `own`, in the direction that it runs.
    pub(crate) fn among(&self, k: usize, own: Buffer<f64>) -> Result<Buffer<f64>> {
        match (self, &own[..]) {
            (Self::Axes(grid), _) => Buffer::copied(&grid[k]),
            (Self::Even(1) | Self::Quantiles(1), &[.., last]) => Buffer::copied(&[last]),
            (&Self::Even(steps), &[first, .., last]) => Buffer::collect(even(first, last, steps)),
            (&Self::Quantiles(steps), _) if own.len() > steps => {
                let place = |i: usize| (i as u64 * (own.len() as u64 - 1)).div_ceil(steps as u64 - 1) as usize;
                Buffer::collect((0..steps).map(|i| own[place(i)]))
            }
            _ => Ok(own),
        }
    }
}

impl Complex {
    /// The complex with each grade rounded up to a grid. Its homology is that of this complex at the grid's points.
    ///
    /// A cell that lies past the end of the grid is dropped, and the cells after it move up.
    pub fn coarsen(&self, grid: &Coarsening, options: &Options) -> Result<Self> {
        options.run(|| {
            let (axes, cells) = grid.round(&self.axes, &self.cells.iter().map(|cells| &**cells).collect::<Vec<_>>())?;
            Ok(Self::without_absent(axes.into(), cells, self.boundaries.clone())?.made_from(self))
        })
    }
}

/// The distinct finite coordinates of the grades on parameter `k`, as the user sees them, in the direction it runs.
pub(crate) fn finite_coordinates(axes: &Axes, lists: &[&Grades], k: usize) -> Result<Buffer<f64>> {
    let mut occurs = Buffer::filled(axes.axis(k).len(), false)?;
    lists.iter().flat_map(|list| list.iter()).for_each(|grade| occurs[grade[k] as usize] = true);
    Buffer::collect((1..axes.top(k)).filter(|&level| occurs[level as usize]).map(|level| axes.value(k, level)))
}

/// `count` coordinates in even steps from `first` to `last`, which are finite. There are at least two.
pub fn even_steps(first: f64, last: f64, count: usize) -> Result<Vec<f64>> {
    if !first.is_finite() || !last.is_finite() || count < 2 {
        return Err(Error::argument("an axis of even steps needs finite ends and at least 2 coordinates"));
    }
    limits::check(count, limits::CELLS, "steps").map_err(|error| error.with_setting(Setting::Steps))?;
    Ok(Buffer::collect(even(first, last, count))?.into_vec())
}

pub(crate) fn even(first: f64, last: f64, count: usize) -> impl Iterator<Item = f64> {
    let steps = (count - 1) as f64;
    let inner = (1..count - 1).map(move |i| {
        // Dividing last makes 0:1:11 meet a grade of 0.3 exactly; dividing first cannot overflow.
        let (before, after) = (steps - i as f64, i as f64);
        let x = (first * before + last * after) / steps;
        let x = if x.is_finite() { x } else { first / steps * before + last / steps * after };
        x.clamp(first.min(last), first.max(last))
    });
    std::iter::once(first).chain(inner).chain([last])
}
