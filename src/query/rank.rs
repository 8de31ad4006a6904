//! Ranks and dimensions: one, a batch, or all on a grid.

use super::batch::{self, Queries};
use super::points::{check_pair, floor, locate};
use crate::Presentation;
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, ErrorKind, Result};
use crate::field::dispatch;
use crate::graded::Grades;
use crate::limits;

/// The most points of a grid that [`Presentation::hilbert`] accepts.
pub const GRID_POINTS: usize = 100_000_000;

impl Presentation {
    /// The rank of the map M(`from` → `to`); an error unless `from` is at or below `to`.
    ///
    /// A coordinate +∞ (−∞ on a reversed parameter) stands for the limit: what never dies is alive there.
    pub fn rank(&self, from: &[f64], to: &[f64], options: &Options) -> Result<usize> {
        check_pair(self.parameters(), from, to)?;
        Ok(self.ranks(&[from, to].concat(), options)?[0])
    }

    /// The dimension of the module at a point.
    pub fn dimension(&self, at: &[f64], options: &Options) -> Result<usize> {
        self.parameters().check_point(at, "the point")?;
        self.rank(at, at, options)
    }

    /// The [`rank`](Self::rank) of each query, which is the coordinates of `from` and then those of `to`.
    ///
    /// The queries share their work, so one batch is much faster than a call for each.
    pub fn ranks(&self, queries: &[f64], options: &Options) -> Result<Vec<usize>> {
        options.run(|| {
            stage("computing ranks")?;
            let n = self.axes.n();
            if !queries.len().is_multiple_of(2 * n) {
                let (each, found) = (2 * n, queries.len());
                return Err(Error::argument(format!("a query has {each} coordinates, but {found} were given in all")));
            }
            let pairs = queries.chunks_exact(2 * n).map(|query| query.split_at(n));
            limits::check(pairs.len(), limits::CELLS, "queries")?;
            for (index, (from, to)) in pairs.clone().enumerate() {
                check_pair(self.parameters(), from, to).map_err(|error| in_query(error, index))?;
            }
            let from = locate(&self.axes, pairs.clone().map(|pair| pair.0))?;
            self.answer(Queries { from: &from, to: &locate(&self.axes, pairs.map(|pair| pair.1))? })
        })
    }

    /// The Hilbert function: the dimension at each point of the grid with these coordinates on each parameter.
    ///
    /// The last parameter varies fastest. The coordinates may come in any order.
    pub fn hilbert(&self, axes: &[&[f64]], options: &Options) -> Result<Vec<usize>> {
        options.run(|| {
            stage("computing dimensions")?;
            let points = self.grid(axes)?;
            self.answer(Queries { from: &points, to: &points })
        })
    }

    fn answer(&self, queries: Queries<'_>) -> Result<Vec<usize>> {
        Ok(dispatch!(self.field(), f => batch::ranks(f, self, queries))?.into_vec())
    }

    /// The points of a grid, as ranks.
    fn grid(&self, axes: &[&[f64]]) -> Result<Grades> {
        let n = self.axes.n();
        if axes.len() != n {
            return Err(Error::argument(format!("the grid has {} axes, but there are {n} parameters", axes.len())));
        }
        let count = axes.iter().fold(1, |count: usize, axis| count.saturating_mul(axis.len()));
        if count > GRID_POINTS {
            let shape = axes.iter().map(|axis| axis.len().to_string()).collect::<Vec<_>>().join(" x ");
            let cause = format!("a grid of {shape} points is past the limit of {GRID_POINTS}");
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        if axes.iter().any(|axis| axis.iter().any(|x| x.is_nan())) {
            return Err(Error::argument("a coordinate of the grid is not a number"));
        }
        let mut ranks = Buffer::filled(count * n, 0)?;
        let (mut run, mut meter) = (count, Meter::default());
        for (k, axis) in axes.iter().enumerate().filter(|_| count > 0) {
            run /= axis.len();
            let floors = Buffer::collect(axis.iter().map(|&x| floor(&self.axes, k, x)))?;
            for (points, &rank) in ranks.chunks_exact_mut(run * n).zip(floors.iter().cycle()) {
                meter.add(run)?;
                points.chunks_exact_mut(n).for_each(|point| point[k] = rank);
            }
        }
        Ok(Grades { n, ranks })
    }
}

fn in_query(error: Error, index: usize) -> Error {
    let named = Error::argument(format!("query {index}: {}", error.cause()));
    error.hint().into_iter().fold(named, Error::with_hint)
}
