//! A file that has been read: what it holds, and what was assumed.

mod degrees;
mod listing;
mod modules;

use std::sync::{Arc, Mutex};

use super::cloud::Cloud;
use super::input::Input;
use super::names::Format;
use super::numbering::Blocks;
use crate::build::Filtration;
use crate::control::Options;
use crate::error::{Error, ErrorKind, Note, Result};
use crate::field::Field;
use crate::graded::{Coarsening, Parameters};
pub(super) use listing::Listing;

/// A file that has been read and found valid.
///
/// Its methods take the degree that is asked for, or `None` for the file's default. They work whatever it holds.
#[derive(Clone, Debug)]
pub struct Document {
    input: Input,
    format: Format,
    name: Option<String>,
    notes: Vec<Note>,
    /// The texts of the notes.
    texts: Vec<String>,
    /// As the file declares them, unless the caller has numbered them.
    blocks: Option<Blocks>,
    /// Only if a cell of the file was dropped.
    listing: Option<Arc<Listing>>,
    /// The degree that the caller gave to the lowest block that has cells.
    lowest_degree: Option<usize>,
    /// The data of a filtration that was built only as far as the default degree, and the grids that it was rounded to.
    source: Option<(Arc<Cloud>, Vec<Coarsening>)>,
    /// The degrees whose homology has been computed, each with its number of generators.
    generators: Arc<Mutex<Vec<(usize, usize)>>>,
}

impl Document {
    pub(super) fn new(input: Input, format: Format, notes: Vec<Note>) -> Self {
        let (texts, generators) = (Vec::new(), Arc::default());
        let (name, blocks, listing, lowest_degree, source) = Default::default();
        Self { input, format, name, notes, texts, blocks, listing, lowest_degree, source, generators }
    }

    pub(super) fn with_blocks(self, blocks: Blocks) -> Self {
        Self { blocks: Some(blocks), ..self }
    }

    pub(super) fn with_listing(self, listing: Option<Listing>) -> Self {
        Self { listing: listing.map(Arc::new), ..self }
    }

    pub(super) fn with_source(self, cloud: Cloud) -> Self {
        Self { source: Some((Arc::new(cloud), Vec::new())), ..self }
    }

    pub(super) fn named(mut self, name: &str) -> Self {
        self.notes = self.notes.into_iter().map(|note| note.in_file(name)).collect();
        Self { texts: self.notes.iter().map(Note::to_string).collect(), name: Some(name.into()), ..self }
    }

    /// The object in the file. Of RIVET's points or distances, it is built as far as the default degree.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The object in the file, without the rest.
    pub fn into_input(self) -> Input {
        self.input
    }

    /// The object in the file, built as far as `degree` needs. A complex or a filtration then stands for that degree.
    pub fn input_for(&self, degree: Option<usize>, options: &Options) -> Result<Input> {
        let degree = self.degree(degree)?;
        Ok(match (self.input.clone(), &self.source) {
            (Input::Filtration { filtration, .. }, Some((cloud, grids))) if degree > *filtration.determined.end() => {
                let added = self.lowest_degree.unwrap_or(0);
                let built = options
                    .run(|| cloud.build(degree - added)?.renumbered(0, added))
                    .map_err(|error| self.blame(error))?;
                let filtration = grids.iter().try_fold(built, |finer, grid| finer.coarsen(grid, options))?;
                Input::Filtration { filtration, degree }
            }
            (Input::Filtration { filtration, .. }, _) => Input::Filtration { filtration, degree },
            (Input::Complex { complex, .. }, _) => Input::Complex { complex, degree },
            (other, _) => other,
        })
    }

    /// The format of the file.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The parameters.
    pub fn parameters(&self) -> &Parameters {
        self.input.parameters()
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.input.field()
    }

    /// What was assumed in reading, to show the user: each is `file: what`.
    pub fn notes(&self) -> &[String] {
        &self.texts
    }

    /// The same notes, with the options that settle them.
    pub fn reading_notes(&self) -> &[Note] {
        &self.notes
    }

    /// The cells, if the file knows them by their numbers. RIVET's data files know them by their vertices.
    fn listed_cells(&self) -> Option<Filtration> {
        match &self.input {
            Input::Complex { complex, .. } => Some(complex.clone().into()),
            Input::Filtration { filtration, .. } if self.format != Format::Rivet => Some(filtration.clone()),
            _ => None,
        }
    }

    /// Names the file in an `error` about its content.
    fn blame(&self, error: Error) -> Error {
        match &self.name {
            Some(name) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Limit) => error.in_file(name),
            _ => error,
        }
    }

    /// The same file with every grade rounded up to a `grid`, so that each of its modules is restricted to that grid.
    ///
    /// A complex of injectives becomes the presentation of its default module.
    pub fn coarsen(&self, grid: &Coarsening, options: &Options) -> Result<Self> {
        let input = options.run(|| {
            Ok(match &self.input {
                Input::Complex { complex, degree } => {
                    Input::Complex { complex: complex.coarsen(grid, options)?, degree: *degree }
                }
                Input::Filtration { filtration, degree } => {
                    Input::Filtration { filtration: filtration.coarsen(grid, options)?, degree: *degree }
                }
                Input::Presentation(phi) => Input::Presentation(phi.coarsen(grid, options)?),
                Input::Injective(_) => Input::Presentation(self.present(None, options)?.coarsen(grid, options)?),
            })
        })?;
        let mut coarse = Self { input, generators: Arc::default(), ..self.clone() };
        if let (Some(fine), Some(left)) = (self.listed_cells(), coarse.listed_cells())
            && fine.sizes() != left.sizes()
        {
            coarse.listing = Some(options.run(|| Listing::coarsened(self.listing.as_deref(), &fine, grid))?.into());
        }
        if let Some((_, grids)) = &mut coarse.source {
            grids.push(grid.clone());
        }
        Ok(coarse)
    }
}

/// A document for an object that came from no file. Its format is the one that holds the object as it is.
impl From<Input> for Document {
    fn from(input: Input) -> Self {
        let format = match input {
            Input::Complex { .. } | Input::Filtration { .. } => Format::Scc2020,
            Input::Presentation(_) => Format::Flange,
            Input::Injective(_) => Format::Injective,
        };
        Self::new(input, format, Vec::new())
    }
}
