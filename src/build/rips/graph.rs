//! The edges of a sheet that a sweep has not passed yet, as sets of *members*: small numbers that stand for points.

use std::sync::Arc;

use super::bits;
use super::edges::{Edge, Incident};
use super::sheet::Sheet;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::{NONE, positions};

/// Bits pay if at least one pair of points in so many is an edge.
const DENSE_SHARE: usize = 64;

/// A list of neighbours that is this many times as long as another, or as the mean, is searched and not read.
const LONG: usize = 16;

/// Whether a graph of this size is best held as [`Dense`].
pub(super) fn is_dense(points: usize, edges: usize) -> bool {
    points.saturating_mul(points) / 2 <= edges.saturating_mul(DENSE_SHARE)
}

pub(super) trait Graph: Sized + Sync {
    /// The same graph, for another sweep.
    fn copy(&self) -> Result<Self>;
    /// Removes the edge of the last turn.
    fn remove(&mut self, ends: [u32; 2]);
    /// Makes members of the common neighbours of the `ends` that were removed last. Returns the words in a set.
    fn focus(&mut self, ends: [u32; 2]) -> Result<usize>;
    /// Sets `set` to the common neighbours of the `ends` in focus.
    fn lune(&self, ends: [u32; 2], set: &mut [u64]);
    fn point(&self, member: usize) -> u32;
    /// [`NONE`] if the point is no member.
    fn member(&self, point: u32) -> usize;
    /// A member and its neighbours.
    fn star(&mut self, member: usize) -> &[u64];
    /// The members whose height on function `k` is at most `height`.
    fn up_to(&mut self, sheet: &Sheet, k: usize, height: u32) -> &[u64];
    /// About how much work a set is.
    fn work(&self) -> usize;
}

/// A matrix of bits, for a graph that has a fair part of all edges. Every point is a member.
pub(super) struct Dense {
    words: usize,
    points: Buffer<u32>,
    members: Buffer<u32>,
    stars: Buffer<u64>,
    /// For each height, and in it for each function, the members up to it.
    sublevels: Arc<Buffer<u64>>,
}

impl Dense {
    /// All the `edges` that `sheet` has. `points` lists all, best with those first that enter first.
    pub fn new(points: Buffer<u32>, edges: &[Edge], sheet: &Sheet) -> Result<Self> {
        let (words, functions, mut meter) = (bits::words(points.len()), sheet.heights.n, Meter::default());
        let heights = sheet.heights.levels().iter().max().map_or(0, |&height| height as usize) + 1;
        let mut sublevels = Buffer::filled(heights * functions * words, 0)?;
        for (member, &point) in points.iter().enumerate() {
            for (k, &height) in sheet.heights.get(point as usize).iter().enumerate() {
                bits::insert(&mut sublevels[(height as usize * functions + k) * words..], member);
            }
        }
        for at in functions * words..sublevels.len() {
            sublevels[at] |= sublevels[at - functions * words];
        }
        let (members, stars) = (positions(&points, points.len())?, Buffer::filled(points.len() * words, 0)?);
        let mut graph = Self { words, points, members, stars, sublevels: Arc::new(sublevels) };
        (0..graph.points.len()).for_each(|member| bits::insert(graph.row(member), member));
        for edge in edges.iter().filter(|edge| sheet.has(edge)) {
            meter.add(2)?;
            graph.toggle(edge.ends);
        }
        Ok(graph)
    }

    /// Adds the edge between `ends`, or removes it if it is there.
    #[inline]
    fn toggle(&mut self, ends: [u32; 2]) {
        let [a, b] = ends.map(|end| self.member(end));
        self.stars[a * self.words + b / 64] ^= 1 << (b % 64);
        self.stars[b * self.words + a / 64] ^= 1 << (a % 64);
    }

    #[inline]
    fn row(&mut self, member: usize) -> &mut [u64] {
        &mut self.stars[member * self.words..][..self.words]
    }
}

impl Graph for Dense {
    fn copy(&self) -> Result<Self> {
        let (points, members) = (Buffer::copied(&self.points)?, Buffer::copied(&self.members)?);
        let (stars, sublevels) = (Buffer::copied(&self.stars)?, Arc::clone(&self.sublevels));
        Ok(Self { words: self.words, points, members, stars, sublevels })
    }

    #[inline]
    fn remove(&mut self, ends: [u32; 2]) {
        self.toggle(ends);
    }

    #[inline]
    fn focus(&mut self, _: [u32; 2]) -> Result<usize> {
        Ok(self.words)
    }

    #[inline]
    fn lune(&self, ends: [u32; 2], set: &mut [u64]) {
        let [a, b] = ends.map(|end| &self.stars[self.member(end) * self.words..][..self.words]);
        bits::assign(set, a, b, |a, b| a & b);
    }

    #[inline]
    fn point(&self, member: usize) -> u32 {
        self.points[member]
    }

    #[inline]
    fn member(&self, point: u32) -> usize {
        self.members[point as usize] as usize
    }

    #[inline]
    fn star(&mut self, member: usize) -> &[u64] {
        self.row(member)
    }

    #[inline]
    fn up_to(&mut self, sheet: &Sheet, k: usize, height: u32) -> &[u64] {
        &self.sublevels[(height as usize * sheet.heights.n + k) * self.words..][..self.words]
    }

    fn work(&self) -> usize {
        self.words
    }
}

/// Lists of neighbours. Only the common neighbours of the edge in focus are members, and each set is made on demand.
pub(super) struct Sparse {
    neighbours: Arc<Incident<u32>>,
    /// For each point whose list is long, the places in that by their points.
    index: Arc<Incident<u32>>,
    /// Where the remaining neighbours of each point end.
    ends: Buffer<usize>,
    points: Buffer<u32>,
    members: Buffer<u32>,
    set: Buffer<u64>,
    work: usize,
}

impl Sparse {
    /// All the `edges` that `sheet` has.
    pub fn new(edges: &[Edge], sheet: &Sheet) -> Result<Self> {
        let neighbours =
            Incident::new(sheet.heights.len(), edges.iter().filter(|edge| sheet.has(edge)), |_, other| other)?;
        let ends = Buffer::copied(&neighbours.starts[1..])?;
        let (long, mut meter) = (LONG * (1 + neighbours.items.len() / ends.len().max(1)), Meter::default());
        let mut index = Incident { starts: Buffer::filled(1, 0)?, items: Buffer::new() };
        for own in (0..ends.len()).map(|point| neighbours.of(point)) {
            if own.len() > long {
                meter.add(own.len())?;
                let start = index.items.len();
                index.items.extend(0..own.len() as u32)?;
                index.items[start..].sort_unstable_by_key(|&place| own[place as usize]);
            }
            index.starts.push(index.items.len())?;
        }
        Self::with([neighbours, index].map(Arc::new), ends)
    }

    fn with([neighbours, index]: [Arc<Incident<u32>>; 2], ends: Buffer<usize>) -> Result<Self> {
        let members = Buffer::filled(ends.len(), NONE)?;
        Ok(Self { neighbours, index, ends, points: Buffer::new(), members, set: Buffer::new(), work: 0 })
    }

    /// Whether so many `others` are better looked up among the neighbours of `point`, than those read.
    #[inline]
    fn is_searched(&self, point: u32, others: usize) -> bool {
        self.remaining(point).len() > LONG * others && !self.index.of(point as usize).is_empty()
    }

    /// Whether `other` is a remaining neighbour of a point that [is searched](Self::is_searched).
    fn joins(&self, point: u32, other: u32) -> bool {
        let (own, places) = (self.neighbours.of(point as usize), self.index.of(point as usize));
        let found = places.binary_search_by_key(&other, |&place| own[place as usize]);
        found.is_ok_and(|at| (places[at] as usize) < self.remaining(point).len())
    }

    fn remaining(&self, point: u32) -> std::ops::Range<usize> {
        self.neighbours.starts[point as usize]..self.ends[point as usize]
    }
}

impl Graph for Sparse {
    fn copy(&self) -> Result<Self> {
        Self::with([&self.neighbours, &self.index].map(Arc::clone), Buffer::copied(&self.ends)?)
    }

    fn remove(&mut self, ends: [u32; 2]) {
        ends.iter().for_each(|&end| self.ends[end as usize] -= 1);
    }

    fn focus(&mut self, ends: [u32; 2]) -> Result<usize> {
        let [near, far] = ends.map(|end| self.remaining(end)).map(|range| &self.neighbours.items[range]);
        self.points.iter().for_each(|&point| self.members[point as usize] = NONE);
        self.points.clear();
        let (hub, few) = if near.len() > far.len() { (ends[0], far) } else { (ends[1], near) };
        if self.is_searched(hub, few.len()) {
            let mut points = std::mem::take(&mut self.points);
            points.extend(few.iter().copied().filter(|&point| self.joins(hub, point)))?;
            (self.points, self.work) = (points, LONG * (1 + few.len()));
        } else {
            near.iter().for_each(|&point| self.members[point as usize] = 0);
            self.points.extend(far.iter().copied().filter(|&point| self.members[point as usize] != NONE))?;
            near.iter().for_each(|&point| self.members[point as usize] = NONE);
            self.work = near.len() + far.len();
        }
        self.points.iter().enumerate().for_each(|(member, &point)| self.members[point as usize] = member as u32);
        self.set.resize(bits::words(self.points.len()), 0)?;
        Ok(self.set.len())
    }

    fn lune(&self, _: [u32; 2], set: &mut [u64]) {
        set.fill(0);
        (0..self.points.len()).for_each(|member| bits::insert(set, member));
    }

    fn point(&self, member: usize) -> u32 {
        self.points[member]
    }

    fn member(&self, point: u32) -> usize {
        self.members[point as usize] as usize
    }

    fn star(&mut self, member: usize) -> &[u64] {
        self.set.fill(0);
        bits::insert(&mut self.set, member);
        if self.is_searched(self.points[member], self.points.len()) {
            for (other, &point) in self.points.iter().enumerate() {
                self.set[other / 64] |= u64::from(self.joins(self.points[member], point)) << (other % 64);
            }
            return &self.set;
        }
        for &point in &self.neighbours.items[self.remaining(self.points[member])] {
            if self.members[point as usize] != NONE {
                bits::insert(&mut self.set, self.members[point as usize] as usize);
            }
        }
        &self.set
    }

    fn up_to(&mut self, sheet: &Sheet, k: usize, height: u32) -> &[u64] {
        self.set.fill(0);
        for (member, &point) in self.points.iter().enumerate() {
            self.set[member / 64] |= u64::from(sheet.heights.at(point as usize, k) <= height) << (member % 64);
        }
        &self.set
    }

    fn work(&self) -> usize {
        self.work
    }
}
