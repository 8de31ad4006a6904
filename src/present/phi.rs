//! Φ from a resolution: truncate it, and take mask(Sⁿ ⋯ S¹) from degree 0 to degree n.
//!
//! The result depends on the resolution's bases alone, and not on the contractions.

use std::sync::Arc;

use super::contraction::Contraction;
use super::product::product;
use super::truncate::{flatten, of_resolution};
use super::{Presentation, homology};
use crate::control::{Method, Options, parallel, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Axes, Block, Complex};
use crate::linalg::{Columns, Scalar, positions};
use crate::resolve::{Pairing, Resolution};

impl Complex {
    /// The minimal flange presentation of the homology in `degree`, by the [`Method`] of the options.
    pub fn present(&self, degree: usize, options: &Options) -> Result<Presentation> {
        options.run(|| match options.method {
            Method::Homology => dispatch!(self.field(), f => homology::present(f, self, degree))?.minimize(options),
            _ => self.resolve(degree, options)?.present(options),
        })
    }
}

impl Resolution {
    /// The flange presentation in this resolution's bases. It is minimal if the resolution is.
    ///
    /// Its generators are the cells of degree 0. Its cogenerators are those of degree n, followed by those with an
    /// infinite death. [`Method::Homology`] instead gives a minimal presentation in bases of its own.
    pub fn present(&self, options: &Options) -> Result<Presentation> {
        let (complex, axes) = (self.complex(), &self.complex().axes);
        if options.method == Method::Homology {
            return complex.present(0, options);
        }
        options.run(|| {
            dispatch!(complex.field(), f => {
                let blocks = of_resolution(f, complex)?;
                let phi = match options.method {
                    Method::Contraction => by_contractions(f, axes, &blocks)?,
                    _ => by_preimages(f, &blocks)?,
                };
                let (births, deaths) = (Arc::clone(&blocks[0].grades), Arc::clone(&blocks[axes.n()].grades));
                Ok(Presentation { axes: Arc::clone(axes), births, deaths, matrix: f.matrix(phi) })
            })
        })
    }
}

fn by_preimages<F: Scalar>(f: F, blocks: &[Block<F::Value>]) -> Result<Columns<F::Value>> {
    stage("contracting")?;
    let n = blocks.len() - 1;
    let work = blocks.iter().map(|block| block.columns.entries()).sum();
    let steps = parallel::map(0..n, work, |k| {
        let flat = flatten(&blocks[k..k + 2], k, 0)?;
        Pairing::new(f, &flat[0].grades, &flat[1], None, true)
    })?;
    // Generators of similar births are solved together, so that they share their masks.
    let (generators, order) = (blocks[0].len(), blocks[0].grades.order(0..n)?);
    let sorted = Block::new(blocks[0].grades.select(&order)?, Columns::identity(generators, f.one())?.select(&order)?);
    product(f, blocks, &steps.iter().collect::<Vec<_>>(), &sorted)?.select(&positions(&order, generators)?)
}

fn by_contractions<F: Scalar>(f: F, axes: &Axes, blocks: &[Block<F::Value>]) -> Result<Columns<F::Value>> {
    let births = &blocks[0].grades;
    let mut phi = Columns::identity(births.len(), f.one())?;
    for (k, above) in blocks[1..].iter().enumerate() {
        let matrix = Contraction::new(f, axes, &flatten(blocks, k, 0)?, k)?.matrix(f, k)?;
        stage("multiplying contractions")?;
        phi = matrix
            .multiply(f, &phi)?
            .filter(|i, j| (0..=k).all(|axis| births.at(j, axis) < above.grades.at(i, axis)))?;
    }
    Ok(phi)
}
