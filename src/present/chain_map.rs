//! The quasi-isomorphism φ: F → νF[n] of the paper's main theorem: φ_q = (−1)^(nq) mask(Sⁿ ⋯ S¹).
//!
//! Moving ∂ through the product changes the sign n times, and each time leaves a term that lacks one Sᵏ. Such a term
//! does not raise coordinate k, so the mask clears it.

use std::sync::Arc;

use super::contraction::Contraction;
use super::product::product;
use super::truncate::forget;
use crate::control::Options;
use crate::error::Result;
use crate::field::{Arithmetic, dispatch};
use crate::graded::{Axes, Block, Complex, GradedMatrix};
use crate::linalg::{Columns, Scalar};
use crate::resolve::Pairing;

impl Complex {
    /// The quasi-isomorphism φ from this complex F to νF\[n\], with ∂φ = φ∂ once masked.
    ///
    /// Item q has a column for each cell of degree q, with its grade as the birth, and a row for each cell of degree
    /// q + n, with its grade as the death. Unless all homology is finite-dimensional, the error is
    /// [`NotEventuallyAcyclic`](crate::ErrorKind::NotEventuallyAcyclic); see [`Complex::truncate`].
    pub fn chain_map(&self, options: &Options) -> Result<Vec<GradedMatrix>> {
        options.run(|| {
            dispatch!(self.field(), f => {
                let blocks = self.blocks(f);
                let map = ChainMap::new(f, &self.axes, &blocks)?;
                let graded = |(degree, cells): (usize, &Block<_>)| {
                    let basis = Block::new(Arc::clone(&cells.grades), Columns::identity(cells.len(), f.one())?);
                    let deaths = self.cells_of(Some(degree + self.axes.n()));
                    GradedMatrix::from_levels(&self.axes, &deaths, &cells.grades, f.matrix(map.apply(degree, &basis)?))
                };
                blocks.iter().enumerate().map(graded).collect()
            })
        })
    }
}

pub(super) struct ChainMap<'a, F: Scalar> {
    f: F,
    blocks: &'a [Block<F::Value>],
    /// By parameter, then by degree.
    pairings: Vec<Vec<Pairing<F::Value>>>,
}

impl<'a, F: Scalar> ChainMap<'a, F> {
    pub fn new(f: F, axes: &Axes, blocks: &'a [Block<F::Value>]) -> Result<Self> {
        let contract = |k| Ok(Contraction::new(f, axes, &forget(blocks, k)?, k)?.pairs.pairings);
        Ok(Self { f, blocks, pairings: (0..axes.n()).map(contract).collect::<Result<_>>()? })
    }

    /// φ on `vectors` of `degree`, each masked by its own grade.
    pub fn apply(&self, degree: usize, vectors: &Block<F::Value>) -> Result<Columns<F::Value>> {
        let n = self.pairings.len();
        let Some(blocks) = self.blocks.get(degree..=degree + n) else { return Columns::zero(0, vectors.len()) };
        let steps = (0..n).map(|k| &self.pairings[k][degree + k + 1]).collect::<Vec<_>>();
        let mut image = product(self.f, blocks, &steps, None, vectors)?;
        if n * degree % 2 == 1 {
            image.negate(self.f);
        }
        Ok(image)
    }
}
