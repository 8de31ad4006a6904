//! The picture of a module of two parameters: its dimensions in colour, and its births and deaths as marks.

use std::collections::BTreeMap;

use flange::{Options, Result};

use super::canvas::Canvas;
use super::chart::{Chart, KEY, KEY_TEXT, View, coordinates};
use super::frame::{FAINT, SMALL, TEXT, TOP};
use super::palette::{Classes, DEATH, FAINT_INK, INK, PAPER};
use super::text::Style;
use crate::command::module::{Module, ask};
use crate::command::words::count;

/// More marks of one kind than this would hide the colours.
const MARKS: usize = 700;

/// `module` is minimal.
pub fn draw(module: &Module, view: &View, options: &Options) -> Result<Canvas> {
    let (births, deaths) = match module {
        Module::Free(resolution) => (resolution.complex().grades(0)?, resolution.injective(options)?.deaths(0)?),
        Module::Flange(phi) => (phi.births()?, phi.deaths()?),
    };
    let grades = [&births[..], &deaths].concat();
    let chart = Chart::new(view, &grades);
    let strips = chart.strips(&grades);
    let [xs, ys] = strips.each_ref().map(coordinates);
    let dimensions = ask!(module.hilbert(&[&xs, &ys], options))?;
    let classes = Classes::up_to(dimensions.iter().copied().max().unwrap_or(0));

    let mut canvas = Canvas::new();
    chart.paint(&mut canvas, &strips, &|i, j| classes.color(classes.of(dimensions[i * ys.len() + j])));
    chart.frame(&mut canvas, view);

    let [born, dying] =
        [births, deaths].map(|grades| grades.chunks(2).filter_map(|at| chart.pixel(at)).collect::<Vec<_>>());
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
    let (left, text) = (KEY, KEY_TEXT);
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
