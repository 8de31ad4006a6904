//! The plane of two parameters: which one it is, its frame, and the colouring of its cells.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::parts::{Color, Layer, Panel, Point};
use super::scale::{Scale, Side, Strips, coordinates};
use super::words::number;
use super::{Request, Slice, label};
use crate::control::Options;
use crate::error::Result;
use crate::graded::Parameters;
use crate::module::Module;

/// About how many pixels wide and high a panel is drawn beside its legend.
pub const SIZE: [f64; 2] = [640.0, 504.0];

/// A module, and the plane of it that is shown.
pub struct Plane {
    pub module: Module,
    pub slice: Slice,
    pub sides: [Side; 2],
    /// Where the plane lies on each other parameter, for the caption.
    pub details: Vec<String>,
}

impl Plane {
    pub fn new(module: &Module, request: &Request<'_>, options: &Options) -> Result<Self> {
        let parameters = module.parameters();
        let slice = match &request.slice {
            Some(slice) => slice.clone(),
            None => Slice { x: 0, y: 1, at: module.median_birth(options)? },
        };
        let fixed = (0..parameters.count()).filter(|&k| k != slice.x && k != slice.y);
        let details = fixed.map(|k| format!("at {} = {}", label(parameters, k), number(slice.at[k]))).collect();
        let sides = [side(parameters, slice.x, request.x_range), side(parameters, slice.y, request.y_range)];
        Ok(Self { module: module.clone(), slice, sides, details })
    }

    /// The same plane of the module's restriction to it. A module of two parameters stays as it is, with all it knows.
    pub fn flat(self, options: &Options) -> Result<Self> {
        if self.module.parameters().count() == 2 {
            return Ok(self);
        }
        let module = self.module.slice(&[self.slice.x, self.slice.y], &self.slice.at, options)?;
        Ok(Self { module, slice: Slice { x: 0, y: 1, at: vec![0.0; 2] }, ..self })
    }

    /// The births and the deaths of a minimal Φ of a flat plane's module.
    pub fn grades(&self, options: &Options) -> Result<[Vec<f64>; 2]> {
        if self.module.given_presentation().is_some() {
            let phi = self.module.present(options)?;
            return Ok([phi.births()?, phi.deaths()?]);
        }
        let resolution = self.module.resolve(options)?;
        Ok([resolution.complex().grades(0)?, resolution.injective(options)?.deaths(0)?])
    }

    /// A frame of this `size` that shows the grades of the `lists`, as far as the ranges allow.
    pub fn frame(&self, lists: &[&[f64]], size: [f64; 2]) -> Frame {
        let order = [self.slice.x, self.slice.y];
        let [x, y] = [0, 1].map(|side| Scale::new(self.sides[side].clone(), along(lists, order[side]), size[side]));
        Frame { x, y, order }
    }

    /// The values of a function of a grid on the cells of `strips`, with the row varying fastest.
    pub fn sample<T: Copy>(
        &self,
        strips: &[Strips; 2],
        function: impl FnOnce(&[&[f64]]) -> Result<Vec<T>>,
    ) -> Result<Vec<T>> {
        let ([xs, ys], mut axes) = (strips.each_ref().map(coordinates), self.slice.at.chunks(1).collect::<Vec<_>>());
        (axes[self.slice.x], axes[self.slice.y]) = (&xs, &ys);
        let values = function(&axes)?;
        if self.slice.x < self.slice.y {
            return Ok(values);
        }
        Ok((0..values.len()).map(|cell| values[cell % ys.len() * xs.len() + cell / ys.len()]).collect())
    }
}

pub fn side(parameters: &Parameters, k: usize, range: Option<(f64, f64)>) -> Side {
    Side { label: label(parameters, k), is_reversed: parameters.is_reversed(k), range }
}

/// Coordinate `k` of each grade of two parameters.
fn along<'a>(lists: &'a [&'a [f64]], k: usize) -> impl Iterator<Item = f64> + Clone + 'a {
    lists.iter().flat_map(move |grades| grades.chunks(2).map(move |grade| grade[k]))
}

pub struct Frame {
    pub x: Scale,
    pub y: Scale,
    /// The coordinates of a grade that run across and upward.
    pub order: [usize; 2],
}

impl Frame {
    /// The columns and the rows in which to sample a function that changes only at the grades of the `lists`.
    pub fn strips(&self, lists: &[&[f64]]) -> Result<[Strips; 2]> {
        Ok([self.x.strips(along(lists, self.order[0]))?, self.y.strips(along(lists, self.order[1]))?])
    }

    /// Where a grade is drawn, unless it is outside the ranges.
    pub fn point(&self, grade: &[f64]) -> Option<Point> {
        Some([self.x.place(grade[self.order[0]])?, self.y.place(grade[self.order[1]])?])
    }

    /// Where a grade is drawn, or the border that it lies beyond.
    pub fn nearest(&self, grade: &[f64]) -> Point {
        [self.x.nearest(grade[self.order[0]]), self.y.nearest(grade[self.order[1]])]
    }

    /// What lies in the finite part of the piece `times` of the line `base` + t · `direction`, both across and upward.
    pub fn clip(&self, base: &[f64], direction: &[f64], times: Range<f64>) -> Option<[Point; 2]> {
        let (mut first, mut last) = (times.start, times.end);
        for (k, scale) in [&self.x, &self.y].into_iter().enumerate() {
            let [a, b] = [scale.finite.start, scale.finite.end].map(|place| scale.coordinate(place) - base[k]);
            if direction[k] == 0.0 && (a.min(b) > 0.0 || a.max(b) < 0.0) {
                return None;
            } else if direction[k] != 0.0 {
                let (a, b) = (a / direction[k], b / direction[k]);
                (first, last) = (first.max(a.min(b)), last.min(a.max(b)));
            }
        }
        let point = |t: f64| [self.x.linear(base[0] + t * direction[0]), self.y.linear(base[1] + t * direction[1])];
        (first <= last)
            .then(|| [point(first), point(last)])
            .filter(|ends| !ends.as_flattened().iter().any(|x| x.is_nan()))
    }

    /// The square of this `side`, in pixels, that a point lies in.
    pub fn square(&self, [x, y]: Point, side: usize) -> [usize; 2] {
        [(x * self.x.length) as usize / side, (y * self.y.length) as usize / side]
    }

    /// One of the points in each square of the finest grid that leaves at most `most`. An isolated point stays.
    pub fn thin(&self, points: &[Point], most: usize) -> Vec<Point> {
        let (mut side, mut left) = (1, points.to_vec());
        loop {
            let mut squares = BTreeSet::new();
            left.retain(|&point| squares.insert(self.square(point, side)));
            if left.len() <= most {
                return left;
            }
            side += 1 + side / 4;
        }
    }

    /// A layer for each bordered part, in which each cell has the `color` of its index in a [`Plane::sample`].
    pub fn paint(&self, [columns, rows]: &[Strips; 2], color: impl Fn(usize) -> Color) -> Vec<Layer> {
        let within = |strips: &Strips, part: Range<f64>| {
            let [first, last] = [part.start, part.end].map(|edge| strips.partition_point(|strip| strip.1.start < edge));
            let end = strips[first..last].last().map_or(part.end, |strip| strip.1.end);
            (first..last, strips[first..last].iter().map(|strip| strip.1.start).chain([end]).collect())
        };
        let layer = |across, up| {
            let ((own_columns, xs), (own_rows, ys)) = (within(columns, across), within(rows, up));
            let (mut colors, mut indices) = (Vec::new(), BTreeMap::new());
            let cells = own_columns.flat_map(|i| own_rows.clone().map(move |j| i * rows.len() + j)).map(|cell| {
                *indices.entry(color(cell)).or_insert_with_key(|&new| {
                    colors.push(new);
                    colors.len() - 1
                })
            });
            let cells = cells.collect();
            Layer::Cells { xs, ys, colors, cells }
        };
        let layer = &layer;
        self.x.parts().flat_map(|across| self.y.parts().map(move |up| layer(across.clone(), up))).collect()
    }

    pub fn panel(&self, layers: Vec<Layer>) -> Panel {
        Panel::new(self.x.across(), self.y.upward(), layers)
    }
}
