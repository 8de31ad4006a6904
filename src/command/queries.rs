//! `rank`, `hilbert` and `barcode`.

use std::path::Path;

use flange::format::{read_lines, read_queries_with};
use flange::{Bar, Options, Parameters};

use crate::command::arguments::{Barcode, Grid, Line, Point, Rank};
use crate::command::failure::{Failure, Result};
use crate::command::module::{Module, ask};
use crate::command::session::Session;
use crate::command::words::{count, grade};
use crate::command::{csv, grid};

pub fn rank(mut session: Session, rank: Rank) -> Result<()> {
    session.check_second_input("--queries", rank.queries.as_deref())?;
    let document = session.read()?;
    let parameters = document.parameters();
    let queries = match &rank.queries {
        Some(path) => session
            .read_table(path, &rank.columns, &|file, name, choices, options| {
                read_queries_with(file, name, parameters, choices, options)
            })?
            .into_values(),
        None => {
            let given = |point: Option<Point>, option| fitting(point.map_or(Vec::new(), |p| p.0), option, parameters);
            [given(rank.from, "--from")?, given(rank.to, "--to")?].concat()
        }
    };
    let module = session.module(&document)?;
    let ranks = match rank.queries {
        Some(_) => ask!(module.ranks(&queries, &session.options))?,
        None => {
            let (from, to) = queries.split_at(parameters.count());
            vec![ask!(module.rank(from, to, &session.options))?]
        }
    };
    let summary = format!("{}: {}; {}", session.announce(&document)?, module.sizes(), count(ranks.len(), "rank"));
    session.finish(&summary, |out| Ok(ranks.iter().try_for_each(|rank| writeln!(out, "{rank}"))?))
}

pub fn hilbert(mut session: Session, grid: &Grid) -> Result<()> {
    grid::check_size(&grid.axes)?;
    let document = session.read()?;
    let given = grid::given(&grid.axes, document.parameters(), session.common.memory_limit)?;
    let module = session.module(&document)?;
    let axes = given.map_or_else(|| ask!(module.hilbert_grid(grid.steps, &session.options)), Ok)?;
    let dimensions = ask!(module.hilbert(&grid::slices(&axes), &session.options))?;
    let summary = format!("{}: {}; {}", session.announce(&document)?, module.sizes(), grid::describe(&axes));
    session.finish(&summary, |out| Ok(csv::grid(out, &axes, "dimension", &|out, k| write!(out, "{}", dimensions[k]))?))
}

pub fn barcode(mut session: Session, barcode: &Barcode) -> Result<()> {
    if let Some(path) = &barcode.lines {
        return barcodes(session, path, &barcode.columns);
    }
    let document = session.read()?;
    let line = Ray::new(&barcode.line, document.parameters())?;
    let module = session.module(&document)?;
    let bars = line.bars(&module, &session.options)?;
    let along = if line.is_axis { String::new() } else { format!(" along {}", line.formula()) };
    let (subject, sizes) = (session.announce(&document)?, module.sizes());
    session.finish(&format!("{subject}: {sizes}; {}{along}", count(bars.len(), "bar")), |out| {
        writeln!(out, "birth,death")?;
        Ok(bars.iter().try_for_each(|(birth, death)| writeln!(out, "{birth:?},{death:?}"))?)
    })
}

fn barcodes(mut session: Session, path: &Path, columns: &[String]) -> Result<()> {
    session.check_second_input("--lines", Some(path))?;
    let document = session.read()?;
    let (parameters, n) = (document.parameters(), document.parameters().count());
    let lines = session.read_table(path, columns, &|file, name, choices, options| {
        read_lines(file, name, parameters, choices, options)
    })?;
    let part =
        |start: usize| lines.values().chunks(2 * n).flat_map(|line| &line[start..][..n]).copied().collect::<Vec<_>>();
    let module = session.module(&document)?;
    let barcodes = ask!(module.barcodes(&part(0), &part(n), &session.options))?;
    let (bars, lines) = (count(barcodes.bars.len(), "bar"), count(barcodes.len(), "line"));
    session.finish(&format!("{}: {}; {bars} along {lines}", session.announce(&document)?, module.sizes()), |out| {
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
    base: Vec<f64>,
    direction: Vec<f64>,
    /// No line was asked for and there is one parameter, so bars are given in its coordinates, even if it is reversed.
    pub is_axis: bool,
}

impl Ray {
    pub fn new(line: &Line, parameters: &Parameters) -> Result<Self> {
        let n = parameters.count();
        let diagonal = (0..n).map(|k| if parameters.is_reversed(k) { -1.0 } else { 1.0 }).collect();
        Ok(Self {
            base: fitting(line.base.clone().map_or(vec![0.0; n], |point| point.0), "--base", parameters)?,
            direction: fitting(line.direction.clone().map_or(diagonal, |point| point.0), "--direction", parameters)?,
            is_axis: n == 1 && line.base.is_none() && line.direction.is_none(),
        })
    }

    pub fn bars(&self, module: &Module, options: &Options) -> Result<Vec<(f64, f64)>> {
        let place = |t: f64| if self.is_axis && self.direction[0] < 0.0 { 0.0 - t } else { t };
        let bars = ask!(module.barcode(&self.base, &self.direction, options))?;
        Ok(bars.iter().map(|&Bar { birth, death, .. }| (place(birth), place(death))).collect())
    }

    pub fn formula(&self) -> String {
        format!("{} + t·{}", grade(&self.base), grade(&self.direction))
    }
}

/// The coordinates given to `option`, if there is one for each parameter.
pub fn fitting(point: Vec<f64>, option: &str, parameters: &Parameters) -> Result<Vec<f64>> {
    if point.len() != parameters.count() {
        let (wanted, given) = (count(parameters.count(), "parameter"), count(point.len(), "coordinate"));
        return Err(Failure::Refused(format!("the module has {wanted}, but {option} has {given}")));
    }
    Ok(point)
}
