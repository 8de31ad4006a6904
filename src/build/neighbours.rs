//! Finds the points near a point: in its list of edges, in a k-d tree where that is faster, or by looking at all.

use super::cloud::{Cloud, Kind};
use super::tree::{self, Tree};
use crate::control::{Buffer, Meter, parallel};
use crate::error::Result;

/// A tree is used only if a search finds less than one in so many points.
const TREE_SHARE: usize = 32;
/// The points whose neighbours are counted for an estimate.
const SAMPLES: usize = 128;
/// The points that one task takes.
const BATCH: usize = 64;

pub(super) struct Neighbours<'a> {
    cloud: &'a Cloud<'a>,
    tree: Option<Tree>,
}

impl<'a> Neighbours<'a> {
    /// For searches that find about `expected` points each.
    pub fn new(cloud: &'a Cloud<'a>, expected: usize) -> Result<Self> {
        let tree = match cloud.kind {
            Kind::Points { coordinates, dimension: dimension @ 1..=tree::DIMENSION }
                if (expected + 1).saturating_mul(TREE_SHARE) <= cloud.len() =>
            {
                Some(Tree::new(coordinates, dimension)?)
            }
            _ => None,
        };
        Ok(Self { cloud, tree })
    }

    /// Visits the points from `first` on that are within `radius` of `point`, with their distances, in any order.
    pub fn within(
        &self,
        (point, radius): (usize, f64),
        first: usize,
        meter: &mut Meter,
        mut visit: impl FnMut(usize, f64) -> Result<()>,
    ) -> Result<()> {
        let mut try_point = |other: usize, distance: f64| match other >= first && distance <= radius.min(f64::MAX) {
            true => visit(other, distance),
            false => Ok(()),
        };
        match (&self.cloud.kind, &self.tree) {
            (&Kind::Points { coordinates, dimension }, Some(tree)) => {
                tree.within((&coordinates[point * dimension..][..dimension], radius), meter, try_point)
            }
            (Kind::Listed(listed), _) => {
                meter.add(1 + listed.of(point).len())?;
                try_point(point, 0.0)?;
                listed.of(point).iter().try_for_each(|&(other, distance)| try_point(other as usize, distance))
            }
            _ => {
                meter.add(self.cloud.len() * self.cloud.work())?;
                (first..self.cloud.len()).try_for_each(|other| try_point(other, self.cloud.distance(point, other)))
            }
        }
    }

    /// Sets `distances` to the least `count` distances from `point`, which include its own 0, in ascending order.
    /// `count` is from 1 to the number of points.
    pub fn nearest(&self, point: usize, count: usize, distances: &mut Buffer<f64>, meter: &mut Meter) -> Result<()> {
        if let (&Kind::Points { coordinates, dimension }, Some(tree)) = (&self.cloud.kind, &self.tree) {
            distances.resize(count, 0.0)?;
            return tree.nearest(&coordinates[point * dimension..][..dimension], distances, meter);
        }
        distances.clear();
        self.within((point, f64::INFINITY), 0, meter, |_, distance| distances.push(distance))?;
        distances.resize(count.max(distances.len()), f64::INFINITY)?;
        distances.select_nth_unstable_by(count - 1, f64::total_cmp);
        distances.truncate(count);
        distances.sort_unstable_by(f64::total_cmp);
        Ok(())
    }

    /// Lets `fill` write a row of `width` numbers in `out` for each point, given its `count` least distances. Those
    /// ascend, and start with its own 0. `count` is from 1 to the number of points.
    pub fn each_nearest(
        &self,
        count: usize,
        out: &mut [f64],
        width: usize,
        fill: impl Fn(usize, &[f64], &mut [f64]) -> Result<()> + Sync,
    ) -> Result<()> {
        self.each(out, width, &|point, distances, meter, row| {
            self.nearest(point, count, distances, meter)?;
            fill(point, distances, row)
        })
    }

    /// Lets `fill` write a row of `width` numbers in `out` for each point, on all threads. It gets scratch space.
    pub fn each(&self, out: &mut [f64], width: usize, fill: &Fill<'_>) -> Result<()> {
        // In the tree's order, one search finds in the cache what the last has looked at.
        let mut rows = Buffer::collect(out.chunks_exact_mut(width.max(1)).map(Some))?;
        let point = |turn: usize| self.tree.as_ref().map_or(turn, |tree| tree.order[turn] as usize);
        let mut turns =
            Buffer::collect((0..rows.len()).filter_map(|turn| Some((point(turn), rows[point(turn)].take()?))))?;
        let (work, scratch) = (turns.len().saturating_mul(turns.len()), || Ok((Buffer::new(), Meter::default())));
        let batches = parallel::map_with(turns.chunks_mut(BATCH), work, scratch, |(buffer, meter), batch| {
            batch.iter_mut().try_for_each(|(point, row)| fill(*point, buffer, meter, row))
        });
        batches.map(drop)
    }
}

type Fill<'a> = dyn Fn(usize, &mut Buffer<f64>, &mut Meter, &mut [f64]) -> Result<()> + Sync + 'a;

/// For a sample of the points, how many others are within `radius`. Of a list of edges, the sample is all points.
pub(super) fn sample_counts(cloud: &Cloud<'_>, radius: f64) -> Result<Buffer<usize>> {
    let (neighbours, mut meter, mut counts) = (Neighbours { cloud, tree: None }, Meter::default(), Buffer::new());
    for point in scattered(cloud.len()).take(if let Kind::Listed(_) = cloud.kind { usize::MAX } else { SAMPLES }) {
        let mut count = 0;
        neighbours.within((point, radius), 0, &mut meter, |other, _| {
            count += usize::from(other != point);
            Ok(())
        })?;
        counts.push(count)?;
    }
    Ok(counts)
}

/// The mean of some `counts`, rounded down.
pub(super) fn typical(counts: &[usize]) -> usize {
    counts.iter().sum::<usize>() / counts.len().max(1)
}

/// All of `0..len`, in an order whose every beginning is spread evenly: by steps of the golden section.
pub(super) fn scattered(len: usize) -> impl Iterator<Item = usize> {
    let period = len.next_power_of_two();
    let step = (period as f64 * 0.618_033_988_749_895) as usize | 1;
    (0..period).map(move |i| i.wrapping_mul(step) & (period - 1)).filter(move |&i| i < len)
}
