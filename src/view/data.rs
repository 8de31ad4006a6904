//! The points or the pixels that a module was built from, and its cycles on them.

use serde_json::{Value, json};

use super::packed::packed;
use crate::build::{Filtration, Geometry};
use crate::control::{Buffer, Options};
use crate::error::Result;
use crate::module::Module;
use crate::query::Selection;
use crate::scene::projection::project;

/// The most vertices of a page, and the most numbers in their grades. Of larger data, it has an even sample.
const POINTS: usize = 40_000;
const COORDINATES: usize = 140_000;
/// The highest summands, whose cycles the page has, as far as they have no more corners than this together.
const CYCLES: usize = 50;
const CORNERS: usize = 100_000;

pub(super) struct Data<'a> {
    filtration: &'a Filtration,
    /// The height and the width, if the vertices are the pixels of a flat image.
    image: Option<[usize; 2]>,
    /// Where each vertex is drawn, from the middle of all and in the `unit`, which keeps the digits of a `f32`.
    places: Buffer<[f32; 2]>,
    unit: f64,
    is_projected: bool,
}

impl<'a> Data<'a> {
    pub fn of(module: &'a Module) -> Result<Option<Self>> {
        let known = module.underlying().filter(|(filtration, _)| filtration.has_vertices());
        let Some(((filtration, _), geometry)) = known.zip(module.geometry()) else { return Ok(None) };
        let (places, image, is_projected) = match geometry {
            Geometry::Points { coordinates, dimension } => (flat(coordinates, dimension.max(1))?, None, dimension > 2),
            Geometry::Image { shape } => {
                let sides: Vec<_> = shape.iter().copied().filter(|&side| side != 1).collect();
                let image = match sides[..] {
                    [] => Some([1, 1]),
                    [width] => Some([1, width]),
                    [height, width] => Some([height, width]),
                    _ => None,
                };
                // The third index runs slantwise into the page.
                let place = |mut pixel: usize| {
                    let mut indices = [0.5, 0.5, 0.0];
                    for (index, side) in indices.iter_mut().zip(sides.iter().rev()) {
                        (*index, pixel) = (*index + (pixel % side) as f64, pixel / side);
                    }
                    [0, 1].map(|k| indices[k] + 0.35 * indices[2])
                };
                (Buffer::collect((0..sides.iter().product()).map(place))?, image, image.is_none())
            }
        };
        if places.is_empty() {
            return Ok(None);
        }
        let [[left, right], [low, high]] = bounds(places.iter().copied());
        let side = Some((right - left).max(high - low)).filter(|&side| side > 0.0).unwrap_or(1.0);
        let (middle, unit) =
            if image.is_some() { ([0.0; 2], 1.0) } else { ([(left + right) / 2.0, (low + high) / 2.0], side) };
        let places =
            Buffer::collect(places.iter().map(|place| [0, 1].map(|k| ((place[k] - middle[k]) / unit) as f32)))?;
        Ok(Some(Self { filtration, image, places, unit, is_projected }))
    }

    pub fn to_json(&self) -> Result<Value> {
        let (parameters, all) = (self.filtration.parameters(), self.places.len());
        let (n, grades, offsets) = (parameters.count(), self.filtration.grades(0)?, self.filtration.grade_offsets(0)?);
        // A vertex that never enters has no cell.
        let mut cells = Buffer::filled(all, 0..0)?;
        for (cell, range) in offsets.windows(2).enumerate() {
            if let Some(&[vertex]) = self.filtration.vertices(0, cell) {
                cells[vertex as usize] = range[0] * n..range[1] * n;
            }
        }
        let thinning = grades.len().div_ceil(COORDINATES).max(1);
        let (shown, pixels) = match self.image {
            Some([height, width]) => {
                let fits = |step: &usize| height.div_ceil(*step) * width.div_ceil(*step) <= all.div_ceil(thinning);
                let step = (1..all).find(fits).unwrap_or(1);
                let row = |row| (0..width).step_by(step).map(move |column| row * width + column);
                (
                    Buffer::collect((0..height).step_by(step).flat_map(row))?,
                    Some([width, height].map(|side| side.div_ceil(step))),
                )
            }
            None => (Buffer::collect((0..all).step_by(thinning.max(all.div_ceil(POINTS))))?, None),
        };
        let own = shown.iter().map(|&vertex| &grades[cells[vertex].clone()]);
        let ends = own.clone().scan(0, |end, grades| {
            *end += (grades.len() / n) as u32;
            Some(*end)
        });
        let places = shown.iter().map(|&vertex| self.places[vertex]).filter(|_| pixels.is_none());
        let bounds = match self.image {
            Some([height, width]) => [[0.0, width as f64], [0.0, height as f64]],
            None => bounds(self.places.iter().map(|place| place.map(f64::from))),
        };
        let is_cloud = matches!(self.filtration.geometry(), Some(Geometry::Points { .. }));
        let reach = match parameters.label(0).filter(|_| is_cloud) {
            Some("radius") => 1.0,
            Some("distance") => 0.5,
            _ => 0.0,
        };
        let remarks = [
            self.is_projected.then(|| "The data is projected to the plane.".to_owned()),
            (shown.len() < all).then(|| format!("An even sample of the {all} vertices is drawn.")),
        ];
        Ok(json!({
            "pixels": pixels,
            "bounds": bounds.as_flattened(),
            "places": packed(places.flatten())?,
            "offsets": packed([0].into_iter().chain(ends))?,
            "grades": packed(own.flatten().enumerate().map(|(at, &x)| parameters.orient(at % n, x)))?,
            "reach": (reach / self.unit).min(f64::MAX),
            "remark": remarks.into_iter().flatten().collect::<Vec<_>>().join(" "),
        }))
    }

    /// For each of the highest summands, the corners of the cells of the cycle that lasts its height.
    pub fn cycles(&self, module: &Module, selection: Selection, options: &Options) -> Result<Vec<Value>> {
        let found = module.summand_cycles(&selection.top(Some(CYCLES)), options)?;
        let (mut cycles, mut total) = (Vec::new(), 0);
        for &column in &found.offsets[..found.offsets.len() - 1] {
            let (mut places, mut corners) = (Buffer::new(), 1);
            for vertices in found.cycles.matrix.column(column).filter_map(|(cell, _)| module.vertices(cell)) {
                corners = vertices.len();
                // The vertices of a square ascend, which crosses it.
                let is_square = corners == 4 && matches!(self.filtration.geometry(), Some(Geometry::Image { .. }));
                let around = (0..corners).map(|i| if is_square { i ^ (i >> 1) } else { i });
                places.extend(around.flat_map(|i| self.places[vertices[i] as usize]))?;
            }
            total += places.len() / 2;
            if total > CORNERS {
                break;
            }
            cycles.push(json!({ "corners": corners, "places": packed(places.iter().copied())? }));
        }
        Ok(cycles)
    }
}

/// Points of any dimension in the plane.
fn flat(coordinates: &[f64], dimension: usize) -> Result<Buffer<[f64; 2]>> {
    if dimension > 2 {
        return flat(&project(coordinates, dimension, &[])?, 2);
    }
    Buffer::collect(coordinates.chunks_exact(dimension).map(|point| [point[0], point.get(1).copied().unwrap_or(0.0)]))
}

/// The least and the greatest of each coordinate.
fn bounds(places: impl Iterator<Item = [f64; 2]>) -> [[f64; 2]; 2] {
    places.fold([[f64::MAX, f64::MIN]; 2], |ends, place| {
        [0, 1].map(|k| [ends[k][0].min(place[k]), ends[k][1].max(place[k])])
    })
}
