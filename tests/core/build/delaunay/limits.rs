//! Refusals, the limits, and the caller's control while a filtration by balls is built.

use std::sync::{Arc, Mutex};

use flange::{BuildOptions, CoreOptions, Density, Error, ErrorKind, Filtration, Functions, Metric, Options, Setting};

use crate::random::Random;

type Builder = fn(Metric<'_>, &Options) -> flange::Result<Filtration>;

const KNN: Functions<'_> = Functions::Density(Density::Knn(2));
const BUILDERS: [Builder; 3] = [
    |metric, options| Filtration::function_delaunay(metric, KNN, &BuildOptions::new(), options),
    |metric, options| Filtration::interlevel_delaunay(metric, KNN, &BuildOptions::new(), options),
    |metric, options| {
        Filtration::core_delaunay(metric, &CoreOptions::new().max_count(5), &BuildOptions::new(), options)
    },
];

fn planar(coordinates: &[f64]) -> Metric<'_> {
    Metric::Points { coordinates, dimension: 2 }
}

fn of_values(metric: Metric<'_>, values: &[f64], count: usize) -> flange::Result<Filtration> {
    Filtration::function_delaunay(metric, Functions::Values { values, count }, &BuildOptions::new(), &Options::new())
}

#[track_caller]
fn refused(built: flange::Result<Filtration>, kind: ErrorKind, words: &str) -> Error {
    let error = built.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
    error
}

#[test]
fn other_spaces_are_sent_to_the_rips_kinds() {
    let others =
        [Metric::Points { coordinates: &[0.0; 12], dimension: 4 }, Metric::Distances { matrix: &[0.0; 9], points: 3 }];
    for build in BUILDERS {
        for metric in others {
            let error = refused(build(metric, &Options::new()), ErrorKind::InvalidInput, "1 to 3 coordinates");
            assert!(error.hint().unwrap().contains("function-rips or degree-rips"));
            assert_eq!(error.settings(), [Setting::FunctionRips, Setting::DegreeRips]);
        }
        refused(
            build(planar(&[0.0, 1.0, 2.0, f64::NAN, 4.0, 5.0]), &Options::new()),
            ErrorKind::InvalidInput,
            "not a number",
        );
    }
}

#[test]
fn bad_functions_and_counts_are_refused() {
    let (point, build, options) = (planar(&[0.0, 1.0]), BuildOptions::new(), Options::new());
    refused(of_values(point, &[0.0; 3], 3), ErrorKind::InvalidArgument, "one or two functions, but got 3");
    refused(of_values(point, &[], 0), ErrorKind::InvalidArgument, "one or two functions, but got 0");
    refused(of_values(point, &[f64::NAN], 1), ErrorKind::InvalidInput, "not a number");
    let two = Functions::Values { values: &[0.0; 2], count: 2 };
    refused(Filtration::interlevel_delaunay(point, two, &build, &options), ErrorKind::InvalidArgument, "one function");
    let core = CoreOptions::new;
    let betas = [0.0, -1.0, f64::NAN, f64::INFINITY].map(|beta| (core().beta(beta), "beta"));
    let counts =
        [(core().max_count(0), "at least 1"), (core().counts(&[3, 0]), "at least 1"), (core().counts(&[]), "empty")];
    for (core, words) in betas.into_iter().chain(counts) {
        refused(Filtration::core_delaunay(point, &core, &build, &options), ErrorKind::InvalidArgument, words);
    }
}

#[test]
fn a_few_points_or_none_are_enough() {
    for (dimension, len) in (1..=3).flat_map(|dimension| [0, 1, 3].map(|len| (dimension, len))) {
        for x in [0.0, -7.5, 1e140] {
            let metric = Metric::Points { coordinates: &vec![x; dimension * len], dimension };
            let core = CoreOptions::new().max_count(usize::MAX);
            let core = Filtration::core_delaunay(metric, &core, &BuildOptions::new(), &Options::new());
            for built in [of_values(metric, &[1.0; 3][..len], 1), of_values(metric, &[1.0; 6][..2 * len], 2), core] {
                assert_eq!(built.unwrap().sizes(), [len, len.saturating_sub(1), 0]);
            }
        }
    }
    assert_eq!(of_values(planar(&[0.0, 1.0]), &[f64::INFINITY], 1).unwrap().sizes(), [0; 3]);
}

#[test]
fn quadratically_many_simplices_meet_the_limit() {
    let parabola = |x: f64| [x / 1e4, x * x / 1e8];
    let coordinates: Vec<_> = (0..10_000).flat_map(|i| parabola(f64::from(i))).collect();
    let inward: Vec<_> = (0..10_000).map(|i| -f64::from(i)).collect();
    refused(of_values(planar(&coordinates), &inward, 1), ErrorKind::Limit, "limit of 21000000 simplices");
    // Tied values leave the order free.
    assert!(of_values(planar(&coordinates), &[0.0; 10_000], 1).unwrap().sizes()[1] < 50_000);

    let all = CoreOptions::new().max_count(10_000);
    let built = Filtration::core_delaunay(planar(&coordinates), &all, &BuildOptions::new(), &Options::new());
    assert_eq!(refused(built, ErrorKind::Limit, "limit of 100000000").settings(), [Setting::MaxCount]);
}

#[test]
fn the_caller_controls_the_building() {
    let coordinates = Random::new(1).point(2 * 1500, 1 << 20);
    for build in BUILDERS {
        let stages = Arc::new(Mutex::new(Vec::new()));
        let seen = Arc::clone(&stages);
        let watched = Options::new().threads(1).progress(move |progress| {
            seen.lock().unwrap().push(progress.stage);
            true
        });
        let alone = build(planar(&coordinates), &watched).unwrap();
        assert!(build(planar(&coordinates), &Options::new().threads(4)).unwrap() == alone);
        for stage in ["ordering the points", "triangulating", "listing simplices", "measuring balls", "sorting grades"]
        {
            assert!(stages.lock().unwrap().contains(&stage), "{stage}");
            let cancelling = Options::new().progress(move |progress| progress.stage != stage);
            refused(build(planar(&coordinates), &cancelling), ErrorKind::Cancelled, "cancelled");
        }
        refused(build(planar(&coordinates), &Options::new().memory_limit(300_000)), ErrorKind::OutOfMemory, "limit");
    }
}
