//! From a scene to shapes on the canvas: the heading, the panels with their axes, and the legend.

use std::ops::Range;

use flange::scene::Scene;
use flange::scene::parts::{Color, FAINT_INK, INK, Layer, Legend, Mark, PAPER, Panel, Point, Shape};
use plotters_backend::text_anchor::HPos;

use super::canvas::{Canvas, HEIGHT, Pixel, WIDTH};
use super::text::Style;

const TEXT: Style = Style { size: 14, color: INK, align: HPos::Left, upward: false };
const SMALL: Style = Style { size: 12, ..TEXT };
const FAINT: Style = Style { color: FAINT_INK, ..SMALL };
const FINE: Style = Style { size: 11, ..FAINT };

/// Below the heading.
const TOP: i32 = 72;
/// Where the marks of a legend start, and its texts.
const KEY: i32 = WIDTH - 150;
const KEY_TEXT: i32 = KEY + 30;
const TICK: i32 = 5;

pub fn draw(scene: &Scene) -> Canvas {
    let mut canvas = Canvas::new();
    let right = if scene.legend == Legend::default() { WIDTH - 40 } else { KEY - 26 };
    let boxes: Vec<_> = scene.panels.iter().map(|panel| Inside::of(panel, right)).collect();
    for (panel, inside) in scene.panels.iter().zip(&boxes) {
        panel.layers.iter().for_each(|layer| inside.layer(&mut canvas, layer));
        inside.frame(&mut canvas, panel);
    }
    let (left, large) = (boxes.first().map_or(40, |inside| inside.left.min(120)), Style { size: 18, ..TEXT });
    canvas.text((left, 26), large.fit(&scene.title, WIDTH - 20 - left), large);
    canvas.text((left, 50), FAINT.fit(&scene.caption, WIDTH - 20 - left), FAINT);
    legend(&mut canvas, &scene.legend);
    canvas
}

/// The pixels between a panel's axes.
struct Inside {
    left: i32,
    bottom: i32,
    width: i32,
    height: i32,
}

impl Inside {
    fn of(panel: &Panel, right: i32) -> Self {
        let [left, right] = [0, 2].map(|k| (panel.area[k] * f64::from(right)) as i32);
        let [bottom, top] = [1, 3].map(|k| HEIGHT - (panel.area[k] * f64::from(HEIGHT - TOP)) as i32);
        let left = left + Self::room(panel);
        let (bottom, top) = (bottom - 64, top + if panel.title.is_empty() { 0 } else { 20 });
        let (mut width, mut height) = (right - left, bottom - top);
        if panel.equal_units {
            let [across, up] = [&panel.x, &panel.y].map(|axis| (axis.end / 2.0 - axis.start / 2.0).abs());
            let wanted = f64::from(height) * (across / up);
            (width, height) =
                (width.min(wanted.round() as i32), height.min((f64::from(width) * (up / across)).round() as i32));
        }
        Self { left, bottom: top + height, width, height }
    }

    /// What the vertical axis needs on its left.
    fn room(panel: &Panel) -> i32 {
        panel.y.ticks.iter().map(|tick| 52 + SMALL.width(&tick.text)).max().unwrap_or(40)
    }

    fn x(&self, place: f64) -> i32 {
        self.left + (place * f64::from(self.width)).round() as i32
    }

    fn y(&self, place: f64) -> i32 {
        self.bottom - (place * f64::from(self.height)).round() as i32
    }

    fn at(&self, &[x, y]: &Point) -> Pixel {
        (self.x(x), self.y(y))
    }

    fn layer(&self, canvas: &mut Canvas, layer: &Layer) {
        match layer {
            Layer::Cells { xs, ys, colors, cells } => {
                let (right, top) = (self.x(xs[xs.len() - 1]), self.y(ys[ys.len() - 1]));
                let columns: Vec<_> = cells.chunks((ys.len() - 1).max(1)).collect();
                for (across, column) in runs(&columns) {
                    for (up, &color) in runs(column) {
                        // Reaching under the next cells leaves no seams where a viewer smooths the edges.
                        let far = (right.min(self.x(xs[across.end]) + 1), top.max(self.y(ys[up.end]) - 1));
                        canvas.rectangle((self.x(xs[across.start]), self.y(ys[up.start])), far, colors[color]);
                    }
                }
            }
            Layer::Lines { color, width, paths } => {
                for path in paths {
                    canvas.path(path.iter().map(|point| self.at(point)).collect(), width.round() as i32, *color);
                }
            }
            Layer::Marks { mark, points } => marks(canvas, mark, &Vec::from_iter(points.iter().map(|at| self.at(at)))),
        }
    }

    /// The borders, the ticks and the labels.
    fn frame(&self, canvas: &mut Canvas, Panel { title, x, y, .. }: &Panel) {
        for across in &x.parts {
            for up in &y.parts {
                canvas.border(self.at(&[across.start, up.end]), self.at(&[across.end, up.start]), FAINT_INK);
            }
        }
        let (across, up) =
            (self.x(x.parts[0].start)..self.x(x.parts[0].end), self.y(y.parts[0].end)..self.y(y.parts[0].start));
        for tick in &x.ticks {
            let at = self.x(tick.at);
            canvas.rectangle((at, self.bottom), (at + 1, self.bottom + TICK), INK);
            // A long label at either end moves inward, clear of the margins' labels and of the picture's edge.
            let reach = SMALL.width(&tick.text) / 2 - 8;
            let at = if reach > 8 { at.min(across.end - reach).max(across.start + reach) } else { at };
            canvas.text((at, self.bottom + 17), &tick.text, SMALL.aligned(HPos::Center));
        }
        for tick in &y.ticks {
            let at = self.y(tick.at);
            canvas.rectangle((self.left - TICK, at - 1), (self.left, at), INK);
            canvas.text((self.left - 10, at), &tick.text, SMALL.aligned(HPos::Right));
        }
        let (centred, widest) = (TEXT.aligned(HPos::Center), y.ticks.iter().map(|tick| SMALL.width(&tick.text)).max());
        canvas.text(
            ((across.start + across.end) / 2, self.bottom + 43),
            TEXT.fit(&x.label, across.len() as i32),
            centred,
        );
        let beside = (self.left - 30 - widest.unwrap_or(0), (up.start + up.end) / 2);
        canvas.text(beside, TEXT.fit(&y.label, up.len() as i32), Style { upward: true, ..centred });
        canvas.text((self.left, self.y(1.0) - 12), SMALL.fit(title, self.width), SMALL);
    }
}

/// The runs of equal items.
fn runs<T: PartialEq>(items: &[T]) -> impl Iterator<Item = (Range<usize>, &T)> {
    items.chunk_by(T::eq).scan(0, |end, run| {
        *end += run.len();
        Some((*end - run.len()..*end, &run[0]))
    })
}

fn marks(canvas: &mut Canvas, mark: &Mark, points: &[Pixel]) {
    let radius = mark.radius.round() as i32;
    let mut fill = |radius: i32, color: Color| {
        for &(x, y) in points {
            match mark.shape {
                Shape::Disc => canvas.disc((x, y), radius, color),
                Shape::Square => canvas.rectangle((x - radius, y - radius), (x + radius, y + radius), color),
                Shape::Right | Shape::Left => {
                    let back = if mark.shape == Shape::Right { x - 2 * radius } else { x + 2 * radius };
                    canvas.triangle([(x, y), (back, y - radius), (back, y + radius)], color);
                }
            }
        }
    };
    // All outlines come first, or a row of marks would be a dark bar.
    mark.outline.into_iter().for_each(|color| fill(radius, color));
    fill(radius - i32::from(mark.outline.is_some()), mark.fill);
    if let Some(letter) = mark.letter {
        points.iter().for_each(|&at| canvas.text(at, letter, Style { color: PAPER, ..SMALL.aligned(HPos::Center) }));
    }
}

fn legend(canvas: &mut Canvas, Legend { keys, ramp, remarks }: &Legend) {
    let mut y = TOP + 8;
    for key in keys {
        let is_double = !key.detail.is_empty();
        marks(canvas, &key.mark, &[(KEY + 10, y + if is_double { 7 } else { 0 })]);
        canvas.text((KEY_TEXT, y), SMALL.fit(&key.text, WIDTH - KEY_TEXT), SMALL);
        canvas.text((KEY_TEXT, y + 16), FINE.fit(&key.detail, WIDTH - KEY_TEXT), FINE);
        y += if is_double { 42 } else { 24 };
    }
    for remark in remarks {
        canvas.text((KEY, y), remark, FINE);
        y += 16;
    }
    let Some(ramp) = ramp else { return };
    y += if y > TOP + 8 { 14 } else { 0 };
    canvas.text((KEY, y), &ramp.title, TEXT);
    let (top, step) = (y + 20, (288 / ramp.colors.len() as i32).clamp(1, 22));
    let bottom = top + step * ramp.colors.len() as i32;
    for (rows, &color) in runs(&ramp.colors) {
        let [low, high] = [rows.start, rows.end].map(|row| bottom - step * row as i32);
        canvas.rectangle((KEY, low), (KEY + 20, top.max(high - 1)), color);
    }
    canvas.border((KEY, top), (KEY + 20, bottom), FAINT_INK);
    for tick in &ramp.ticks {
        let at = bottom - (tick.at * f64::from(bottom - top)).round() as i32;
        canvas.rectangle((KEY + 20, at - 1), (KEY + 25, at), INK);
        canvas.text((KEY_TEXT, at), &tick.text, SMALL);
    }
}
