//! The sheets of degree-Rips that are swept, and where each point enters them.
//!
//! On a grid, only its numbers of neighbours get a sheet, and a point enters with the first edge that is rounded up to
//! the same radius as its own. That changes nothing at the points of the grid, and leaves far fewer grades.

use super::edges::{Edge, Incident};
use super::screen::{NEVER, SHEETS, Turns};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Coarsening;

pub(super) struct Stack<'a> {
    pub points: usize,
    pub edges: &'a [Edge],
    /// For each edge at a point, the first turn whose length counts as the same.
    turns: Incident<u32>,
    /// The number of neighbours of each sheet, descending. No two sheets are the same.
    pub neighbours: Buffer<usize>,
    /// The coordinates of the grid, if there is one.
    pub grid: Option<Coarsening>,
}

impl<'a> Stack<'a> {
    /// For the `edges` of so many `points`. Of the two parameters of the `grid`, that of the radius is `distance`.
    pub fn new(points: usize, edges: &'a [Edge], grid: Option<&Coarsening>, distance: usize) -> Result<Self> {
        let mut firsts = first_turns(edges, |length| length)?;
        let mut turns = Incident::new(points, edges.iter(), |turn, _| firsts[turn])?;
        // A sheet differs from the next if a point enters it earlier.
        let mut differs = Buffer::filled(points.max(1), false)?;
        differs[0] = points == 0;
        for own in (0..points).map(|point| turns.of(point)) {
            differs[0] |= own.first().is_none_or(|&turn| edges[turn as usize].length > 0.0);
            (1..=own.len()).for_each(|count| differs[count] |= own.get(count) != Some(&own[count - 1]));
        }
        let mut neighbours = Buffer::collect((0..differs.len()).rev().filter(|&count| differs[count]))?;
        let Some(grid) = grid else { return Ok(Self { points, edges, turns, neighbours, grid: None }) };

        // The points alone have all the coordinates of the exact filtration.
        let lengths = edges.chunk_by(|a, b| a.length == b.length).map(|equal| equal[0].length);
        let mut radii =
            grid.among(distance, Buffer::collect([0.0].into_iter().chain(lengths.filter(|&x| x > 0.0)))?)?;
        let counts = grid.among(1 - distance, Buffer::collect(neighbours.iter().map(|&count| count as f64))?)?;
        let mut is_wanted = Buffer::filled(differs.len(), false)?;
        for &least in counts.iter() {
            let enough = &neighbours[..neighbours.partition_point(|&count| count as f64 >= least)];
            enough.last().into_iter().for_each(|&count| is_wanted[count] = true);
        }
        neighbours.retain(|&count| is_wanted[count]);
        radii.sort_unstable_by(f64::total_cmp);
        firsts = first_turns(edges, |length| radii.partition_point(|&radius| radius < length))?;
        turns.items.iter_mut().for_each(|turn| *turn = firsts[*turn as usize]);
        let mut axes = vec![counts.into_vec()];
        axes.insert(distance, radii.into_vec());
        Ok(Self { points, edges, turns, neighbours, grid: Some(Coarsening::Axes(axes)) })
    }

    /// The radius at which each point has so many `neighbours`, or +∞.
    pub fn radii(&self, neighbours: usize) -> Result<Buffer<f64>> {
        Buffer::collect((0..self.points).map(|point| match neighbours.checked_sub(1) {
            Some(last) => {
                self.turns.of(point).get(last).map_or(f64::INFINITY, |&turn| self.edges[turn as usize].length)
            }
            None => 0.0,
        }))
    }

    /// The turn at which each point has each of up to [`SHEETS`] numbers of `neighbours`.
    pub fn turns(&self, neighbours: &[usize]) -> Result<Buffer<Turns>> {
        let turn = |point: usize, count: usize| match count.checked_sub(1) {
            Some(last) => self.turns.of(point).get(last).map_or(NEVER, |&turn| turn as i32),
            None => 0,
        };
        let own = |point| std::array::from_fn::<_, SHEETS, _>(|k| neighbours.get(k).map_or(NEVER, |&k| turn(point, k)));
        Buffer::collect((0..self.points).map(own))
    }
}

/// For each of the `edges`, the first turn whose length has the same `class`.
fn first_turns<T: PartialEq>(edges: &[Edge], class: impl Fn(f64) -> T) -> Result<Buffer<u32>> {
    let (mut firsts, mut last, mut meter) = (Buffer::with_capacity(edges.len())?, None, Meter::default());
    for (turn, edge) in (0..).zip(edges) {
        meter.add(1)?;
        let own = class(edge.length);
        let first = last.filter(|(other, _)| *other == own).map_or(turn, |(_, first)| first);
        firsts.push(first)?;
        last = Some((own, first));
    }
    Ok(firsts)
}
