//! `flange build`: from data to a filtration.

use flange::Field;
use flange::format::{Format, Output};

use crate::command::arguments::{Build, Cycles, Homology, Source};
use crate::command::failure::Result;
use crate::command::session::Session;
use crate::command::{cycles, words, writing};

pub fn run(Build { kind, file, cycles, data, common }: Build) -> Result<()> {
    let homology = Homology { degrees: Vec::from_iter(cycles), ..Homology::default() };
    let session = Session::of(Source { file, build: Some(kind), data, homology, common })?;
    if cycles.is_some() {
        return cycles::run(session, &Cycles::default());
    }
    // Over GF(3) the signs are kept, so that the file can be read over any field.
    let field = session.common.field.map_or_else(|| Field::new(3), Ok)?;
    let (filtration, data) = session.built(kind, &session.file, Some(field), None)?;
    let output = match session.common.field {
        Some(_) => Output::Filtration { filtration: &filtration, degree: 0 },
        None => Output::Signed(&filtration),
    };
    writing::write(&session, &format!("{}: {}", data.text, words::cells(&filtration.sizes())), output, Format::Scc2020)
}
