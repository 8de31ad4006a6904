//! The *staircase* of a cell: the minimal ones among its grades, each once, in lexicographic order.
//!
//! In two parameters, the first coordinate then ascends and the second descends. Each grade of it is a *step*.

use super::criticals::Criticals;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Grades, below};

/// The staircase of each cell. Cloning is cheap.
#[derive(Clone, Debug)]
pub(super) struct Staircases(pub Criticals);

impl Staircases {
    pub fn new(cells: &Criticals) -> Result<Self> {
        if cells.is_single() {
            return Ok(Self(cells.clone()));
        }
        let (mut steps, mut offsets) = (Grades::new(cells.grades.n), Buffer::filled(1, 0)?);
        let (mut sorted, mut meter) = (Buffer::new(), Meter::default());
        for cell in 0..cells.len() {
            sorted.clear();
            sorted.extend(cells.of(cell))?;
            keep_minimal(&mut sorted, |grade| grade, &mut meter)?;
            sorted.iter().try_for_each(|step| steps.push(step))?;
            offsets.push(steps.len() as u32)?;
        }
        Ok(Self(if steps == *cells.grades { cells.clone() } else { Criticals::new(steps, offsets) }))
    }

    /// The first step of `cell` that is at or below `grade`, as an index among the steps of all cells.
    #[inline]
    pub fn step_below(&self, cell: usize, grade: &[u32]) -> Option<usize> {
        let (steps, mut range) = (&*self.0.grades, self.0.range(cell));
        if let [x, y] = *grade {
            let (own, _) = steps.levels()[2 * range.start..2 * range.end].as_chunks::<2>();
            let first = own.partition_point(|step| step[1] > y);
            return own.get(first).filter(|step| step[0] <= x).map(|_| range.start + first);
        }
        range.find(|&step| below(steps.get(step), grade))
    }

    /// About how much work [`Self::step_below`] is.
    #[inline]
    pub fn search_work(&self, cell: usize) -> usize {
        if self.0.grades.n == 2 { 1 } else { self.0.range(cell).len() }
    }

    /// Visits pairs of steps of `cell`, the earlier first. At any grade, the pairs below it connect the steps below it.
    pub fn links(&self, cell: usize, meter: &mut Meter, mut visit: impl FnMut([usize; 2]) -> Result<()>) -> Result<()> {
        let (steps, range) = (&*self.0.grades, self.0.range(cell));
        if steps.n == 2 || range.len() <= 2 {
            meter.add(range.len())?;
            return range.skip(1).try_for_each(|step| visit([step - 1, step]));
        }
        // Wherever a step and an earlier one are present, so is one of its minimal joins with earlier steps.
        let mut nearest = Buffer::<usize>::new();
        for step in range.clone() {
            let own = steps.get(step);
            let joins_first = |a: usize, b: usize| (1..steps.n).all(|k| steps.at(a, k) <= steps.at(b, k).max(own[k]));
            nearest.clear();
            for earlier in (range.start..step).rev() {
                meter.add(1 + nearest.len())?;
                if !nearest.iter().any(|&other| joins_first(other, earlier)) {
                    nearest.retain(|&other| !joins_first(earlier, other));
                    nearest.push(earlier)?;
                }
            }
            nearest.iter().try_for_each(|&earlier| visit([earlier, step]))?;
        }
        Ok(())
    }
}

/// Leaves the `items` whose grades are the staircase of them all, in its order.
pub(super) fn keep_minimal<T: Copy>(
    items: &mut Buffer<T>,
    grade: impl Fn(&T) -> &[u32],
    meter: &mut Meter,
) -> Result<()> {
    items.sort_unstable_by(|a, b| grade(a).cmp(grade(b)));
    let mut kept = 0usize;
    for next in 0..items.len() {
        let own = grade(&items[next]);
        let rivals = &items[if own.len() <= 2 { kept.saturating_sub(1) } else { 0 }..kept];
        meter.add(1 + rivals.len())?;
        if !rivals.iter().rev().any(|rival| below(grade(rival), own)) {
            items[kept] = items[next];
            kept += 1;
        }
    }
    items.truncate(kept);
    Ok(())
}
