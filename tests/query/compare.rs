//! Comparing a presentation with a complex.

use std::cell::Cell;

use flange::{Comparison, Complex, Field, Method, Options, Parameters, Presentation};

use crate::dense::Dense;
use crate::model::{Flange, alive, born, random_complex};
use crate::random::{Case, INF, for_cases};

fn compare(case: &Case, model: &Flange, input: &Complex, degree: usize) -> Comparison {
    model.build(case).compare(input, degree, &Options::new()).unwrap()
}

#[test]
fn the_result_of_every_method_is_proved() {
    for_cases(2, |case| {
        let (input, options) = (random_complex(case, 6), Options::new());
        for degree in [0, 1, 2, 7] {
            for method in [Method::Preimage, Method::Contraction, Method::Homology] {
                let (resolution, by) = (input.resolve(degree, &options).unwrap(), options.clone().method(method));
                for phi in [input.present(degree, &by).unwrap(), resolution.present(&by).unwrap()] {
                    assert_eq!(phi.compare(&input, degree, &options).unwrap(), Comparison::Proved, "{method:?}");
                }
            }
        }
    });
}

#[test]
fn a_presentation_and_its_minimization_are_proved_against_its_free_presentation() {
    for_cases(3, |case| {
        let options = Options::new();
        let phi = Flange::random(case, 7, 3).padded(case).scrambled(case).build(case);
        let minimal = phi.minimize(&options).unwrap();
        for input in [phi.to_complex(&options).unwrap(), phi.resolve(&options).unwrap().complex().clone()] {
            assert_eq!(phi.compare(&input, 0, &options).unwrap(), Comparison::Proved);
            assert_eq!(minimal.compare(&input, 0, &options).unwrap(), Comparison::Proved);
        }
    });
}

#[test]
fn other_bases_are_proved() {
    for_cases(2, |case| {
        let (input, degree) = (random_complex(case, 6), case.below(2));
        let model = Flange::of(case, &input.present(degree, &Options::new()).unwrap());
        let (rows, columns) = (Vec::from_iter(0..model.deaths.len()), Vec::from_iter(0..model.births.len()));
        let other_rows = model.mixed_rows(case).select(&case.shuffled(rows.len()), &columns);
        let other_columns = model.mixed_columns(case).select(&rows, &case.shuffled(columns.len()));
        for same in [other_rows, other_columns, model.padded(case).scrambled(case), model.scrambled(case)] {
            assert_eq!(compare(case, &same, &input, degree), Comparison::Proved);
        }
    });
}

/// One point in each cell of the grid through the grades.
fn cells(grades: &[&[Vec<f64>]], n: usize) -> Vec<Vec<f64>> {
    (0..n).fold(vec![Vec::new()], |points, k| {
        let mut axis: Vec<f64> = grades.concat().iter().map(|grade| grade[k]).filter(|&x| x < INF).collect();
        axis.sort_by(f64::total_cmp);
        axis.dedup();
        points.iter().flat_map(|point| axis.iter().map(move |&x| [&point[..], &[x]].concat())).collect()
    })
}

/// Whether the columns of two matrices with the same grades satisfy the same relations everywhere.
fn same_kernel(case: &Case, a: &Flange, b: &Flange) -> bool {
    cells(&[&a.births, &a.deaths], case.n).iter().all(|z| {
        let [a, b] = [a, b].map(|model| model.images(&model.generators_at(z), z));
        [a.rank(), b.rank()] == [a.transposed().beside(&b.transposed()).rank(); 2]
    })
}

#[test]
fn one_wrong_entry_is_rejected_unless_the_module_is_the_same() {
    let rejected = Cell::new(0);
    for_cases(8, |case| {
        let (input, degree) = (random_complex(case, 5), case.below(2));
        let method = [Method::Preimage, Method::Homology][case.below(2)];
        let right = Flange::of(case, &input.present(degree, &Options::new().method(method)).unwrap());
        let mut places: Vec<_> =
            (0..right.deaths.len()).flat_map(|i| (0..right.births.len()).map(move |j| (i, j))).collect();
        places.retain(|&(i, j)| alive(&right.births[j], &right.deaths[i]));
        for at in case.shuffled(places.len()).into_iter().take(4) {
            let ((i, j), mut wrong) = (places[at], right.clone());
            wrong.matrix.add_at(i, j, case.unit());
            let comparison = compare(case, &wrong, &input, degree);
            if same_kernel(case, &right, &wrong) {
                assert_eq!(comparison, Comparison::Proved);
            } else if comparison.passed() {
                // The change was one of bases, as far as every rank can tell.
                assert_eq!(comparison, Comparison::Proved);
                for to in cells(&[&right.births, &right.deaths], case.n).iter().step_by(case.n * case.n) {
                    for from in cells(&[&right.births], case.n).iter().filter(|from| born(from, to)) {
                        assert_eq!(wrong.rank(from, to), right.rank(from, to));
                    }
                }
            } else {
                rejected.set(rejected.get() + 1);
            }
        }
    });
    assert!(rejected.get() > 50, "{rejected:?}");
}

fn plane(births: &[f64], deaths: &[f64], columns: Vec<Vec<i64>>, p: u64) -> Presentation {
    let matrix = Dense::integers(Field::new(p).unwrap(), deaths.len() / 2, &columns).sparse();
    Presentation::new(&Parameters::new(2).unwrap(), births, deaths, matrix, &Options::new()).unwrap()
}

/// Four lines in a plane: their cross ratio tells the modules apart, and no rank or Betti number does.
#[test]
fn a_wrong_entry_that_no_invariant_sees_is_not_passed() {
    let (births, options) = ([0.0, 3.0, 1.0, 2.0, 2.0, 1.0, 3.0, 0.0], Options::new());
    let lines = |ratio| plane(&births, &[9.0; 4], vec![vec![1, 0], vec![0, 1], vec![1, 1], vec![1, ratio]], 0);
    let input = lines(2).to_complex(&options).unwrap();
    let comparison = lines(3).compare(&input, 0, &options).unwrap();
    assert!(
        matches!(&comparison, Comparison::Differs(reason) if reason.contains("summand with 4 generators")),
        "{comparison}"
    );
    assert!(!comparison.passed());
}

#[test]
fn a_difference_names_its_grade() {
    let options = Options::new();
    let reason = |phi: &Presentation, input: &Presentation| match phi
        .compare(&input.to_complex(&options).unwrap(), 0, &options)
        .unwrap()
    {
        Comparison::Differs(reason) => reason,
        other => panic!("{other}"),
    };
    let square = |birth: f64, p| plane(&[birth, 0.0], &[4.0, 4.0], vec![vec![1]], p);
    let expected = "the minimal number of generators at (0, 0) is 0, but 1 in the input";
    assert_eq!(reason(&square(1.0, 2), &square(0.0, 2)), expected);
    assert_eq!(reason(&square(0.0, 3), &square(0.0, 2)), "the field is GF(3), but GF(2) in the input");

    // The same grades in every degree, paired in two ways.
    let pairs = |columns| plane(&[0.0, 0.0, 0.0, 1.0], &[2.0, INF, 3.0, INF], columns, 2);
    let (nested, staggered) = (pairs(vec![vec![0, 1], vec![1, 0]]), pairs(vec![vec![1, 0], vec![0, 1]]));
    assert!(reason(&nested, &staggered).contains("at (2, 0)"));
    let strips = |columns| plane(&[0.0, 0.0, 1.0, 0.0], &[2.0, INF, 3.0, INF], columns, 2);
    let (nested, staggered) = (strips(vec![vec![0, 1], vec![1, 0]]), strips(vec![vec![1, 0], vec![0, 1]]));
    assert_eq!(reason(&nested, &staggered), "the rank from (0, 0) to (2, 0) is 1, but 0 in the input");
}

#[test]
fn other_parameters_differ() {
    let (options, phi) = (Options::new(), plane(&[], &[], Vec::new(), 2));
    for (parameters, words) in [(Parameters::new(3), "number"), (Parameters::new(2).unwrap().reverse(0), "directions")]
    {
        let input = Complex::new(&parameters.unwrap(), phi.field(), &[&[]], &[], &options).unwrap();
        assert!(matches!(phi.compare(&input, 0, &options).unwrap(), Comparison::Differs(why) if why.contains(words)));
    }
}
