//! Writes TamerOp.jl's JSON.

use std::io::Write;

use serde_json::json;

use super::walk::EXACT;
use crate::control::Buffer;
use crate::error::Result;
use crate::format::bounds::DENSE_ENTRIES;
use crate::format::cells::lattice::{separate, tighten, write_values};
use crate::format::cells::spell::{push_integer, readable, start, write_each};
use crate::format::names::VERSION;
use crate::graded::{Axes, Grades};
use crate::limits;
use crate::linalg::Matrix;
use crate::present::Presentation;

pub fn write(phi: &Presentation, out: &mut dyn Write) -> Result<()> {
    let size = phi.generators().saturating_mul(phi.cogenerators());
    limits::check(size, DENSE_ENTRIES, "entries of a dense matrix")
        .map_err(|error| error.with_hint("TamerOp.jl's JSON lists every zero; .flange is sparse"))?;
    let (axes, grades) = tighten(&phi.axes, [&phi.births, &phi.deaths])?;
    let (parameters, n) = (phi.parameters(), axes.n());
    let by_level = !(0..n).all(|k| is_integral(&axes, k, &grades));
    let field = match phi.field().characteristic() {
        0 => json!({"kind": "qq"}),
        p => json!({"kind": "fp", "p": p}),
    };
    start(&format!("{{\"kind\":\"FlangeZn\",\"n\":{n},\"coeff_field\":{field},\n\"flats\":[\n"), out)?;
    let integer = |k, level| if by_level { i64::from(level) - 1 } else { axes.value(k, level) as i64 };
    terms(&grades[0], |k, level| (level > 0).then(|| integer(k, level)), out)?;
    out.write_all(b"],\n\"injectives\":[\n")?;
    terms(&grades[1], |k, level| (level < axes.top(k)).then(|| integer(k, level) - 1), out)?;
    out.write_all(b"],\n\"phi\":[\n")?;
    dense_rows(&phi.matrix, out)?;

    let labels = json!((0..n).map(|k| parameters.label(k)).collect::<Vec<_>>());
    let reversed = json!((1..=n).filter(|k| parameters.is_reversed(k - 1)).collect::<Vec<_>>());
    write!(out, "],\n\"flange\":{{\"version\":{VERSION},\"labels\":{labels},\"reversed\":{reversed}")?;
    if by_level {
        for k in 0..n {
            out.write_all(if k == 0 { b",\"values\":[\n[" } else { b"],\n[" })?;
            write_values(&axes, k, 1..axes.top(k), "", out)?;
        }
        out.write_all(b"]]")?;
    }
    Ok(out.write_all(b"}}\n")?)
}

/// Whether the births and deaths on axis `k` can stand as they are.
fn is_integral(axes: &Axes, k: usize, grades: &[Grades]) -> bool {
    !axes.parameters.is_reversed(k)
        && axes.axis(k).iter().all(|x| x.is_infinite() || (x.fract() == 0.0 && x.abs() < EXACT as f64))
        && grades[0].iter().all(|birth| birth[k] < axes.top(k))
        && grades[1].iter().all(|death| death[k] > 0)
}

/// Lists flats or injectives. `bound` gives `None` for an unbounded coordinate.
fn terms(grades: &Grades, bound: impl Fn(usize, u32) -> Option<i64> + Sync, out: &mut dyn Write) -> Result<()> {
    write_each(grades.len(), 0, out, |j, text| {
        let bounds = || grades.get(j).iter().enumerate().map(|(k, &level)| bound(k, level));
        separate(j, ",\n", text)?;
        text.extend_from_slice(b"{\"b\":")?;
        push_list(bounds().map(|bound| bound.unwrap_or(0)), text)?;
        text.extend_from_slice(b",\"tau\":")?;
        push_list(bounds().zip(1..).filter_map(|(bound, k)| bound.is_none().then_some(k)), text)?;
        text.push(b'}')
    })
}

fn push_list(integers: impl Iterator<Item = i64>, text: &mut Buffer<u8>) -> Result<()> {
    text.push(b'[')?;
    for (at, integer) in integers.enumerate() {
        separate(at, ",", text)?;
        push_integer(integer, text)?;
    }
    text.push(b']')
}

fn dense_rows(matrix: &Matrix, out: &mut dyn Write) -> Result<()> {
    let (rows, rational) = (matrix.transpose()?, matrix.field().characteristic() == 0);
    write_each(matrix.height(), matrix.height() * matrix.width(), out, |i, text| {
        let mut entries = rows.column(i).peekable();
        separate(i, ",\n", text)?;
        text.push(b'[')?;
        for j in 0..matrix.width() {
            separate(j, ",", text)?;
            // TamerOp.jl has always read a rational as "numerator/denominator", and only lately in other forms.
            match entries.next_if(|(column, _)| *column == j).map(|(_, value)| readable(&value)).transpose()? {
                None => text.extend_from_slice(if rational { b"\"0/1\"" } else { b"0" }),
                Some(value) if !rational => text.extend_from_slice(value.as_bytes()),
                Some(value) if value.contains('/') => text.extend_from_slice(format!("\"{value}\"").as_bytes()),
                Some(value) => text.extend_from_slice(format!("\"{value}/1\"").as_bytes()),
            }?;
        }
        text.push(b']')
    })
}
