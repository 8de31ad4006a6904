//! The bars that lie within others on all the lines of a band. A landscape never sees them, since its layer k
//! is the k-th highest tent over the bars (Bubenik, *Statistical Topological Data Analysis using Persistence Landscapes*).

use super::band::{Band, is_below};
use super::line::{Line, in_order};
use crate::control::{Buffer, Meter};
use crate::error::Result;

/// The `bars`, each a birth and then a death, without some that are empty or lie within `layers` of those that are kept.
///
/// A bar is tried against the longest lived of those that are born before it on the `middle` line.
pub(super) fn outermost(bars: &[f64], layers: usize, band: &Band, middle: Line<'_>) -> Result<Buffer<f64>> {
    let (n, raised) = (middle.base.len(), band.raise(bars)?);
    let [birth, death] = [0, n].map(|end| move |bar: u32| 2 * n * bar as usize + end..2 * n * bar as usize + end + n);
    let contains = |outer: u32, inner: u32| {
        is_below(&bars[birth(outer)], &raised[birth(inner)]) && is_below(&bars[death(inner)], &raised[death(outer)])
    };
    let births = Buffer::collect(bars.chunks_exact(2 * n).map(|bar| middle.enters(&bar[..n])))?;
    // The spare ones stand in for those that contain a bar on the middle line only.
    let (mut longest, most) = (Buffer::<(f64, u32)>::new(), layers.saturating_mul(3));
    let (mut kept, mut meter) = (Buffer::new(), Meter::default());
    for &bar in in_order(&births, |_| true)?.iter() {
        meter.add(4 + longest.len())?;
        let is_empty = is_below(&bars[death(bar)], &raised[birth(bar)]);
        if is_empty || longest.iter().filter(|&&(_, outer)| contains(outer, bar)).nth(layers - 1).is_some() {
            continue;
        }
        kept.extend_from_slice(&bars[birth(bar).start..death(bar).end])?;
        let end = middle.enters(&bars[death(bar)]);
        let place = longest.partition_point(|&(other, _)| other >= end);
        longest.push((end, bar))?;
        longest[place..].rotate_right(1);
        longest.truncate(most);
    }
    Ok(kept)
}
