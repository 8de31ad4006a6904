//! The pool and the accounts, on tasks whose needs are known.

use std::sync::Barrier;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Buffer, Options, Stock, parallel, poll};
use crate::error::{Error, ErrorKind, Result};
use crate::field::{Arithmetic, Coefficient, Rationals};

const LARGE_WORK: usize = usize::MAX;

/// Lets other threads start their tasks meanwhile.
fn pause() -> Result<()> {
    std::thread::sleep(std::time::Duration::from_micros(200));
    Ok(())
}

/// The most threads that held `bytes` of scratch space at once.
fn most_at_once(options: &Options, bytes: usize) -> Result<usize> {
    struct Scratch<'a>(&'a AtomicUsize, #[allow(dead_code)] Buffer<u8>);
    impl Drop for Scratch<'_> {
        fn drop(&mut self) {
            self.0.fetch_sub(1, Ordering::SeqCst);
        }
    }
    let (now, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let scratch = || {
        let space = Buffer::with_capacity(bytes)?;
        most.fetch_max(now.fetch_add(1, Ordering::SeqCst) + 1, Ordering::SeqCst);
        Ok(Scratch(&now, space))
    };
    options.run(|| parallel::map_with(0..200, LARGE_WORK, scratch, |_, _| pause()))?;
    Ok(most.into_inner())
}

#[test]
fn large_scratch_space_is_not_multiplied_by_the_threads() {
    let many = Options::new().threads(64);
    assert!(most_at_once(&many, 20 << 20).unwrap() <= 3);
    assert_eq!(most_at_once(&many.memory_limit(21 << 20), 20 << 20).unwrap(), 1);
}

#[test]
fn space_that_only_late_tasks_need_is_shared() {
    let (stock, copies) = (Stock::new(), AtomicUsize::new(0));
    let make = || Buffer::<u8>::with_capacity(20 << 20).inspect(|_| _ = copies.fetch_add(1, Ordering::SeqCst));
    let task = |i| if i < 100 { pause() } else { stock.lend(make, |_| pause()) };
    Options::new().threads(64).run(|| parallel::map(0..200, LARGE_WORK, task)).unwrap();
    assert!((1..=3).contains(&copies.into_inner()));
}

#[test]
fn nested_tasks_are_shared_too() {
    // The inner lists end only if six threads are in them at once. Their first tasks show that they need no memory.
    let all = Barrier::new(6);
    let inner = || parallel::map(0..5, LARGE_WORK, |task| Ok(task >= 2 && all.wait().is_leader()));
    let (a, b) = Options::new().threads(32).run(|| parallel::join(LARGE_WORK, inner, inner)).unwrap();
    assert_eq!(a.iter().chain(&b).filter(|&&leader| leader).count(), 1);
}

#[test]
fn results_and_the_first_error_come_in_order() {
    let options = Options::new().threads(5);
    let sum = |i: usize| Ok(parallel::map(0..i, LARGE_WORK, Ok)?.iter().sum::<usize>());
    let sums = options.run(|| parallel::map(1..60, LARGE_WORK, sum)).unwrap();
    assert_eq!(sums, (1..60).map(|i| i * (i - 1) / 2).collect::<Vec<_>>());
    let failing = |i: usize| if i % 50 == 49 { Err(Error::input(i.to_string())) } else { sum(i) };
    assert_eq!(options.run(|| parallel::map(0..500, LARGE_WORK, failing)).unwrap_err().cause(), "49");
}

#[test]
fn the_limit_counts_the_digits_of_rationals() {
    let powers = |limit| {
        Options::new().memory_limit(limit).run(|| {
            let mut powers = vec![Coefficient::from(i64::MAX)];
            for k in 0..1000 {
                powers.push(Rationals.mul(&powers[k], &powers[0]));
                poll()?;
            }
            Ok(())
        })
    };
    // The digits take 8 · 1000² / 2 bytes.
    assert_eq!(powers(3_500_000).unwrap_err().kind(), ErrorKind::OutOfMemory);
    powers(5_000_000).unwrap();
}

#[test]
fn segments_lie_in_order_and_a_cancelled_array_drops_its_items() {
    let (lengths, item) = ([3, 0, 1 << 18, 5], std::sync::Arc::new(()));
    let (options, token) = (Options::new().threads(3), super::CancelToken::new());
    let numbers = || Buffer::of_segments(&lengths, &|i, out| out.extend(std::iter::repeat(i)));
    let expected: Vec<_> = (0..4).flat_map(|i| vec![i; lengths[i]]).collect();
    assert_eq!(options.run(numbers).unwrap()[..], expected);

    let cancelled = options.threads(1).cancel_token(token.clone()).run(|| {
        Buffer::of_segments(&lengths, &|_, out| {
            out.extend(std::iter::repeat(item.clone()));
            token.cancel();
        })
    });
    assert_eq!((cancelled.unwrap_err().kind(), std::sync::Arc::strong_count(&item)), (ErrorKind::Cancelled, 1));
}
