//! The syzygies, from a spanning forest of the relations that is minimal by y.
//!
//! Relations enter by x. One that closes a cycle takes the place of the highest edge on it, and the cycle is a syzygy at
//! the current x and that edge's y. Closing a cycle takes time in proportion to its length, which is the size of the
//! result, and joining two trees turns the shorter of two paths around.

use super::merges::Merge;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::{Columns, NONE, ahead, touch};

/// A vertex, with the edge to its parent.
#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    y: u32,
    /// Twice the index of the edge's relation, plus one if that is the parent minus this vertex.
    signed_relation: u32,
    /// The last relation whose search for a cycle came by.
    visitor: u32,
}

/// The syzygies: their x and y, and columns whose rows are signed relations, in any order.
pub(super) fn cycles(vertices: usize, merges: &[Merge]) -> Result<(Buffer<u32>, Columns<()>)> {
    let mut nodes = Buffer::filled(vertices, Node { parent: NONE, y: 0, signed_relation: 0, visitor: NONE })?;
    let (mut levels, mut cycles, mut meter) = (Buffer::new(), Columns::new(2 * merges.len())?, Meter::default());
    for (relation, merge) in (0..).zip(merges) {
        touch(ahead(merges, relation as usize).iter().flat_map(|merge| merge.ends.map(|end| nodes.get(end as usize))));
        // The new edge hangs the end on `side` under the other one, and the edge above `last` goes.
        let (mut side, mut last) = (0, NONE);
        if merge.closes_cycle {
            let (top, mut highest, before) = (meet(&mut nodes, merge.ends, relation), 0, cycles.entries());
            for (own_side, mut vertex) in merge.ends.into_iter().enumerate() {
                while vertex != top {
                    let node = nodes[vertex as usize];
                    if node.y > highest {
                        (highest, side, last) = (node.y, own_side, vertex);
                    }
                    cycles.push(node.signed_relation ^ own_side as u32, ())?;
                    vertex = node.parent;
                }
            }
            cycles.push(relation << 1 | 1, ())?;
            cycles.close()?;
            levels.extend_from_slice(&[merge.x, highest])?;
            meter.add(cycles.entries() - before)?;
        } else {
            side = nearer_to_its_root(&nodes, merge.ends);
        }
        let signed_relation = relation << 1 | side as u32;
        let mut vertex = merge.ends[side];
        let mut edge = Node { parent: merge.ends[1 - side], y: merge.y, signed_relation, visitor: NONE };
        loop {
            meter.add(1)?;
            let former = std::mem::replace(&mut nodes[vertex as usize], edge);
            if vertex == last || former.parent == NONE {
                break;
            }
            (edge, vertex) =
                (Node { parent: vertex, signed_relation: former.signed_relation ^ 1, ..former }, former.parent);
        }
    }
    Ok((levels, cycles))
}

/// The lowest common ancestor of two `ends` in one tree. They climb in turns, so neither goes far past it.
fn meet(nodes: &mut [Node], [mut own, mut other]: [u32; 2], visitor: u32) -> u32 {
    loop {
        if own != NONE {
            let node = &mut nodes[own as usize];
            if std::mem::replace(&mut node.visitor, visitor) == visitor {
                return own;
            }
            own = node.parent;
        }
        (own, other) = (other, own);
    }
}

/// Which of two `ends` has the shorter way to its root.
fn nearer_to_its_root(nodes: &[Node], mut ends: [u32; 2]) -> usize {
    // The younger one is more often a root.
    let mut side = usize::from(ends[0] < ends[1]);
    while nodes[ends[side] as usize].parent != NONE {
        ends[side] = nodes[ends[side] as usize].parent;
        side = 1 - side;
    }
    side
}
