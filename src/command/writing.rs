//! The subcommands that write a module: `present`, `minimize`, `resolve` and `convert`.

use std::path::Path;

use flange::format::{self, Format, Input, Output};

use crate::command::failure::{Failure, Result};
use crate::command::output::is_compressed;
use crate::command::session::Session;
use crate::command::summands;
use crate::command::words::{self, count};

pub fn present(session: Session) -> Result<()> {
    let subject = session.open()?;
    let phi = subject.module.present(&session.options)?;
    let mut summary = format!("{}: {}", session.announce(&subject)?, words::shape(&phi));
    if let (Input::Presentation(given), false) = (subject.document.input(), session.homology.reshapes()) {
        let dropped = [given.generators() - phi.generators(), given.cogenerators() - phi.cogenerators()];
        summary += &format!("; dropped {} and {}", count(dropped[0], "generator"), count(dropped[1], "cogenerator"));
    }
    write(&session, &summary, Output::Presentation(&phi), Format::Flange)
}

pub fn present_sparse(session: Session) -> Result<()> {
    let subject = session.open()?;
    let phi = subject.module.present_sparse(&session.options)?;
    let summary = format!("{}: {}", session.announce(&subject)?, words::shape(&phi));
    write(&session, &summary, Output::Presentation(&phi), Format::Flange)
}

pub fn resolve(session: Session) -> Result<()> {
    let subject = session.open()?;
    let resolution = subject.module.resolve(&session.options)?;
    let summary = format!("{}: {}", session.announce(&subject)?, words::betti(&resolution));
    write(&session, &summary, Output::Resolution(&resolution), Format::Scc2020)
}

pub fn free_presentation(session: Session) -> Result<()> {
    let subject = session.open()?;
    let resolution = subject.module.resolve(&session.options)?;
    let betti = resolution.betti_numbers();
    let (generators, relations) = (count(betti[0], "generator"), count(betti[1], "relation"));
    let summary = format!("{}: {generators}, {relations}", session.announce(&subject)?);
    write(&session, &summary, Output::FreePresentation(&resolution), Format::Scc2020)
}

pub fn injective(session: Session) -> Result<()> {
    let subject = session.open()?;
    let resolution = subject.module.resolve(&session.options)?.injective(&session.options)?;
    let summary = format!("{}: Bass numbers {}", session.announce(&subject)?, words::list(&resolution.sizes()));
    write(&session, &summary, Output::Injective(&resolution), Format::Injective)
}

pub fn convert(session: Session, to: Option<Format>) -> Result<()> {
    let target = to.or_else(|| by_extension(session.common.output.as_deref()?)).ok_or_else(|| {
        Failure::Usage(
            "name the format with --to, or end OUT in .scc, .firep, .flange, .injective, .json, .m2 or .sccsum".into(),
        )
    })?;
    let subject = session.open()?;
    let ((document, chosen), options) = (session.as_document(&subject)?, &session.options);
    let input = document.input_for(chosen, options)?;
    let (parts, phi);
    let (output, sizes) = match &input {
        _ if target == Format::Scc2020Sum => {
            parts = subject.module.decompose(options)?;
            (Output::Decomposition(&parts), summands::describe(&parts))
        }
        Input::Filtration { filtration, degree } => {
            (Output::Filtration { filtration, degree: *degree }, words::cells(&filtration.sizes()))
        }
        Input::Complex { complex, degree } => {
            (Output::Complex { complex, degree: *degree }, words::cells(&complex.sizes()))
        }
        Input::Injective(complex) if document.degree(chosen)? == 0 => {
            (Output::Injective(complex), format!("injectives by degree {}", words::list(&complex.sizes())))
        }
        Input::Presentation(phi) => (Output::Presentation(phi), words::shape(phi)),
        _ => {
            phi = subject.module.present(options)?;
            (Output::Presentation(&phi), words::shape(&phi))
        }
    };
    let summary = format!("{}: {} ({sizes}) to {target}", session.announce(&subject)?, subject.document.format());
    write_as_asked(&session, &summary, output, target)
}

pub fn by_extension(path: &Path) -> Option<Format> {
    let path = if is_compressed(path) { Path::new(path.file_stem()?) } else { path };
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "scc" => Some(Format::Scc2020),
        "sccsum" => Some(Format::Scc2020Sum),
        "json" => Some(Format::TamerOp),
        "m2" => Some(Format::Macaulay2),
        name => name.parse().ok(),
    }
}

/// Writes a subcommand's usual format, with a note if the name of OUT promises another.
pub fn write(session: &Session, summary: &str, output: Output<'_>, target: Format) -> Result<()> {
    if let Some(named) = session.common.output.as_deref().and_then(by_extension).filter(|&named| named != target) {
        session.note(&format!("the output is written as {target}, though its name suggests {named} (flange convert)"));
    }
    write_as_asked(session, summary, output, target)
}

pub fn write_as_asked(session: &Session, summary: &str, output: Output<'_>, target: Format) -> Result<()> {
    session.finish(summary, |out| format::write(output, target, out, &session.options))
}
