//! Clears most edges of degree-Rips in many sheets at once, so that a survey need not visit them in each.
//!
//! The lune of an edge is the same in all sheets; only the times of its points differ. A *hub* is a connected set of
//! them that is next to all the others. Wherever a whole hub is present as soon as the edge is, the lune is connected
//! and not empty at every grade. So the edge is not essential there, in the degrees 0 and 1.

use super::bits;
use super::edges::Edge;
use super::graph::Graph;
use crate::control::{Buffer, Meter, parallel};
use crate::error::Result;

/// The sheets that are screened together, each as a bit of a word.
pub(super) const SHEETS: usize = 64;
/// The turn of a point that a sheet lacks. Turns are signed, since every processor compares those in vectors.
pub(super) const NEVER: i32 = i32::MAX;
/// After so many sheets without a hub, the others are not tried.
const FAILURES: u32 = 12;
/// The edges of one task.
const AT_ONCE: usize = 1 << 10;

/// For each sheet, the first turn at which a point is present.
pub(super) type Turns = [i32; SHEETS];

/// For each of the `edges`, the sheets in which it may be essential. `graph` has them all, and each point its `turns`.
///
/// Without `loops` only the degree 0 counts, where any point of the lune is a hub.
pub(super) fn screen<G: Graph>(graph: &G, edges: &[Edge], turns: &[Turns], loops: bool) -> Result<Buffer<u64>> {
    let mut doubts = Buffer::filled(edges.len(), 0u64)?;
    // Tasks start in order, so each thread's graph only loses edges.
    let scratch = || Ok((graph.copy()?, edges.len(), Buffer::new(), Meter::default()));
    let tasks = doubts.chunks_mut(AT_ONCE).enumerate().rev();
    parallel::map_with(tasks, edges.len() * SHEETS, scratch, |(graph, left, space, meter), (task, doubts)| {
        for (turn, doubts) in (task * AT_ONCE..task * AT_ONCE + doubts.len()).zip(doubts).rev() {
            meter.add(*left - turn)?;
            edges[turn..std::mem::replace(left, turn)].iter().rev().for_each(|edge| graph.remove(edge.ends));
            let [a, b] = edges[turn].ends.map(|end| &turns[end as usize]);
            let own: Turns = std::array::from_fn(|sheet| a[sheet].max(b[sheet]).max(turn as i32));
            let mut open = up_to(&own, &[NEVER - 1; SHEETS]);
            if open == 0 {
                continue;
            }
            let words = graph.focus(edges[turn].ends)?;
            space.resize(3 * words, 0)?;
            let ([lune, far, near], _) = bits::take(space, words);
            graph.lune(edges[turn].ends, lune);
            while open != 0 && doubts.count_ones() < FAILURES {
                let (sheet, mut cleared) = (open.trailing_zeros() as usize, u64::MAX);
                far.copy_from_slice(lune);
                near.copy_from_slice(lune);
                // The hub grows by a member that is `near` it, and next to the first that is still `far` from it.
                loop {
                    meter.add(4 * graph.work() + SHEETS / 4)?;
                    let turns = |member: usize| &turns[graph.point(member) as usize];
                    let Some(member) = bits::iter(near).find(|&member| turns(member)[sheet] <= own[sheet]) else {
                        cleared = 1 << sheet;
                        *doubts |= cleared;
                        break;
                    };
                    cleared &= up_to(turns(member), &own);
                    bits::update(far, graph.star(member), |far, star| far & !star);
                    let Some(next) = bits::first(far).filter(|_| loops) else { break };
                    bits::assign(near, lune, far, |lune, far| lune & !far);
                    bits::update(near, graph.star(next), |near, star| near & star);
                }
                open &= !cleared;
            }
            *doubts |= open;
        }
        Ok(())
    })?;
    Ok(doubts)
}

/// The sheets in which `turns` are at most `bounds`.
#[inline]
fn up_to(turns: &Turns, bounds: &Turns) -> u64 {
    let flags: [u8; SHEETS] = std::array::from_fn(|sheet| u8::from(turns[sheet] <= bounds[sheet]));
    // The product has the lowest bit of each byte in its highest byte.
    let packed = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |all, bytes| all << 8 | packed(bytes))
}
