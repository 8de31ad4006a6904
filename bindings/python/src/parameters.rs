//! Parameters, fields and grids to round to, as plain Python values.

use flange::{Coarsening, Field, Parameters};
use pyo3::prelude::*;

use crate::array::In;
use crate::call::{choice, raise};

/// For each parameter, whether it is reversed, and its label.
pub type Described = Vec<(bool, Option<String>)>;

pub fn describe(parameters: &Parameters) -> Described {
    (0..parameters.count()).map(|k| (parameters.is_reversed(k), parameters.label(k).map(String::from))).collect()
}

pub fn parameters(described: &Described) -> flange::Result<Parameters> {
    let mut parameters = Parameters::new(described.len())?;
    for (k, (is_reversed, label)) in described.iter().enumerate() {
        if *is_reversed {
            parameters = parameters.reverse(k)?;
        }
        parameters = parameters.with_label(k, label.as_deref().unwrap_or(""))?;
    }
    Ok(parameters)
}

/// The parameters as the library keeps them.
#[pyfunction]
pub fn check_parameters(described: Described) -> PyResult<Described> {
    parameters(&described).map(|parameters| describe(&parameters)).map_err(raise)
}

/// The characteristic of the field that `name` spells.
#[pyfunction]
pub fn characteristic(name: &str) -> PyResult<u32> {
    name.parse().map(Field::characteristic).map_err(raise)
}

/// A grid to round to: its axes, or a number of steps and their spacing.
#[derive(FromPyObject)]
pub enum Grid {
    Steps(usize, String),
    Axes(Vec<In<f64>>),
}

impl Grid {
    pub fn coarsening(self) -> PyResult<Coarsening> {
        match self {
            Self::Steps(steps, spacing) => {
                let spacings = [("even", Coarsening::Even as fn(_) -> _), ("quantiles", Coarsening::Quantiles)];
                Ok(choice("spacing", &spacing, &spacings)?(steps))
            }
            Self::Axes(axes) => Ok(Coarsening::Axes(axes.iter().map(|axis| axis.to_vec()).collect())),
        }
    }
}
