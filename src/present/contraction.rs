//! The contractions Sᵏ. With coordinate k forgotten, an eventually acyclic complex is a sum of pairs of equal grade,
//! and Sᵏ sends each pair's boundary back to its cell (Lenzen, sections 2 and 3).

use super::cone::moved;
use crate::control::{Options, stage};
use crate::error::{Error, ErrorKind, Result};
use crate::field::dispatch;
use crate::graded::{Axes, Block, Complex, GradedMatrix};
use crate::linalg::{Columns, Scalar};
use crate::resolve::{Cancellation, Keep};

impl Complex {
    /// A contraction S of the complex with `parameter` forgotten, so that ∂S + S∂ = id.
    ///
    /// Item q maps degree q to degree q + 1. The forgotten coordinate of each grade is −∞. If homology survives along
    /// the parameter, the error is [`ErrorKind::NotEventuallyAcyclic`].
    pub fn contraction(&self, parameter: usize, options: &Options) -> Result<Vec<GradedMatrix>> {
        options.run(|| {
            self.parameters().check_index(parameter)?;
            dispatch!(self.field(), f => {
                let mut blocks = forget(&self.blocks(f), parameter)?;
                blocks.push(Block::empty(self.axes.n(), blocks[blocks.len() - 1].len())?);
                let contraction = Contraction::new(f, &self.axes, &blocks, parameter)?;
                let graded = |(degree, ends): (usize, &[Block<_>])| {
                    let matrix = f.matrix(contraction.matrix(f, degree)?);
                    GradedMatrix::from_levels(&self.axes, &ends[1].grades, &ends[0].grades, matrix)
                };
                blocks.windows(2).enumerate().map(graded).collect()
            })
        })
    }
}

/// The blocks with coordinate `k` forgotten, which is to say at −∞: the paper's Colim along `k`.
pub(super) fn forget<V: Clone + Send + Sync>(blocks: &[Block<V>], k: usize) -> Result<Vec<Block<V>>> {
    moved(blocks, k, 0)
}

pub(super) struct Contraction<'a, F: Scalar> {
    blocks: &'a [Block<F::Value>],
    pub pairs: Cancellation<'a, F>,
}

impl<'a, F: Scalar> Contraction<'a, F> {
    /// The contraction of `blocks`, whose coordinate `k` is forgotten.
    pub fn new(f: F, axes: &Axes, blocks: &'a [Block<F::Value>], k: usize) -> Result<Self> {
        stage("contracting")?;
        let pairs = Cancellation::new(f, blocks, 0, Keep::Preimages)?;
        // What is left is a minimal complex, and that has homology in its lowest degree.
        let Some(degree) = pairs.survivors.iter().position(|cells| !cells.is_empty()) else {
            return Ok(Self { blocks, pairs });
        };
        let mut grade = blocks[degree].grades.get(pairs.survivors[degree][0] as usize).to_vec();
        grade[k] = axes.top(k);
        let cause = format!(
            "the complex is not eventually acyclic: homology in degree {degree} survives along parameter {} of {}, to {}",
            k + 1,
            axes.n(),
            axes.show(&grade)
        );
        Err(Error::new(ErrorKind::NotEventuallyAcyclic, cause).with_hint("truncate the complex first"))
    }

    /// The matrix from `degree` to the one above.
    fn matrix(&self, f: F, degree: usize) -> Result<Columns<F::Value>> {
        self.pairs.preimages(degree + 1, &Columns::identity(self.blocks[degree].len(), f.one())?, None)
    }
}
