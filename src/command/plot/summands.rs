//! The picture of a decomposition: the supports of the largest summands in colour, over the others in grey.
//!
//! The size of a summand is its dimension, summed over the pixels of the picture.

use std::ops::Range;

use flange::{Decomposition, Options, Result};
use plotters_backend::text_anchor::HPos;

use super::canvas::{Canvas, Pixel, WIDTH};
use super::chart::{Chart, KEY, KEY_TEXT, Strips, View, coordinates, runs};
use super::frame::{FAINT, SMALL, TOP};
use super::palette::{Color, DISTINCT, PAPER, RULE};
use super::scale::Scale;
use super::text::Style;
use crate::command::words::count;

/// At most this many summands are measured, those with the largest bounds first.
const MEASURED: usize = 400;
/// How much of what lies below a summand's film of colour covers.
const FILM: f64 = 0.26;
/// The width of an outline, and the height of an entry of the legend.
const OUTLINE: i32 = 2;
const ENTRY: i32 = 42;
/// The least distance between two letters in the picture.
const APART: i32 = 26;

/// A summand that gets a colour, with its dimension in each cell.
struct Shown {
    number: usize,
    size: i64,
    dimensions: Vec<usize>,
}

pub fn draw(parts: &Decomposition, coloured: usize, mut view: View, options: &Options) -> Result<Canvas> {
    let phi = parts.presentation();
    let grades = [phi.births()?, phi.deaths()?].concat();
    let chart = Chart::new(&view, &grades);
    let strips = chart.strips(&grades);
    let [xs, ys] = strips.each_ref().map(coordinates);
    let shown = largest(parts, &bounds(parts, &grades, &chart), &strips, coloured, options)?;
    let total = phi.hilbert(&[&xs, &ys], options)?;

    let mut canvas = Canvas::new();
    chart.paint(&mut canvas, &strips, &|i, j| {
        let cell = i * ys.len() + j;
        let has_others = total[cell] > shown.iter().map(|summand| summand.dimensions[cell]).sum();
        let films = shown.iter().zip(DISTINCT).filter(|(summand, _)| summand.dimensions[cell] > 0);
        films.fold(if has_others { RULE } else { PAPER }, |below, (_, color)| below.under(color, FILM))
    });
    for (summand, color) in shown.iter().zip(DISTINCT).rev() {
        outline(&mut canvas, &chart, &strips, summand, color);
    }
    let mut taken = Vec::new();
    for (place, (summand, color)) in shown.iter().zip(DISTINCT).enumerate() {
        taken.extend(free_spot(&chart, &strips, &shown, summand, &taken));
        taken.get(place).into_iter().for_each(|&at| badge(&mut canvas, at, place, color));
    }
    view.heading.details += &format!(", {}", count(parts.summands().len(), "summand"));
    chart.frame(&mut canvas, &view);
    legend(&mut canvas, parts, &shown);
    Ok(canvas)
}

/// For each summand, a bound on its size from the box around its births and deaths, which are listed in `grades`.
fn bounds(parts: &Decomposition, grades: &[f64], chart: &Chart) -> Vec<i64> {
    /// A cell may reach this far past a grade.
    const SLACK: i32 = 14;
    let (mut births, mut deaths) = grades.split_at(2 * parts.presentation().generators());
    let bound = |summand: &flange::Summand| {
        let (born, dying);
        (born, births) = births.split_at(2 * summand.generators);
        (dying, deaths) = deaths.split_at(2 * summand.cogenerators);
        let extent = |scale: &Scale, k: usize| {
            let offset = |grade: &[f64]| scale.offset(grade[k]).unwrap_or_else(|| scale.clamped(grade[k]));
            let (first, last) = (born.chunks(2).map(offset).min(), dying.chunks(2).map(offset).max());
            i64::from(last.unwrap_or(0) - first.unwrap_or(0) + SLACK)
        };
        extent(&chart.x, 0) * extent(&chart.y, 1) * summand.generators.min(summand.cogenerators) as i64
    };
    parts.summands().iter().map(bound).collect()
}

/// The `wanted` largest of the summands that show at all, in descending order.
fn largest(
    parts: &Decomposition,
    bounds: &[i64],
    strips: &[Strips; 2],
    wanted: usize,
    options: &Options,
) -> Result<Vec<Shown>> {
    let [xs, ys] = strips.each_ref().map(coordinates);
    let areas = || strips[0].iter().flat_map(|column| strips[1].iter().map(|row| column.1.len() * row.1.len()));
    let mut order: Vec<_> = (0..bounds.len()).collect();
    order.sort_by_key(|&k| -bounds[k]);
    let mut shown: Vec<Shown> = Vec::new();
    for &number in order.iter().take(MEASURED) {
        if shown.get(wanted - 1).is_some_and(|last| last.size >= bounds[number]) {
            break;
        }
        let dimensions = parts.summand(number, options)?.hilbert(&[&xs, &ys], options)?;
        let size = areas().zip(&dimensions).map(|(area, dimension)| (area * dimension) as i64).sum();
        if size > 0 {
            shown.insert(shown.partition_point(|other| other.size >= size), Shown { number, size, dimensions });
            shown.truncate(wanted);
        }
    }
    Ok(shown)
}

/// Draws a line just inside the summand's support, wherever the next cell is outside it.
fn outline(canvas: &mut Canvas, chart: &Chart, strips: &[Strips; 2], summand: &Shown, color: Color) {
    let is_inside = |i: usize, j: usize| summand.dimensions[i * strips[1].len() + j] > 0;
    for (own, other) in [(0, 1), (1, 0)] {
        let is_inside = |a, b| if own == 0 { is_inside(a, b) } else { is_inside(b, a) };
        let corner = |a, b| if own == 0 { chart.at(a, b) } else { chart.at(b, a) };
        for (a, (_, span)) in strips[own].iter().enumerate() {
            let next = Some(a + 1).filter(|&next| next < strips[own].len());
            let edges: [(_, Range<i32>); 2] =
                [(a.checked_sub(1), span.start..span.start + OUTLINE), (next, span.end - OUTLINE..span.end)];
            for (neighbour, edge) in edges {
                let is_edge = |b| is_inside(a, b) && neighbour.is_some_and(|neighbour| !is_inside(neighbour, b));
                let along = strips[other].iter().enumerate().map(|(b, (_, span))| (span.clone(), is_edge(b)));
                for (span, _) in runs(along).into_iter().filter(|&(_, is_edge)| is_edge) {
                    canvas.rectangle(corner(edge.start, span.start), corner(edge.end, span.end), color);
                }
            }
        }
    }
}

/// A place for the summand's letter: clear of those `taken`, under the fewest other colours, and near the middle.
fn free_spot(chart: &Chart, strips: &[Strips; 2], shown: &[Shown], summand: &Shown, taken: &[Pixel]) -> Option<Pixel> {
    let middle = |span: &Range<i32>| (span.start + span.end) / 2;
    let cells = (0..summand.dimensions.len()).filter(|&cell| summand.dimensions[cell] > 0).map(|cell| {
        let (column, row) = (&strips[0][cell / strips[1].len()].1, &strips[1][cell % strips[1].len()].1);
        let colours = shown.iter().filter(|other| other.dimensions[cell] > 0).count();
        (chart.at(middle(column), middle(row)), colours, (column.len() * row.len()) as i64)
    });
    let is_crowded = |at: Pixel| taken.iter().any(|other| (other.0 - at.0).abs().max((other.1 - at.1).abs()) < APART);
    let ranked: Vec<_> = cells.map(|(at, colours, area)| ((is_crowded(at), colours), at, area)).collect();
    let best = ranked.iter().map(|cell| cell.0).min()?;
    let candidates = || ranked.iter().filter(|cell| cell.0 == best);
    let area = candidates().map(|cell| cell.2).sum::<i64>().max(1);
    let mean =
        |part: fn(Pixel) -> i32| (candidates().map(|cell| i64::from(part(cell.1)) * cell.2).sum::<i64>() / area) as i32;
    let centre = (mean(|at| at.0), mean(|at| at.1));
    candidates().map(|cell| cell.1).min_by_key(|at| (at.0 - centre.0).pow(2) + (at.1 - centre.1).pow(2))
}

/// The letter that joins a summand in the picture to its entry in the legend.
fn badge(canvas: &mut Canvas, at: Pixel, place: usize, color: Color) {
    canvas.disc(at, 10, PAPER);
    canvas.disc(at, 9, color);
    canvas.text(at, char::from(b'A' + place as u8), Style { color: PAPER, ..SMALL.aligned(HPos::Center) });
}

fn legend(canvas: &mut Canvas, parts: &Decomposition, shown: &[Shown]) {
    let (mut y, fine) = (TOP + 8, Style { size: 11, ..FAINT });
    for (place, (Shown { number, .. }, color)) in shown.iter().zip(DISTINCT).enumerate() {
        let summand = &parts.summands()[*number];
        let kind = if summand.proved { summand.kind.to_string() } else { "not proved".into() };
        let details = format!("{kind}, {} × {}", summand.cogenerators, summand.generators);
        badge(canvas, (KEY + 10, y + 6), place, color);
        canvas.text((KEY_TEXT, y), format!("summand {number}"), SMALL);
        canvas.text((KEY_TEXT, y + 16), fine.fit(&details, WIDTH - KEY_TEXT), fine);
        y += ENTRY;
    }
    if let others @ 1.. = parts.summands().len() - shown.len() {
        canvas.rectangle((KEY, y - 4), (KEY + 20, y + 16), RULE);
        canvas.text((KEY_TEXT, y + 6), count(others, "other"), SMALL);
    }
}
