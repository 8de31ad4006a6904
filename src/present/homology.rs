//! A flange presentation of homology with no resolution, as in the paper's last section.
//!
//! It is the composite of a free cover of the cycles, the chain map φ, and an injective hull of the cokernel at the
//! other end. The hull is the transposed kernel of a transposed boundary. The result is not yet minimal.

use std::sync::Arc;

use super::Presentation;
use super::chain_map::ChainMap;
use super::truncate::at_infinity;
use crate::control::stage;
use crate::error::Result;
use crate::graded::{Block, Complex, strictly_below};
use crate::linalg::Scalar;
use crate::resolve::{kernel, window};

pub(super) fn present<F: Scalar>(f: F, complex: &Complex, degree: usize) -> Result<Presentation> {
    let (axes, n) = (&complex.axes, complex.axes.n());
    // The homology is now in degree 1.
    let mut blocks = at_infinity(f, axes, window(f, &complex.blocks(f), degree)?.to_vec())?;
    while blocks.len() < n + 3 {
        blocks.push(Block::empty(n, blocks[blocks.len() - 1].len())?);
    }
    stage("finding cycles")?;
    let cover = kernel(f, &blocks[1])?;
    let hull = kernel(f, &Block::new(axes.mirror(&blocks[n + 1].grades)?, blocks[n + 2].columns.transpose()?))?;
    let (births, deaths) = (Arc::clone(&cover.grades), Arc::new(axes.mirror(&hull.grades)?));
    let image = ChainMap::new(f, axes, &blocks)?.apply(1, &cover)?;
    let phi =
        hull.columns.transpose()?.multiply(f, &image)?.filter(|i, j| strictly_below(births.get(j), deaths.get(i)))?;
    Ok(Presentation { axes: Arc::clone(axes), births, deaths, matrix: f.matrix(phi) })
}
