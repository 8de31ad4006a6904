//! Work and memory on shapes of input that invite quadratic growth. These tests are inside the crate because they read
//! the work that its meters count.

mod signals;
pub(crate) mod splitting;

use std::cell::Cell;

use crate::twins::random::{Cells, Random, complex_of};
use crate::{BuildOptions, Complex, Density, Field, Filtration, Functions, Method, Metric, Options};

thread_local! {
    static WORK: Cell<usize> = const { Cell::new(0) };
}

pub(crate) fn count(work: usize) {
    WORK.set(WORK.get() + work);
}

/// The Betti numbers in degree 0, and the work of finding them in at most a kilobyte for each cell.
fn resolved(cells: &Cells) -> (Vec<usize>, usize) {
    let complex = complex_of(cells[0][0].0.len(), Field::GF2, cells);
    let options = Options::new().threads(1).memory_limit(complex.sizes().iter().sum::<usize>() << 10);
    WORK.set(0);
    (complex.resolve(0, &options).unwrap().betti_numbers(), WORK.get())
}

/// Eight times the size may take 16 times the work, where quadratic growth would take 64.
fn assert_about_linear(shape: impl Fn(usize) -> Cells, betti: impl Fn(usize) -> Vec<usize>) {
    let [small, large] = [500, 4000].map(|size| {
        let (found, work) = resolved(&shape(size));
        assert_eq!(found[..betti(size).len()], betti(size));
        work
    });
    assert!(small > 0 && large <= 16 * small, "the work grows from {small} to {large}");
}

fn edge(grade: Vec<f64>, a: usize, b: usize) -> (Vec<f64>, Vec<(u32, i64)>) {
    (grade, vec![(a as u32, 1), (b as u32, -1)])
}

/// A path whose edge i has the grade `along(i)`, and as many chords between random vertices, above all of it.
fn chords(size: usize, n: usize, mut along: impl FnMut(f64) -> Vec<f64>) -> Cells {
    let (mut random, top) = (Random::new(1), size as f64 + 1.0);
    let mut edges: Vec<_> = (1..size).map(|i| edge(along(i as f64), i - 1, i)).collect();
    for _ in 0..size {
        let (grade, end) = (random.point(n, size).iter().map(|x| top + x).collect(), random.below(size));
        edges.push(edge(grade, end, (end + 1 + random.below(size - 1)) % size));
    }
    vec![vec![(vec![0.0; n], vec![]); size], edges]
}

#[test]
fn chords_of_a_path_take_about_linear_work() {
    for n in [2, 3, 4] {
        let betti = |size| vec![size, size - 1, 0];
        assert_about_linear(|size| chords(size, n, |i| [i, 0.0, 0.0, 0.0][..n].to_vec()), betti);
        // No edge of the path is below another.
        let crossing = |size| chords(size, n, |i| [i, size as f64 - i, i, 0.0][..n].to_vec());
        assert_about_linear(crossing, betti);
    }
}

#[test]
fn a_staircase_of_relations_takes_about_linear_work() {
    for (n, stride) in [(3, 1), (3, 499), (4, 1), (7, 499)] {
        let staircase = |size: usize| {
            // They enter in order, or from all over the staircase.
            let step = |i: usize| (1 + i * stride % size) as f64;
            let grade = |i| [vec![0.0; n - 2], vec![step(i), 1.0 + size as f64 - step(i)]].concat();
            vec![vec![(vec![0.0; n], vec![])], (0..size).map(|i| (grade(i), vec![(0, 1)])).collect()]
        };
        assert_about_linear(staircase, |size| vec![1, size, size - 1, 0]);
    }
}

#[test]
fn a_relation_below_a_whole_staircase_takes_about_linear_work() {
    let covered = |size: usize| {
        let steps = (0..size).map(|i| vec![0.0, 1.0 + i as f64, (size - i) as f64]);
        vec![vec![(vec![0.0; 3], vec![])], steps.chain([vec![1.0, 0.0, 0.0]]).map(|at| (at, vec![(0, 1)])).collect()]
    };
    assert_about_linear(covered, |size| vec![1, size + 1, 2 * size - 1, size - 1]);
}

#[test]
fn points_that_join_from_the_far_end_take_about_linear_work() {
    let roots = |size: usize| {
        let gap = |i: usize| vec![(i as f64).sqrt() - (i as f64 - 1.0).sqrt()];
        vec![vec![(vec![0.0], vec![]); size], (1..size).map(|i| edge(gap(i), i - 1, i)).collect()]
    };
    assert_about_linear(roots, |size| vec![size, size - 1]);
}

/// Copies of one module with two generators, in a basis that mixes the generators of either grade.
#[test]
fn the_signed_barcode_of_twins_takes_linear_memory() {
    let size = 4000;
    for (plain, mixed) in [(size, 0), (0, size)] {
        let relation = |i: u32| {
            let rows = [plain + i].into_iter().chain((i..size.min(i + 2)).map(|i| mixed + i));
            (vec![1.0, 1.0], rows.map(|row| (row, 1)).collect())
        };
        let generator = |i: u32| (if i < size { vec![0.0, 1.0] } else { vec![1.0, 0.0] }, vec![]);
        let cells: Cells = vec![(0..2 * size).map(generator).collect(), (0..size).map(relation).collect()];
        let options = Options::new().threads(1).memory_limit((size as usize) << 12);
        let resolution = complex_of(2, Field::GF2, &cells).resolve(0, &options).unwrap();
        let bars = resolution.signed_barcode(crate::SignedKind::Rectangles, &options).unwrap();
        assert_eq!(bars.multiplicities, [1, 1, -1].map(|sign| sign * i64::from(size)));
    }
}

#[test]
fn classes_that_never_die_take_little_memory_in_many_parameters() {
    let (n, mut random) = (crate::limits::PARAMETERS, Random::new(2));
    let free: Complex = complex_of(n, Field::GF2, &vec![(0..50).map(|_| (random.point(n, 9), vec![])).collect()]);
    for method in [Method::Preimage, Method::Contraction, Method::Homology] {
        // One class alone would take 4 MiB in the whole truncation.
        let phi = free.present(0, &Options::new().method(method).memory_limit(1 << 19)).unwrap();
        assert_eq!((phi.generators(), phi.matrix().entries()), (50, 50));
        assert_eq!(phi.deaths().unwrap(), vec![f64::INFINITY; 50 * n]);
    }
}

/// The work of building a filtration on one thread, for 500 points and for 4,000.
fn assert_builds_in_about_linear_work(build: impl Fn(usize, &Options) -> crate::Result<Filtration>) {
    let [small, large] = [500, 4000].map(|size| {
        WORK.set(0);
        build(size, &Options::new().threads(1)).unwrap();
        WORK.get()
    });
    assert!(small > 0 && large <= 12 * small, "the work grows from {small} to {large}");
}

#[test]
fn sorted_clustered_and_gridded_points_are_triangulated_in_about_linear_work() {
    for shape in 0..3 {
        assert_builds_in_about_linear_work(|size, options| {
            let (mut random, side) = (Random::new(3), size.isqrt());
            let point = |i: usize| match (shape, random.point(2, 1 << 20)) {
                (0, free) => [(i << 20) as f64 / size as f64, free[1]],
                (1, free) => [0, 1].map(|k| (i * 5 / size) as f64 + free[k] / 1e7 / (1 + i * 5 / size).pow(6) as f64),
                _ => [i % side, i / side].map(|x| x as f64),
            };
            let metric = Metric::Points { coordinates: &(0..size).flat_map(point).collect::<Vec<_>>(), dimension: 2 };
            Filtration::function_delaunay(metric, Functions::Density(Density::Knn(10)), &BuildOptions::new(), options)
        });
    }
}

#[test]
fn a_list_of_edges_with_a_hub_takes_about_linear_work() {
    assert_builds_in_about_linear_work(|size, options| {
        let (mut random, rim) = (Random::new(4), 1..size as u32);
        let ends: Vec<_> = rim.flat_map(|point| [0, point, point, 1 + point % (size as u32 - 1)]).collect();
        let (distances, values) = (random.point(ends.len() / 2, 1000), random.point(size, 1000));
        let metric = Metric::Edges { ends: &ends, distances: &distances, points: size };
        Filtration::function_rips(
            metric,
            Functions::Values { values: &values, count: 1 },
            &BuildOptions::new(),
            options,
        )
    });
}
