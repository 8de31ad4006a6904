//! Points or distances that are kept, since their Rips complex is built only as far as a degree needs.

use super::cloud::Cloud;
use super::density::RivetFunction;
use super::{BuildOptions, Filtration, Functions, Metric};
use crate::control::{Buffer, Options};
use crate::error::{Result, Setting};
use crate::field::Field;
use crate::graded::Parameters;

/// The numbers of a [`Metric`].
#[derive(Debug)]
pub(crate) enum Data {
    Points { coordinates: Buffer<f64>, dimension: usize },
    Distances { matrix: Buffer<f64>, points: usize },
}

impl Data {
    pub fn metric(&self) -> Metric<'_> {
        match self {
            Self::Points { coordinates, dimension } => Metric::Points { coordinates, dimension: *dimension },
            Self::Distances { matrix, points } => Metric::Distances { matrix, points: *points },
        }
    }
}

/// A Rips filtration in two parameters, of which the second is the distance.
#[derive(Debug)]
pub(crate) struct Recipe {
    pub data: Data,
    /// Of the function on the points. Without one, the first parameter is the degree.
    pub values: Option<Buffer<f64>>,
    pub parameters: Parameters,
    pub field: Field,
    pub max_distance: f64,
}

impl Recipe {
    /// The same with this `function` as the first parameter.
    pub fn with_function(self, function: RivetFunction) -> Result<Self> {
        let values = Some(function.evaluate(&Cloud::new(self.data.metric())?)?);
        Ok(Self { values, ..self })
    }

    /// A filtration that has the homology of the Rips complex up to `degree`.
    pub fn build(&self, degree: usize) -> Result<Filtration> {
        let build = BuildOptions::new().field(self.field).max_degree(degree).max_distance(self.max_distance);
        let (build, metric, options) =
            (build.distance_last(self.parameters.clone()), self.data.metric(), Options::new());
        let built = match &self.values {
            Some(values) => Filtration::function_rips(metric, Functions::Values { values, count: 1 }, &build, &options),
            None => Filtration::degree_rips(metric, &build, &options),
        };
        built.map_err(|error| {
            let hint = "lower the degree, or the longest distance in the file's header; or take fewer points";
            error.instead_of(Setting::MaxRadius, hint).instead_of(Setting::MaxDegree, hint)
        })
    }
}
