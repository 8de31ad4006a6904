//! Truncation along one axis: the cone of the map into a complex from its *copy* with that coordinate moved to the top.
//!
//! The copy is made minimal first, which removes most of it. So a minimal complex stays minimal, its cells come first and
//! keep their order, and nothing is added along an axis where the homology dies anyway. The copy of a cell c lies one
//! degree above c, and has the boundary (the image of c) − (the copy of ∂c).

use std::sync::Arc;

use crate::control::{Buffer, parallel};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Columns, NONE, Scalar};
use crate::resolve::{Cancellation, Keep, Pairing};

/// The blocks with coordinate `k` of every cell set to `level`.
pub(super) fn moved<V: Clone + Send + Sync>(blocks: &[Block<V>], k: usize, level: u32) -> Result<Vec<Block<V>>> {
    let move_cells = |block: &Block<V>| Ok(Block::new(block.grades.with_level(k, level)?, Arc::clone(&block.columns)));
    blocks.iter().map(move_cells).collect()
}

/// How much of a cone is formed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    Whole,
    /// The given degree 0 is left out, degree 1 has no boundaries, and the copies in degree 2 have no images.
    Upper,
    /// The given degree 0 is left out, and there are no boundaries at all.
    Grades,
}

pub(super) struct Cone<V> {
    pub blocks: Vec<Block<V>>,
    /// By degree of the columns: the pairs that cancel in the copy.
    pub pairings: Vec<Pairing<V>>,
    /// By degree: the cells whose copies are left, in the order in which those follow the cells of the degree above.
    pub copied: Vec<Buffer<u32>>,
}

impl<V: Clone + Send + Sync> Cone<V> {
    /// Truncates `blocks` at the level `top` of axis `k`.
    pub fn new<F: Scalar<Value = V>>(f: F, blocks: &[Block<V>], k: usize, top: u32, extent: Extent) -> Result<Self> {
        let moved = moved(blocks, k, top)?;
        let copy = Cancellation::new(f, &moved, 0, Keep::Preimages)?;
        let work = blocks.iter().map(|block| block.columns.entries()).sum();
        // Sorted by grade, the new cells pair with little arithmetic later on.
        let copied =
            parallel::map(0..blocks.len(), work, |degree| moved[degree].grades.sorted(&copy.survivors[degree]))?;
        let above = |degree: usize| {
            let (own, cells) = (blocks.get(degree + 1), &copied[degree]);
            let grades = joined(own, moved[degree].grades.select(cells)?)?;
            if extent == Extent::Grades || extent == Extent::Upper && degree == 0 {
                return Block::free(grades);
            }
            let (height, below) = (blocks[degree].len(), degree.checked_sub(1).map_or(&[][..], |below| &copied[below]));
            if let Some(own) = own.filter(|_| cells.is_empty() && below.is_empty()) {
                return Ok(own.clone());
            }
            let images = || match (extent, degree) {
                (Extent::Upper, 1) => Columns::zero(0, cells.len()),
                _ => copy.inclusion(degree, cells),
            };
            let boundaries = || {
                let Some(lower) = degree.checked_sub(1) else { return Columns::zero(0, cells.len()) };
                let mut rows = Buffer::filled(blocks[lower].len(), NONE)?;
                below.iter().zip(height as u32..).for_each(|(&cell, row)| rows[cell as usize] = row);
                let rows = Buffer::collect(copy.survivors[lower].iter().map(|&cell| rows[cell as usize]))?;
                let mut boundaries = copy.boundaries(degree, cells)?.relabel(None, &rows, height + below.len())?;
                boundaries.negate(f);
                Ok(boundaries)
            };
            let (images, boundaries) = parallel::join(blocks[degree].columns.entries(), images, boundaries)?;
            Ok(Block::new(grades, stacked(own, height + below.len(), &images, &boundaries)?))
        };
        let mut cone = parallel::map(0..blocks.len(), work, above)?;
        cone.pop_if(|highest| highest.is_empty());
        if extent == Extent::Whole {
            cone.insert(0, blocks[0].clone());
        }
        Ok(Self { blocks: cone, pairings: copy.pairings, copied })
    }
}

/// The grades of a degree's `own` cells, and then those of the `copies`.
fn joined<V>(own: Option<&Block<V>>, copies: Grades) -> Result<Grades> {
    match own {
        Some(own) => own.grades.concat(&copies),
        None => Ok(copies),
    }
}

/// The columns of a degree's `own` cells, and then those of the copies: the `images`, with the `boundaries` under them.
fn stacked<V: Clone + Send + Sync>(
    own: Option<&Block<V>>,
    height: usize,
    images: &Columns<V>,
    boundaries: &Columns<V>,
) -> Result<Columns<V>> {
    let (width, entries) = own.map_or((0, 0), |own| (own.len(), own.columns.entries()));
    let mut columns = Columns::new(height)?;
    columns.reserve(width + images.width(), entries + images.entries() + boundaries.entries())?;
    own.map_or(Ok(()), |own| columns.append(&own.columns))?;
    for (image, boundary) in images.iter().zip(boundaries.iter()) {
        columns.push_entries(image)?;
        columns.push_column(boundary)?;
    }
    Ok(columns)
}
