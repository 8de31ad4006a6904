//! Bad data, sizes past the limits, and the control of a running build.

use std::sync::{Arc, Mutex};

use flange::{
    BuildOptions, Coefficients, Density, Error, ErrorKind, Field, Filtration, Functions, Matrix, Metric, Options,
    Parameters, Place, Setting,
};

use super::twin::runs;
use crate::random::Random;

#[track_caller]
fn refused<T>(result: flange::Result<T>, kind: ErrorKind, place: Option<Place>, words: &str) -> Error {
    let error = result.map(drop).unwrap_err();
    assert!(error.cause().contains(words), "{error}");
    assert_eq!((error.kind(), error.place()), (kind, place), "{error}");
    error
}

#[test]
fn arrays_must_fit_each_other() {
    let (one, options) = (Parameters::new(1).unwrap(), Options::new());
    let matrix = |field, height, rows: &[u32]| {
        Matrix::new(field, height, &[0, rows.len()], rows, Coefficients::Ones, &options).unwrap()
    };
    let new = |grades: &[&[f64]], offsets: &[&[usize]], boundaries: &[Matrix], place, words| {
        refused(
            Filtration::new(&one, Field::GF2, grades, offsets, boundaries, &options),
            ErrorKind::InvalidInput,
            place,
            words,
        );
    };
    let cell = |degree, index| Some(Place::Cell { degree, index });
    new(&[], &[], &[], None, "one degree more");
    new(&[&[0.0]], &[], &[], None, "0 have offsets");
    new(&[&[0.0]], &[&[]], &[], None, "start with 0");
    new(&[&[0.0]], &[&[0, 2, 1]], &[], cell(0, 1), "decrease");
    new(&[&[0.0]], &[&[0, usize::MAX]], &[], None, "but 1 were given");
    new(&[&[0.0, 1.0, f64::NAN]], &[&[0, 1, 1, 3]], &[], cell(0, 2), "not a number");
    let (grades, offsets): ([&[f64]; 3], [&[usize]; 3]) = ([&[0.0]; 3], [&[0, 1]; 3]);
    new(&grades[..2], &offsets[..2], &[matrix(Field::GF2, 2, &[1])], None, "2 × 1");
    new(&grades[..2], &offsets[..2], &[matrix(Field::RATIONALS, 1, &[0])], None, "over Q");
    new(&grades, &offsets, &[matrix(Field::GF2, 1, &[0]), matrix(Field::GF2, 1, &[0])], cell(2, 0), "not zero");
    new(&[&[], &[0.0]], &[&[0, 0], &[0, 1]], &[matrix(Field::GF2, 1, &[0])], cell(1, 0), "row 0 is not present");
}

#[test]
fn a_bad_simplex_is_named() {
    let check = |list: &[(&[u32], f64)], position, words| {
        let (vertices, offsets) = runs(list.iter().map(|simplex| simplex.0));
        let (grades, grade_offsets) = runs(list.iter().map(|simplex| std::slice::from_ref(&simplex.1)));
        let (one, options) = (Parameters::new(1).unwrap(), Options::new());
        let made = Filtration::from_simplices(&one, Field::GF2, &vertices, &offsets, &grades, &grade_offsets, &options);
        refused(made, ErrorKind::InvalidInput, Some(Place::Simplex(position)), words);
    };
    check(&[(&[7], 0.0), (&[9, 7], 0.0)], 1, "the simplex 7 9 is listed, but the face 9 is missing");
    check(&[(&[3, 2, 1], 0.0), (&[1, 2], 0.0), (&[2, 3], 0.0)], 0, "the face 1 3 is missing");
    check(&[(&[7], 0.0), (&[9, 7], 1.0), (&[9], 2.0)], 1, "enters at (1), where its face 9 is not present");
    check(&[(&[7], 0.0), (&[7], 1.0)], 1, "listed twice");
    check(&[(&[7], 0.0), (&[7, 7], 1.0)], 1, "has the vertex 7 twice");
    check(&[(&[], 0.0)], 0, "no vertex");
    check(&[(&[7], 0.0), (&[8], f64::NAN)], 1, "not a number");
}

#[test]
fn bad_points_and_distances_are_placed() {
    let check = |metric, point: Option<usize>, words| {
        let built = Filtration::degree_rips(metric, &BuildOptions::new(), &Options::new());
        refused(built, ErrorKind::InvalidInput, point.map(Place::Point), words);
    };
    check(Metric::Points { coordinates: &[0.0; 3], dimension: 2 }, None, "no whole number");
    check(Metric::Points { coordinates: &[0.0], dimension: 0 }, None, "no whole number");
    check(Metric::Points { coordinates: &[0.0, 0.0, 0.0, f64::NAN], dimension: 2 }, Some(1), "not a number");
    check(Metric::Points { coordinates: &[0.0, 1e200], dimension: 1 }, Some(1), "1e200 is not between");
    check(Metric::Distances { matrix: &[0.0], points: usize::MAX }, None, "but 1 were given");
    check(
        Metric::Distances { matrix: &[0.0, 1.0, 2.0, 0.0], points: 2 },
        Some(1),
        "to point 0 is 2, but the distance back is 1",
    );
    check(Metric::Distances { matrix: &[0.0, -1.0, -1.0, 0.0], points: 2 }, Some(0), "to point 1 is negative");
    check(Metric::Distances { matrix: &[0.0, f64::NAN, 1.0, 0.0], points: 2 }, Some(0), "not a number");
    check(Metric::Distances { matrix: &[0.0, 1.0, 1.0, 3.0], points: 2 }, Some(1), "is 3 and not 0");
}

#[test]
fn bad_functions_images_and_options_are_refused() {
    use ErrorKind::{InvalidArgument, InvalidInput, Limit};
    let (metric, usual, options) =
        (Metric::Points { coordinates: &[0.0, 1.0], dimension: 1 }, BuildOptions::new(), Options::new());
    let rips = |functions, build: &BuildOptions| Filtration::function_rips(metric, functions, build, &options);
    let (values, knn) = (|values, count| Functions::Values { values, count }, |k| Functions::Density(Density::Knn(k)));
    refused(rips(values(&[0.0], 1), &usual), InvalidInput, None, "2 × 1 values");
    refused(rips(values(&[0.0, f64::NAN], 1), &usual), InvalidInput, Some(Place::Point(1)), "not a number");
    refused(rips(values(&[], 0), &usual), InvalidArgument, None, "at least one function");
    refused(rips(values(&[], usize::MAX), &usual), Limit, None, "parameters");
    refused(rips(knn(2), &usual), InvalidArgument, None, "needs 2 other points, but a point has 1");
    refused(rips(Functions::Density(Density::Gauss(f64::NAN)), &usual), InvalidArgument, None, "positive");
    refused(rips(knn(1), &usual.clone().max_radius(f64::NAN)), InvalidArgument, None, "at least 0");
    refused(rips(knn(1), &usual.clone().max_degree(usize::MAX)), Limit, None, "degrees");
    for text in ["knn", "knn:0", "knn:1.5", "gauss:0", "gauss:inf", "ball:1"] {
        refused(text.parse::<Density>(), InvalidArgument, None, text);
    }
    let beyond = refused(rips(knn(1), &usual).unwrap().resolve(2, &options), InvalidInput, None, "up to 1");
    assert_eq!(beyond.settings(), [Setting::MaxDegree]);

    let cubical = |values, shape, build: &BuildOptions| Filtration::cubical(values, shape, build, &options);
    refused(cubical(&[0.0], &[], &usual), InvalidInput, None, "no axes");
    refused(cubical(&[0.0], &[usize::MAX, 2, 1], &usual), InvalidInput, None, "does not fit");
    refused(cubical(&[0.0; 40], &[2, 20], &usual), Limit, None, "20 parameters");
    refused(cubical(&[0.0, 0.0, 0.0, 0.0, f64::NAN, 0.0], &[3, 2, 1], &usual), InvalidInput, None, "[2, 0, 0]");
    refused(cubical(&[0.0], &[1, 1], &usual.clone().max_radius(1.0)), InvalidArgument, None, "radius");
    assert_eq!(cubical(&[], &[usize::MAX, usize::MAX, 0, 1], &usual).unwrap().sizes(), [0, 0, 0]);
    assert_eq!(cubical(&[0.0; 4], &[2, 2, 1], &usual.clone().max_degree(500)).unwrap().sizes()[..4], [4, 4, 1, 0]);
}

/// The memory limit shows that nothing large was built first.
#[test]
fn a_complex_past_the_limits_is_refused_with_its_size() {
    let (usual, options) = (BuildOptions::new(), Options::new().memory_limit(1 << 16));
    let line: Vec<_> = (0..20_000).map(f64::from).collect();
    let (metric, knn) =
        (|size| Metric::Points { coordinates: &line[..size], dimension: 1 }, Functions::Density(Density::Knn(1)));
    let check = |result, words, settings: &[Setting]| {
        assert_eq!(refused(result, ErrorKind::Limit, None, words).settings(), settings)
    };
    check(Filtration::function_rips(metric(20_000), knn, &usual, &options), "2.00e8 edges", &[Setting::MaxRadius]);
    check(Filtration::degree_rips(metric(3000), &usual, &options), "1.35e10 simplices", &[Setting::MaxRadius]);
    let high = usual.clone().max_degree(3);
    check(
        Filtration::function_rips(metric(1000), knn, &high, &options),
        "4.16e10",
        &[Setting::MaxRadius, Setting::MaxDegree],
    );
    let shape = [&[2; 18][..], &[1]].concat();
    let cubes = Filtration::cubical(&vec![0.0; 1 << 18], &shape, &usual.clone().max_degree(17), &options);
    check(cubes, "3.87e8 cells", &[Setting::MaxDegree]);
    let short = Filtration::function_rips(metric(20_000), knn, &usual.max_radius(1.0), &Options::new());
    assert_eq!(short.unwrap().sizes(), [20_000, 19_999, 0]);
}

#[test]
fn builds_obey_threads_cancellation_and_the_memory_limit() {
    let (numbers, build) = (Random::new(6).point(2 * 1500, 1000), BuildOptions::new());
    let metric = |size: usize| Metric::Points { coordinates: &numbers[..2 * size], dimension: 2 };
    let (sparse, near) = (metric(1500), build.clone().max_radius(60.0));
    type Builder<'a> = &'a dyn Fn(&Options) -> flange::Result<Filtration>;
    let builders: [Builder<'_>; 4] = [
        &|options| Filtration::function_rips(metric(300), Functions::Density(Density::Gauss(50.0)), &build, options),
        &|options| Filtration::degree_rips(metric(60), &build, options),
        &|options| Filtration::function_rips(sparse, Functions::Density(Density::Knn(3)), &near, options),
        &|options| Filtration::cubical(&numbers[..600], &[15, 20, 2], &build, options),
    ];
    for builder in builders {
        let stages = Arc::new(Mutex::new(Vec::new()));
        let seen = Arc::clone(&stages);
        let watched = Options::new().threads(3).progress(move |progress| {
            seen.lock().unwrap().push(progress.stage);
            true
        });
        assert!(builder(&watched).unwrap() == builder(&Options::new().threads(1)).unwrap());
        let last = *stages.lock().unwrap().last().unwrap();
        refused(
            builder(&Options::new().progress(move |progress| progress.stage != last)),
            ErrorKind::Cancelled,
            None,
            "cancelled",
        );
        refused(builder(&Options::new().memory_limit(10_000)), ErrorKind::OutOfMemory, None, "memory limit");
    }
}
