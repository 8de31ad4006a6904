//! Rips and cubical filtrations have the homology of the full complexes.

use flange::{BuildOptions, Coarsening, CoreOptions, Density, Field, Filtration, Functions, Graph, Metric, Options};

use super::twin::{Full, assert_valid, distances};
use crate::oracle;
use crate::random::{Random, fields, for_all};

/// Distances of one of several kinds: with ties and repeated points, generic, around a hole, or no metric at all.
fn space(random: &mut Random, size: usize) -> Vec<Vec<f64>> {
    let (kind, dimension) = (random.below(5), 2 + random.below(3));
    let mut point = |_| match kind {
        0 => random.point(dimension, 3),
        1 => random.point(dimension, 1 << 20),
        _ => {
            let own: Vec<_> = random.point(dimension.min(3), 41).iter().map(|x| x - 20.5).collect();
            let norm = own.iter().map(|x| x * x).sum::<f64>().sqrt();
            own.iter().map(|x| (20.0 * x / norm).round()).collect()
        }
    };
    let mut matrix = distances(&(0..size).map(&mut point).collect::<Vec<_>>());
    if kind >= 3 {
        let levels = [4, 1000][kind - 3];
        for (i, j) in (0..size).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let distance = if random.below(12) == 0 { f64::INFINITY } else { random.below(levels) as f64 };
            (matrix[i][j], matrix[j][i]) = (distance, distance);
        }
    }
    matrix
}

/// No bound, or one of the distances.
fn radius(random: &mut Random, matrix: &[Vec<f64>]) -> f64 {
    let all = matrix.concat();
    if all.is_empty() || random.below(3) > 0 { f64::INFINITY } else { all[random.below(all.len())] }
}

/// Values with many ties or few, and now and then an infinite one.
fn values(random: &mut Random, size: usize, count: usize) -> Vec<Vec<f64>> {
    let levels = [1, 3, 1000, 1000][random.below(4)];
    let mut values: Vec<_> = (0..size).map(|_| random.point(count, levels)).collect();
    for infinity in [f64::INFINITY, f64::NEG_INFINITY] {
        if size > 0 && random.below(6) == 0 {
            values[random.below(size)][random.below(count)] = infinity;
        }
    }
    values
}

fn check_function_rips(metric: Metric<'_>, matrix: &[Vec<f64>], count: usize, shape: Shape, random: &mut Random) {
    let values = values(random, matrix.len(), count);
    let functions = Functions::Values { values: &values.concat(), count };
    let built = Filtration::function_rips(metric, functions, &shape.build(), &Options::new()).unwrap();
    let full = Full::function_rips(matrix, (&values, count), shape.radius, shape.max_degree + 1);
    full.assert_matches(&built, shape.max_degree, random);
}

fn check_degree_rips(metric: Metric<'_>, matrix: &[Vec<f64>], shape: Shape, random: &mut Random) {
    let built = Filtration::degree_rips(metric, &shape.build(), &Options::new()).unwrap();
    Full::degree_rips(matrix, shape.radius, shape.max_degree + 1).assert_matches(&built, shape.max_degree, random);
}

#[derive(Clone, Copy)]
struct Shape {
    field: Field,
    max_degree: usize,
    radius: f64,
}

impl Shape {
    fn build(self) -> BuildOptions {
        BuildOptions::new().field(self.field).max_degree(self.max_degree).max_radius(self.radius)
    }
}

#[test]
fn function_rips_has_the_homology_of_the_full_complex() {
    for_all(1..=3, 16, |random, count, field| {
        let max_degree = random.below(4);
        let size = [20, 18, 14, 12][max_degree] - random.below(6);
        let matrix = space(random, size);
        let shape = Shape { field, max_degree, radius: radius(random, &matrix) };
        check_function_rips(
            Metric::Distances { matrix: &matrix.concat(), points: size },
            &matrix,
            count,
            shape,
            random,
        );
    });
}

#[test]
fn degree_rips_has_the_homology_of_the_full_complex() {
    for_all(0..=3, 10, |random, max_degree, field| {
        let size = [20, 17, 13, 11][max_degree] - random.below(5);
        let matrix = space(random, size);
        let shape = Shape { field, max_degree, radius: radius(random, &matrix) };
        check_degree_rips(Metric::Distances { matrix: &matrix.concat(), points: size }, &matrix, shape, random);
    });
}

#[test]
fn degree_rips_on_a_grid_is_the_exact_one_coarsened() {
    for_all(0..=2, 20, |random, max_degree, field| {
        let (size, options) = (random.below([40, 30, 14][max_degree]), Options::new());
        let matrix = space(random, size);
        let (metric, steps) = (Metric::Distances { matrix: &matrix.concat(), points: size }, 1 + random.below(9));
        let build = Shape { field, max_degree, radius: radius(random, &matrix) }.build();
        let radii =
            (0..steps).map(|_| [radius(random, &matrix), random.below(40) as f64 - 1.0][random.below(2)]).collect();
        let counts = random.point(steps, 2 * size + 3).iter().map(|x| x / 2.0 - 1.0).collect();
        let exact = Filtration::degree_rips(metric, &build, &options).unwrap();
        for grid in [Coarsening::Even(steps), Coarsening::Quantiles(steps), Coarsening::Axes(vec![radii, counts])] {
            let built = Filtration::degree_rips(metric, &build.clone().coarsen(grid.clone()), &options).unwrap();
            assert_valid(&built);
            for degree in 0..=max_degree {
                let [own, expected] = [&built, &exact.coarsen(&grid, &options).unwrap()].map(|own| {
                    let resolution = own.resolve(degree, &options).unwrap();
                    [0, 1, 2].map(|i| oracle::sorted(oracle::cells(resolution.complex(), i)))
                });
                assert_eq!(own, expected, "{grid:?}");
            }
        }
    });
}

#[test]
fn every_other_builder_takes_a_grid() {
    let (numbers, options, grid) = (Random::new(7).point(60, 1000), Options::new(), Coarsening::Even(4));
    let (metric, knn) = (Metric::Points { coordinates: &numbers, dimension: 2 }, Functions::Density(Density::Knn(2)));
    type Builder<'a> = &'a dyn Fn(&BuildOptions) -> flange::Result<Filtration>;
    let builders: [Builder<'_>; 6] = [
        &|build| Filtration::function_rips(metric, knn, build, &options),
        &|build| Filtration::function_delaunay(metric, knn, build, &options),
        &|build| Filtration::interlevel_delaunay(metric, knn, build, &options),
        &|build| Filtration::core_delaunay(metric, &CoreOptions::new(), build, &options),
        &|build| Filtration::cubical(&numbers, &[5, 6, 2], build, &options),
        &|build| Filtration::graph(Graph::new(60, &[0, 1, 1, 2]).values(&numbers, 1), build, &options),
    ];
    for builder in builders {
        let (exact, coarse) =
            (builder(&BuildOptions::new()).unwrap(), builder(&BuildOptions::new().coarsen(grid.clone())).unwrap());
        assert!(coarse != exact && coarse == exact.coarsen(&grid, &options).unwrap());
    }
    let short = BuildOptions::new().coarsen(Coarsening::Axes(vec![vec![1.0]]));
    assert!(Filtration::degree_rips(metric, &short, &options).unwrap_err().to_string().contains("has 1 axes"));
    let traced = BuildOptions::new().coarsen(grid).origins(true);
    assert!(builders[0](&traced).unwrap_err().to_string().contains("keeps no origins"));
}

#[test]
fn a_few_points_or_none_are_enough() {
    let random = &mut Random::new(1);
    for points in [vec![], vec![vec![1.0]], vec![vec![1.0]; 3], vec![vec![0.0], vec![2.0]]] {
        let (metric, matrix) = (Metric::Points { coordinates: &points.concat(), dimension: 1 }, distances(&points));
        for (field, radius) in fields().into_iter().zip([0.0, 1.0, f64::INFINITY]) {
            check_function_rips(metric, &matrix, 2, Shape { field, max_degree: 3, radius }, random);
            check_degree_rips(metric, &matrix, Shape { field, max_degree: 3, radius }, random);
        }
    }
}

/// Many points with few neighbours each go through the tree and the lists of neighbours.
#[test]
fn sparse_clouds_have_the_homology_of_the_full_complex() {
    let random = &mut Random::new(3);
    for (field, (max_degree, count)) in fields().into_iter().zip([(2, 1), (1, 2), (0, 1)]) {
        let mut cluster = |centre: usize| {
            let mut point = |_| random.point(3, 4).iter().map(|x| x + 10.0 * centre as f64).collect::<Vec<_>>();
            (0..12).map(&mut point).collect::<Vec<_>>()
        };
        let points: Vec<_> = (0..50).flat_map(&mut cluster).collect();
        let (metric, matrix) = (Metric::Points { coordinates: &points.concat(), dimension: 3 }, distances(&points));
        let shape = Shape { field, max_degree, radius: 6f64.sqrt() };
        check_function_rips(metric, &matrix, count, shape, random);
        check_degree_rips(metric, &matrix, shape, random);
    }
}

/// The long lists of a few points are searched, and not read.
#[test]
fn hubs_have_the_homology_of_the_full_complex() {
    let (random, size) = (&mut Random::new(6), 700);
    let mut matrix = vec![vec![f64::INFINITY; size]; size];
    #[allow(clippy::needless_range_loop, reason = "it writes rows and columns")]
    for i in 0..size {
        for j in [random.below(2), random.below(3), i / 2 * 2] {
            let distance = random.below(50) as f64;
            (matrix[i][j], matrix[j][i]) = (distance, distance);
        }
        matrix[i][i] = 0.0;
    }
    let (metric, radius) = (Metric::Distances { matrix: &matrix.concat(), points: size }, f64::INFINITY);
    check_function_rips(metric, &matrix, 1, Shape { field: Field::GF2, max_degree: 2, radius }, random);
}

/// Sets of more than one word, in the matrix of bits and in the lists.
#[test]
fn large_lunes_have_the_homology_of_the_full_complex() {
    let random = &mut Random::new(5);
    let shape = Shape { field: Field::GF2, max_degree: 1, radius: 1500.0 };
    for outliers in [0, 700] {
        let mut points: Vec<_> = (0..80).map(|_| random.point(3, 1000)).collect();
        points.extend((1..=outliers).map(|i| vec![f64::from(i) * 1e4; 3]));
        let metric = Metric::Points { coordinates: &points.concat(), dimension: 3 };
        check_function_rips(metric, &distances(&points), 1, shape, random);
    }
}

#[test]
fn the_collapse_leaves_few_cells() {
    let random = &mut Random::new(2);
    let metric = Metric::Points { coordinates: &random.point(2 * 200, 1 << 20), dimension: 2 };
    let built =
        Filtration::function_rips(metric, Functions::Density(Density::Knn(5)), &BuildOptions::new(), &Options::new());
    let (cells, edges) = (built.unwrap().sizes().iter().sum::<usize>(), 200 * 199 / 2);
    assert!(cells < edges, "{cells}");
}

#[test]
fn densities_follow_their_definitions() {
    let random = &mut Random::new(4);
    for (size, levels) in [(7, 3), (600, 60)] {
        let points: Vec<_> = (0..size).map(|_| random.point(2, levels)).collect();
        let (coordinates, mut matrix) = (points.concat(), distances(&points));
        let flat = matrix.concat();
        matrix.iter_mut().for_each(|row| row.sort_by(f64::total_cmp));
        let knn = |row: &[f64]| row[1..=4].iter().sum::<f64>() / 4.0;
        let gauss = |row: &[f64]| -row.iter().map(|d| (-d * d / 0.18).exp()).sum::<f64>() / size as f64;
        for (text, expected) in [("knn:4", &knn as &dyn Fn(&[f64]) -> f64), ("gauss:0.3", &gauss)] {
            let density: Density = text.parse().unwrap();
            assert_eq!(density.to_string(), text);
            let metrics = [
                Metric::Points { coordinates: &coordinates, dimension: 2 },
                Metric::Distances { matrix: &flat, points: size },
            ];
            let [own, other] = metrics.map(|metric| {
                let build = BuildOptions::new().max_radius(2.0);
                Filtration::function_rips(metric, Functions::Density(density), &build, &Options::new()).unwrap()
            });
            assert!(own == other);
            assert_eq!(own.sizes()[0], size);
            for (grade, row) in own.grades(0).unwrap().chunks(2).zip(&matrix) {
                assert!(grade[0] == 0.0 && (grade[1] - expected(row)).abs() <= 1e-14 * grade[1].abs(), "{text}");
            }
        }
    }
}

#[test]
fn cubical_complexes_are_the_full_ones() {
    for_all(1..=3, 8, |random, n, field| {
        let axes = random.below(5);
        let sides: Vec<_> = (0..axes).map(|_| random.below(20).min(1) + random.below([1, 9, 6, 4, 3][axes])).collect();
        let (pixels, max_degree) = (values(random, sides.iter().product(), n), random.below(4));
        let (shape, build) = ([&sides[..], &[n]].concat(), BuildOptions::new().field(field).max_degree(max_degree));
        let built = Filtration::cubical(&pixels.concat(), &shape, &build, &Options::new()).unwrap();
        let full = Full::cubical(&pixels, &sides, n, max_degree + 1);
        assert_eq!(built.sizes(), full.filtration(field).unwrap().sizes());
        full.assert_matches(&built, max_degree, random);
    });
}

/// A volume this large is resolved by its critical cubes, unlike its free complex.
#[test]
fn the_cycles_of_a_large_volume_are_chains_of_its_cubes() {
    let wave = |voxel: usize| {
        let [x, y, z] = [voxel % 47, voxel / 47 % 47, voxel / 47 / 47].map(|at| at as f64 / 5.0);
        let first = x.sin() + (1.1 * y).sin() + (1.3 * z).sin();
        [first, first + (x + 0.7 * y + 0.4 * z).sin() / 8.0]
    };
    let (values, options) = ((0..47 * 47 * 47).flat_map(wave).collect::<Vec<_>>(), Options::new());
    let built =
        Filtration::cubical(&values, &[47, 47, 47, 2], &BuildOptions::new().field(fields()[1]), &options).unwrap();
    let [own, plain] = [built.resolve(1, &options), built.complex(1, &options).unwrap().resolve(1, &options)]
        .map(|own| [0, 1, 2].map(|i| oracle::sorted(oracle::cells(own.as_ref().unwrap().complex(), i))));
    assert!(own == plain && !own[0].is_empty());
    let (cycles, boundary) = (built.cycles(1, &options).unwrap(), built.boundary(1).unwrap());
    assert_eq!(cycles.len(), own[0].len());
    for j in 0..cycles.len() {
        let mut ends = std::collections::HashMap::<_, i64>::new();
        for (edge, factor) in cycles.matrix.column(j) {
            for (end, sign) in boundary.column(edge) {
                *ends.entry(end).or_default() += factor.to_integer().unwrap() * sign.to_integer().unwrap();
            }
        }
        assert!(ends.len() >= 4 && ends.values().all(|sum| sum % 3 == 0));
    }
}

/// The barycentric subdivision of the projective plane is a flag complex, whose homology depends on the field.
#[test]
fn torsion_survives_the_collapse() {
    let triangles = ["012", "023", "034", "045", "015", "124", "235", "134", "245", "135"];
    let triangles = triangles.map(|own| own.bytes().map(|v| 1 << (v - b'0')).sum::<u32>());
    let faces: Vec<_> = (1..64).filter(|face| triangles.iter().any(|triangle| triangle & face == *face)).collect();
    let distance = |a: u32, b: u32| {
        if a == b {
            0.0
        } else if [a, b].contains(&(a & b)) {
            1.0
        } else {
            2.0
        }
    };
    let matrix: Vec<_> = faces.iter().flat_map(|&a| faces.iter().map(move |&b| distance(a, b))).collect();
    let (metric, options) = (Metric::Distances { matrix: &matrix, points: faces.len() }, Options::new());
    for (field, expected) in fields().into_iter().zip([1, 0, 0]) {
        let build = BuildOptions::new().field(field).max_degree(2);
        let functions = Functions::Values { values: &[0.0; 31], count: 1 };
        for built in [
            Filtration::function_rips(metric, functions, &build, &options),
            Filtration::degree_rips(metric, &build, &options),
        ] {
            let built = built.unwrap();
            let dimensions =
                [1, 2].map(|degree| built.present(degree, &options).unwrap().dimension(&[1.0, 0.0], &options).unwrap());
            assert_eq!(dimensions, [expected; 2]);
        }
    }
}
