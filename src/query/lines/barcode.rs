//! The barcodes of a module along lines: the fibered barcode of Lesnick and Wright, *Interactive Visualization of 2-D
//! Persistence Modules*. From Φ, a line sees a matrix in one parameter, and one reduction pairs its rows and columns.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use super::family::{Wanted, for_each_barcode};
use super::line::{Bar, Line, Lines, check_direction, check_line, in_order, sort_key, upward};
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, ErrorKind, Result};
use crate::field::dispatch;
use crate::graded::Parameters;
use crate::linalg::{Scalar, positions};
use crate::query::echelon::Echelon;
use crate::query::points::in_item;
use crate::{Presentation, Resolution};

/// The most lines of one call, and the most points of a landscape or of a persistence image of bars.
pub const LINES: usize = 10_000_000;
/// The most bars of one call, on all its lines together or in a signed barcode.
pub const BARS: usize = 100_000_000;

/// Where the bars might pass their limit, their number is estimated from this many lines.
const SAMPLE: usize = 16;

/// The barcodes along several lines.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Barcodes {
    /// Where the bars of each line start, and at last where they all end.
    pub offsets: Vec<usize>,
    /// The bars of one line after another, each line's sorted by birth and then by death.
    pub bars: Vec<Bar>,
}

impl Barcodes {
    /// The number of lines.
    pub fn len(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    /// Whether there are no lines.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bars of a line; none if there is no such line.
    pub fn line(&self, index: usize) -> &[Bar] {
        match self.offsets.get(index..) {
            Some(&[start, end, ..]) => self.bars.get(start..end).unwrap_or_default(),
            _ => &[],
        }
    }
}

impl Resolution {
    /// See [`Presentation::barcode`].
    pub fn barcode(&self, base: &[f64], direction: &[f64], options: &Options) -> Result<Vec<Bar>> {
        check_line(self.parameters(), base, direction)?;
        options.run(|| Ok(self.along(&checked_lines(self.parameters(), base, direction)?)?.bars))
    }

    /// What `keep` makes of the index of each line and its bars, which come in any order.
    pub(in crate::query) fn map_lines<T: Default + Send>(
        &self,
        lines: &Lines,
        keep: impl Fn(usize, &mut [Bar]) -> Result<T> + Sync,
    ) -> Result<Buffer<T>> {
        stage("computing barcodes")?;
        if lines.len() > SAMPLE && lines.len().saturating_mul(self.complex().cells[0].len()) > BARS {
            let mut sample = Lines::new(self.parameters().count());
            for line in (0..SAMPLE).map(|i| lines.get((2 * i + 1) * lines.len() / (2 * SAMPLE))) {
                sample.push(line.base, line.direction)?;
            }
            check_bars(self.along(&sample)?.bars.len().saturating_mul(lines.len()) / SAMPLE)?;
        }
        let (found, slots) =
            (AtomicUsize::new(0), Mutex::new(Buffer::collect((0..lines.len()).map(|_| T::default()))?));
        for_each_barcode(self, lines, Wanted::All, &|line, bars| {
            check_bars(found.fetch_add(bars.len(), Ordering::Relaxed) + bars.len())?;
            let own = keep(line, bars)?;
            slots.lock().unwrap_or_else(PoisonError::into_inner)[line] = own;
            Ok(())
        })?;
        Ok(slots.into_inner().unwrap_or_else(PoisonError::into_inner))
    }

    pub(in crate::query) fn along(&self, lines: &Lines) -> Result<Barcodes> {
        let mut slots = self.map_lines(lines, |_, bars| {
            sort(bars);
            Buffer::copied(bars)
        })?;
        let (mut offsets, mut meter) = (Buffer::filled(1, 0)?, Meter::default());
        let mut bars = Buffer::with_capacity(slots.iter().map(|slot| slot.len()).sum())?;
        for slot in slots.iter_mut() {
            meter.add(slot.len())?;
            bars.extend_from_slice(&std::mem::take(slot))?;
            offsets.push(bars.len())?;
        }
        Ok(Barcodes { offsets: offsets.into_vec(), bars: bars.into_vec() })
    }
}

impl Presentation {
    /// The barcode along the line `base + t · direction`, in terms of t, sorted by birth and then by death.
    ///
    /// The direction is at least 0 on each parameter that runs upward, at most 0 on each reversed one, and not zero.
    /// The base may be infinite only where the direction is 0.
    pub fn barcode(&self, base: &[f64], direction: &[f64], options: &Options) -> Result<Vec<Bar>> {
        check_line(self.parameters(), base, direction)?;
        options.run(|| {
            stage("computing the barcode")?;
            let lines = checked_lines(self.parameters(), base, direction)?;
            let mut bars = dispatch!(self.field(), f => pair(f, self, lines.get(0)))?;
            sort(&mut bars);
            Ok(bars.into_vec())
        })
    }
}

/// [`Module::barcodes`](crate::Module::barcodes). The lines are checked before the module is resolved.
pub(crate) fn barcodes(
    parameters: &Parameters,
    resolve: impl FnOnce() -> Result<Resolution>,
    bases: &[f64],
    directions: &[f64],
) -> Result<Barcodes> {
    let lines = checked_lines(parameters, bases, directions)?;
    resolve()?.along(&lines)
}

pub(in crate::query) fn checked_lines(parameters: &Parameters, bases: &[f64], directions: &[f64]) -> Result<Lines> {
    let (n, count) = (parameters.count(), bases.len() / parameters.count());
    if bases.len() != count * n {
        return Err(Error::argument(format!("a base has {n} coordinates, but {} were given in all", bases.len())));
    }
    if directions.len() != n && directions.len() != bases.len() {
        let found = directions.len();
        let cause = format!("{count} lines need one direction of {n} coordinates, or one each, but {found} were given");
        return Err(Error::argument(cause));
    }
    if count > LINES {
        let cause = format!("{count} lines are past the limit of {LINES}");
        return Err(Error::new(ErrorKind::Limit, cause).with_hint("ask for fewer lines at a time"));
    }
    if count != 1 && directions.len() == n {
        check_direction(parameters, directions)?;
    }
    let mut lines = Lines::new(n);
    for (index, (base, direction)) in bases.chunks_exact(n).zip(directions.chunks_exact(n).cycle()).enumerate() {
        check_line(parameters, base, direction).map_err(|error| in_item(error, "line", index))?;
        lines.push_oriented(parameters, base, direction)?;
    }
    Ok(lines)
}

fn check_bars(count: usize) -> Result<()> {
    if count > BARS {
        let cause = format!("the lines have more bars in all than the limit of {BARS}");
        return Err(Error::new(ErrorKind::Limit, cause).with_hint("ask for fewer lines at a time"));
    }
    Ok(())
}

/// Sorts by birth, and then by death.
pub(in crate::query) fn sort(bars: &mut [Bar]) {
    bars.sort_unstable_by_key(|bar| bar_key(bar.birth, bar.death));
}

/// An integer that orders bars as [`sort`] does.
#[inline]
pub(in crate::query) fn bar_key(birth: f64, death: f64) -> u128 {
    u128::from(sort_key(birth)) << 64 | u128::from(sort_key(death))
}

/// Pairs each generator, from the eldest, with the last cogenerator to die that elder ones cannot clear.
fn pair<F: Scalar>(f: F, phi: &Presentation, line: Line<'_>) -> Result<Buffer<Bar>> {
    let n = phi.axes.n();
    let births = Buffer::collect(upward(&phi.axes, &phi.births)?.chunks_exact(n).map(|birth| line.enters(birth)))?;
    let deaths = Buffer::collect(upward(&phi.axes, &phi.deaths)?.chunks_exact(n).map(|death| line.leaves(death)))?;
    let rows = in_order(&deaths, |time| time > f64::NEG_INFINITY)?;
    let place = positions(&rows, deaths.len())?;
    let (mut echelon, mut bars) = (Echelon::new(f, rows.len())?, Buffer::new());
    for &j in in_order(&births, |time| time < f64::INFINITY)?.iter() {
        let birth = births[j as usize];
        while rows.get(echelon.dead as usize).is_some_and(|&i| deaths[i as usize] <= birth) {
            echelon.dead += 1;
        }
        echelon.load(f.columns(&phi.matrix).column(j as usize), |row| place[row])?;
        if let Some(pivot) = echelon.keep_from(0)? {
            bars.push(Bar { birth, death: deaths[rows[pivot as usize] as usize] })?;
        }
    }
    Ok(bars)
}
