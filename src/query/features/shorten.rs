//! Shortens a cycle by boundaries. The shortest one is NP-hard to find, so these are only good tries.
//!
//! In any degree, the boundary of one coface is added wherever that helps. A loop is also *straightened* within a tube
//! around it. There, each edge outside a tree of shortest paths closes a loop, and the cycle is rewritten in the
//! shortest of those loops that the cofaces allow (after Erickson and Whittlesey's greedy homology bases).

use super::carrier::{Carrier, Horizon};
use super::paths::{Forest, Graph, lengths};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::{Column, Columns, Matrix, NONE, Scalar, accumulate};
use crate::query::echelon::Echelon;

/// Each tube is twice as wide as the last. They end once so many in a row have taken off less than one part in so many.
const PATIENCE: usize = 2;
const WORTHWHILE: u64 = 16;
/// A loop of so few edges is left as it is.
const SHORT: usize = 4;
/// The row of an edge of the tree, or of one whose loop is a boundary.
const TRIVIAL: u32 = NONE - 1;

/// What all cycles of a module share.
pub(super) struct Surroundings<'a, F: Scalar> {
    f: F,
    carrier: Carrier<'a>,
    /// The boundaries of the cells, and of their cofaces.
    boundaries: [Matrix; 2],
    /// The cofaces of each cell.
    cofaces: Columns<F::Value>,
    graph: Option<Graph>,
    lengths: Option<Buffer<u32>>,
}

impl<'a, F: Scalar> Surroundings<'a, F> {
    pub fn new(f: F, carrier: Carrier<'a>) -> Result<Self> {
        let Carrier { filtration, degree, .. } = carrier;
        let boundaries = [filtration.boundary(degree)?, filtration.boundary(degree + 1)?];
        let (graph, lengths) = match degree {
            1 => (Graph::new(f, f.columns(&boundaries[0]))?, lengths(filtration)?),
            _ => (None, None),
        };
        Ok(Self { f, carrier, cofaces: f.columns(&boundaries[1]).transpose()?, boundaries, graph, lengths })
    }

    #[inline]
    fn length(&self, cell: u32) -> u64 {
        self.lengths.as_ref().map_or(1, |lengths| u64::from(lengths[cell as usize]))
    }

    fn total(&self, chain: &Columns<F::Value>) -> u64 {
        chain.rows.iter().map(|&cell| self.length(cell)).sum()
    }

    /// The boundaries of the cofaces of `cell` within a `horizon`, each with the cell's coefficient.
    #[inline]
    fn moves(&self, cell: u32, horizon: &Horizon) -> impl Iterator<Item = (Column<'_, F::Value>, &F::Value)> {
        let (all, upper) = (self.cofaces.column(cell as usize).iter(), self.f.columns(&self.boundaries[1]));
        let within = all.filter(|&(coface, _)| self.carrier.is_within(horizon, self.carrier.degree + 1, coface));
        within.map(|(coface, value)| (upper.column(coface as usize), value))
    }

    fn edge(&self, edge: u32) -> Column<'_, F::Value> {
        self.f.columns(&self.boundaries[0]).column(edge as usize)
    }
}

/// One thread's scratch space, which is blank between two cycles. A chain is a matrix of one column.
pub(super) struct Shortener<'a, F: Scalar> {
    shared: &'a Surroundings<'a, F>,
    /// For each cell: its coefficient, and its row in the tube or [`NONE`].
    values: Buffer<Option<F::Value>>,
    rows: Buffer<u32>,
    /// For each vertex: whether it is in the tube, and its coefficient in the boundary of a chain.
    in_tube: Buffer<bool>,
    excess: Buffer<Option<F::Value>>,
    forest: Forest,
    meter: Meter,
}

impl<'a, F: Scalar> Shortener<'a, F> {
    pub fn new(shared: &'a Surroundings<'a, F>) -> Result<Self> {
        let (cells, vertices) = (shared.cofaces.width(), shared.graph.as_ref().map_or(0, Graph::vertices));
        Ok(Self {
            shared,
            values: Buffer::filled(cells, None)?,
            rows: Buffer::filled(if vertices > 0 { cells } else { 0 }, NONE)?,
            in_tube: Buffer::filled(vertices, false)?,
            excess: Buffer::filled(vertices, None)?,
            forest: Forest::new(vertices)?,
            meter: Meter::default(),
        })
    }

    /// If the cells are the edges of a graph: `edge`, closed by the shortest path of `allowed` ones, which must exist.
    pub fn close(&mut self, edge: u32, allowed: impl Fn(u32) -> bool) -> Result<Option<Columns<F::Value>>> {
        let shared = self.shared;
        let Some(graph) = &shared.graph else { return Ok(None) };
        let [start, goal] = graph.ends(edge);
        self.forest.grow(graph, start, goal, |own, _| allowed(own).then(|| shared.length(own)))?;
        let mut chain = Columns::new(self.values.len())?;
        chain.push(edge, shared.f.one())?;
        self.complete(graph, chain).map(Some)
    }

    /// A cycle that is no longer than `cycle`, and homologous to it within the `horizon`. It is only straightened
    /// `in_tubes` if that is asked for.
    pub fn shorten(
        &mut self,
        cycle: Column<'_, F::Value>,
        horizon: &Horizon,
        in_tubes: bool,
    ) -> Result<Columns<F::Value>> {
        let (shared, mut best) = (self.shared, self.descend(cycle, horizon)?);
        let Some(graph) = shared.graph.as_ref().filter(|_| in_tubes) else { return Ok(best) };
        let (mut width, mut root, mut failures) = (1usize, NONE, 0);
        while failures < PATIENCE && best.entries() > SHORT {
            let straight = self.straighten(graph, best.column(0), horizon, (width, &mut root))?;
            let other = self.descend(straight.column(0), horizon)?;
            let (before, after) = (shared.total(&best), shared.total(&other));
            if after <= before {
                best = other;
            }
            failures = if before.saturating_sub(after) * WORTHWHILE < before { failures + 1 } else { 0 };
            width = width.saturating_mul(2);
        }
        Ok(best)
    }

    /// Adds boundaries of single cofaces, while one of them shortens the cycle.
    fn descend(&mut self, cycle: Column<'_, F::Value>, horizon: &Horizon) -> Result<Columns<F::Value>> {
        let (shared, f, values) = (self.shared, self.shared.f, &mut self.values);
        cycle.iter().for_each(|(cell, value)| values[cell as usize] = Some(value.clone()));
        let (mut met, mut next) = (Buffer::copied(cycle.rows)?, 0);
        while let Some(&cell) = met.get(next) {
            next += 1;
            let Some(value) = &values[cell as usize] else { continue };
            let mut best = (0, None);
            for (boundary, own) in shared.moves(cell, horizon) {
                let factor = f.clearing(value, own);
                let gain = |(face, own): (u32, &F::Value)| match &values[face as usize] {
                    None => -(shared.length(face) as i64),
                    Some(value) => f.add(value, &f.mul(&factor, own)).map_or(shared.length(face) as i64, |_| 0),
                };
                let gain: i64 = boundary.iter().map(gain).sum();
                self.meter.add(boundary.len() * F::COST)?;
                if gain > best.0 {
                    best = (gain, Some((boundary, factor)));
                }
            }
            let Some((boundary, factor)) = best.1 else { continue };
            boundary.iter().for_each(|(face, own)| accumulate(f, &mut values[face as usize], f.mul(&factor, own)));
            met.extend(boundary.rows.iter().copied().filter(|&face| values[face as usize].is_some()))?;
        }
        let mut result = Columns::new(values.len())?;
        for &cell in met.iter() {
            values[cell as usize].take().map_or(Ok(()), |value| result.push(cell, value))?;
        }
        result.close_sorted().map(|()| result)
    }

    /// The loops pass through `root`, if that is in the tube. It then moves to the far side of the longest, which lies
    /// against the hole.
    fn straighten(
        &mut self,
        graph: &Graph,
        cycle: Column<'_, F::Value>,
        horizon: &Horizon,
        (width, root): (usize, &mut u32),
    ) -> Result<Columns<F::Value>> {
        let edges = self.plant(graph, cycle, horizon, (width, *root))?;
        let (shared, rows) = (self.shared, &mut self.rows);
        let (mut echelon, place) =
            (Echelon::new(shared.f, edges.len())?, |row| if row == TRIVIAL { NONE } else { row });
        // Each edge gets its row in turn, so a coface is met once, at the last of its edges.
        for (row, &(_, edge)) in (0..).zip(edges.iter()) {
            let others = |boundary: Column<'_, F::Value>, rows: &[u32], passes: fn(u32) -> bool| {
                boundary.rows.iter().all(|&face| face == edge || passes(rows[face as usize]))
            };
            let is_trivial = shared.moves(edge, horizon).any(|(own, _)| others(own, rows, |row| row == TRIVIAL));
            rows[edge as usize] = if is_trivial { TRIVIAL } else { row };
            for (boundary, _) in shared.moves(edge, horizon).filter(|(own, _)| others(*own, rows, |row| row != NONE)) {
                echelon.load(boundary, |face| place(rows[face]))?;
                echelon.keep_from(0)?;
            }
        }
        let mut chain = Columns::new(rows.len())?;
        echelon.load(cycle, |edge| place(rows[edge]))?;
        while let Some((row, value)) = echelon.next_free()? {
            chain.push(edges[row as usize].1, value)?;
        }
        *root = chain.rows.first().map_or(NONE, |&edge| graph.ends(edge)[0]);
        let tree = self.forest.settled.iter().map(|&vertex| self.forest.edge(vertex)).filter(|&edge| edge != NONE);
        edges.iter().map(|&(_, edge)| edge).chain(tree).for_each(|edge| rows[edge as usize] = NONE);
        self.complete(graph, chain)
    }

    /// Grows the forest in the tube around `cycle`. Returns the tube's other edges, by the lengths of their loops.
    fn plant(
        &mut self,
        graph: &Graph,
        cycle: Column<'_, F::Value>,
        horizon: &Horizon,
        (width, root): (usize, u32),
    ) -> Result<Buffer<(u64, u32)>> {
        let (shared, in_tube, mut tube) = (self.shared, &mut self.in_tube, Buffer::new());
        let is_there = |edge| shared.carrier.is_within(horizon, 1, edge);
        let ends = cycle.rows.iter().flat_map(|&edge| graph.ends(edge));
        tube.extend(ends.filter(|&vertex| !std::mem::replace(&mut in_tube[vertex as usize], true)))?;
        let (own, mut next) = (tube.len(), 0);
        for _ in 0..width.min(graph.vertices()) {
            for at in std::mem::replace(&mut next, tube.len())..tube.len() {
                for &(edge, far) in graph.around(tube[at]) {
                    if !in_tube[far as usize] && is_there(edge) {
                        in_tube[far as usize] = true;
                        tube.push(far)?;
                    }
                }
            }
        }
        let length = |edge, far: u32| (in_tube[far as usize] && is_there(edge)).then(|| shared.length(edge));
        for &root in Some(&root).filter(|&&root| root != NONE && in_tube[root as usize]).into_iter().chain(&tube[..own])
        {
            self.forest.grow(graph, root, NONE, length)?;
        }
        let mut edges = Buffer::new();
        for &near in tube.iter() {
            for &(edge, far) in graph.around(near).iter().filter(|&&(_, far)| near < far) {
                if edge == self.forest.edge(near) || edge == self.forest.edge(far) {
                    self.rows[edge as usize] = TRIVIAL;
                } else if let Some(length) = length(edge, far) {
                    edges.push((self.forest.distance(near) + self.forest.distance(far) + length, edge))?;
                }
            }
        }
        tube.iter().for_each(|&vertex| in_tube[vertex as usize] = false);
        edges.sort_unstable();
        Ok(edges)
    }

    /// Makes a cycle of the open column of `chain`, with edges of the forest, and clears that.
    fn complete(&mut self, graph: &Graph, mut chain: Columns<F::Value>) -> Result<Columns<F::Value>> {
        let (shared, f, excess) = (self.shared, self.shared.f, &mut self.excess);
        for (&edge, value) in chain.rows.iter().zip(chain.values.iter()) {
            shared.edge(edge).iter().for_each(|(end, own)| accumulate(f, &mut excess[end as usize], f.mul(value, own)));
        }
        for &vertex in self.forest.settled.iter().rev() {
            if let Some(value) = excess[vertex as usize].take() {
                let edge = self.forest.edge(vertex);
                chain.push(edge, f.clearing(&value, shared.edge(edge).value_at(vertex)))?;
                accumulate(f, &mut excess[graph.across(edge, vertex) as usize], value);
            }
        }
        self.forest.clear();
        chain.close_sorted().map(|()| chain)
    }
}
