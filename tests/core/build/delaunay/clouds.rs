//! Random points of the kinds that are hard to triangulate, and values on them.

use crate::random::Random;

/// The kinds below this have no ties but for repeated points.
pub const GENERIC: usize = 2;
pub const KINDS: usize = 10;

/// Points with whole coordinates at the distance 25 or 9 from the origin.
fn on_sphere(random: &mut Random, dimension: usize) -> Vec<f64> {
    let all: &[&[f64]] = match dimension {
        1 => &[&[25.0]],
        2 => &[&[0.0, 25.0], &[7.0, 24.0], &[15.0, 20.0]],
        _ => &[&[0.0, 0.0, 9.0], &[1.0, 4.0, 8.0], &[4.0, 4.0, 7.0], &[3.0, 6.0, 6.0]],
    };
    let mut point: Vec<_> = all[random.below(all.len())].iter().map(|x| [*x, -x][random.below(2)]).collect();
    point.rotate_left(random.below(dimension));
    point
}

pub fn cloud(random: &mut Random, kind: usize, dimension: usize, size: usize) -> Vec<Vec<f64>> {
    let (spacing, scale) = ([1.0, 0.1, 0.01][random.below(3)], [1e-130, 1e-50, 1e60, 1e130][random.below(4)]);
    let mut points: Vec<Vec<f64>> = Vec::new();
    while points.len() < size {
        let (free, lattice) = (random.point(dimension, 1 << 30), random.point(dimension, [12, 4, 3][dimension - 1]));
        let along = random.below(12) as f64;
        points.push(match kind {
            1 if !points.is_empty() && random.below(3) == 0 => points[random.below(points.len())].clone(),
            0 | 1 => free.iter().map(|x| x / 1e9).collect(),
            2 => lattice,
            // Map coordinates.
            3 => lattice.iter().zip([512_345.0, 5_412_345.0, 250.0]).map(|(x, start)| start + spacing * x).collect(),
            4 => [along, 2.0 * along + 1.0, -along][..dimension].iter().map(|x| spacing * x).collect(),
            5 if random.below(8) == 0 => vec![0.0; dimension],
            5 => on_sphere(random, dimension),
            // A circle or a lattice in a plane of space.
            6 => {
                let flat = if spacing == 1.0 { on_sphere(random, 2) } else { random.point(2, 4) };
                [3.0 * flat[0], 5.0 * flat[1], 4.0 * flat[0]][..dimension].to_vec()
            }
            7 => {
                let (sine, cosine) = (along * std::f64::consts::TAU / 12.0).sin_cos();
                [cosine, sine, lattice[0]][..dimension].to_vec()
            }
            8 => lattice.iter().map(|x| scale * (x + 1.0)).collect(),
            _ => lattice.iter().map(|&x| if x == 0.0 { along * 1e-200 } else { x }).collect(),
        });
    }
    points
}

/// Values with many ties or few, or a coordinate; now and then an infinite one.
pub fn values(random: &mut Random, points: &[Vec<f64>], count: usize) -> Vec<Vec<f64>> {
    let levels: Vec<_> = (0..count).map(|_| [0, 1, 3, 1000, 1000][random.below(5)]).collect();
    let mut value = |point: &[f64], levels: usize| match (levels, random.below(60)) {
        (_, rare @ 0..2) => [f64::INFINITY, f64::NEG_INFINITY][rare],
        (0, _) => point[0],
        _ => random.below(levels) as f64,
    };
    points.iter().map(|point| levels.iter().map(|&levels| value(point, levels)).collect()).collect()
}

/// The `rows` in a random order.
pub fn shuffled<T: Clone>(random: &mut Random, rows: &[T]) -> Vec<T> {
    let mut rows = rows.to_vec();
    (1..rows.len()).for_each(|i| rows.swap(i, random.below(i + 1)));
    rows
}
