//! Chooses the simplices to keep, in one sweep over the edges of a sheet, from the last turn to the first.
//!
//! The simplices whose longest edge is e are e together with a clique of its *lune*: the points that earlier edges join
//! to both its ends. More generally, a simplex has a *link* of points that may be added to it. The kept simplices have
//! the right homology if, at every grade and for every edge, the others among these cancel in the degrees that matter.
//! Simplices cancel in pairs, with and without a point that is present as soon as they are: their *apex*. An edge whose
//! whole lune is joined to an apex is dominated, and takes all its simplices with it. Every pair has the coefficient ±1,
//! so this holds over every field.
//!
//! A kept simplex keeps its faces, and needs its partner. Those come later in the sweep, so nothing is visited twice.

use super::bits;
use super::edges::Edge;
use super::graph::Graph;
use super::kept::Kept;
use super::sheet::{Floor, Sheet};
use crate::control::{Buffer, Meter};
use crate::error::Result;

/// The sets that one level of the recursion needs at most.
const SETS: usize = 6;
/// The apexes that are compared by their stars.
const APEX_TRIES: usize = 6;
/// The partners that are compared by the edges that they bring.
const PARTNER_TRIES: usize = 8;
/// The points of one grade that are searched for a way to a settled point, before one is kept instead.
const SEARCH_STEPS: usize = 8;

/// Adds to `kept` what `sheet` needs.
pub(super) fn collapse<G: Graph>(graph: &mut G, sheet: &Sheet, kept: &mut Kept<'_>) -> Result<()> {
    let (edges, room) = (kept.edges, kept.sets.len() - 2);
    let Some(&edge) = edges.first() else { return Ok(()) };
    graph.reset(edges, sheet)?;
    let (simplex, waiting, meter) = Default::default();
    let mut sweep = Sweep { graph, sheet, kept, turn: 0, edge, simplex, waiting, meter };
    let mut space = Buffer::new();
    for (turn, &edge) in edges.iter().enumerate().rev().filter(|(_, edge)| sheet.has(edge)) {
        let words = sweep.graph.remove(edge.ends)?;
        if space.len() < words * SETS * (room + 2) {
            space.resize(words * SETS * (room + 2), 0)?;
        }
        let (lune, space) = space.split_at_mut(words);
        sweep.graph.lune(edge.ends, lune);
        sweep.meter.reach(edges.len() - turn, edges.len());
        (sweep.turn, sweep.edge) = (turn, edge);
        sweep.simplex.clear();
        sweep.simplex.extend(edge.ends);
        sweep.visit(lune, &sheet.floor(&edge), room, space)?;
    }
    Ok(())
}

struct Sweep<'s, 'k, G> {
    graph: &'s mut G,
    sheet: &'s Sheet,
    kept: &'s mut Kept<'k>,
    turn: usize,
    edge: Edge,
    /// The simplex that is visited: the ends of the edge, and points of its lune.
    simplex: Vec<u32>,
    /// A stack of members that are yet to be added to it, each under a key in the high half.
    waiting: Buffer<u64>,
    meter: Meter,
}

impl<G: Graph> Sweep<'_, '_, G> {
    /// Settles the simplex, whose heights are `floor`, with the cliques of up to `room` points of its `link`.
    fn visit(&mut self, link: &mut [u64], floor: &Floor, room: usize, space: &mut [u64]) -> Result<()> {
        self.meter.add(self.graph.work() * SETS)?;
        let ([present], space) = bits::take(space, link.len());
        self.restrict(present, link, floor);
        if bits::first(present).is_none() {
            self.keep(None, self.sheet.time(&self.edge, floor))?;
        }
        match room {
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

    /// Keeps the simplex, with `member` if there is one.
    fn keep(&mut self, member: Option<usize>, time: f64) -> Result<()> {
        self.kept.keep(self.simplex.iter().copied().chain(member.map(|member| self.graph.point(member))), time)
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
        while let Some(member) = bits::first(unsettled) {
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
                    self.keep(Some(member), self.sheet.time(&self.edge, &raised))?;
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
        let Some(&mut record) = self.kept.find(self.turn, &self.simplex) else { return Ok(()) };
        let last = (record.partner != crate::linalg::NONE).then(|| self.graph.member(record.partner));
        let cost = |member: usize| {
            let point = self.graph.point(member);
            let new = self.simplex.iter().filter(|&&other| !self.kept.joins(point, other, record.time));
            (new.map(|&other| self.kept.metric.distance(point as usize, other as usize)).sum::<f64>(), member)
        };
        let cheapest = || bits::iter(partners).take(PARTNER_TRIES).map(cost).min_by(|a, b| a.0.total_cmp(&b.0));
        let Some(partner) = last.filter(|&last| bits::contains(partners, last)).or_else(|| Some(cheapest()?.1)) else {
            return Ok(());
        };
        if let Some(record) = self.kept.find(self.turn, &self.simplex) {
            record.partner = self.graph.point(partner);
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
        let Some(&mut own) = self.kept.find(self.turn, &self.simplex) else { return Ok(()) };
        let (mut cursor, mut points, tip) = (self.kept.first_coface(self.turn), Vec::new(), self.graph.point(apex));
        while let Some(coface) = self.kept.next_coface(&mut cursor) {
            let (degree, index) = (coface.degree as usize, coface.index as usize);
            self.meter.add(degree)?;
            let all = self.kept.sets[degree].get(index);
            let fits = |point: &u32| *point != tip && bits::contains(star, self.graph.member(*point));
            let added = all.iter().filter(|point| !self.simplex.contains(point));
            if added.clone().count() + self.simplex.len() == all.len() && added.clone().all(fits) {
                points.clear();
                points.extend_from_slice(all);
                self.kept.keep(points.iter().copied().chain([tip]), self.kept.records[degree][index].time)?;
            }
        }
        self.keep(Some(apex), own.time)
    }
}
