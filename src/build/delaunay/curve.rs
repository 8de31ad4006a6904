//! Orders points along Morton's curve, so that points that are near in the order are near in space.
//!
//! Equal points end up side by side, and the order of the others depends on nothing but the set of points.

use super::Point;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::sorted_by_key;

/// The bits of a key for each coordinate.
const BITS: u32 = 21;

/// The least and the greatest corner of the box around the `points`.
pub(super) fn bounding_box(points: impl Iterator<Item = Point>) -> [Point; 2] {
    points.fold([[f64::INFINITY; 3], [f64::NEG_INFINITY; 3]], |[low, high], point| {
        [std::array::from_fn(|k| low[k].min(point[k])), std::array::from_fn(|k| high[k].max(point[k]))]
    })
}

/// Sorts the `rows` by their points. Those of equal points keep their order.
pub(super) fn sort_along_curve(rows: &mut [u32], point: &dyn Fn(u32) -> Point, meter: &mut Meter) -> Result<()> {
    meter.add(rows.len())?;
    let [low, high] = bounding_box(rows.iter().map(|&row| point(row)));
    let side = (0..3).fold(0.0, |side, k| (high[k] - low[k]).max(side));
    if side == 0.0 {
        return Ok(());
    }
    let key = |point: Point| {
        let steps = |k: usize| ((point[k] - low[k]) / side * f64::from((1 << BITS) - 1)) as u64;
        (0..3).fold(0, |key, k| key << 1 | spread(steps(k)))
    };
    let sorted = sorted_by_key(&[&Buffer::collect(rows.iter().map(|&row| (key(point(row)), [row, 0])))?])?;
    rows.iter_mut().zip(sorted.iter()).for_each(|(slot, &(_, [row, _]))| *slot = row);
    // A cluster that shares one key gets a curve of its own, in a box that is smaller by all the bits.
    let mut rest = rows;
    for cluster in sorted.chunk_by(|a, b| a.0 == b.0) {
        if let Some(rows @ [_, _, ..]) = rest.split_off_mut(..cluster.len()) {
            sort_along_curve(rows, point, meter)?;
        }
    }
    Ok(())
}

/// Puts two zeros before each of the low [`BITS`].
#[inline]
fn spread(bits: u64) -> u64 {
    let masks =
        [0x1f_0000_0000_ffff, 0x1f_0000_ff00_00ff, 0x100f_00f0_0f00_f00f, 0x10c3_0c30_c30c_30c3, 0x1249_2492_4924_9249];
    (0..5).fold(bits, |bits, step| (bits | bits << (32 >> step)) & masks[step])
}
