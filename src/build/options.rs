//! What to build from the data.

use super::channels::Channels;
use super::filtration::Filtration;
use crate::control::Options;
use crate::error::{Error, Result, Setting};
use crate::field::Field;
use crate::graded::{Coarsening, Parameters};
use crate::limits;

/// The field and the extent of a filtration that is built from points, distances or pixels.
#[derive(Clone, Debug)]
pub struct BuildOptions {
    pub(super) field: Field,
    pub(super) max_degree: usize,
    pub(super) max_radius: f64,
    labels: Vec<String>,
    pub(super) coarsening: Option<Coarsening>,
    pub(super) channels: Option<Channels>,
    pub(super) distance_last: Option<Parameters>,
    pub(super) origins: bool,
}

impl Default for BuildOptions {
    fn default() -> Self {
        let (labels, coarsening, channels, distance_last, origins) = Default::default();
        Self {
            field: Field::GF2,
            max_degree: 1,
            max_radius: f64::INFINITY,
            labels,
            coarsening,
            channels,
            distance_last,
            origins,
        }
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
    pub fn max_distance(self, max_distance: f64) -> Self {
        Self { max_radius: max_distance, ..self }
    }

    /// Another name of [`max_distance`](Self::max_distance).
    pub fn max_radius(self, max_radius: f64) -> Self {
        self.max_distance(max_radius)
    }

    /// Rounds every grade up to a `grid`. The modules are those that [`Filtration::coarsen`] would give afterwards, but
    /// degree-Rips is built for the grid alone, which takes far less time.
    pub fn coarsen(self, grid: Coarsening) -> Self {
        Self { coarsening: Some(grid), ..self }
    }

    /// What is `built`, on the grid if there is one.
    pub(super) fn coarsened(&self, built: Filtration, options: &Options) -> Result<Filtration> {
        self.coarsening.iter().try_fold(built, |fine, grid| fine.coarsen(grid, options))
    }

    /// Names the parameters of the given columns: the values of points, the channels of an image, or a graph's weights
    /// and then its values. There is a label for each, which may be empty, or none at all.
    pub fn labels(self, labels: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { labels: labels.into_iter().map(Into::into).collect(), ..self }
    }

    /// Which axis of an image holds its channels. Without this it is the last, with a note if that is a long one.
    pub fn channels(self, channels: Channels) -> Self {
        Self { channels: Some(channels), ..self }
    }

    /// Whether a function-Rips, function-Delaunay, cubical or graph filtration remembers its data, so that its modules
    /// have [`origins`](crate::Module::origins) and gradients. The other kinds refuse that.
    pub fn origins(self, origins: bool) -> Self {
        Self { origins, ..self }
    }

    /// For a `kind` of filtration that has no origins.
    pub(super) fn refuse_origins(&self, kind: &str) -> Result<()> {
        let cause = || format!("{kind} counts points, which has no gradient, and so keeps no origins");
        if self.origins { Err(Error::argument(cause()).with_hint("filter by a density instead")) } else { Ok(()) }
    }

    /// The `parameters`, with the labels on the last so many that are `given`.
    pub(super) fn labelled(&self, parameters: Parameters, given: usize) -> Result<Parameters> {
        if !self.labels.is_empty() && self.labels.len() != given {
            let count = self.labels.len();
            return Err(Error::argument(format!("{given} labels expected, one for each given column; {count} found")));
        }
        let mut labels = (parameters.count() - given..).zip(&self.labels);
        labels.try_fold(parameters, |parameters, (k, label)| parameters.with_label(k, label))
    }

    /// Gives a Rips complex these `parameters`, of which the distance is the last. Functions run as their parameters do.
    pub(crate) fn distance_last(self, parameters: Parameters) -> Self {
        Self { distance_last: Some(parameters), ..self }
    }

    pub(super) fn check(&self) -> Result<()> {
        limits::check(self.max_degree.saturating_add(2), limits::DEGREES, "degrees")
            .map_err(|error| error.with_hint("lower the maximal degree").with_setting(Setting::MaxDegree))?;
        if self.origins && self.coarsening.is_some() {
            let error = Error::argument("a filtration that is rounded to a grid keeps no origins");
            return Err(error.with_hint("build it exactly").with_setting(Setting::Coarsen));
        }
        if self.max_radius.is_nan() || self.max_radius < 0.0 {
            let cause = format!("the maximal radius must be at least 0, but is {}", self.max_radius);
            return Err(Error::argument(cause).with_setting(Setting::MaxRadius));
        }
        Ok(())
    }
}
