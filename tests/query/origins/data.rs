//! Random data for each builder: generic, or with many ties.

use std::f64::consts::SQRT_2;

use flange::{BuildOptions, Channels, Density, Field, Filtration, Functions, Graph, Metric, Module, Options, Origins};

use super::random::Random;

/// Coordinates and values are below this.
const RANGE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Builder {
    Rips { dimension: usize },
    Distances,
    Edges,
    Delaunay { dimension: usize },
    Interlevel,
    Cubical(Channels),
    Graph { weights: usize },
}

/// A builder, its density, and its number of given functions.
pub type Kind = (Builder, Option<Density>, usize);

pub const KINDS: [Kind; 21] = [
    (Builder::Rips { dimension: 2 }, None, 1),
    (Builder::Rips { dimension: 3 }, None, 2),
    (Builder::Rips { dimension: 2 }, Some(Density::Knn(2)), 0),
    (Builder::Rips { dimension: 2 }, Some(Density::Dtm(1)), 1),
    (Builder::Rips { dimension: 2 }, Some(Density::Gauss(1.0)), 0),
    (Builder::Distances, None, 1),
    (Builder::Distances, Some(Density::Dtm(3)), 0),
    (Builder::Distances, Some(Density::Gauss(2.0)), 1),
    (Builder::Edges, None, 1),
    (Builder::Edges, Some(Density::Knn(2)), 0),
    (Builder::Delaunay { dimension: 2 }, None, 1),
    (Builder::Delaunay { dimension: 2 }, Some(Density::Knn(2)), 1),
    (Builder::Delaunay { dimension: 3 }, None, 1),
    (Builder::Interlevel, None, 1),
    (Builder::Interlevel, Some(Density::Knn(2)), 0),
    (Builder::Cubical(Channels::Last), None, 2),
    (Builder::Cubical(Channels::First), None, 3),
    (Builder::Cubical(Channels::Last), None, 1),
    (Builder::Graph { weights: 1 }, None, 1),
    (Builder::Graph { weights: 2 }, None, 0),
    (Builder::Graph { weights: 0 }, None, 2),
];

#[derive(Clone, Debug)]
pub struct Data {
    kind: Kind,
    degree: usize,
    field: Field,
    /// Of an image, its side.
    points: usize,
    ends: Vec<u32>,
    pub geometry: Vec<f64>,
    pub values: Vec<f64>,
}

/// From 0 to 1.
pub fn real(random: &mut Random) -> f64 {
    (random.below(1 << 30) as f64 + random.below(1 << 20) as f64 / f64::from(1 << 20)) / f64::from(1 << 30)
}

pub fn numbers(random: &mut Random, count: usize, is_tied: bool) -> Vec<f64> {
    (0..count).map(|_| if is_tied { random.below(RANGE) as f64 } else { RANGE as f64 * real(random) }).collect()
}

impl Data {
    pub fn random(kind: Kind, degree: usize, is_tied: bool, random: &mut Random) -> Self {
        let (points, field) = (14, [Field::GF2, Field::new(3).unwrap()][random.below(2)]);
        // Each point is joined to the next two, and to some others.
        let pairs = (0..points as u32).flat_map(|a| (0..a).map(move |b| [a, b]));
        let mut ends: Vec<_> = pairs.filter(|[a, b]| a - b <= 2 || random.below(4) == 0).flatten().collect();
        let (geometry, rows) = match kind.0 {
            Builder::Rips { dimension } | Builder::Delaunay { dimension } => (points * dimension, points),
            Builder::Interlevel => (2 * points, points),
            Builder::Distances => (points * points, points),
            Builder::Edges => (ends.len() / 2, points),
            Builder::Cubical(_) => (0, 36),
            Builder::Graph { weights } => {
                ends.extend([1, 0, 0, 1, 3, 3]);
                (ends.len() / 2 * weights, points)
            }
        };
        let (mut geometry, values) = (numbers(random, geometry, is_tied), numbers(random, rows * kind.2, is_tied));
        match kind.0 {
            Builder::Distances => symmetrize(&mut geometry, points),
            Builder::Graph { .. } if random.below(2) == 0 => geometry.iter_mut().for_each(|weight| *weight -= 1.0),
            _ => {}
        }
        let points = if let Builder::Cubical(_) = kind.0 { 6 } else { points };
        Self { kind, degree, field, points, ends, geometry, values }
    }

    /// Of two channels, in degree 1.
    pub fn image(random: &mut Random, side: usize, is_tied: bool) -> Self {
        let (kind, values) = ((Builder::Cubical(Channels::Last), None, 2), numbers(random, 2 * side * side, is_tied));
        Self { kind, degree: 1, field: Field::GF2, points: side, ends: Vec::new(), geometry: Vec::new(), values }
    }

    pub fn parameters(&self) -> usize {
        self.module(false).parameters().count()
    }

    pub fn module(&self, origins: bool) -> Module {
        let (build, options) = (BuildOptions::new().field(self.field).origins(origins), Options::new());
        let ((builder, density, count), points, values) = (self.kind, self.points, &self.values[..]);
        let functions = match density {
            None => Functions::Values { values, count },
            Some(density) if count == 0 => Functions::Density(density),
            Some(density) => Functions::Both { density, values, count },
        };
        let of_points = |dimension| Metric::Points { coordinates: &self.geometry, dimension };
        let rips = |metric| Filtration::function_rips(metric, functions, &build, &options);
        let built = match builder {
            Builder::Rips { dimension } => rips(of_points(dimension)),
            Builder::Distances => rips(Metric::Distances { matrix: &self.geometry, points }),
            Builder::Edges => rips(Metric::Edges { ends: &self.ends, distances: &self.geometry, points }),
            Builder::Delaunay { dimension } => {
                Filtration::function_delaunay(of_points(dimension), functions, &build, &options)
            }
            Builder::Interlevel => Filtration::interlevel_delaunay(of_points(2), functions, &build, &options),
            Builder::Cubical(channels) => {
                let shape = if channels == Channels::First { [count, points, points] } else { [points, points, count] };
                Filtration::cubical(values, &shape, &build.clone().channels(channels), &options)
            }
            Builder::Graph { weights } => {
                let graph = Graph::new(points, &self.ends).weights(&self.geometry, weights).values(values, count);
                Filtration::graph(graph, &build, &options)
            }
        };
        built.unwrap().module(self.degree).unwrap()
    }

    pub fn origins(&self) -> Origins {
        self.module(true).origins(&Options::new()).unwrap()
    }

    /// A way in which the geometry and then the values may move.
    pub fn direction(&self, random: &mut Random) -> Vec<f64> {
        let mut direction: Vec<_> = self.geometry.iter().chain(&self.values).map(|_| real(random) - 0.5).collect();
        if self.kind.0 == Builder::Distances {
            symmetrize(&mut direction[..self.geometry.len()], self.points);
        }
        direction
    }

    /// The direction that the manual gives for breaking ties.
    pub fn drift(&self) -> Vec<f64> {
        let (points, len) = (self.points, self.geometry.len());
        let of_pair = |a: usize, b: usize| if a == b { 0.0 } else { SQRT_2 + (a.min(b) * points + a.max(b)) as f64 };
        let geometry = (0..len).map(|i| match self.kind.0 {
            Builder::Distances => of_pair(i / points, i % points),
            Builder::Edges => of_pair(self.ends[2 * i] as usize, self.ends[2 * i + 1] as usize),
            Builder::Graph { .. } => SQRT_2 + i as f64,
            _ => (((i + 1) * (i + 1)) as f64).sin(),
        });
        let first = if self.kind.0 == Builder::Edges { points * points } else { len };
        geometry.chain((first..first + self.values.len()).map(|i| SQRT_2 + i as f64)).collect()
    }

    pub fn moved(&self, direction: &[f64], step: f64) -> Self {
        let mut moved = self.clone();
        moved.geometry.iter_mut().chain(&mut moved.values).zip(direction).for_each(|(x, way)| *x += step * way);
        moved
    }
}

fn symmetrize(matrix: &mut [f64], points: usize) {
    for (a, b) in (0..points).flat_map(|a| (0..=a).map(move |b| (a, b))) {
        matrix[a * points + b] = if a == b { 0.0 } else { matrix[b * points + a] };
    }
}
