//! Φ from a resolution: truncate it, and take mask(Sⁿ ⋯ S¹) from degree 0 to degree n (Lenzen, section 5).
//!
//! The result depends on the resolution's bases alone, and not on the contractions. The rows that die along at most one
//! axis have a shorter way, in [`bars`](mod@super::bars).

use std::sync::Arc;

use super::ascent::Ascent;
use super::bars::{Rows, bars};
use super::cone::Extent;
use super::elder::elder_basis;
use super::product::{Factor, Target, product};
use super::truncate::of_length_n;
use super::{Presentation, homology};
use crate::control::{Buffer, Method, Options, stage, tuning};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Axes, Block, Complex, Grades, check_determined};
use crate::linalg::{Columns, Scalar, Scattered, positions};
use crate::resolve::Resolution;

/// A row whose death has this many finite coordinates does not come from a barcode.
const BEYOND_BARS: usize = 2;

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
    let blocks = of_length_n(f, resolution)?;
    let mut layers = Vec::new();
    if axes.n() < BEYOND_BARS || tuning().general {
        layers.push(by_product(f, &axes, blocks, 0, method)?);
    } else {
        // A death with two finite coordinates takes a syzygy.
        if !blocks[2].is_empty() {
            layers.push(by_product(f, &axes, blocks.clone(), BEYOND_BARS, method)?);
        }
        layers.extend(bars(f, &axes, &blocks[..3])?);
    }
    let mut deaths = Grades::new(axes.n());
    layers.iter().try_for_each(|layer| deaths.append(&layer.deaths))?;
    let layers: Vec<_> = layers.into_iter().map(|layer| layer.columns).collect();
    Ok(Presentation { axes, births, deaths: Arc::new(deaths), matrix: f.matrix(Scattered::stack(&layers)?) })
}

/// The rows whose deaths have at least so many `finite` coordinates.
fn by_product<F: Scalar>(
    f: F,
    axes: &Axes,
    mut blocks: Vec<Block<F::Value>>,
    finite: usize,
    method: Method,
) -> Result<Rows<F::Value>> {
    blocks.insert(0, Block::empty(axes.n(), 0)?);
    // Only rows with an infinite death get a new basis, for which their boundaries are needed.
    let last = if finite == axes.n() { Extent::Grades } else { Extent::Upper };
    let Ascent { factors, blocks } = Ascent::new(f, axes, blocks, last)?;
    let is_wanted = |grade: &[u32]| (0..axes.n()).filter(|&k| grade[k] != axes.top(k)).count() >= finite;
    let wanted = Buffer::collect((0..blocks[1].len() as u32).filter(|&j| is_wanted(blocks[1].grades.get(j as usize))))?;
    let (rows, cells) = (positions(&wanted, blocks[1].len())?, blocks[1].select(&wanted)?);
    let change = (last == Extent::Upper).then(|| elder_basis(f, axes, &blocks[0].grades, &cells)).transpose()?;
    let target = Target { deaths: cells.grades, rows, change };
    drop((blocks, cells.columns));
    let births = Arc::clone(&factors[0].cells);
    let basis = Columns::identity(births.len(), f.one())?;
    let columns = match method {
        Method::Contraction => Scattered::of(by_contractions(f, &factors, &target, basis)?)?,
        _ => product(f, &factors, &target, &Block::new(births, basis))?,
    };
    Ok(Rows { deaths: target.deaths, columns })
}

/// Forms the matrices of the `factors`, and multiplies `phi` by one after another.
fn by_contractions<F: Scalar>(
    f: F,
    factors: &[Factor<F::Value>],
    target: &Target<F::Value>,
    mut phi: Columns<F::Value>,
) -> Result<Columns<F::Value>> {
    let births = &factors[0].cells;
    let mut apply = |matrix: &Columns<F::Value>, rows: &Grades, decided: usize| {
        stage("multiplying contractions")?;
        let counts = |i, j| (0..decided).all(|k| births.at(j, k) < rows.at(i, k));
        matrix.multiply(f, &phi)?.filter(counts).map(|product| phi = product)
    };
    for (k, factor) in factors.iter().enumerate() {
        match factors.get(k + 1) {
            Some(next) => apply(&factor.matrix(f, next.cells.len())?, &next.cells, k + 1)?,
            None => {
                let matrix = factor.matrix(f, target.rows.len())?.relabel(None, &target.rows, target.deaths.len())?;
                apply(&matrix, &target.deaths, k + 1)?;
            }
        }
    }
    target.change.iter().try_for_each(|change| apply(change, &target.deaths, factors.len()))?;
    Ok(phi)
}
