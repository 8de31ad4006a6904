//! The sparse presentation and the decomposition, from each kind of source.

use std::ops::Range;
use std::sync::Arc;

use super::diagonal::{Diagonal, block};
use super::kind::{SummandKind, kind};
use crate::control::{Buffer, Options};
use crate::decompose::{Effort, Split};
use crate::error::{Error, IndexKind, Result};
use crate::field::dispatch;
use crate::graded::Complex;
use crate::linalg::Scalar;
use crate::present::Presentation;
use crate::resolve::Resolution;

/// The sizes and the shape of one summand of a [`Decomposition`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summand {
    /// Its columns of Φ.
    pub generators: usize,
    /// Its minimal relations.
    pub relations: usize,
    /// Its rows of Φ.
    pub cogenerators: usize,
    /// Its nonzero entries of Φ.
    pub entries: usize,
    /// Its shape.
    pub kind: SummandKind,
    /// Whether it is proved indecomposable. It is a summand either way.
    pub proved: bool,
}

/// A module as a direct sum. It is immutable, and cloning is cheap.
///
/// The summands ascend lexicographically by their lists of births, and then by the grades of their relations.
#[derive(Clone, Debug)]
pub struct Decomposition(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    diagonal: Diagonal,
    summands: Buffer<Summand>,
}

impl Decomposition {
    fn new(split: Split, effort: Effort) -> Result<Self> {
        let diagonal = Diagonal::new(split, effort)?.connected()?;
        let Diagonal { split, phi, .. } = &diagonal;
        let (offsets, mut summands) = (phi.matrix.offsets(), Buffer::with_capacity(split.len())?);
        for k in 0..split.len() {
            let (columns, rows) = diagonal.block(k);
            let kind = kind(phi, columns.clone(), rows.clone())?;
            summands.push(Summand {
                generators: columns.len(),
                relations: split.cells(1, k..k + 1).len(),
                cogenerators: rows.len(),
                entries: offsets[columns.end] - offsets[columns.start],
                kind,
                proved: split.proved[k] || kind != SummandKind::Other,
            })?;
        }
        Ok(Self(Arc::new(Parts { diagonal, summands })))
    }

    /// A minimal Φ of the module whose diagonal blocks are the summands, in order.
    pub fn presentation(&self) -> &Presentation {
        &self.0.diagonal.phi
    }

    /// The summands, in order.
    pub fn summands(&self) -> &[Summand] {
        &self.0.summands
    }

    /// Φ of summand `k`, counted from 0.
    pub fn summand(&self, k: usize, options: &Options) -> Result<Presentation> {
        if k >= self.summands().len() {
            let error = Error::argument("there is no summand ").index(IndexKind::Item, k);
            return Err(error.then(format!(": there are {}", self.summands().len())));
        }
        options.run(|| {
            let (phi, (columns, rows)) = (self.presentation(), self.0.diagonal.block(k));
            let list = |range: &Range<usize>| Buffer::collect(range.start as u32..range.end as u32);
            let (births, deaths) = (phi.births.select(&list(&columns)?)?, phi.deaths.select(&list(&rows)?)?);
            let matrix = dispatch!(phi.field(), f => f.matrix(block(f.columns(&phi.matrix), columns, rows)?));
            Ok(Presentation { axes: Arc::clone(&phi.axes), births: births.into(), deaths: deaths.into(), matrix })
        })
    }

    /// A minimal free presentation, with the module in degree 0. Its diagonal blocks are the summands, in order.
    ///
    /// Its generators have the births of those of Φ, in the same order, but may be another basis of each summand.
    pub fn to_complex(&self) -> Complex {
        self.0.diagonal.split.complex.clone()
    }
}

impl Resolution {
    /// A minimal flange presentation, in bases that split off whatever near-linear passes find.
    pub fn present_sparse(&self, options: &Options) -> Result<Presentation> {
        options.run(|| Ok(Diagonal::new(Split::new(self, Effort::NONE)?, Effort::NONE)?.phi))
    }

    /// The indecomposable summands, as far as the [effort](Options::effort) of the options finds them.
    pub fn decompose(&self, options: &Options) -> Result<Decomposition> {
        let effort = Effort::of(options);
        options.run(|| Decomposition::new(Split::new(self, effort)?, effort))
    }
}

impl Complex {
    /// [`Resolution::present_sparse`] for the homology in `degree`.
    pub fn present_sparse(&self, degree: usize, options: &Options) -> Result<Presentation> {
        options.run(|| Ok(Diagonal::new(self.split(degree, Effort::NONE)?, Effort::NONE)?.phi))
    }

    /// [`Resolution::decompose`] for the homology in `degree`.
    pub fn decompose(&self, degree: usize, options: &Options) -> Result<Decomposition> {
        let effort = Effort::of(options);
        options.run(|| Decomposition::new(self.split(degree, effort)?, effort))
    }

    fn split(&self, degree: usize, effort: Effort) -> Result<Split> {
        Split::of_minimal(&self.minimal_presentation(degree)?, effort)
    }
}

impl Presentation {
    /// [`Resolution::present_sparse`] for this module.
    pub fn present_sparse(&self, options: &Options) -> Result<Self> {
        options.run(|| self.to_complex(options)?.present_sparse(0, options))
    }

    /// [`Resolution::decompose`] for this module.
    pub fn decompose(&self, options: &Options) -> Result<Decomposition> {
        options.run(|| self.to_complex(options)?.decompose(0, options))
    }
}
