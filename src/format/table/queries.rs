//! Reads tables that hold two points in each row: the ends of a map, or the base and the direction of a line.

use std::io::Read;

use super::{Pairs, Table, TableOptions, read_pairs};
use crate::control::Options;
use crate::error::{Error, Result};
use crate::graded::{Parameters, show};
use crate::query::check_line;

/// Reads queries, `from` and then `to` in each row, into one list. Errors call the file `name`.
///
/// The file is a table, as [`read_table`](super::read_table) reads them. If a heading calls its columns `from…` and
/// `to…`, they may come in any order and among others.
pub fn read_queries(reader: impl Read, name: &str, parameters: &Parameters, options: &Options) -> Result<Vec<f64>> {
    Ok(read_queries_with(reader, name, parameters, &TableOptions::new(), options)?.into_values())
}

/// As [`read_queries`], with a choice of columns or of the decimal mark. The shape is `[queries, 2n]`.
pub fn read_queries_with(
    reader: impl Read,
    name: &str,
    parameters: &Parameters,
    choices: &TableOptions,
    options: &Options,
) -> Result<Table> {
    let n = parameters.count();
    let check = |query: &[f64]| {
        let (from, to) = query.split_at(n);
        if (0..n).any(|k| parameters.orient(k, from[k]) > parameters.orient(k, to[k])) {
            return Err(Error::input(format!("{} is not at or below {}", show(from), show(to))));
        }
        Ok(())
    };
    read_pairs(reader, name, &Pairs { parts: ["from", "to"], n, check: &check }, choices, options)
}

/// Reads lines, a base and then a direction in each row. The shape is `[lines, 2n]`.
///
/// If a heading calls its columns `base…` and `direction…`, they may come in any order and among others.
pub fn read_lines(
    reader: impl Read,
    name: &str,
    parameters: &Parameters,
    choices: &TableOptions,
    options: &Options,
) -> Result<Table> {
    let n = parameters.count();
    let check = |line: &[f64]| check_line(parameters, &line[..n], &line[n..]);
    read_pairs(reader, name, &Pairs { parts: ["base", "direction"], n, check: &check }, choices, options)
}
