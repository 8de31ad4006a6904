//! The number, directions and labels of a module's parameters.

use crate::error::{Error, IndexKind, Result};
use crate::limits;

/// The parameters of a module. They count from 0, and run upward unless reversed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameters(Vec<Parameter>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Parameter {
    reversed: bool,
    label: Option<String>,
}

impl Parameters {
    /// `count` parameters that run upward and have no labels.
    pub fn new(count: usize) -> Result<Self> {
        limits::check(count, limits::PARAMETERS, "parameters")?;
        if count == 0 {
            return Err(Error::input("a module needs at least one parameter"));
        }
        Ok(Self(vec![Parameter::default(); count]))
    }

    /// Makes parameter `k` run downward: larger values come first, and −∞ is never reached.
    pub fn reverse(mut self, k: usize) -> Result<Self> {
        self.check_index(k)?;
        self.0[k].reversed = true;
        Ok(self)
    }

    /// Names parameter `k`, for plots and files. Each run of white space or control characters becomes one space.
    pub fn with_label(mut self, k: usize, label: &str) -> Result<Self> {
        self.check_index(k)?;
        // Text files are read with the spaces of no width as white space too.
        let is_space = |c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{200b}' | '\u{feff}');
        let words = label.split(is_space).filter(|word| !word.is_empty());
        self.0[k].label = Some(words.collect::<Vec<_>>().join(" ")).filter(|label| !label.is_empty());
        Ok(self)
    }

    /// The number of parameters.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Whether parameter `k` runs downward.
    pub fn is_reversed(&self, k: usize) -> bool {
        self.0.get(k).is_some_and(|parameter| parameter.reversed)
    }

    /// The name of parameter `k`, if it has one.
    pub fn label(&self, k: usize) -> Option<&str> {
        self.0.get(k)?.label.as_deref()
    }

    /// The default direction of a line: 1 on each parameter, and −1 on a reversed one.
    pub fn diagonal(&self) -> Vec<f64> {
        (0..self.count()).map(|k| self.orient(k, 1.0)).collect()
    }

    /// Checks that `other`, of the module of this `index`, has as many parameters, running the same ways.
    pub(crate) fn check_alike(&self, other: &Self, index: usize) -> Result<()> {
        let (n, module) = (self.count(), Error::argument("module ").index(IndexKind::Item, index));
        if other.count() != n {
            return Err(module.then(format!(" has {} parameters, but the first has {n}", other.count())));
        }
        let Some(k) = (0..n).find(|&k| self.is_reversed(k) != other.is_reversed(k)) else { return Ok(()) };
        let way = |parameters: &Self| if parameters.is_reversed(k) { "is reversed" } else { "runs upward" };
        let error = module.then(": the parameter of index ").index(IndexKind::Parameter, k);
        Err(error.then(format!(" {}, but in the first module it {}", way(other), way(self))))
    }

    pub(crate) fn check_index(&self, k: usize) -> Result<()> {
        if k >= self.count() {
            return Err(Error::argument("there is no parameter of index ")
                .index(IndexKind::Parameter, k)
                .then(format!(": there are {}", self.count())));
        }
        Ok(())
    }

    /// Checks that the argument `what` has one coordinate for each parameter, and that none is NaN.
    pub(crate) fn check_point(&self, point: &[f64], what: &str) -> Result<()> {
        if point.len() != self.count() {
            return Err(Error::argument(format!(
                "{what}: {} coordinates expected, {} found",
                self.count(),
                point.len()
            )));
        }
        if point.iter().any(|x| x.is_nan()) {
            return Err(Error::argument(format!("{what}: a coordinate of {} is not a number", show(point))));
        }
        Ok(())
    }

    /// Turns a user's coordinate into one that runs upward, and back.
    #[inline]
    pub(crate) fn orient(&self, k: usize, x: f64) -> f64 {
        if self.0[k].reversed { -x } else { x }
    }
}

/// A grade as it stands in a message: `(1, 2.5)`.
pub(crate) fn show(grade: &[f64]) -> String {
    let coordinate = |x: &f64| format!("{x:?}").trim_end_matches(".0").to_owned();
    format!("({})", grade.iter().map(coordinate).collect::<Vec<_>>().join(", "))
}
