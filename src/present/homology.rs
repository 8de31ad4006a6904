//! A flange presentation of homology with no resolution, as in the paper's last section.
//!
//! It is the composite of a free cover of the cycles, the chain map φ, and an injective hull of the cokernel at the
//! other end. The hull is the transposed kernel of a transposed boundary. The result is not yet minimal.

use std::sync::Arc;

use super::Presentation;
use super::ascent::Ascent;
use super::cone::Extent;
use super::product::{Target, product};
use crate::control::stage;
use crate::error::Result;
use crate::graded::{Block, Complex, strictly_below};
use crate::linalg::{Scalar, Scattered};
use crate::resolve::{kernel, window};

pub(super) fn present<F: Scalar>(f: F, complex: &Complex, degree: usize) -> Result<Presentation> {
    let (axes, window) = (&complex.axes, window(f, &complex.blocks(f), degree)?);
    stage("finding cycles")?;
    let cover = kernel(f, &window[1])?;
    let Ascent { factors, blocks } = Ascent::new(f, axes, window.into(), Extent::Upper)?;
    let (cells, above) = (&blocks[1].grades, &blocks[2]);
    stage("finding cycles")?;
    let hull = kernel(f, &Block::new(axes.mirror(cells)?, above.columns.transpose()?))?;
    let (births, deaths) = (Arc::clone(&cover.grades), Arc::new(axes.mirror(&hull.grades)?));
    let image = Scattered::stack(&[product(f, &factors, &Target::all(cells)?, &cover)?])?;
    let phi =
        hull.columns.transpose()?.multiply(f, &image)?.filter(|i, j| strictly_below(births.get(j), deaths.get(i)))?;
    Ok(Presentation { axes: Arc::clone(axes), births, deaths, matrix: f.matrix(phi) })
}
