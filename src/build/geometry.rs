//! Where the vertices of a built filtration lie.

use std::sync::Arc;

use super::filtration::Filtration;
use crate::control::Buffer;

/// The space that the [vertices](Filtration::vertices) of a filtration stand in.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Geometry<'a> {
    /// A vertex is the index of a point.
    Points {
        /// One point after another.
        coordinates: &'a [f64],
        /// The number of coordinates of a point.
        dimension: usize,
    },
    /// A vertex is the index of a pixel, with the last side running fastest.
    Image {
        /// The sides of the image, without the axis of its channels.
        shape: &'a [usize],
    },
}

/// A [`Geometry`] that a filtration keeps.
#[derive(Clone, Debug)]
pub(crate) enum Space {
    Points { coordinates: Arc<Buffer<f64>>, dimension: usize },
    Image { shape: Vec<usize> },
}

impl Filtration {
    /// The points or the shape of the image that the filtration was built from, if it was.
    pub fn geometry(&self) -> Option<Geometry<'_>> {
        self.space.as_ref().map(|space| match space {
            Space::Points { coordinates, dimension } => Geometry::Points { coordinates, dimension: *dimension },
            Space::Image { shape } => Geometry::Image { shape },
        })
    }
}
