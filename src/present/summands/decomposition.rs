//! The sparse presentation and the decomposition, from each kind of source.

use std::ops::Range;
use std::sync::Arc;

use super::diagonal::Diagonal;
use super::kind::{SummandKind, kind};
use crate::control::{Buffer, Meter, Options};
use crate::decompose::{Effort, Split};
use crate::error::{Error, IndexKind, Result};
use crate::field::dispatch;
use crate::graded::{Complex, Grades};
use crate::limits;
use crate::linalg::{Columns, Matrix, Scalar, Substitution};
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
    phi: Presentation,
    complex: Complex,
    blocks: Blocks,
    summands: Buffer<Summand>,
    /// The change of basis that split the presentation, and the generators of Φ in its result.
    change: Option<(Substitution, Matrix)>,
}

/// Where each summand starts in Φ and in the free presentation, and where the last ends.
#[derive(Debug)]
pub(super) struct Blocks {
    pub columns: Buffer<u32>,
    pub rows: Buffer<u32>,
    pub relations: Buffer<u32>,
}

fn run(starts: &[u32], k: usize) -> Range<usize> {
    starts[k] as usize..starts[k + 1] as usize
}

impl Decomposition {
    pub(super) fn of_split(split: Split, effort: Effort) -> Result<Self> {
        let Diagonal { split, phi, starts: rows, basis } = Diagonal::new(split, effort)?.connected(effort)?;
        let Split { complex, starts: [columns, relations], proved, change } = split;
        Self::of_blocks(phi, complex, Blocks { columns, rows, relations }, &proved, change.zip(basis))
    }

    /// [`Resolution::decompose`] of a `minimal` resolution, which can also give its [`basis`](Self::basis).
    pub(crate) fn with_basis(minimal: &Resolution, options: &Options) -> Result<Self> {
        let effort = Effort::of(options);
        Self::of_split(Split::with_change(minimal.complex(), effort, true)?, effort)
    }

    pub(super) fn of_blocks(
        phi: Presentation,
        complex: Complex,
        blocks: Blocks,
        proved: &[bool],
        change: Option<(Substitution, Matrix)>,
    ) -> Result<Self> {
        let (offsets, mut summands) = (phi.matrix.offsets(), Buffer::with_capacity(proved.len())?);
        for (k, &proved) in proved.iter().enumerate() {
            let (columns, rows) = (run(&blocks.columns, k), run(&blocks.rows, k));
            let kind = kind(&phi, columns.clone(), rows.clone())?;
            summands.push(Summand {
                generators: columns.len(),
                relations: run(&blocks.relations, k).len(),
                cogenerators: rows.len(),
                entries: offsets[columns.end] - offsets[columns.start],
                kind,
                proved: proved || kind != SummandKind::Other,
            })?;
        }
        Ok(Self(Arc::new(Parts { phi, complex, blocks, summands, change })))
    }

    /// A minimal Φ of the module whose diagonal blocks are the summands, in order.
    pub fn presentation(&self) -> &Presentation {
        &self.0.phi
    }

    /// The summands, in order.
    pub fn summands(&self) -> &[Summand] {
        &self.0.summands
    }

    /// The columns and the rows of [Φ](Self::presentation) that belong to summand `k`, if there is one.
    pub fn block(&self, k: usize) -> Option<(Range<usize>, Range<usize>)> {
        (k < self.summands().len()).then(|| (run(&self.0.blocks.columns, k), run(&self.0.blocks.rows, k)))
    }

    /// Φ of summand `k`, counted from 0.
    pub fn summand(&self, k: usize, options: &Options) -> Result<Presentation> {
        self.sum(&[k], options)
    }

    /// Φ of the direct sum of these `summands`, which are its diagonal blocks in the order given.
    pub fn sum(&self, summands: &[usize], options: &Options) -> Result<Presentation> {
        if let Some(&k) = summands.iter().find(|&&k| k >= self.summands().len()) {
            let error = Error::argument("there is no summand ").index(IndexKind::Item, k);
            return Err(error.then(format!(": there are {}", self.summands().len())));
        }
        options.run(|| dispatch!(self.0.phi.field(), f => self.sum_over(f, summands)))
    }

    fn sum_over<F: Scalar>(&self, f: F, summands: &[usize]) -> Result<Presentation> {
        let (phi, mut meter) = (self.presentation(), Meter::default());
        let ([mut births, mut deaths], mut sum) = ([(); 2].map(|()| Grades::new(phi.axes.n())), Columns::new(0)?);
        for (columns, rows) in summands.iter().filter_map(|&k| self.block(k)) {
            limits::check(deaths.len() + rows.len(), limits::CELLS, "cogenerators")?;
            for j in columns {
                let column = f.columns(&phi.matrix).column(j);
                meter.add(column.len())?;
                for (row, value) in column.iter() {
                    sum.push((row as usize - rows.start + deaths.len()) as u32, value.clone())?;
                }
                sum.close()?;
                births.push(phi.births.get(j))?;
            }
            rows.into_iter().try_for_each(|i| deaths.push(phi.deaths.get(i)))?;
        }
        sum.height = deaths.len();
        let (axes, matrix) = (Arc::clone(&phi.axes), f.matrix(sum));
        Ok(Presentation { axes, births: births.into(), deaths: deaths.into(), matrix })
    }

    /// For each summand, the least box that holds its support: the coordinates at which that starts, and then those at
    /// which it has ended. On a reversed parameter the start is the greater.
    pub fn supports(&self) -> Result<Vec<f64>> {
        let (phi, n) = (self.presentation(), self.0.phi.axes.n());
        let mut corners = Buffer::with_capacity(2 * n * self.summands().len())?;
        for (columns, rows) in (0..).map_while(|k| self.block(k)) {
            let start = |k| columns.clone().fold(phi.axes.top(k), |least, j| least.min(phi.births.at(j, k)));
            let end = |k| rows.clone().fold(0, |most, i| phi.deaths.at(i, k).max(most));
            corners.extend((0..n).map(|k| phi.axes.value(k, start(k))))?;
            corners.extend((0..n).map(|k| phi.axes.value(k, end(k))))?;
        }
        Ok(corners.into_vec())
    }

    /// A minimal free presentation, with the module in degree 0. Its diagonal blocks are the summands, in order.
    ///
    /// Its generators have the births of those of Φ, in the same order, but may be another basis of each summand.
    pub fn to_complex(&self) -> Complex {
        self.0.complex.clone()
    }

    /// About how many bytes its arrays hold.
    pub fn size_in_bytes(&self) -> usize {
        let Parts { phi, complex, blocks, summands, change } = &*self.0;
        let change = change.as_ref().map_or(0, |(change, basis)| change.size_in_bytes() + basis.size_in_bytes());
        let table = size_of_val(&summands[..]) + 3 * size_of_val(&blocks.columns[..]);
        phi.size_in_bytes() + complex.size_in_bytes() + table + change
    }

    /// These `generators` of Φ in those of the resolution that [`with_basis`](Self::with_basis) was given.
    pub(crate) fn basis(&self, generators: &[u32]) -> Result<Matrix> {
        let (change, basis) = self.0.change.as_ref().expect("the decomposition was made with its basis");
        change.apply(&basis.select(generators)?)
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
        options.run(|| Decomposition::of_split(Split::new(self, effort)?, effort))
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
        options.run(|| Decomposition::of_split(self.split(degree, effort)?, effort))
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
