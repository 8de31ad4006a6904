//! Threads, progress, cancellation and the memory limit, on a complex large enough to start the pool.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use flange::{CancelToken, Complex, ErrorKind, Field, Method, Options};

use crate::random::{Random, complex_of};

/// A square grid of random pixels, with its edges.
fn image(n: usize, side: u32) -> Complex {
    let mut random = Random::new(7);
    let pixels: Vec<_> = (0..side * side).map(|_| (random.point(n, 1000), vec![])).collect();
    let neighbours =
        (0..side * side).flat_map(|v| [(v % side > 0).then(|| (v - 1, v)), (v >= side).then(|| (v - side, v))]);
    let edge = |(a, b): (u32, u32)| {
        let grade = pixels[a as usize].0.iter().zip(&pixels[b as usize].0).map(|(x, y)| x.max(*y)).collect();
        (grade, vec![(a, 1), (b, -1)])
    };
    let edges = neighbours.flatten().map(edge).collect();
    complex_of(n, Field::GF2, &vec![pixels, edges])
}

#[test]
fn one_and_four_threads_give_the_same_result() {
    for (complex, degree) in [(image(2, 100), 0), (image(2, 100), 1), (image(3, 30), 0)] {
        let with = |threads| {
            let options = Options::new().threads(threads);
            let resolution = complex.resolve(degree, &options).unwrap();
            (resolution.present(&options).unwrap(), resolution)
        };
        assert!(with(1) == with(4));
    }
}

#[test]
fn the_callback_runs_on_the_calling_thread_and_can_cancel_at_any_stage() {
    for (complex, method) in
        [(image(2, 80), Method::Preimage), (image(3, 8), Method::Contraction), (image(3, 8), Method::Homology)]
    {
        let (caller, stages) = (std::thread::current().id(), Arc::new(Mutex::new(Vec::new())));
        let seen = Arc::clone(&stages);
        let options = Options::new().threads(3).method(method);
        let watched = options.clone().progress(move |progress| {
            assert_eq!(std::thread::current().id(), caller);
            seen.lock().unwrap().push(progress.stage);
            true
        });
        let phi = complex.present(0, &watched).unwrap();
        let stages: BTreeSet<_> = stages.lock().unwrap().iter().copied().collect();
        assert!(stages.len() >= 5, "{stages:?}");
        for stage in stages {
            let cancelling = options.clone().progress(move |progress| progress.stage != stage);
            assert_eq!(complex.present(0, &cancelling).unwrap_err().kind(), ErrorKind::Cancelled);
        }
        assert!(complex.present(0, &options).unwrap() == phi);
    }
}

#[test]
fn a_token_set_during_a_call_stops_it() {
    let (token, reports) = (CancelToken::new(), AtomicUsize::new(0));
    let options = Options::new().cancel_token(token.clone()).progress(move |_| {
        if reports.fetch_add(1, Ordering::Relaxed) == 2 {
            let token = token.clone();
            std::thread::spawn(move || token.cancel()).join().unwrap();
        }
        true
    });
    assert_eq!(image(2, 30).present(0, &options).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn a_callback_may_call_the_library() {
    let small = image(2, 3);
    let options = Options::new().progress(move |_| small.present(0, &Options::new().memory_limit(1)).is_err());
    assert!(image(2, 10).present(0, &options).is_ok());
}

#[test]
fn each_memory_limit_gives_the_result_or_an_error() {
    for complex in [image(2, 100), image(3, 20)] {
        let phi = complex.present(0, &Options::new()).unwrap();
        let fits = |bits: u32| match complex.present(0, &Options::new().threads(2).memory_limit(1 << bits)) {
            Ok(limited) => {
                assert!(limited == phi, "another result under a limit of 2^{bits}");
                true
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::OutOfMemory);
                false
            }
        };
        let outcomes: Vec<_> = [8, 12, 16, 18, 19, 20, 21, 22, 23, 27].into_iter().map(fits).collect();
        assert!(!outcomes[0] && outcomes[9], "{outcomes:?}");
    }
}

#[test]
fn a_memory_limit_that_one_thread_meets_holds_for_many() {
    let complex = image(2, 100);
    let within = |threads, bytes| complex.present(0, &Options::new().threads(threads).memory_limit(bytes));
    let enough = (16..28).map(|bits| 1 << bits).find(|&bytes| within(1, bytes).is_ok()).unwrap();
    assert!(within(64, enough).unwrap() == within(1, enough).unwrap());
}
