//! The bottleneck distance of two barcodes, as an [`assignment`](super::assignment) of their bars.

use super::assignment::{Assignment, assign};
use super::nearest::{Point, above};
use crate::control::{Buffer, Options};
use crate::error::{Error, IndexKind, Result};
use crate::limits;
use crate::query::Bar;

/// The result of [`bottleneck`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bottleneck {
    /// The distance.
    pub distance: f64,
    /// The index in the first barcode and in the second of each matched pair, ascending. The ends of a pair are at most
    /// the distance apart, and all other bars are at most twice that long.
    pub pairs: Vec<[usize; 2]>,
}

/// The exact bottleneck distance of two barcodes, in any order, and a matching that attains it.
///
/// A pair of bars costs the greater of the differences of their births and of their deaths, and a bar without a partner
/// costs half its length. Equal infinities differ by 0.
pub fn bottleneck(first: &[Bar], second: &[Bar], options: &Options) -> Result<Bottleneck> {
    for (bars, name) in [(first, "first"), (second, "second")] {
        limits::check(bars.len(), limits::CELLS, "bars")?;
        if let Some(index) = bars.iter().position(|bar| bar.birth.partial_cmp(&bar.death).is_none_or(|o| o.is_gt())) {
            let Bar { birth, death } = bars[index];
            return Err(Error::argument("bar ")
                .index(IndexKind::Item, index)
                .then(format!(" of the {name} barcode runs from {birth} to {death}, which is no interval")));
        }
    }
    options.run(|| {
        let assignment = match_bars([first, second], 0.0)?;
        Ok(Bottleneck { distance: assignment.bound, pairs: Buffer::collect(assignment.pairs())?.into_vec() })
    })
}

pub(super) fn half_length(bar: Bar) -> f64 {
    Some(above(bar.death, bar.birth) / 2.0).filter(|half| half.is_finite()).unwrap_or(bar.death / 2.0 - bar.birth / 2.0)
}

/// A matching within the bottleneck distance, or within `floor` if that is more.
pub(super) fn match_bars(bars: [&[Bar]; 2], floor: f64) -> Result<Assignment> {
    let point = |&bar: &Bar| Point { at: [bar.birth, bar.death], alone: half_length(bar) };
    let [first, second] = bars.map(|bars| Buffer::collect(bars.iter().map(point)));
    assign([&first?, &second?], floor, &|_, _| 0.0)
}
