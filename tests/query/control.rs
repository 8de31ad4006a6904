//! Each query obeys the memory limit and can be cancelled, and leaves the presentation usable.

use std::sync::Mutex;
use std::time::Duration;

use flange::format::{ReadOptions, read_bytes};
use flange::{
    CancelToken, Coarsening, Coefficients, ErrorKind, Field, ImageKind, Matrix, Options, Parameters, Presentation,
    Resolution, Result, SignedKind,
};

const SIZE: usize = 1000;

/// Rectangles along the diagonal, each linked to the next.
fn ladder() -> Presentation {
    let corners = |shift: usize| (0..2 * SIZE).map(|i| (i / 2 + shift) as f64).collect::<Vec<_>>();
    let offsets: Vec<usize> = (0..=SIZE).map(|j| (2 * j).min(2 * SIZE - 1)).collect();
    let rows: Vec<u32> = (1..2 * SIZE as u32).map(|entry| entry / 2).collect();
    let matrix = Matrix::new(Field::GF2, SIZE, &offsets, &rows, Coefficients::Ones, &Options::new()).unwrap();
    Presentation::new(&Parameters::new(2).unwrap(), &corners(0), &corners(SIZE), matrix, &Options::new()).unwrap()
}

type Question = fn(&Resolution, &[f64], &Options) -> Result<usize>;

/// What a resolution answers about an axis of coordinates, as a size, and the stage in which it does the work.
const QUESTIONS: [(&str, Question); 7] = [
    ("computing ranks", |module, axis, options| Ok(module.ranks(&axis.repeat(500), options)?.iter().sum())),
    ("computing dimensions", |module, axis, options| Ok(module.hilbert(&[axis, axis], options)?.iter().sum())),
    ("computing barcodes", |module, axis, options| Ok(module.barcodes(axis, &[1.0, 2.0], options)?.bars.len())),
    ("computing signed bars", |module, _, options| Ok(module.signed_barcode(SignedKind::Rectangles, options)?.len())),
    ("computing the landscape", |module, axis, options| {
        Ok(module.landscape(&[axis, axis], 2, None, options)?.iter().sum::<f64>() as usize)
    }),
    ("computing the persistence image", |module, axis, options| {
        let image = module.persistence_image(&[axis, axis], 50.0, ImageKind::Bars { power: 1.0 }, options)?;
        Ok(image.iter().sum::<f64>() as usize)
    }),
    ("coarsening", |module, _, options| Ok(module.coarsen(&Coarsening::Even(9), options)?.complex().sizes()[0])),
];

fn axis() -> Vec<f64> {
    (0..40).map(|i| f64::from(i) * 30.0).collect()
}

#[test]
fn each_invariant_reports_its_stage_and_stops_there_or_at_the_memory_limit() {
    let module = ladder().resolve(&Options::new()).unwrap();
    for (stage, ask) in QUESTIONS {
        let cancelled = Options::new().progress(move |progress| progress.stage != stage);
        assert_eq!(ask(&module, &axis(), &cancelled).unwrap_err().kind(), ErrorKind::Cancelled, "{stage}");
        let limited = |bytes| ask(&module, &axis(), &Options::new().memory_limit(bytes));
        assert_eq!(limited(2000).unwrap_err().kind(), ErrorKind::OutOfMemory, "{stage}");
        assert!(limited(1 << 26).unwrap() > 0, "{stage}");
    }
}

/// Runs every query, and returns a size from each.
fn all_queries(phi: &Presentation, options: &Options) -> Vec<Result<usize>> {
    let (middle, axis) = ([500.0; 2], axis());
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

/// The first report waits until a second is due, which then comes from inside the work and cancels it.
fn cancelled_inside_the_work() -> Options {
    let started = Mutex::new(false);
    Options::new().progress(move |_| {
        std::thread::sleep(Duration::from_millis(60));
        !std::mem::replace(&mut started.lock().unwrap(), true)
    })
}

#[test]
fn a_batch_can_be_cancelled_after_it_has_started() {
    let (phi, queries) = (ladder(), (0..20_000).map(|i| f64::from(i) / 20.0).collect::<Vec<_>>());
    for threads in [1, 2] {
        let options = cancelled_inside_the_work().threads(threads);
        assert_eq!(phi.ranks(&queries, &options).unwrap_err().kind(), ErrorKind::Cancelled);
    }
}

#[test]
fn a_small_elimination_over_the_rationals_can_be_cancelled() {
    // A Hilbert matrix: few operations, but each on fractions.
    let column = |j| format!("0 ;{}\n", (0..24).map(|i| format!(" {i}:1/{}", i + j + 1)).collect::<String>());
    let columns: String = (0..24).map(column).collect();
    let file = format!("flange 1\nparameters 1\nfield Q\n24 24\n{columns}{}", "1 ;\n".repeat(24));
    let document = read_bytes(file.as_bytes(), "dense", &ReadOptions::new(), &Options::new()).unwrap();
    let phi = document.present(None, &Options::new()).unwrap();
    assert_eq!(phi.basis(&[0.0], &Options::new()).unwrap().len(), 24);
    assert_eq!(phi.basis(&[0.0], &cancelled_inside_the_work()).unwrap_err().kind(), ErrorKind::Cancelled);
}
