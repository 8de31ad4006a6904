//! A free presentation as some lines see it: its barcode along one of them, and what all of them have in common.

use super::band::{Band, is_below};
use super::line::{Bar, Line, in_order, upward};
use crate::control::Buffer;
use crate::error::Result;
use crate::graded::Complex;
use crate::linalg::{Columns, Scalar, positions};
use crate::query::echelon::Echelon;
use crate::query::pairs::{Reduced, Side};

/// On each of the lines, a relation comes no earlier than its generators.
pub(super) trait Piece: Sync {
    fn is_empty(&self) -> bool;

    /// Adds the barcode along one of the lines to `bars`.
    fn barcode(&self, line: Line<'_>, bars: &mut Buffer<Bar>) -> Result<()>;

    /// Splits off the bars that all the lines of `band` have, and returns what remains. `middle` is one of those lines.
    ///
    /// Such a bar is added to `settled` as the grade that it is born with, and then the one that it dies with.
    fn narrow(&self, band: &Band, middle: Line<'_>, settled: &mut Buffer<f64>) -> Result<Box<dyn Piece>>;
}

/// The presentation in the first two degrees of `resolution`, which serves any line.
pub(super) fn whole<F: Scalar>(f: F, resolution: &Complex) -> Result<Box<dyn Piece>> {
    // Sorted by grade, cells that a line passes at the same time are in an order that its neighbours respect too.
    let (axes, cells) = (&resolution.axes, &resolution.cells);
    let (rows, columns) = (cells[0].order(0..axes.n())?, cells[1].order(0..axes.n())?);
    let (generators, relations) = (upward(axes, &cells[0].select(&rows)?)?, upward(axes, &cells[1].select(&columns)?)?);
    let places = positions(&rows, rows.len())?;
    let columns = f.columns(&resolution.boundaries[1]).relabel(Some(&columns), &places, rows.len())?;
    Ok(Box::new(Presented { f, n: axes.n(), generators, relations, columns }))
}

struct Presented<F: Scalar> {
    f: F,
    n: usize,
    generators: Buffer<f64>,
    relations: Buffer<f64>,
    columns: Columns<F::Value>,
}

fn times(line: Line<'_>, grades: &[f64]) -> Result<Buffer<f64>> {
    Buffer::collect(grades.chunks_exact(line.base.len()).map(|grade| line.enters(grade)))
}

#[inline]
fn nth(grades: &[f64], n: usize, index: u32) -> &[f64] {
    &grades[index as usize * n..][..n]
}

fn select(grades: &[f64], n: usize, chosen: impl Iterator<Item = u32>) -> Result<Buffer<f64>> {
    let mut selected = Buffer::new();
    chosen.into_iter().try_for_each(|index| selected.extend_from_slice(nth(grades, n, index)))?;
    Ok(selected)
}

impl<F: Scalar> Piece for Presented<F> {
    fn is_empty(&self) -> bool {
        self.generators.is_empty()
    }

    fn barcode(&self, line: Line<'_>, bars: &mut Buffer<Bar>) -> Result<()> {
        let (births, relations) = (times(line, &self.generators)?, times(line, &self.relations)?);
        let rows = in_order(&births, |time| time < f64::INFINITY)?;
        let (places, mut deaths) = (positions(&rows, births.len())?, Buffer::filled(rows.len(), f64::INFINITY)?);
        let mut echelon = Echelon::new(self.f, rows.len())?;
        for &j in in_order(&relations, |time| time < f64::INFINITY)?.iter() {
            echelon.load(self.columns.column(j as usize), |i| places[i])?;
            if let Some(pivot) = echelon.keep_from(0)? {
                deaths[pivot as usize] = relations[j as usize];
            }
        }
        let all = rows.iter().zip(deaths.iter()).map(|(&i, &death)| Bar { birth: births[i as usize], death });
        bars.extend(all.filter(|bar| bar.birth < bar.death))
    }

    fn narrow(&self, band: &Band, middle: Line<'_>, settled: &mut Buffer<f64>) -> Result<Box<dyn Piece>> {
        let (n, [generators, relations]) = (self.n, [&self.generators, &self.relations]);
        let (rows, columns) =
            (in_order(&times(middle, generators)?, |_| true)?, in_order(&times(middle, relations)?, |_| true)?);
        let raised = [band.raise(generators)?, band.raise(relations)?];
        let reduced = Reduced::new(
            self.f,
            &self.columns,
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
        Ok(Box::new(Self {
            f: self.f,
            n,
            generators: select(generators, n, kept_rows.iter().map(|&row| rows[row as usize]))?,
            relations: select(relations, n, kept.iter().map(|&j| reduced.labels[j as usize]))?,
            columns: reduced.columns.relabel(Some(&kept), &positions(&kept_rows, rows.len())?, kept_rows.len())?,
        }))
    }
}
