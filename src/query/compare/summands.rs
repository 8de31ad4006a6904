//! The proof in any bases: two modules are isomorphic exactly if their indecomposable summands are, in pairs.

use std::sync::Arc;

use super::Comparison;
use super::proof::{Verdict, same_relations};
use crate::control::Options;
use crate::decompose::{Effort, Isomorphism, Split, isomorphism};
use crate::error::Result;
use crate::{Complex, Resolution};

/// Compares two minimal resolutions with the same Betti grades. `None` if the effort does not decide it.
pub(super) fn compare(own: &Resolution, input: &Resolution, options: &Options) -> Result<Option<Comparison>> {
    let expected = Split::new(input, Effort::of(options))?;
    // A summand may be too large to match, but it is known in the bases that splitting the input gives.
    let is_in_bases_of = |split: &Split| Ok(same_relations(own.complex(), &split.complex, 0)? == Verdict::Proved);
    let known: Result<bool> = is_in_bases_of(&expected);
    if known? || is_in_bases_of(&Split::new(input, Effort::NONE)?)? {
        return Ok(Some(Comparison::Proved));
    }
    let mut found = Split::new(own, Effort::of(options))?;
    found.complex = on_axes_of(&found.complex, &expected.complex)?;
    Ok(match isomorphism(&found, &expected, Effort::of(options))? {
        Isomorphism::Found => Some(Comparison::Proved),
        Isomorphism::Undecided => None,
        Isomorphism::Lacks(k) => {
            let generators = found.cells(0, k..k + 1);
            let (count, birth) = (generators.len(), found.complex.cells[0].get(generators.start));
            let birth = found.complex.axes.show(birth);
            let summand = format!("an indecomposable summand with {count} generators, the first born at {birth}");
            Some(Comparison::Differs(format!("it has {summand}, more often than the input")))
        }
    })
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
