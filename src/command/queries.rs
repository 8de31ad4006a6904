//! `rank`, `hilbert` and `barcode`.

use std::mem;
use std::path::Path;

use flange::format::{read_lines, read_queries_with};

use crate::command::arguments::{Barcode, Grid, Line, Rank, Source};
use crate::command::failure::Result;
use crate::command::session::Session;
use crate::command::subject::Subject;
use crate::command::words::{self, COLUMNS, count};
use crate::command::{csv, grid};

/// The option that chooses the columns of a table of questions, and its value. `--columns` does, unless FILE is data.
fn columns(source: &mut Source, own: &'static str, chosen: Vec<String>) -> (&'static str, Vec<String>) {
    if source.build.is_none() && chosen.is_empty() {
        (COLUMNS, mem::take(&mut source.data.columns))
    } else {
        (own, chosen)
    }
}

pub fn rank(mut source: Source, rank: Rank) -> Result<()> {
    let table = rank.queries.map(|path| (path, columns(&mut source, "--query-columns", rank.query_columns)));
    let session = Session::of(source)?;
    session.check_second_input("--queries", table.as_ref().map(|table| &*table.0))?;
    let (subject, options) = (session.open()?, &session.options);
    let ranks = match table {
        Some((path, (option, columns))) => {
            let queries = session.read_table(&path, (option, &columns), |file, name, choices| {
                read_queries_with(file, name, subject.module.parameters(), &choices, options)
            })?;
            session.notes_on_table(queries.notes(), option);
            subject.module.ranks(queries.values(), options)?
        }
        None => {
            let (from, to) = (subject.point(rank.from.as_ref(), "--from")?, subject.point(rank.to.as_ref(), "--to")?);
            vec![subject.module.rank(from.unwrap_or_default(), to.unwrap_or_default(), options)?]
        }
    };
    let summary = format!("{}; {}", session.summary(&subject)?, count(ranks.len(), "rank"));
    session.finish(&summary, |out| Ok(ranks.iter().try_for_each(|rank| writeln!(out, "{rank}"))?))
}

pub fn hilbert(session: Session, grid: &Grid) -> Result<()> {
    grid::check_size(&grid.axes)?;
    let (subject, options) = (session.open()?, &session.options);
    let given = grid::given(&grid.axes, subject.count(), session.common.memory_limit)?;
    let axes = given.map_or_else(|| subject.module.hilbert_grid(grid.steps, options), Ok)?;
    let dimensions = subject.module.hilbert(&grid::slices(&axes), options)?;
    let summary = format!("{}; {}", session.summary(&subject)?, grid::describe(&axes));
    session.finish(&summary, |out| Ok(csv::grid(out, &axes, "dimension", &|out, k| write!(out, "{}", dimensions[k]))?))
}

pub fn barcode(mut source: Source, barcode: Barcode) -> Result<()> {
    if let Some(path) = &barcode.lines {
        let (option, columns) = columns(&mut source, "--line-columns", barcode.line_columns);
        return barcodes(&Session::of(source)?, path, (option, &columns));
    }
    let session = Session::of(source)?;
    let subject = session.open()?;
    let line = Ray::new(&barcode.line, &subject, &session)?;
    let bars = subject.module.barcode(&line.base, &line.direction, &session.options)?;
    session.finish(&format!("{}; {}{}", session.summary(&subject)?, count(bars.len(), "bar"), line.along()), |out| {
        writeln!(out, "birth,death")?;
        Ok(bars.iter().try_for_each(|bar| writeln!(out, "{:?},{:?}", line.place(bar.birth), line.place(bar.death)))?)
    })
}

fn barcodes(session: &Session, path: &Path, columns: (&'static str, &[String])) -> Result<()> {
    session.check_second_input("--lines", Some(path))?;
    let (subject, options) = (session.open()?, &session.options);
    let (parameters, n) = (subject.module.parameters(), subject.count());
    let lines =
        session.read_table(path, columns, |file, name, how| read_lines(file, name, parameters, &how, options))?;
    session.notes_on_table(lines.notes(), columns.0);
    let part =
        |start: usize| lines.values().chunks(2 * n).flat_map(|line| &line[start..][..n]).copied().collect::<Vec<_>>();
    let barcodes = subject.module.barcodes(&part(0), &part(n), options)?;
    let (bars, lines) = (count(barcodes.bars.len(), "bar"), count(barcodes.len(), "line"));
    session.finish(&format!("{}; {bars} along {lines}", session.summary(&subject)?), |out| {
        writeln!(out, "line,birth,death")?;
        for line in 0..barcodes.len() {
            for bar in barcodes.line(line) {
                write!(out, "{line},")?;
                csv::numbers(out, &[bar.birth])?;
                csv::number(out, bar.death)?;
                writeln!(out)?;
            }
        }
        Ok(())
    })
}

/// The line of a barcode, with the defaults filled in.
pub struct Ray {
    pub base: Vec<f64>,
    pub direction: Vec<f64>,
    /// No line was asked for and there is one parameter, so bars are given in its coordinates, even if it is reversed.
    is_axis: bool,
}

impl Ray {
    pub fn new(line: &Line, subject: &Subject, session: &Session) -> Result<Self> {
        let base = subject.point(line.base.as_ref(), "--base")?;
        let direction = subject.direction(line.direction.as_ref(), &session.options)?;
        Ok(Self {
            is_axis: subject.count() == 1 && base.is_none() && direction.is_none(),
            base: base.map_or_else(|| vec![0.0; subject.count()], <[f64]>::to_vec),
            direction: direction.unwrap_or_else(|| subject.module.parameters().diagonal()),
        })
    }

    /// An end of a bar, as it is printed.
    pub fn place(&self, t: f64) -> f64 {
        if self.is_axis && self.direction[0] < 0.0 { 0.0 - t } else { t }
    }

    /// How a summary ends.
    pub fn along(&self) -> String {
        if self.is_axis { String::new() } else { format!(" along {}", words::line(&self.base, &self.direction)) }
    }
}
