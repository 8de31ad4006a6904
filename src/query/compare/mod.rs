//! Whether a presentation is one of the homology of a complex.
//!
//! Each answer but one rests on evidence: an isomorphism, or an invariant that differs. The search for an isomorphism
//! tries the bases in which flange itself would present the module, and matches the summands.

mod invariants;
mod matching;
mod proof;
mod summands;

use std::fmt;

use self::proof::Verdict;
use crate::control::{Method, Options};
use crate::error::Result;
use crate::{Complex, Parameters, Presentation};

/// The result of [`Presentation::compare`]. It prints as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// The modules are isomorphic.
    Proved,
    /// Undecided: no isomorphism was found within the effort, and no invariant that was compared differs.
    InvariantsAgree,
    /// The generators have the input's births in the input's order, but not its relations; the text says where.
    ///
    /// The invariants agree, and the effort did not decide whether an entry is wrong or the bases differ.
    DiffersOnGenerators(String),
    /// The modules are not isomorphic; the text names an invariant that differs.
    Differs(String),
}

impl Comparison {
    /// Whether the modules are proved isomorphic, or at least nothing speaks against it.
    pub fn passed(&self) -> bool {
        matches!(self, Self::Proved | Self::InvariantsAgree)
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Proved => out.write_str("it presents the input's module: proved exactly"),
            Self::InvariantsAgree => out.write_str(
                "undecided: not proved within the effort, but the invariants agree: \
                 births, deaths, Betti grades, and a sample of ranks and barcodes",
            ),
            Self::DiffersOnGenerators(reason) => write!(
                out,
                "it does not present the input's module on the input's generators: {reason}; \
                 the invariants agree, and it is undecided whether an entry is wrong or the bases differ"
            ),
            Self::Differs(reason) => write!(out, "it does not present the input's module: {reason}"),
        }
    }
}

impl Presentation {
    /// Compares the module with the homology of `input` in `degree`: by an isomorphism in any bases, or by an
    /// invariant that differs. On a large summand in other bases, the [effort](Options::effort) may not decide it.
    pub fn compare(&self, input: &Complex, degree: usize, options: &Options) -> Result<Comparison> {
        options.run(|| match other_setting(self, input) {
            Some(reason) => Ok(Comparison::Differs(reason)),
            None => search(self, input, degree, &options.clone().method(Method::Preimage)),
        })
    }
}

/// Why the two are not modules of the same kind.
fn other_setting(phi: &Presentation, input: &Complex) -> Option<String> {
    let (own, other) = (phi.parameters(), input.parameters());
    let directions = |of: &Parameters| (0..of.count()).map(|k| of.is_reversed(k)).collect::<Vec<_>>();
    if own.count() != other.count() {
        Some(format!("the number of parameters is {}, but {} in the input", own.count(), other.count()))
    } else if directions(own) != directions(other) {
        Some("its parameters run in other directions than the input's".into())
    } else if phi.field() != input.field() {
        Some(format!("the field is {}, but {} in the input", phi.field().name(), input.field().name()))
    } else {
        None
    }
}

/// Tries the proofs from the cheapest up. The invariants come before the slow ones.
fn search(phi: &Presentation, input: &Complex, degree: usize, options: &Options) -> Result<Comparison> {
    let free = phi.to_complex(options)?;
    let mut objection = None;
    let mut proves = |input: &Complex, degree| -> Result<bool> {
        let verdict = proof::same_relations(&free, input, degree)?;
        if let Verdict::Refuted(reason) = &verdict {
            objection.get_or_insert_with(|| reason.clone());
        }
        Ok(verdict == Verdict::Proved)
    };
    if input.boundary(degree)?.entries() == 0 && proves(input, degree)? {
        return Ok(Comparison::Proved);
    }
    let resolution = input.resolve(degree, options)?;
    if proves(resolution.complex(), 0)? {
        return Ok(Comparison::Proved);
    }

    // The generators that minimizing keeps are not the caller's choice, so a mismatch there is no objection.
    let (minimal, sparse) = (phi.minimize(options)?, resolution.present_sparse(options)?);
    let minimal_resolution = minimal.resolve(options)?;
    let difference = invariants::difference([&minimal, &sparse], [&minimal_resolution, &resolution], options)?;
    if let Some(reason) = difference {
        return Ok(Comparison::Differs(reason));
    }
    let agree = |own: &Complex, other: &Complex| -> Result<bool> {
        Ok(proof::same_relations(own, other, 0)? == Verdict::Proved)
    };
    let dual = |phi: &Presentation| phi.dual(options)?.to_complex(options);
    // With one parameter, the barcode among the invariants determines the module.
    if phi.parameters().count() == 1
        || agree(minimal_resolution.complex(), resolution.complex())?
        || agree(minimal_resolution.complex(), &sparse.to_complex(options)?)?
    {
        return Ok(Comparison::Proved);
    }
    if let Some(comparison) = summands::compare(&minimal_resolution, &resolution, options)? {
        return Ok(comparison);
    }
    // The Φ on the resolution's own generators may be far larger than either input, so it comes late.
    if agree(&dual(&minimal)?, &dual(&resolution.present(options)?)?)? {
        return Ok(Comparison::Proved);
    }
    // That method gives one set of bases from the complex, and another from its resolution.
    let by_homology = options.clone().method(Method::Homology);
    for (source, degree) in [(input, degree), (resolution.complex(), 0)] {
        let other = source.present(degree, &by_homology)?.to_complex(options)?;
        if proves(&other, 0)? || agree(minimal_resolution.complex(), &other)? {
            return Ok(Comparison::Proved);
        }
    }
    Ok(objection.map_or(Comparison::InvariantsAgree, Comparison::DiffersOnGenerators))
}
