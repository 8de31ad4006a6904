//! Makes Φ sparser by graded changes of both bases.
//!
//! A column may take a multiple of one that is born no later, and then loses the entries that its birth forbids. Each
//! column tries a few others that share its shortest rows, which single it out best, and takes the one that leaves the
//! fewest entries. Rows are the columns of the dual, and the two take turns. Only columns that share a row are mixed, so
//! diagonal blocks stay apart.

use std::sync::{Mutex, PoisonError};

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Axes, Grades, below, equal, strictly_below};
use crate::linalg::{Column, Columns, NONE, Scalar};

/// A column looks for others in so many of its rows.
const SHORTEST_ROWS: usize = 8;
/// It looks at so many entries of those for each of its own, and at `SCAN_MORE` more.
const SCAN: usize = 8;
const SCAN_MORE: usize = 32;
/// It tries so many other columns.
const TRIES: usize = 4;
/// Another round follows one that took away at least one entry in so many.
const WORTHWHILE: usize = 32;

/// Φ after at most so many `rounds` over the columns and then the rows. A `basis` takes the steps of the columns.
pub(super) fn sparsify<F: Scalar>(
    f: F,
    axes: &Axes,
    [births, deaths]: [&Grades; 2],
    phi: &Columns<F::Value>,
    rounds: usize,
    mut basis: Option<&mut Columns<F::Value>>,
) -> Result<Columns<F::Value>> {
    let (dual_births, dual_deaths) = (axes.mirror(deaths)?, axes.mirror(births)?);
    let mut round = |columns: &Columns<F::Value>, rows: &Columns<F::Value>| -> Result<_> {
        let columns = Pass { f, births, deaths, columns, rows }.run(basis.as_deref_mut())?;
        let rows =
            Pass { f, births: &dual_births, deaths: &dual_deaths, columns: &columns.transpose()?, rows: &columns };
        let rows = rows.run(None)?;
        Ok((rows.transpose()?, rows))
    };
    let (mut before, (mut columns, mut rows)) = (phi.entries(), round(phi, &phi.transpose()?)?);
    for _ in 1..rounds {
        if (before - columns.entries()) * WORTHWHILE <= before {
            break;
        }
        (before, (columns, rows)) = (columns.entries(), round(&columns, &rows)?);
    }
    Ok(columns)
}

/// One step for each column. All steps use the given columns, so they are independent.
struct Pass<'a, F: Scalar> {
    f: F,
    births: &'a Grades,
    deaths: &'a Grades,
    columns: &'a Columns<F::Value>,
    rows: &'a Columns<F::Value>,
}

/// A column and a factor.
type Multiple<V> = (usize, V);

struct Scratch {
    /// For each row, the place of the present column's entry, or [`NONE`].
    places: Buffer<u32>,
    /// The length of each row of that column, above its place.
    lengths: Buffer<u64>,
    meter: Meter,
}

impl<F: Scalar> Pass<'_, F> {
    fn run(&self, basis: Option<&mut Columns<F::Value>>) -> Result<Columns<F::Value>> {
        let (height, width) = (self.columns.height, self.columns.width());
        let (work, is_traced) = ((TRIES + SCAN) * self.columns.entries(), basis.is_some());
        let taken = Mutex::new(Buffer::filled(if is_traced { width } else { 0 }, None)?);
        let scratch =
            || Ok(Scratch { places: Buffer::filled(height, NONE)?, lengths: Buffer::new(), meter: Meter::default() });
        let columns = Columns::build((height, width), work, scratch, |scratch, j, out| {
            let Some((other, factor)) = self.best(j, scratch)? else { return out.push_column(self.columns.column(j)) };
            self.add(j, &factor, self.columns.column(other), out)?;
            if is_traced {
                taken.lock().unwrap_or_else(PoisonError::into_inner)[j] = Some((other as u32, factor));
            }
            Ok(())
        })?;
        if let Some(basis) = basis {
            let mut steps = Columns::new(width)?;
            for (j, multiple) in (0..).zip(taken.into_inner().unwrap_or_else(PoisonError::into_inner).iter_mut()) {
                multiple.take().map_or(Ok(()), |(other, factor)| steps.push(other, factor))?;
                steps.push(j, self.f.one())?;
                steps.close_sorted()?;
            }
            *basis = basis.multiply(self.f, &steps)?;
        }
        Ok(columns)
    }

    #[inline]
    fn allows(&self, j: usize, row: u32) -> bool {
        strictly_below(self.births.get(j), self.deaths.get(row as usize))
    }

    /// A multiple of another column, if one shortens column `j`.
    fn best(&self, j: usize, scratch: &mut Scratch) -> Result<Option<Multiple<F::Value>>> {
        let (own, birth, Scratch { places, lengths, meter }) = (self.columns.column(j), self.births.get(j), scratch);
        if own.len() < 2 {
            return Ok(None);
        }
        lengths.clear();
        lengths.extend((0..own.len()).zip(own.rows).map(|(place, &row)| {
            places[row as usize] = place as u32;
            (self.rows.column(row as usize).len() as u64) << 32 | place as u64
        }))?;
        if lengths.len() > SHORTEST_ROWS {
            lengths.select_nth_unstable(SHORTEST_ROWS);
            lengths.truncate(SHORTEST_ROWS);
        }
        lengths.sort_unstable();

        let (mut best, mut shortest) = (None, own.len());
        let (mut tried, mut tries, mut scan) = ([j; TRIES], 0, SCAN * own.len() + SCAN_MORE);
        meter.add(scan)?;
        'rows: for place in lengths.iter().map(|&key| key as u32 as usize) {
            let row = self.rows.column(own.rows[place] as usize);
            for (i, value) in row.iter().rev().take(scan).map(|(i, value)| (i as usize, value)) {
                let other = self.births.get(i);
                if !below(other, birth) || i >= j && equal(other, birth) || tried.contains(&i) {
                    continue;
                }
                let (other, factor) = (self.columns.column(i), self.f.clearing(&own.values[place], value));
                meter.add(other.len() * F::COST)?;
                if let Some(length) = self.length_below(shortest, j, places, &factor, other) {
                    (best, shortest) = (Some((i, factor)), length);
                }
                (tried[tries], tries) = (i, tries + 1);
                if tries == TRIES {
                    break 'rows;
                }
            }
            scan = scan.saturating_sub(row.len());
        }
        own.rows.iter().for_each(|&row| places[row as usize] = NONE);
        Ok(best)
    }

    /// The length of column `j` plus `factor` times `other`, if it is less than `bound`.
    fn length_below(
        &self,
        bound: usize,
        j: usize,
        places: &[u32],
        factor: &F::Value,
        other: Column<'_, F::Value>,
    ) -> Option<usize> {
        let (own, mut cancelled, mut added) = (self.columns.column(j), 0, 0);
        for (row, value) in other.iter() {
            match places[row as usize] {
                NONE => added += usize::from(self.allows(j, row)),
                place => {
                    let sum = self.f.add(&own.values[place as usize], &self.f.mul(factor, value));
                    cancelled += usize::from(sum.is_none());
                }
            }
            if added >= bound {
                return None;
            }
        }
        Some(own.len() - cancelled + added).filter(|&length| length < bound)
    }

    /// Closes column `j` plus `factor` times `other` in `out`.
    fn add(&self, j: usize, factor: &F::Value, other: Column<'_, F::Value>, out: &mut Columns<F::Value>) -> Result<()> {
        let (f, own, mut next) = (self.f, self.columns.column(j), 0);
        for (row, value) in other.iter() {
            while next < own.len() && own.rows[next] < row {
                out.push(own.rows[next], own.values[next].clone())?;
                next += 1;
            }
            let sum = if own.rows.get(next) == Some(&row) {
                next += 1;
                f.add(&own.values[next - 1], &f.mul(factor, value))
            } else {
                self.allows(j, row).then(|| f.mul(factor, value))
            };
            sum.map_or(Ok(()), |sum| out.push(row, sum))?;
        }
        own.iter().skip(next).try_for_each(|(row, value)| out.push(row, value.clone()))?;
        out.close()
    }
}
