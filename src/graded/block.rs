//! One degree of a free complex, over a field known at compile time.

use std::sync::Arc;

use super::Grades;
use crate::control::Buffer;
use crate::error::Result;
use crate::linalg::Columns;

/// Cells with their grades and boundaries. The rows' grades belong to the block of the degree below. Cloning is cheap.
#[derive(Clone, Debug)]
pub(crate) struct Block<V> {
    pub grades: Arc<Grades>,
    pub columns: Arc<Columns<V>>,
}

impl<V: Clone + Send + Sync> Block<V> {
    pub fn new(grades: impl Into<Arc<Grades>>, columns: impl Into<Arc<Columns<V>>>) -> Self {
        Self { grades: grades.into(), columns: columns.into() }
    }

    /// Cells whose boundaries have no rows.
    pub fn free(grades: impl Into<Arc<Grades>>) -> Result<Self> {
        let grades = grades.into();
        let columns = Columns::zero(0, grades.len())?;
        Ok(Self::new(grades, columns))
    }

    /// No cells, over `height` rows.
    pub fn empty(n: usize, height: usize) -> Result<Self> {
        Ok(Self::new(Grades::new(n), Columns::new(height)?))
    }

    /// The `blocks`, of which there is at least one, with empty degrees above them up to `len` in all.
    pub fn padded(mut blocks: Vec<Self>, len: usize) -> Result<Vec<Self>> {
        while blocks.len() < len {
            blocks.push(Self::empty(blocks[0].grades.n, blocks[blocks.len() - 1].len())?);
        }
        Ok(blocks)
    }

    pub fn len(&self) -> usize {
        self.columns.width()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The cells `chosen`, which ascend.
    pub fn select(&self, chosen: &[u32]) -> Result<Self> {
        if chosen.len() == self.len() {
            return Ok(self.clone());
        }
        Ok(Self::new(self.grades.select(chosen)?, self.columns.select(chosen)?))
    }

    /// The cells whose boundary is not zero.
    pub fn without_zeros(&self) -> Result<Self> {
        self.select(&Buffer::collect((0..self.len() as u32).filter(|&j| !self.columns.column(j as usize).is_empty()))?)
    }

    /// These cells, and then those of `other`.
    pub fn concat(&self, other: &Self) -> Result<Self> {
        let mut columns = Columns::new(self.columns.height)?;
        columns.append(&self.columns)?;
        columns.append(&other.columns)?;
        Ok(Self::new(self.grades.concat(&other.grades)?, columns))
    }
}
