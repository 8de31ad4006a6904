//! A cloud's shadow on the plane that shows most of it.

use crate::control::{Buffer, Meter};
use crate::error::Result;

/// The points on the first two principal axes of those `featured`, or of all if they are few. The axes come from power
/// iteration on a sample.
pub fn project(coordinates: &[f64], dimension: usize, featured: &[usize]) -> Result<Buffer<f64>> {
    const SAMPLE: usize = 2000;
    const ROUNDS: usize = 40;
    let points = coordinates.len() / dimension;
    let total = if featured.len() > 2 { featured.len() } else { points };
    let sample =
        (0..total).step_by(total.div_ceil(SAMPLE).max(1)).map(|k| if featured.len() > 2 { featured[k] } else { k });
    let sample: Vec<_> = sample.map(|point| &coordinates[point * dimension..][..dimension]).collect();
    let centre: Vec<f64> =
        (0..dimension).map(|k| sample.iter().map(|point| point[k] / sample.len() as f64).sum()).collect();
    let reach = coordinates.iter().fold(f64::MIN_POSITIVE, |reach, x| x.abs().max(reach));
    let along = |point: &[f64], axis: &[f64]| {
        (0..dimension).map(|k| (point[k] / reach - centre[k] / reach) * axis[k]).sum::<f64>()
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();

    let (mut axes, mut meter) = (Vec::<Vec<f64>>::new(), Meter::default());
    for rank in 0..2 {
        let orthonormal = |mut vector: Vec<f64>| {
            let before = dot(&vector, &vector).sqrt();
            for axis in &axes {
                let shared = dot(&vector, axis);
                vector.iter_mut().zip(axis).for_each(|(x, own)| *x -= shared * own);
            }
            let length = dot(&vector, &vector).sqrt();
            (length > 1e-9 * before).then(|| vector.iter().map(|x| x / length).collect::<Vec<_>>())
        };
        // A start that no data is likely to be orthogonal to.
        let start =
            (0..dimension).map(|k| ((k + 2) as f64 * (1.0 + rank as f64 * std::f64::consts::E)).sqrt().fract() + 0.1);
        let mut axis = orthonormal(start.collect()).unwrap_or_else(|| vec![0.0; dimension]);
        for _ in 0..ROUNDS {
            meter.add(sample.len() * dimension)?;
            let mut next = vec![0.0; dimension];
            for point in &sample {
                let weight = along(point, &axis);
                (0..dimension).for_each(|k| next[k] += weight * (point[k] / reach - centre[k] / reach));
            }
            axis = orthonormal(next).unwrap_or(axis);
        }
        axes.push(axis);
    }
    let position = |point| [0, 1].map(|k| (along(point, &axes[k]) * reach).clamp(f64::MIN, f64::MAX));
    Buffer::collect(coordinates.chunks(dimension).flat_map(position))
}
