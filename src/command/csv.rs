//! The pieces of the tables that are printed.
//!
//! Headers are fixed names, never a file's labels, and fields are numbers or fixed words, so nothing needs quotes. A
//! coordinate always has a point or an exponent, so that a column is read with one type.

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
