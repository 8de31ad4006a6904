//! A cycle for each bar on a line, from one reduction of the cells.
//!
//! The rows are the cells in the order in which they are born, and the columns their cofaces in the order in which they
//! hold. The two orders may differ: that is image persistence (Cohen-Steiner, Edelsbrunner, Harer and Morozov). A cycle
//! is determined by its *positive* cells, which are those that close one, so the other rows are left out.
//!
//! A bar's cycle has the bar's row as its pivot, and is a boundary at its death. Any such cycles are a basis throughout.
//! In degree 1, the shortest path that closes the row is tried first (Dey, Hou and Mandal, *Persistent 1-Cycles*).

use super::carrier::{Carrier, Role};
use super::heights::keep_first;
use super::shorten::{Shortener, Surroundings};
use crate::control::{Buffer, Meter, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::linalg::{Accumulator, Column, Columns, Matrix, NONE, Scalar, Span, positions};
use crate::query::echelon::Echelon;
use crate::query::lines::{Bar, Line, check_line, checked_lines, in_order};

/// Bars of one line, longest first, each with a cycle.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BarCycles {
    /// The bars. Those of equal length ascend by birth.
    pub bars: Vec<Bar>,
    /// A column for each bar, and a row for each cell of the degree.
    pub matrix: Matrix,
    /// In degree 0, the [vertices](crate::Components::vertices) of each bar's component just before it dies, ascending,
    /// one bar after another. In other degrees there are none.
    pub members: Vec<usize>,
    /// Where the members of each bar start, and at last where they all end.
    pub member_offsets: Vec<usize>,
}

/// The boundaries, with distinct pivots.
struct Pairing<F: Scalar> {
    f: F,
    /// The cells that close no cycle, and the others, each in the order of birth.
    negative: Buffer<u32>,
    positive: Buffer<u32>,
    /// The place of each cell among the positive ones, or [`NONE`].
    rows: Buffer<u32>,
    /// Each boundary, scaled so that its pivot is −1, without that entry.
    tails: Columns<F::Value>,
    /// For each row, the boundary that has it as its pivot, and the time of that; or [`NONE`] and ∞.
    owners: Buffer<(u32, f64)>,
}

impl<F: Scalar> Pairing<F> {
    fn new(f: F, [lower, upper]: [&Columns<F::Value>; 2], cells: &[u32], cofaces: (&[u32], &[f64])) -> Result<Self> {
        let (mut echelon, mut negative, mut positive) = (Echelon::new(f, lower.height)?, Buffer::new(), Buffer::new());
        for &cell in cells {
            echelon.load(lower.column(cell as usize), |row| row as u32)?;
            if echelon.keep_from(0)?.is_some() { negative.push(cell) } else { positive.push(cell) }?;
        }
        let (rows, mut owners) = (positions(&positive, cells.len())?, Buffer::new());
        owners.resize(positive.len(), (NONE, f64::INFINITY))?;
        let (mut echelon, mut tails) = (Echelon::new(f, positive.len())?, Columns::new(positive.len())?);
        for &coface in cofaces.0 {
            echelon.load(upper.column(coface as usize), |cell| rows[cell])?;
            if let Some(pivot) = echelon.keep_from(0)? {
                owners[pivot as usize] = (tails.width() as u32, cofaces.1[coface as usize]);
                tails.push_column(echelon.newest())?;
            }
        }
        Ok(Self { f, negative, positive, rows, tails, owners })
    }

    /// Whether `cycle` is a boundary at `time`. `sum` is scratch.
    fn bounds(&self, cycle: Column<'_, F::Value>, time: f64, sum: &mut Accumulator<F>) -> Result<bool> {
        let (mut meter, entries) = (Meter::default(), cycle.iter().map(|(cell, x)| (self.rows[cell as usize], x)));
        entries.filter(|&(row, _)| row != NONE).for_each(|(row, value)| sum.add(row, value.clone()));
        while let Some((row, value)) = sum.pop() {
            let (owner, own) = self.owners[row as usize];
            if own > time {
                sum.clear();
                return Ok(false);
            }
            let tail = self.tails.column(owner as usize);
            sum.add_multiple(&value, tail);
            meter.add((1 + tail.len()) * F::COST)?;
        }
        Ok(true)
    }

    /// The boundaries of the negative cells, which complete the positive part of a cycle.
    fn completion(&self, lower: &Columns<F::Value>) -> Result<Span<F>> {
        let mut span = Span::new(self.f, lower.height)?;
        for &cell in self.negative.iter() {
            lower.column(cell as usize).iter().for_each(|(row, value)| span.add(row, value.clone()));
            span.insert(cell)?;
        }
        Ok(span)
    }

    /// The cycle that the reduction gives `row`, as a matrix of one column.
    fn cycle(&self, row: u32, lower: &Columns<F::Value>, completion: &mut Span<F>) -> Result<Columns<F::Value>> {
        let (f, owner, mut cycle) = (self.f, self.owners[row as usize].0, Columns::new(self.rows.len())?);
        let tail = (owner != NONE).then(|| self.tails.column(owner as usize)).into_iter().flat_map(Column::iter);
        for (row, value) in tail.map(|(row, value)| (row, f.neg(value))).chain([(row, f.one())]) {
            let cell = self.positive[row as usize];
            lower.column(cell as usize).iter().for_each(|(face, own)| completion.add(face, f.mul(&value, own)));
            cycle.push(cell, value)?;
        }
        completion.express(&mut |cell, factor| cycle.push(cell, f.neg(&factor)))?;
        cycle.close_sorted().map(|()| cycle)
    }
}

impl Carrier<'_> {
    pub fn bar_cycles(&self, base: &[f64], direction: &[f64], top: Option<usize>) -> Result<BarCycles> {
        check_line(self.filtration.parameters(), base, direction)?;
        let lines = checked_lines(self.filtration.parameters(), base, direction)?;
        dispatch!(self.filtration.field(), f => self.bars_over(f, lines.get(0), top))
    }

    fn bars_over<F: Scalar>(&self, f: F, line: Line<'_>, top: Option<usize>) -> Result<BarCycles> {
        stage("pairing cells")?;
        let births = self.times(self.degree, Role::Born, line)?;
        let times = self.times(self.degree + 1, Role::Holds, line)?;
        let end = line.leaves(&self.end());
        let (cells, cofaces) = (in_order(&births, |_| true)?, in_order(&times, |time| time < end)?);
        let boundaries = [self.filtration.boundary(self.degree)?, self.filtration.boundary(self.degree + 1)?];
        let [lower, upper] = boundaries.each_ref().map(|boundary| &**f.columns(boundary));
        let pairing = Pairing::new(f, [lower, upper], &cells, (&cofaces, &times))?;

        let bar =
            |row: usize| Bar { birth: births[pairing.positive[row] as usize], death: pairing.owners[row].1.min(end) };
        let all = (0..pairing.positive.len()).map(|row| (bar(row), row as u32));
        let mut bars = Buffer::collect(all.filter(|(bar, _)| bar.birth < bar.death))?;
        let length = |bar: &Bar| bar.death / 2.0 - bar.birth / 2.0;
        keep_first(&mut bars, top, |(a, i), (b, j)| {
            let by_ends = (a.birth + 0.0).total_cmp(&(b.birth + 0.0)).then((b.death + 0.0).total_cmp(&(a.death + 0.0)));
            length(b).total_cmp(&length(a)).then(by_ends).then(i.cmp(j))
        });

        stage("shortening cycles")?;
        let (surroundings, ages) = (Surroundings::new(f, *self)?, positions(&cells, cells.len())?);
        let (mut shortener, mut sum) = (Shortener::new(&surroundings)?, Accumulator::new(f, pairing.positive.len())?);
        let (mut matrix, mut completion) = (Columns::new(cells.len())?, None);
        for &(bar, row) in bars.iter() {
            let (cell, (owner, death)) = (pairing.positive[row as usize], pairing.owners[row as usize]);
            let closed = shortener.close(cell, |edge| ages[edge as usize] < ages[cell as usize])?;
            let horizon = self.horizon(Role::Born, |k, x| line.time(k, x) <= bar.birth);
            let short = match closed {
                Some(path) if owner == NONE || pairing.bounds(path.column(0), death, &mut sum)? => {
                    shortener.shorten(path.column(0), &horizon, false)?
                }
                _ => {
                    let completion = match &mut completion {
                        Some(span) => span,
                        none => none.insert(pairing.completion(lower)?),
                    };
                    shortener.shorten(pairing.cycle(row, lower, completion)?.column(0), &horizon, true)?
                }
            };
            matrix.append(&short)?;
        }

        let (mut members, mut member_offsets) = (Buffer::new(), Buffer::filled(1, 0)?);
        if self.degree == 0 {
            let asked = Buffer::collect(bars.iter().map(|&(bar, row)| (pairing.positive[row as usize], bar.death)))?;
            for own in self.members(&asked, &births, (&cofaces, &times))? {
                members.extend_from_slice(&own)?;
                member_offsets.push(members.len())?;
            }
        }
        member_offsets.resize(bars.len() + 1, 0)?;
        Ok(BarCycles {
            bars: Buffer::collect(bars.iter().map(|&(bar, _)| bar))?.into_vec(),
            matrix: self.listed(f.matrix(matrix))?,
            members: members.into_vec(),
            member_offsets: member_offsets.into_vec(),
        })
    }
}
