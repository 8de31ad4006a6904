//! The picture of a decomposition: the supports of the highest summands in colour, over the others in grey.
//!
//! Heights are taken along the diagonal of the window. A support is the union of the rectangles of the entries of Φ.

use std::ops::Range;

use super::palette::{Color, DISTINCT, PAPER, RULE};
use super::parts::{Key, Layer, Legend, Mark, Point, Shape};
use super::plane::{Frame, Plane, SIZE};
use super::scale::{Scale, Strips, middle};
use super::words::count;
use super::{Request, Scene};
use crate::control::{Buffer, Meter, Options};
use crate::error::Result;
use crate::module::Module;
use crate::present::Presentation;
use crate::query::Selection;

pub const COLOURED: usize = 6;
/// How much of what lies below a summand's film of colour covers.
const FILM: f64 = 0.26;
/// In pixels: the width of an outline, and the least distance between two letters.
const OUTLINE: f64 = 2.0;
const APART: f64 = 24.0;

pub fn scene(module: &Module, request: &Request<'_>, options: &Options) -> Result<Scene> {
    let mut plane = Plane::new(module, request, options)?.flat(options)?;
    let parts = plane.module.decompose(options)?;
    let (births, deaths) = (parts.presentation().births()?, parts.presentation().deaths()?);
    let frame = plane.frame(&[&births, &deaths], SIZE);
    let strips = frame.strips(&[&births, &deaths])?;
    let chosen = parts.heights(&highest(&plane.module, None, request, options)?, options)?.summands;
    let supports = chosen.iter().map(|&k| support(&parts.summand(k, options)?, &frame, &strips));
    let supports = supports.collect::<Result<Vec<_>>>()?;
    let dimensions = plane.sample(&strips, |axes| plane.module.hilbert(axes, options))?;

    let mut layers = frame.paint(&strips, |cell| {
        let films = supports.iter().zip(DISTINCT).filter(|(support, _)| support[cell]).map(|(_, color)| color);
        let color = films.fold(None, |below, color| Some(below.unwrap_or(PAPER).under(color, FILM)));
        color.unwrap_or(if dimensions[cell] > 0 { RULE } else { PAPER })
    });
    layers.extend(supports.iter().zip(DISTINCT).rev().map(|(support, color)| outline(&frame, &strips, support, color)));
    let mut taken = Vec::new();
    for (place, support) in supports.iter().enumerate() {
        if let Some(spot) = free_spot(&frame, &strips, &supports, support, &taken) {
            layers.push(Layer::Marks { mark: badge(place), points: vec![spot] });
            taken.push(spot);
        }
    }

    let key = |(place, &k): (usize, &usize)| {
        let summand = &parts.summands()[k];
        let kind = if summand.proved { summand.kind.to_string() } else { "not proved".into() };
        let detail = format!("{kind}, {} × {}", summand.cogenerators, summand.generators);
        Key { detail, ..Key::new(badge(place), format!("summand {k}")) }
    };
    let mut keys: Vec<_> = chosen.iter().enumerate().map(key).collect();
    if let others @ 1.. = parts.summands().len() - chosen.len() {
        keys.push(Key::new(Mark::new(Shape::Square, 10.0, RULE), count(others, "other")));
    }
    let remarks = Vec::from_iter((taken.len() < chosen.len()).then(|| "some do not show here".into()));
    plane.details.push(count(parts.summands().len(), "summand"));
    Ok(Scene::of(frame.panel(layers), Legend { keys, ramp: None, remarks }, &plane.details))
}

/// The summands that get a colour: the highest along `direction`, or else along the diagonal of the window.
pub fn highest(
    module: &Module,
    direction: Option<&[f64]>,
    request: &Request<'_>,
    options: &Options,
) -> Result<Selection> {
    let diagonal = module.window(None, options)?.sides();
    Ok(Selection::new().direction(direction.or(Some(&diagonal))).top(request.largest.unwrap_or(COLOURED)))
}

/// The mark that joins the feature of this rank in the picture to its entry in the legend.
pub fn badge(place: usize) -> Mark {
    Mark { letter: Some(letter(place)), ..Mark::new(Shape::Disc, 10.0, DISTINCT[place]).outlined(PAPER) }
}

pub(crate) fn letter(place: usize) -> char {
    char::from(b'A' + place as u8)
}

/// Whether the module of `phi` is not zero, in each cell. It marks the corners of the rectangles, and sums them up.
fn support(phi: &Presentation, frame: &Frame, strips: &[Strips; 2]) -> Result<Vec<bool>> {
    let first_from = |scale: &Scale, strips: &Strips, x: f64| match x.is_infinite() && scale.is_before(0.0, x) {
        true => strips.len(),
        false => strips.partition_point(|strip| scale.is_before(strip.0, x)),
    };
    let corner = |grade: &[f64]| {
        [
            first_from(&frame.x, &strips[0], grade[frame.order[0]]),
            first_from(&frame.y, &strips[1], grade[frame.order[1]]),
        ]
    };
    let (births, deaths) = (phi.births()?, Buffer::collect(phi.deaths()?.chunks(2).map(corner))?);
    let (height, mut meter) = (strips[1].len() + 1, Meter::default());
    let mut sums = vec![0i64; (strips[0].len() + 1) * height];
    for (j, [left, bottom]) in births.chunks(2).map(corner).enumerate() {
        meter.add(phi.matrix().support(j).len())?;
        for [right, top] in phi.matrix().support(j).iter().map(|&i| deaths[i as usize]) {
            for (x, y, sign) in [(left, bottom, 1), (right, bottom, -1), (left, top, -1), (right, top, 1)] {
                sums[x * height + y] += sign;
            }
        }
    }
    (height..sums.len()).for_each(|cell| sums[cell] += sums[cell - height]);
    let column = |sums: &[i64]| {
        let mut sum = 0;
        Vec::from_iter(sums[..height - 1].iter().map(|step| {
            sum += step;
            sum > 0
        }))
    };
    Ok(sums.chunks(height).take(strips[0].len()).flat_map(column).collect())
}

/// A line just inside the support, wherever the next cell is outside it.
fn outline(frame: &Frame, strips: &[Strips; 2], support: &[bool], color: Color) -> Layer {
    let mut paths = Vec::new();
    for (own, other, scale) in [(0, 1, &frame.x), (1, 0, &frame.y)] {
        let is_inside =
            |a: usize, b: usize| support[if own == 0 { a * strips[1].len() + b } else { b * strips[1].len() + a }];
        let point = |a, b| if own == 0 { [a, b] } else { [b, a] };
        let inset = OUTLINE / 2.0 / scale.length;
        for (a, (_, span)) in strips[own].iter().enumerate() {
            let next = Some(a + 1).filter(|&next| next < strips[own].len());
            for (neighbour, edge) in [(a.checked_sub(1), span.start + inset), (next, span.end - inset)] {
                let is_edge = |b: usize| is_inside(a, b) && neighbour.is_some_and(|neighbour| !is_inside(neighbour, b));
                let spans: Vec<&Range<f64>> =
                    (0..strips[other].len()).filter(|&b| is_edge(b)).map(|b| &strips[other][b].1).collect();
                let runs = spans.chunk_by(|a, b| a.end == b.start);
                paths.extend(runs.map(|run| vec![point(edge, run[0].start), point(edge, run[run.len() - 1].end)]));
            }
        }
    }
    Layer::Lines { color, width: OUTLINE, paths }
}

/// A place for a summand's letter: clear of those `taken` and of outlines, under the fewest colours, and near the middle.
fn free_spot(frame: &Frame, strips: &[Strips; 2], all: &[Vec<bool>], own: &[bool], taken: &[Point]) -> Option<Point> {
    let distance = |a: Point, b: Point| ((a[0] - b[0]) * frame.x.length).hypot((a[1] - b[1]) * frame.y.length);
    let cell_at = |at: Point| {
        let [column, row] = [0, 1].map(|k| strips[k].partition_point(|strip| strip.1.start <= at[k]).saturating_sub(1));
        column * strips[1].len() + row
    };
    let [across, up] = [frame.x.length, frame.y.length].map(|length| APART / 2.0 / length);
    let cells = (0..own.len()).filter(|&cell| own[cell]).map(|cell| {
        let (column, row) = (&strips[0][cell / strips[1].len()].1, &strips[1][cell % strips[1].len()].1);
        let at = [middle(column), middle(row)];
        let is_on_margin = !frame.x.finite.contains(&at[0]) || !frame.y.finite.contains(&at[1]);
        let is_crowded = taken.iter().any(|&other| distance(other, at) < APART);
        let around = [[-across, -up], [-across, up], [across, -up], [across, up]];
        let around = around.map(|[x, y]| cell_at([at[0] + x, at[1] + y]));
        let is_cut = |support: &[bool]| around.iter().any(|&near| support[near] != support[cell]);
        let is_on_outline = (is_cut(own), all.iter().any(|other| is_cut(other)));
        let rank = (is_crowded, is_on_margin, is_on_outline, all.iter().filter(|other| other[cell]).count());
        (rank, at, (column.end - column.start) * (row.end - row.start))
    });
    let mut cells: Vec<_> = cells.collect();
    let best = cells.iter().map(|cell| cell.0).min()?;
    cells.retain(|cell| cell.0 == best);
    let area: f64 = cells.iter().map(|cell| cell.2).sum();
    let centre = [0, 1].map(|k| cells.iter().map(|cell| cell.1[k] * cell.2).sum::<f64>() / area);
    cells.iter().map(|cell| cell.1).min_by(|&a, &b| distance(a, centre).total_cmp(&distance(b, centre)))
}
