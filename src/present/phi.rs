//! Φ from a resolution: truncate it, and take mask(Sⁿ ⋯ S¹) from degree 0 to degree n.
//!
//! The result depends on the resolution's bases alone, and not on the contractions.

use std::sync::Arc;

use super::contraction::Contraction;
use super::elder::Strata;
use super::product::product;
use super::truncate::{forget, of_resolution};
use super::{Presentation, homology};
use crate::control::{Buffer, Method, Options, parallel, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Axes, Block, Complex, Grades, check_determined};
use crate::linalg::{Columns, LANES, Scalar, positions};
use crate::resolve::{Keep, Pairing, Resolution};

impl Complex {
    /// The minimal flange presentation of the homology in `degree`, by the [`Method`] of the options.
    pub fn present(&self, degree: usize, options: &Options) -> Result<Presentation> {
        check_determined(&self.determined, degree)?;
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
                    _ => by_preimages(f, axes, &blocks)?,
                };
                let (births, deaths) = (Arc::clone(&blocks[0].grades), Arc::clone(&blocks[axes.n()].grades));
                Ok(Presentation { axes: Arc::clone(axes), births, deaths, matrix: f.matrix(phi) })
            })
        })
    }
}

fn by_preimages<F: Scalar>(f: F, axes: &Axes, blocks: &[Block<F::Value>]) -> Result<Columns<F::Value>> {
    stage("contracting")?;
    let n = axes.n();
    let work = blocks.iter().map(|block| block.columns.entries()).sum();
    let strata = Strata::new(f, axes, &blocks[n - 1].grades, &blocks[n])?;
    // Both kinds of work grow with the axis, so a task takes one from each end.
    let tasks = parallel::map(0..n, work, |k| {
        let forgotten = forget(&blocks[k..k + 2], k)?;
        Ok((Pairing::new(f, &forgotten[0].grades, &forgotten[1], None, Keep::Preimages)?, strata.reduce(n - 1 - k)?))
    })?;
    let (steps, mut groups): (Vec<_>, Vec<_>) = tasks.into_iter().unzip();
    groups.reverse();
    let change = strata.change(&groups)?;
    let (generators, order) = (blocks[0].len(), tiles(&blocks[0].grades)?);
    let sorted = Block::new(blocks[0].grades.select(&order)?, Columns::identity(generators, f.one())?.select(&order)?);
    let phi = product(f, blocks, &steps.iter().collect::<Vec<_>>(), Some(&change), &sorted)?;
    phi.select(&positions(&order, generators)?)
}

/// An order in which the generators that are solved together have similar births, and so can ignore the same cells.
fn tiles(births: &Grades) -> Result<Buffer<u32>> {
    let mut order = births.order(0..1)?;
    for slab in order.chunks_mut(LANES * (births.len() / LANES).isqrt().max(1)) {
        slab.sort_unstable_by_key(|&j| (births.at(j as usize, births.n.min(2) - 1), j));
    }
    Ok(order)
}

fn by_contractions<F: Scalar>(f: F, axes: &Axes, blocks: &[Block<F::Value>]) -> Result<Columns<F::Value>> {
    let (n, births) = (axes.n(), &blocks[0].grades);
    let mut phi = Columns::identity(births.len(), f.one())?;
    let mut apply = |matrix: Columns<F::Value>, degree: usize| {
        stage("multiplying contractions")?;
        let counts = |i, j| (0..degree).all(|k| births.at(j, k) < blocks[degree].grades.at(i, k));
        matrix.multiply(f, &phi)?.filter(counts).map(|product| phi = product)
    };
    for k in 0..n {
        apply(Contraction::new(f, axes, &forget(blocks, k)?, k)?.matrix(f, k)?, k + 1)?;
    }
    let strata = Strata::new(f, axes, &blocks[n - 1].grades, &blocks[n])?;
    apply(strata.change(&(0..n).map(|k| strata.reduce(k)).collect::<Result<Vec<_>>>()?)?, n)?;
    Ok(phi)
}
