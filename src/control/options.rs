//! What a caller may choose about a computation.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::region::SafeRegion;
use crate::error::{Error, Result};
use crate::limits;

/// The environment variable that gives the default number of threads.
const THREADS_VARIABLE: &str = "FLANGE_THREADS";

/// How Φ is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Iterated preimages in the resolution. The fastest.
    #[default]
    Preimage,
    /// The product of the contractions' matrices. It gives the same Φ as `Preimage`.
    Contraction,
    /// From the chain map and two kernels, with no resolution. It gives a minimal Φ in bases of its own.
    Homology,
}

/// Cancels, from any thread, the calls whose options hold a clone of it. Once set it stays set.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the token. This is one atomic store, so a signal handler may call it.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the token is set.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How far a call has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The current stage, in words for people.
    pub stage: &'static str,
    /// The steps done in the current pass of this stage.
    pub done: u64,
    /// The steps of that pass, or 0 if they are not known.
    pub total: u64,
}

pub(super) type Callback = Arc<dyn Fn(Progress) -> bool + Send + Sync>;

/// Which triangular solver runs. All give the same columns; the tests force each in turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(not(test), allow(dead_code))]
pub(crate) enum Solver {
    #[default]
    Adaptive,
    Sparse,
    Flat,
    Portable,
    Vector,
}

/// Overrides for choices that are otherwise made from the size of the input, so that small tests reach every path.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tuning {
    pub solver: Solver,
    /// Treats the smallest work as large: it goes to the workers, and takes the paths for wide matrices and long walks.
    pub eager: bool,
    /// Takes the algorithms for any input in place of those for few parameters or special shapes.
    pub general: bool,
}

/// The options of a call. Of these, only the method and the effort can change a result.
#[derive(Clone, Default)]
pub struct Options {
    pub(super) threads: usize,
    pub(super) memory_limit: Option<usize>,
    pub(super) token: Option<CancelToken>,
    pub(super) progress: Option<Callback>,
    pub(super) region: Option<Arc<dyn SafeRegion>>,
    pub(crate) method: Method,
    pub(crate) effort: Option<u32>,
    pub(crate) tuning: Tuning,
}

impl Options {
    /// The defaults: every core, no memory limit, and [`Method::Preimage`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses at most this many threads, the calling one included; with 1, none is started. The default, 0, stands for
    /// the environment variable `FLANGE_THREADS`, or else for one per core.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads.min(limits::THREADS);
        self
    }

    /// Computes Φ by this method.
    #[must_use]
    pub fn method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Scales the work that splitting a summand may take before it is left unproved. The default is 1; with 0, only
    /// the passes of the sparse presentation run.
    #[must_use]
    pub fn effort(mut self, effort: u32) -> Self {
        self.effort = Some(effort);
        self
    }

    /// Fails a call whose arrays would hold more than this many bytes at once; 0 lifts the limit.
    #[must_use]
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.memory_limit = (bytes > 0).then_some(bytes);
        self
    }

    /// Stops a call soon after `token` is set.
    #[must_use]
    pub fn cancel_token(mut self, token: CancelToken) -> Self {
        self.token = Some(token);
        self
    }

    /// Calls `callback` on the calling thread, when a stage starts and about every 50 ms. Returning `false` cancels.
    #[must_use]
    pub fn progress(mut self, callback: impl Fn(Progress) -> bool + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(callback));
        self
    }

    /// Keeps the calling thread in `region` throughout a call, except while the progress callback runs.
    pub(crate) fn safe_region(mut self, region: Option<Arc<dyn SafeRegion>>) -> Self {
        self.region = region;
        self
    }

    /// The effort, with the default put in.
    pub(crate) fn effort_units(&self) -> u32 {
        self.effort.unwrap_or(1)
    }

    /// The number of threads, with the default looked up: for callers that share them among calls of their own.
    pub fn thread_count(&self) -> Result<usize> {
        let asked = match self.threads {
            0 => threads_in(&std::env::var_os(THREADS_VARIABLE).unwrap_or_default().to_string_lossy())?,
            threads => threads,
        };
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        Ok(if asked > 0 { asked } else { cores() }.min(limits::THREADS))
    }
}

fn threads_in(variable: &str) -> Result<usize> {
    match variable.trim() {
        "" => Ok(0),
        text => text.parse().map_err(|_| {
            let shown: String = text.chars().take(40).collect();
            Error::argument(format!("{THREADS_VARIABLE} is {shown:?}, which is not a number of threads"))
                .with_hint("set it to a whole number, or unset it")
        }),
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Options")
            .field("threads", &self.threads)
            .field("method", &self.method)
            .field("effort", &self.effort)
            .field("memory_limit", &self.memory_limit)
            .finish_non_exhaustive()
    }
}
