//! Reduction in any number of parameters: Buchberger's algorithm on a multigraded submodule.
//!
//! An element is a sparse column and one grade, its leading term is its pivot, and an S-pair is two elements with one
//! pivot at the join of their grades. Grades are handled in lexicographic order, so everything earlier is below the
//! current grade in the first coordinate, and only the other coordinates, the *shadow*, are compared. An element whose
//! shadow is above that of a newer one with its pivot is never needed again. Needless pairs are discarded by the
//! criteria of Gebauer and Möller. By Schreyer's theorem, the steps that end with zero generate the kernel.

use super::reducer::Reducer;
use super::trace::Trace;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Block;
use crate::limits;
use crate::linalg::{Queue, Scalar};

/// A grade without its first coordinate, padded with zeros.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Shadow<const N: usize>([u32; N]);

impl<const N: usize> Shadow<N> {
    fn of(grade: &[u32]) -> Self {
        Self(std::array::from_fn(|k| grade.get(k + 1).copied().unwrap_or(0)))
    }

    #[inline(always)]
    fn below(self, other: Self) -> bool {
        (0..N).fold(true, |all, k| all & (self.0[k] <= other.0[k]))
    }

    #[inline(always)]
    fn join(self, other: Self) -> Self {
        Self(std::array::from_fn(|k| self.0[k].max(other.0[k])))
    }
}

/// A result of the reducer, with the shadow of its grade.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Element<E, const N: usize> {
    shadow: Shadow<N>,
    result: E,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pair<E, const N: usize> {
    join: Shadow<N>,
    older: Element<E, N>,
    newer: Element<E, N>,
    pivot: u32,
}

impl<E: Ord, const N: usize> Pair<E, N> {
    /// The chain criterion: the pairs of both elements with a still newer one are lower, and imply this one.
    fn is_implied_by(&self, third: &Element<E, N>) -> bool {
        third.result > self.newer.result
            && third.shadow.below(self.join)
            && third.shadow.join(self.older.shadow) != self.join
            && third.shadow.join(self.newer.shadow) != self.join
    }
}

/// Reduces the columns of `block`, which `order` lists lexicographically by grade.
pub(super) fn groebner<F: Scalar, R: Reducer<F>>(
    block: &Block<F::Value>,
    order: &[u32],
    reducer: R,
) -> Result<Trace<F::Value>> {
    match block.grades.n {
        ..=5 => run::<F, R, 4>(block, order, reducer),
        _ => run::<F, R, { limits::PARAMETERS }>(block, order, reducer),
    }
}

fn run<F: Scalar, R: Reducer<F>, const N: usize>(
    block: &Block<F::Value>,
    order: &[u32],
    mut reducer: R,
) -> Result<Trace<F::Value>> {
    let n = block.grades.n;
    // For each pivot, the elements whose shadows are minimal, the shortest first.
    let mut basis = Buffer::collect((0..block.columns.height).map(|_| Buffer::<Element<R::Element, N>>::new()))?;
    let (mut pairs, mut fresh) = (Queue::<Pair<R::Element, N>>::new(), Buffer::<Pair<R::Element, N>>::new());
    let (mut grade, mut next, mut meter) = (vec![0; n], 0, Meter::default());
    loop {
        match (pairs.peek(), order.get(next).map(|&j| block.grades.get(j as usize))) {
            // At one grade the inputs come last, so that they meet all that the lower grades generate.
            (Some(&pair), input) if input.is_none_or(|own| (grade[0], pair.join) <= (own[0], Shadow::of(own))) => {
                pairs.pop();
                let rivals = &basis[pair.pivot as usize];
                meter.add(rivals.len())?;
                if rivals.iter().any(|third| pair.is_implied_by(third)) {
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
            _ => return reducer.finish(),
        }
        let shadow = Shadow::of(&grade);
        let divisor = |pivot: u32| {
            basis[pivot as usize].iter().find(|other| other.shadow.below(shadow)).map(|other| other.result)
        };
        let Some((pivot, result)) = reducer.reduce(&grade, divisor)? else { continue };

        // Of the new pairs, only those with minimal joins are needed, and one for each such join.
        let (newer, rivals) = (Element { shadow, result }, &mut basis[pivot as usize]);
        fresh.clear();
        for &older in rivals.iter() {
            let join = older.shadow.join(shadow);
            meter.add(fresh.len() + 1)?;
            if !fresh.iter().any(|pair| pair.join.below(join)) {
                fresh.retain(|pair| !join.below(pair.join));
                fresh.push(Pair { join, older, newer, pivot })?;
            }
        }
        fresh.iter().try_for_each(|&pair| pairs.push(pair))?;
        rivals.retain(|older| !shadow.below(older.shadow));
        let at = rivals.partition_point(|other| reducer.length(other.result) < reducer.length(result));
        rivals.push(newer)?;
        rivals[at..].rotate_right(1);
    }
}
