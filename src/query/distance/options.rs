//! Which distance is meant, and how closely it is computed.

use crate::error::{Error, Result, Setting};
use crate::graded::{Parameters, show};

/// The most directions of a sliced Wasserstein distance.
pub const DIRECTIONS: usize = 1_000_000;

/// A distance between modules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DistanceMetric {
    /// The supremum, over the lines b + tv whose v has the least entry 1, of the bottleneck distance of the barcodes.
    #[default]
    Matching,
    /// For the Hilbert signed measures μ and ν: the mean, over some directions, of the 1-Wasserstein distance between
    /// the projections of μ⁺ + ν⁻ and ν⁺ + μ⁻.
    SlicedWasserstein,
}

/// What each parameter is divided by before modules are compared.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Scale {
    /// 1.
    #[default]
    Unit,
    /// One positive number, or one for each parameter. That of a reversed parameter may have either sign.
    Given(Vec<f64>),
    /// The sides of the [common window](crate::Module::common_window) of all the modules of the call.
    Box,
}

/// The options of [`Module::distance`](crate::Module::distance).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DistanceOptions {
    /// The distance.
    pub metric: DistanceMetric,
    /// The units of the parameters.
    pub scale: Scale,
    /// The search for the matching distance ends when upper ≤ (1 + `tolerance`) · lower.
    pub tolerance: f64,
    /// The number of directions of the sliced Wasserstein distance.
    pub directions: usize,
}

impl Default for DistanceOptions {
    fn default() -> Self {
        Self { metric: DistanceMetric::Matching, scale: Scale::Unit, tolerance: 0.01, directions: 50 }
    }
}

impl DistanceOptions {
    /// The defaults: the matching distance, unscaled, with the tolerance 0.01; and 50 directions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the [`metric`](field@Self::metric).
    #[must_use]
    pub fn metric(self, metric: DistanceMetric) -> Self {
        Self { metric, ..self }
    }

    /// Sets the [`scale`](field@Self::scale).
    #[must_use]
    pub fn scale(self, scale: Scale) -> Self {
        Self { scale, ..self }
    }

    /// Sets the [`tolerance`](field@Self::tolerance).
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Sets the number of [`directions`](field@Self::directions).
    #[must_use]
    pub fn directions(self, directions: usize) -> Self {
        Self { directions, ..self }
    }

    /// Checks the options, and gives the positive scale of each parameter. `sides` gives those of the box.
    pub(crate) fn checked_scale(
        &self,
        parameters: &Parameters,
        sides: impl FnOnce() -> Result<Vec<f64>>,
    ) -> Result<Vec<f64>> {
        let (n, Self { tolerance, directions, .. }) = (parameters.count(), self);
        if !(0.0..f64::INFINITY).contains(tolerance) {
            let cause = format!("the tolerance must be a finite number, 0 or more, but is {tolerance}");
            return Err(Error::argument(cause).with_setting(Setting::Tolerance));
        }
        if !(1..=DIRECTIONS).contains(directions) {
            return Err(Error::argument(format!("there must be 1 to {DIRECTIONS} directions, not {directions}")));
        }
        let given = match &self.scale {
            Scale::Unit => vec![1.0],
            Scale::Given(given) => given.clone(),
            Scale::Box => sides()?,
        };
        if given.len() != 1 && given.len() != n {
            let found = given.len();
            return Err(Error::argument(format!(
                "the scale needs one number, or one for each of the {n} parameters, but has {found}"
            )));
        }
        let entry = |k: usize| given[k % given.len()];
        let scale: Vec<_> = (0..n).map(|k| if parameters.is_reversed(k) { entry(k).abs() } else { entry(k) }).collect();
        if !scale.iter().all(|&x| x > 0.0 && x.is_finite()) {
            return Err(Error::argument(format!("the scale {} must be positive and finite", show(&given))));
        }
        Ok(scale)
    }
}
