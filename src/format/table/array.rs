//! What the readers of this folder take and give.

use std::fmt;
use std::str::FromStr;

use crate::build::Channels;
use crate::control::Buffer;
use crate::error::{Error, Note, Result, Setting};

/// Settles how a table is read.
#[derive(Clone, Debug, Default)]
pub struct TableOptions {
    pub(super) columns: Vec<String>,
    pub(super) decimal_comma: bool,
    pub(super) triangle: Option<Triangle>,
    pub(super) channels: Option<Channels>,
    pub(super) index_base: Option<usize>,
}

impl TableOptions {
    /// The defaults: every column, and the decimal mark that the file shows.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes these columns, or channels of an image, in this order. Each is a name, a number from 1, or a range: `2-4`.
    #[must_use]
    pub fn columns(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.columns = columns.into_iter().map(Into::into).collect();
        self
    }

    /// With `true`, a comma in a number is a decimal mark, also where it could group thousands or part two columns.
    #[must_use]
    pub fn decimal_comma(mut self, certain: bool) -> Self {
        self.decimal_comma = certain;
        self
    }

    /// Which triangle of a distance matrix a list of numbers is. Without this it is the upper one, with a note.
    #[must_use]
    pub fn triangle(mut self, triangle: Triangle) -> Self {
        self.triangle = Some(triangle);
        self
    }

    /// Which axis of an image in `.npy` holds its channels. Without this it is the last.
    #[must_use]
    pub fn channels(mut self, channels: Channels) -> Self {
        self.channels = Some(channels);
        self
    }

    /// Counts the vertices of a list of edges from `base`, up to the greatest. Reading fails unless that is 0 or 1.
    #[must_use]
    pub fn index_base(mut self, base: usize) -> Self {
        self.index_base = Some(base);
        self
    }
}

/// A half of a distance matrix, listed row by row. It parses from, and prints as, `lower` or `upper`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triangle {
    /// Below the diagonal, as Ripser has it.
    Lower,
    /// Above the diagonal, as SciPy has it.
    Upper,
}

impl fmt::Display for Triangle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *self == Self::Lower { "lower" } else { "upper" })
    }
}

impl FromStr for Triangle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let unknown = || Error::argument("a triangle is lower or upper").with_setting(Setting::Triangle);
        [Self::Lower, Self::Upper].into_iter().find(|own| own.to_string() == text).ok_or_else(unknown)
    }
}

/// An array of numbers from a file, with two axes or more. None of them is NaN.
#[derive(Debug)]
pub struct Table {
    pub(super) shape: Vec<usize>,
    pub(super) values: Buffer<f64>,
    pub(super) names: Vec<String>,
    pub(super) notes: Vec<Note>,
}

impl Table {
    pub(super) fn new(shape: Vec<usize>, values: Buffer<f64>) -> Self {
        Self { shape, values, names: Vec::new(), notes: Vec::new() }
    }

    /// The length of each axis. The last counts the columns or the channels.
    pub fn shape(&self) -> &[usize] {
        &self.shape
    }

    /// The numbers, with the last axis varying fastest.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The numbers, without a copy.
    pub fn into_values(self) -> Vec<f64> {
        self.values.into_vec()
    }

    /// The names of the columns or channels. There are none if the file gives none.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// What was assumed in reading, to show the user.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    pub(super) fn width(&self) -> usize {
        self.shape[self.shape.len() - 1]
    }

    pub(super) fn in_file(self, name: &str) -> Self {
        Self { notes: self.notes.into_iter().map(|note| note.in_file(name)).collect(), ..self }
    }

    /// The image with its `channels` last.
    pub(super) fn with_channels(self, channels: Channels) -> Result<Self> {
        let values = channels.moved(&self.values, self.shape[0])?.unwrap_or(self.values);
        Ok(Self { shape: channels.shape(&self.shape), values, ..self })
    }

    /// The array, if it has rows and columns and no other axis.
    pub(super) fn into_rows(self) -> Result<Self> {
        match self.shape.len() {
            2 => Ok(self),
            axes => Err(Error::input(format!("a table has one or two axes, but this array has {axes}"))),
        }
    }
}

/// The index on each axis of the item `at` of an array of that shape.
pub(super) fn index(mut at: usize, shape: &[usize]) -> Vec<usize> {
    let mut index = vec![0; shape.len()];
    for (place, side) in index.iter_mut().zip(shape).rev() {
        (*place, at) = (at % side, at / side);
    }
    index
}
