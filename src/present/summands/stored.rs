//! A decomposition from the parts that were stored of it, with no splitting.

use super::decomposition::{Blocks, Decomposition};
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, IndexKind, Result};
use crate::graded::{Complex, Grades};
use crate::linalg::{Matrix, NONE};
use crate::present::Presentation;

impl Decomposition {
    /// The decomposition that has `phi` as its [`presentation`](Self::presentation), `complex` as its
    /// [`to_complex`](Self::to_complex), and summands with these numbers of `generators`, each `proved` or not.
    ///
    /// `phi` must be minimal, both must have the same births, and the summands must be their diagonal blocks. That they
    /// present the same module, and that what is `proved` is indecomposable, is taken on trust.
    pub fn new(
        phi: &Presentation,
        complex: &Complex,
        generators: &[usize],
        proved: &[bool],
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            stage("validating")?;
            check_alike(phi, complex)?;
            let columns = starts(generators, proved.len(), phi.generators())?;
            let mut complex = complex.clone();
            if complex.cells.len() == 1 {
                complex.boundaries.push(complex.boundary(1)?);
                complex.cells.push(Grades::new(complex.axes.n()).into());
            }
            let rows = aligned(&phi.matrix.transpose()?, &columns, "cogenerator")?;
            let relations = aligned(&complex.boundaries[1], &columns, "relation")?;
            if !phi.is_minimal(options)? {
                return Err(Error::input("the flange presentation of a decomposition must be minimal"));
            }
            Self::of_blocks(phi.clone(), complex, Blocks { columns, rows, relations }, proved, None)
        })
    }
}

fn check_alike(phi: &Presentation, complex: &Complex) -> Result<()> {
    let fault = if complex.cells.len() > 2 {
        "has cells above degree 1"
    } else if complex.field() != phi.field() {
        "has another field than its flange presentation"
    } else if !phi.axes.same(&phi.births, &complex.axes, &complex.cells[0]) {
        "has other parameters or births than its flange presentation"
    } else {
        return Ok(());
    };
    Err(Error::input(format!("the free presentation of the decomposition {fault}")))
}

/// Where the generators of each summand start, and those of the last end.
fn starts(generators: &[usize], flags: usize, all: usize) -> Result<Buffer<u32>> {
    if flags != generators.len() {
        let summands = generators.len();
        return Err(Error::input(format!("there are {summands} summands, but `proved` is given for {flags}")));
    }
    if let Some(k) = generators.iter().position(|&count| count == 0) {
        return Err(Error::input("summand ").index(IndexKind::Item, k).then(" has no generator"));
    }
    let sum = generators.iter().fold(0usize, |sum, &count| sum.saturating_add(count));
    if sum != all {
        return Err(Error::input(format!("the summands have {sum} generators, but the presentation has {all}")));
    }
    let ends = generators.iter().scan(0, |end, &count| {
        *end += count as u32;
        Some(*end)
    });
    Buffer::collect(std::iter::once(0).chain(ends))
}

/// Where the columns of each diagonal block of `matrix` start, given where its `rows` do. A column is a `what`.
fn aligned(matrix: &Matrix, rows: &[u32], what: &str) -> Result<Buffer<u32>> {
    let (mut starts, mut meter) = (Buffer::filled(1, 0)?, Meter::default());
    for j in 0..matrix.width() {
        meter.add(1)?;
        let support = matrix.support(j);
        let (first, last) = (support.first().copied().unwrap_or(NONE), support.last().copied().unwrap_or(NONE));
        while rows.get(starts.len()).is_some_and(|&next| next <= first) {
            starts.push(j as u32)?;
        }
        if first < rows[starts.len() - 1] || rows.get(starts.len()).is_none_or(|&next| next <= last) {
            let error = Error::input(format!("the summands are not diagonal blocks: {what} "));
            return Err(error.index(IndexKind::Item, j).then(" is zero, out of order, or in two of them"));
        }
    }
    starts.resize(rows.len(), matrix.width() as u32)?;
    Ok(starts)
}
