//! What to build from the data.

use crate::error::{Error, Result, Setting};
use crate::field::Field;
use crate::graded::Parameters;
use crate::limits;

/// The field and the extent of a filtration that is built from points, distances or pixels.
#[derive(Clone, Debug)]
pub struct BuildOptions {
    pub(super) field: Field,
    pub(super) max_degree: usize,
    pub(super) max_radius: f64,
    pub(super) distance_last: Option<Parameters>,
}

impl Default for BuildOptions {
    fn default() -> Self {
        Self { field: Field::GF2, max_degree: 1, max_radius: f64::INFINITY, distance_last: None }
    }
}

impl BuildOptions {
    /// GF(2), the degrees 0 and 1, and edges of any length.
    pub fn new() -> Self {
        Self::default()
    }

    /// The field of the coefficients. The cells that are built do not depend on it.
    pub fn field(self, field: Field) -> Self {
        Self { field, ..self }
    }

    /// The highest degree whose homology is wanted. Cells are built up to the degree above it.
    pub fn max_degree(self, max_degree: usize) -> Self {
        Self { max_degree, ..self }
    }

    /// The longest edge of a Rips complex. Past it, the filtration no longer changes with the distance.
    pub fn max_radius(self, max_radius: f64) -> Self {
        Self { max_radius, ..self }
    }

    /// Gives a Rips complex these `parameters`, of which the distance is the last. Functions run as their parameters do.
    pub(crate) fn distance_last(self, parameters: Parameters) -> Self {
        Self { distance_last: Some(parameters), ..self }
    }

    pub(super) fn check(&self) -> Result<()> {
        limits::check(self.max_degree.saturating_add(2), limits::DEGREES, "degrees")
            .map_err(|error| error.with_hint("lower the maximal degree").with_setting(Setting::MaxDegree))?;
        if self.max_radius.is_nan() || self.max_radius < 0.0 {
            let cause = format!("the maximal radius must be at least 0, but is {}", self.max_radius);
            return Err(Error::argument(cause).with_setting(Setting::MaxRadius));
        }
        Ok(())
    }
}
