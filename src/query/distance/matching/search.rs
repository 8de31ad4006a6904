//! Halves regions of lines, the one with the highest bound first, until no bound is past the tolerance.

use std::rc::Rc;

use super::region::{Frame, Region, Side, line};
use super::roster::Roster;
use super::sight::{Mate, Sight};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::Queue;

/// The work of a region, apart from that on its parts.
const REGION_WORK: usize = 128;

pub(super) struct Search<'a> {
    pub frame: &'a Frame<'a>,
    pub tolerance: f64,
    /// The greatest bottleneck distance so far, and the base and direction of its line.
    pub best: f64,
    pub witness: Vec<f64>,
    pub work: usize,
    pub meter: Meter,
}

/// What is left to do in a region.
struct Open<'a> {
    bound: f64,
    roster: Roster<'a>,
}

impl Search<'_> {
    /// What a line must pass to be better than the best.
    pub fn floor(&self) -> f64 {
        self.best + self.frame.slack
    }

    /// What a bound must not pass.
    pub fn goal(&self) -> f64 {
        let slack = self.frame.slack;
        let goal = ((1.0 + self.tolerance) * (self.best - slack) - 2.0 * slack).max(self.best + 4.0 * slack);
        goal.min(self.ceiling())
    }

    /// Within the regions, some line passes this exactly if the distance is infinite.
    pub fn ceiling(&self) -> f64 {
        1.25 * self.frame.diameter
    }

    pub fn offer(&mut self, value: f64, line: &[f64]) {
        if value > self.floor() {
            self.best = value;
            self.witness.copy_from_slice(line);
        }
    }

    /// A bound on the lines of the `regions`, given one that is `known`. It stops where `is_spent` says so of the number
    /// of regions and of the work.
    pub fn run(
        &mut self,
        regions: Vec<Buffer<Side>>,
        roster: Roster<'_>,
        known: f64,
        is_spent: impl Fn(usize, usize) -> bool,
    ) -> Result<f64> {
        let (mut waiting, mut queue, mut proved) = (Buffer::new(), Queue::new(), 0.0_f64);
        let (mut new, mut open, mut visited) = (regions, Open { bound: known, roster }, 0);
        loop {
            let roster = Rc::new(open.roster);
            for sides in new.drain(..) {
                queue.push((!open.bound.to_bits(), waiting.len()))?;
                waiting.push(Some((sides, Rc::clone(&roster))))?;
            }
            let Some((key, index)) = queue.pop() else { return Ok(proved) };
            let inherited = f64::from_bits(!key);
            if inherited <= self.goal() || self.best > self.ceiling() || is_spent(visited, self.work) {
                return Ok(proved.max(inherited));
            }
            let (sides, roster) = waiting[index].take().expect("a region is queued once");
            let region = Region::new(self.frame, sides);
            (open, visited) = (self.visit(&region, &roster, &mut proved)?, visited + 1);
            open.bound = open.bound.min(inherited);
            if open.bound > self.goal() {
                let grades = open.roster.playing.iter().flat_map(|member| member.part.grades(region.n()));
                new.extend(
                    region.halves(grades.flat_map(|grades| grades.chunks_exact(region.n())))?.into_iter().flatten(),
                );
            }
            if new.is_empty() {
                proved = proved.max(open.bound);
            }
        }
    }

    /// Tries the middle line, and bounds the others. The pairs that go to rest raise `proved`.
    fn visit<'r>(&mut self, region: &Region<'_>, outer: &Roster<'r>, proved: &mut f64) -> Result<Open<'r>> {
        let (middle, mut roster) = (line(&region.middle), outer.within(region)?);
        let mut work = REGION_WORK + 4 * outer.playing.iter().map(|member| member.part.size()).sum::<usize>();
        let mut sight = Sight::new(&roster.playing, middle)?;
        let mut assignment = sight.matched(self.floor())?;
        if assignment.bound > self.floor() {
            let (value, needed) = sight.with_resting(&roster, middle, self.floor())?;
            self.offer(value, &region.middle);
            if assignment.bound > self.floor() {
                roster.wake(&needed, region)?;
                work += std::mem::replace(&mut sight, Sight::new(&roster.playing, middle)?).work;
                assignment = sight.matched(self.floor())?;
            }
        }

        let (playing, mut resting) = (&mut roster.playing, Buffer::new());
        let (mates, mut gone) = (sight.mates(playing.len(), &assignment)?, Buffer::filled(playing.len(), false)?);
        for (a, &mate) in mates.iter().enumerate() {
            if let Mate::Only(b) = mate
                && a < b
                && mates[b] == Mate::Only(a)
                && let cost = playing[a].part.apart(&playing[b].part, region.n(), |a, b| region.lag(a, b))
                && cost <= self.goal()
            {
                (gone[a], gone[b], *proved) = (true, true, proved.max(cost));
                resting.push((playing[a].clone(), Some(playing[b].clone())))?;
            }
        }
        let bound = sight.bound(playing, &gone, region, self.floor())?;
        if bound > self.goal() {
            for (index, member) in playing.iter().enumerate() {
                if mates[index] == Mate::None && member.height <= self.floor() {
                    gone[index] = true;
                    resting.push((member.clone(), None))?;
                }
            }
            let mut gone = gone.iter();
            playing.retain(|_| gone.next() == Some(&false));
            roster.rest(resting);
        }
        self.work += work + sight.work;
        self.meter.add(work + sight.work)?;
        Ok(Open { bound, roster })
    }
}
