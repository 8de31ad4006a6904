//! `flange check`. A file that could be read is valid; the report says whether it is minimal and the module expected.

use std::path::Path;

use flange::format::{Document, Input};
use flange::{Complex, ErrorKind, InjectiveComplex, Options, Presentation, Redundancy, Resolution};

use crate::command::arguments::Check;
use crate::command::failure::{Failure, Result};
use crate::command::session::{Session, describe, name};
use crate::command::words::{self, grade};

struct Findings {
    /// What kind of object the file holds.
    kind: String,
    sizes: String,
    /// Why it is not minimal.
    witness: Option<String>,
}

pub fn run(mut session: Session, check: &Check) -> Result<()> {
    session.check_second_input("--against", check.against.as_deref())?;
    let (file, field) = (session.common.file.clone(), session.common.field);
    let own = |choice: Option<usize>| choice.filter(|_| check.against.is_none());
    let chosen = own(session.common.degree);
    let document = session.read_from(&file, field, own(session.common.index_base))?;
    let Findings { kind, sizes, witness } = match document.input() {
        Input::Complex { complex, .. } => free(complex, document.degree(chosen)?, &session.options)?,
        Input::Presentation(phi) => presentation(phi, &session.options)?,
        Input::Injective(complex) => injective(complex, &session.options)?,
        _ => unreachable!("the command knows every input of its own library"),
    };

    let mut report = format!("valid: {kind}\n");
    report += &witness.as_ref().map_or("minimal\n".into(), |witness| format!("not minimal: {witness}\n"));
    let mut passed = witness.is_none() || check.allow_nonminimal;
    let subject = if let Some(path) = &check.against {
        let input = session.read_from(path, Some(describe(&document).1), session.common.index_base)?;
        let (same, line) = compare(&session, &document, &input, path)?;
        (passed, report) = (passed && same, report + &line + "\n");
        session.subject(&input)?
    } else {
        session.subject(&document)?
    };

    let mut summary = format!("{subject}: {sizes}; the check {}", if passed { "passed" } else { "failed" });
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
    let (sizes, n) = (complex.sizes(), complex.parameters().count());
    let mut witness = None;
    if let Some((degree, cell, face)) = complex.redundant_pair() {
        let at = nth(&complex.grades(degree)?, n, cell);
        witness = Some(format!("cell {cell} of degree {degree} and its face {face} both have the grade {at}"));
    }
    let mut occupied = (0..sizes.len()).filter(|&d| sizes[d] > 0);
    let kind = if occupied.clone().any(|d| d < degree) {
        "a free complex"
    } else if is_resolution(complex, degree, options)? {
        "a free resolution"
    } else if occupied.all(|d| d - degree <= 1) {
        if witness.is_none() {
            witness = redundant_relation(complex, degree, options)?;
        }
        "a free presentation"
    } else {
        "a free complex that is not a resolution"
    };
    Ok(Findings { kind: kind.into(), sizes: format!("cells by degree {}", words::list(&sizes)), witness })
}

/// Whether a complex with no cells below `degree` has no homology above it.
fn is_resolution(complex: &Complex, degree: usize, options: &Options) -> Result<bool> {
    let top = complex.sizes().len() - 1;
    if degree >= top {
        return Ok(true);
    }
    let grades = (degree..=top).map(|d| complex.grades(d)).collect::<flange::Result<Vec<_>>>()?;
    let boundaries = (degree + 1..=top).map(|d| complex.boundary(d)).collect::<flange::Result<Vec<_>>>()?;
    let grades: Vec<_> = grades.iter().map(Vec::as_slice).collect();
    let lowered = Complex::new(complex.parameters(), complex.field(), &grades, &boundaries, options)?;
    match Resolution::new(&lowered, options) {
        // That resolves the lowest degree with cells. If it is above `degree`, its homology must vanish too.
        Ok(resolution) => Ok(!grades[0].is_empty() || resolution.minimize(options)?.betti_numbers()[0] == 0),
        Err(error) if error.kind() == ErrorKind::NotExact => Ok(false),
        Err(error) => Err(error.into()),
    }
}

/// A grade at which a presentation has more relations than the minimal resolution.
fn redundant_relation(complex: &Complex, degree: usize, options: &Options) -> Result<Option<String>> {
    let n = complex.parameters().count();
    let (given, needed) = (complex.grades(degree + 1)?, complex.resolve(degree, options)?.complex().grades(1)?);
    let [given, needed] = [&given, &needed].map(|grades| {
        let mut sorted: Vec<_> = grades.chunks(n).collect();
        sorted.sort_unstable_by(|a, b| a.partial_cmp(b).expect("no grade is NaN"));
        sorted
    });
    let extra = (0..given.len()).find(|&i| needed.get(i) != Some(&given[i]));
    Ok(extra.map(|i| format!("a relation of grade {} follows from the others", grade(given[i]))))
}

fn injective(complex: &InjectiveComplex, options: &Options) -> Result<Findings> {
    let (sizes, n) = (complex.sizes(), complex.parameters().count());
    let (mut kind, mut witness) = ("an injective resolution".to_owned(), None);
    for degree in 1..sizes.len() {
        if complex.present(degree, options)?.generators() > 0 {
            kind = format!("an injective complex that is not a resolution: it has cohomology in degree {degree}");
            break;
        }
    }
    for degree in 0..sizes.len().saturating_sub(1) {
        let (own, next, map) = (complex.deaths(degree)?, complex.deaths(degree + 1)?, complex.coboundary(degree)?);
        let mut entries = (0..map.width()).flat_map(|j| map.column(j).map(move |(i, _)| (j, i)));
        if let Some((j, i)) = entries.find(|&(j, i)| own[j * n..][..n] == next[i * n..][..n]) {
            let at = nth(&own, n, j);
            witness = Some(format!("injective {j} of degree {degree} maps onto injective {i}, and both die at {at}"));
            break;
        }
    }
    Ok(Findings { kind, sizes: format!("injectives by degree {}", words::list(&sizes)), witness })
}

/// Whether no difference shows between the two modules, and the line of the report that says so.
fn compare(session: &Session, document: &Document, input: &Document, path: &Path) -> Result<(bool, String)> {
    let (phi, options, name) = (session.module(document, None)?, &session.options, name(path));
    let comparison = match input.input() {
        Input::Complex { complex, .. } => phi.compare(complex, input.degree(session.common.degree)?, options)?,
        _ => phi.compare(&session.module(input, session.common.degree)?.to_complex(options)?, 0, options)?,
    };
    Ok((comparison.passed(), format!("against {name}: {comparison}")))
}

fn nth(grades: &[f64], n: usize, index: usize) -> String {
    grade(&grades[index * n..][..n])
}
