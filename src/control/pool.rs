//! A job's private threads. They start one by one as they are needed, and are joined when the job ends.
//!
//! A thread that has tasks to share owns a [`Crew`], into which idle threads are recruited. Crews nest: a task may own
//! one. The idle thread with the lowest number is recruited first, because allocators keep freed memory for each thread.
//!
//! Helpers run a closure that borrows from its owner's stack. No safe use of this file can make that outlive it: only a
//! [`Member`] recruits, a member exists only while its thread is inside the closure, and the owner does not return
//! before the last member has left.

#![allow(unsafe_code)]

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use super::budget::Allowance;
use super::headroom;

/// A thread yields this often before it sleeps, since the next tasks often come sooner than it would wake.
const YIELDS: usize = 32;
/// An owner that waits for its helpers wakes this often, to report progress.
pub(super) const WAKE_INTERVAL: Duration = Duration::from_millis(20);
/// The seat of the job's calling thread.
const CALLER: usize = 0;

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Owner,
    Helper,
}

/// A thread that is doing the work of a crew. The closure gets it for any lifetime, and so cannot keep it.
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pool: &'a Arc<Pool>,
    crew: &'a Arc<Crew>,
    role: Role,
}

impl Member<'_> {
    pub fn role(self) -> Role {
        self.role
    }

    /// Records that a task has needed this many bytes.
    pub fn record(self, footprint: usize) {
        self.crew.footprint.fetch_max(footprint, Ordering::Relaxed);
    }

    /// Adds at most `count` helpers to the crew, as far as there are threads and `allowance` admits them.
    pub fn recruit(self, count: usize, allowance: Allowance) {
        self.pool.recruit(self.crew, count, allowance);
    }

    /// Whether the pool's present helpers are within `allowance`.
    pub fn is_within(self, allowance: Allowance) -> bool {
        lock(&self.pool.state).admits(0, allowance)
    }
}

type Work<'a> = dyn Fn(Member<'_>) + Sync + 'a;

/// The threads that work on one list of tasks.
struct Crew {
    /// Valid while any seat holds this crew: [`Pool::share`] does not return before.
    work: *const Work<'static>,
    /// The most bytes that a thread has needed for one task.
    footprint: AtomicUsize,
    panic: Mutex<Option<Box<dyn Any + Send>>>,
}

// SAFETY: `work` stands for a shared reference to a closure that is `Sync`, and the other fields are `Send` and `Sync`.
unsafe impl Send for Crew {}
// SAFETY: as above.
unsafe impl Sync for Crew {}

/// A thread's place in the pool.
#[derive(Default)]
struct Seat {
    crew: Option<Arc<Crew>>,
    /// Whether the thread has started on the work of its crew. Until then, the owner may dismiss it.
    working: bool,
    wake: Arc<Condvar>,
}

struct State {
    seats: Vec<Seat>,
    most_seats: usize,
    threads: Vec<JoinHandle<()>>,
    /// Whether the calling thread only waits for its outermost crew, and so may help the crews inside that.
    caller_is_idle: bool,
    /// The crews that have an owner. One that starts when there is none is the outermost, and has the caller's seat.
    crews: usize,
    closed: bool,
}

impl State {
    /// Whether the present helpers, and one with the footprint `more`, are within `allowance`.
    fn admits(&self, more: usize, allowance: Allowance) -> bool {
        // The calling thread helps only once its own tasks have ended, so it adds nothing to what one thread needs.
        let crews = self.seats[CALLER + 1..].iter().filter_map(|seat| seat.crew.as_ref());
        let (sum, largest) = crews
            .map(|crew| crew.footprint.load(Ordering::Relaxed))
            .fold((more, more), |(sum, largest), bytes| (sum.saturating_add(bytes), largest.max(bytes)));
        allowance.admits(sum, largest)
    }
}

pub(super) struct Pool {
    state: Mutex<State>,
    /// Wakes the owners of crews, and the calling thread when it is recruited.
    owners: Arc<Condvar>,
}

impl Pool {
    /// A pool of at most `threads`, the calling one included.
    pub fn new(threads: usize) -> Arc<Self> {
        let caller = Seat::default();
        let owners = Arc::clone(&caller.wake);
        let state = State {
            seats: vec![caller],
            most_seats: threads,
            threads: Vec::new(),
            caller_is_idle: false,
            crews: 0,
            closed: false,
        };
        Arc::new(Self { state: Mutex::new(state), owners })
    }

    /// Runs `work` as the owner of a new crew, and then waits for the helpers that were recruited into it, calling
    /// `waiting` now and then. A helper's panic is resumed here.
    pub fn share(self: &Arc<Self>, work: &Work<'_>, waiting: &dyn Fn()) {
        /// Waits for the helpers also when the owner unwinds.
        struct Disband<'a>(&'a Arc<Pool>, &'a Arc<Crew>, bool);
        impl Drop for Disband<'_> {
            fn drop(&mut self) {
                self.0.disband(self.1, self.2, &|| ());
                lock(&self.0.state).crews -= 1;
            }
        }
        // SAFETY: this only erases a lifetime. The pointer is followed by threads whose seat holds the crew, and
        // `Disband` keeps this frame alive until there is none. After that there is no member, and so no recruit.
        let erased = unsafe { std::mem::transmute::<*const Work<'_>, *const Work<'static>>(work) };
        let crew = Arc::new(Crew { work: erased, footprint: AtomicUsize::new(0), panic: Mutex::new(None) });
        let is_outermost = {
            let mut state = lock(&self.state);
            state.crews += 1;
            state.crews == 1
        };
        let guard = Disband(self, &crew, is_outermost);
        work(Member { pool: self, crew: &crew, role: Role::Owner });
        self.disband(&crew, is_outermost, waiting);
        drop(guard);
        let panic = lock(&crew.panic).take();
        if let Some(panic) = panic {
            resume_unwind(panic);
        }
    }

    fn recruit(self: &Arc<Self>, crew: &Arc<Crew>, count: usize, allowance: Allowance) {
        let (mut state, footprint) = (lock(&self.state), crew.footprint.load(Ordering::Relaxed));
        for _ in 0..count {
            let seat = if state.caller_is_idle && state.seats[CALLER].crew.is_none() && footprint <= allowance.in_all {
                Some(CALLER)
            } else if state.admits(footprint, allowance) {
                let idle = (CALLER + 1..state.seats.len()).find(|&seat| state.seats[seat].crew.is_none());
                idle.or_else(|| self.start_thread(&mut state))
            } else {
                None
            };
            let Some(seat) = seat else { return };
            state.seats[seat].crew = Some(Arc::clone(crew));
            state.seats[seat].wake.notify_all();
        }
    }

    /// Ends the threads. No crew may be left.
    pub fn close(&self) {
        let mut state = lock(&self.state);
        state.closed = true;
        state.seats.iter().for_each(|seat| seat.wake.notify_all());
        let threads = std::mem::take(&mut state.threads);
        drop(state);
        for thread in threads {
            // A task's panic has already reached the owner of its crew.
            let _ = thread.join();
        }
    }

    /// The seat of a new thread. If the system refuses one, the pool stays as large as it is.
    fn start_thread(self: &Arc<Self>, state: &mut State) -> Option<usize> {
        let (pool, seat) = (Arc::clone(self), state.seats.len());
        if seat >= state.most_seats {
            return None;
        }
        let spawn = || std::thread::Builder::new().name("flange".into()).spawn(move || pool.serve(seat)).ok();
        let Some(thread) = headroom::exists(headroom::BEFORE_THREAD).then(spawn).flatten() else {
            state.most_seats = seat;
            return None;
        };
        state.threads.push(thread);
        state.seats.push(Seat::default());
        Some(seat)
    }

    /// The life of the thread in `seat`.
    fn serve(self: &Arc<Self>, seat: usize) {
        let (mut state, mut yields) = (lock(&self.state), 0);
        let wake = Arc::clone(&state.seats[seat].wake);
        while !state.closed {
            (state, yields) = if state.seats[seat].crew.is_some() {
                (self.help(state, seat), 0)
            } else if yields < YIELDS {
                (self.unlocked(state, &std::thread::yield_now), yields + 1)
            } else {
                (wake.wait(state).unwrap_or_else(PoisonError::into_inner), yields)
            };
        }
    }

    /// Does the work of the crew in `seat`, and frees the seat.
    fn help<'a>(self: &'a Arc<Self>, mut state: MutexGuard<'a, State>, seat: usize) -> MutexGuard<'a, State> {
        let Some(crew) = state.seats[seat].crew.clone() else { return state };
        state.seats[seat].working = true;
        state = self.unlocked(state, &|| {
            let member = Member { pool: self, crew: &crew, role: Role::Helper };
            // SAFETY: the seat holds the crew, and is not dismissed while it is working.
            if let Err(panic) = catch_unwind(AssertUnwindSafe(|| unsafe { (*crew.work)(member) })) {
                lock(&crew.panic).get_or_insert(panic);
            }
        });
        (state.seats[seat].crew, state.seats[seat].working) = (None, false);
        self.owners.notify_all();
        state
    }

    /// Returns when no seat holds `crew`.
    fn disband(self: &Arc<Self>, crew: &Arc<Crew>, is_outermost: bool, waiting: &dyn Fn()) {
        let holds = |seat: &Seat| seat.crew.as_ref().is_some_and(|held| Arc::ptr_eq(held, crew));
        let (mut state, mut yields) = (lock(&self.state), 0);
        loop {
            state.seats.iter_mut().filter(|seat| holds(seat) && !seat.working).for_each(|seat| seat.crew = None);
            let busy = state.seats.iter().any(holds);
            if is_outermost {
                state.caller_is_idle = busy;
            }
            if !busy {
                return;
            }
            state = if is_outermost && state.seats[CALLER].crew.is_some() {
                self.help(state, CALLER)
            } else if yields < YIELDS {
                yields += 1;
                self.unlocked(state, &std::thread::yield_now)
            } else {
                let woken = self.owners.wait_timeout(state, WAKE_INTERVAL).unwrap_or_else(PoisonError::into_inner);
                self.unlocked(woken.0, waiting)
            };
        }
    }

    fn unlocked<'a>(&'a self, state: MutexGuard<'a, State>, act: &dyn Fn()) -> MutexGuard<'a, State> {
        drop(state);
        act();
        lock(&self.state)
    }
}
