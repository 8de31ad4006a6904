//! What the flags of RIVET 1.1 mean.

use crate::build::RivetFunction;
use crate::error::{Error, Note, Result, Setting};
use crate::format::text::header::Header;
use crate::format::text::line::Line;
use crate::format::text::number::parse_coordinate;
use crate::format::text::quote;
use crate::graded::Parameters;

/// What a data file holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::format) enum Datatype {
    Points,
    PointsWithFunction,
    Metric,
    MetricWithFunction,
    Bifiltration,
}

impl Datatype {
    /// RIVET's `name` is in lower case.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "points" => Self::Points,
            "points_fn" => Self::PointsWithFunction,
            "metric" => Self::Metric,
            "metric_fn" => Self::MetricWithFunction,
            "bifiltration" => Self::Bifiltration,
            _ => return None,
        })
    }

    pub fn has_function(self) -> bool {
        matches!(self, Self::PointsWithFunction | Self::MetricWithFunction)
    }
}

/// The flags that round grades, and the others. They are compared in lower case.
const BINS: &str = "-x --xbins -y --ybins";
const OTHERS: &str = "-h --homology --function --maxdist --bifil --xlabel --ylabel --xreverse --yreverse -v --verbosity \
    -k --koszul -b --betti -f --format --minpres --bounds --binary --numthreads --num_threads";

fn is_among(flags: &str, line: &Line) -> bool {
    let (flag, _) = line.split();
    flags.split(' ').any(|own| own == flag)
}

pub(in crate::format) fn is_own_flag(line: &Line) -> bool {
    is_among(BINS, line) || is_among(OTHERS, line)
}

/// The note for a flag of RIVET's that says nothing about the module of this file.
pub(in crate::format) fn ignored(line: &Line) -> Note {
    let flag = line.text.split(' ').next().unwrap_or_default();
    let text = format!("RIVET's flag {flag} on line {} is ignored", line.number);
    if is_among(BINS, line) {
        return Note::new(text + ", so the grades stay exact").with_setting(Setting::Coarsen);
    }
    Note::new(text)
}

/// The `parameters` as a flag leaves them, if it labels or reverses one of them.
pub(in crate::format) fn axis_flag(line: &Line, parameters: &Parameters) -> Result<Option<Parameters>> {
    let (flag, rest) = line.split();
    let k = usize::from(flag.starts_with("--y"));
    match flag.as_str() {
        _ if k >= parameters.count() => Ok(None),
        "--xreverse" | "--yreverse" if rest.is_empty() => parameters.clone().reverse(k).map(Some),
        "--xlabel" | "--ylabel" => parameters.clone().with_label(k, rest).map(Some),
        _ => Ok(None),
    }
}

/// Reads the two lines that label the axes in RIVET 1.0.
pub(in crate::format) fn old_axes(header: &mut Header<'_>) -> Result<Parameters> {
    (0..2).try_fold(Parameters::new(2)?, |parameters, k| header.next("the labels of the axes")?.axis(parameters, k))
}

/// The first parameter of a Rips complex.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum First {
    Degree,
    /// The function whose values are in the file.
    Given,
    BuiltIn(RivetFunction),
}

/// What a header says about the data below it.
pub(super) struct Plan {
    pub parameters: Parameters,
    pub degree: usize,
    pub max_radius: f64,
    pub first: First,
    /// Whether the file lists the values of a function.
    pub has_function: bool,
    pub notes: Vec<Note>,
}

impl Plan {
    /// Of a flag that is given twice, the last counts.
    pub fn new(flags: &[Line], datatype: Datatype, parameters: Parameters) -> Result<Self> {
        let has_function = datatype.has_function();
        let usual = if has_function { First::Given } else { First::Degree };
        let mut plan =
            Self { parameters, degree: 0, max_radius: f64::INFINITY, first: usual, has_function, notes: Vec::new() };
        let (is_rips, mut bifil, mut function) = (datatype != Datatype::Bifiltration, None, None);
        for line in flags {
            let (flag, rest) = line.split();
            match (flag.as_str(), axis_flag(line, &plan.parameters)?) {
                // The distance always runs upward.
                ("--yreverse", Some(_)) if is_rips => plan.notes.push(ignored(line)),
                (_, Some(parameters)) => plan.parameters = parameters,
                ("-h" | "--homology", _) => plan.degree = line.natural(rest, "a degree")?,
                ("--maxdist", _) if is_rips => plan.max_radius = line.distance(rest)?,
                ("--bifil", _) if is_rips => bifil = Some(line),
                ("--function", _) if is_rips => function = Some(line),
                ("--xreverse" | "--yreverse", _) => return Err(line.error(format!("{flag} takes no value"))),
                ("--datatype" | "--type", _) => return Err(line.error("the file names a second type of data")),
                _ if is_own_flag(line) => plan.notes.push(ignored(line)),
                _ => return Err(line.error(format!("the flag {} is not known", quote(&line.text)))),
            }
        }
        if let Some(line) = function {
            plan.first = match line.split().1.to_lowercase().as_str() {
                "user" if has_function => usual,
                "user" => return Err(lacks_function(line)),
                name => First::BuiltIn(function_named(name).map_err(|error| error.on_line(line.number))?),
            };
        }
        if let Some(line) = bifil {
            match line.split().1.to_lowercase().as_str() {
                "function" if plan.first == First::Degree => {
                    plan.first = First::BuiltIn(RivetFunction::BallDensity(None))
                }
                "function" => {}
                "degree" => {
                    plan.notes.extend(function.map(ignored));
                    plan.first = First::Degree;
                }
                other => return Err(line.error(format!("degree or function expected, {} found", quote(other)))),
            }
        }
        Ok(plan)
    }
}

fn lacks_function(line: &Line) -> Error {
    line.error("a function is asked for, but this type of data has none").with_hint(
        "the types points_fn and metric_fn have a line of values; or let the file name one of RIVET's functions",
    )
}

/// Reads `name[number]`, in lower case. With no number, or with 0, RIVET takes its default.
fn function_named(text: &str) -> Result<RivetFunction> {
    let unknown = || {
        Error::input(format!("{} is none of RIVET's functions", quote(text))).with_hint(
            "they are user, balldensity[r], gaussian[s] and eccentricity[p], each number positive or left out",
        )
    };
    let (name, rest) = text.split_once('[').unwrap_or((text, "]"));
    let number = match rest.strip_suffix(']').ok_or_else(unknown)?.trim() {
        "" => 0.0,
        digits => parse_coordinate(digits).ok().filter(|x| x.is_finite() && *x >= 0.0).ok_or_else(unknown)?,
    };
    let number = (number > 0.0).then_some(number);
    match name.trim() {
        "balldensity" => Ok(RivetFunction::BallDensity(number)),
        "gaussian" => Ok(RivetFunction::Gaussian(number)),
        "eccentricity" => Ok(RivetFunction::Eccentricity(number.unwrap_or(1.0))),
        _ => Err(unknown()),
    }
}
