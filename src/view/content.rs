//! What the page holds of one module. `page/model.js` describes each field. Coordinates run upward.

use serde_json::{Value, json};

use super::data::Data;
use super::packed::packed;
use crate::control::{Buffer, Options, stage};
use crate::error::{ErrorKind, Note, Result};
use crate::graded::{Axes, Grades};
use crate::module::Module;
use crate::present::Decomposition;
use crate::query::{Heights, Selection, SignedBarcode, SignedKind};
use crate::scene::palette::Classes;
use crate::scene::words;

/// The shares of a side by which the frame goes past the first grade and the last.
const MARGINS: [f64; 2] = [0.04, 0.08];
/// The highest summands, whose peaks the page has.
const PEAKS: usize = 200;
/// The largest signed bars, which the page has.
const SIGNED_BARS: usize = 20_000;
/// The steps that finding all of them may take for each generator, and the least and the most in all.
const SIGNED_STEPS: [usize; 3] = [10_000, 4_000_000, 400_000_000];

pub(super) struct Content {
    pub json: Value,
    pub notes: Vec<Note>,
}

/// The part of each parameter that is shown at first: the finite grades, with a margin.
pub(super) fn frame(module: &Module, options: &Options) -> Result<Vec<[f64; 2]>> {
    let side = |(k, axis): (usize, &Vec<f64>)| {
        let furthest = f64::MAX / 4.0;
        let [low, high] =
            [axis[0], axis[axis.len() - 1]].map(|x| module.parameters().orient(k, x).clamp(-furthest, furthest));
        let side = if low < high { high - low } else { 10.0 }.max(1e-9 * high.abs()).max(1e-290);
        [low - MARGINS[0] * side, high + MARGINS[1] * side]
    };
    Ok(module.grid(Some(2), options)?.iter().enumerate().map(side).collect())
}

impl Content {
    pub fn of(
        module: &Module,
        degree: Option<usize>,
        frame: &[[f64; 2]],
        data: Option<&Data<'_>>,
        options: &Options,
    ) -> Result<Self> {
        let (parameters, summands) = (module.parameters(), module.decompose(options)?);
        let (n, phi, direction) = (parameters.count(), summands.presentation(), module.window(None, options)?.sides());
        let selection = Selection::new().direction(Some(&direction));
        let heights = summands.heights(&selection, options)?;
        let measure = module.signed_barcode(SignedKind::Hilbert, options)?;
        let (signed, remark) = largest_signed_bars(module, frame, options)?;
        let cycles = data.map_or(Ok(Vec::new()), |data| data.cycles(module, selection, options))?;

        stage("packing the module")?;
        let lists = [&phi.births()?, &phi.deaths()?, &measure.births, &signed.births, &signed.deaths];
        let (axes, grades) = Axes::compress(parameters, &lists.map(Vec::as_slice))?;
        let levels = |grades: &Grades| packed(grades.levels().iter().copied());
        let weights = |barcode: &SignedBarcode| packed(barcode.multiplicities.iter().map(|&weight| weight as i32));
        let upward = |(at, &x): (usize, &f64)| parameters.orient(at % n, x);
        let Heights { summands: ranking, heights, peaks, .. } = heights;
        let mut json = json!({
            "degree": degree,
            "summary": summary(&summands, degree),
            "frame": frame,
            "direction": direction.iter().enumerate().map(upward).collect::<Vec<_>>(),
            "axes": (0..n).map(|k| packed(axes.axis(k).iter().copied())).collect::<Result<Vec<_>>>()?,
            "births": levels(&grades[0])?,
            "deaths": levels(&grades[1])?,
            "ranking": packed(ranking.iter().map(|&summand| summand as u32))?,
            "heights": packed(heights)?,
            "peaks": packed(peaks.iter().take(PEAKS * n).enumerate().map(upward))?,
            "measure": { "grades": levels(&grades[2])?, "weights": weights(&measure)? },
            "signed": {
                "births": levels(&grades[3])?,
                "deaths": levels(&grades[4])?,
                "weights": weights(&signed)?,
                "remark": remark,
            },
            "classes": classes(module, options)?,
            "data": null,
            "cycles": cycles,
        });
        add_matrix(&mut json, &summands)?;
        Ok(Self { json, notes: Vec::new() })
    }
}

fn summary(summands: &Decomposition, degree: Option<usize>) -> String {
    let (phi, subject) = (summands.presentation(), degree.map_or(String::new(), |degree| format!("degree {degree}, ")));
    let unproved = summands.summands().iter().filter(|summand| !summand.proved).count();
    let doubt = if unproved > 0 { format!(" ({unproved} not proved indecomposable)") } else { String::new() };
    let sizes = match summands.summands().len() {
        0 => "the module is zero".into(),
        count => {
            let [births, deaths] = [words::count(phi.generators(), "birth"), words::count(phi.cogenerators(), "death")];
            format!("{births}, {deaths}, {}{doubt}", words::count(count, "summand"))
        }
    };
    format!("{subject}{}: {sizes}", phi.field().name())
}

fn add_matrix(json: &mut Value, summands: &Decomposition) -> Result<()> {
    let matrix = summands.presentation().matrix();
    let blocks = (0..summands.summands().len()).filter_map(|k| summands.block(k));
    json["firstColumns"] = packed([0].into_iter().chain(blocks.clone().map(|(columns, _)| columns.end as u32)))?;
    json["firstRows"] = packed([0].into_iter().chain(blocks.map(|(_, rows)| rows.end as u32)))?;
    json["offsets"] = packed(matrix.offsets().iter().map(|&offset| offset as u32))?;
    json["rows"] = packed(matrix.rows().iter().copied())?;
    let p = matrix.field().characteristic();
    let residues = matrix.coefficients().filter_map(|value| value.to_integer()).map(|x| x.rem_euclid(p.into()) as u32);
    json["characteristic"] = p.into();
    json["residues"] = if p > 2 { packed(residues)? } else { Value::Null };
    json["fractions"] =
        if p == 0 { matrix.coefficients().map(|value| value.to_string()).collect() } else { Value::Null };
    Ok(())
}

/// The colours of the dimensions. The last class is open, since a greater dimension may lie between the samples.
fn classes(module: &Module, options: &Options) -> Result<Vec<Value>> {
    let n = module.parameters().count();
    let grid = module.hilbert_grid((n <= 2).then_some(500), options)?;
    let grid: Vec<_> =
        grid.iter().map(|axis| if n > 8 { &axis[axis.len().saturating_sub(2)..] } else { axis }).collect();
    let greatest = module.hilbert(&grid, options)?.into_iter().max().unwrap_or(0).max(1);
    let classes = Classes::up_to(greatest);
    let mut all: Vec<_> = (1..=greatest)
        .filter(|&dimension| classes.of(dimension) != classes.of(dimension - 1))
        .map(|least| (least, classes.name(classes.of(least)), classes.color(classes.of(least))))
        .collect();
    all.push((greatest + 1, format!("> {greatest}"), classes.color(classes.of(greatest))));
    Ok(all
        .into_iter()
        .map(|(least, name, color)| json!({ "least": least, "name": name, "color": color.to_string() }))
        .collect())
}

/// The rectangles with the greatest least side within the frame, in that order, and what is said of the others.
fn largest_signed_bars(module: &Module, frame: &[[f64; 2]], options: &Options) -> Result<(SignedBarcode, String)> {
    let (kind, n, parameters) = (SignedKind::Rectangles, frame.len(), module.parameters());
    let (resolution, [each, least, most]) = (module.resolve(options)?, SIGNED_STEPS);
    let steps = resolution.betti_numbers()[0].saturating_mul(each).clamp(least, most);
    let all = match resolution.signed_barcode_within(kind, steps, options) {
        Err(error) if error.kind() == ErrorKind::Limit => {
            let none = SignedBarcode { kind, births: Vec::new(), deaths: Vec::new(), multiplicities: Vec::new() };
            return Ok((none, "the signed barcode is too much work for a page; coarsen the module".into()));
        }
        all => all?,
    };
    let share = |ends: &[f64], bar: usize, k: usize| {
        let [low, high] = frame[k];
        (parameters.orient(k, ends[bar * n + k]).clamp(low, high) - low) / (high - low)
    };
    let size = |bar| (0..n).map(|k| share(&all.deaths, bar, k) - share(&all.births, bar, k)).fold(1.0, f64::min);
    let mut order = Buffer::collect((0..all.len()).map(|bar| (size(bar), bar)))?;
    order.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    let kept = order.iter().take(SIGNED_BARS).map(|&(_, bar)| bar);
    let ends = |all: &[f64]| kept.clone().flat_map(|bar| &all[bar * n..][..n]).copied().collect();
    let (births, deaths) = (ends(&all.births), ends(&all.deaths));
    let largest =
        SignedBarcode { kind, births, deaths, multiplicities: kept.map(|bar| all.multiplicities[bar]).collect() };
    let remark = format!("of the {SIGNED_BARS} largest among {} rectangles", all.len());
    Ok((largest, if all.len() > SIGNED_BARS { remark } else { String::new() }))
}
