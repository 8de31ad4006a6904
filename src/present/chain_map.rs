//! The quasi-isomorphism φ: F → νF[n] of the paper's main theorem: φ_q = (−1)^(nq) mask(Sⁿ ⋯ S¹).
//!
//! Moving ∂ through the product changes the sign n times, and each time leaves a term that lacks one Sᵏ. Such a term
//! does not raise coordinate k, so the mask clears it.

use std::sync::Arc;

use super::contraction::{Contraction, forget};
use super::product::{Factor, Target, product};
use crate::control::{Buffer, Options};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Block, Complex, GradedMatrix};
use crate::linalg::{Columns, Scalar, Scattered};

impl Complex {
    /// The quasi-isomorphism φ from this complex F to νF\[n\], with ∂φ = φ∂ once masked.
    ///
    /// Item q has a column for each cell of degree q, with its grade as the birth, and a row for each cell of degree
    /// q + n, with its grade as the death. Unless all homology is finite-dimensional, the error is
    /// [`NotEventuallyAcyclic`](crate::ErrorKind::NotEventuallyAcyclic); see [`Complex::truncate`].
    pub fn chain_map(&self, options: &Options) -> Result<Vec<GradedMatrix>> {
        options.run(|| dispatch!(self.field(), f => chain_map(f, self)))
    }
}

fn chain_map<F: Scalar>(f: F, complex: &Complex) -> Result<Vec<GradedMatrix>> {
    let (axes, n, blocks) = (&complex.axes, complex.axes.n(), complex.blocks(f));
    // By the degree that they start from: the contractions along the parameters.
    let mut factors: Vec<Vec<Factor<F::Value>>> = blocks.iter().map(|_| Vec::new()).collect();
    for k in 0..n {
        let pairings = Contraction::new(f, axes, &forget(&blocks, k)?, k)?.pairs.pairings;
        for (degree, pairing) in pairings.into_iter().skip(k + 1).enumerate() {
            let cells = Arc::clone(&blocks[degree + k].grades);
            factors[degree].push(Factor { cells, pairing, copied: Buffer::new() });
        }
    }
    let mut maps = Vec::new();
    for (degree, (cells, factors)) in blocks.iter().zip(&factors).enumerate() {
        let (deaths, mut image) = (complex.cells_of(Some(degree + n)), Columns::zero(0, cells.len())?);
        if factors.len() == n {
            let basis = Block::new(Arc::clone(&cells.grades), Columns::identity(cells.len(), f.one())?);
            image = Scattered::stack(&[product(f, factors, &Target::all(&deaths)?, &basis)?])?;
        }
        if n * degree % 2 == 1 {
            image.negate(f);
        }
        maps.push(GradedMatrix::from_levels(axes, &deaths, &cells.grades, f.matrix(image))?);
    }
    Ok(maps)
}
