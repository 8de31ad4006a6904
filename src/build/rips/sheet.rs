//! A *sheet* is a part of a Rips filtration in which each point has one grade: all of function-Rips, or degree-Rips at
//! one number of neighbours.

use super::edges::Edge;
use crate::control::Buffer;
use crate::error::Result;
use crate::graded::Grades;
use crate::limits;

/// Heights on all functions at once. Those past the last function are 0.
pub(super) type Floor = [u32; limits::PARAMETERS];

pub(super) struct Sheet {
    /// For each point, its *height* on each function: a small number that orders as the values do.
    pub heights: Grades,
    /// In degree-Rips, the radius of each height; the function is the radius at which a point enters.
    radii: Option<Buffer<f64>>,
    /// The height of the points that never enter, or one that no point has.
    never: u32,
}

impl Sheet {
    pub fn of_functions(heights: Grades) -> Self {
        Self { heights, radii: None, never: u32::MAX }
    }

    /// The sheet whose points enter at these `radii`, or at +∞ never.
    pub fn of_radii(radii: &[f64]) -> Result<Self> {
        let mut sorted = Buffer::collect([0.0].into_iter().chain(radii.iter().copied()))?;
        sorted.sort_unstable_by(f64::total_cmp);
        let sorted = Buffer::collect(sorted.chunk_by(f64::eq).map(|equal| equal[0]))?;
        let heights = Buffer::collect(radii.iter().map(|&radius| height(&sorted, radius)))?;
        let never = if radii.contains(&f64::INFINITY) { sorted.len() as u32 - 1 } else { u32::MAX };
        Ok(Self { heights: Grades::from_levels(1, heights), radii: Some(sorted), never })
    }

    /// Whether both ends of `edge` enter.
    #[inline]
    pub fn has(&self, edge: &Edge) -> bool {
        self.never == u32::MAX || edge.ends.iter().all(|&end| self.heights.at(end as usize, 0) != self.never)
    }

    /// The greatest heights of the points that are present when `edge` enters.
    ///
    /// `reached` starts at `usize::MAX`, and is kept from one edge to the next, which must not be longer.
    #[inline]
    pub fn floor(&self, edge: &Edge, reached: &mut usize) -> Floor {
        let mut floor = Floor::default();
        if let Some(radii) = &self.radii {
            if radii.get(*reached).is_none_or(|&radius| radius > edge.length) {
                *reached = height(radii, edge.length) as usize;
            }
            floor[0] = *reached as u32;
        }
        edge.ends.iter().for_each(|&end| self.raise(&mut floor, end));
        floor
    }

    /// Joins the heights of `point` to `floor`.
    #[inline]
    pub fn raise(&self, floor: &mut Floor, point: u32) {
        floor.iter_mut().zip(self.heights.get(point as usize)).for_each(|(own, &height)| *own = height.max(*own));
    }

    /// The *time* of a simplex with this longest `edge` and `floor`: in degree-Rips its radius, and otherwise always 0.
    #[inline]
    pub fn time(&self, edge: &Edge, floor: &Floor) -> f64 {
        self.radii.as_ref().map_or(0.0, |radii| radii[floor[0] as usize].max(edge.length))
    }
}

/// The last place in `sorted`, which starts with 0, that is at most `radius`.
#[inline]
fn height(sorted: &[f64], radius: f64) -> u32 {
    sorted.partition_point(|&other| other <= radius) as u32 - 1
}
