//! The picture of a signed barcode: a stroke from each birth to its death, or a mark on each point.
//!
//! Positive things are dark and round, negative ones light and square.

use std::collections::{BTreeMap, BTreeSet};

use super::palette::{Color, NEGATIVE, PAPER, POSITIVE};
use super::parts::{Key, Layer, Legend, Mark, Point, Shape};
use super::plane::{Frame, Plane, SIZE};
use super::scale::Scale;
use super::words::{count, signed_noun};
use super::{Request, Scene};
use crate::control::{Buffer, Meter, Options};
use crate::error::Result;
use crate::module::Module;
use crate::query::{SignedBarcode, SignedKind};

/// The most bars that are drawn in full, and faintly behind those.
const STRONG: usize = 60;
const WEAK: usize = 1500;
/// How much of its colour a faint bar has.
const FAINTNESS: f64 = 0.16;
/// The most marks of points, and their least and greatest radius.
const MARKS: usize = 900;
const RADII: (f64, f64) = (2.0, 9.0);

pub fn scene(module: &Module, kind: SignedKind, request: &Request<'_>, options: &Options) -> Result<Scene> {
    let mut plane = Plane::new(module, request, options)?.flat(options)?;
    let barcode = plane.module.signed_barcode(kind, options)?;
    plane.details.push(format!("signed barcode of {}", count(barcode.len(), signed_noun(kind))));
    let frame = plane.frame(&[&barcode.births, &barcode.deaths], SIZE);
    let (layers, remarks) =
        if kind == SignedKind::Hilbert { points(&frame, &barcode)? } else { bars(&frame, &barcode)? };
    let keys = [(1, "positive"), (-1, "negative")].map(|(sign, name)| {
        let total = barcode.multiplicities.iter().filter(|multiplicity| multiplicity.signum() == sign).count();
        Key::new(mark(5.0, sign), format!("{total} {name}"))
    });
    Ok(Scene::of(frame.panel(layers), Legend { keys: keys.into(), ramp: None, remarks }, &plane.details))
}

fn color(multiplicity: i64) -> Color {
    if multiplicity > 0 { POSITIVE } else { NEGATIVE }
}

fn mark(radius: f64, multiplicity: i64) -> Mark {
    Mark::new(if multiplicity > 0 { Shape::Disc } else { Shape::Square }, radius, color(multiplicity))
}

#[derive(Clone, Copy)]
struct Stroke {
    ends: [Point; 2],
    multiplicity: i64,
}

impl Stroke {
    /// A thin rectangle is close to nothing however long it is. A hook is only if its bar is short.
    fn size(&self, kind: SignedKind) -> (f64, f64) {
        let [width, height] = [0, 1].map(|k| self.ends[1][k] - self.ends[0][k]);
        (if kind == SignedKind::Hooks { width.max(height) } else { width.min(height) }, width + height)
    }
}

/// The layers, and the remarks that say what is left out.
fn bars(frame: &Frame, barcode: &SignedBarcode) -> Result<(Vec<Layer>, Vec<String>)> {
    // An end outside the ranges moves to the border, so a stroke is the diagonal of what shows of its rectangle.
    let shows =
        |scale: &Scale, birth, death| scale.place(birth).is_some() || scale.nearest(birth) != scale.nearest(death);
    let [x, y] = frame.order;
    let ends = barcode.births.chunks(2).zip(barcode.deaths.chunks(2)).zip(&barcode.multiplicities);
    let mut strokes = Buffer::collect(
        ends.filter(|((birth, death), _)| shows(&frame.x, birth[x], death[x]) && shows(&frame.y, birth[y], death[y]))
            .map(|((birth, death), &multiplicity)| Stroke {
                ends: [birth, death].map(|end| frame.nearest(end)),
                multiplicity,
            }),
    )?;
    let total = strokes.len();
    if total > STRONG {
        strokes = net(frame, &strokes)?;
    }
    strokes.sort_unstable_by(|a, b| {
        let (a, b) = (a.size(barcode.kind), b.size(barcode.kind));
        b.0.total_cmp(&a.0).then(b.1.total_cmp(&a.1))
    });
    let (strong, rest) = strokes.split_at(strokes.len().min(STRONG));
    let weak = spread(frame, rest)?;
    let mut layers = Vec::from([-1, 1].map(|sign| {
        let own = weak.iter().filter(|stroke| stroke.multiplicity.signum() == sign);
        let paths = own.map(|stroke| stroke.ends.to_vec()).collect();
        Layer::Lines { color: PAPER.under(color(sign), FAINTNESS), width: 1.0, paths }
    }));
    for &Stroke { ends, multiplicity } in strong.iter().rev() {
        let width = multiplicity.unsigned_abs().min(4) as f64 + f64::from(rest.is_empty());
        layers.push(Layer::Lines { color: color(multiplicity), width, paths: vec![ends.to_vec()] });
        layers.push(Layer::Marks { mark: mark(width + 2.0, multiplicity), points: vec![ends[0]] });
    }
    let mut remarks = vec!["a mark is a birth".to_owned()];
    remarks.extend(strong.iter().any(|stroke| stroke.multiplicity.abs() > 1).then(|| "wide bars count more".into()));
    if !rest.is_empty() {
        remarks.extend([format!("the {STRONG} largest are strong,"), "the others are faint".into()]);
    }
    remarks.extend((strong.len() + weak.len() < total).then(|| "close ones are added up".into()));
    Ok((layers, remarks))
}

/// Adds up the strokes that join the same two squares of a few pixels.
///
/// A large summand with finely stepped borders has thousands of large bars that nearly cancel. What is left shows it.
fn net(frame: &Frame, strokes: &[Stroke]) -> Result<Buffer<Stroke>> {
    const SIDE: usize = 12;
    let squares = |stroke: &Stroke| stroke.ends.map(|end| frame.square(end, SIDE));
    let mut sorted = Buffer::copied(strokes)?;
    sorted.sort_unstable_by_key(squares);
    Buffer::collect(sorted.chunk_by(|a, b| squares(a) == squares(b)).filter_map(|close| {
        let multiplicity: i64 = close.iter().map(|stroke| stroke.multiplicity).sum();
        let stroke = close.iter().find(|stroke| stroke.multiplicity.signum() == multiplicity.signum())?;
        Some(Stroke { multiplicity, ..*stroke })
    }))
}

/// The first of the strokes that join each two squares, on the finest grid that leaves at most [`WEAK`].
fn spread<'a>(frame: &Frame, strokes: &'a [Stroke]) -> Result<Vec<&'a Stroke>> {
    let (mut side, mut meter) = (1, Meter::default());
    loop {
        meter.add(strokes.len())?;
        let mut seen = BTreeSet::new();
        let squares = |stroke: &Stroke| (stroke.ends.map(|end| frame.square(end, side)), stroke.multiplicity.signum());
        let kept: Vec<_> = strokes.iter().filter(|stroke| seen.insert(squares(stroke))).take(WEAK + 1).collect();
        if kept.len() <= WEAK {
            return Ok(kept);
        }
        side += 1 + side / 3;
    }
}

/// Where the points are too many, those of one square are added up, which keeps what does not cancel.
fn points(frame: &Frame, barcode: &SignedBarcode) -> Result<(Vec<Layer>, Vec<String>)> {
    let shown = barcode.births.chunks(2).zip(&barcode.multiplicities);
    let shown = Buffer::collect(shown.filter_map(|(at, &multiplicity)| Some((frame.point(at)?, multiplicity))))?;
    let (mut side, mut meter) = (if shown.len() <= MARKS { 1 } else { 6 }, Meter::default());
    let sums = loop {
        meter.add(shown.len())?;
        let mut sums = BTreeMap::new();
        for &(at, multiplicity) in shown.iter() {
            sums.entry(frame.square(at, side)).or_insert((at, 0)).1 += multiplicity;
        }
        sums.retain(|_, (_, sum)| *sum != 0);
        if sums.len() <= MARKS {
            break sums;
        }
        side += 2;
    };
    let mut marks: Vec<_> = sums.into_values().collect();
    marks.sort_by_key(|&(_, sum)| (-sum.abs(), sum));
    let greatest = marks.first().map_or(1, |(_, sum)| sum.abs());
    let unit = (if marks.len() <= STRONG { 5.0 } else { 3.0f64 }).min(RADII.1 / (greatest as f64).sqrt());
    let layer = |equal: &[(Point, i64)]| {
        let (sum, points) = (equal[0].1, equal.iter().map(|&(at, _)| at).collect());
        Layer::Marks { mark: mark((unit * (sum.abs() as f64).sqrt()).max(RADII.0), sum), points }
    };
    let sizes = (greatest > 1).then(|| format!("the largest counts {greatest}"));
    let remarks = sizes.into_iter().chain((marks.len() < shown.len()).then(|| "close ones are added up".into()));
    Ok((marks.chunk_by(|a, b| a.1 == b.1).map(layer).collect(), remarks.collect()))
}
