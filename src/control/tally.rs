//! The bytes that each thread has taken and not given back. No thread shares a counter, so counting is always on.
//!
//! An array may be dropped on another thread than the one that grew it, so only differences of a tally have a meaning.

use std::cell::Cell;

/// A thread looks for headroom whenever it has taken this much more.
const UNCHECKED_BYTES: i64 = 512 << 10;

#[derive(Clone, Copy)]
struct Tally {
    held: i64,
    /// The most held since the innermost [`Gauge`] started.
    peak: i64,
    /// The least held since the last look for headroom.
    checked: i64,
}

thread_local! {
    static TALLY: Cell<Tally> = const { Cell::new(Tally { held: 0, peak: 0, checked: 0 }) };
}

fn update<T>(change: impl FnOnce(&mut Tally) -> T) -> T {
    TALLY.with(|cell| {
        let mut tally = cell.get();
        let result = change(&mut tally);
        cell.set(tally);
        result
    })
}

pub(super) fn held() -> i64 {
    TALLY.get().held
}

/// Counts bytes that are taken or, if negative, given back.
pub(super) fn add(bytes: i64) {
    update(|tally| {
        tally.held += bytes;
        tally.peak = tally.peak.max(tally.held);
        tally.checked = tally.checked.min(tally.held);
    });
}

/// Whether the thread may take `bytes`. Once it has taken enough since it last asked, `has_headroom` decides.
pub(super) fn may_take(bytes: usize, has_headroom: impl FnOnce() -> bool) -> bool {
    update(|tally| {
        let after = tally.held.saturating_add_unsigned(bytes as u64);
        if after.saturating_sub(tally.checked) < UNCHECKED_BYTES {
            return true;
        }
        has_headroom().then(|| tally.checked = after).is_some()
    })
}

/// Measures how far the thread's tally rises. Gauges nest.
pub(super) struct Gauge {
    start: i64,
    outer_peak: i64,
}

impl Gauge {
    pub fn start() -> Self {
        update(|tally| Self { start: tally.held, outer_peak: std::mem::replace(&mut tally.peak, tally.held) })
    }

    /// The most bytes held at once since the start, beyond those held then.
    pub fn rise(&self) -> usize {
        usize::try_from(TALLY.get().peak - self.start).unwrap_or(0)
    }
}

impl Drop for Gauge {
    fn drop(&mut self) {
        update(|tally| tally.peak = tally.peak.max(self.outer_peak));
    }
}
