//! The subcommands that write a module: `present`, `minimize`, `resolve` and `convert`.

use std::path::Path;

use flange::format::{self, Format, Input, Output};

use crate::command::failure::{Failure, Result};
use crate::command::output::is_compressed;
use crate::command::session::Session;
use crate::command::words::{self, count};

pub fn present(mut session: Session) -> Result<()> {
    let document = session.read()?;
    let phi = document.present(session.common.degree, &session.options)?;
    let mut summary = format!("{}: {}", session.subject(&document)?, words::shape(&phi));
    if let Input::Presentation(given) = document.input() {
        let dropped = [given.generators() - phi.generators(), given.cogenerators() - phi.cogenerators()];
        summary += &format!("; dropped {} and {}", count(dropped[0], "generator"), count(dropped[1], "cogenerator"));
    }
    write(&session, &summary, Output::Presentation(&phi), Format::Flange)
}

pub fn resolve(mut session: Session, injective: bool) -> Result<()> {
    let document = session.read()?;
    let (resolution, subject) =
        (document.resolve(session.common.degree, &session.options)?, session.subject(&document)?);
    if injective {
        let resolution = resolution.injective(&session.options)?;
        let summary = format!("{subject}: Bass numbers {}", words::list(&resolution.sizes()));
        return write(&session, &summary, Output::Injective(&resolution), Format::Injective);
    }
    let summary = format!("{subject}: Betti numbers {}", words::list(&resolution.betti_numbers()));
    write(&session, &summary, Output::Resolution(&resolution), Format::Scc2020)
}

pub fn convert(mut session: Session, to: Option<Format>) -> Result<()> {
    let target = to.or_else(|| by_extension(session.common.output.as_deref()?)).ok_or_else(|| {
        Failure::Usage(
            "name the format with --to, or end OUT in .scc, .firep, .flange, .injective, .json or .m2".into(),
        )
    })?;
    let (document, phi);
    document = session.read()?;
    let (output, sizes) = match (document.input(), session.common.degree) {
        (Input::Complex { complex, degree }, chosen) => {
            let sizes = format!("cells by degree {}", words::list(&complex.sizes()));
            (Output::Complex { complex, degree: chosen.unwrap_or(*degree) }, sizes)
        }
        (Input::Injective(complex), None | Some(0)) => {
            (Output::Injective(complex), format!("injectives by degree {}", words::list(&complex.sizes())))
        }
        (_, degree) => {
            phi = session.module(&document, degree)?;
            (Output::Presentation(&phi), words::shape(&phi))
        }
    };
    let summary = format!("{}: {} ({sizes}) to {target}", session.subject(&document)?, document.format());
    if target == Format::Scc2020 && document.degree(Some(0)).is_err() {
        session.note(
            "the input has no grades for degree 0, so the output's are made up: its homology in degree 0 means nothing",
        );
    }
    write(&session, &summary, output, target)
}

fn by_extension(path: &Path) -> Option<Format> {
    let path = if is_compressed(path) { Path::new(path.file_stem()?) } else { path };
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "scc" => Some(Format::Scc2020),
        "json" => Some(Format::TamerOp),
        "m2" => Some(Format::Macaulay2),
        name => name.parse().ok(),
    }
}

fn write(session: &Session, summary: &str, output: Output<'_>, target: Format) -> Result<()> {
    session.finish(summary, |out| format::write(output, target, out, &session.options))
}
