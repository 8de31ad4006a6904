//! Cycles that stand for the generators of the homology. Only these calls keep the records that they need.

use std::sync::Arc;

use crate::control::Options;
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Axes, Grades};
use crate::linalg::{Matrix, Scalar, Substitution};
use crate::resolve::Keep;
use crate::{Complex, Filtration};

/// For each minimal generator of the homology in one degree, its birth and a cycle that stands for it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cycles {
    /// The births, one after another.
    pub births: Vec<f64>,
    /// A column for each generator, and a row for each cell of the degree. A cycle's cells are present at its birth.
    pub matrix: Matrix,
}

impl Cycles {
    fn new(axes: &Axes, (births, cycles): (Arc<Grades>, Substitution)) -> Result<Self> {
        Ok(Self { births: axes.expand(&births)?.into_vec(), matrix: cycles.matrix()? })
    }

    /// The number of generators.
    pub fn len(&self) -> usize {
        self.matrix.width()
    }

    /// Whether there are no generators, so that the homology is zero.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl Complex {
    /// Cycles for the generators that [`resolve`](Self::resolve) gives the homology in `degree`, in their order.
    pub fn cycles(&self, degree: usize, options: &Options) -> Result<Cycles> {
        options.run(|| Cycles::new(&self.axes, self.representatives(degree)?))
    }
}

impl Filtration {
    /// As [`Complex::cycles`], in this filtration's own cells.
    pub fn cycles(&self, degree: usize, options: &Options) -> Result<Cycles> {
        options.run(|| Cycles::new(&self.axes, self.representatives(degree)?))
    }

    /// As [`Complex::representatives`], in this filtration's own cells.
    pub(crate) fn representatives(&self, degree: usize) -> Result<(Arc<Grades>, Substitution)> {
        let (complex, chains) = self.smallest(degree, Keep::Preimages)?;
        let ((births, cycles), chains) = (complex.representatives(degree)?, chains.expect("they were asked for"));
        Ok((births, cycles.then(dispatch!(self.field(), f => Substitution::of(f, f.columns(&chains))?))))
    }
}
