//! The ways of building and resolving that only large filtrations take, against the plain ones, on small filtrations.

use crate::graded::{Grades, below};
use crate::twins::dense::{Dense, rank_modulo};
use crate::twins::random::{Random, for_all};
use crate::{BuildOptions, CoreOptions, Filtration, Functions, Metric, Options};

fn tuned(general: bool, threads: usize) -> Options {
    let mut options = Options::new().threads(threads);
    (options.tuning.general, options.tuning.eager) = (general, !general);
    options
}

/// Asserts that both ways give the same Betti numbers at every grade, and the same ranks between some of those.
fn assert_same_module(random: &mut Random, degree: usize, build: impl Fn(&Options) -> crate::Result<Filtration>) {
    let [plain, special, shared] = [tuned(true, 1), tuned(false, 1), tuned(false, 3)]
        .map(|options| build(&options).unwrap().resolve(degree, &options).unwrap());
    assert_eq!(special, shared);
    let (own, parameters) = (special.complex(), plain.parameters());
    let [expected, found] = [plain.complex(), own].map(|complex| {
        let sorted = |grades: &Grades| complex.axes.expand(&grades.select(&grades.order(0..grades.n)?)?);
        complex.cells.iter().map(|grades| sorted(grades).unwrap().into_vec()).collect::<Vec<_>>()
    });
    assert_eq!(found, expected);
    let (n, all, mut pairs) = (parameters.count(), found.concat(), Vec::new());
    for _ in 0..all.len().min(40) {
        let [from, other] = [(); 2].map(|()| &all[random.below(all.len() / n) * n..][..n]);
        let later = |k: usize| if parameters.is_reversed(k) { from[k].min(other[k]) } else { from[k].max(other[k]) };
        pairs.extend(from.iter().copied().chain((0..n).map(later)));
    }
    let ranks =
        [plain, special].map(|own| own.present(&Options::new()).unwrap().ranks(&pairs, &Options::new()).unwrap());
    assert_eq!(ranks[0], ranks[1]);
}

/// A filtration of one of three kinds, on random points with many ties or few.
fn of_points(random: &mut Random, build: BuildOptions) -> impl Fn(&Options) -> crate::Result<Filtration> + use<> {
    let (kind, dimension, size, levels) =
        (random.below(3), 2 + random.below(2), 8 + random.below(16), [5, 1000][random.below(2)]);
    let (coordinates, values) = (random.point(size * dimension, levels), random.point(size, levels));
    let build = build.max_radius([f64::INFINITY, levels as f64 / 2.0][random.below(2)]);
    move |options| {
        let metric = Metric::Points { coordinates: &coordinates, dimension };
        match kind {
            0 => Filtration::core_delaunay(metric, &CoreOptions::new().max_count(9).beta(0.4), &build, options),
            1 => Filtration::degree_rips(metric, &build, options),
            _ => {
                Filtration::function_delaunay(metric, Functions::Values { values: &values, count: 1 }, &build, options)
            }
        }
    }
}

#[test]
fn telescopes_and_the_other_sweep_give_the_same_module() {
    for_all(1..=2, 24, |random, degree, field| {
        let build = of_points(random, BuildOptions::new().field(field).max_degree(degree));
        assert_same_module(random, degree, build);
    });
}

#[test]
fn their_cycles_generate_the_homology_with_the_relations_of_the_resolution() {
    for_all(1..=2, 12, |random, degree, field| {
        let (options, build) = (tuned(false, 1), BuildOptions::new().field(field).max_degree(degree));
        let built = match random.below(3) {
            0 => Filtration::cubical(&random.point(120, 1000), &[3, 5, 4, 2], &build, &Options::new()).unwrap(),
            _ => of_points(random, build)(&options).unwrap(),
        };
        let (cycles, resolution) = (built.cycles(degree, &options).unwrap(), built.resolve(degree, &options).unwrap());
        let (births, relations) = (&resolution.complex().cells[0], &resolution.complex().cells[1]);
        assert_eq!(cycles.births, resolution.complex().grades(0).unwrap());
        let is_present = |degree: usize, cell, at: &[u32]| built.cells[degree].of(cell).any(|own| below(own, at));
        let (matrix, cycles) = (|degree: usize| Dense::of(&built.boundaries[degree]), Dense::of(&cycles.matrix));
        assert!(matrix(degree).times(&cycles).is_zero());
        assert_eq!(cycles, cycles.mask(|i, j| is_present(degree, i, births.get(j))));
        let bounding = cycles.times(&Dense::of(&resolution.complex().boundaries[1]));
        for at in births.iter().chain(relations.iter()).step_by(3).take(6) {
            let boundaries = matrix(degree + 1).mask(|_, j| is_present(degree + 1, j, at));
            let all = matrix(degree).kernel(|j| is_present(degree, j, at));
            let born = cycles.mask(|_, j| below(births.get(j), at));
            assert_eq!(rank_modulo(&born, &boundaries), rank_modulo(&all, &boundaries));
            assert_eq!(rank_modulo(&bounding.mask(|_, j| below(relations.get(j), at)), &boundaries), 0);
        }
    });
}

/// More sheets than are screened at once, and more points than a word has bits; with outliers, in lists of neighbours.
#[test]
fn screened_sheets_give_the_same_module() {
    for_all(0..=1, 1, |random, degree, field| {
        let (dimension, outliers) = ([2, 3, 8][random.below(3)], 600 * random.below(2));
        let mut coordinates = random.point(68 * dimension, if dimension == 8 { 3 } else { 1000 });
        coordinates.extend((dimension..(outliers + 1) * dimension).map(|i| (i / dimension) as f64 * 1e4));
        let (metric, build) = (Metric::Points { coordinates: &coordinates, dimension }, BuildOptions::new());
        let build = build.field(field).max_degree(degree).max_radius(900.0);
        assert_same_module(random, degree, |options| Filtration::degree_rips(metric, &build, options));
    });
}

#[test]
fn the_critical_cubes_have_the_homology_of_all() {
    for_all(1..=3, 24, |random, n, field| {
        let (count, degree, levels) = (random.below(5), random.below(3), [2, 5, 1 << 30][random.below(3)]);
        let mut shape: Vec<_> = (0..count).map(|_| 1 + random.below([0, 20, 10, 6, 3][count])).collect();
        shape.push(n);
        let mut values = random.point(shape.iter().product(), levels);
        values[0] = [values[0], f64::INFINITY][random.below(2)];
        let build = BuildOptions::new().field(field).max_degree(degree + random.below(2));
        assert_same_module(random, degree, |options| Filtration::cubical(&values, &shape, &build, options));
        assert_same_module(random, degree, |_| Filtration::cubical(&values, &shape, &build, &Options::new()));
    });
    let slope: Vec<_> = (0..2 * 6 * 6 * 6).map(f64::from).collect();
    let built = Filtration::cubical(&slope, &[6, 6, 6, 2], &BuildOptions::new(), &tuned(false, 1)).unwrap();
    assert_eq!((built.sizes(), built.vertices(0, 0), built.notes().len()), (vec![1, 0, 0], None, 1));
}
