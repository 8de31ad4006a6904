//! Contracts each edge that has the grade of one of its ends, as long as that end has not yet moved to a lower vertex.

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Grades;

/// A grade in one or two parameters, as an integer that orders by the first coordinate x and then by the second, y.
#[inline]
pub(super) fn point(grades: &Grades, i: usize) -> u64 {
    u64::from(grades.at(i, 0)) << 32 | if grades.n > 1 { u64::from(grades.at(i, 1)) } else { 0 }
}

/// An edge whose first end has its grade.
#[derive(Clone, Copy)]
pub(super) struct Local {
    pub ends: [u32; 2],
    /// Whether the second end has that grade too.
    pub both: bool,
}

/// The vertex that each of `count` vertices becomes. Of those with one grade, the first survives.
pub(super) fn collapse(count: usize, edges: &mut dyn Iterator<Item = Local>) -> Result<Buffer<u32>> {
    // A union-find structure on each grade, in which the root of a class may have moved to a vertex of a lower grade.
    let mut parents = Buffer::collect(0..count as u32)?;
    let (mut has_moved, mut meter) = (Buffer::filled(count, false)?, Meter::default());
    for Local { ends: [own, other], both } in edges {
        meter.add(2)?;
        let mut root = |mut vertex: u32| {
            while !has_moved[vertex as usize] && parents[vertex as usize] != vertex {
                let parent = parents[vertex as usize];
                if !has_moved[parent as usize] {
                    parents[vertex as usize] = parents[parent as usize];
                }
                vertex = parents[vertex as usize];
            }
            vertex as usize
        };
        let own = root(own);
        if both {
            let other = root(other);
            // A class that has moved takes the other one along.
            let (keeper, joiner) =
                if (!has_moved[own], own) < (!has_moved[other], other) { (own, other) } else { (other, own) };
            if !has_moved[joiner] {
                parents[joiner] = keeper as u32;
            }
        } else if !has_moved[own] {
            (parents[own], has_moved[own]) = (other, true);
        }
    }
    for start in 0..count {
        let mut end = parents[start];
        while parents[end as usize] != end {
            end = parents[end as usize];
        }
        let mut vertex = start as u32;
        while vertex != end {
            vertex = std::mem::replace(&mut parents[vertex as usize], end);
        }
    }
    Ok(parents)
}
