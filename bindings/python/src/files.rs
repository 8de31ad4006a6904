//! Reading and writing, on a path or in memory.

use std::io::{self, Write};
use std::path::PathBuf;

use flange::format::{self, Output, ReadOptions, TableOptions};
use flange::{Field, Options};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::array::Out;
use crate::call::{Call, Notes, listed, raise};
use crate::parameters::{Described, parameters};
use crate::source::Source;

/// Reads the file at the path `name`, or `content` under that name.
#[pyfunction]
#[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub fn read(
    py: Python<'_>,
    name: PathBuf,
    content: Option<PyBackedBytes>,
    field: Option<u64>,
    index_base: Option<usize>,
    lowest_degree: Option<usize>,
    decimal_comma: bool,
    call: &Call,
) -> PyResult<Source> {
    let mut reading = ReadOptions::new().decimal_comma(decimal_comma);
    if let Some(field) = field {
        reading = reading.field(Field::new(field).map_err(raise)?);
    }
    if let Some(base) = index_base {
        reading = reading.index_base(base);
    }
    if let Some(degree) = lowest_degree {
        reading = reading.lowest_degree(degree);
    }
    let document = call.run(py, |options| match &content {
        Some(bytes) => format::read_bytes(bytes, &name.to_string_lossy(), &reading, options),
        None => format::read_path(&name, &reading, options),
    });
    document.map(Source)
}

/// The shape of a table, the names of its columns, its notes and its numbers.
type Table = (Vec<usize>, Vec<String>, Notes, Out<f64>);

/// A table of queries or of lines needs the parameters `described`.
///
/// The `choices` are the columns, and whether commas are decimal marks.
#[pyfunction]
pub fn read_array(
    py: Python<'_>,
    name: PathBuf,
    content: &[u8],
    kind: &str,
    choices: (Vec<String>, bool),
    described: Option<Described>,
    call: &Call,
) -> PyResult<Table> {
    let (name, choices) = (name.to_string_lossy(), TableOptions::new().columns(choices.0).decimal_comma(choices.1));
    let parameters = || parameters(&described.unwrap_or_default());
    let table = call.run(py, |options| match kind {
        "distances" => format::read_distances(content, &name, &choices, options),
        "image" => format::read_image(content, &name, &choices, options),
        "queries" => format::read_queries_with(content, &name, &parameters()?, &choices, options),
        "lines" => format::read_lines(content, &name, &parameters()?, &choices, options),
        _ => format::read_table(content, &name, &choices, options),
    })?;
    Ok((table.shape().to_vec(), table.names().to_vec(), listed(table.notes()), Out(table.into_values())))
}

/// The name of a format, and a path or none.
#[derive(FromPyObject)]
pub struct Destination(String, Option<PathBuf>);

/// The text, if it went to no path.
pub type Written = Out<u8>;

impl Destination {
    pub fn write(self, output: Output<'_>, options: &Options) -> flange::Result<Written> {
        let (format, mut memory) = (self.0.parse()?, Memory(Vec::new()));
        match self.1 {
            Some(path) => format::write_path(output, format, path, options)?,
            None => format::write(output, format, &mut memory, options)?,
        }
        Ok(Out(memory.0))
    }
}

/// Grows like a `Vec`, but fails where that would abort.
struct Memory(Vec<u8>);

impl Write for Memory {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
