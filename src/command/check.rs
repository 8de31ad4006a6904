//! `flange check`. A file that could be read is valid; the report says whether it is minimal and the module expected.

use flange::format::{Document, Input, ReadOptions};
use flange::{Comparison, Complex, ComplexKind, InjectiveComplex, Options, Presentation, Redundancy};

use crate::command::arguments::Check;
use crate::command::failure::{Failure, Result};
use crate::command::session::{Session, name};
use crate::command::words::{self, grade};

struct Findings {
    /// What kind of object the file holds.
    kind: String,
    sizes: String,
    /// Why it is not minimal.
    witness: Option<String>,
}

pub fn run(session: Session, check: &Check) -> Result<()> {
    session.check_second_input("--against", check.against.as_deref())?;
    let mut subject = check.against.is_none().then(|| session.open()).transpose()?;
    let (document, degree) = match &subject {
        Some(subject) => session.as_document(subject)?,
        None => (session.read(&session.file, session.common.field, ReadOptions::new())?, None),
    };
    let mut if_minimal = "minimal";
    let Findings { kind, sizes, witness } = match document.input() {
        Input::Complex { complex, .. } => free(complex, document.degree(degree)?, &session.options)?,
        Input::Presentation(phi) => presentation(phi, &session.options)?,
        Input::Injective(complex) => injective(complex, &session.options)?,
        Input::Filtration { filtration, .. } => {
            if_minimal = "minimality does not apply";
            Findings { kind: "a filtration".into(), sizes: words::cells(&filtration.sizes()), witness: None }
        }
    };

    let mut report = format!("valid: {kind}\n");
    report += &witness.as_ref().map_or(format!("{if_minimal}\n"), |witness| format!("not minimal: {witness}\n"));
    let (mut passed, mut is_undecided) = (witness.is_none() || check.allow_nonminimal, false);
    if let Some(path) = &check.against {
        let input = session.open_at(path, Some(document.field()))?;
        let comparison = compare(&document, session.as_document(&input)?, &session.options)?;
        report += &format!("against {}: {comparison}\n", name(path));
        passed &= comparison.passed();
        is_undecided = matches!(comparison, Comparison::InvariantsAgree | Comparison::DiffersOnGenerators(_));
        subject = Some(input);
    }
    let subject = subject.map(|subject| session.announce(&subject)).transpose()?.unwrap_or_default();

    let mut summary = format!("{subject}: {sizes}; the check {}", if passed { "passed" } else { "failed" });
    if is_undecided {
        summary += ", but whether the modules are isomorphic is undecided (a higher --effort may settle it)";
    }
    if matches!(document.input(), Input::Complex { .. }) && witness.is_some() && !check.allow_nonminimal {
        summary += " (a filtered complex is rarely minimal: --allow-nonminimal accepts that)";
    }
    session.finish(&summary, |out| Ok(out.write_all(report.as_bytes())?))?;
    if passed { Ok(()) } else { Err(Failure::Check) }
}

fn presentation(phi: &Presentation, options: &Options) -> Result<Findings> {
    let at = |grades: Vec<f64>, index| nth(&grades, phi.parameters().count(), index);
    let witness = match phi.redundancy(options)? {
        Some(Redundancy::Generator(j)) => {
            Some(format!("generator {j}, born at {}, is redundant", at(phi.births()?, j)))
        }
        Some(Redundancy::Cogenerator(i)) => {
            Some(format!("cogenerator {i}, which dies at {}, is redundant", at(phi.deaths()?, i)))
        }
        None => None,
    };
    Ok(Findings { kind: "a flange presentation".into(), sizes: words::shape(phi), witness })
}

fn free(complex: &Complex, degree: usize, options: &Options) -> Result<Findings> {
    let mut witness = None;
    if let Some((degree, cell, face)) = complex.redundant_pair() {
        let at = nth(&complex.grades(degree)?, complex.parameters().count(), cell);
        witness = Some(format!("cell {cell} of degree {degree} and its face {face} both have the grade {at}"));
    }
    let kind = match complex.kind(degree, options)? {
        ComplexKind::Resolution => "a free resolution",
        ComplexKind::Presentation => {
            if witness.is_none() {
                let relation = complex.redundant_relation(degree, options)?;
                witness = relation.map(|at| format!("a relation of grade {} follows from the others", grade(&at)));
            }
            "a free presentation"
        }
        ComplexKind::Inexact => "a free complex that is not a resolution",
        _ => "a free complex",
    };
    Ok(Findings { kind: kind.into(), sizes: words::cells(&complex.sizes()), witness })
}

fn injective(complex: &InjectiveComplex, options: &Options) -> Result<Findings> {
    let kind = match complex.higher_cohomology(options)? {
        Some(degree) => format!("an injective complex that is not a resolution: it has cohomology in degree {degree}"),
        None => "an injective resolution".into(),
    };
    let mut witness = None;
    if let Some((degree, j, i)) = complex.redundant_pair() {
        let at = nth(&complex.deaths(degree)?, complex.parameters().count(), j);
        witness = Some(format!("injective {j} of degree {degree} maps onto injective {i}, and both die at {at}"));
    }
    Ok(Findings { kind, sizes: format!("injectives by degree {}", words::list(&complex.sizes())), witness })
}

fn compare(document: &Document, (input, degree): (Document, Option<usize>), options: &Options) -> Result<Comparison> {
    let phi = match document.input() {
        Input::Presentation(phi) => phi.clone(),
        _ => document.present(None, options)?,
    };
    let own = if matches!(input.input(), Input::Injective(_)) { 0 } else { input.degree(degree)? };
    Ok(phi.compare(&input.complex(degree, options)?, own, options)?)
}

fn nth(grades: &[f64], n: usize, index: usize) -> String {
    grade(&grades[index * n..][..n])
}
