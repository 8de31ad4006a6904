//! A k-d tree (Friedman, Bentley and Finkel, *An Algorithm for Finding Best Matches in Logarithmic Expected Time*).
//!
//! A node is a range of the points, halved at the median of its widest side. So the tree is balanced whatever their
//! order and their ties, and near points lie near each other in memory.

use std::ops::Range;

use super::metric::{euclidean, may_underflow, squared};
use crate::control::{Buffer, Meter};
use crate::error::Result;

/// The most coordinates that a point may have.
pub(super) const DIMENSION: usize = 12;
/// The most points in a leaf.
const LEAF: usize = 16;
/// A search by squares goes this much further, so that rounding loses no point.
const MARGIN: f64 = 1.0 + 1e-12;

pub(super) struct Tree {
    dimension: usize,
    /// The points, leaf by leaf, and their coordinates.
    pub order: Buffer<u32>,
    coordinates: Buffer<f64>,
    /// The axis and the value at which each node is halved. Node i has the children 2i and 2i + 1, and the root is 1.
    splits: Buffer<(usize, f64)>,
    /// Whether points are compared by their distances. Otherwise their *keys* are the squares of those.
    is_fine: bool,
}

/// What a search does with the points that it finds.
trait Finds {
    /// Only lesser keys are wanted.
    fn bound(&self) -> f64;
    fn take(&mut self, point: u32, key: f64) -> Result<()>;
}

struct Search<'a, F> {
    centre: &'a [f64],
    /// The point of the current node's box that is nearest to the centre.
    corner: [f64; DIMENSION],
    finds: F,
    meter: &'a mut Meter,
}

impl Tree {
    /// For checked `coordinates`.
    pub fn new(coordinates: &[f64], dimension: usize) -> Result<Self> {
        let len = coordinates.len() / dimension;
        let mut tree = Self {
            dimension,
            order: Buffer::collect(0..len as u32)?,
            coordinates: Buffer::copied(coordinates)?,
            splits: Buffer::filled(len.div_ceil(LEAF).next_power_of_two(), (0, 0.0))?,
            is_fine: may_underflow(coordinates),
        };
        let (mut keys, mut moved, mut meter) = (Buffer::new(), Buffer::new(), Meter::default());
        let mut waiting = vec![(1, 0..len)];
        while let Some((node, range)) = waiting.pop() {
            if range.len() > LEAF {
                meter.add(range.len() * dimension)?;
                tree.splits[node] = tree.halve(range.clone(), &mut keys, &mut moved)?;
                waiting.extend((2 * node..).zip(halves(range)));
            }
        }
        Ok(tree)
    }

    /// Puts the lower half of `range` first, and returns the split. The buffers are scratch space.
    fn halve(
        &mut self,
        range: Range<usize>,
        keys: &mut Buffer<(f64, u32, u32)>,
        moved: &mut Buffer<f64>,
    ) -> Result<(usize, f64)> {
        let (dimension, order) = (self.dimension, &mut self.order[range.clone()]);
        let own = &mut self.coordinates[range.start * dimension..range.end * dimension];
        let side = |axis: usize| {
            let widen = |(low, high): (f64, f64), &x: &f64| (low.min(x), high.max(x));
            let (low, high) = own[axis..].iter().step_by(dimension).fold((own[axis], own[axis]), widen);
            (high - low, axis)
        };
        let axis = (0..dimension).map(side).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |widest| widest.1);
        keys.clear();
        keys.extend(order.iter().enumerate().map(|(at, &point)| (own[at * dimension + axis], at as u32, point)))?;
        let median = keys.select_nth_unstable_by(range.len() / 2, |a, b| a.0.total_cmp(&b.0)).1.0;
        moved.clear();
        moved.extend_from_slice(own)?;
        for ((place, slot), &(_, at, point)) in own.chunks_exact_mut(dimension).zip(order).zip(keys.iter()) {
            place.iter_mut().zip(&moved[at as usize * dimension..]).for_each(|(x, &moved)| *x = moved);
            *slot = point;
        }
        Ok((axis, median))
    }

    /// Visits the points within `radius` of `centre`, with their distances.
    pub fn within(
        &self,
        (centre, radius): (&[f64], f64),
        meter: &mut Meter,
        mut visit: impl FnMut(usize, f64) -> Result<()>,
    ) -> Result<()> {
        let bound = (if self.is_fine { radius } else { radius * radius } * MARGIN).next_up();
        let take = |point: u32, key| match self.distance(key) {
            distance if distance <= radius => visit(point as usize, distance),
            _ => Ok(()),
        };
        self.search(centre, Within(bound, take), meter)
    }

    /// Fills `distances` with the least distances from `centre`, in ascending order.
    pub fn nearest(&self, centre: &[f64], distances: &mut [f64], meter: &mut Meter) -> Result<()> {
        distances.fill(f64::INFINITY);
        self.search(centre, Least(distances), meter)?;
        distances.iter_mut().for_each(|key| *key = self.distance(*key));
        Ok(())
    }

    #[inline]
    fn key(&self, a: &[f64], b: &[f64]) -> f64 {
        if self.is_fine { euclidean(a, b) } else { squared(a, b) }
    }

    #[inline]
    fn distance(&self, key: f64) -> f64 {
        if self.is_fine { key } else { key.sqrt() }
    }

    fn search(&self, centre: &[f64], finds: impl Finds, meter: &mut Meter) -> Result<()> {
        let corner = std::array::from_fn(|axis| centre.get(axis).copied().unwrap_or_default());
        self.descend(1, 0..self.order.len(), &mut Search { centre, corner, finds, meter })
    }

    fn descend(&self, node: usize, range: Range<usize>, search: &mut Search<'_, impl Finds>) -> Result<()> {
        if range.len() <= LEAF {
            search.meter.add(LEAF * self.dimension)?;
            let places = self.coordinates[range.start * self.dimension..].chunks_exact(self.dimension);
            for (&point, place) in self.order[range].iter().zip(places) {
                let key = self.key(search.centre, place);
                if key < search.finds.bound() {
                    search.finds.take(point, key)?;
                }
            }
            return Ok(());
        }
        let ((axis, median), halves) = (self.splits[node], halves(range));
        let near = usize::from(search.centre[axis] >= median);
        self.descend(2 * node + near, halves[near].clone(), search)?;
        let before = std::mem::replace(&mut search.corner[axis], median);
        if self.key(search.centre, &search.corner) < search.finds.bound() {
            self.descend(2 * node + 1 - near, halves[1 - near].clone(), search)?;
        }
        search.corner[axis] = before;
        Ok(())
    }
}

#[inline]
fn halves(range: Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start + range.len() / 2;
    [range.start..middle, middle..range.end]
}

struct Within<F>(f64, F);

impl<F: FnMut(u32, f64) -> Result<()>> Finds for Within<F> {
    fn bound(&self) -> f64 {
        self.0
    }

    fn take(&mut self, point: u32, key: f64) -> Result<()> {
        self.1(point, key)
    }
}

/// The least keys so far, in ascending order. There is at least one.
struct Least<'a>(&'a mut [f64]);

impl Finds for Least<'_> {
    #[inline]
    fn bound(&self) -> f64 {
        self.0[self.0.len() - 1]
    }

    #[inline]
    fn take(&mut self, _: u32, key: f64) -> Result<()> {
        let mut at = self.0.len() - 1;
        while at > 0 && self.0[at - 1] > key {
            self.0[at] = self.0[at - 1];
            at -= 1;
        }
        self.0[at] = key;
        Ok(())
    }
}
