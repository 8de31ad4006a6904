//! Landscapes and persistence images, from their definitions.

use std::f64::consts::TAU;

use flange::{ImageKind, Options};

use crate::random::{Case, INF, for_cases, slices};
use crate::sample::{Sample, ask, product, random_cokernel};

/// A few halves on each parameter, in any order and at times repeated.
fn random_grid(case: &mut Case) -> Vec<Vec<f64>> {
    let side = [0, 8, 4, 2, 2][case.n];
    (0..case.n).map(|_| (0..side).map(|_| case.below(2 * case.side + 3) as f64 / 2.0 - 0.5).collect()).collect()
}

/// sup {ε ≥ 0: rank(x − εv → x + εv) ≥ k}, or 0. The rank changes only at quarters, and not after 64 of them.
fn layer(sample: &Sample, x: &[f64], direction: &[f64], k: usize) -> f64 {
    let point = |t: f64| x.iter().zip(direction).map(|(x, v)| x + t * v).collect::<Vec<_>>();
    let holds_after = |&epsilon: &f64| sample.rank(&point(-epsilon - 0.125), &point(epsilon + 0.125)) >= k;
    let quarters: Vec<_> = (0..=64).map(|quarter| f64::from(quarter) / 4.0).collect();
    quarters.get(quarters.partition_point(holds_after)).copied().unwrap_or(INF)
}

#[test]
fn a_landscape_is_the_supremum_that_defines_it() {
    for_cases(4, |case| {
        let (sample, grid, layers) = (Sample::random(case), random_grid(case), 1 + case.below(3));
        let given = case.one_in(2).then(|| case.line().1);
        let (axes, user) = (case.user_axes(&grid), given.clone().map(|direction| case.user(&[direction])));
        let found = ask!(sample, module => module.landscape(&slices(&axes), layers, user.as_deref(), &Options::new()));
        let (direction, points) = (given.unwrap_or(vec![1.0; case.n]), product(&grid));
        let expected = (1..=layers).flat_map(|k| points.iter().map(move |x| (x, k)));
        assert_eq!(found, expected.map(|(x, k)| layer(&sample, x, &direction, k)).collect::<Vec<_>>());
    });
}

#[test]
fn the_points_of_a_fine_grid_have_the_landscape_that_each_has_alone() {
    for_cases(2, |case| {
        let (sample, options) = (Sample::random(case), Options::new().threads(3));
        let steps = [0, 50, 23, 7, 4][case.n];
        let grid = vec![(0..steps).map(|i| f64::from(i) * 4.9 / f64::from(steps) - 0.3).collect::<Vec<_>>(); case.n];
        let (axes, module) = (case.user_axes(&grid), &sample.resolutions[0]);
        let (found, points) = (module.landscape(&slices(&axes), 12, None, &options).unwrap(), product(&axes));
        for (at, point) in points.iter().enumerate().step_by(5) {
            let alone = module.landscape(&point.chunks(1).collect::<Vec<_>>(), 12, None, &options).unwrap();
            assert_near(&found[at..].iter().step_by(points.len()).copied().collect::<Vec<_>>(), &alone);
        }
    });
}

/// Many lines together leave out the bars that lie within others. Barcodes keep them all.
#[test]
fn the_first_layers_of_many_bars_are_their_greatest_heights() {
    for_cases(2, |case| {
        case.side = [6, 40][case.below(2)];
        let (options, layers, side) = (Options::new(), 1 + case.below(3), case.side);
        let module = random_cokernel(case, 60).resolve(0, &options).unwrap();
        let mut axis = |_| (0..[0, 30, 14, 6, 4][case.n]).map(|_| case.below(97 * side) as f64 / 97.0).collect();
        let grid: Vec<Vec<_>> = [(); 4].map(&mut axis)[..case.n].to_vec();
        let direction = [case.line().1];
        let (axes, direction) = (case.user_axes(&grid), case.user(&direction));
        let found = module.landscape(&slices(&axes), layers, Some(&direction), &options).unwrap();
        let barcodes = module.barcodes(&product(&axes).concat(), &direction, &options).unwrap();
        for point in 0..barcodes.len() {
            let heights = barcodes.line(point).iter().map(|bar| bar.death.min(-bar.birth));
            let mut heights: Vec<_> = heights.chain([0.0; 3]).collect();
            heights.sort_by(|a, b| b.total_cmp(a));
            assert_near(&Vec::from_iter(found[point..].iter().step_by(barcodes.len()).copied()), &heights[..layers]);
        }
    });
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    for (a, b) in found.iter().zip(expected) {
        assert!(a == b || (a - b).abs() <= 1e-11 * (1.0 + b.abs().min(a.abs())), "{a} is not {b}");
    }
}

/// At each point of the grid, the sum of the weights times the Gaussian density around their points.
fn smoothed(atoms: &[(Vec<f64>, f64)], grid: &[Vec<f64>], bandwidth: f64) -> Vec<f64> {
    let density = |x: &[f64], centre: &[f64]| {
        let square: f64 = x.iter().zip(centre).map(|(x, y)| (x - y).powi(2)).sum();
        (-square / (2.0 * bandwidth.powi(2))).exp() / (TAU * bandwidth.powi(2)).powf(x.len() as f64 / 2.0)
    };
    product(grid).iter().map(|x| atoms.iter().map(|(centre, weight)| weight * density(x, centre)).sum()).collect()
}

#[test]
fn the_hilbert_image_smooths_the_differences_of_the_dimensions() {
    for_cases(4, |case| {
        case.side = [0, 6, 5, 2, 1][case.n];
        let (sample, grid, bandwidth) = (Sample::random(case), random_grid(case), [0.1, 0.7, 5.0][case.below(3)]);
        let mut atoms: Vec<(Vec<f64>, f64)> = Vec::new();
        for z in product(&sample.axes(case)) {
            let below = atoms.iter().filter(|(other, _)| other.iter().zip(&z).all(|(x, y)| x <= y));
            let weight = sample.rank(&z, &z) as f64 - below.map(|atom| atom.1).sum::<f64>();
            atoms.push((z, weight));
        }
        let (axes, options) = (case.user_axes(&grid), Options::new());
        let found =
            ask!(sample, module => module.persistence_image(&slices(&axes), bandwidth, ImageKind::Hilbert, &options));
        assert_near(&found, &smoothed(&atoms, &grid, bandwidth));
    });
}

/// The weight of a point of an even grid, without the cell's volume. Grades are met at halves of a step.
fn bar_weight(sample: &Sample, even: &[Vec<f64>], x: &[f64], step: &[f64], power: f64) -> f64 {
    let point = |t: f64| x.iter().zip(step).map(|(x, step)| x + t * step).collect::<Vec<_>>();
    let is_inside = |t: &i32| point(f64::from(*t)).iter().zip(even).all(|(x, axis)| axis.contains(x));
    // The middles of the half steps of the diagonal.
    let times: Vec<_> = (-9..9).filter(is_inside).flat_map(|t| [f64::from(t) - 0.25, f64::from(t) + 0.25]).collect();
    let rank = |a: Option<usize>, b: usize| match (a, times.get(b)) {
        (Some(a), Some(&to)) => sample.rank(&point(times[a]), &point(to)) as f64,
        _ => 0.0,
    };
    let (half, mut weight) = (step.iter().map(|x| x * x).sum::<f64>().sqrt() / 2.0, 0.0);
    for (a, b) in (0..times.len()).flat_map(|a| (a..times.len()).map(move |b| (a, b))) {
        let covered = times[a..=b].iter().filter(|t| t.abs() < 0.5).count() as f64 / 2.0;
        if covered > 0.0 {
            let before = a.checked_sub(1);
            let bars = rank(Some(a), b) - rank(Some(a), b + 1) - rank(before, b) + rank(before, b + 1);
            weight += bars * covered * ((b + 1 - a) as f64 * half).powf(power);
        }
    }
    weight
}

#[test]
fn the_image_of_bars_smooths_the_bars_along_the_diagonals() {
    for_cases(3, |case| {
        let (sample, power) = (Sample::random(case), [0.0, 1.0, 2.5][case.below(3)]);
        let step: Vec<_> = (0..case.n).map(|k| [1.0, 2.0, 0.0][case.below(if k == 0 { 2 } else { 3 })]).collect();
        let mut axis = |&step: &f64| {
            let (start, count) = (case.below(3) as f64, if step == 0.0 { 1 } else { 2 + case.below(5 - case.n) });
            (0..count).map(|i| start + i as f64 * step).collect::<Vec<_>>()
        };
        let even: Vec<_> = step.iter().map(&mut axis).collect();
        let volume: f64 = step.iter().filter(|step| **step > 0.0).product();
        let atom = |x: Vec<f64>| (x.clone(), volume * bar_weight(&sample, &even, &x, &step, power));
        let atoms: Vec<_> = product(&even).into_iter().map(atom).collect();

        // Only the ends of the given axes and their lengths decide the diagonals.
        let mut grid = even.clone();
        grid.iter_mut().filter(|axis| axis.len() > 2).for_each(|axis| axis[1] += 0.3);
        grid[0].reverse();
        let (axes, kind) = (case.user_axes(&grid), ImageKind::Bars { power });
        let found = ask!(sample, module => module.persistence_image(&slices(&axes), 0.8, kind, &Options::new()));
        assert_near(&found, &smoothed(&atoms, &grid, 0.8));
    });
}
