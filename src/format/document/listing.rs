//! Which of the cells that a file lists are in its complex. One that never enters is dropped and the others move up, but
//! a cycle must name them as the file does.

use crate::build::Filtration;
use crate::control::Buffer;
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::Coarsening;
use crate::linalg::{Matrix, Scalar};
use crate::query::Listed;

/// For each listed cell, whether it is kept. The highest degree comes first, since degrees are renumbered at the bottom.
#[derive(Debug)]
pub(in crate::format) struct Listing(pub Vec<Buffer<bool>>);

impl Listing {
    /// Whether it keeps as many cells as these `sizes` by degree have. Degree 0 may have had no lines.
    pub(super) fn fits(&self, sizes: &[usize]) -> bool {
        let kept = |listed: &Buffer<bool>| listed.iter().filter(|&&is_kept| is_kept).count();
        self.0.iter().zip(sizes.iter().rev()).all(|(listed, &size)| listed.is_empty() || kept(listed) == size)
    }

    /// What is left of the `earlier` listing of `fine`, or of all its cells, once it is rounded up to `grid`.
    pub(super) fn coarsened(earlier: Option<&Self>, fine: &Filtration, grid: &Coarsening) -> Result<Self> {
        let lists: Vec<_> = fine.cells.iter().rev().map(|cells| &*cells.grades).collect();
        let (axes, rounded) = grid.round(&fine.axes, &lists)?;
        let blocks = fine.cells.iter().rev().zip(rounded).enumerate().map(|(from_top, (cells, grades))| {
            let is_reached = |index| grades.get(index).iter().enumerate().all(|(k, &level)| level != axes.top(k));
            let mut stays = (0..cells.len()).map(|cell| cells.range(cell).any(is_reached));
            match earlier.and_then(|earlier| earlier.0.get(from_top)) {
                Some(listed) => Buffer::collect(listed.iter().map(|&is_kept| is_kept && stays.next() == Some(true))),
                None => Buffer::collect(stays),
            }
        });
        Ok(Self(blocks.collect::<Result<_>>()?))
    }

    /// The kept cells of each of so many `degrees`, from 0 up.
    pub(super) fn by_degree(&self, degrees: usize) -> Result<Vec<Listed>> {
        let of = |from_top: usize| {
            let listed = self.0.get(from_top).map_or(&[][..], |listed| listed);
            let numbers = Buffer::collect((0..listed.len() as u32).filter(|&cell| listed[cell as usize]))?;
            Ok(Listed { numbers, len: listed.len() })
        };
        (0..degrees).rev().map(of).collect()
    }

    /// `chains`, which has a row for each kept cell of the degree `from_top`, with a row for each listed one.
    pub(super) fn spread(&self, chains: Matrix, from_top: usize) -> Result<Matrix> {
        let Some(listed) = self.0.get(from_top).filter(|listed| !listed.is_empty()) else { return Ok(chains) };
        let numbers = Buffer::collect((0..listed.len() as u32).filter(|&cell| listed[cell as usize]))?;
        dispatch!(chains.field(), f => Ok(f.matrix(f.columns(&chains).relabel(None, &numbers, listed.len())?)))
    }
}
