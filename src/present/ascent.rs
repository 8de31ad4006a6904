//! The contractions S¹, …, Sⁿ of a complex that is truncated at +∞, without forming that truncation.
//!
//! Truncating all n axes turns a class that never dies into 2ⁿ cells. But the product meets few of them. Let Fᵏ be the
//! complex truncated along the first k axes. With coordinate k forgotten it is acyclic already, so Sᵏ can stay inside
//! it: Sᵏ sends a cell of Fᵏ⁻¹ to its preimage under the pairs that cancel in the copy, plus the copy of what is left.
//!
//! Each Sᵏ goes up one degree, so after it the degrees below are dropped. Of the lowest boundaries that stay, the next
//! cone only asks which cells pair. A copy never pairs with its image, which is finite on that axis, so those images
//! are left out too.

use std::sync::Arc;

use super::cone::{Cone, Extent};
use super::product::Factor;
use crate::control::stage;
use crate::error::Result;
use crate::graded::{Axes, Block};
use crate::linalg::{Scalar, ascending, positions};

pub(super) struct Ascent<V> {
    /// S¹ to Sⁿ.
    pub factors: Vec<Factor<V>>,
    /// The truncation from the degree below that which Sⁿ reaches: at least three blocks. The boundaries of the second
    /// are only complete on the rows that are infinite along the same axes.
    pub blocks: Vec<Block<V>>,
}

impl<V: Clone + Send + Sync> Ascent<V> {
    /// Starts from the second of `blocks`, which are consecutive degrees of a complex. The `last` cone has that extent.
    pub fn new<F: Scalar<Value = V>>(f: F, axes: &Axes, blocks: Vec<Block<V>>, last: Extent) -> Result<Self> {
        let (mut factors, mut blocks) = (Vec::new(), Block::padded(blocks, 3)?);
        for k in 0..axes.n() {
            stage("contracting")?;
            let mut cone = Cone::new(f, &blocks, k, axes.top(k), if k + 1 == axes.n() { last } else { Extent::Upper })?;
            let (pairing, copied) = (cone.pairings.swap_remove(2), cone.copied.swap_remove(1));
            factors.push(Factor { cells: Arc::clone(&blocks[1].grades), pairing, copied });
            blocks = Block::padded(cone.blocks, 3)?;
            drop_unused_rows(&mut blocks)?;
        }
        Ok(Self { factors, blocks })
    }
}

/// The first block only supplies rows. Unless those without entries go, they pile up from axis to axis.
fn drop_unused_rows<V: Clone + Send + Sync>(blocks: &mut [Block<V>]) -> Result<()> {
    let (count, columns) = (blocks[0].len(), &blocks[1].columns);
    let used = ascending(&columns.rows, count)?;
    if used.len() < count / 2 {
        blocks[1].columns = Arc::new(columns.relabel(None, &positions(&used, count)?, used.len())?);
        blocks[0] = Block::free(blocks[0].grades.select(&used)?)?;
    }
    Ok(())
}
