//! Tables of numbers: points, values, distances, images, queries and lines.

use std::ffi::c_char;
use std::fs::File;
use std::io::Write;

use super::buffer::flange_buffer;
use super::convert::{file, fill, free, give, put, string};
use super::failure::Outcome;
use super::notes::flange_notes;
use super::options::{flange_options, settings, table_settings};
use super::parameters::flange_parameters;
use super::result::flange_result;
use super::status::flange_status;
use crate::control::Buffer;
use crate::format::{self, EdgeList, Table, TableOptions};
use crate::{Error, Options, Result};

/// An array of numbers that was read from a file.
pub struct flange_table(pub(super) Table);
handle!(flange_table, Table);

unsafe fn read<T>(
    path: *const c_char,
    options: Option<&flange_options>,
    reader: impl FnOnce(File, &str, &TableOptions, &Options) -> Result<T>,
) -> Outcome<T> {
    let path = unsafe { file(path) }?;
    let name = path.display().to_string();
    let opened = File::open(path).map_err(|error| Error::from(error).in_file(&name))?;
    Ok(reader(opened, &name, &table_settings(options), &settings(options))?)
}

fn listed(edges: &EdgeList, values: Option<&Table>) -> Result<flange_result> {
    let result = flange_result::default().integers(c"vertices", [edges.vertices()])?.notes(edges.notes());
    let mut result = result.indices(c"ends", edges.ends().iter().copied(), 2)?.texts(c"names", edges.names().to_vec());
    for (name, labels, table) in
        [(c"weights", c"weight_names", Some(edges.weights())), (c"values", c"value_names", values)]
    {
        let (numbers, width, names) =
            table.map(|table| (table.values(), table.shape()[1], table.names())).unwrap_or_default();
        result = result.reals(name, Buffer::copied(numbers)?.into_vec(), width).texts(labels, names.to_vec());
    }
    Ok(result.notes(values.map_or(&[], Table::notes)))
}

/// Reads CSV, text, OFF or .npy. The shape is the rows and the columns.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_read_table(
    path: *const c_char,
    options: Option<&flange_options>,
    out: *mut *mut flange_table,
) -> flange_status {
    unsafe { give(out, || read(path, options, format::read_table)) }
}

/// Reads a matrix of distances that is full, triangular or condensed. The table is the full square.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_read_distances(
    path: *const c_char,
    options: Option<&flange_options>,
    out: *mut *mut flange_table,
) -> flange_status {
    unsafe { give(out, || read(path, options, format::read_distances)) }
}

/// Reads a list of edges: a row has two ends, by number or by name, and then any weights. `values_path` may name a
/// table with a row for each vertex, and the option `columns` then chooses among its columns. The result has notes, and
/// what `flange_filtration_graph` takes:
///
/// - `vertices`: one integer, their number
/// - `ends`, `weights`: a row for each edge
/// - `values`: a row for each vertex, or nothing
/// - `names`, `weight_names`, `value_names`: what the files call the vertices and those columns, or nothing
///
/// NULL: `options`, `values_path`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_read_edges(
    path: *const c_char,
    values_path: *const c_char,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let has_values = !values_path.is_null();
            let mut edges = read(path, options, |opened, name, table, call| {
                let table = if has_values { table.clone().columns([""; 0]) } else { table.clone() };
                format::read_edges(opened, name, &table, call)
            })?;
            let reader = |opened, name: &str, table: &TableOptions, call: &Options| {
                format::read_vertex_values(opened, name, &mut edges, table, call)
            };
            let values = has_values.then(|| read(values_path, options, reader)).transpose()?;
            Ok(settings(options).run(|| listed(&edges, values.as_ref()))?)
        })
    }
}

/// Reads .npy or PNG. The shape is the sides, and then the channels.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_read_image(
    path: *const c_char,
    options: Option<&flange_options>,
    out: *mut *mut flange_table,
) -> flange_status {
    unsafe { give(out, || read(path, options, format::read_image)) }
}

/// Reads a file of lines for barcodes. Each row is 2n numbers: a base and a direction.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_read_lines(
    path: *const c_char,
    parameters: Option<&flange_parameters>,
    options: Option<&flange_options>,
    out: *mut *mut flange_table,
) -> flange_status {
    unsafe {
        give(out, || {
            let parameters = get!(parameters);
            read(path, options, |opened, name, table, call| format::read_lines(opened, name, parameters, table, call))
        })
    }
}

/// Reads a file of rank queries, 2n numbers a line. The buffer holds them as `double`s; copy them out with `memcpy`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_read_queries(
    path: *const c_char,
    parameters: Option<&flange_parameters>,
    options: Option<&flange_options>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe {
        give(out, || {
            let parameters = get!(parameters);
            let queries = read(path, options, |opened, name, table, call| {
                format::read_queries_with(opened, name, parameters, table, call)
            })?;
            let queries = queries.values();
            Ok(settings(options).run(|| {
                flange_buffer::written(|sink| Ok(queries.iter().try_for_each(|x| sink.write_all(&x.to_ne_bytes()))?))
            })?)
        })
    }
}

/// Reads one coordinate as files spell it, whatever the locale.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_parse_coordinate(text: *const c_char, out: *mut f64) -> flange_status {
    unsafe { put(out, || Ok(format::parse_coordinate(string(text, "text")?)?)) }
}

/// The number of sides in the shape.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_table_sides(table: Option<&flange_table>, out: *mut usize) -> flange_status {
    unsafe { put(out, || Ok(get!(table).shape().len())) }
}

/// The length of each side.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_table_shape(
    table: Option<&flange_table>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(table).shape().iter().copied())) }
}

/// The numbers, in row-major order.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_table_values(
    table: Option<&flange_table>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(table).values().iter().copied())) }
}

/// The name of a column, or of a channel; empty if it has none.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_table_name(
    table: Option<&flange_table>,
    column: usize,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || Ok(flange_buffer::text(get!(table).names().get(column).map_or("", String::as_str))?)) }
}

/// What was assumed in reading.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_table_notes(
    table: Option<&flange_table>,
    out: *mut *mut flange_notes,
) -> flange_status {
    unsafe { give(out, || Ok(get!(table).notes().to_vec())) }
}

/// Frees the handle.
///
/// NULL: `table`. Threads: any, once no call uses `table`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_table_free(table: *mut flange_table) {
    unsafe { free(table) }
}
