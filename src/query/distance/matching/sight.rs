//! The bars of a roster on the middle line of a region, and what they prove about the other lines.
//!
//! Both ends of a staircase's bar are known on every line. In another part, move the time of each grade evenly from the
//! middle line to any other. Each end of a bar then follows some generator or relation at each moment, so it moves no
//! further than they do, and ends at the time of one that can be there. That holds for the empty bars too.

use super::part::Part;
use super::region::{Region, line};
use super::roster::{Member, Roster};
use crate::control::Buffer;
use crate::error::Result;
use crate::query::Bar;
use crate::query::distance::assignment::{Assignment, assign};
use crate::query::distance::bottleneck::{half_length, match_bars};
use crate::query::distance::nearest::{Point, above};
use crate::query::lines::Line;

#[derive(Default)]
pub(super) struct Sight {
    bars: [Buffer<Bar>; 2],
    /// The member that has each bar. They ascend for those in play.
    owners: [Buffer<usize>; 2],
    pub work: usize,
}

/// The members with whose bars those of a member are matched.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mate {
    None,
    Only(usize),
    Several,
}

/// An end of a bar that may follow more grades than this is known only by its range.
const CAUSES: usize = 4;
/// So is every end of a part with more grades than this.
const SEARCHED_GRADES: usize = 32;

/// What is known of a bar's birth, or of its death, on all lines of a region.
#[derive(Clone, Copy)]
struct End<'a> {
    /// The earliest and the latest time.
    range: [f64; 2],
    /// The first `count` are the grades that it may follow. With none, it is infinite, or they are too many.
    causes: [&'a [f64]; CAUSES],
    count: usize,
}

impl<'a> End<'a> {
    /// The end at the time `at` on the middle line, given its part's `grades`, their `times` and their `moves`.
    fn new(at: f64, moves: [f64; 2], grades: &'a [f64], times: &[[f64; 2]], region: &Region<'_>) -> Self {
        let (range, slack) = (moves.map(|shift| at + shift), region.frame.slack);
        let mut end = Self { range, causes: [&[]; CAUSES], count: 0 };
        if at.is_finite() && times.len() <= SEARCHED_GRADES {
            let all = grades.chunks_exact(region.n()).zip(times);
            for (grade, _) in all.filter(|(_, time)| time[0] - slack <= range[1] && range[0] <= time[1] + slack) {
                let Some(cause) = end.causes.get_mut(end.count) else { return Self { count: 0, ..end } };
                (*cause, end.count) = (grade, end.count + 1);
            }
        }
        end
    }

    /// By how much it comes later than `other`, at most; or 0.
    fn lag(&self, other: &Self, region: &Region<'_>) -> f64 {
        let by_range = above(self.range[1], other.range[0]);
        if self.count == 0 || other.count == 0 || by_range == 0.0 {
            return by_range;
        }
        let past = |own: &&[f64]| other.causes[..other.count].iter().map(|b| region.lag(own, b)).fold(0.0, f64::max);
        self.causes[..self.count].iter().map(past).fold(0.0, f64::max).min(by_range)
    }
}

impl Sight {
    pub fn new(playing: &[Member<'_>], line: Line<'_>) -> Result<Self> {
        let mut sight = Self::default();
        playing.iter().enumerate().try_for_each(|(owner, member)| sight.add(owner, member, line))?;
        Ok(sight)
    }

    fn add(&mut self, owner: usize, member: &Member<'_>, line: Line<'_>) -> Result<()> {
        self.work += member.part.size();
        member.part.barcode(line, &mut self.bars[member.side])?;
        self.owners[member.side].resize(self.bars[member.side].len(), owner)
    }

    pub fn matched(&mut self, floor: f64) -> Result<Assignment> {
        let assignment = match_bars([&self.bars[0], &self.bars[1]], floor)?;
        self.work += assignment.work;
        Ok(assignment)
    }

    fn owners_of(&self, pair: [usize; 2]) -> [usize; 2] {
        [self.owners[0][pair[0]], self.owners[1][pair[1]]]
    }

    pub fn mates(&self, members: usize, assignment: &Assignment) -> Result<Buffer<Mate>> {
        let mut mates = Buffer::filled(members, Mate::None)?;
        for [a, b] in assignment.pairs().map(|pair| self.owners_of(pair)) {
            for (own, other) in [(a, b), (b, a)] {
                mates[own] = if [Mate::None, Mate::Only(other)].contains(&mates[own]) {
                    Mate::Only(other)
                } else {
                    Mate::Several
                };
            }
        }
        Ok(mates)
    }

    /// The true bottleneck distance on the line, or `floor`; and the numbers of those resting that it needs, ascending.
    pub fn with_resting(&mut self, roster: &Roster<'_>, line: Line<'_>, floor: f64) -> Result<(f64, Buffer<usize>)> {
        let (n, playing) = (line.base.len(), roster.playing.len());
        let copied = |side: usize| {
            Ok::<_, crate::Error>((Buffer::copied(&self.bars[side])?, Buffer::copied(&self.owners[side])?))
        };
        let ((first, first_owners), (second, second_owners)) = (copied(0)?, copied(1)?);
        let mut all = Self { bars: [first, second], owners: [first_owners, second_owners], work: 0 };
        for (number, (first, second)) in roster.resting() {
            if let Some(second) = second {
                [first, second].into_iter().try_for_each(|member| all.add(playing + number, member, line))?;
            }
        }
        // A short bar is a better partner than none only for a long one whose middle it holds.
        let middles = |bars: &[Bar]| -> Result<Buffer<f64>> {
            let long = bars.iter().filter(|&&bar| half_length(bar) > floor).map(|bar| bar.birth.midpoint(bar.death));
            let mut middles = Buffer::collect(long.filter(|middle| middle.is_finite()))?;
            middles.sort_unstable_by(f64::total_cmp);
            Ok(middles)
        };
        let middles = [middles(&all.bars[1])?, middles(&all.bars[0])?];
        for (number, (member, _)) in roster.resting().filter(|(_, (_, second))| second.is_none()) {
            let (middles, [births, deaths]) = (&middles[member.side], member.part.grades(n));
            let start = births.chunks_exact(n).map(|grade| line.enters(grade)).fold(f64::INFINITY, f64::min);
            let next = middles.get(middles.partition_point(|&middle| middle < start));
            all.work += births.len();
            if next.is_some_and(|&next| deaths.chunks_exact(n).any(|grade| line.enters(grade) >= next)) {
                all.add(playing + number, member, line)?;
            }
        }
        let assignment = all.matched(floor)?;
        self.work += all.work;
        let owners = assignment.pairs().map(|pair| all.owners_of(pair)).filter(|[a, b]| a != b).flatten();
        let mut needed = Buffer::collect(owners.filter_map(|owner| owner.checked_sub(playing)))?;
        needed.sort_unstable();
        let mut last = None;
        needed.retain(|&number| last.replace(number) != Some(number));
        Ok((assignment.bound, needed))
    }

    /// A bound, of at least `floor`, on the bottleneck distance of the members that are not `gone`, on all lines of the
    /// region. It lowers their heights to what they have there.
    pub fn bound(
        &mut self,
        playing: &mut [Member<'_>],
        gone: &[bool],
        region: &Region<'_>,
        mut floor: f64,
    ) -> Result<f64> {
        let (n, mut next) = (region.n(), [0, 0]);
        let (mut points, mut known) = ([Buffer::new(), Buffer::new()], [Buffer::new(), Buffer::new()]);
        let (mut times, mut heights) = ([Buffer::new(), Buffer::new()], Buffer::with_capacity(playing.len())?);
        for (owner, member) in playing.iter().enumerate() {
            let (side, grades) = (member.side, member.part.grades(n));
            let count = self.owners[side][next[side]..].iter().take_while(|&&own| own == owner).count();
            let bars = &self.bars[side][next[side]..][..count];
            next[side] += count;
            if gone[owner] {
                heights.push(member.height)?;
                continue;
            }
            for (times, grades) in times.iter_mut().zip(grades) {
                times.clear();
                times.extend(grades.chunks_exact(n).map(|grade| region.enters(grade)))?;
            }
            let moves = [0, 1].map(|end| moves(grades[end], &times[end], region));
            let mut cap = member.height;
            if let Part::Staircase(_) = *member.part {
                cap = grades[1].chunks_exact(n).map(|death| region.lag(death, grades[0]) / 2.0).fold(cap, f64::min);
            }
            let mut height = if count < times[0].len() { cap.min((moves[1][1] - moves[0][0]) / 2.0) } else { 0.0 };
            floor = floor.max(height);
            for &bar in bars {
                let at = [bar.birth, bar.death];
                let ends = [0, 1].map(|end| End::new(at[end], moves[end], grades[end], &times[end], region));
                let alone = cap.min(ends[1].lag(&ends[0], region) / 2.0);
                height = height.max(alone);
                points[side].push(Point { at, alone })?;
                known[side].push((owner, ends))?;
            }
            heights.push(height)?;
        }
        let cost = |a: u32, b: u32| {
            let [(a, own), (b, other)]: [&(usize, [End<'_>; 2]); 2] = [&known[0][a as usize], &known[1][b as usize]];
            match (&*playing[*a].part, &*playing[*b].part) {
                (a @ Part::Staircase(_), b @ Part::Staircase(_)) => a.apart(b, n, |a, b| region.lag(a, b)),
                _ => own.iter().zip(other).map(|(a, b)| a.lag(b, region).max(b.lag(a, region))).fold(0.0, f64::max),
            }
        };
        let assignment = assign([&points[0], &points[1]], floor, &cost)?;
        drop(known);
        playing.iter_mut().zip(heights.iter()).for_each(|(member, &height)| member.height = height);
        self.work += 2 * assignment.work;
        Ok(assignment.bound)
    }
}

/// How far back and forward any of the `grades` moves from the middle line, given the range of its `times`.
fn moves(grades: &[f64], times: &[[f64; 2]], region: &Region<'_>) -> [f64; 2] {
    let middle = line(&region.middle);
    grades.chunks_exact(region.n()).zip(times).fold([0.0_f64; 2], |[back, forward], (grade, &[earliest, latest])| {
        let time = middle.enters(grade);
        [back.min(-above(time, earliest)), forward.max(above(latest, time))]
    })
}
