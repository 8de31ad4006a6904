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

fn table(table: format::Table) -> Table {
    (table.shape().to_vec(), table.names().to_vec(), listed(table.notes()), Out(table.into_values()))
}

/// The columns, whether commas are decimal marks, the triangle, the axis of the channels, and the first vertex.
#[derive(FromPyObject)]
pub struct Choices(Vec<String>, bool, Option<String>, Option<String>, Option<usize>);

impl Choices {
    fn get(&self) -> flange::Result<TableOptions> {
        let mut choices = TableOptions::new().columns(self.0.clone()).decimal_comma(self.1);
        if let Some(triangle) = &self.2 {
            choices = choices.triangle(triangle.parse()?);
        }
        if let Some(channels) = &self.3 {
            choices = choices.channels(channels.parse()?);
        }
        Ok(self.4.into_iter().fold(choices, TableOptions::index_base))
    }
}

/// A table of queries or of lines needs the parameters `described`.
#[pyfunction]
pub fn read_array(
    py: Python<'_>,
    name: PathBuf,
    content: &[u8],
    kind: &str,
    choices: Choices,
    described: Option<Described>,
    call: &Call,
) -> PyResult<Table> {
    let (name, choices) = (name.to_string_lossy(), choices.get().map_err(raise)?);
    let parameters = || parameters(&described.unwrap_or_default());
    let found = call.run(py, |options| match kind {
        "distances" => format::read_distances(content, &name, &choices, options),
        "image" => format::read_image(content, &name, &choices, options),
        "queries" => format::read_queries_with(content, &name, &parameters()?, &choices, options),
        "lines" => format::read_lines(content, &name, &parameters()?, &choices, options),
        _ => format::read_table(content, &name, &choices, options),
    });
    found.map(table)
}

/// The number of vertices, the ends, the names of the vertices, the notes, the weights and the vertices' values.
type Edges = (usize, Out<u32>, Vec<String>, Notes, Table, Option<Table>);

/// Each file is its name and its content.
#[pyfunction]
pub fn read_edges(
    py: Python<'_>,
    file: (PathBuf, PyBackedBytes),
    values: Option<(PathBuf, PyBackedBytes)>,
    choices: Choices,
    call: &Call,
) -> PyResult<Edges> {
    call.run(py, |options| {
        let mut list = format::read_edges(&file.1[..], &file.0.to_string_lossy(), &choices.get()?, options)?;
        let values = values.map(|(name, content)| {
            format::read_vertex_values(&content[..], &name.to_string_lossy(), &mut list, &TableOptions::new(), options)
        });
        let (values, own) = (values.transpose()?.map(table), list.weights());
        let weights = (own.shape().to_vec(), own.names().to_vec(), listed(own.notes()), Out(own.values().to_vec()));
        Ok((list.vertices(), Out(list.ends().to_vec()), list.names().to_vec(), listed(list.notes()), weights, values))
    })
}

/// Replaces the file at `path` whole or not at all.
#[pyfunction]
pub fn save(py: Python<'_>, path: PathBuf, content: &[u8], call: &Call) -> PyResult<()> {
    call.run(py, |_| format::write_atomically(path, |file| Ok(file.write_all(content)?)))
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
