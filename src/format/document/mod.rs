//! A file that has been read: what it holds, how it counts its degrees and its cells, and what was assumed.
//!
//! All that is computed from it is the work of its [`Family`] of modules.

mod degrees;
mod listing;
mod modules;
mod stored;

use std::sync::Arc;

use super::names::Format;
use super::scc::numbering::Blocks;
use crate::error::{Error, ErrorKind, Note};
use crate::field::Field;
use crate::graded::Parameters;
use crate::module::family::Family;
use crate::module::input::Input;
pub(super) use listing::Listing;

/// A file that has been read and found valid.
///
/// Its methods take the degree that is asked for, or `None` for the file's default. They work whatever it holds.
#[derive(Clone, Debug)]
pub struct Document {
    family: Family,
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
}

impl Document {
    pub(super) fn new(input: Input, format: Format, notes: Vec<Note>) -> Self {
        Self::of_family(Family::new(input, None), format, notes)
    }

    pub(super) fn of_family(family: Family, format: Format, notes: Vec<Note>) -> Self {
        let (name, texts, blocks, listing, lowest_degree) = Default::default();
        Self { family, format, name, notes, texts, blocks, listing, lowest_degree }
    }

    pub(super) fn with_blocks(self, blocks: Blocks) -> Self {
        Self { blocks: Some(blocks), ..self }
    }

    pub(super) fn with_listing(self, listing: Option<Listing>) -> Self {
        Self { listing: listing.map(Arc::new), ..self }
    }

    pub(super) fn named(mut self, name: &str) -> Self {
        self.notes = self.notes.into_iter().map(|note| note.in_file(name)).collect();
        Self { texts: self.notes.iter().map(Note::to_string).collect(), name: Some(name.into()), ..self }
    }

    /// The object in the file. Of RIVET's points or distances, it is built as far as the default degree.
    pub fn input(&self) -> &Input {
        &self.family.input
    }

    /// The object in the file, without the rest.
    pub fn into_input(self) -> Input {
        self.family.input
    }

    /// The format of the file.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The parameters.
    pub fn parameters(&self) -> &Parameters {
        self.input().parameters()
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.input().field()
    }

    /// What was assumed in reading, to show the user: each is `file: what`.
    pub fn notes(&self) -> &[String] {
        &self.texts
    }

    /// The same notes, with the options that settle them.
    pub fn reading_notes(&self) -> &[Note] {
        &self.notes
    }

    /// Names the file in an `error` about its content.
    fn blame(&self, error: Error) -> Error {
        match &self.name {
            Some(name) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Limit) => error.in_file(name),
            _ => error,
        }
    }
}

/// The format that holds the object as it is.
fn own_format(input: &Input) -> Format {
    match input {
        Input::Complex { .. } | Input::Filtration { .. } => Format::Scc2020,
        Input::Presentation(_) => Format::Flange,
        Input::Injective(_) => Format::Injective,
    }
}

/// A document for an object that came from no file. Its format is the one that holds the object as it is.
impl From<Input> for Document {
    fn from(input: Input) -> Self {
        let format = own_format(&input);
        Self::new(input, format, Vec::new())
    }
}
