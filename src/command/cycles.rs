//! `flange cycles`, and the table that `build --cycles` prints too.

use flange::format::{Format, Input};
use flange::{Cycles, Filtration};

use crate::command::csv;
use crate::command::failure::Result;
use crate::command::session::Session;
use crate::command::words::count;

pub fn run(session: Session) -> Result<()> {
    let subject = session.open()?;
    let document = &subject.document;
    let (asked, options) = (session.homology.degree, &session.options);
    let input = document.input_for(asked, options)?;
    let (cycles, cells) = match &input {
        Input::Filtration { filtration, degree } if document.format() == Format::Rivet || session.build.is_some() => {
            (filtration.cycles(*degree, options)?, Some((filtration, *degree)))
        }
        _ => (document.cycles(asked, options)?, None),
    };
    print(&session, &session.announce(&subject)?, &cycles, document.parameters().count(), cells)
}

/// A row for each cell of each cycle. `cells` is the filtration and the degree that they are from, if it knows their
/// vertices.
pub fn print(
    session: &Session,
    subject: &str,
    cycles: &Cycles,
    n: usize,
    cells: Option<(&Filtration, usize)>,
) -> Result<()> {
    let summary =
        format!("{subject}: {} with {}", count(cycles.len(), "cycle"), count(cycles.matrix.entries(), "cell"));
    session.finish(&summary, |out| {
        let more = if cells.is_some() { ",vertices" } else { "" };
        writeln!(out, "generator,{},cell,coefficient{more}", csv::names("birth", n))?;
        for (generator, birth) in cycles.births.chunks(n).enumerate() {
            for (cell, coefficient) in cycles.matrix.column(generator) {
                write!(out, "{generator},")?;
                csv::numbers(out, birth)?;
                write!(out, "{cell},{coefficient}")?;
                let vertices = cells.and_then(|(filtration, degree)| filtration.vertices(degree, cell));
                for (k, vertex) in vertices.unwrap_or_default().iter().enumerate() {
                    write!(out, "{}{vertex}", if k == 0 { ',' } else { ' ' })?;
                }
                writeln!(out)?;
            }
        }
        Ok(())
    })
}
