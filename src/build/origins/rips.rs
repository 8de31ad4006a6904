//! The origins of function-Rips.

use super::data::{Quantity, VALUES};
use super::{Origin, Ranks};
use crate::build::rips::{Edge, of_edges};
use crate::build::{BuildOptions, Cloud, Filtration, Functions, Metric, sort};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Parameters, order_key};
use crate::linalg::NONE;

/// The filtration of a `metric`, whose `cloud` has these `edges`, and on which the `functions` have these `values`.
pub(in crate::build) fn function_rips(
    (metric, cloud, mut edges): (Metric<'_>, &Cloud<'_>, Buffer<Edge>),
    (functions, values): (Functions<'_>, &[f64]),
    parameters: Parameters,
    build: &BuildOptions,
) -> Result<Filtration> {
    let mut ranks = Ranks::of_points((metric, Quantity::Length), (functions, values), false)?;
    // Given distances drift in the order of their ends, which the edges are in.
    let is_parted = matches!(metric, Metric::Points { .. }) && part_ties(&ranks, &mut edges)?;
    let listed = if is_parted { &edges[..] } else { &[] };
    let ends = Buffer::collect(listed.iter().flat_map(|edge| edge.ends))?;
    let distances = Buffer::collect(listed.iter().map(|edge| edge.length))?;
    let parted = Metric::Edges { ends: &ends, distances: &distances, points: cloud.len() };
    let parted = is_parted.then(|| Cloud::new(parted)).transpose()?;
    let generic = parted.as_ref().unwrap_or(cloud);
    let mut built = of_edges(generic, &edges, (parameters.clone(), &ranks.arrays[VALUES]), build)?;
    (built.space, built.notes) = (cloud.space()?, cloud.notes());

    let edge = |cell: usize| {
        let ends = built.vertices(1, cell).and_then(|ends| ends.try_into().ok()).unwrap_or([0; 2]);
        (Edge { length: generic.distance(ends[0] as usize, ends[1] as usize), ends }, cell)
    };
    let mut kept = Buffer::collect((0..built.cells[1].len()).map(edge))?;
    sort::by_key(&mut kept, |(edge, _)| edge.key())?;
    let (origins, mut rank_of) = (&mut ranks.origins[0], Buffer::filled(kept.len(), 0)?);
    origins.push(Origin::ZERO)?;
    for &(Edge { ends, .. }, cell) in kept.iter() {
        rank_of[cell] = origins.len() as u32;
        origins.push(Origin::new(cloud.distance(ends[0] as usize, ends[1] as usize), NONE, &ends))?;
    }
    let ranked = ranks.with_first(built, &parameters, |degree, cell, _| if degree == 1 { rank_of[cell] } else { 0 })?;
    ranks.restore(ranked)
}

/// Lengthens `edges` that are equally long by their last digits, in the order of their drifts. True if there are any.
fn part_ties(ranks: &Ranks, edges: &mut [Edge]) -> Result<bool> {
    let (mut is_tied, mut run, mut meter) = (false, Buffer::new(), Meter::default());
    for same in edges.chunk_by_mut(|a, b| a.length == b.length).filter(|same| same.len() > 1) {
        meter.add(32 * same.len())?;
        let drift = |edge: &Edge| ranks.data.length_drift(edge.ends.map(|end| end as usize), edge.length);
        run.clear();
        run.extend(same.iter().map(|edge| (order_key(drift(edge)), edge.ends)))?;
        run.sort_unstable();
        same.iter_mut().zip(run.iter()).for_each(|(edge, &(_, ends))| edge.ends = ends);
        is_tied = true;
    }
    for turn in if is_tied { 1..edges.len() } else { 0..0 } {
        edges[turn].length = edges[turn].length.max(edges[turn - 1].length.next_up());
    }
    Ok(is_tied)
}
