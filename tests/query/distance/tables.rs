//! Many pairs at once, the options, and the caller's control.

use flange::{DistanceMetric, DistanceOptions, ErrorKind, Module, Options, Parameters, Scale, Setting};

use super::{bounded, circle, function_rips, rectangles};
use crate::random::for_cases;

const METRICS: [DistanceMetric; 2] = [DistanceMetric::Matching, DistanceMetric::SlicedWasserstein];

#[test]
fn a_table_holds_the_distances_of_its_pairs_on_any_number_of_threads() {
    for_cases(1, |case| {
        let modules = [(); 5].map(|()| bounded(case, 4)).map(|model| Module::from(model.build(case)));
        let (n, one, many) = (case.n, Options::new().threads(1), Options::new().threads(4));
        let sides = Module::common_window(&modules, None, &one).unwrap().sides();
        for metric in METRICS {
            let asked = DistanceOptions::new().metric(metric).tolerance(1.0).scale(Scale::Box);
            let square = Module::distances(&modules, &asked, &many).unwrap();
            assert_eq!(Module::distances(&modules, &asked, &one).unwrap(), square);
            let oblong = Module::distances_between(&modules[..2], &modules[2..], &asked, &many).unwrap();
            assert_eq!((square.len(), square.shape, oblong.len(), oblong.shape), (10, [5, 5], 6, [2, 3]));
            let (matrix, asked) = (square.matrix(&one).unwrap(), asked.scale(Scale::Given(sides.clone())));
            assert_eq!(oblong.matrix(&one).unwrap(), [&matrix[2..5], &matrix[7..10]].concat());
            assert_eq!((oblong.first, oblong.second), (vec![0, 0, 0, 1, 1, 1], vec![0, 1, 2, 0, 1, 2]));
            for (pair, (&i, &j)) in square.first.iter().zip(&square.second).enumerate() {
                let own = modules[i].distance(&modules[j], &asked, &one).unwrap();
                assert_eq!([matrix[5 * i + j], matrix[5 * j + i], matrix[6 * i]], [own.lower, own.lower, 0.0]);
                assert_eq!(square.upper[pair], own.upper);
                assert_eq!(square.bases.chunks(n).nth(pair).unwrap_or_default(), own.base);
                assert_eq!(square.directions.chunks(n).nth(pair).unwrap_or_default(), own.direction);
            }
            assert_eq!(Module::distances(&modules[..1], &asked, &one).unwrap().matrix(&one).unwrap(), [0.0]);
            assert_eq!(Module::distances_between(&[], &modules, &asked, &one).unwrap().shape, [0, 5]);
        }
    });
}

#[test]
fn a_search_reports_its_effort_and_obeys_its_caller() {
    for_cases(1, |case| {
        if case.n == 2 {
            let (modules, asked) = ([(); 3].map(|()| function_rips(&circle(case, 40), 1)), DistanceOptions::new());
            let ask = |options: Options| Module::distances(&modules, &asked, &options);
            let (full, none) = (ask(Options::new()).unwrap(), ask(Options::new().effort(0)).unwrap());
            assert!(full.notes.is_empty() && none.notes[0].text().contains("of the 3 pairs, the effort was spent"));
            assert_eq!(none.notes[0].settings(), [Setting::Effort, Setting::Tolerance]);
            assert!((0..3).all(|pair| none.lower[pair] <= full.upper[pair] && full.lower[pair] <= none.upper[pair]));
            let cancelled = Options::new().progress(|progress| progress.stage != "searching lines");
            assert_eq!(ask(cancelled).unwrap_err().kind(), ErrorKind::Cancelled);
            assert_eq!(ask(Options::new().memory_limit(2000)).unwrap_err().kind(), ErrorKind::OutOfMemory);
        }
    });
}

#[test]
fn unlike_modules_and_bad_options_are_refused_with_the_cause() {
    let (square, options, asked) = (rectangles(&[[[0.0, 0.0], [1.0, 1.0]]]), Options::new(), DistanceOptions::new);
    let zero = |parameters: Parameters| {
        let matrix = crate::dense::Dense::identity(square.field(), 0).sparse();
        Module::from(flange::Presentation::new(&parameters, &[], &[], matrix, &options).unwrap())
    };
    let scaled = |scale: &[f64]| asked().scale(Scale::Given(scale.to_vec()));
    let refusals = [
        (zero(Parameters::new(3).unwrap()), asked(), "has 3 parameters"),
        (zero(Parameters::new(2).unwrap().reverse(1).unwrap()), asked(), "is reversed"),
        (square.clone(), asked().tolerance(-0.1), "tolerance"),
        (square.clone(), asked().tolerance(f64::NAN), "tolerance"),
        (square.clone(), asked().directions(0), "directions"),
        (square.clone(), scaled(&[]), "has 0"),
        (square.clone(), scaled(&[1.0; 3]), "has 3"),
        (square.clone(), scaled(&[1.0, -1.0]), "positive"),
        (square.clone(), scaled(&[f64::INFINITY]), "finite"),
        (square.clone(), scaled(&[1e-320]), "scale"),
        (rectangles(&[[[f64::MIN; 2], [f64::MAX; 2]]]), asked(), "grade"),
    ];
    for (other, asked, cause) in &refusals {
        for metric in METRICS {
            let error = square.distance(other, &asked.clone().metric(metric), &options).unwrap_err();
            assert!(error.cause().contains(cause), "{error}");
        }
    }
    assert!(Module::distances(&[], &asked(), &options).unwrap_err().cause().contains("at least one"));
}
