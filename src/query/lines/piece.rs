//! A free presentation as some lines see it: its barcode along one of them, and what all of them have in common.
//!
//! On a line, each grade is replaced by the time at which the line enters it (Lesnick and Wright, *Interactive
//! Visualization of 2-D Persistence Modules*), and the usual reduction in one parameter follows.

use super::band::is_below;
use super::line::{Bar, Line, in_order, upward};
use crate::control::Buffer;
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::Complex;
use crate::linalg::{Matrix, Scalar, positions};
use crate::query::echelon::Echelon;
use crate::query::pairs::{Reduced, Side};

/// On each of the lines, a relation comes no earlier than its generators.
pub(in crate::query) struct Piece {
    n: usize,
    /// The grades, one after another.
    pub generators: Buffer<f64>,
    pub relations: Buffer<f64>,
    pub matrix: Matrix,
}

/// Raises grades as far as none of the lines enters them later for it.
type Raise<'a> = &'a dyn Fn(&[f64]) -> Result<Buffer<f64>>;

fn times(line: Line<'_>, grades: &[f64]) -> Result<Buffer<f64>> {
    Buffer::collect(grades.chunks_exact(line.base.len()).map(|grade| line.enters(grade)))
}

#[inline]
fn nth(grades: &[f64], n: usize, index: u32) -> &[f64] {
    &grades[index as usize * n..][..n]
}

fn select(grades: &[f64], n: usize, chosen: impl ExactSizeIterator<Item = u32>) -> Result<Buffer<f64>> {
    let mut selected = Buffer::with_capacity(n * chosen.len())?;
    chosen.into_iter().try_for_each(|index| selected.extend_from_slice(nth(grades, n, index)))?;
    Ok(selected)
}

impl Piece {
    /// The presentation in the first two degrees of `complex`, which serves any line.
    pub fn new(complex: &Complex) -> Result<Self> {
        let (axes, cells) = (&complex.axes, &complex.cells);
        let (generators, relations) = (upward(axes, &cells[0])?, upward(axes, &cells[1])?);
        Ok(Self { n: axes.n(), generators, relations, matrix: complex.boundaries[1].clone() })
    }

    /// The same, sorted by grade. Cells that a line passes at once are then in an order that its neighbours respect too.
    pub fn whole(complex: &Complex) -> Result<Self> {
        let (n, cells) = (complex.axes.n(), &complex.cells);
        let (rows, columns) = (cells[0].order(0..n)?, cells[1].order(0..n)?);
        Self::new(complex)?.block(&rows, &columns, &positions(&rows, rows.len())?)
    }

    /// The `rows`, with their new `places`, and the `columns`, which have no other rows.
    pub fn block(&self, rows: &[u32], columns: &[u32], places: &[u32]) -> Result<Self> {
        let matrix = dispatch!(self.matrix.field(), f => {
            f.matrix(f.columns(&self.matrix).relabel(Some(columns), places, rows.len())?)
        });
        let generators = select(&self.generators, self.n, rows.iter().copied())?;
        Ok(Self { n: self.n, generators, relations: select(&self.relations, self.n, columns.iter().copied())?, matrix })
    }

    pub fn is_empty(&self) -> bool {
        self.generators.is_empty()
    }

    /// Adds the barcode along one of the lines to `bars`.
    pub fn barcode(&self, line: Line<'_>, bars: &mut Buffer<Bar>) -> Result<()> {
        dispatch!(self.matrix.field(), f => self.barcode_over(f, line, bars))
    }

    /// Splits off the bars that all the lines have, and returns what remains. `middle` is one of those lines.
    ///
    /// Such a bar is added to `settled` as the grade that it is born with, and then the one that it dies with.
    pub fn narrow(&self, raise: Raise<'_>, middle: Line<'_>, settled: &mut Buffer<f64>) -> Result<Self> {
        dispatch!(self.matrix.field(), f => self.narrow_over(f, raise, middle, settled))
    }

    fn barcode_over<F: Scalar>(&self, f: F, line: Line<'_>, bars: &mut Buffer<Bar>) -> Result<()> {
        let (births, relations) = (times(line, &self.generators)?, times(line, &self.relations)?);
        let rows = in_order(&births, |time| time < f64::INFINITY)?;
        let (places, mut deaths) = (positions(&rows, births.len())?, Buffer::filled(rows.len(), f64::INFINITY)?);
        let (mut echelon, columns) = (Echelon::new(f, rows.len())?, f.columns(&self.matrix));
        for &j in in_order(&relations, |time| time < f64::INFINITY)?.iter() {
            echelon.load(columns.column(j as usize), |i| places[i])?;
            if let Some(pivot) = echelon.keep_from(0)? {
                deaths[pivot as usize] = relations[j as usize];
            }
        }
        let all = rows.iter().zip(deaths.iter()).map(|(&i, &death)| Bar { birth: births[i as usize], death });
        bars.extend(all.filter(|bar| bar.birth < bar.death))
    }

    fn narrow_over<F: Scalar>(
        &self,
        f: F,
        raise: Raise<'_>,
        middle: Line<'_>,
        settled: &mut Buffer<f64>,
    ) -> Result<Self> {
        let (n, [generators, relations]) = (self.n, [&self.generators, &self.relations]);
        let (rows, columns) =
            (in_order(&times(middle, generators)?, |_| true)?, in_order(&times(middle, relations)?, |_| true)?);
        let raised = [raise(generators)?, raise(relations)?];
        let reduced = Reduced::new(
            f,
            f.columns(&self.matrix),
            Side { order: &rows, is_before: |a, b| is_below(nth(generators, n, a), nth(&raised[0], n, b)) },
            Side { order: &columns, is_before: |a, b| is_below(nth(relations, n, a), nth(&raised[1], n, b)) },
        )?;
        let never = vec![f64::INFINITY; n];
        for (row, relation) in reduced.pairs() {
            let death = relation.map_or(&never[..], |j| nth(relations, n, j));
            if !is_below(death, nth(&raised[0], n, rows[row])) {
                settled.extend_from_slice(nth(generators, n, rows[row]))?;
                settled.extend_from_slice(death)?;
            }
        }

        let kept_rows = Buffer::collect((0..rows.len() as u32).filter(|&row| reduced.remains[row as usize]))?;
        let kept = Buffer::collect(reduced.remaining_columns())?;
        let places = positions(&kept_rows, rows.len())?;
        Ok(Self {
            n,
            generators: select(generators, n, kept_rows.iter().map(|&row| rows[row as usize]))?,
            relations: select(relations, n, kept.iter().map(|&j| reduced.labels[j as usize]))?,
            matrix: f.matrix(reduced.columns.relabel(Some(&kept), &places, kept_rows.len())?),
        })
    }
}
