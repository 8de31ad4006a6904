//! Finds the points near a point: in a k-d tree where that is faster, and otherwise by looking at all.

use kdtree::KdTree;

use super::metric::{Metric, squared};
use crate::control::{Buffer, Meter};
use crate::error::Result;

/// A tree is used up to this dimension,
const TREE_DIMENSION: usize = 12;
/// and only if a search finds less than one in so many points.
const TREE_SHARE: usize = 64;
/// The work of finding a point in a tree.
const TREE_WORK: usize = 64;
/// The points whose neighbours are counted for an estimate.
const SAMPLES: usize = 128;
/// The tree compares squares. It searches this much further, so that rounding loses no point.
const MARGIN: f64 = 1.0 + 1e-12;

const VALID: &str = "the coordinates are checked";

pub(super) struct Neighbours<'a> {
    metric: Metric<'a>,
    tree: Option<Tree<'a>>,
}

struct Tree<'a> {
    points: Buffer<&'a [f64]>,
    nodes: KdTree<f64, u32, &'a [f64]>,
    /// Stands for the nodes under the memory limit.
    _reserved: Buffer<f64>,
}

impl<'a> Neighbours<'a> {
    /// For a checked `metric`, and searches that find about `expected` points each.
    pub fn new(metric: Metric<'a>, expected: usize) -> Result<Self> {
        let Metric::Points { coordinates, dimension: dimension @ 1..=TREE_DIMENSION } = metric else {
            return Ok(Self { metric, tree: None });
        };
        if (expected + 1).saturating_mul(TREE_SHARE) > metric.len() {
            return Ok(Self { metric, tree: None });
        }
        let reserved = Buffer::with_capacity(metric.len() * (TREE_DIMENSION + dimension))?;
        let (points, mut nodes) = (Buffer::collect(coordinates.chunks_exact(dimension))?, KdTree::new(dimension));
        let mut meter = Meter::default();
        // The tree does not balance itself, so sorted points must not come in their order.
        for point in scattered(points.len()) {
            meter.add(TREE_WORK)?;
            nodes.add(points[point], point as u32).expect(VALID);
        }
        Ok(Self { metric, tree: Some(Tree { points, nodes, _reserved: reserved }) })
    }

    /// Visits the points from `first` on that are within `radius` of `point`, with their distances, in any order.
    pub fn within(
        &self,
        (point, radius): (usize, f64),
        first: usize,
        meter: &mut Meter,
        mut visit: impl FnMut(usize, f64) -> Result<()>,
    ) -> Result<()> {
        let mut try_point = |other: usize| match self.metric.distance(point, other) {
            distance if is_joined(distance, radius) => visit(other, distance),
            _ => Ok(()),
        };
        let Some(Tree { points, nodes, .. }) = &self.tree else {
            meter.add(self.metric.len() * self.metric.work())?;
            return (first..self.metric.len()).try_for_each(try_point);
        };
        let found = nodes.within(points[point], radius * radius * MARGIN + f64::MIN_POSITIVE, &squared).expect(VALID);
        meter.add(found.len() * TREE_WORK)?;
        found.iter().map(|found| *found.1 as usize).filter(|&other| other >= first).try_for_each(&mut try_point)
    }

    /// Sets `distances` to the least `count` distances from `point`, which include its own 0, in ascending order.
    pub fn nearest(&self, point: usize, count: usize, distances: &mut Buffer<f64>, meter: &mut Meter) -> Result<()> {
        distances.clear();
        if let Some(Tree { points, nodes, .. }) = &self.tree {
            meter.add(count * TREE_WORK)?;
            return distances
                .extend(nodes.nearest(points[point], count, &squared).expect(VALID).iter().map(|x| x.0.sqrt()));
        }
        meter.add(self.metric.len() * self.metric.work())?;
        distances.extend((0..self.metric.len()).map(|other| self.metric.distance(point, other)))?;
        distances.select_nth_unstable_by(count - 1, f64::total_cmp);
        distances.truncate(count);
        distances.sort_unstable_by(f64::total_cmp);
        Ok(())
    }
}

#[inline]
fn is_joined(distance: f64, radius: f64) -> bool {
    distance <= radius && distance < f64::INFINITY
}

/// For a sample of the points, how many others are within `radius`.
pub(super) fn sample_counts(metric: Metric<'_>, radius: f64) -> Result<Vec<usize>> {
    let mut meter = Meter::default();
    let count = |point| {
        meter.add(metric.len() * metric.work())?;
        Ok((0..metric.len())
            .filter(|&other| other != point && is_joined(metric.distance(point, other), radius))
            .count())
    };
    scattered(metric.len()).take(SAMPLES).map(count).collect()
}

/// The mean of some `counts`, rounded down.
pub(super) fn typical(counts: &[usize]) -> usize {
    counts.iter().sum::<usize>() / counts.len().max(1)
}

/// All of `0..len`, in an order whose every beginning is spread evenly: by steps of the golden section.
fn scattered(len: usize) -> impl Iterator<Item = usize> {
    let period = len.next_power_of_two();
    let step = (period as f64 * 0.618_033_988_749_895) as usize | 1;
    (0..period).map(move |i| i.wrapping_mul(step) & (period - 1)).filter(move |&i| i < len)
}
