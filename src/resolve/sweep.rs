//! Reduction in one or two parameters: the sweep of Lesnick and Wright, driven by a queue as by Kerber and Rolle.
//!
//! Columns enter by their first coordinate x. Each pivot belongs to the column of least y that has reached it. One that
//! loses its pivot is queued, and is reduced further at the current x and its own y. The steps that end with zero are a
//! basis of the kernel.

use super::reducer::Reducer;
use super::trace::Trace;
use crate::control::Buffer;
use crate::error::Result;
use crate::graded::Block;
use crate::linalg::{NONE, Queue, Scalar};

pub(super) fn sweep<F: Scalar>(block: &Block<F::Value>, mut reducer: Reducer<'_, F>) -> Result<Trace<F::Value>> {
    let n = block.grades.n;
    let order = block.grades.order(0..n)?;
    let point = |j: u32| [block.grades.at(j as usize, 0), if n == 2 { block.grades.at(j as usize, 1) } else { 0 }];
    // For each pivot, the y and the step of its column.
    let mut owners = Buffer::filled(block.columns.height, (NONE, NONE))?;
    // The y and the step of a column that lost its pivot, and the step that took it.
    let mut displaced = Queue::<(u32, u32, u32)>::new();
    let (mut x, mut next) = (0, 0);
    loop {
        let input = order.get(next).map(|&j| (j, point(j)));
        let y = match (displaced.peek(), input) {
            // At one grade the inputs come last, so that they meet all that the lower grades generate.
            (Some(&(y, step, other)), _) if input.is_none_or(|(_, grade)| (x, y) <= (grade[0], grade[1])) => {
                displaced.pop();
                reducer.start_pair(step, other)?;
                y
            }
            (_, Some((j, grade))) => {
                reducer.meter.reach(next, order.len());
                reducer.start_input(j)?;
                (x, next) = (grade[0], next + 1);
                grade[1]
            }
            _ => return Ok(reducer.finish()),
        };
        let owner = |pivot: u32| Some(owners[pivot as usize]).filter(|owner| owner.0 <= y).map(|owner| owner.1);
        if let Some((pivot, step)) = reducer.reduce(&[x, y][..n], owner)? {
            let (loser_y, loser) = std::mem::replace(&mut owners[pivot as usize], (y, step));
            if loser != NONE {
                displaced.push((loser_y, loser, step))?;
            }
        }
    }
}
