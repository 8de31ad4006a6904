//! The partial matching of two lists of points whose greatest cost is least.
//!
//! A bound rises from a floor, and only a point that costs more than the bound alone needs a partner. Each such point
//! grows a tree of alternating paths, cheapest edge first, until it meets an unmatched point or one that may be alone.
//! The bound rises only where the tree has no other way out, so Hall's theorem makes it the least. Points that have a
//! partner on the other side keep one, so the two sides are done in turn. Edges are never listed, but found in a k-d
//! tree (Kerber, Morozov and Nigmetov, *Geometry Helps to Compare Persistence Diagrams*).

use super::nearest::{Point, Query, Subset, Tree};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::{NONE, Queue};

pub(super) struct Assignment {
    /// The greatest cost, or the floor.
    pub bound: f64,
    /// For each point of each side, its partner or [`NONE`].
    pub partners: [Buffer<u32>; 2],
    pub work: usize,
}

/// The cost of a pair is the distance of its points in the maximum norm, or `cost` if that is more.
pub(super) fn assign(points: [&[Point]; 2], floor: f64, cost: &dyn Fn(u32, u32) -> f64) -> Result<Assignment> {
    let partners = [Buffer::filled(points[0].len(), NONE)?, Buffer::filled(points[1].len(), NONE)?];
    let mut assignment = Assignment { bound: floor, partners, work: points[0].len() + points[1].len() };
    assignment.cover(points, cost)?;
    assignment.partners.reverse();
    assignment.cover([points[1], points[0]], &|b, a| cost(a, b))?;
    assignment.partners.reverse();
    Ok(assignment)
}

impl Assignment {
    /// The matched points of the first side, each with its partner.
    pub fn pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        self.partners[0].iter().enumerate().filter(|(_, b)| **b != NONE).map(|(a, &b)| [a, b as usize])
    }

    /// Gives a partner to each point of the first side that needs one.
    fn cover(&mut self, [own, others]: [&[Point]; 2], cost: &dyn Fn(u32, u32) -> f64) -> Result<()> {
        let is_needy = |&a: &u32| own[a as usize].alone > self.bound && self.partners[0][a as usize] == NONE;
        let mut needy = Buffer::collect((0..own.len() as u32).filter(is_needy))?;
        if needy.is_empty() {
            return Ok(());
        }
        needy.sort_unstable_by_key(|&a| (!own[a as usize].alone.to_bits(), a));
        let tree = Tree::new(others, |b| self.partners[1][b] == NONE)?;
        let (parents, seen, meter) = (Buffer::filled(others.len(), NONE)?, Buffer::new(), Meter::default());
        let mut paths = Paths { assignment: self, own, cost, tree, parents, seen, meter };
        for &root in needy.iter() {
            if own[root as usize].alone > paths.assignment.bound {
                let (last, end) = paths.grow(root)?;
                paths.flip(last, end);
            }
        }
        Ok(())
    }
}

/// Alternating paths from one point of the first side.
struct Paths<'a> {
    assignment: &'a mut Assignment,
    own: &'a [Point],
    cost: &'a dyn Fn(u32, u32) -> f64,
    /// Of the second side.
    tree: Tree,
    /// From where each point that is `seen` was reached.
    parents: Buffer<u32>,
    seen: Buffer<u32>,
    meter: Meter,
}

impl Paths<'_> {
    /// A cost below `limit` and its point: the least, or any within the bound.
    fn cheapest(&mut self, subset: Subset, a: u32, limit: f64) -> Result<Option<(f64, u32)>> {
        let (at, cost, enough) = (self.own[a as usize].at, &|b| (self.cost)(a, b), self.assignment.bound);
        let mut query = Query { subset, at, cost, enough, limit, found: None, work: 0 };
        self.tree.search(&mut query);
        self.assignment.work += query.work;
        self.meter.add(query.work)?;
        Ok(query.found.map(|b| (query.limit, b)))
    }

    /// The last edge of the cheapest path. It leads to an unmatched point, or to [`NONE`].
    fn grow(&mut self, root: u32) -> Result<(u32, u32)> {
        // The queue has an edge for each point of the first side in the tree. Of those points, `lone` is cheapest alone.
        let (mut edges, mut lone, mut a) = (Queue::new(), root, root);
        loop {
            if self.own[a as usize].alone < self.own[lone as usize].alone {
                lone = a;
            }
            let limit = self.own[lone as usize].alone;
            if limit <= self.assignment.bound {
                return Ok((lone, NONE));
            }
            if let Some((_, b)) = self.cheapest(Subset::Unmatched, a, self.assignment.bound.next_up())? {
                return Ok((a, b));
            }
            edges.push((0, a, NONE))?;
            let (from, b) = loop {
                let Some((cost, from, b)) = edges.pop().filter(|edge| f64::from_bits(edge.0) < limit) else {
                    self.assignment.bound = limit;
                    return Ok((lone, NONE));
                };
                if b != NONE && self.tree.has(Subset::Unseen, b) {
                    self.assignment.bound = self.assignment.bound.max(f64::from_bits(cost));
                    edges.push((cost, from, NONE))?;
                    break (from, b);
                }
                if let Some((cost, b)) = self.cheapest(Subset::Unseen, from, limit)? {
                    edges.push(((cost + 0.0).to_bits(), from, b))?;
                }
            };
            a = self.assignment.partners[1][b as usize];
            if a == NONE {
                return Ok((from, b));
            }
            self.parents[b as usize] = from;
            self.tree.toggle(Subset::Unseen, b);
            self.seen.push(b)?;
        }
    }

    /// Exchanges the matched and unmatched edges of the path that ends from `a` to `b`, and forgets the tree.
    fn flip(&mut self, mut a: u32, mut b: u32) {
        let [own, others] = &mut self.assignment.partners;
        if b != NONE {
            self.tree.toggle(Subset::Unmatched, b);
        }
        loop {
            if b != NONE {
                others[b as usize] = a;
            }
            b = std::mem::replace(&mut own[a as usize], b);
            if b == NONE {
                break;
            }
            a = self.parents[b as usize];
        }
        while let Some(b) = self.seen.pop() {
            self.tree.toggle(Subset::Unseen, b);
        }
    }
}
