//! Writes firep, with the header of RIVET 1.0, which all its readers know, and with finite coordinates only.

use std::io::Write;

use crate::build::Criticals;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::format::cells::spell::{Spelling, start};
use crate::format::text::comments::{index_base, labels};
use crate::graded::{Axes, Complex, Parameters, check_determined};

/// The three degrees around `degree`, the lowest without lines.
pub fn write(complex: &Complex, degree: usize, out: &mut dyn Write) -> Result<()> {
    let parameters = complex.parameters();
    if parameters.count() != 2 || complex.field() != Field::GF2 {
        let (n, field) = (parameters.count(), complex.field().name());
        return Err(Error::input(format!("firep holds 2 parameters over GF(2), and this has {n} over {field}"))
            .with_hint("scc2020 holds any"));
    }
    check_determined(&complex.determined, degree)?;
    let degrees = [degree.saturating_add(1), degree];
    let boundaries = [complex.boundary(degrees[0])?, complex.boundary(degree)?];
    let cells = degrees.map(|degree| Criticals::single(complex.cells_of(Some(degree))));
    let is_cut = (0..2).filter_map(|k| parameters.label(k)).any(|label| label.contains('#'));
    let mut comments = if is_cut { labels(parameters) } else { String::new() } + index_base(&boundaries);
    let mut stand_ins = vec![0.0; 2];
    for k in (0..2).filter(|&k| cells.iter().any(|cells| cells.grades.iter().any(|grade| grade[k] == 0))) {
        stand_ins[k] = stand_in(&complex.axes, k)?;
        comments += &format!("# unbounded-{}: {}\n", k + 1, stand_ins[k]);
    }
    let sizes = format!("{} {} {}", boundaries[0].width(), boundaries[1].width(), boundaries[1].height());
    start(&format!("firep\n{}\n{}\n{sizes}\n", axis(parameters, 0), axis(parameters, 1)), out)?;
    let spelling = Spelling::for_rivet(&complex.axes, stand_ins);
    cells.iter().zip(&boundaries).try_for_each(|(cells, boundary)| spelling.block(cells, Some(boundary), out))?;
    Ok(out.write_all(comments.as_bytes())?)
}

/// The line for parameter `k`. It is never empty, and starts neither a flag nor a comment.
fn axis(parameters: &Parameters, k: usize) -> String {
    let label = parameters.label(k).unwrap_or_default().replace('#', "");
    let mark = match (parameters.is_reversed(k), label.starts_with(char::is_alphanumeric)) {
        (true, _) => "[-] ",
        (false, false) => "[+] ",
        (false, true) => "",
    };
    format!("{mark}{label}").trim_end().into()
}

/// A finite coordinate that comes before all others of parameter `k`.
fn stand_in(axes: &Axes, k: usize) -> Result<f64> {
    let least = Some(axes.axis(k)[1]).filter(|x| x.is_finite()).unwrap_or(0.0);
    match (least.floor() - 1.0).min(least.next_down()) {
        x if x.is_finite() => Ok(axes.parameters.orient(k, x) + 0.0),
        _ => Err(Error::input("firep holds no infinite grades, and no finite one comes before all of these")
            .with_hint("scc2020 holds them")),
    }
}
