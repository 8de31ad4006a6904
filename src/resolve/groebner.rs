//! Reduction in any number of parameters: Buchberger's algorithm on a multigraded submodule.
//!
//! An element is a sparse column and one grade, its leading term is its pivot, and an S-pair is two elements with one
//! pivot at the join of their grades. Grades are handled in lexicographic order, so everything earlier is below the
//! current grade in the first coordinate, and only the other coordinates, the *shadow*, are compared. An element whose
//! shadow is above that of a newer one with its pivot is never needed again. Needless pairs are discarded by the
//! criteria of Gebauer and Möller. By Schreyer's theorem, the steps that end with zero generate the kernel.

use super::reducer::Reducer;
use super::trace::Trace;
use crate::control::Buffer;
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

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Element<const N: usize> {
    shadow: Shadow<N>,
    step: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pair<const N: usize> {
    join: Shadow<N>,
    older: Element<N>,
    newer: Element<N>,
    pivot: u32,
}

impl<const N: usize> Pair<N> {
    /// The chain criterion: the pairs of both elements with a still newer one are lower, and imply this one.
    fn is_implied_by(&self, third: &Element<N>) -> bool {
        third.step > self.newer.step
            && third.shadow.below(self.join)
            && third.shadow.join(self.older.shadow) != self.join
            && third.shadow.join(self.newer.shadow) != self.join
    }
}

pub(super) fn groebner<F: Scalar>(block: &Block<F::Value>, reducer: Reducer<'_, F>) -> Result<Trace<F::Value>> {
    if block.grades.n <= 5 { run::<F, 4>(block, reducer) } else { run::<F, { limits::PARAMETERS }>(block, reducer) }
}

fn run<F: Scalar, const N: usize>(block: &Block<F::Value>, mut reducer: Reducer<'_, F>) -> Result<Trace<F::Value>> {
    let n = block.grades.n;
    let order = block.grades.order(0..n)?;
    // For each pivot, the elements whose shadows are minimal, the shortest first.
    let mut basis = Buffer::collect((0..block.columns.height).map(|_| Buffer::<Element<N>>::new()))?;
    let (mut pairs, mut fresh) = (Queue::<Pair<N>>::new(), Buffer::<Pair<N>>::new());
    let (mut grade, mut next) = (vec![0; n], 0);
    loop {
        let input = order.get(next).map(|&j| (j, block.grades.get(j as usize)));
        match (pairs.peek(), input) {
            // At one grade the inputs come last, so that they meet all that the lower grades generate.
            (Some(&pair), _) if input.is_none_or(|(_, own)| (grade[0], pair.join) <= (own[0], Shadow::of(own))) => {
                pairs.pop();
                if basis[pair.pivot as usize].iter().any(|third| pair.is_implied_by(third)) {
                    continue;
                }
                reducer.start_pair(pair.older.step, pair.newer.step)?;
                grade[1..].copy_from_slice(&pair.join.0[..n - 1]);
            }
            (_, Some((j, own))) => {
                reducer.meter.reach(next, order.len());
                reducer.start_input(j)?;
                grade.copy_from_slice(own);
                next += 1;
            }
            _ => return Ok(reducer.finish()),
        }
        let shadow = Shadow::of(&grade);
        let divisor =
            |pivot: u32| basis[pivot as usize].iter().find(|other| other.shadow.below(shadow)).map(|other| other.step);
        let Some((pivot, step)) = reducer.reduce(&grade, divisor)? else { continue };

        // Of the new pairs, only those with minimal joins are needed, and one for each such join.
        let (newer, rivals) = (Element { shadow, step }, &mut basis[pivot as usize]);
        fresh.clear();
        for &older in rivals.iter() {
            let join = older.shadow.join(shadow);
            reducer.meter.add(fresh.len() + 1)?;
            if !fresh.iter().any(|pair| pair.join.below(join)) {
                fresh.retain(|pair| !join.below(pair.join));
                fresh.push(Pair { join, older, newer, pivot })?;
            }
        }
        fresh.iter().try_for_each(|&pair| pairs.push(pair))?;
        rivals.retain(|older| !shadow.below(older.shadow));
        let at = rivals.partition_point(|other| reducer.length(other.step) < reducer.length(step));
        rivals.push(newer)?;
        rivals[at..].rotate_right(1);
    }
}
