//! The proof in any bases: two modules are isomorphic exactly if their indecomposable summands are, in pairs.
//! That is the theorem of Krull, Remak and Schmidt.

use std::sync::Arc;

use super::Comparison;
use super::proof::{Verdict, same_relations};
use crate::control::Options;
use crate::decompose::{Effort, Isomorphism, Split, isomorphism};
use crate::error::Result;
use crate::present::Diagonal;
use crate::{Complex, Resolution};

/// Compares two minimal resolutions with the same Betti grades. `None` if the effort does not decide it.
pub(super) fn compare(own: &Resolution, input: &Resolution, options: &Options) -> Result<Option<Comparison>> {
    let effort = Effort::of(options);
    let expected = Split::new(input, effort)?;
    let mut found = Split::new(own, effort)?;
    found.complex = on_axes_of(&found.complex, &expected.complex)?;
    Ok(match isomorphism(&found, &expected, effort)? {
        Isomorphism::Found => Some(Comparison::Proved),
        Isomorphism::Undecided => is_in_known_bases(own, expected, effort)?.then_some(Comparison::Proved),
        Isomorphism::Lacks(k) => {
            let generators = found.cells(0, k..k + 1);
            let (count, birth) = (generators.len(), found.complex.cells[0].get(generators.start));
            let birth = found.complex.axes.show(birth);
            let summand = format!("an indecomposable summand with {count} generators, the first born at {birth}");
            Some(Comparison::Differs(format!("it has {summand}, more often than the input")))
        }
    })
}

/// A summand may be too large to match, but it is known in the bases that splitting the input gives.
fn is_in_known_bases(own: &Resolution, split: Split, effort: Effort) -> Result<bool> {
    let is_own = |free: &Complex| same_relations(own.complex(), free, 0).map(|verdict| verdict == Verdict::Proved);
    Ok(is_own(&split.complex)? || is_own(&Diagonal::new(split, effort)?.phi.to_complex(&Options::new())?)?)
}

/// The same complex on the axes of `other`, which have all its coordinates.
fn on_axes_of(complex: &Complex, other: &Complex) -> Result<Complex> {
    let level = |k: usize, level: u32| {
        let x = complex.axes.axis(k)[level as usize];
        other.axes.axis(k).partition_point(|&value| value < x) as u32
    };
    let mut moved = complex.clone();
    moved.axes = Arc::clone(&other.axes);
    moved.cells = complex.cells.iter().map(|cells| cells.map(level).map(Arc::new)).collect::<Result<_>>()?;
    Ok(moved)
}
