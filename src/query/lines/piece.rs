//! A free presentation as some lines see it: its barcode along one of them, and what all of them have in common.

use super::band::{Band, is_below};
use super::line::{Bar, Line, in_order, upward};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Complex;
use crate::linalg::{Accumulator, Columns, NONE, Scalar, positions};
use crate::query::echelon::Echelon;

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

/// The relations after all the column operations that every line of a band allows.
struct Reduced<V> {
    /// Those that are not zero, with the rows in the order of the middle line.
    columns: Columns<V>,
    /// The relation that each column was.
    labels: Buffer<u32>,
    /// For each row, the first column that has it as its pivot, or [`NONE`].
    owners: Buffer<u32>,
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

impl<F: Scalar> Presented<F> {
    /// Clears each entry whose row is the pivot of a relation that comes no later on any line.
    fn reduce(&self, band: &Band, middle: Line<'_>, rows: &[u32]) -> Result<Reduced<F::Value>> {
        let (f, n, raised) = (self.f, self.n, band.raise(&self.relations)?);
        let (places, mut owners) = (positions(rows, rows.len())?, Buffer::filled(rows.len(), NONE)?);
        let (mut columns, mut labels) = (Columns::<F::Value>::new(rows.len())?, Buffer::new());
        let (mut sum, mut meter) = (Accumulator::new(f, rows.len())?, Meter::default());
        for &j in in_order(&times(middle, &self.relations)?, |_| true)?.iter() {
            self.columns.column(j as usize).iter().for_each(|(i, value)| sum.add(places[i as usize], value.clone()));
            let mut pivot = None;
            while let Some((row, value)) = sum.pop() {
                let owner = owners[row as usize] as usize;
                let is_earlier = |&label: &u32| is_below(nth(&self.relations, n, label), nth(&raised, n, j));
                if labels.get(owner).is_some_and(is_earlier)
                    && let Some(((_, last), tail)) = columns.column(owner).split_pivot()
                {
                    meter.add((1 + tail.len()) * F::COST)?;
                    sum.add_multiple(&f.clearing(&value, last), tail);
                } else {
                    pivot = pivot.or(Some(row as usize));
                    columns.push(row, value)?;
                }
            }
            if let Some(pivot) = pivot {
                owners[pivot] = owners[pivot].min(labels.len() as u32);
                labels.push(j)?;
                columns.close_reversed()?;
            }
            meter.add(4)?;
        }
        Ok(Reduced { columns, labels, owners })
    }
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

    /// A column whose pivot is its youngest row on every line can become that row's generator. If no remaining column
    /// has an entry in the row, the two are then a summand.
    fn narrow(&self, band: &Band, middle: Line<'_>, settled: &mut Buffer<f64>) -> Result<Box<dyn Piece>> {
        let (n, rows) = (self.n, in_order(&times(middle, &self.generators)?, |_| true)?);
        let Reduced { columns, labels, owners } = self.reduce(band, middle, &rows)?;
        let births = select(&self.generators, n, rows.iter().copied())?;
        let raised = band.raise(&births)?;

        let mut remains = Buffer::filled(rows.len(), false)?;
        for (j, column) in columns.iter().enumerate() {
            let pivot = column.rows[column.len() - 1];
            let is_elder = |&row: &u32| is_below(nth(&births, n, row), nth(&raised, n, pivot));
            if owners[pivot as usize] as usize != j || !column.rows.iter().all(is_elder) {
                column.rows.iter().for_each(|&row| remains[row as usize] = true);
            }
        }
        let never = vec![f64::INFINITY; n];
        for row in (0..rows.len() as u32).rev() {
            let owner = owners[row as usize] as usize;
            if !remains[row as usize] {
                let death = labels.get(owner).map_or(&never[..], |&j| nth(&self.relations, n, j));
                if !is_below(death, nth(&raised, n, row)) {
                    settled.extend_from_slice(nth(&births, n, row))?;
                    settled.extend_from_slice(death)?;
                }
            } else if owner < labels.len() {
                columns.column(owner).rows.iter().for_each(|&row| remains[row as usize] = true);
            }
        }

        let kept_rows = Buffer::collect((0..rows.len() as u32).filter(|&row| remains[row as usize]))?;
        let is_kept = |&j: &u32| columns.column(j as usize).rows.last().is_some_and(|&pivot| remains[pivot as usize]);
        let kept = Buffer::collect((0..labels.len() as u32).filter(is_kept))?;
        Ok(Box::new(Self {
            f: self.f,
            n,
            generators: select(&births, n, kept_rows.iter().copied())?,
            relations: select(&self.relations, n, kept.iter().map(|&j| labels[j as usize]))?,
            columns: columns.relabel(Some(&kept), &positions(&kept_rows, rows.len())?, kept_rows.len())?,
        }))
    }
}
