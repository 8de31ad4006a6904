//! A k-d tree of points in the plane, in which two subsets change and are searched by the maximum norm.

use std::ops::Range;

use crate::control::Buffer;
use crate::error::Result;

const LEAF: usize = 12;

/// A bar, or something else that may be matched.
#[derive(Clone, Copy)]
pub(super) struct Point {
    /// Either coordinate may be infinite.
    pub at: [f64; 2],
    /// The cost of having no partner.
    pub alone: f64,
}

#[derive(Clone, Copy)]
pub(super) enum Subset {
    Unmatched,
    Unseen,
}

/// By how much `a` is above `b`, or 0. Equal infinities are not apart.
#[inline]
pub(super) fn above(a: f64, b: f64) -> f64 {
    if a > b { a - b } else { 0.0 }
}

#[derive(Clone, Copy, Default)]
struct Node {
    low: [f64; 2],
    high: [f64; 2],
    /// Of each subset.
    counts: [u32; 2],
}

impl Node {
    #[inline]
    fn distance(&self, at: [f64; 2]) -> f64 {
        let along = |k: usize| above(self.low[k], at[k]) + above(at[k], self.high[k]);
        along(0).max(along(1))
    }
}

/// A point, as the box that holds only it, and its index.
type Item = (Node, u32);

pub(super) struct Tree {
    /// The node i has the children 2i + 1 and 2i + 2, with the halves of its items.
    nodes: Buffer<Node>,
    items: Buffer<Item>,
    places: Buffer<u32>,
}

/// A search for the cheapest point, where no cost is less than the distance from `at`.
pub(super) struct Query<'a> {
    pub subset: Subset,
    pub at: [f64; 2],
    pub cost: &'a dyn Fn(u32) -> f64,
    /// The search may end at a point that costs no more than this.
    pub enough: f64,
    /// Only a cost below this counts. It becomes that of the point `found`.
    pub limit: f64,
    pub found: Option<u32>,
    pub work: usize,
}

fn halves(range: &Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start.midpoint(range.end);
    [range.start..middle, middle..range.end]
}

impl Tree {
    /// All points are unseen at first.
    pub fn new(points: &[Point], is_unmatched: impl Fn(usize) -> bool) -> Result<Self> {
        let item = |(i, point): (usize, &Point)| {
            (Node { low: point.at, high: point.at, counts: [u32::from(is_unmatched(i)), 1] }, i as u32)
        };
        let mut tree = Self {
            nodes: Buffer::filled(2 * points.len().div_ceil(LEAF).next_power_of_two(), Node::default())?,
            items: Buffer::collect(points.iter().enumerate().map(item))?,
            places: Buffer::filled(points.len(), 0)?,
        };
        tree.build(0, 0..points.len());
        tree.items.iter().enumerate().for_each(|(place, &(_, i))| tree.places[i as usize] = place as u32);
        Ok(tree)
    }

    fn build(&mut self, index: usize, range: Range<usize>) {
        let items = &mut self.items[range.clone()];
        let mut node = Node { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2], counts: [0; 2] };
        for (item, _) in items.iter() {
            for k in 0..2 {
                (node.low[k], node.high[k]) = (node.low[k].min(item.low[k]), node.high[k].max(item.high[k]));
                node.counts[k] += item.counts[k];
            }
        }
        self.nodes[index] = node;
        if items.len() > LEAF {
            let k = usize::from(above(node.high[1], node.low[1]) > above(node.high[0], node.low[0]));
            items.select_nth_unstable_by(range.len() / 2, |a, b| a.0.low[k].total_cmp(&b.0.low[k]));
            halves(&range).into_iter().zip(1..).for_each(|(half, child)| self.build(2 * index + child, half));
        }
    }

    pub fn has(&self, subset: Subset, point: u32) -> bool {
        self.items[self.places[point as usize] as usize].0.counts[subset as usize] > 0
    }

    /// Takes a point out of a subset, or puts it back.
    pub fn toggle(&mut self, subset: Subset, point: u32) {
        let (place, step) = (self.places[point as usize] as usize, if self.has(subset, point) { -1 } else { 1 });
        let change =
            |node: &mut Node| node.counts[subset as usize] = node.counts[subset as usize].wrapping_add_signed(step);
        let (mut index, mut range) = (0, 0..self.items.len());
        change(&mut self.items[place].0);
        change(&mut self.nodes[0]);
        while range.len() > LEAF {
            let [first, second] = halves(&range);
            (index, range) = if place < first.end { (2 * index + 1, first) } else { (2 * index + 2, second) };
            change(&mut self.nodes[index]);
        }
    }

    pub fn search(&self, query: &mut Query<'_>) {
        self.descend(0, 0..self.items.len(), query);
    }

    fn descend(&self, index: usize, range: Range<usize>, query: &mut Query<'_>) {
        let may_help = |node: &Node, query: &Query<'_>| {
            node.counts[query.subset as usize] > 0 && node.distance(query.at) < query.limit
        };
        query.work += 1;
        if (query.found.is_some() && query.limit <= query.enough) || !may_help(&self.nodes[index], query) {
            return;
        }
        if range.len() <= LEAF {
            query.work += range.len();
            for (item, i) in &self.items[range] {
                if may_help(item, query)
                    && let cost = (query.cost)(*i).max(item.distance(query.at))
                    && cost < query.limit
                {
                    (query.limit, query.found) = (cost, Some(*i));
                }
            }
            return;
        }
        let [first, second] = halves(&range);
        let mut children = [(2 * index + 1, first), (2 * index + 2, second)];
        if self.nodes[2 * index + 2].distance(query.at) < self.nodes[2 * index + 1].distance(query.at) {
            children.reverse();
        }
        children.into_iter().for_each(|(child, half)| self.descend(child, half, query));
    }
}
