//! Checks of the files that hold a module.

use flange::format::{self, Document, Format, Input, Output, ReadOptions};
use flange::{ErrorKind, Field, Filtration, Options, Presentation, Result};

use super::{Outcome, outcome};

/// Above this, the resolutions of a small module can be large.
const RESOLVED_PARAMETERS: usize = 5;

/// A file is refused by name, or its object reads back and can be presented.
pub fn file(bytes: &[u8], options: &Options) -> Outcome {
    let read = format::read_bytes(bytes, "name", &ReadOptions::new(), options);
    assert!(!read.as_ref().is_err_and(|error| error.kind() == ErrorKind::InvalidArgument), "{read:?}");
    outcome(read, |document| {
        if let Some(own) = cells(document.input()) {
            let again = rewritten(document.input().into(), Format::Scc2020, options)?;
            assert_eq!(cells(again.input()), Some(own));
            assert_eq!(again.degree(Some(0)).is_ok(), document.degree(Some(0)).is_ok());
        } else {
            assert_eq!(rewritten(document.input().into(), document.format(), options)?.input(), document.input());
        }
        super::copies::restores(&document, options)?;
        if document.degree(None).is_err() {
            return Ok(());
        }
        let phi = document.present(None, options)?;
        if fits_firep(&phi) {
            let again = rewritten(document.input().into(), Format::Firep, options)?.present(None, options)?;
            assert_eq!((grades(&again), again.parameters()), (grades(&phi), phi.parameters()));
        }
        minimal(&phi, options)
    })
}

/// The cells of an input that has some, and its default degree.
fn cells(input: &Input) -> Option<(Filtration, usize)> {
    match input {
        Input::Complex { complex, degree } => Some((complex.clone().into(), *degree)),
        Input::Filtration { filtration, degree } => Some((filtration.clone(), *degree)),
        _ => None,
    }
}

fn fits_firep(phi: &Presentation) -> bool {
    phi.parameters().count() == 2 && phi.field() == Field::GF2
}

fn rewritten(output: Output<'_>, format: Format, options: &Options) -> Result<Document> {
    let mut bytes = Vec::new();
    format::write(output, format, &mut bytes, options)?;
    let document = format::read_bytes(&bytes, "written", &ReadOptions::new(), options)?;
    assert!(document.notes().is_empty(), "{:?}", document.notes());
    Ok(document)
}

/// The births and the deaths, each sorted. They are the same for all minimal presentations of a module.
pub fn grades(phi: &Presentation) -> [Vec<Vec<f64>>; 2] {
    [phi.births().unwrap(), phi.deaths().unwrap()].map(|list| {
        let mut grades: Vec<_> = list.chunks(phi.parameters().count()).map(<[f64]>::to_vec).collect();
        grades.sort_by(|a, b| a.partial_cmp(b).unwrap());
        grades
    })
}

/// `phi` is minimal, reads back, and keeps its grades on the way through its resolutions and its summands.
pub(super) fn minimal(phi: &Presentation, options: &Options) -> Result<()> {
    assert!(phi.is_minimal(options)?);
    for format in [Format::Flange, Format::TamerOp] {
        assert_eq!(rewritten(Output::Presentation(phi), format, options)?.input(), &Input::Presentation(phi.clone()));
    }
    if phi.parameters().count() > RESOLVED_PARAMETERS {
        return Ok(());
    }
    let resolution = phi.resolve(options)?;
    format::write(Output::Resolution(&resolution), Format::Macaulay2, std::io::sink(), options)?;
    for format in [Format::Scc2020, Format::Injective, Format::Scc2020Sum] {
        let again = rewritten(Output::Resolution(&resolution), format, options)?.present(None, options)?;
        assert_eq!((grades(&again), again.parameters(), again.field()), (grades(phi), phi.parameters(), phi.field()));
    }
    Ok(())
}
