//! The picture of a signed barcode: a stroke from each birth to its death, or a mark on each point.
//!
//! Positive things are dark and round, negative ones light and square.

use std::collections::{BTreeMap, BTreeSet};

use flange::SignedBarcode;

use super::canvas::{Canvas, Pixel};
use super::chart::{Chart, KEY, KEY_TEXT, View};
use super::frame::{FAINT, SMALL, TOP};
use super::palette::{Color, NEGATIVE, PAPER, POSITIVE};
use super::scale::Scale;
use super::text::Style;
use crate::command::arguments::SignedKind;
use crate::command::words::count;

/// The most bars that are drawn in full, and faintly behind those.
const STRONG: usize = 60;
const WEAK: usize = 1500;
/// How much of its colour a faint bar has.
const FAINTNESS: f64 = 0.22;
/// The most marks of points, and their least and greatest radius.
const MARKS: usize = 900;
const RADII: (f64, f64) = (2.0, 9.0);

pub fn draw(barcode: &SignedBarcode, kind: SignedKind, mut view: View) -> Canvas {
    view.heading.details += &format!(", signed barcode of {}", count(barcode.len(), kind.noun()));
    let chart = Chart::new(&view, &[&barcode.births[..], &barcode.deaths].concat());
    let mut canvas = Canvas::new();
    let remarks = match kind {
        SignedKind::Hilbert => points(&mut canvas, &chart, barcode),
        _ => bars(&mut canvas, &chart, barcode, kind),
    };
    chart.frame(&mut canvas, &view);
    for (row, (sign, name)) in [(1, "positive"), (-1, "negative")].into_iter().enumerate() {
        let total = barcode.multiplicities.iter().filter(|multiplicity| multiplicity.signum() == sign).count();
        mark(&mut canvas, (KEY + 10, TOP + 8 + 24 * row as i32), 5, sign);
        canvas.text((KEY_TEXT, TOP + 8 + 24 * row as i32), format!("{total} {name}"), SMALL);
    }
    for (row, remark) in remarks.into_iter().enumerate() {
        canvas.text((KEY, TOP + 62 + 16 * row as i32), remark, Style { size: 11, ..FAINT });
    }
    canvas
}

fn color(multiplicity: i64) -> Color {
    if multiplicity > 0 { POSITIVE } else { NEGATIVE }
}

fn mark(canvas: &mut Canvas, (x, y): Pixel, radius: i32, multiplicity: i64) {
    if multiplicity > 0 {
        canvas.disc((x, y), radius, POSITIVE);
    } else {
        canvas.rectangle((x - radius, y - radius), (x + radius, y + radius), NEGATIVE);
    }
}

struct Stroke {
    from: Pixel,
    to: Pixel,
    multiplicity: i64,
}

/// Draws the bars, and returns the lines of the legend that say what is left out.
fn bars(canvas: &mut Canvas, chart: &Chart, barcode: &SignedBarcode, kind: SignedKind) -> Vec<String> {
    // An end outside the ranges moves to the border, so a stroke is the diagonal of what shows of its rectangle.
    let offset = |scale: &Scale, x: f64| scale.offset(x).unwrap_or_else(|| scale.clamped(x));
    let pixel = |grade: &[f64]| chart.at(offset(&chart.x, grade[0]), offset(&chart.y, grade[1]));
    let shows = |scale: &Scale, birth: f64, death: f64| {
        scale.offset(birth).is_some() || offset(scale, birth) != offset(scale, death)
    };
    let ends = barcode.births.chunks(2).zip(barcode.deaths.chunks(2)).zip(&barcode.multiplicities);
    let mut strokes: Vec<_> = ends
        .filter(|((birth, death), _)| shows(&chart.x, birth[0], death[0]) && shows(&chart.y, birth[1], death[1]))
        .map(|((birth, death), &multiplicity)| Stroke { from: pixel(birth), to: pixel(death), multiplicity })
        .collect();
    // A thin rectangle is close to nothing however long it is. A hook is only if its bar is short.
    strokes.sort_by_key(|Stroke { from, to, .. }| {
        let (width, height) = (to.0 - from.0, from.1 - to.1);
        if kind == SignedKind::Hooks { (-width.max(height), 0) } else { (-width.min(height), -width.max(height)) }
    });
    let (strong, rest) = strokes.split_at(strokes.len().min(STRONG));
    let weak = spread(rest);
    for Stroke { from, to, multiplicity } in weak.iter().rev() {
        canvas.path(vec![*from, *to], 1, PAPER.under(color(*multiplicity), FAINTNESS));
    }
    for Stroke { from, to, multiplicity } in strong.iter().rev() {
        let width = multiplicity.unsigned_abs().min(4) as i32 + i32::from(rest.is_empty());
        canvas.path(vec![*from, *to], width, color(*multiplicity));
        mark(canvas, *from, width + 2, *multiplicity);
    }
    let mut remarks = vec!["a mark is a birth".to_owned()];
    remarks.extend(strong.iter().any(|stroke| stroke.multiplicity.abs() > 1).then(|| "wide bars count more".into()));
    if !rest.is_empty() {
        remarks.extend([format!("the {STRONG} largest are strong,"), format!("{} are faint", rest.len())]);
    }
    remarks.extend((weak.len() < rest.len()).then(|| "close ones share a stroke".into()));
    remarks
}

/// The first of the strokes that join each two squares, on the finest grid that leaves at most [`WEAK`].
fn spread(strokes: &[Stroke]) -> Vec<&Stroke> {
    let mut side = 1;
    loop {
        let mut seen = BTreeSet::new();
        let squares = |Stroke { from, to, multiplicity }: &Stroke| {
            ([from.0, from.1, to.0, to.1].map(|x| x / side), multiplicity.signum())
        };
        let kept: Vec<_> = strokes.iter().filter(|stroke| seen.insert(squares(stroke))).take(WEAK + 1).collect();
        if kept.len() <= WEAK {
            return kept;
        }
        side += 1 + side / 3;
    }
}

/// Draws the points. Where they are too many, those of one square are added up, which keeps what does not cancel.
fn points(canvas: &mut Canvas, chart: &Chart, barcode: &SignedBarcode) -> Vec<String> {
    let shown = barcode.births.chunks(2).zip(&barcode.multiplicities);
    let shown: Vec<_> = shown.filter_map(|(at, &multiplicity)| Some((chart.pixel(at)?, multiplicity))).collect();
    let mut side = if shown.len() <= MARKS { 1 } else { 6 };
    let sums = loop {
        let mut sums = BTreeMap::new();
        for &(at, multiplicity) in &shown {
            sums.entry((at.0 / side, at.1 / side)).or_insert((at, 0)).1 += multiplicity;
        }
        sums.retain(|_, (_, sum)| *sum != 0);
        if sums.len() <= MARKS {
            break sums;
        }
        side += 2;
    };
    let mut marks: Vec<_> = sums.into_values().collect();
    marks.sort_by_key(|(_, sum)| -sum.abs());
    let greatest = marks.first().map_or(1, |(_, sum)| sum.abs());
    let unit = (if marks.len() <= STRONG { 5.0 } else { 3.0f64 }).min(RADII.1 / (greatest as f64).sqrt());
    for &(at, sum) in &marks {
        mark(canvas, at, (unit * (sum.abs() as f64).sqrt()).max(RADII.0).round() as i32, sum);
    }
    let sizes = (greatest > 1).then(|| format!("the largest counts {greatest}"));
    sizes.into_iter().chain((marks.len() < shown.len()).then(|| "close ones are added up".into())).collect()
}
