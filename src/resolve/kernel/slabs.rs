//! Cuts a reduction along the first coordinate into *slabs*, which need nothing from each other.
//!
//! From some level on, it does not matter at which earlier level a column entered. So a slab starts from all earlier
//! columns with their first coordinate forgotten. That reduction has one parameter fewer, and far fewer pairs. The cuts
//! depend on the grades alone, so the result does not depend on the threads.

use std::ops::Range;
use std::sync::Arc;

use crate::control::{Buffer, tuning};
use crate::error::Result;
use crate::graded::Grades;

/// From this many columns on, there are two slabs. More would repeat too much work for a machine with few cores.
const CUT_FROM: usize = 1 << 13;
/// The slabs when the tests ask for them.
const EAGER_SLABS: usize = 3;

pub(super) struct Slab {
    /// The first level.
    pub from: u32,
    /// The places of its own columns in the lexicographic order.
    own: Range<usize>,
}

/// The slabs of the columns with `grades`, which `order` lists lexicographically.
pub(super) fn slabs(grades: &Grades, order: &[u32]) -> Vec<Slab> {
    let count = match order.len() {
        0 => 1,
        _ if tuning().eager => EAGER_SLABS,
        // The sweep is about linear, so a slab's start would cost as much as the whole.
        CUT_FROM.. if grades.n > 2 => 2,
        _ => 1,
    };
    let level = |j: &u32| grades.at(*j as usize, 0);
    let mut slabs = vec![Slab { from: 0, own: 0..order.len() }];
    for cut in 1..count {
        let from = level(&order[order.len() * cut / count]);
        let (start, last) = (order.partition_point(|j| level(j) < from), slabs.len() - 1);
        if start > slabs[last].own.start {
            slabs[last].own.end = start;
            slabs.push(Slab { from, own: start..order.len() });
        }
    }
    slabs
}

impl Slab {
    /// The grades with every earlier column at level 0, and the order of the columns up to the slab's end.
    pub fn collapsed(&self, grades: &Arc<Grades>, order: &[u32]) -> Result<(Arc<Grades>, Buffer<u32>)> {
        if self.own.start == 0 {
            return Ok((Arc::clone(grades), Buffer::copied(&order[self.own.clone()])?));
        }
        // The sort is stable, so a column that the earlier slabs found redundant still comes after those that generate it.
        let others: Vec<_> = (1..grades.n).collect();
        let mut all = grades.sorted_by(&others, Buffer::copied(&order[..self.own.start])?)?;
        all.extend_from_slice(&order[self.own.clone()])?;
        Ok((Arc::new(grades.map(|k, level| if k == 0 && level < self.from { 0 } else { level })?), all))
    }
}
