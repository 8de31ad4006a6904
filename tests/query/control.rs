//! Each query obeys the memory limit and can be cancelled, and leaves the presentation usable.

use std::sync::Mutex;
use std::time::Duration;

use flange::{CancelToken, Coefficients, ErrorKind, Field, Matrix, Options, Parameters, Presentation, Result};

const SIZE: usize = 1000;

/// Rectangles along the diagonal, each linked to the next.
fn ladder() -> Presentation {
    let corners = |shift: usize| (0..2 * SIZE).map(|i| (i / 2 + shift) as f64).collect::<Vec<_>>();
    let offsets: Vec<usize> = (0..=SIZE).map(|j| (2 * j).min(2 * SIZE - 1)).collect();
    let rows: Vec<u32> = (1..2 * SIZE as u32).map(|entry| entry / 2).collect();
    let matrix = Matrix::new(Field::GF2, SIZE, &offsets, &rows, Coefficients::Ones, &Options::new()).unwrap();
    Presentation::new(&Parameters::new(2).unwrap(), &corners(0), &corners(SIZE), matrix, &Options::new()).unwrap()
}

/// Runs every query, and returns a size from each.
fn all_queries(phi: &Presentation, options: &Options) -> Vec<Result<usize>> {
    let (middle, axis) = ([500.0; 2], (0..40).map(|i| f64::from(i) * 30.0).collect::<Vec<_>>());
    let input = phi.to_complex(&Options::new()).unwrap();
    vec![
        phi.rank(&middle, &middle, options),
        phi.dimension(&middle, options),
        phi.ranks(&axis, options).map(|ranks| ranks.iter().sum()),
        phi.hilbert(&[&axis, &axis], options).map(|dimensions| dimensions.iter().sum()),
        phi.barcode(&[0.0, 0.0], &[1.0, 1.0], options).map(|bars| bars.len()),
        phi.basis(&middle, options).map(|basis| basis.len()),
        phi.structure_map(&middle, &middle, options).map(|map| map.entries()),
        phi.compare(&input, 0, options).map(|comparison| usize::from(comparison.passed())),
    ]
}

#[test]
fn queries_stop_at_the_memory_limit_and_when_cancelled() {
    let (phi, token) = (ladder(), CancelToken::new());
    let answers = |options| all_queries(&phi, &options).into_iter().map(Result::unwrap).collect::<Vec<_>>();
    let expected = answers(Options::new());
    assert_eq!([expected[0], expected[4], expected[7]], [501, SIZE, 1]);
    token.cancel();
    for (options, kind) in [
        (Options::new().memory_limit(2000), ErrorKind::OutOfMemory),
        (Options::new().cancel_token(token), ErrorKind::Cancelled),
        (Options::new().progress(|_| false), ErrorKind::Cancelled),
    ] {
        for result in all_queries(&phi, &options) {
            assert_eq!(result.unwrap_err().kind(), kind);
        }
    }
    assert_eq!(answers(Options::new().memory_limit(1 << 30)), expected);
}

#[test]
fn a_batch_can_be_cancelled_after_it_has_started() {
    let (phi, queries) = (ladder(), (0..20_000).map(|i| f64::from(i) / 20.0).collect::<Vec<_>>());
    for threads in [1, 2] {
        // The first report waits until a second is due, which then comes from inside the work.
        let started = Mutex::new(false);
        let options = Options::new().threads(threads).progress(move |_| {
            std::thread::sleep(Duration::from_millis(60));
            !std::mem::replace(&mut started.lock().unwrap(), true)
        });
        assert_eq!(phi.ranks(&queries, &options).unwrap_err().kind(), ErrorKind::Cancelled);
    }
}
