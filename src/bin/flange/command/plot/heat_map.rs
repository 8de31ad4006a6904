//! The picture of a module of two parameters: its dimensions in colour, and its births and deaths as marks.

use std::collections::BTreeMap;
use std::ops::Range;

use flange::{Options, Presentation, Result};

use super::canvas::{Canvas, WIDTH};
use super::frame::{self, BOTTOM, FAINT, Heading, SMALL, TEXT, TOP};
use super::label;
use super::palette::{Classes, DEATH, FAINT_INK, INK, PAPER};
use super::scale::Scale;
use super::text::Style;
use crate::command::words::count;

const RIGHT: i32 = WIDTH - 176;
/// The side of the smallest cell of one colour, in pixels.
const CELL: i32 = 3;
/// More marks of one kind than this would hide the colours.
const MARKS: usize = 700;

pub fn draw(
    phi: &Presentation,
    heading: &Heading,
    ranges: [Option<(f64, f64)>; 2],
    options: &Options,
) -> Result<Canvas> {
    let (parameters, births, deaths) = (phi.parameters(), phi.births()?, phi.deaths()?);
    let axis = |k: usize, length| {
        let values: Vec<_> = births.chunks(2).chain(deaths.chunks(2)).map(|grade| grade[k]).collect();
        let scale = Scale::new(&values, parameters.is_reversed(k), ranges[k], length);
        (scale.cells(&values, CELL), scale)
    };
    let (rows, y) = axis(1, BOTTOM - TOP);
    let left = frame::room(&y);
    let (columns, x) = axis(0, RIGHT - left);
    let [xs, ys] = [&columns, &rows].map(|cells| cells.iter().map(|cell| cell.0).collect::<Vec<_>>());
    let dimensions = phi.hilbert(&[&xs, &ys], options)?;
    let classes = Classes::up_to(dimensions.iter().copied().max().unwrap_or(0));

    let mut canvas = Canvas::new();
    for across in x.panels() {
        for up in y.panels() {
            let strips = columns.iter().zip(dimensions.chunks(rows.len()));
            let strips = strips.filter(|(column, _)| across.contains(&column.1.start)).map(|(column, dimensions)| {
                let cells = rows.iter().zip(dimensions).filter(|(row, _)| up.contains(&row.1.start));
                (column.1.clone(), runs(cells.map(|(row, &dimension)| (row.1.clone(), classes.of(dimension)))))
            });
            for (width, strip) in runs(strips) {
                for (height, class) in strip {
                    // Reaching under the next cells leaves no seams where a viewer smooths the edges.
                    let far = (left + across.end.min(width.end + 1), BOTTOM - up.end.min(height.end + 1));
                    canvas.rectangle((left + width.start, BOTTOM - height.start), far, classes.color(class));
                }
            }
            canvas.border((left + across.start, BOTTOM - up.end), (left + across.end, BOTTOM - up.start), FAINT_INK);
        }
    }
    frame::heading(&mut canvas, left, heading);
    frame::horizontal_axis(&mut canvas, left, &x, &label(parameters, 0));
    frame::vertical_axis(&mut canvas, left, &y, &label(parameters, 1));

    let pixel = |grade: &[f64]| Some((left + x.offset(grade[0])?, BOTTOM - y.offset(grade[1])?));
    let [born, dying] = [&births, &deaths].map(|grades| grades.chunks(2).filter_map(pixel).collect::<Vec<_>>());
    let radius = match born.len().max(dying.len()) {
        ..=30 => 5,
        31..=MARKS => 3,
        _ => 2,
    };
    let (discs, squares) = (thin(&born), thin(&dying));
    deaths_at(&mut canvas, &squares, radius);
    births_at(&mut canvas, &discs, radius);
    legend(&mut canvas, &classes, born.len(), dying.len(), discs.len() < born.len() || squares.len() < dying.len());
    Ok(canvas)
}

/// Joins the neighbouring cells that have equal values.
fn runs<T: PartialEq>(cells: impl Iterator<Item = (Range<i32>, T)>) -> Vec<(Range<i32>, T)> {
    let mut runs: Vec<(Range<i32>, T)> = Vec::new();
    for (offsets, value) in cells {
        match runs.last_mut() {
            Some(last) if last.1 == value => last.0.end = offsets.end,
            _ => runs.push((offsets, value)),
        }
    }
    runs
}

/// One of the points in each square of the finest grid that leaves at most [`MARKS`]. An isolated point stays.
fn thin(points: &[(i32, i32)]) -> Vec<(i32, i32)> {
    let mut side = if points.len() <= MARKS { 1 } else { 6 };
    loop {
        let squares: BTreeMap<_, _> = points.iter().map(|&(x, y)| ((x / side, y / side), (x, y))).collect();
        if squares.len() <= MARKS {
            return squares.into_values().collect();
        }
        side += 2;
    }
}

fn births_at(canvas: &mut Canvas, points: &[(i32, i32)], radius: i32) {
    for &at in points {
        canvas.disc(at, radius, INK);
        canvas.disc(at, radius - 1, PAPER);
    }
}

fn deaths_at(canvas: &mut Canvas, points: &[(i32, i32)], radius: i32) {
    // All outlines come first, or a row of deaths on a margin would be a black bar.
    for (reach, color) in [(radius, INK), (radius - 1, DEATH)] {
        points.iter().for_each(|(x, y)| canvas.rectangle((x - reach, y - reach), (x + reach, y + reach), color));
    }
}

fn legend(canvas: &mut Canvas, classes: &Classes, births: usize, deaths: usize, is_thinned: bool) {
    let (left, text) = (RIGHT + 26, RIGHT + 56);
    births_at(canvas, &[(left + 10, TOP + 8)], 5);
    canvas.text((text, TOP + 8), count(births, "birth"), SMALL);
    deaths_at(canvas, &[(left + 10, TOP + 32)], 5);
    canvas.text((text, TOP + 32), count(deaths, "death"), SMALL);
    let mut top = TOP + 70;
    if is_thinned {
        canvas.text((left, TOP + 56), "close ones share a mark", Style { size: 11, ..FAINT });
        top += 24;
    }
    canvas.text((left, top), "dimension", TEXT);
    let (top, side) = (top + 18, 22);
    for (row, class) in (0..classes.count()).rev().enumerate() {
        let y = top + row as i32 * side;
        canvas.rectangle((left, y), (left + 20, y + side), classes.color(class));
        canvas.text((text, y + side / 2), classes.name(class), SMALL);
    }
    canvas.border((left, top), (left + 20, top + classes.count() as i32 * side), FAINT_INK);
}
