//! Truncation: makes the homology of a complex vanish from a top coordinate on, and leaves it as it is below.
//!
//! Along one axis, it is the cone of the map into the complex from its copy with that coordinate moved to the top. The
//! copy is made minimal first, which removes most of it. So a minimal complex stays minimal, its cells come first and
//! keep their order, and nothing is added along an axis where the homology dies anyway.

use std::sync::Arc;

use crate::control::{Buffer, Options, parallel, stage};
use crate::error::{Error, Result};
use crate::field::dispatch;
use crate::graded::{Axes, Block, Complex, Grades, strictly_below};
use crate::linalg::{Columns, NONE, Scalar};
use crate::resolve::{Cancellation, Keep, Pairing, pad};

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
    at_infinity(f, &resolution.axes, of_length_n(f, resolution)?)
}

fn truncate<F: Scalar>(f: F, mut blocks: Vec<Block<F::Value>>, top: &[u32]) -> Result<Vec<Block<F::Value>>> {
    stage("truncating")?;
    for (k, &top) in top.iter().enumerate() {
        blocks = Cone::new(f, &blocks, k, top, 0)?.blocks;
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

/// The truncation along one axis.
pub(super) struct Cone<V> {
    pub blocks: Vec<Block<V>>,
    /// By degree of the columns: the pairs that cancel in the copy.
    pub pairings: Vec<Pairing<V>>,
    /// By degree: the cells whose copies are left, in the order in which those follow the cells of the degree above.
    pub copied: Vec<Buffer<u32>>,
}

impl<V: Clone + Send + Sync> Cone<V> {
    /// Truncates `blocks` at `top` on axis `k`. The copies of cells below degree `mapped_from` get only the part of
    /// their boundary that lies in the copy.
    pub fn new<F: Scalar<Value = V>>(
        f: F,
        blocks: &[Block<V>],
        k: usize,
        top: u32,
        mapped_from: usize,
    ) -> Result<Self> {
        let moved = moved(blocks, k, top)?;
        let copy = Cancellation::new(f, &moved, 0, Keep::Preimages)?;
        // Sorted by grade, the new cells pair with little arithmetic later on.
        let work = blocks.iter().map(|block| block.columns.entries()).sum();
        let orders = parallel::map(0..blocks.len(), work, |degree| {
            moved[degree].grades.select(&copy.survivors[degree])?.order(0..blocks[0].grades.n)
        })?;
        let above = |degree: usize| {
            let (own, order, block) = (blocks.get(degree + 1), &orders[degree], &blocks[degree]);
            let copies_below = degree.checked_sub(1).map_or(&[][..], |below| &orders[below]);
            if order.is_empty() && (copies_below.is_empty() || own.is_none()) {
                return Ok(own.cloned());
            }
            // A cell c of the copy has the boundary (its image) − ∂c, with the copy's rows after the complex's own.
            let images = || match degree >= mapped_from {
                true => copy.inclusion(degree),
                false => Columns::zero(0, order.len()),
            };
            let (images, cells) = parallel::join(block.columns.entries(), images, || copy.block(degree))?;
            let mut rows = Buffer::filled(copies_below.len(), NONE)?;
            copies_below.iter().zip(block.len() as u32..).for_each(|(&cell, row)| rows[cell as usize] = row);
            let mut boundaries = cells.columns.relabel(Some(order), &rows, block.len() + rows.len())?;
            boundaries.negate(f);
            let mut columns = Columns::new(boundaries.height)?;
            let (width, entries) = own.map_or((0, 0), |own| (own.len(), own.columns.entries()));
            columns.reserve(width + order.len(), entries + images.entries() + boundaries.entries())?;
            own.map_or(Ok(()), |own| columns.append(&own.columns))?;
            for (&cell, boundary) in order.iter().zip(boundaries.iter()) {
                images.column(cell as usize).iter().try_for_each(|(row, value)| columns.push(row, value.clone()))?;
                columns.push_column(boundary)?;
            }
            let grades = cells.grades.select(order)?;
            Ok(Some(Block::new(if let Some(own) = own { own.grades.concat(&grades)? } else { grades }, columns)))
        };
        let upper = parallel::map(0..blocks.len(), work, above)?;
        let in_order =
            |(order, cells): (&Buffer<u32>, &Buffer<u32>)| Buffer::collect(order.iter().map(|&at| cells[at as usize]));
        let copied = orders.iter().zip(&copy.survivors).map(in_order).collect::<Result<_>>()?;
        let blocks = [blocks[0].clone()].into_iter().chain(upper.into_iter().flatten()).collect();
        Ok(Self { blocks, pairings: copy.pairings, copied })
    }
}

/// The *stratum* of a cell of a complex that is truncated at +∞: a bit for each axis on which it is infinite.
pub(super) fn strata(axes: &Axes, cells: &Grades) -> Result<Buffer<u32>> {
    let stratum = |grade: &[u32]| (0..axes.n()).fold(0, |bits, k| bits | u32::from(grade[k] == axes.top(k)) << k);
    Buffer::collect(cells.iter().map(stratum))
}
