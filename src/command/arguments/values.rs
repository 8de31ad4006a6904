//! The values of options, and how they are spelled.

use std::str::FromStr;

use bytesize::ByteSize;
use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use flange::format::{Format, parse_coordinate};
use flange::{COARSE_STEPS, GRID_POINTS};

/// Coordinates with commas between them.
#[derive(Clone)]
pub struct Point(pub Vec<f64>);

impl FromStr for Point {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split(',').map(coordinate).collect::<Result<_, _>>().map(Self)
    }
}

/// A vector, or `box` for the sides of the window.
#[derive(Clone)]
pub enum Direction {
    Box,
    Given(Point),
}

impl FromStr for Direction {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text == "box" { Ok(Self::Box) } else { text.parse().map(Self::Given) }
    }
}

/// The deviations of a Gaussian, or none for `auto`.
#[derive(Clone)]
pub struct Bandwidth(Option<Vec<f64>>);

impl Bandwidth {
    pub fn in_library(&self) -> flange::Bandwidth<'_> {
        self.0.as_deref().map_or(flange::Bandwidth::Auto, flange::Bandwidth::Given)
    }
}

impl FromStr for Bandwidth {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        (text != "auto").then(|| text.split(',').map(positive).collect()).transpose().map(Self)
    }
}

/// The coordinates of a grid on one parameter.
#[derive(Clone)]
pub enum Axis {
    List(Vec<f64>),
    Even { first: f64, last: f64, count: usize },
}

impl FromStr for Axis {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split(':').collect::<Vec<_>>()[..] {
            [list] => Ok(Self::List(list.parse::<Point>()?.0)),
            [first, last, count] => {
                let count = count.parse().ok().filter(|count| (2..=GRID_POINTS).contains(count));
                let count = count.ok_or_else(|| format!("COUNT must be a whole number from 2 to {GRID_POINTS}"))?;
                Ok(Self::Even { first: finite(first)?, last: finite(last)?, count })
            }
            _ => Err("expected a list of coordinates, or FIRST:LAST:COUNT".into()),
        }
    }
}

/// One use of `--coarsen`.
#[derive(Clone)]
pub enum Coarse {
    Even(usize),
    Quantiles(usize),
    Axis(Axis),
}

impl FromStr for Coarse {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let steps = |text: &str| {
            let steps = text.parse().ok().filter(|steps| (1..=COARSE_STEPS).contains(steps));
            steps.ok_or_else(|| format!("STEPS must be a whole number from 1 to {COARSE_STEPS}"))
        };
        match text.split_once(':') {
            Some(("even", rest)) => steps(rest).map(Self::Even),
            Some(("quantiles", rest)) => steps(rest).map(Self::Quantiles),
            Some((word, rest)) if !rest.contains(':') && coordinate(word).is_err() => {
                Err("expected STEPS, even:STEPS or quantiles:STEPS".into())
            }
            None if !text.contains(',') => steps(text).map(Self::Even),
            // A comma at the end marks a list of one coordinate.
            _ => text.strip_suffix(',').unwrap_or(text).parse().map(Self::Axis),
        }
    }
}

/// A plane, as in `x,0.5,y`.
#[derive(Clone)]
pub struct Slice(pub flange::scene::Slice);

impl FromStr for Slice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let words: Vec<_> = text.split(',').map(str::trim).collect();
        let place = |mark| match (0..words.len()).filter(|&k| words[k] == mark).collect::<Vec<_>>()[..] {
            [k] => Ok(k),
            _ => Err(format!("{mark} must stand for exactly one coordinate, as in x,0.5,y")),
        };
        let (x, y) = (place("x")?, place("y")?);
        let at = (0..words.len()).map(|k| if k == x || k == y { Ok(0.0) } else { coordinate(words[k]) });
        Ok(Self(flange::scene::Slice { x, y, at: at.collect::<Result<_, _>>()? }))
    }
}

fn coordinate(text: &str) -> Result<f64, String> {
    parse_coordinate(text.trim()).map_err(|error| error.cause().to_owned())
}

/// A number that is no part of a grade.
fn number(text: &str) -> Result<f64, String> {
    coordinate(text).map_err(|_| format!("{text:?} is not a number such as 0.5 or 1e-3"))
}

fn finite(text: &str) -> Result<f64, String> {
    Some(number(text)?).filter(|x| x.is_finite()).ok_or_else(|| format!("{text} is not finite"))
}

pub(super) fn positive(text: &str) -> Result<f64, String> {
    Some(finite(text)?).filter(|&x| x > 0.0).ok_or_else(|| "it must be above 0".into())
}

pub(super) fn not_negative(text: &str) -> Result<f64, String> {
    Some(number(text)?).filter(|&x| x >= 0.0).ok_or_else(|| "it must be at least 0".into())
}

pub(super) fn range(text: &str) -> Result<(f64, f64), String> {
    let (a, b) = text.split_once(',').ok_or("expected two numbers with a comma between them")?;
    Some((finite(a)?, finite(b)?)).filter(|(a, b)| a != b).ok_or_else(|| "the two ends are equal".into())
}

pub(super) fn bytes(text: &str) -> Result<usize, &'static str> {
    let size = text.parse::<ByteSize>().ok().filter(|size| size.0 > 0);
    Ok(size.ok_or("expected a positive size, such as 500M, 4G or 2GiB")?.0.try_into().unwrap_or(usize::MAX))
}

pub(super) fn between(least: usize, most: usize) -> RangedU64ValueParser<usize> {
    (least as u64..=most as u64).into()
}

/// The formats that flange writes.
pub(super) const WRITTEN: &[&str] = &["scc2020", "firep", "flange", "injective", "tamerop", "macaulay2", "scc2020sum"];

pub(super) fn formats(names: &'static [&'static str]) -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Format>())
}
