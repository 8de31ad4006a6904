//! Heights: the greatest values of first landscape layers (Vipond, *Multiparameter Persistence Landscapes*).
//!
//! A map of the module is not zero exactly if some entry of Φ is born at its source and alive at its target. So the
//! height along v is the greatest, over the entries, of the least (death − birth) / 2v, with no reduction.

use std::ops::Range;

use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, Result};
use crate::graded::{Parameters, show};
use crate::present::{Decomposition, Presentation};
use crate::query::lines::check_direction;

/// Which summands are wanted, and along which direction their heights are taken.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Selection {
    direction: Option<Vec<f64>>,
    top: Option<usize>,
    min_height: Option<f64>,
}

impl Selection {
    /// All summands, along the [diagonal](Parameters::diagonal).
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the heights along this direction, which is that of a line.
    #[must_use]
    pub fn direction(mut self, direction: Option<&[f64]>) -> Self {
        self.direction = direction.map(<[f64]>::to_vec);
        self
    }

    /// Keeps at most so many, the highest.
    #[must_use]
    pub fn top(mut self, top: impl Into<Option<usize>>) -> Self {
        self.top = top.into();
        self
    }

    /// Keeps those that are at least so high.
    #[must_use]
    pub fn min_height(mut self, height: impl Into<Option<f64>>) -> Self {
        self.min_height = height.into();
        self
    }

    /// Checks the selection, and returns its direction, running upward.
    pub(crate) fn check(&self, parameters: &Parameters) -> Result<Vec<f64>> {
        if let Some(height) = self.min_height.filter(|height| height.is_nan() || *height < 0.0) {
            return Err(Error::argument(format!("the least height {} must be at least 0", show(&[height]))));
        }
        let direction = self.direction.clone().unwrap_or_else(|| parameters.diagonal());
        check_direction(parameters, &direction)?;
        Ok(direction.iter().map(|x| x.abs()).collect())
    }
}

/// Some summands, highest first, and by number where they are equally high. Each has an item or a point in each list.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Heights {
    /// Their numbers in the [`Decomposition`].
    pub summands: Vec<usize>,
    /// The greatest value of the first layer of each one's landscape. It may be infinite.
    pub heights: Vec<f64>,
    /// A point that has that value, one after another. An infinite height may be a limit, at an infinite peak.
    pub peaks: Vec<f64>,
    /// The column of the decomposition's Φ of an entry that lasts the whole height.
    pub generators: Vec<usize>,
    /// The row of that entry.
    pub cogenerators: Vec<usize>,
    /// The births of those columns, one after another.
    pub births: Vec<f64>,
    /// The deaths of those rows, one after another.
    pub deaths: Vec<f64>,
}

impl Heights {
    /// The number of summands.
    pub fn len(&self) -> usize {
        self.summands.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.summands.is_empty()
    }
}

/// An entry of Φ, and its height.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub height: f64,
    column: usize,
    row: usize,
}

impl Decomposition {
    /// The heights and the peaks of the summands of a `selection`.
    pub fn heights(&self, selection: &Selection, options: &Options) -> Result<Heights> {
        let phi = self.presentation();
        let direction = selection.check(phi.parameters())?;
        options.run(|| {
            stage("measuring heights")?;
            let (mut chosen, mut meter) = (Buffer::new(), Meter::default());
            for (k, (columns, _)) in (0..).map_while(|k| self.block(k)).enumerate() {
                let entry = highest_entry(phi, columns, &direction, &mut meter)?;
                let entry = entry.filter(|entry| entry.height >= selection.min_height.unwrap_or(0.0));
                chosen.extend(entry.map(|entry| (k, entry)))?;
            }
            keep_first(&mut chosen, selection.top, |(k, a), (l, b)| b.height.total_cmp(&a.height).then(k.cmp(l)));

            let entries = || chosen.iter().map(|(_, entry)| *entry);
            let points = |coordinate: &dyn Fn(Entry, usize) -> f64| {
                let point = |entry| (0..direction.len()).map(move |k| phi.parameters().orient(k, coordinate(entry, k)));
                Buffer::collect(entries().flat_map(point)).map(Buffer::into_vec)
            };
            let birth = |entry: Entry, k: usize| phi.axes.axis(k)[phi.births.at(entry.column, k) as usize];
            let death = |entry: Entry, k: usize| phi.axes.axis(k)[phi.deaths.at(entry.row, k) as usize];
            let mut peaks = points(&|entry, k| peak(birth(entry, k), death(entry, k), entry.height, direction[k]))?;
            peaks.iter_mut().for_each(|x| *x += 0.0);
            Ok(Heights {
                summands: Buffer::collect(chosen.iter().map(|(k, _)| *k))?.into_vec(),
                heights: Buffer::collect(entries().map(|entry| entry.height))?.into_vec(),
                peaks,
                generators: Buffer::collect(entries().map(|entry| entry.column))?.into_vec(),
                cogenerators: Buffer::collect(entries().map(|entry| entry.row))?.into_vec(),
                births: points(&birth)?,
                deaths: points(&death)?,
            })
        })
    }
}

/// Sorts `items` by a total `order`, and keeps the `top` first.
pub(super) fn keep_first<T>(items: &mut Buffer<T>, top: Option<usize>, order: impl Fn(&T, &T) -> std::cmp::Ordering) {
    if let Some(top) = top.filter(|&top| top < items.len()) {
        items.select_nth_unstable_by(top, &order);
        items.truncate(top);
    }
    items.sort_unstable_by(order);
}

/// The first of the highest entries in some `columns`, along a `direction` that runs upward.
pub(crate) fn highest_entry(
    phi: &Presentation,
    columns: Range<usize>,
    direction: &[f64],
    meter: &mut Meter,
) -> Result<Option<Entry>> {
    let mut best: Option<Entry> = None;
    for column in columns {
        let (birth, rows) = (phi.births.get(column), phi.matrix.support(column));
        meter.add(rows.len())?;
        for row in rows.iter().map(|&row| row as usize) {
            let along = |(k, &step): (usize, &f64)| {
                let axis = phi.axes.axis(k);
                half_life(axis[birth[k] as usize], axis[phi.deaths.at(row, k) as usize], step)
            };
            let height = direction.iter().enumerate().map(along).fold(f64::INFINITY, f64::min);
            if best.is_none_or(|best| height > best.height) {
                best = Some(Entry { height, column, row });
            }
        }
    }
    Ok(best)
}

/// (`death` − `birth`) / 2`step`, for a birth that is below the death.
#[inline]
pub(in crate::query) fn half_life(birth: f64, death: f64, step: f64) -> f64 {
    let half = (death - birth) / step / 2.0;
    if half.is_finite() || step == 0.0 || birth.is_infinite() || death.is_infinite() {
        return half;
    }
    // What has overflowed must not pass for something that never dies.
    ((death / 2.0 - birth / 2.0) / step).min(f64::MAX)
}

/// A coordinate that is at least `height` steps after the `birth`, and as far before the `death`.
fn peak(birth: f64, death: f64, height: f64, step: f64) -> f64 {
    let way = if step == 0.0 { 0.0 } else { height * step };
    match (birth.is_finite(), death.is_finite()) {
        (true, _) => birth + way,
        (false, true) if step == 0.0 => (death - 1.0).min(death.next_down()),
        (false, true) => death - way,
        (false, false) => 0.0,
    }
}
