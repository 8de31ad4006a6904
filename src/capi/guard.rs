//! Runs the body of a C function. No panic leaves it or prints, and a failure becomes the thread's last error.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Once, OnceLock};
use std::thread::Thread;

use super::failure::{Failure, Outcome};
use super::last_error::record;
use super::status::{FLANGE_OK, flange_status};

/// The C calls in progress, on all threads.
static CALLS: AtomicUsize = AtomicUsize::new(0);

/// Rust never frees its record of a host's main thread, and keeps only a pointer into the middle of it, which valgrind
/// reports as a possible leak. This is a proper pointer to the record of the first thread that calls.
static FIRST_CALLER: OnceLock<Thread> = OnceLock::new();

thread_local! {
    /// Whether this thread is running the library's code for a C call.
    static INSIDE: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn guard(work: impl FnOnce() -> Outcome<()>) -> flange_status {
    silence_our_panics();
    FIRST_CALLER.get_or_init(std::thread::current);
    CALLS.fetch_add(1, Ordering::Relaxed);
    let before = INSIDE.replace(true);
    // Objects are immutable, so a panic leaves none half changed.
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    INSIDE.set(before);
    CALLS.fetch_sub(1, Ordering::Relaxed);
    match outcome {
        Ok(Ok(())) => FLANGE_OK,
        Ok(Err(failure)) => record(failure),
        Err(payload) => record(Failure::Panic(describe(&*payload).to_owned())),
    }
}

/// Runs the host's code from within a call.
pub(super) fn outside<T>(callback: impl FnOnce() -> T) -> T {
    let before = INSIDE.replace(false);
    let result = callback();
    INSIDE.set(before);
    result
}

fn describe(payload: &(dyn Any + Send)) -> &str {
    let formatted = || payload.downcast_ref::<String>().map(String::as_str);
    payload.downcast_ref::<&str>().copied().or_else(formatted).unwrap_or("a panic")
}

/// A host written in Rust may share our panic hook, so every panic but ours goes on to the hook that was there.
fn silence_our_panics() {
    static HOOK: Once = Once::new();
    // A thread that is unwinding may not change the hook.
    if HOOK.is_completed() || std::thread::panicking() {
        return;
    }
    HOOK.call_once(|| {
        let host = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            let on_worker = || CALLS.load(Ordering::Relaxed) > 0 && std::thread::current().name() == Some("flange");
            if !INSIDE.get() && !on_worker() {
                host(panic);
            }
        }));
    });
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;
    use std::process::Command;
    use std::sync::Barrier;

    use super::*;
    use crate::Options;
    use crate::capi::last_error::flange_last_error;
    use crate::capi::status::FLANGE_ERROR_INTERNAL;
    use crate::control::parallel;

    fn last_error() -> String {
        unsafe { CStr::from_ptr(flange_last_error()) }.to_string_lossy().into_owned()
    }

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("on the caller")), FLANGE_ERROR_INTERNAL);
        assert_eq!(last_error(), "a bug in flange: on the caller");
        assert_eq!(guard(|| Ok(())), FLANGE_OK);
    }

    #[test]
    fn a_panic_on_a_worker_becomes_a_status() {
        let (caller, both) = (std::thread::current().id(), Barrier::new(2));
        let task = |_| {
            // Neither thread can take the other's task.
            both.wait();
            assert!(std::thread::current().id() == caller, "on worker {}", 1);
            Ok(())
        };
        let status = guard(|| Ok(Options::new().threads(2).run(|| parallel::map(0..2, usize::MAX, task).map(drop))?));
        assert_eq!(status, FLANGE_ERROR_INTERNAL);
        assert_eq!(last_error(), "a bug in flange: on worker 1");
    }

    /// The hook belongs to the process, so this runs itself in a new one.
    #[test]
    fn only_the_hosts_panics_reach_its_hook() {
        const CHILD: &str = "FLANGE_TEST_HOOK";
        if std::env::var_os(CHILD).is_some() {
            panic::set_hook(Box::new(|panic| eprintln!("hook: {}", describe(panic.payload()))));
            a_panic_becomes_a_status();
            a_panic_on_a_worker_becomes_a_status();
            panic::catch_unwind(|| panic!("the host's")).unwrap_err();
            guard(|| outside(|| panic::catch_unwind(|| panic!("the callback's"))).or(Ok(())));
            return;
        }
        let mut child = Command::new(std::env::current_exe().unwrap());
        let output = child.env(CHILD, "1").args(["only_the_hosts_panics", "--nocapture"]).output().unwrap();
        assert!(output.status.success());
        assert_eq!(String::from_utf8_lossy(&output.stderr), "hook: the host's\nhook: the callback's\n");
    }
}
