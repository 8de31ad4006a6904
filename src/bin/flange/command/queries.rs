//! The subcommands that print numbers: `rank`, `hilbert` and `barcode`.
//!
//! The tables' headers are fixed names, never a file's labels, so that a script can rely on them.

use flange::{Bar, GRID_POINTS, Options, Parameters, Presentation};

use crate::command::arguments::{Axis, Grid, Line, Point, Rank};
use crate::command::failure::{Failure, Result};
use crate::command::session::{Session, describe};
use crate::command::words::{self, count, grade};

pub fn rank(mut session: Session, rank: Rank) -> Result<()> {
    session.check_second_input("--queries", rank.queries.as_deref())?;
    let document = session.read()?;
    let parameters = describe(&document).0;
    let queries = match &rank.queries {
        Some(path) => session.read_queries(path, parameters)?,
        None => {
            let given = |point: Option<Point>, option| fitting(point.map_or(Vec::new(), |p| p.0), option, parameters);
            [given(rank.from, "--from")?, given(rank.to, "--to")?].concat()
        }
    };
    let phi = session.module(&document, session.common.degree)?;
    let ranks = match rank.queries {
        Some(_) => phi.ranks(&queries, &session.options)?,
        None => {
            let (from, to) = queries.split_at(parameters.count());
            vec![phi.rank(from, to, &session.options)?]
        }
    };
    let summary = format!("{}: {}; {}", session.subject(&document)?, words::shape(&phi), count(ranks.len(), "rank"));
    session.finish(&summary, |out| Ok(ranks.iter().try_for_each(|rank| writeln!(out, "{rank}"))?))
}

pub fn hilbert(mut session: Session, grid: &Grid) -> Result<()> {
    check_size(&grid.axes).map_err(Failure::Usage)?;
    let document = session.read()?;
    let n = describe(&document).0.count();
    if ![0, n].contains(&grid.axes.len()) {
        let (parameters, given) = (count(n, "parameter"), count(grid.axes.len(), "time"));
        return Err(Failure::Refused(format!("the module has {parameters}, but --axis is given {given}")));
    }
    let phi = session.module(&document, session.common.degree)?;
    let axes = if grid.axes.is_empty() { own_grid(&phi, grid.steps)? } else { grid.axes.clone() };
    check_size(&axes).map_err(Failure::Refused)?;
    let bytes = axes.iter().map(length).sum::<usize>() * size_of::<f64>();
    if let Some(limit) = session.common.memory_limit.filter(|&limit| (1..bytes).contains(&limit)) {
        return Err(Failure::Refused(format!("the axes need {bytes} bytes, past the memory limit of {limit}")));
    }
    let starts = if grid.axes.is_empty() { infinite_births(&phi)? } else { vec![None; n] };
    let axes = starts.into_iter().zip(&axes).map(|(start, axis)| coordinates(start, axis));
    let axes = axes.collect::<Result<Vec<_>>>()?;
    let dimensions = phi.hilbert(&axes.iter().map(Vec::as_slice).collect::<Vec<_>>(), &session.options)?;

    let sides = axes.iter().map(|axis| axis.len().to_string()).collect::<Vec<_>>().join(" x ");
    let summary = format!("{}: {}; a grid of {sides}", session.subject(&document)?, words::shape(&phi));
    session.finish(&summary, |out| {
        (1..=n).try_for_each(|k| write!(out, "x{k},"))?;
        writeln!(out, "dimension")?;
        for (point, dimension) in dimensions.iter().enumerate() {
            let mut stride = dimensions.len();
            for axis in &axes {
                stride /= axis.len();
                write!(out, "{:?},", axis[point / stride % axis.len()])?;
            }
            writeln!(out, "{dimension}")?;
        }
        Ok(())
    })
}

/// On each parameter, the finite coordinates of the births and deaths, or even steps over them if they are too many.
fn own_grid(phi: &Presentation, steps: Option<usize>) -> Result<Vec<Axis>> {
    let (n, grades) = (phi.parameters().count(), [phi.births()?, phi.deaths()?].concat());
    let steps = steps.unwrap_or((100_000f64.powf(1.0 / n as f64) as usize).clamp(2, 100));
    let axis = |k| {
        let mut values: Vec<_> = grades.chunks(n).map(|grade| grade[k]).filter(|x: &f64| x.is_finite()).collect();
        values.sort_unstable_by(f64::total_cmp);
        values.dedup();
        if phi.parameters().is_reversed(k) {
            values.reverse();
        }
        match values[..] {
            [] => Axis::List(vec![0.0]),
            [first, .., last] if values.len() > steps => Axis::Even { first, last, count: steps },
            _ => Axis::List(values),
        }
    };
    Ok((0..n).map(axis).collect())
}

/// On each parameter, the infinity that it starts from, if something is born there.
fn infinite_births(phi: &Presentation) -> Result<Vec<Option<f64>>> {
    let (n, births) = (phi.parameters().count(), phi.births()?);
    let start = |k| if phi.parameters().is_reversed(k) { f64::INFINITY } else { f64::NEG_INFINITY };
    Ok((0..n).map(|k| births.chunks(n).map(|birth| birth[k]).find(|&x| x == start(k))).collect())
}

fn length(axis: &Axis) -> usize {
    match axis {
        Axis::List(values) => values.len(),
        Axis::Even { count, .. } => *count,
    }
}

fn check_size(axes: &[Axis]) -> std::result::Result<(), String> {
    match axes.iter().map(length).fold(1, usize::saturating_mul) {
        ..=GRID_POINTS => Ok(()),
        _ => Err(format!("the grid is past the limit of {GRID_POINTS} points")),
    }
}

/// The coordinates of `axis`, after `start`.
fn coordinates(start: Option<f64>, axis: &Axis) -> Result<Vec<f64>> {
    let mut all = Vec::new();
    all.try_reserve_exact(length(axis) + 1)
        .map_err(|_| Failure::Refused(format!("out of memory for an axis of {} coordinates", length(axis))))?;
    all.extend(start);
    match *axis {
        Axis::List(ref values) => all.extend(values),
        Axis::Even { first, last, count } => all.extend(even_steps(first, last, count)),
    }
    Ok(all)
}

fn even_steps(first: f64, last: f64, count: usize) -> impl Iterator<Item = f64> {
    let steps = (count - 1) as f64;
    let inner = (1..count - 1).map(move |i| {
        // Dividing last makes 0:1:11 meet a grade of 0.3 exactly; dividing first cannot overflow.
        let (before, after) = (steps - i as f64, i as f64);
        let x = (first * before + last * after) / steps;
        let x = if x.is_finite() { x } else { first / steps * before + last / steps * after };
        x.clamp(first.min(last), first.max(last))
    });
    std::iter::once(first).chain(inner).chain([last])
}

pub fn barcode(mut session: Session, line: &Line) -> Result<()> {
    let document = session.read()?;
    let line = Ray::new(line, describe(&document).0)?;
    let phi = session.module(&document, session.common.degree)?;
    let bars = line.bars(&phi, &session.options)?;
    let along = if line.is_axis { String::new() } else { format!(" along {}", line.formula()) };
    let (subject, shape) = (session.subject(&document)?, words::shape(&phi));
    session.finish(&format!("{subject}: {shape}; {}{along}", count(bars.len(), "bar")), |out| {
        writeln!(out, "birth,death")?;
        Ok(bars.iter().try_for_each(|(birth, death)| writeln!(out, "{birth:?},{death:?}"))?)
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

    pub fn bars(&self, phi: &Presentation, options: &Options) -> Result<Vec<(f64, f64)>> {
        let place = |t: f64| if self.is_axis && self.direction[0] < 0.0 { 0.0 - t } else { t };
        let bars = phi.barcode(&self.base, &self.direction, options)?;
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
