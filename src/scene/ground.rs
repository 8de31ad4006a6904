//! The data that features are drawn on: a cloud in the plane or projected to it, or an image.

use super::Request;
use super::palette::{Color, INK, PAPER};
use super::parts::{Layer, Mark, Panel, Point, Shape};
use super::plane::{Frame, SIZE};
use super::projection::project;
use super::scale::{Scale, Side, Strips, extremes};
use crate::build::{Filtration, Geometry};
use crate::control::Buffer;
use crate::error::Result;

/// The most points that are drawn, and the most pixels along a side.
const POINTS: usize = 8000;
const PIXELS: usize = 200;
/// The greys of an image.
const GREYS: f64 = 31.0;
const DOT: Color = Color(165, 165, 175);

pub struct Ground {
    pub frame: Frame,
    /// Two coordinates for each vertex.
    positions: Buffer<f64>,
    /// Of an image: its columns and rows, and the first channel of each pixel.
    image: Option<([usize; 2], Buffer<f64>)>,
    /// How the data was brought into the plane, for the caption.
    pub details: Vec<String>,
}

impl Ground {
    /// A cloud in more dimensions is turned so that the vertices `featured` are spread most widely.
    pub fn new(
        filtration: &Filtration,
        geometry: Geometry<'_>,
        featured: &[usize],
        request: &Request<'_>,
    ) -> Result<Self> {
        let (positions, labels, image, details) = match geometry {
            Geometry::Points { coordinates, dimension } if dimension <= 2 => {
                let both =
                    coordinates.chunks(dimension).flat_map(|point| [point[0], point.get(1).copied().unwrap_or(0.0)]);
                (Buffer::collect(both)?, ["coordinate 1", if dimension == 2 { "coordinate 2" } else { "" }], None, None)
            }
            Geometry::Points { coordinates, dimension } => {
                let details = format!("projected from {dimension} dimensions");
                (
                    project(coordinates, dimension, featured)?,
                    ["principal axis 1", "principal axis 2"],
                    None,
                    Some(details),
                )
            }
            Geometry::Image { shape } => {
                let sides = [1, 2].map(|back| shape.len().checked_sub(back).map_or(1, |k| shape[k]));
                let position = |pixel: usize| [(pixel % sides[0]) as f64, (pixel / sides[0] % sides[1]) as f64];
                let values = first_channel(filtration, shape.iter().product())?;
                let details = (shape.len() > 2).then(|| "projected to the last two axes".to_owned());
                (
                    Buffer::collect((0..values.len()).flat_map(position))?,
                    ["column", "row"],
                    Some((sides, values)),
                    details,
                )
            }
        };
        let [x, y] = [0, 1].map(|k| {
            let whole = match &image {
                Some((sides, _)) => (-0.5, sides[k] as f64 - 0.5),
                None => padded(&positions, k),
            };
            let range = [request.x_range, request.y_range][k].or(Some(whole));
            Side { label: labels[k].into(), is_reversed: k == 1 && image.is_some(), range }
        });
        let [width, height] = [&x, &y].map(|side| side.range.map_or(1.0, |(a, b)| (a / 2.0 - b / 2.0).abs()));
        let size = [SIZE[0].min(SIZE[1] * (width / height)), SIZE[1].min(SIZE[0] * (height / width))];
        let [x, y] = [(x, size[0]), (y, size[1])]
            .map(|(side, length)| Scale::new(side, std::iter::empty(), length.max(SIZE[1] / 8.0)));
        Ok(Self { frame: Frame { x, y, order: [0, 1] }, positions, image, details: Vec::from_iter(details) })
    }

    pub fn position(&self, vertex: usize) -> &[f64] {
        &self.positions[2 * vertex..][..2]
    }

    /// The data, with each of the `regions` in its colour. Where they overlap, the last one shows.
    pub fn layers(&self, regions: &[(&[usize], Color)]) -> Result<Vec<Layer>> {
        let mut colors = Buffer::filled(self.positions.len() / 2, None)?;
        for &(vertices, color) in regions {
            vertices.iter().for_each(|&vertex| colors[vertex] = Some(color));
        }
        if let Some((sides, values)) = &self.image {
            return Ok(self.pixels(*sides, values, &colors));
        }
        let radius = if colors.len() > 2000 { 1.0 } else { 2.0 };
        let layer = |color: Option<Color>| {
            let own = (0..colors.len()).filter(|&vertex| colors[vertex] == color);
            let points = Buffer::collect(own.filter_map(|vertex| self.frame.point(self.position(vertex))))?;
            let mark =
                color.map_or(Mark::new(Shape::Disc, radius, DOT), |color| Mark::new(Shape::Disc, radius + 1.0, color));
            Ok(Layer::Marks { mark, points: self.frame.thin(&points, POINTS) })
        };
        [None].into_iter().chain(regions.iter().map(|&(_, color)| Some(color))).map(layer).collect()
    }

    /// Each cell is a block of pixels, through all the layers of a volume. It has their mean, and any of their colours.
    fn pixels(&self, sides: [usize; 2], values: &[f64], colors: &[Option<Color>]) -> Vec<Layer> {
        let blocks = [(0, &self.frame.x), (1, &self.frame.y)].map(|(k, scale)| {
            let [first, last] = [0.0, 1.0].map(|place| (scale.coordinate(place) + 0.5).clamp(0.0, sides[k] as f64));
            let (first, end) = (first.min(last).floor() as usize, first.max(last).ceil() as usize);
            (first, end, end.saturating_sub(first).div_ceil(PIXELS).max(1))
        });
        let mut strips = [(0, &self.frame.x), (1, &self.frame.y)].map(|(k, scale)| -> Strips {
            let ((first, end, step), edge) = (blocks[k], |pixel: usize| scale.nearest(pixel as f64 - 0.5));
            let edges = (first..end).step_by(step).map(|pixel| (edge(pixel), edge(end.min(pixel + step))));
            edges.map(|(a, b)| (0.0, a.min(b)..a.max(b))).collect()
        });
        // Rows count from the top, and strips from the bottom.
        strips[1].reverse();
        if strips.iter().any(Vec::is_empty) {
            return Vec::new();
        }
        let mut cells = vec![(0.0, 0.0, None); strips[0].len() * strips[1].len()];
        let (low, high) = extremes(values.iter().copied()).unwrap_or_default();
        for (pixel, (value, color)) in values.iter().zip(colors).enumerate() {
            let block = |k: usize| {
                let ((first, end, step), at) = (blocks[k], self.position(pixel)[k] as usize);
                (first..end).contains(&at).then(|| (at - first) / step)
            };
            if let (Some(column), Some(row)) = (block(0), block(1)) {
                let share =
                    ((value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
                let cell = &mut cells[(column + 1) * strips[1].len() - 1 - row];
                *cell = (cell.0 + share, cell.1 + 1.0, color.or(cell.2));
            }
        }
        let (darkest, lightest) = (PAPER.under(INK, 0.75), PAPER.under(INK, 0.02));
        self.frame.paint(&strips, |cell| {
            let (sum, pixels, color) = cells[cell];
            let grey = darkest.under(lightest, (sum / pixels * GREYS).round() / GREYS);
            color.map_or(grey, |color| grey.under(color, 0.7))
        })
    }

    /// What shows of the segment between two vertices.
    pub fn segment(&self, a: usize, b: usize) -> Option<[Point; 2]> {
        let (a, b) = (self.position(a), self.position(b));
        self.frame.clip(a, &[b[0] - a[0], b[1] - a[1]], 0.0..1.0)
    }

    pub fn panel(&self, layers: Vec<Layer>) -> Panel {
        let is_slender = self.frame.x.length.min(self.frame.y.length) <= SIZE[1] / 8.0;
        Panel { equal_units: !is_slender, ..self.frame.panel(layers) }
    }
}

/// The span of coordinate `k`, with some room on both sides.
fn padded(positions: &[f64], k: usize) -> (f64, f64) {
    let [own, other] = [k, 1 - k].map(|k| extremes(positions.iter().skip(k).step_by(2).copied()).unwrap_or_default());
    let side = |(low, high): (f64, f64)| high / 25.0 - low / 25.0;
    let room = if side(own) > 0.0 { side(own) } else { side(other).max(own.0.abs() / 25.0).max(f64::MIN_POSITIVE) };
    ((own.0 - room).max(f64::MIN), (own.1 + room).min(f64::MAX))
}

/// The first coordinate of each pixel's grade. It is infinite where the pixel never enters.
fn first_channel(filtration: &Filtration, pixels: usize) -> Result<Buffer<f64>> {
    let (grades, n) = (filtration.grades(0)?, filtration.parameters().count());
    let mut values = Buffer::filled(pixels, f64::INFINITY)?;
    for (cell, grade) in grades.chunks(n).enumerate() {
        filtration.vertices(0, cell).unwrap_or_default().iter().for_each(|&pixel| values[pixel as usize] = grade[0]);
    }
    Ok(values)
}
