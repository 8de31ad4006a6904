//! Queries that have no answer get an error that says why.

use std::fmt::Debug;

use flange::{ErrorKind, Field, Options, Parameters, Presentation, Result};

use crate::dense::Dense;
use crate::random::INF;

/// One rectangle, whose second parameter runs downward.
fn rectangle() -> Presentation {
    let parameters = Parameters::new(2).unwrap().reverse(1).unwrap();
    Presentation::new(&parameters, &[0.0, 4.0], &[4.0, 0.0], Dense::identity(Field::GF2, 1).sparse(), &Options::new())
        .unwrap()
}

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T>, words: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidArgument);
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn from_must_be_at_or_below_to() {
    let (phi, options) = (rectangle(), &Options::new());
    assert_eq!(phi.rank(&[1.0, 3.0], &[2.0, 2.0], options).unwrap(), 1);
    // Both points lie between the same grades, so their ranks alone would not show it.
    assert_refused(phi.rank(&[2.0, 3.0], &[1.5, 2.0], options), "(2, 3) is not at or below (1.5, 2)");
    assert_refused(phi.rank(&[1.0, 2.0], &[2.0, 3.0], options), "reversed parameter");
    assert_refused(phi.structure_map(&[INF, 3.0], &[9.0, 3.0], options), "(inf, 3) is not at or below (9, 3)");
    let batch = [1.0, 3.0, 2.0, 2.0, 1.0, 2.0, 2.0, 3.0];
    assert_refused(phi.ranks(&batch, options), "query 1: there is no map: (1, 2) is not at or below (2, 3)\nhint");
}

#[test]
fn points_need_a_number_for_each_parameter() {
    let (phi, options) = (rectangle(), &Options::new());
    assert_refused(phi.rank(&[1.0], &[1.0, 1.0, 1.0], options), "from: 2 coordinates expected, 1 found");
    assert_refused(phi.dimension(&[1.0, f64::NAN], options), "not a number");
    assert_refused(phi.basis(&[], options), "2 coordinates expected");
    assert_refused(phi.ranks(&[1.0; 6], options), "a query has 4 coordinates, but 6");
    assert_refused(phi.ranks(&[1.0, 1.0, f64::NAN, 1.0], options), "query 0: to");
    assert_refused(phi.hilbert(&[&[1.0]], options), "1 axes, but there are 2 parameters");
    assert_refused(phi.hilbert(&[&[1.0], &[f64::NAN]], options), "not a number");
}

#[test]
fn a_line_must_run_forward() {
    let (phi, options) = (rectangle(), &Options::new());
    assert_refused(phi.barcode(&[0.0, 0.0], &[1.0, 1.0], options), "(1, 1) runs against a parameter");
    assert_refused(phi.barcode(&[0.0, 0.0], &[-1.0, -1.0], options), "runs against a parameter");
    assert_refused(phi.barcode(&[0.0, 0.0], &[0.0, -0.0], options), "not zero");
    assert_refused(phi.barcode(&[0.0, 0.0], &[INF, 0.0], options), "finite");
    assert_refused(phi.barcode(&[INF, 0.0], &[1.0, 0.0], options), "must be 0 where the base (inf, 0) is infinite");
    assert_refused(phi.barcode(&[0.0, 0.0], &[f64::NAN, 0.0], options), "not a number");
}

#[test]
fn a_grid_past_the_limit_is_refused_before_it_takes_memory() {
    let axis = vec![0.0; flange::GRID_POINTS.isqrt() + 1];
    let error = rectangle().hilbert(&[&axis, &axis], &Options::new().memory_limit(1)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("10001 x 10001"), "{error}");
}
