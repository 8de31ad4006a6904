//! The parts of both modules in a region: the few that are in play, and those that rest.
//!
//! A part rests when it is too low to need a partner on any line of the region, and two rest together when they are near
//! each other on all of them. Leaving them out can only raise a bottleneck distance, so a bound on the others is one on
//! all. They are looked at again only where a line seems to beat the best one, and woken if they prove it wrong.

use std::ops::Deref;
use std::rc::Rc;

use super::part::Part;
use super::region::Region;
use super::summands::{Summand, Summands};
use crate::control::Buffer;
use crate::error::Result;

#[derive(Clone)]
pub(super) enum Held<'a> {
    Prepared(&'a Part),
    Narrowed(Rc<Part>),
}

impl Deref for Held<'_> {
    type Target = Part;

    fn deref(&self) -> &Part {
        match self {
            Self::Prepared(part) => part,
            Self::Narrowed(part) => part,
        }
    }
}

#[derive(Clone)]
pub(super) struct Member<'a> {
    /// Which of the two modules has it.
    pub side: usize,
    pub part: Held<'a>,
    /// No bar of it is more than twice this long.
    pub height: f64,
}

/// A member, and the one that it rests with.
pub(super) type Resting<'a> = (Member<'a>, Option<Member<'a>>);

/// Those that went to rest in one region. The regions within it share them.
struct Layer<'a> {
    below: Option<Rc<Self>>,
    /// The number of the first: that of all below.
    first: usize,
    resting: Buffer<Resting<'a>>,
}

impl Drop for Layer<'_> {
    /// A long chain must not be dropped by recursion.
    fn drop(&mut self) {
        let mut below = self.below.take();
        while let Some(mut layer) = below.and_then(Rc::into_inner) {
            below = layer.below.take();
        }
    }
}

#[derive(Default)]
pub(super) struct Roster<'a> {
    pub playing: Buffer<Member<'a>>,
    top: Option<Rc<Layer<'a>>>,
    /// The numbers of those in the layers that no longer rest, ascending.
    woken: Buffer<usize>,
}

impl<'a> Roster<'a> {
    /// For all lines: equal summands rest, and so do those no higher than `floor`.
    pub fn new(modules: [&'a Summands; 2], n: usize, floor: f64) -> Result<Self> {
        let (mut roster, mut resting, mut lists) =
            (Self::default(), Buffer::new(), modules.map(|module| &module.list[..]));
        let member = |side, own: &'a Summand| Member { side, part: Held::Prepared(&own.part), height: own.height };
        let is_equal = |a: &Part, b: &Part| match (a, b) {
            (Part::Other(a), Part::Other(b)) => a.matrix == b.matrix,
            _ => true,
        };
        loop {
            let side = match lists {
                [[], []] => break,
                [[a, own @ ..], [b, others @ ..]] if a.order(b, n).is_eq() && is_equal(&a.part, &b.part) => {
                    resting.push((member(0, a), Some(member(1, b))))?;
                    lists = [own, others];
                    continue;
                }
                [[a, ..], [b, ..]] => usize::from(a.order(b, n).is_gt()),
                [own, _] => usize::from(own.is_empty()),
            };
            match member(side, &lists[side][0]) {
                low if low.height <= floor => resting.push((low, None))?,
                high => roster.playing.push(high)?,
            }
            lists[side] = &lists[side][1..];
        }
        roster.rest(resting);
        Ok(roster)
    }

    /// The same for a smaller `region`.
    pub fn within(&self, region: &Region<'_>) -> Result<Self> {
        let playing = Buffer::with_capacity(self.playing.len())?;
        let mut roster = Self { playing, top: self.top.clone(), woken: Buffer::copied(&self.woken)? };
        self.playing.iter().try_for_each(|member| roster.enter(member, region))?;
        Ok(roster)
    }

    fn enter(&mut self, member: &Member<'a>, region: &Region<'_>) -> Result<()> {
        let Member { side, height, .. } = *member;
        let mut add = |part| self.playing.push(Member { side, part: Held::Narrowed(Rc::new(part)), height });
        if member.part.narrow(region, &mut add)? { Ok(()) } else { self.playing.push(member.clone()) }
    }

    pub fn rest(&mut self, resting: Buffer<Resting<'a>>) {
        if !resting.is_empty() {
            let first = self.top.as_ref().map_or(0, |top| top.first + top.resting.len());
            self.top = Some(Rc::new(Layer { below: self.top.take(), first, resting }));
        }
    }

    /// Those that rest, with their numbers.
    pub fn resting(&self) -> impl Iterator<Item = (usize, &Resting<'a>)> {
        let layers = std::iter::successors(self.top.as_deref(), |layer| layer.below.as_deref());
        let all = layers.flat_map(|layer| (layer.first..).zip(layer.resting.iter()));
        all.filter(|(number, _)| self.woken.binary_search(number).is_err())
    }

    /// Wakes those with these `numbers`, which ascend.
    pub fn wake(&mut self, numbers: &[usize], region: &Region<'_>) -> Result<()> {
        let chosen = self.resting().filter(|(number, _)| numbers.binary_search(number).is_ok());
        let members =
            Buffer::collect(chosen.flat_map(|(_, (first, second))| [first].into_iter().chain(second)).cloned())?;
        self.woken.extend_from_slice(numbers)?;
        self.woken.sort_unstable();
        members.iter().try_for_each(|member| self.enter(member, region))
    }
}
