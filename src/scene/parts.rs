//! What a scene is made of.
//!
//! A *place* is a share of an axis, from 0 to 1. Sizes are pixels of a picture of 900 × 640.

use std::ops::Range;

pub use super::palette::{Color, FAINT_INK, INK, PAPER};

/// The places across and upward.
pub type Point = [f64; 2];

/// Two axes and what is drawn between them.
#[derive(Clone, Debug, PartialEq)]
pub struct Panel {
    pub title: String,
    /// The left, bottom, right and top of the panel with its labels, as shares of what the legend leaves.
    pub area: [f64; 4],
    /// Whether a unit is as long on both axes.
    pub equal_units: bool,
    pub x: Axis,
    pub y: Axis,
    /// From the lowest up.
    pub layers: Vec<Layer>,
}

impl Panel {
    pub(super) fn new(x: Axis, y: Axis, layers: Vec<Layer>) -> Self {
        Self { title: String::new(), area: [0.0, 0.0, 1.0, 1.0], equal_units: false, x, y, layers }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub label: String,
    /// The coordinates at the places 0 and 1, were there no margins.
    pub start: f64,
    pub end: f64,
    /// What has a border: the finite part, then a margin for each infinity.
    pub parts: Vec<Range<f64>>,
    /// Those of the finite part in order, then one for each margin.
    pub ticks: Vec<Tick>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tick {
    pub at: f64,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Layer {
    /// A grid with these edges. Each cell is an index into the colours, and the row varies fastest.
    Cells {
        xs: Vec<f64>,
        ys: Vec<f64>,
        colors: Vec<Color>,
        cells: Vec<usize>,
    },
    Lines {
        color: Color,
        width: f64,
        paths: Vec<Vec<Point>>,
    },
    Marks {
        mark: Mark,
        points: Vec<Point>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    pub shape: Shape,
    pub radius: f64,
    pub fill: Color,
    /// A rim of one pixel, within the radius.
    pub outline: Option<Color>,
    /// In the colour of the paper.
    pub letter: Option<char>,
}

impl Mark {
    pub(super) const fn new(shape: Shape, radius: f64, fill: Color) -> Self {
        Self { shape, radius, fill, outline: None, letter: None }
    }

    pub(super) const fn outlined(self, color: Color) -> Self {
        Self { outline: Some(color), ..self }
    }
}

/// An arrowhead has its tip at the point, and is twice its radius long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Disc,
    Square,
    Right,
    Left,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Legend {
    pub keys: Vec<Key>,
    pub ramp: Option<Ramp>,
    /// Short lines.
    pub remarks: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    pub mark: Mark,
    pub text: String,
    /// A second line, or nothing.
    pub detail: String,
}

impl Key {
    pub(super) fn new(mark: Mark, text: impl Into<String>) -> Self {
        Self { mark, text: text.into(), detail: String::new() }
    }
}

/// A bar of colours of equal heights, from the bottom up.
#[derive(Clone, Debug, PartialEq)]
pub struct Ramp {
    pub title: String,
    pub colors: Vec<Color>,
    pub ticks: Vec<Tick>,
}
