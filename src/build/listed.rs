//! The distances of a list of pairs, as a list of neighbours for each point.

use super::rounding::{Dust, Rounding};
use crate::control::{Buffer, Meter};
use crate::error::{Error, IndexKind, Place, Result};
use crate::limits;

pub(super) struct Listed {
    /// Where the neighbours of each point start; then their number.
    starts: Buffer<usize>,
    /// For each point, the others at a finite distance, ascending, each with that distance.
    neighbours: Buffer<(u32, f64)>,
}

impl Listed {
    /// Of a pair that is listed in both directions, the one from the lesser point counts, as in a full matrix.
    pub fn new(ends: &[u32], distances: &[f64], points: usize) -> Result<(Self, Dust)> {
        let ends = check_ends(ends, points, "point")?;
        if ends.len() != distances.len() {
            let (edges, found) = (ends.len(), distances.len());
            return Err(Error::input(format!("{edges} edges need {edges} distances, but {found} were given")));
        }
        let rounding = Rounding::of(distances, |edge| ends[edge][0] == ends[edge][1]);
        let (mut dust, mut pairs, mut meter) = (Dust::default(), Buffer::new(), Meter::default());
        for same in by_pair(ends)?.chunk_by(|a, b| a.0 == b.0) {
            meter.add(same.len())?;
            let [a, b] = same[0].0;
            let upper = same.iter().find(|own| ends[own.1 as usize][0] == a).unwrap_or(&same[0]).1 as usize;
            let distance = |edge: usize| {
                let fault = if distances[edge].is_nan() { "is not a number" } else { "is negative" };
                let error = || Error::input(format!("the distance {} {fault}", distances[edge])).at(Place::Edge(edge));
                rounding.distance(distances[edge]).ok_or_else(error)
            };
            let due = if a == b { 0.0 } else { distance(upper)? };
            for edge in same.iter().map(|own| own.1 as usize) {
                let own = distance(edge)?;
                if !rounding.agree(own, due) {
                    let cause = match a == b {
                        true => format!("the distance of a point to itself is {own} and not 0"),
                        false => format!("this pair is listed twice, with the distances {own} and {due}"),
                    };
                    return Err(Error::input(cause).at(Place::Edge(edge)));
                }
                dust.is_near_zero |= own != distances[edge] || (a == b && own != 0.0);
                dust.is_asymmetric |= a != b && own != due;
            }
            if a != b && due.is_finite() {
                pairs.push(([a, b], due + 0.0))?;
            }
        }
        Ok((Self::of_pairs(&pairs, points)?, dust))
    }

    /// The `pairs` ascend, and so do the two ends of each.
    fn of_pairs(pairs: &[([u32; 2], f64)], points: usize) -> Result<Self> {
        let (mut starts, mut meter) = (Buffer::filled(points + 1, 0)?, Meter::default());
        pairs.iter().flat_map(|pair| pair.0).for_each(|end| starts[end as usize] += 1);
        starts.iter_mut().fold(0, |start, end| {
            *end += start;
            *end
        });
        let mut neighbours = Buffer::filled(2 * pairs.len(), (0, 0.0))?;
        for &([a, b], distance) in pairs.iter().rev() {
            meter.add(2)?;
            for (own, other) in [(a, b), (b, a)] {
                starts[own as usize] -= 1;
                neighbours[starts[own as usize]] = (other, distance);
            }
        }
        Ok(Self { starts, neighbours })
    }

    pub fn of(&self, point: usize) -> &[(u32, f64)] {
        &self.neighbours[self.starts[point]..self.starts[point + 1]]
    }

    pub fn distance(&self, i: usize, j: usize) -> f64 {
        let own = self.of(i);
        match own.binary_search_by_key(&(j as u32), |neighbour| neighbour.0) {
            Ok(at) => own[at].1,
            Err(_) if i == j => 0.0,
            Err(_) => f64::INFINITY,
        }
    }
}

/// The edges, if their `ends` are among so many `points`, which an error calls by this `noun`.
pub(super) fn check_ends<'a>(ends: &'a [u32], points: usize, noun: &str) -> Result<&'a [[u32; 2]]> {
    let (edges, []) = ends.as_chunks() else {
        return Err(Error::input(format!("{} ends are no whole number of edges", ends.len())));
    };
    limits::check(points, limits::CELLS, "points")?;
    limits::check(edges.len(), limits::CELLS, "edges")?;
    let Some(at) = ends.iter().position(|&end| end as usize >= points) else { return Ok(edges) };
    let error = Error::input(format!("there is no {noun} ")).index(IndexKind::Item, ends[at] as usize);
    Err(error.then(format!(": there are {points}")).at(Place::Edge(at / 2)))
}

/// The two ends of each of the `edges` in ascending order, with its place in the list; sorted.
pub(super) fn by_pair(edges: &[[u32; 2]]) -> Result<Buffer<([u32; 2], u32)>> {
    let mut pairs = Buffer::collect(edges.iter().zip(0..).map(|(&[a, b], edge)| ([a.min(b), a.max(b)], edge)))?;
    super::sort::by_key(&mut pairs, |&([a, b], edge)| u128::from(a) << 64 | u128::from(b) << 32 | u128::from(edge))?;
    Ok(pairs)
}
