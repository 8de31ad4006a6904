//! Chooses the simplices to keep, in one sweep over the edges of a sheet, from the last turn to the first.
//!
//! The simplices whose longest edge is e are e together with a clique of its *lune*: the points that earlier edges join
//! to both its ends. More generally, a simplex has a *link* of points that may be added to it. The kept simplices have
//! the right homology if, at every grade and for every edge, the others among these cancel in the degrees that matter.
//! Simplices cancel in pairs, with and without a point that is present as soon as they are: their *apex*. An edge whose
//! whole lune is joined to an apex is dominated, and takes all its simplices with it. Every pair has the coefficient ±1,
//! so this holds over every field.
//!
//! A kept simplex keeps its faces, and needs its partner. Those come later in the sweep. So one sweep in order settles
//! all, and it need only visit the edges that are kept by then or *essential*: that keep something of their own accord.
//! Which those are does not depend on what is kept, and a [`survey`] finds them beforehand on all threads.

use std::ops::Range;

use super::bits;
use super::edges::Edge;
use super::graph::Graph;
use super::kept::Kept;
use super::sheet::{Floor, Sheet};
use crate::control::{Buffer, Meter, parallel};
use crate::error::Result;
use crate::linalg::NONE;

/// The sets that one level of the recursion needs at most.
const SETS: usize = 6;
/// The apexes that are compared by their stars.
const APEX_TRIES: usize = 6;
/// The partners that are compared by the edges that they bring.
const PARTNER_TRIES: usize = 8;
/// The points of one grade that are searched for a way to a settled point, before one is kept instead.
const SEARCH_STEPS: usize = 8;
/// The edges that one task of a survey visits.
const SURVEYED_AT_ONCE: usize = 1 << 10;

/// The turns of the essential `edges` of `sheet`, in ascending order, for simplices up to the degree `top`. Only the
/// turns `in_doubt` are visited.
pub(super) fn survey<G: Graph>(
    graph: &G,
    sheet: &Sheet,
    edges: &[Edge],
    top: usize,
    in_doubt: &(impl Fn(usize) -> bool + Sync),
) -> Result<Buffer<u32>> {
    // Tasks start in order, so each thread's graph only loses edges.
    let tasks =
        parallel::ranges(edges.len(), SURVEYED_AT_ONCE).map(|range| edges.len() - range.end..edges.len() - range.start);
    let scratch = || Ok(Sweep::new(graph.copy()?, sheet, edges, top, None));
    let found = parallel::map_with(tasks, edges.len() * SETS, scratch, |sweep, turns: Range<usize>| {
        let mut essential = Buffer::new();
        for turn in turns.rev().filter(|&turn| in_doubt(turn) && sheet.has(&edges[turn])) {
            sweep.visit_edge(turn)?;
            if std::mem::take(&mut sweep.essential) {
                essential.push(turn as u32)?;
            }
        }
        Ok(essential)
    })?;
    Buffer::collect(found.iter().flat_map(|turns| turns.iter().copied()).rev())
}

/// Adds to `kept` what `sheet` needs, given its `essential` edges. It comes after so many `done` of `all` sheets.
pub(super) fn collapse<G: Graph>(
    graph: G,
    (sheet, mut essential): (&Sheet, &[u32]),
    kept: &mut Kept<'_>,
    (done, all): (usize, usize),
) -> Result<()> {
    let (edges, top) = (kept.edges, kept.sets.len() - 1);
    let mut sweep = Sweep::new(graph, sheet, edges, top, Some(kept));
    for turn in (0..edges.len()).rev() {
        if essential.last() == Some(&(turn as u32)) {
            essential.split_off_last();
        } else if !(sweep.kept.as_ref().is_some_and(|kept| top > 1 && kept.is_open(turn)) && sheet.has(&edges[turn])) {
            continue;
        }
        sweep.meter.reach((done + 1) * edges.len() - turn, all * edges.len());
        sweep.visit_edge(turn)?;
    }
    Ok(())
}

struct Sweep<'s, 'k, G> {
    graph: G,
    sheet: &'s Sheet,
    edges: &'s [Edge],
    /// The points that may be added to an edge.
    room: usize,
    /// A survey has none, and only notes that the edge is `essential`.
    kept: Option<&'s mut Kept<'k>>,
    essential: bool,
    /// The edge that is visited. The graph has the earlier ones.
    turn: usize,
    /// For [`Sheet::floor`].
    reached: usize,
    /// The simplex that is visited: the ends of the edge, and points of its lune.
    simplex: Vec<u32>,
    /// A stack of members that are yet to be added to it, each under a key in the high half.
    waiting: Buffer<u64>,
    /// For the sets of all levels of the recursion.
    space: Buffer<u64>,
    meter: Meter,
}

impl<'s, 'k, G: Graph> Sweep<'s, 'k, G> {
    fn new(graph: G, sheet: &'s Sheet, edges: &'s [Edge], top: usize, kept: Option<&'s mut Kept<'k>>) -> Self {
        let (essential, simplex, waiting, space, meter) = Default::default();
        let (room, turn, reached) = (top - 1, edges.len(), usize::MAX);
        Self { graph, sheet, edges, room, kept, essential, turn, reached, simplex, waiting, space, meter }
    }

    /// Moves on to an earlier `turn`, whose edge the sheet has, and settles the simplices whose longest edge that is.
    #[inline]
    fn visit_edge(&mut self, turn: usize) -> Result<()> {
        for edge in self.edges[turn..self.turn].iter().rev().filter(|edge| self.sheet.has(edge)) {
            self.meter.add(2)?;
            self.graph.remove(edge.ends);
        }
        let (edge, mut space) = (&self.edges[turn], std::mem::take(&mut self.space));
        let words = self.graph.focus(edge.ends)?;
        if space.len() < words * SETS * (self.room + 2) {
            space.resize(words * SETS * (self.room + 2), 0)?;
        }
        let (lune, rest) = space.split_at_mut(words);
        self.graph.lune(edge.ends, lune);
        self.turn = turn;
        self.simplex.clear();
        self.simplex.extend(edge.ends);
        let floor = self.sheet.floor(edge, &mut self.reached);
        self.visit(lune, &floor, self.room, rest)?;
        self.space = space;
        Ok(())
    }

    /// Settles the simplex, whose heights are `floor`, with the cliques of up to `room` points of its `link`.
    fn visit(&mut self, link: &mut [u64], floor: &Floor, room: usize, space: &mut [u64]) -> Result<()> {
        self.meter.add(self.graph.work() * SETS)?;
        let ([present], space) = bits::take(space, link.len());
        self.restrict(present, link, floor);
        if bits::first(present).is_none() {
            self.keep(None, self.time(floor))?;
        }
        match room {
            _ if self.essential => Ok(()),
            0 => Ok(()),
            1 => self.connect(link, present, floor, space),
            _ => self.split(link, present, (floor, room), space),
        }
    }

    /// Sets `set` to the members of `link` that are present at `floor`.
    #[inline]
    fn restrict(&mut self, set: &mut [u64], link: &[u64], floor: &Floor) {
        bits::assign(set, link, self.graph.up_to(self.sheet, 0, floor[0]), |link, low| link & low);
        for (k, &height) in floor[..self.sheet.heights.n].iter().enumerate().skip(1) {
            bits::update(set, self.graph.up_to(self.sheet, k, height), |set, low| set & low);
        }
    }

    /// Drops the members from `set` that can be added to the simplex before `member` can.
    #[inline]
    fn drop_earlier(&mut self, set: &mut [u64], member: usize, floor: &Floor) {
        for (k, &height) in self.sheet.heights.get(self.graph.point(member) as usize).iter().enumerate() {
            if height > floor[k] {
                bits::update(set, self.graph.up_to(self.sheet, k, height - 1), |set, low| set & !low);
            }
        }
    }

    fn raised(&self, floor: &Floor, member: usize) -> Floor {
        let mut raised = *floor;
        self.sheet.raise(&mut raised, self.graph.point(member));
        raised
    }

    fn time(&self, floor: &Floor) -> f64 {
        self.sheet.time(&self.edges[self.turn], floor)
    }

    /// Keeps the simplex, with `member` if there is one.
    fn keep(&mut self, member: Option<usize>, time: f64) -> Result<()> {
        let Some(kept) = &mut self.kept else {
            self.essential = true;
            return Ok(());
        };
        kept.keep(self.simplex.iter().copied().chain(member.map(|member| self.graph.point(member))), time)
    }

    /// With room for one point, only the components of the link count. At every grade, each needs a kept point, unless
    /// it is the only one and the simplex is not kept.
    ///
    /// A member is *settled* once it is joined, as soon as it is present, to an earlier, settled or kept one.
    fn connect(&mut self, link: &[u64], present: &mut [u64], floor: &Floor, space: &mut [u64]) -> Result<()> {
        let ([unsettled, anchors, peers, near, front], _) = bits::take(space, link.len());
        let apex = bits::first(present);
        match apex {
            Some(apex) => bits::assign(unsettled, link, self.graph.star(apex), |link, star| link & !star),
            None => unsettled.copy_from_slice(link),
        }
        while let Some(member) = bits::first(unsettled).filter(|_| !self.essential) {
            let raised = self.raised(floor, member);
            self.restrict(anchors, link, &raised);
            bits::assign(peers, anchors, unsettled, |present, unsettled| present & unsettled);
            self.drop_earlier(peers, member, floor);
            bits::update(anchors, peers, |present, peers| present & !peers);

            // The unsettled members of the same grade are searched for one that is next to another present member.
            near.copy_from_slice(self.graph.star(member));
            let mut anchor = bits::first_common(near, anchors);
            bits::remove(peers, member);
            for _ in 1..SEARCH_STEPS {
                let Some(next) = bits::first_common(near, peers).filter(|_| anchor.is_none()) else { break };
                bits::remove(peers, next);
                bits::update(near, self.graph.star(next), |near, star| near | star);
                anchor = bits::first_common(near, anchors);
            }
            match anchor {
                Some(anchor) if !bits::contains(unsettled, anchor) => {
                    front.copy_from_slice(self.graph.star(anchor));
                    self.drop_earlier(front, anchor, floor);
                    bits::update(unsettled, front, |unsettled, near| unsettled & !near);
                }
                Some(_) => {}
                None => {
                    self.keep(Some(member), self.time(&raised))?;
                    if let Some(apex) = apex.filter(|_| bits::contains(present, member)) {
                        // The simplex's own partner must come from the component of the apex.
                        bits::update(present, self.graph.star(apex), |present, star| present & star);
                    }
                }
            }
            self.drop_earlier(near, member, floor);
            bits::update(unsettled, near, |unsettled, near| unsettled & !near);
            self.meter.add(self.graph.work() * SETS)?;
        }
        self.cancel(present)
    }

    /// If the simplex is kept, keeps it with one of the `partners` too: the last, or one that brings few and short edges.
    fn cancel(&mut self, partners: &[u64]) -> Result<()> {
        let Some(kept) = &mut self.kept else { return Ok(()) };
        let Some(&mut record) = kept.find(self.turn, &self.simplex) else { return Ok(()) };
        let last = (record.partner != NONE).then(|| self.graph.member(record.partner));
        let cost = |member: usize| {
            let point = self.graph.point(member);
            let new = self.simplex.iter().filter(|&&other| !kept.joins(point, other, record.time));
            (new.map(|&other| kept.cloud.distance(point as usize, other as usize)).sum::<f64>(), member)
        };
        let cheapest = || bits::iter(partners).take(PARTNER_TRIES).map(cost).min_by(|a, b| a.0.total_cmp(&b.0));
        let Some(partner) = last.filter(|&last| bits::contains(partners, last)).or_else(|| Some(cheapest()?.1)) else {
            return Ok(());
        };
        if let Some(record) = kept.find(self.turn, &self.simplex) {
            (record.partner, record.is_cancelled) = (self.graph.point(partner), self.simplex.len() == 2);
        }
        self.keep(Some(partner), record.time)
    }

    /// With more room, the cliques in the star of an apex cancel. Each other clique is visited with its latest member
    /// outside that star.
    fn split(
        &mut self,
        link: &mut [u64],
        present: &mut [u64],
        (floor, room): (&Floor, usize),
        space: &mut [u64],
    ) -> Result<()> {
        let ([outside], space) = bits::take(space, link.len());
        let apex = self.widest(link, present, outside);
        match apex {
            Some(apex) => bits::assign(outside, link, self.graph.star(apex), |link, star| link & !star),
            None => outside.copy_from_slice(link),
        }
        let bottom = self.waiting.len();
        for member in bits::iter(outside) {
            let lateness = self.raised(floor, member).iter().fold(0u32, |sum, &height| sum.saturating_add(height));
            self.waiting.push(u64::from(lateness) << 32 | member as u64)?;
        }
        self.waiting[bottom..].sort_unstable();
        for at in (bottom..self.waiting.len()).rev() {
            let member = self.waiting[at] as u32 as usize;
            bits::remove(link, member);
            bits::assign(outside, link, self.graph.star(member), |link, star| link & star);
            self.simplex.push(self.graph.point(member));
            self.visit(outside, &self.raised(floor, member), room - 1, space)?;
            self.simplex.pop();
        }
        self.waiting.truncate(bottom);
        apex.map_or(Ok(()), |apex| self.cone(link, apex))
    }

    /// One of the `candidates` whose star holds much of `link`. Each next try is joined to a member that the last missed.
    fn widest(&mut self, link: &[u64], candidates: &mut [u64], outside: &mut [u64]) -> Option<usize> {
        let mut best = None::<(usize, usize)>;
        for _ in 0..APEX_TRIES {
            let Some(apex) = bits::first(candidates) else { break };
            bits::assign(outside, link, self.graph.star(apex), |link, star| link & !star);
            let own = (bits::count(outside), apex);
            best = Some(best.map_or(own, |best| best.min(own)));
            let Some(missed) = bits::first(outside) else { break };
            bits::update(candidates, self.graph.star(missed), |candidates, star| candidates & star);
        }
        best.map(|(_, apex)| apex)
    }

    /// Adds `apex` to each kept simplex that is this one together with members of `star`, unless it is of the top degree.
    fn cone(&mut self, star: &[u64], apex: usize) -> Result<()> {
        let Some(kept) = &mut self.kept else { return Ok(()) };
        let Some(&mut own) = kept.find(self.turn, &self.simplex) else { return Ok(()) };
        let (mut cursor, mut points, tip) = (kept.first_coface(self.turn), Vec::new(), self.graph.point(apex));
        while let Some(coface) = kept.next_coface(&mut cursor) {
            let (degree, index) = (coface.degree as usize, coface.index as usize);
            self.meter.add(degree)?;
            let all = kept.sets[degree].get(index);
            let fits = |point: &u32| *point != tip && bits::contains(star, self.graph.member(*point));
            let added = all.iter().filter(|point| !self.simplex.contains(point));
            if added.clone().count() + self.simplex.len() == all.len() && added.clone().all(fits) {
                points.clear();
                points.extend_from_slice(all);
                kept.keep(points.iter().copied().chain([tip]), kept.records[degree][index].time)?;
            }
        }
        self.keep(Some(apex), own.time)
    }
}
