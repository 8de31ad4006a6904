//! The plane of two parameters, with room for a legend on its right.

use std::ops::Range;

use super::canvas::{Canvas, Pixel, WIDTH};
use super::frame::{self, BOTTOM, Heading, TOP};
use super::palette::{Color, FAINT_INK};
use super::scale::Scale;

pub const RIGHT: i32 = WIDTH - 176;
/// Where the marks of a legend start, and its texts.
pub const KEY: i32 = RIGHT + 26;
pub const KEY_TEXT: i32 = RIGHT + 56;
/// The side of the smallest cell of one colour, in pixels.
const CELL: i32 = 3;

/// One parameter as it is shown.
pub struct Side {
    pub label: String,
    pub is_reversed: bool,
    pub range: Option<(f64, f64)>,
}

impl Side {
    /// An axis of values, with no label.
    pub fn upward(range: Option<(f64, f64)>) -> Self {
        Self { label: String::new(), is_reversed: false, range }
    }

    pub fn scale(&self, values: &[f64], length: i32) -> Scale {
        Scale::new(values, self.is_reversed, self.range, length)
    }
}

pub struct View {
    pub heading: Heading,
    pub x: Side,
    pub y: Side,
}

/// The strips of one axis in order, each with the coordinate that it stands for.
pub type Strips = Vec<(f64, Range<i32>)>;

pub fn coordinates(strips: &Strips) -> Vec<f64> {
    strips.iter().map(|strip| strip.0).collect()
}

pub struct Chart {
    pub x: Scale,
    pub y: Scale,
    pub left: i32,
}

impl Chart {
    /// A chart that shows `grades`, as far as the view's ranges allow.
    pub fn new(view: &View, grades: &[f64]) -> Self {
        let y = view.y.scale(&along(grades, 1), BOTTOM - TOP);
        let left = frame::room(&y);
        Self { x: view.x.scale(&along(grades, 0), RIGHT - left), y, left }
    }

    /// The columns and the rows in which to sample a function that changes only at `grades`.
    pub fn strips(&self, grades: &[f64]) -> [Strips; 2] {
        [self.x.cells(&along(grades, 0), CELL), self.y.cells(&along(grades, 1), CELL)]
    }

    pub fn at(&self, across: i32, up: i32) -> Pixel {
        (self.left + across, BOTTOM - up)
    }

    /// Where a grade is drawn, unless it is outside the ranges.
    pub fn pixel(&self, grade: &[f64]) -> Option<Pixel> {
        Some(self.at(self.x.offset(grade[0])?, self.y.offset(grade[1])?))
    }

    /// Fills each cell with the colour that `color` gives for its column and its row.
    pub fn paint(&self, canvas: &mut Canvas, [columns, rows]: &[Strips; 2], color: &dyn Fn(usize, usize) -> Color) {
        let within = |strips: &Strips, panel: &Range<i32>| -> Vec<_> {
            let spans = strips.iter().map(|strip| strip.1.clone()).enumerate();
            spans.filter(|(_, span)| panel.contains(&span.start)).collect()
        };
        for across in self.x.panels() {
            for up in self.y.panels() {
                let rows = within(rows, &up);
                let column = |i| runs(rows.iter().map(|(j, span)| (span.clone(), color(i, *j))));
                for (width, column) in runs(within(columns, &across).into_iter().map(|(i, span)| (span, column(i)))) {
                    for (height, color) in column {
                        // Reaching under the next cells leaves no seams where a viewer smooths the edges.
                        let far = self.at(across.end.min(width.end + 1), up.end.min(height.end + 1));
                        canvas.rectangle(self.at(width.start, height.start), far, color);
                    }
                }
            }
        }
    }

    /// Draws the borders, the axes and the heading.
    pub fn frame(&self, canvas: &mut Canvas, view: &View) {
        for across in self.x.panels() {
            for up in self.y.panels() {
                canvas.border(self.at(across.start, up.end), self.at(across.end, up.start), FAINT_INK);
            }
        }
        frame::heading(canvas, self.left, &view.heading);
        frame::horizontal_axis(canvas, self.left, &self.x, &view.x.label);
        frame::vertical_axis(canvas, self.left, &self.y, &view.y.label);
    }
}

/// The coordinates of grades on parameter `k`.
fn along(grades: &[f64], k: usize) -> Vec<f64> {
    grades.chunks(2).map(|grade| grade[k]).collect()
}

/// Joins the neighbouring spans that have equal values.
pub fn runs<T: PartialEq>(cells: impl Iterator<Item = (Range<i32>, T)>) -> Vec<(Range<i32>, T)> {
    let mut runs: Vec<(Range<i32>, T)> = Vec::new();
    for (offsets, value) in cells {
        match runs.last_mut() {
            Some(last) if last.1 == value && last.0.end == offsets.start => last.0.end = offsets.end,
            _ => runs.push((offsets, value)),
        }
    }
    runs
}
