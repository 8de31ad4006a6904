//! Writes scc2020, firep, `.flange` and `flange-injective`, so that each reads back to the same object with no note.

use std::io::Write;
use std::ops::Range;

use super::VERSION;
use crate::control::{Buffer, parallel, stage};
use crate::error::{Error, Result};
use crate::field::{Coefficient, Field};
use crate::graded::{Axes, Complex, Grades, Parameters};
use crate::limits;
use crate::linalg::Matrix;
use crate::present::{InjectiveComplex, Presentation};

/// The lines of one task, and the tasks whose text is held at once.
const TASK_LINES: usize = 1 << 11;
const BATCH_TASKS: usize = 32;

/// How a format spells its lines.
#[derive(Clone, Copy, Default)]
struct Spelling {
    /// Writes a coefficient that is 1 too.
    ones: bool,
    /// Writes no exponents, which RIVET does not read.
    positional: bool,
}

/// The complex as it is, standing for its homology in `degree`.
pub(super) fn complex(complex: &Complex, degree: usize, out: &mut dyn Write) -> Result<()> {
    let sizes = complex.sizes();
    let usual = sizes.iter().position(|&size| size > 0).unwrap_or(0);
    scc2020(complex, &sizes, Some(degree).filter(|&degree| degree != usual), out)
}

/// A resolution as mpfree writes one: at least n + 1 blocks, and then an empty one.
pub(super) fn resolution(complex: &Complex, out: &mut dyn Write) -> Result<()> {
    let mut sizes = complex.sizes();
    sizes.resize(sizes.len().max(complex.parameters().count() + 1), 0);
    sizes.insert(0, 0);
    scc2020(complex, &sizes, None, out)
}

fn scc2020(complex: &Complex, sizes: &[usize], degree: Option<usize>, out: &mut dyn Write) -> Result<()> {
    let parameters = complex.parameters();
    let mut head = format!("scc2020\n# field: {}\n{}", complex.field(), labels(parameters, |_| true));
    head.extend(degree.map(|degree| format!("# default-degree: {degree}\n")));
    head += index_base(&complex.boundaries);
    head += &format!("{}\n{}\n{}", parameters.count(), joined(sizes.iter().rev()), reversed(parameters, "--reverse"));
    start(&head, out)?;
    let spelling = Spelling { ones: complex.field() != Field::GF2, ..Spelling::default() };
    let mut blocks = complex.cells.iter().zip(&complex.boundaries).rev();
    blocks.try_for_each(|(cells, boundary)| block(&complex.axes, cells, Some(boundary), spelling, out))
}

/// The three degrees around `degree`, the lowest without lines.
pub(super) fn firep(complex: &Complex, degree: usize, out: &mut dyn Write) -> Result<()> {
    let parameters = complex.parameters();
    if parameters.count() != 2 || complex.field() != Field::GF2 {
        let (n, field) = (parameters.count(), complex.field().name());
        return Err(Error::input(format!("firep holds 2 parameters over GF(2), and this has {n} over {field}"))
            .with_hint("scc2020 holds any"));
    }
    let degrees = [degree.saturating_add(1), degree];
    let boundaries = [complex.boundary(degrees[0])?, complex.boundary(degree)?];
    let mut head = String::from("--datatype firep\n");
    for (k, axis) in ["x", "y"].into_iter().enumerate() {
        head.extend(parameters.label(k).map(|label| format!("--{axis}label {label}\n")));
        head.extend(parameters.is_reversed(k).then(|| format!("--{axis}reverse\n")));
    }
    head += &labels(parameters, |label| label.contains('#'));
    head += index_base(&boundaries);
    head += &format!("{} {} {}\n", boundaries[0].width(), boundaries[1].width(), boundaries[1].height());
    start(&head, out)?;
    let spelling = Spelling { positional: true, ..Spelling::default() };
    degrees.into_iter().zip(&boundaries).try_for_each(|(degree, boundary)| {
        block(&complex.axes, &complex.cells_of(Some(degree)), Some(boundary), spelling, out)
    })
}

pub(super) fn flange(phi: &Presentation, out: &mut dyn Write) -> Result<()> {
    native_header("flange", phi.parameters(), phi.field(), &[phi.generators(), phi.cogenerators()], out)?;
    block(&phi.axes, &phi.births, Some(&phi.matrix), Spelling::default(), out)?;
    block(&phi.axes, &phi.deaths, None, Spelling::default(), out)
}

pub(super) fn injective(complex: &InjectiveComplex, out: &mut dyn Write) -> Result<()> {
    let (parameters, sizes) = (complex.parameters(), complex.sizes());
    native_header("flange-injective", parameters, complex.field(), &sizes, out)?;
    (0..sizes.len()).try_for_each(|j| {
        let (axes, deaths) = Axes::compress(parameters, &[&complex.deaths(j)?])?;
        block(&axes, &deaths[0], Some(&complex.coboundary(j)?), Spelling::default(), out)
    })
}

fn native_header(
    name: &str,
    parameters: &Parameters,
    field: Field,
    sizes: &[usize],
    out: &mut dyn Write,
) -> Result<()> {
    let (n, reversed, labels) = (parameters.count(), reversed(parameters, "reverse"), labels(parameters, |_| true));
    start(&format!("{name} {VERSION}\nparameters {n}\nfield {field}\n{reversed}{labels}{}\n", joined(sizes)), out)
}

pub(super) fn start(head: &str, out: &mut dyn Write) -> Result<()> {
    stage("writing")?;
    Ok(out.write_all(head.as_bytes())?)
}

fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

fn reversed(parameters: &Parameters, keyword: &str) -> String {
    let numbers = joined((1..=parameters.count()).filter(|k| parameters.is_reversed(k - 1)));
    if numbers.is_empty() { numbers } else { format!("{keyword} {numbers}\n") }
}

fn labels(parameters: &Parameters, wanted: fn(&str) -> bool) -> String {
    let comment =
        |k| parameters.label(k).filter(|label| wanted(label)).map(|label| format!("# label-{}: {label}\n", k + 1));
    (0..parameters.count()).filter_map(comment).collect()
}

/// The comment that says how rows count, where they do not show it.
fn index_base(matrices: &[Matrix]) -> &'static str {
    let mut rows = matrices.iter().flat_map(Matrix::rows).peekable();
    if rows.peek().is_none() || rows.any(|&row| row == 0) { "" } else { "# index-base: 0\n" }
}

/// A line for each of `cells`, with its column of `matrix`.
fn block(axes: &Axes, cells: &Grades, matrix: Option<&Matrix>, spelling: Spelling, out: &mut dyn Write) -> Result<()> {
    let entries = matrix.map_or(0, Matrix::entries);
    lines(cells.len(), entries, out, |j, text| {
        for (k, &rank) in cells.get(j).iter().enumerate() {
            push_coordinate(axes.value(k, rank), spelling.positional, text)?;
            text.push(b' ')?;
        }
        text.push(b';')?;
        matrix.map_or(Ok(()), |matrix| push_column(matrix, j, spelling.ones, text))?;
        text.push(b'\n')
    })
}

/// Writes the text that `make` gives for each of `0..count`, which hold `entries` in all. It is made in parallel.
pub(super) fn lines(
    count: usize,
    entries: usize,
    out: &mut dyn Write,
    make: impl Fn(usize, &mut Buffer<u8>) -> Result<()> + Sync,
) -> Result<()> {
    let work_per_line = 8 + entries / count.max(1);
    let mut tasks = parallel::ranges(count, (TASK_LINES * 8 / work_per_line).max(1));
    let mut texts: Vec<Buffer<u8>> = (0..tasks.len().min(BATCH_TASKS)).map(|_| Buffer::new()).collect();
    while tasks.len() > 0 {
        let batch: Vec<Range<usize>> = tasks.by_ref().take(BATCH_TASKS).collect();
        texts.truncate(batch.len());
        let work = batch.iter().map(Range::len).sum::<usize>() * work_per_line;
        parallel::map(texts.iter_mut().zip(batch), work, |(text, mut range)| {
            text.clear();
            range.try_for_each(|j| make(j, text))
        })?;
        texts.iter().try_for_each(|text| out.write_all(text))?;
    }
    Ok(())
}

/// The shortest form that reads back to the same double.
pub(super) fn push_coordinate(x: f64, positional: bool, text: &mut Buffer<u8>) -> Result<()> {
    let mut digits = ryu::Buffer::new();
    let shortest = digits.format(x);
    if positional && shortest.contains('e') {
        return text.extend_from_slice(x.to_string().as_bytes());
    }
    text.extend_from_slice(shortest.strip_suffix(".0").unwrap_or(shortest).as_bytes())
}

pub(super) fn push_integer(integer: impl itoa::Integer, text: &mut Buffer<u8>) -> Result<()> {
    text.extend_from_slice(itoa::Buffer::new().format(integer).as_bytes())
}

fn push_column(matrix: &Matrix, j: usize, ones: bool, text: &mut Buffer<u8>) -> Result<()> {
    for (row, value) in matrix.column(j) {
        text.push(b' ')?;
        push_integer(row, text)?;
        match value.to_integer() {
            Some(1) if !ones => {}
            Some(integer) => text.push(b':').and_then(|()| push_integer(integer, text))?,
            None => text.extend_from_slice(format!(":{}", readable(&value)?).as_bytes())?,
        }
    }
    Ok(())
}

/// The text of a coefficient, unless it is too long to be read back.
pub(super) fn readable(value: &Coefficient) -> Result<String> {
    let text = value.to_string();
    limits::check(text.len(), limits::COEFFICIENT_DIGITS, "digits of a coefficient")?;
    Ok(text)
}
