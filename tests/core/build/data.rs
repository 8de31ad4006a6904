//! Graphs, lists of distances, data of extreme size, and the notes on data that may be something else.

use flange::{
    BuildOptions, Channels, Density, ErrorKind, Filtration, Functions, Graph, Metric, Options, Place, Setting,
};

use crate::random::Random;

/// The births and the deaths in `degree`, each sorted.
fn module(built: flange::Result<Filtration>, degree: usize) -> [Vec<Vec<f64>>; 2] {
    let phi = built.unwrap().present(degree, &Options::new()).unwrap();
    [phi.births().unwrap(), phi.deaths().unwrap()].map(|list| {
        let mut grades = Vec::from_iter(list.chunks(phi.parameters().count()).map(<[f64]>::to_vec));
        grades.sort_by(|a, b| a.partial_cmp(b).unwrap());
        grades
    })
}

/// So many whole numbers below `bound`.
fn numbers(random: &mut Random, count: usize, bound: usize) -> Vec<f64> {
    (0..count).map(|_| random.below(bound) as f64).collect()
}

#[test]
fn a_graph_has_the_components_and_the_loops_of_its_edges_so_far() {
    let options = Options::new();
    for seed in 0..40 {
        let random = &mut Random::new(seed);
        let (vertices, rows) = (1 + random.below(7), random.below(14));
        let ends = Vec::from_iter(numbers(random, 2 * rows, vertices).into_iter().map(|end| end as u32));
        let (weights, values) = (numbers(random, 2 * rows, 3), numbers(random, vertices, 3));
        let graph = Graph::new(vertices, &ends).weights(&weights, 2).values(&values, 1);
        let built = Filtration::graph(graph, &BuildOptions::new(), &options).unwrap();
        let phis = [0, 1].map(|degree| built.present(degree, &options).unwrap());
        for at in (0..27).map(|k| [k % 3, k / 3 % 3, k / 9].map(f64::from)) {
            let is_there = |vertex: usize| values[vertex] <= at[2];
            let (mut names, mut edges) = (Vec::from_iter(0..vertices), std::collections::BTreeSet::new());
            for (ends, own) in ends.chunks(2).zip(weights.chunks(2)) {
                let (a, b) = (ends[0] as usize, ends[1] as usize);
                if a != b && is_there(a) && is_there(b) && own[0] <= at[0] && own[1] <= at[1] {
                    edges.insert((a.min(b), a.max(b)));
                    let (old, new) = (names[a], names[b]);
                    names.iter_mut().filter(|name| **name == old).for_each(|name| *name = new);
                }
            }
            let present = || (0..vertices).filter(|&vertex| is_there(vertex));
            let components = present().filter(|&vertex| names[vertex] == vertex).count();
            let found = phis.each_ref().map(|phi| phi.dimension(&at, &options).unwrap());
            assert_eq!(found, [components, edges.len() + components - present().count()], "seed {seed}, at {at:?}");
        }
    }
}

#[test]
fn a_pair_that_is_not_listed_is_never_joined() {
    let (build, options) = (BuildOptions::new(), Options::new());
    for seed in 0..30 {
        let random = &mut Random::new(seed);
        let points = 2 + random.below(8);
        let (mut matrix, mut ends, mut distances) = (vec![0.0; points * points], Vec::new(), Vec::new());
        for (i, j) in (0..points).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let (distance, times) = (random.below(5) as f64, random.below(3));
            matrix[i * points + j] = if times == 0 { f64::INFINITY } else { distance };
            matrix[j * points + i] = matrix[i * points + j];
            ends.extend([i as u32, j as u32, j as u32, i as u32].into_iter().take(2 * times));
            distances.extend([distance].repeat(times));
        }
        let values = Functions::Values { values: &numbers(random, points, 3), count: 1 };
        let modules = |metric, degree| {
            let function = Filtration::function_rips(metric, values, &build, &options);
            [module(function, degree), module(Filtration::degree_rips(metric, &build, &options), degree)]
        };
        for degree in [0, 1] {
            let listed = Metric::Edges { ends: &ends, distances: &distances, points };
            assert_eq!(
                modules(listed, degree),
                modules(Metric::Distances { matrix: &matrix, points }, degree),
                "{seed}"
            );
        }
    }
    let beyond = Metric::Edges { ends: &[0, 1, 1, 2], distances: &[1.0, 1.0], points: 2 };
    assert_eq!(Filtration::degree_rips(beyond, &build, &options).unwrap_err().place(), Some(Place::Edge(1)));
}

#[test]
fn a_tiny_loop_beside_a_far_point_is_kept() {
    let (build, options) = (BuildOptions::new(), Options::new());
    // With many points and a short reach, a tree finds the neighbours.
    for (far, reach) in [(1, f64::INFINITY), (300, 0.5)] {
        let mut coordinates = vec![0.0, 0.0, 3e-170, 0.0, 3e-170, 4e-170, 0.0, 4e-170];
        coordinates.extend((1..=far).flat_map(|k| [f64::from(k); 2]));
        let (metric, build) =
            (Metric::Points { coordinates: &coordinates, dimension: 2 }, build.clone().max_distance(reach));
        let [births, deaths] = module(Filtration::degree_rips(metric, &build, &options), 1);
        assert_eq!((births, deaths.len()), (vec![vec![4e-170, 2.0]], 1));
        assert!((deaths[0][0] / 5e-170 - 1.0).abs() < 1e-15, "{deaths:?}");
        for density in [Density::Knn(1), Density::Dtm(1)] {
            let built = Filtration::function_rips(metric, Functions::Density(density), &build, &options);
            assert_eq!(module(built, 1)[0], [[4e-170, 3e-170]]);
        }
    }
    for coordinates in [[0.0, 3e-170], [0.0, 1e200]] {
        let built =
            Filtration::degree_rips(Metric::Points { coordinates: &coordinates, dimension: 1 }, &build, &options);
        assert_eq!(built.unwrap_err().kind(), ErrorKind::InvalidInput);
    }
}

#[test]
fn a_tiny_loop_of_balls_beside_a_far_point_is_kept() {
    let (build, options) = (BuildOptions::new(), Options::new());
    let coordinates = [0.0, 0.0, 3e-170, 0.0, 3e-170, 4e-170, 0.0, 4e-170, 1.0, 1.0];
    let metric = Metric::Points { coordinates: &coordinates, dimension: 2 };
    let built = Filtration::function_delaunay(metric, Functions::Density(Density::Knn(1)), &build, &options);
    assert_eq!(module(built, 1)[0][0], [2e-170, 3e-170]);
    let built = Filtration::core_delaunay(metric, &flange::CoreOptions::new(), &build, &options);
    assert_eq!(module(built, 1)[0][0], [2e-170, 1.0]);
}

#[test]
fn densities_of_huge_distances_are_finite() {
    let matrix = [0.0, 1.5e308, 1.5e308, 1.5e308, 0.0, 1.5e308, 1.5e308, 1.5e308, 0.0];
    for density in [Density::Knn(2), Density::Dtm(2)] {
        let (metric, function) = (Metric::Distances { matrix: &matrix, points: 3 }, Functions::Density(density));
        let built = Filtration::function_rips(metric, function, &BuildOptions::new(), &Options::new());
        assert_eq!(module(built, 0)[0], [[0.0, 1.5e308]; 3]);
    }
}

#[test]
fn a_cluster_that_the_estimate_misses_meets_the_limit() {
    // The estimate looks at 128 points that are spread evenly over the rows, which leaves gaps of more than 400.
    let coordinates = Vec::from_iter((0..100_000).map(|k| if (1..400).contains(&k) { -9.0 } else { f64::from(k) }));
    let (metric, build) =
        (Metric::Points { coordinates: &coordinates, dimension: 1 }, BuildOptions::new().max_degree(2));
    let options = Options::new().progress(|progress| progress.stage != "surveying edges");
    let error = Filtration::degree_rips(metric, &build.clone().max_distance(0.5), &options).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.cause().contains("4.22e9 simplices"), "{error}");
}

#[test]
fn data_that_may_be_something_else_gets_a_note() {
    let (build, options) = (BuildOptions::new(), Options::new());
    let notes = |coordinates: &[f64], dimension| {
        Filtration::degree_rips(Metric::Points { coordinates, dimension }, &build, &options).unwrap().notes().to_vec()
    };
    assert_eq!(notes(&[0.0, 3.0, 4.0, 3.0, 0.0, 5.0, 4.0, 5.0, 0.0], 3)[0].settings(), [Setting::Distances]);
    assert_eq!(notes(&[0.0, 3.0, 4.0, 3.0, 0.0, 5.0, 4.0, 6.0, 0.0], 3), []);
    let counted = Vec::from_iter((0..42).map(f64::from));
    assert!([21, 14].iter().all(|&columns| notes(&counted, columns)[0].text().contains("transpose")));
    assert_eq!(notes(&counted, 7), []);

    let image = |build: BuildOptions| Filtration::cubical(&counted, &[2, 3, 7], &build, &options).unwrap();
    assert_eq!(image(build.clone()).notes()[0].settings(), [Setting::Channels]);
    for (channels, count, pixels) in [(Channels::Last, 7, 6), (Channels::First, 2, 21), (Channels::None, 1, 42)] {
        let built = image(build.clone().channels(channels));
        assert_eq!((built.parameters().count(), built.sizes()[0], built.notes()), (count, pixels, &[][..]));
    }
    let labelled = image(build.channels(Channels::First).labels(["red", "green"]));
    assert_eq!([0, 1].map(|k| labelled.parameters().label(k)), [Some("red"), Some("green")]);
}
