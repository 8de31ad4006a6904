//! Queries that have no answer get an error that says why.

use std::fmt::Debug;

use flange::{
    BuildOptions, Coefficients, Complex, ErrorKind, Field, Filtration, ImageKind, Matrix, Metric, Options, Parameters,
    Presentation, Resolution, Result, Setting, SignedKind,
};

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

#[test]
fn a_bandwidth_or_a_direction_that_makes_no_sense_is_named() {
    let (phi, options, grid) = (rectangle(), &Options::new(), [&[1.0, 2.0][..], &[3.0, 2.0]]);
    for bandwidth in [0.0, -1.5, INF, f64::NAN] {
        let image = phi.persistence_image(&grid, bandwidth, ImageKind::Hilbert, options);
        assert_refused(image, &format!("the bandwidth {bandwidth:?} must be"));
    }
    let at_birth = [&[0.0][..], &[4.0]];
    assert_refused(
        phi.persistence_image(&at_birth, 1e-200, ImageKind::Hilbert, options),
        "overflows with the bandwidth",
    );
    assert_refused(phi.persistence_image(&grid, 1.0, ImageKind::Bars { power: -1.0 }, options), "the power -1.0");
    assert_refused(phi.landscape(&grid, 1, Some(&[1.0, 1.0]), options), "the direction (1, 1) runs against");
    assert_refused(phi.landscape(&grid, 1, Some(&[0.0, 0.0]), options), "the direction (0, 0) must be");
    assert_refused(phi.landscape(&grid, 0, None, options), "at least 1 layer");
    assert_refused(phi.landscape(&[&[1.0], &[INF]], 1, None, options), "the grid is infinite");
    assert_refused(phi.barcodes(&[0.0; 4], &[1.0, -1.0, 1.0, 1.0], options), "line 1: the direction (1, 1)");
    assert_refused(phi.barcodes(&[0.0; 6], &[1.0; 4], options), "3 lines need one direction");
}

#[test]
fn an_image_of_bars_needs_a_grid_with_an_extent_unless_no_bar_passes_it() {
    let image =
        |grid: [&[f64]; 2]| rectangle().persistence_image(&grid, 1.0, ImageKind::Bars { power: 1.0 }, &Options::new());
    assert_refused(image([&[1.0], &[3.0]]), "the single point (1, 3)");
    assert_refused(image([&[1.0, 1.0], &[3.0]]), "the single point (1, 3)");
    assert_eq!(image([&[9.0], &[3.0]]).unwrap(), [0.0]);
    assert!(image([&[1.0], &[3.0, 2.0]]).unwrap().iter().all(|&value| value > 0.0));
}

#[test]
fn points_too_small_for_their_distances_are_refused() {
    let build = |coordinates: &[f64]| {
        Filtration::degree_rips(Metric::Points { coordinates, dimension: 1 }, &BuildOptions::new(), &Options::new())
    };
    assert!(build(&[0.0, -3e-170]).unwrap_err().cause().contains("within 3e-170 of 0"));
    assert!(build(&[0.0, 0.0]).is_ok() && build(&[1.0, 3e-170]).is_ok());
}

#[track_caller]
fn assert_past_limit<T>(result: Result<T>, cause: &str, hint: &str) -> Vec<Setting> {
    let Err(error) = result else { panic!("it was not refused") };
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(error.cause().contains(cause) && error.hint().unwrap().contains(hint), "{error}");
    error.settings().to_vec()
}

#[test]
fn too_many_lines_or_values_are_refused_before_they_take_memory() {
    let (phi, options) = (rectangle(), &Options::new().memory_limit(1));
    let (axis, bars) = (vec![0.0; flange::LINES.isqrt() + 1], ImageKind::Bars { power: 1.0 });
    let (fine, coarse) = ([&axis[..], &axis], [&axis[..10], &axis[..10]]);
    assert_past_limit(phi.landscape(&fine, 1, None, options), "3163 x 3163", "fewer steps");
    assert_past_limit(phi.persistence_image(&fine, 1.0, bars, options), "3163 x 3163", "fewer steps");
    assert_past_limit(phi.landscape(&coarse, usize::MAX, None, options), "layers on 100 points", "fewer layers");
    let bases = vec![0.0; 2 * (flange::LINES + 1)];
    assert_past_limit(phi.barcodes(&bases, &[1.0, -1.0], options), "10000001 lines", "fewer lines");
}

fn seeded() -> impl FnMut(usize) -> usize {
    let mut state = 1_u64;
    move |count| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % count
    }
}

/// Generators at scattered grades, and relations that each join `joined` of them, just after the last.
fn scattered(n: usize, size: usize, joined: usize) -> Resolution {
    let mut random = seeded();
    let births: Vec<_> = (0..n * size).map(|_| random(1000) as f64).collect();
    let row = |entry: usize| (entry / joined + [0, 1, 7][entry % joined]) % size;
    let mut rows: Vec<_> = (0..joined * size).map(|entry| row(entry) as u32).collect();
    rows.chunks_mut(joined).for_each(<[u32]>::sort);
    let last = |rows: &[u32], k: usize| rows.iter().map(|&i| births[n * i as usize + k]).fold(0.0, f64::max);
    let deaths: Vec<_> = (0..n * size).map(|at| last(&rows[at / n * joined..][..joined], at % n) + 1.0).collect();
    let (offsets, options) = (Vec::from_iter((0..=size).map(|j| joined * j)), Options::new());
    let matrix = Matrix::new(Field::GF2, size, &offsets, &rows, Coefficients::Ones, &options).unwrap();
    let complex = Complex::new(&Parameters::new(n).unwrap(), Field::GF2, &[&births, &deaths], &[matrix], &options);
    complex.unwrap().resolve(0, &options).unwrap()
}

/// The memory limit is far below what the results would take.
#[test]
fn too_many_bars_or_too_much_work_are_refused_at_once() {
    let options = &Options::new().memory_limit(1 << 25);
    let many = scattered(1, 5000, 1).barcodes(&[0.0; 30_000], &[1.0], options);
    assert_past_limit(many, "more bars in all than the limit", "fewer lines");

    let hooks = scattered(16, 1600, 1);
    assert_eq!(hooks.signed_barcode(SignedKind::Hooks, options).unwrap().len(), 1600);
    let rectangles = hooks.signed_barcode(SignedKind::Rectangles, options);
    assert_eq!(assert_past_limit(rectangles, "up to 104859200 bars", "coarsen"), [Setting::Coarsen]);

    let tangled = scattered(8, 300, 3).signed_barcode(SignedKind::Hooks, options);
    assert_eq!(assert_past_limit(tangled, "steps", "coarsen"), [Setting::Coarsen]);
}

#[test]
fn the_work_of_a_small_but_dense_presentation_is_estimated_too() {
    let (mut random, options, [generators, relations]) = (seeded(), Options::new(), [180, 135]);
    let births: Vec<_> = (0..3 * generators).map(|_| random(1000) as f64).collect();
    let deaths: Vec<_> = (0..3 * relations).map(|_| (1000 + random(1000)) as f64).collect();
    let (mut offsets, mut rows) = (vec![0], Vec::new());
    for _ in 0..relations {
        rows.extend((0..generators as u32).filter(|_| random(2) == 0));
        offsets.push(rows.len());
    }
    let matrix = Matrix::new(Field::GF2, generators, &offsets, &rows, Coefficients::Ones, &options).unwrap();
    let complex = Complex::new(&Parameters::new(3).unwrap(), Field::GF2, &[&births, &deaths], &[matrix], &options);
    let bars = complex.unwrap().resolve(0, &options).unwrap().signed_barcode(SignedKind::Hooks, &options);
    assert_eq!(assert_past_limit(bars, "steps", "coarsen"), [Setting::Coarsen]);
}
