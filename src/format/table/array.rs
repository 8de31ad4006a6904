//! What the readers of this folder take and give.

use crate::control::Buffer;
use crate::error::{Error, Note, Result};

/// Settles how a table is read.
#[derive(Clone, Debug, Default)]
pub struct TableOptions {
    pub(super) columns: Vec<String>,
    pub(super) decimal_comma: bool,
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
