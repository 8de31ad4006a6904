//! Truncation: makes the homology of a complex vanish from a top coordinate on, and leaves it as it is below.

use std::sync::Arc;

use super::cone::{Cone, Extent};
use crate::control::{Options, stage};
use crate::error::{Error, Result};
use crate::field::dispatch;
use crate::graded::{Axes, Block, Complex, strictly_below};
use crate::linalg::Scalar;
use crate::resolve::{Cancellation, Keep};

impl Complex {
    /// An eventually acyclic complex whose homology is the same strictly below `at`, and zero everywhere else.
    ///
    /// It has up to n more degrees. Cells that are not strictly below `at` are dropped.
    pub fn truncate(&self, at: &[f64], options: &Options) -> Result<Self> {
        options.run(|| {
            self.parameters().check_point(at, "the grade to truncate at")?;
            if at.iter().any(|x| x.is_infinite()) {
                return Err(Error::argument("the grade to truncate at must be finite"));
            }
            let grades = self.cells.iter().map(|cells| self.axes.expand(cells)).collect::<Result<Vec<_>>>()?;
            let lists = grades.iter().map(|list| &list[..]).chain([at]).collect::<Vec<_>>();
            let (axes, mut cells) = Axes::compress(self.parameters(), &lists)?;
            let top = cells.split_off(grades.len())[0].get(0).to_vec();
            let inside = Self::without_absent(Arc::new(axes), cells, self.boundaries.clone())?
                .subcomplex(|grade| strictly_below(grade, &top))?;
            dispatch!(self.field(), f => Ok(Self::from_blocks(f, &inside.axes, truncate(f, inside.blocks(f), &top)?).made_from(self)))
        })
    }
}

/// The degrees 0 to n of a resolution. Bases below degree n are kept.
pub(super) fn of_length_n<F: Scalar>(f: F, resolution: &Complex) -> Result<Vec<Block<F::Value>>> {
    let (n, mut blocks) = (resolution.axes.n(), resolution.blocks(f));
    if blocks.len() > n + 1 {
        // By Hilbert's syzygy theorem, all that lies above degree n cancels.
        blocks = Cancellation::new(f, &blocks, n, Keep::Pairs)?.blocks()?;
        blocks.truncate(n + 1);
    }
    Ok(blocks)
}

/// The truncation at +∞ of a resolution, in exactly the degrees 0 to n.
pub(super) fn of_resolution<F: Scalar>(f: F, resolution: &Complex) -> Result<Vec<Block<F::Value>>> {
    let axes = &resolution.axes;
    let top: Vec<_> = (0..axes.n()).map(|k| axes.top(k)).collect();
    Block::padded(truncate(f, of_length_n(f, resolution)?, &top)?, axes.n() + 1)
}

fn truncate<F: Scalar>(f: F, mut blocks: Vec<Block<F::Value>>, top: &[u32]) -> Result<Vec<Block<F::Value>>> {
    stage("truncating")?;
    for (k, &top) in top.iter().enumerate() {
        blocks = Cone::new(f, &blocks, k, top, Extent::Whole)?.blocks;
    }
    Ok(blocks)
}
