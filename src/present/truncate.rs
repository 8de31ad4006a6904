//! Truncation: makes the homology of a complex vanish from a top coordinate on, and leaves it as it is below.
//!
//! Along one axis, it is the cone of the map into the complex from its copy with that coordinate moved to the top. The
//! copy is made minimal first, which removes most of it. So a minimal complex stays minimal, its cells come first and
//! keep their order, and nothing is added along an axis where the homology dies anyway.

use std::sync::Arc;

use crate::control::{Buffer, Options, stage};
use crate::error::{Error, Result};
use crate::field::dispatch;
use crate::graded::{Axes, Block, Complex, strictly_below};
use crate::linalg::{Columns, Scalar, positions};
use crate::resolve::{Cancellation, Keep, pad};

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

/// Truncates at +∞, which stands above every cell, and pads to n + 1 degrees.
pub(super) fn at_infinity<F: Scalar>(f: F, axes: &Axes, blocks: Vec<Block<F::Value>>) -> Result<Vec<Block<F::Value>>> {
    pad(truncate(f, blocks, &(0..axes.n()).map(|k| axes.top(k)).collect::<Vec<_>>())?)
}

/// The truncation at +∞ of a resolution, in exactly the degrees 0 to n. Bases below degree n are kept.
pub(super) fn of_resolution<F: Scalar>(f: F, resolution: &Complex) -> Result<Vec<Block<F::Value>>> {
    let (n, mut blocks) = (resolution.axes.n(), resolution.blocks(f));
    if blocks.len() > n + 1 {
        // By Hilbert's syzygy theorem, all that lies above degree n cancels.
        blocks = Cancellation::new(f, &blocks, n, Keep::Pairs)?.blocks()?;
        blocks.truncate(n + 1);
    }
    at_infinity(f, &resolution.axes, blocks)
}

fn truncate<F: Scalar>(f: F, mut blocks: Vec<Block<F::Value>>, top: &[u32]) -> Result<Vec<Block<F::Value>>> {
    stage("truncating")?;
    for (k, &top) in top.iter().enumerate() {
        blocks = cone(f, &blocks, k, top)?;
    }
    Ok(blocks)
}

/// The blocks with coordinate `k` forgotten, which is to say at −∞: the paper's Colim along `k`.
pub(super) fn forget<V: Clone + Send + Sync>(blocks: &[Block<V>], k: usize) -> Result<Vec<Block<V>>> {
    moved(blocks, k, 0)
}

/// The blocks with coordinate `k` of every cell set to `level`.
fn moved<V: Clone + Send + Sync>(blocks: &[Block<V>], k: usize, level: u32) -> Result<Vec<Block<V>>> {
    let move_cells = |block: &Block<V>| {
        let grades = block.grades.map(|axis, own| if axis == k { level } else { own })?;
        Ok(Block::new(grades, Arc::clone(&block.columns)))
    };
    blocks.iter().map(move_cells).collect()
}

fn cone<F: Scalar>(f: F, blocks: &[Block<F::Value>], k: usize, top: u32) -> Result<Vec<Block<F::Value>>> {
    let moved = moved(blocks, k, top)?;
    let copy = Cancellation::new(f, &moved, 0, Keep::Preimages)?;
    let (mut cone, mut places) = (vec![blocks[0].clone()], Buffer::new());
    for (degree, block) in blocks.iter().enumerate() {
        let (own, height) = (blocks.get(degree + 1), cone[degree].len());
        if copy.survivors[degree].is_empty() && height == block.len() {
            cone.extend(own.cloned());
            continue;
        }
        // A cell c of the copy has the boundary (its image) − ∂c, with the copy's rows after the complex's own.
        let (cells, images) = (copy.block(degree)?, copy.inclusion(degree)?);
        // Sorted by grade, the new cells pair with little arithmetic later on.
        let order = cells.grades.order(0..cells.grades.n)?;
        let boundaries = cells.columns.relabel(Some(&order), &places, places.len())?;
        let cells = Block::new(cells.grades.select(&order)?, boundaries);
        places = positions(&order, order.len())?;
        let mut columns = Columns::new(height)?;
        own.map_or(Ok(()), |own| columns.append(&own.columns))?;
        for (&cell, boundary) in order.iter().zip(cells.columns.iter()) {
            images.column(cell as usize).iter().try_for_each(|(row, value)| columns.push(row, value.clone()))?;
            boundary.iter().try_for_each(|(row, value)| columns.push(block.len() as u32 + row, f.neg(value)))?;
            columns.close()?;
        }
        match own {
            Some(own) => cone.push(Block::new(own.grades.concat(&cells.grades)?, columns)),
            None if cells.is_empty() => {}
            None => cone.push(Block::new(cells.grades, columns)),
        }
    }
    Ok(cone)
}
