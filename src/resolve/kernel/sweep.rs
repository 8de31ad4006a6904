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

/// Reduces the columns of `block`, which `order` lists lexicographically by grade. `None` if that stalls.
pub(super) fn sweep<F: Scalar, R: Reducer<F>>(
    block: &Block<F::Value>,
    order: &[u32],
    mut reducer: R,
) -> Result<Option<Trace<F::Value>>> {
    let (n, grades) = (block.grades.n, &block.grades);
    let point = |j: usize| (grades.at(j, 0), if n == 2 { grades.at(j, 1) } else { 0 });
    let points = Buffer::collect(order.iter().map(|&j| point(j as usize)))?;
    // For each pivot, the y of its column, or `NONE`, and that column.
    let mut owners = Buffer::filled(block.columns.height, (NONE, R::Element::default()))?;
    // The y of a column that lost its pivot, that column, and the one that took it.
    let mut displaced = Queue::<(u32, R::Element, R::Element)>::new();
    let (mut x, mut next) = (0, 0);
    while !reducer.trace().is_stalled() {
        let y = match (displaced.peek(), points.get(next)) {
            // At one grade the inputs come last, so that they meet all that the lower grades generate.
            (Some(&(y, older, newer)), input) if input.is_none_or(|&grade| (x, y) <= grade) => {
                displaced.pop();
                reducer.start_pair(older, newer)?;
                y
            }
            (_, Some(grade)) => {
                reducer.fetch(next, &owners);
                reducer.start_input(next, order[next])?;
                (x, next) = (grade.0, next + 1);
                grade.1
            }
            _ => return reducer.finish().map(Some),
        };
        let owner = |pivot: u32| Some(owners[pivot as usize]).filter(|owner| owner.0 <= y).map(|owner| owner.1);
        if let Some((pivot, newer)) = reducer.reduce(&[x, y][..n], owner)?
            && let (older_y, older) = std::mem::replace(&mut owners[pivot as usize], (y, newer))
            && older_y != NONE
        {
            displaced.push((older_y, older, newer))?;
        }
    }
    Ok(None)
}
