//! The cells that a module lives on, as the steps that made it have moved them.
//!
//! At a grade, the module is the cycles of the cells that are *born*, modulo the boundaries of the cells that *hold*, as
//! long as the grade is below the *end*. Without steps, a cell is born and holds where it enters. Coordinates run upward.

use std::sync::Arc;

use super::steps::{Shift, Step};
use crate::build::{Filtration, Geometry};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::strictly_below;
use crate::linalg::Matrix;
use crate::query::lines::Line;

/// Which of the cells of one degree that a file lists are in its filtration.
#[derive(Debug)]
pub(crate) struct Listed {
    /// The file's number of each cell. They ascend.
    pub numbers: Buffer<u32>,
    /// How many the file lists.
    pub len: usize,
}

/// When a cell counts.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Born,
    Holds,
}

/// On each axis, the first level that a grade has not reached.
pub(super) struct Horizon(Vec<u32>);

#[derive(Clone, Copy)]
pub(crate) struct Carrier<'a> {
    pub filtration: &'a Filtration,
    pub degree: usize,
    /// By degree; none if the cells have their own numbers.
    pub listing: &'a [Listed],
    pub steps: &'a [Arc<Step>],
}

impl<'a> Carrier<'a> {
    fn moved(&self, role: Role, k: usize, x: f64) -> f64 {
        let map = match role {
            Role::Born => Shift::birth,
            Role::Holds => Shift::relation,
        };
        self.steps.iter().fold(x, |x, step| map(&step.shift, k, x))
    }

    pub(super) fn end(&self) -> Vec<f64> {
        let end = |k| self.steps.iter().fold(f64::INFINITY, |x, step| step.shift.death(k, x));
        (0..self.filtration.axes.n()).map(end).collect()
    }

    pub(super) fn count(&self, degree: usize) -> usize {
        self.filtration.cells.get(degree).map_or(0, |cells| cells.len())
    }

    /// The time at which `line` reaches each cell of `degree`.
    pub(super) fn times(&self, degree: usize, role: Role, line: Line<'_>) -> Result<Buffer<f64>> {
        let Some(cells) = self.filtration.cells.get(degree) else { return Ok(Buffer::new()) };
        let axes = &self.filtration.axes;
        let table = |k| Buffer::collect(axes.axis(k).iter().map(|&x| line.time(k, self.moved(role, k, x))));
        let tables = (0..axes.n()).map(table).collect::<Result<Vec<_>>>()?;
        let enters = |grade: &[u32]| {
            grade.iter().zip(&tables).map(|(&level, table)| table[level as usize]).fold(f64::NEG_INFINITY, f64::max)
        };
        let (mut times, mut meter) = (Buffer::with_capacity(cells.len())?, Meter::default());
        for cell in 0..cells.len() {
            meter.add(cells.range(cell).len())?;
            times.push(cells.of(cell).map(enters).fold(f64::INFINITY, f64::min))?;
        }
        Ok(times)
    }

    /// The horizon of the coordinates on each axis that `is_reached` passes, which must be the lower ones.
    pub(super) fn horizon(&self, role: Role, is_reached: impl Fn(usize, f64) -> bool) -> Horizon {
        let axes = &self.filtration.axes;
        let passes = |k, x| Some(self.moved(role, k, x)).is_some_and(|x| x < f64::INFINITY && is_reached(k, x));
        Horizon((0..axes.n()).map(|k| axes.axis(k).partition_point(|&x| passes(k, x)) as u32).collect())
    }

    /// The horizon of a grade in the user's coordinates.
    pub(super) fn horizon_at(&self, role: Role, at: &[f64]) -> Horizon {
        self.horizon(role, |k, x| x <= self.filtration.parameters().orient(k, at[k]))
    }

    #[inline]
    pub(super) fn is_within(&self, horizon: &Horizon, degree: usize, cell: u32) -> bool {
        let cells = &self.filtration.cells[degree];
        if cells.is_single() {
            return strictly_below(cells.grades.get(cell as usize), &horizon.0);
        }
        cells.of(cell as usize).any(|grade| strictly_below(grade, &horizon.0))
    }

    /// `chains`, with its rows numbered as the source numbers its cells.
    pub fn listed(&self, chains: Matrix) -> Result<Matrix> {
        match self.listing.get(self.degree) {
            Some(listed) => chains.spread(&listed.numbers, listed.len),
            None => Ok(chains),
        }
    }

    /// The vertices of the cell that the source numbers so.
    pub fn vertices(&self, cell: usize) -> Option<&'a [u32]> {
        let own = match self.listing.get(self.degree) {
            Some(listed) => listed.numbers.binary_search(&u32::try_from(cell).ok()?).ok()?,
            None => cell,
        };
        self.filtration.vertices(self.degree, own)
    }

    /// The number by which users know a cell of degree 0.
    pub(super) fn vertex(&self, cell: u32) -> usize {
        match (self.filtration.vertices(0, cell as usize), self.listing.first()) {
            (Some(&[vertex]), _) => vertex as usize,
            (_, Some(listed)) => listed.numbers[cell as usize] as usize,
            _ => cell as usize,
        }
    }

    /// The length of an array with an item for each [vertex](Self::vertex).
    pub(super) fn vertex_count(&self) -> usize {
        let given = match self.filtration.geometry() {
            Some(Geometry::Points { coordinates, dimension }) => coordinates.len() / dimension.max(1),
            Some(Geometry::Image { shape }) => shape.iter().product(),
            None => self.listing.first().map_or(0, |listed| listed.len),
        };
        (0..self.count(0) as u32).map(|cell| self.vertex(cell) + 1).fold(given, usize::max)
    }
}
