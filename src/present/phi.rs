//! Φ from a resolution: truncate it, and take mask(Sⁿ ⋯ S¹) from degree 0 to degree n.
//!
//! The result depends on the resolution's bases alone, and not on the contractions.

use std::sync::Arc;

use super::ascent::Ascent;
use super::elder::elder_basis;
use super::product::{Factor, product};
use super::truncate::of_length_n;
use super::{Presentation, homology};
use crate::control::{Buffer, Method, Options, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Block, Complex, Grades, check_determined};
use crate::linalg::{Columns, SLICED_VECTORS, Scalar, positions};
use crate::resolve::Resolution;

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
        let complex = self.complex();
        if options.method == Method::Homology {
            return complex.present(0, options);
        }
        options.run(|| dispatch!(complex.field(), f => present(f, complex, options.method)))
    }
}

fn present<F: Scalar>(f: F, resolution: &Complex, method: Method) -> Result<Presentation> {
    let (axes, births) = (Arc::clone(&resolution.axes), Arc::clone(&resolution.cells[0]));
    let mut blocks = of_length_n(f, resolution)?;
    blocks.insert(0, Block::empty(axes.n(), 0)?);
    let Ascent { factors, blocks } = Ascent::new(f, &axes, blocks)?;
    let (deaths, change) = (Arc::clone(&blocks[1].grades), elder_basis(f, &axes, &blocks[0].grades, &blocks[1])?);
    drop(blocks);
    let phi = match method {
        Method::Contraction => by_contractions(f, &factors, &deaths, &change)?,
        _ => by_preimages(f, &factors, &deaths, &change)?,
    };
    Ok(Presentation { axes, births, deaths, matrix: f.matrix(phi) })
}

fn by_preimages<F: Scalar>(
    f: F,
    factors: &[Factor<F::Value>],
    deaths: &Grades,
    change: &Columns<F::Value>,
) -> Result<Columns<F::Value>> {
    let (births, order) = (&factors[0].cells, tiles(&factors[0].cells)?);
    let sorted = Block::new(births.select(&order)?, Columns::units(births.len(), &order, f.one())?);
    product(f, factors, deaths, Some(change), &sorted)?.select(&positions(&order, births.len())?)
}

/// An order in which the generators that are solved together have similar births, and so can ignore the same cells.
fn tiles(births: &Grades) -> Result<Buffer<u32>> {
    let mut order = births.order(0..1)?;
    for slab in order.chunks_mut(SLICED_VECTORS * (births.len() / SLICED_VECTORS).isqrt().max(1)) {
        slab.sort_unstable_by_key(|&j| (births.at(j as usize, births.n.min(2) - 1), j));
    }
    Ok(order)
}

fn by_contractions<F: Scalar>(
    f: F,
    factors: &[Factor<F::Value>],
    deaths: &Grades,
    change: &Columns<F::Value>,
) -> Result<Columns<F::Value>> {
    let births = &factors[0].cells;
    let mut phi = Columns::identity(births.len(), f.one())?;
    let mut apply = |matrix: &Columns<F::Value>, rows: &Grades, decided: usize| {
        stage("multiplying contractions")?;
        let counts = |i, j| (0..decided).all(|k| births.at(j, k) < rows.at(i, k));
        matrix.multiply(f, &phi)?.filter(counts).map(|product| phi = product)
    };
    for (k, factor) in factors.iter().enumerate() {
        let rows = factors.get(k + 1).map_or(deaths, |next| &next.cells);
        apply(&factor.matrix(f, rows.len())?, rows, k + 1)?;
    }
    apply(change, deaths, factors.len())?;
    Ok(phi)
}
