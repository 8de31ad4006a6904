//! The cells of one degree, each with the grades at which it enters.

use std::ops::Range;
use std::sync::Arc;

use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Axes, Grades, Parameters};

/// A run of grades for each cell. Cloning is cheap.
#[derive(Clone, Debug)]
pub(crate) struct Criticals {
    pub grades: Arc<Grades>,
    /// Where each run starts, and the last ends. `None` exactly if every cell has one grade.
    offsets: Option<Arc<Buffer<u32>>>,
}

impl Criticals {
    pub fn new(grades: Grades, offsets: Buffer<u32>) -> Self {
        let single = offsets.iter().enumerate().all(|(cell, &offset)| offset as usize == cell);
        Self { grades: Arc::new(grades), offsets: (!single).then(|| Arc::new(offsets)) }
    }

    /// The axes through the `grades` of all degrees, and their cells. The `offsets` fit the grades, and none is NaN.
    pub fn compress(parameters: &Parameters, grades: &[&[f64]], offsets: &[&[usize]]) -> Result<(Axes, Vec<Self>)> {
        let (axes, levels) = Axes::compress(parameters, grades)?;
        let narrow = |offsets: &[usize]| Buffer::collect(offsets.iter().map(|&offset| offset as u32));
        let cells = levels.into_iter().zip(offsets).map(|(levels, offsets)| Ok(Self::new(levels, narrow(offsets)?)));
        Ok((axes, cells.collect::<Result<_>>()?))
    }

    /// One grade for each cell.
    pub fn single(grades: impl Into<Arc<Grades>>) -> Self {
        Self { grades: grades.into(), offsets: None }
    }

    pub fn is_single(&self) -> bool {
        self.offsets.is_none()
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        self.offsets.as_ref().map_or_else(|| self.grades.len(), |offsets| offsets.len() - 1)
    }

    /// Where the grades of `cell` start. The cell after the last starts at the end.
    #[inline]
    pub fn start(&self, cell: usize) -> usize {
        self.offsets.as_ref().map_or(cell, |offsets| offsets[cell] as usize)
    }

    /// The indices of the grades of `cell`.
    #[inline]
    pub fn range(&self, cell: usize) -> Range<usize> {
        self.start(cell)..self.start(cell + 1)
    }

    /// The grades of `cell`.
    #[inline]
    pub fn of(&self, cell: usize) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.range(cell).map(|index| self.grades.get(index))
    }

    /// The same runs over other `grades`, of which there are as many.
    pub fn with_grades(&self, grades: Grades) -> Self {
        Self { grades: Arc::new(grades), offsets: self.offsets.clone() }
    }

    /// The grades that pass `keep`, and the cells that still have one. Those cells are returned too.
    pub fn filter(&self, keep: impl Fn(&[u32]) -> bool) -> Result<(Self, Buffer<u32>)> {
        let (mut grades, mut offsets, mut kept) = (Grades::new(self.grades.n), Buffer::filled(1, 0)?, Buffer::new());
        for cell in 0..self.len() {
            self.of(cell).filter(|grade| keep(grade)).try_for_each(|grade| grades.push(grade))?;
            if grades.len() > offsets[kept.len()] as usize {
                offsets.push(grades.len() as u32)?;
                kept.push(cell as u32)?;
            }
        }
        Ok((Self::new(grades, offsets), kept))
    }
}
