//! The simplices that the collapse keeps, each from some time on. A face is kept no later than its simplex.

use super::edges::Edge;
use crate::build::cloud::Cloud;
use crate::build::simplex_set::SimplexSet;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::NONE;

#[derive(Clone, Copy)]
pub(super) struct Record {
    pub time: f64,
    /// The turn of its longest edge.
    pub turn: u32,
    /// The point that was last added to it to cancel it, or [`NONE`].
    pub partner: u32,
    /// For an edge, whether a triangle of its own time cancels it. Only a sweep for the degree 1 says so.
    pub is_cancelled: bool,
    /// For an edge, the first of the [`Coface`]s whose longest edge it is.
    cofaces: u32,
}

/// An item of a linked list of the kept simplices that have the same longest edge, but for the top degree.
#[derive(Clone, Copy)]
pub(super) struct Coface {
    pub degree: u32,
    pub index: u32,
    next: u32,
}

pub(super) struct Kept<'a> {
    pub cloud: &'a Cloud<'a>,
    pub edges: &'a [Edge],
    /// By degree. All points are there, in their order.
    pub sets: Vec<SimplexSet>,
    /// By degree, for the simplices of `sets`. Points have none.
    pub records: Vec<Buffer<Record>>,
    /// By turn: the index of the edge, if it is kept.
    by_turn: Buffer<u32>,
    cofaces: Buffer<Coface>,
    /// The simplex that is being kept, and after it a facet, a facet of that, and so on.
    stack: Vec<u32>,
    meter: Meter,
}

impl<'a> Kept<'a> {
    /// The points alone, with room for the degrees up to `top`, which is at least 1.
    pub fn new(cloud: &'a Cloud<'a>, edges: &'a [Edge], top: usize) -> Result<Self> {
        let mut sets = (0..=top).map(SimplexSet::new).collect::<Result<Vec<_>>>()?;
        (0..cloud.len() as u32).try_for_each(|point| sets[0].insert(&[point]).map(drop))?;
        let (records, by_turn) = ((0..=top).map(|_| Buffer::new()).collect(), Buffer::filled(edges.len(), NONE)?);
        let (cofaces, stack, meter) = Default::default();
        Ok(Self { cloud, edges, sets, records, by_turn, cofaces, stack, meter })
    }

    /// Keeps the simplex on `points`, which are at least two, from `time` on if not earlier.
    pub fn keep(&mut self, points: impl Iterator<Item = u32>, time: f64) -> Result<()> {
        self.load(points);
        self.keep_last(0, time).map(drop)
    }

    fn load(&mut self, points: impl Iterator<Item = u32>) {
        self.stack.clear();
        self.stack.extend(points);
        self.stack.sort_unstable();
    }

    /// Keeps the simplex that fills the stack from `start` on, and returns the turn of its longest edge.
    fn keep_last(&mut self, start: usize, time: f64) -> Result<u32> {
        let (end, degree) = (self.stack.len(), self.stack.len() - start - 1);
        self.meter.add(degree)?;
        let index = self.sets[degree].insert(&self.stack[start..])?;
        let known = self.records[degree].get(index).copied();
        if let Some(record) = known.filter(|record| record.time <= time) {
            return Ok(record.turn);
        }
        let mut turn = 0;
        for left_out in if degree > 1 { start..end } else { 0..0 } {
            self.stack.extend_from_within(start..left_out);
            self.stack.extend_from_within(left_out + 1..end);
            turn = turn.max(self.keep_last(end, time)?);
            self.stack.truncate(end);
        }
        if let Some(record) = known {
            self.records[degree][index] = Record { time, is_cancelled: false, ..record };
            return Ok(record.turn);
        }
        if let [a, b] = self.stack[start..] {
            let key = Edge { length: self.cloud.distance(a as usize, b as usize), ends: [a, b] }.key();
            turn = self.edges.partition_point(|edge| edge.key() < key) as u32;
            self.by_turn[turn as usize] = index as u32;
        } else if degree + 1 < self.sets.len() {
            let first = &mut self.records[1][self.by_turn[turn as usize] as usize].cofaces;
            let next = std::mem::replace(first, self.cofaces.len() as u32);
            self.cofaces.push(Coface { degree: degree as u32, index: index as u32, next })?;
        }
        self.records[degree].push(Record { time, turn, partner: NONE, is_cancelled: false, cofaces: NONE })?;
        Ok(turn)
    }

    /// The record of the simplex on `points`, whose longest edge has this `turn`, if it is kept.
    #[inline]
    pub fn find(&mut self, turn: usize, points: &[u32]) -> Option<&mut Record> {
        let edge = Some(self.by_turn[turn]).filter(|&index| index != NONE)? as usize;
        if points.len() == 2 {
            return Some(&mut self.records[1][edge]);
        }
        self.load(points.iter().copied());
        let index = self.sets[points.len() - 1].find(&self.stack)?;
        Some(&mut self.records[points.len() - 1][index])
    }

    /// Whether the edge of this `turn` is kept, and may lack a partner.
    #[inline]
    pub fn is_open(&self, turn: usize) -> bool {
        self.records[1].get(self.by_turn[turn] as usize).is_some_and(|record| !record.is_cancelled)
    }

    /// Whether the edge between `a` and `b` is kept at `time`.
    pub fn joins(&self, a: u32, b: u32, time: f64) -> bool {
        self.sets[1].find(&[a.min(b), a.max(b)]).is_some_and(|index| self.records[1][index].time <= time)
    }

    /// Where the list of the edge of this `turn` starts.
    pub fn first_coface(&self, turn: usize) -> u32 {
        self.records[1].get(self.by_turn[turn] as usize).map_or(NONE, |record| record.cofaces)
    }

    /// The item of a list at `cursor`, which moves on. Items that are added later come before it.
    pub fn next_coface(&self, cursor: &mut u32) -> Option<Coface> {
        self.cofaces.get(*cursor as usize).copied().inspect(|coface| *cursor = coface.next)
    }
}
