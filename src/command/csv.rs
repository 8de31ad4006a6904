//! The pieces of the tables that are printed.
//!
//! Headers are fixed names, never a file's labels, and only the names of vertices are the user's text. A coordinate
//! always has a point or an exponent, so that a column is read with one type.

use std::io::{Result, Write};

/// `birth1,birth2`.
pub fn names(stem: &str, count: usize) -> String {
    (1..=count).map(|k| format!("{stem}{k}")).collect::<Vec<_>>().join(",")
}

pub fn number(out: &mut dyn Write, x: f64) -> Result<()> {
    write!(out, "{x:?}")
}

/// The rest of a row.
pub fn row(out: &mut dyn Write, values: &[f64]) -> Result<()> {
    let Some((last, others)) = values.split_last() else { return writeln!(out) };
    numbers(out, others)?;
    writeln!(out, "{last:?}")
}

/// Each of the numbers, with a comma after it.
pub fn numbers(out: &mut dyn Write, values: &[f64]) -> Result<()> {
    values.iter().try_for_each(|x| write!(out, "{x:?},"))
}

/// One field with these vertices, by their `names` if they have any, with spaces between them.
pub fn vertices(
    out: &mut dyn Write,
    mut vertices: impl ExactSizeIterator<Item = usize>,
    names: &[String],
) -> Result<()> {
    if names.is_empty() {
        vertices.next().into_iter().try_for_each(|first| write!(out, "{first}"))?;
        return vertices.try_for_each(|vertex| write!(out, " {vertex}"));
    }
    let quoted = |text: &str| format!("\"{}\"", text.replace('"', "\"\""));
    let are_several = vertices.len() > 1;
    let name = |vertex: usize| match &names[vertex] {
        name if are_several && name.contains([' ', '"']) => quoted(name),
        name => name.clone(),
    };
    let mut field = vertices.map(name).collect::<Vec<_>>().join(" ");
    // A spreadsheet would take this for a formula.
    if field.starts_with(['=', '+', '-', '@', '\t', '\r']) && field.split(' ').any(|word| word.parse::<f64>().is_err())
    {
        field.insert(0, '\'');
    }
    write!(out, "{}", if field.contains([',', ';', '"', '\t', '\n', '\r']) { quoted(&field) } else { field })
}

/// A row for each point of the grid, with the last parameter varying fastest. `rest` ends the row of a point.
pub fn grid(
    out: &mut dyn Write,
    axes: &[Vec<f64>],
    heading: &str,
    rest: &dyn Fn(&mut dyn Write, usize) -> Result<()>,
) -> Result<()> {
    writeln!(out, "{},{heading}", names("x", axes.len()))?;
    let Some((last, others)) = axes.split_last() else { return Ok(()) };
    let (runs, mut start) = (others.iter().map(Vec::len).product(), Vec::new());
    for run in 0..runs {
        let mut stride = runs;
        start.clear();
        for axis in others {
            stride /= axis.len();
            numbers(&mut start, &[axis[run / stride % axis.len()]])?;
        }
        for (point, &x) in (run * last.len()..).zip(last) {
            out.write_all(&start)?;
            numbers(out, &[x])?;
            rest(out, point)?;
            writeln!(out)?;
        }
    }
    Ok(())
}
