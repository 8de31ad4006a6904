//! The minimal relations: the edges that join two components of the graph at their own grade.
//!
//! Edges enter by x. The components for every y are kept in a merge tree of Smirnov and Morozov's triplets: each vertex
//! knows the y at which it first meets an elder one. So each relation can be moved to the eldest vertices of the two
//! components that it joins, which keeps the syzygies short.
//!
//! Age is that of the grades, by y first. Some graphs make chains of elders that every edge must climb. Then the sweep
//! starts again with ages in a scrambled order, in which a chain has logarithmic length in expectation.

use crate::control::{Buffer, Meter, tuning};
use crate::error::Result;
use crate::linalg::{Keyed, NONE, ahead, scrambled, touch};

/// The steps that the true ages may take for each edge, and for each bit of the number of vertices.
const STEPS: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub x: u32,
    pub y: u32,
    pub ends: [u32; 2],
    /// Whether the ends were joined already, at a greater y.
    pub closes_cycle: bool,
}

/// From `y` on, a vertex is in the component of `elder`. The eldest of all has [`NONE`] for both.
#[derive(Clone, Copy)]
struct Triplet {
    y: u32,
    elder: u32,
}

/// The relations among `edges`, which are sorted by their points. The `vertices` are numbered from the eldest.
pub(super) fn merges(vertices: usize, edges: &[Keyed]) -> Result<Buffer<Merge>> {
    let budget = if tuning().eager { edges.len() } else { STEPS * edges.len() * (vertices + 1).ilog2() as usize };
    match sweep(vertices, edges, budget, |vertex| vertex)? {
        Some(merges) => Ok(merges),
        // The ground is 0, and stays eldest.
        None => Ok(sweep(vertices, edges, usize::MAX, scrambled)?.unwrap_or_default()),
    }
}

/// `None` if it takes more steps than `budget`.
fn sweep(
    vertices: usize,
    edges: &[Keyed],
    mut budget: usize,
    age: impl Fn(u32) -> u32,
) -> Result<Option<Buffer<Merge>>> {
    let mut tree = Buffer::filled(vertices, Triplet { y: NONE, elder: NONE })?;
    let (mut merges, mut meter) = (Buffer::with_capacity(edges.len().min(2 * vertices))?, Meter::default());
    for (at, &(point, ends)) in edges.iter().enumerate() {
        touch(ahead(edges, at).iter().flat_map(|(_, ends)| ends.map(|end| tree.get(end as usize))));
        let (x, mut y, mut steps) = ((point >> 32) as u32, point as u32, 1);
        let [mut a, mut b] = ends.map(|end| eldest(&mut tree, end, y, &mut steps));
        if a != b {
            let mut merge = Merge { x, y, ends: [a, b], closes_cycle: true };
            // The younger gives up its elder, which must then meet the other one instead.
            while a != b {
                let (elder, younger) = if age(a) < age(b) { (a, b) } else { (b, a) };
                let former = std::mem::replace(&mut tree[younger as usize], Triplet { y, elder });
                if former.elder == NONE {
                    merge.closes_cycle = false;
                    break;
                }
                (y, steps) = (former.y, steps + 1);
                [a, b] = [former.elder, elder].map(|end| eldest(&mut tree, end, y, &mut steps));
            }
            merges.push(merge)?;
        }
        let Some(rest) = budget.checked_sub(steps) else { return Ok(None) };
        budget = rest;
        meter.reach(at, edges.len());
        meter.add(steps)?;
    }
    Ok(Some(merges))
}

/// The eldest vertex in the component of `vertex` at `y`. On the way, elders that are no longer eldest are passed over.
#[inline(always)]
fn eldest(tree: &mut [Triplet], mut vertex: u32, y: u32, steps: &mut usize) -> u32 {
    let mut own = tree[vertex as usize];
    while own.y <= y {
        let next = tree[own.elder as usize];
        tree[vertex as usize].elder = if next.y <= own.y { next.elder } else { own.elder };
        (vertex, own) = (own.elder, next);
        *steps += 1;
    }
    vertex
}
