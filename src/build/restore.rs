//! Gives a filtration that was stored by its boundaries its vertices and its geometry back, if they fit it.

use super::filtration::{Filtration, Vertices};
use super::geometry::Space;
use super::metric::check_coordinates;
use crate::control::{Buffer, Meter};
use crate::error::{Error, Result};

impl Filtration {
    /// The `labels` have, for each degree, the vertices of one simplex or cube after another.
    pub(crate) fn with_vertices(self, labels: Vec<Buffer<u32>>, space: Option<Space>) -> Result<Self> {
        let misfit = || Error::input("the vertices do not fit the cells");
        let places = match &space {
            None => usize::MAX,
            Some(Space::Points { coordinates, dimension }) => {
                check_coordinates(coordinates, *dimension)?;
                coordinates.len().checked_div(*dimension).unwrap_or(0)
            }
            Some(Space::Image { shape }) => {
                shape.iter().try_fold(1usize, |pixels, &side| pixels.checked_mul(side)).ok_or_else(misfit)?
            }
        };
        if labels.len() != self.cells.len() {
            return Err(misfit());
        }
        let (mut vertices, mut below, mut meter) = (Vec::<Vertices>::new(), 0, Meter::default());
        for ((labels, cells), boundary) in labels.into_iter().zip(&self.cells).zip(&self.boundaries) {
            let width = labels.len().checked_div(cells.len()).unwrap_or(0);
            let is_shaped = cells.len() == 0 || width == below + 1 || (width == 2 * below && below > 0);
            if !is_shaped || width * cells.len() != labels.len() || labels.iter().any(|&own| own as usize >= places) {
                return Err(misfit());
            }
            if let Some(faces) = vertices.last().filter(|_| width > 1) {
                for (own, ends) in labels.chunks_exact(width).zip(boundary.offsets().windows(2)) {
                    let rows = &boundary.rows()[ends[0]..ends[1]];
                    meter.add(rows.len() * width)?;
                    let is_face = |&row: &u32| {
                        let mut rest = own.iter();
                        faces.get(row as usize).is_some_and(|face| face.iter().all(|end| rest.any(|own| own == end)))
                    };
                    if rows.len() < 2 || !own.is_sorted_by(|a, b| a < b) || !rows.iter().all(is_face) {
                        return Err(misfit());
                    }
                }
            }
            below = width;
            vertices.push(Vertices::new(width.max(1), labels));
        }
        Ok(Self { vertices: Some(vertices), space, ..self })
    }
}
