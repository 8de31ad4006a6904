//! Reduction in any number of parameters: Buchberger's algorithm on a multigraded submodule.
//!
//! An element is a sparse column and one grade, its leading term is its pivot, and an S-pair is two elements with one
//! pivot at the join of their grades. Grades are handled in lexicographic order, so everything earlier is below the
//! current grade in the first coordinate, and only the other coordinates, the *shadow*, are compared. An element whose
//! shadow is above that of a newer one with its pivot is never needed again. Needless pairs are discarded by the
//! criteria of Gebauer and Möller. By Schreyer's theorem, the steps that end with zero generate the kernel.

use super::antichains::{Antichains, Element, Shadow};
use super::reducer::Reducer;
use super::trace::Trace;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Block;
use crate::limits;
use crate::linalg::{Queue, Scalar};

/// Shadows of up to this many coordinates fit one vector register.
const SHORT_SHADOW: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pair<E, const N: usize> {
    join: Shadow<N>,
    older: Element<E, N>,
    newer: Element<E, N>,
    pivot: u32,
}

impl<E: Ord, const N: usize> Pair<E, N> {
    /// The chain criterion, for a `third` element below the join: the pairs of both elements with a still newer one are
    /// lower, and imply this one.
    fn is_implied_by(&self, third: &Element<E, N>) -> bool {
        third.result > self.newer.result
            && third.shadow.join(self.older.shadow) != self.join
            && third.shadow.join(self.newer.shadow) != self.join
    }
}

/// Reduces the columns of `block`, which `order` lists lexicographically by grade. `None` if that stalls.
pub(super) fn groebner<F: Scalar, R: Reducer<F>>(
    block: &Block<F::Value>,
    order: &[u32],
    reducer: R,
) -> Result<Option<Trace<F::Value>>> {
    match block.grades.n - 1 {
        ..=SHORT_SHADOW => run::<F, R, SHORT_SHADOW>(block, order, reducer),
        _ => run::<F, R, { limits::PARAMETERS }>(block, order, reducer),
    }
}

fn run<F: Scalar, R: Reducer<F>, const N: usize>(
    block: &Block<F::Value>,
    order: &[u32],
    mut reducer: R,
) -> Result<Option<Trace<F::Value>>> {
    let n = block.grades.n;
    let mut basis = Antichains::<R::Element, N>::new(block.columns.height)?;
    let (mut pairs, mut partners) = (Queue::<Pair<R::Element, N>>::new(), Buffer::new());
    let (mut grade, mut next, mut meter) = (vec![0; n], 0, Meter::default());
    while !reducer.trace().is_stalled() {
        match (pairs.peek(), order.get(next).map(|&j| block.grades.get(j as usize))) {
            // At one grade the inputs come last, so that they meet all that the lower grades generate.
            (Some(&pair), input) if input.is_none_or(|own| (grade[0], pair.join) <= (own[0], Shadow::of(own))) => {
                pairs.pop();
                meter.add(1)?;
                if basis.find(pair.pivot, pair.join, |third| pair.is_implied_by(third)).is_some() {
                    continue;
                }
                reducer.start_pair(pair.older.result, pair.newer.result)?;
                grade[1..].copy_from_slice(&pair.join.0[..n - 1]);
            }
            (_, Some(own)) => {
                reducer.start_input(next, order[next])?;
                grade.copy_from_slice(own);
                next += 1;
            }
            _ => return reducer.finish().map(Some),
        }
        let shadow = Shadow::of(&grade);
        let divisor = |pivot: u32| basis.find(pivot, shadow, |_| true);
        let Some((pivot, result)) = reducer.reduce(&grade, divisor)? else { continue };
        // Of the new pairs, only those with minimal joins are needed, and one for each such join.
        let newer = Element { shadow, result };
        basis.insert(pivot, newer, reducer.length(result), &mut partners)?;
        meter.add(std::mem::take(&mut basis.visits))?;
        partners.iter().try_for_each(|&(join, older)| pairs.push(Pair { join, older, newer, pivot }))?;
    }
    Ok(None)
}
