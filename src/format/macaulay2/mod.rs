//! Writes a Macaulay2 script that defines the module `M` over a ℤⁿ-graded ring `R`, with levels for degrees.

use std::io::Write;

use crate::control::Buffer;
use crate::error::Result;
use crate::format::cells::lattice::{separate, tighten, write_values};
use crate::format::cells::spell::{push_integer, start, write_each};
use crate::graded::Complex;

/// The module is the cokernel of the first boundary of `resolution`.
pub(crate) fn write(resolution: &Complex, out: &mut dyn Write) -> Result<()> {
    let (parameters, matrix) = (resolution.parameters(), resolution.boundary(1)?);
    let (axes, cells) = tighten(&resolution.axes, [&resolution.cells[0], &resolution.cells_of(Some(1))])?;
    let n = parameters.count();
    let field = match resolution.field().characteristic() {
        0 => "QQ".into(),
        p => format!("ZZ/{p}"),
    };
    let list = |item: &dyn Fn(usize) -> String| (0..n).map(item).collect::<Vec<_>>().join(", ");
    let labels =
        list(&|k| format!("\"{}\"", parameters.label(k).unwrap_or("").replace('\\', "\\\\").replace('"', "\\\"")));
    let (variables, reversed) = (list(&|k| format!("x{}", k + 1)), list(&|k| parameters.is_reversed(k).to_string()));
    let head = format!(
        "-- A persistence module M, written by flange. Degree i on axis k stands for the coordinate axisValues#k#i.\n\
         R = {field}[{variables}, Degrees => entries id_(ZZ^{n})];\n\
         axisLabels = {{{labels}}};\naxisReversed = {{{reversed}}};\naxisValues = {{\n"
    );
    start(&head, out)?;

    // Level 0 is −∞, which counts only on an axis where it occurs.
    let unused = |k| u32::from(cells.iter().all(|cells| cells.iter().all(|grade| grade[k] > 0)));
    let first: Vec<_> = (0..n).map(unused).collect();
    for (k, &first) in first.iter().enumerate() {
        out.write_all(if k == 0 { b"{" } else { b"},\n{" })?;
        write_values(&axes, k, first..axes.top(k), "infinity", out)?;
    }
    out.write_all(b"}};\n")?;
    for (name, cells) in ["generatorDegrees", "relationDegrees"].into_iter().zip(&cells) {
        writeln!(out, "{name} = {{")?;
        write_each(cells.len(), 0, out, |j, text| {
            separate(j, ",\n", text)?;
            push_difference(cells.get(j), &first, text)
        })?;
        out.write_all(b"};\n")?;
    }
    out.write_all(b"relationEntries = flatten {\n")?;
    write_each(matrix.width(), matrix.entries(), out, |j, text| {
        separate(j, ",\n", text)?;
        text.push(b'{')?;
        for (at, (i, value)) in matrix.column(j).enumerate() {
            separate(at, ", ", text)?;
            text.extend_from_slice(format!("({i},{j}) => ({value})*R_").as_bytes())?;
            push_difference(cells[1].get(j), cells[0].get(i), text)?;
        }
        text.push(b'}')
    })?;
    let entries = if matrix.entries() == 0 { "0" } else { "relationEntries" };
    Ok(writeln!(out, "}};\nM = cokernel map(R^(-generatorDegrees), R^(-relationDegrees), {entries});")?)
}

/// The list of the coordinates of `high − low`.
fn push_difference(high: &[u32], low: &[u32], text: &mut Buffer<u8>) -> Result<()> {
    for (k, (high, low)) in high.iter().zip(low).enumerate() {
        text.push(if k == 0 { b'{' } else { b',' })?;
        push_integer(high - low, text)?;
    }
    text.push(b'}')
}
