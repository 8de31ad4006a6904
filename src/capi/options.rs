//! The options of a call, and the cancellation token.

use std::ffi::{c_char, c_void};
use std::sync::Arc;

use super::controls::Controls;
use super::convert::{free, give, put};
use super::failure::{Failure, Outcome};
use super::guard::{guard, outside};
use super::last_error::{c_string, record};
use super::status::{FLANGE_OK, flange_status};
use crate::control::SafeRegion;
use crate::format::{ReadOptions, TableOptions};
use crate::{BuildOptions, CancelToken, CoreOptions, DistanceOptions, Error, Method, Options, Progress};

/// The options of a call. Calls on any threads may share them while no setter runs.
#[derive(Clone, Default)]
pub struct flange_options {
    call: Options,
    pub(super) read: ReadOptions,
    pub(super) table: TableOptions,
    pub(super) build: BuildOptions,
    pub(super) core: CoreOptions,
    pub(super) controls: Controls,
    pub(super) distance: DistanceOptions,
    token: Option<CancelToken>,
    progress: flange_progress,
    context: Context,
}

/// A flag that cancels the calls whose options hold it. Once set it stays set.
pub struct flange_token(CancelToken);
handle!(flange_token, CancelToken);

/// How a presentation is computed: one of `FLANGE_METHOD_*`.
pub type flange_method = i32;
/// Iterated preimages in the resolution. The default, and the fastest.
pub const FLANGE_METHOD_PREIMAGE: flange_method = 0;
/// The product of the contractions' matrices. It gives the same matrix as preimages.
pub const FLANGE_METHOD_CONTRACTION: flange_method = 1;
/// From the chain map and two kernels. It gives a minimal presentation in bases of its own.
pub const FLANGE_METHOD_HOMOLOGY: flange_method = 2;

/// Told that `done` of `total` steps (0 if unknown) of `stage` are done; returns false to cancel. `stage` lives until
/// it returns. It may call the library, but must not free or change the running call's arguments, throw, or `longjmp`.
pub type flange_progress =
    Option<unsafe extern "C" fn(context: *mut c_void, stage: *const c_char, done: u64, total: u64) -> bool>;

/// Tells a host's runtime that the calling thread stops running the host's code. Returns the state to go back to.
pub type flange_region_enter = Option<unsafe extern "C" fn() -> i8>;

/// Tells it that the thread goes back to that `state`.
pub type flange_region_leave = Option<unsafe extern "C" fn(state: i8)>;

struct HostRegion(unsafe extern "C" fn() -> i8, unsafe extern "C" fn(i8));

impl SafeRegion for HostRegion {
    fn enter(&self) -> i8 {
        unsafe { self.0() }
    }

    fn leave(&self, state: i8) {
        unsafe { self.1(state) }
    }
}

/// The host's pointer, which is only ever handed back to its callback.
#[derive(Clone, Copy, Default)]
struct Context(*mut c_void);

// The callback runs on the thread that made the call, and a host that shares options answers for their context.
unsafe impl Send for Context {}
unsafe impl Sync for Context {}

pub(super) fn settings(options: Option<&flange_options>) -> Options {
    let Some(options) = options else { return Options::default() };
    let call = options.token.iter().cloned().fold(options.call.clone(), Options::cancel_token);
    let (Some(callback), context) = (options.progress, options.context) else { return call };
    call.progress(move |Progress { stage, done, total }| {
        let (Context(context), stage) = (&context, c_string(stage));
        outside(|| unsafe { callback(*context, stage.as_ptr(), done, total) })
    })
}

pub(super) fn read_settings(options: Option<&flange_options>) -> ReadOptions {
    options.map(|options| options.read.clone()).unwrap_or_default()
}

pub(super) fn build_settings(options: Option<&flange_options>) -> BuildOptions {
    options.map(|options| options.build.clone()).unwrap_or_default()
}

pub(super) fn table_settings(options: Option<&flange_options>) -> TableOptions {
    options.map(|options| options.table.clone()).unwrap_or_default()
}

pub(super) fn edit(
    options: Option<&mut flange_options>,
    change: impl FnOnce(&mut flange_options) -> Outcome<()>,
) -> flange_status {
    guard(|| change(options.ok_or(Failure::Null("options"))?))
}

fn set(options: Option<&mut flange_options>, change: impl FnOnce(Options) -> Outcome<Options>) -> flange_status {
    edit(options, |options| {
        options.call = change(options.call.clone())?;
        Ok(())
    })
}

/// The default options: every core, no memory limit, and preimages.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_options_new(out: *mut *mut flange_options) -> flange_status {
    unsafe { give(out, || Ok(flange_options::default())) }
}

/// Uses at most this many threads, the calling one included; 0 stands for one per core. With 1, none is started.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_threads(options: Option<&mut flange_options>, threads: usize) -> flange_status {
    set(options, |options| Ok(options.threads(threads)))
}

/// Chooses how presentations are computed.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_method(
    options: Option<&mut flange_options>,
    method: flange_method,
) -> flange_status {
    set(options, |options| match method {
        FLANGE_METHOD_PREIMAGE => Ok(options.method(Method::Preimage)),
        FLANGE_METHOD_CONTRACTION => Ok(options.method(Method::Contraction)),
        FLANGE_METHOD_HOMOLOGY => Ok(options.method(Method::Homology)),
        _ => Err(Error::argument(format!("{method} is not a method")).into()),
    })
}

/// Scales the work that splitting a summand may take before it is left unproved. The default is 1; with 0, only the
/// passes of the sparse presentation run. It also scales the search for a matching distance.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_effort(options: Option<&mut flange_options>, effort: u32) -> flange_status {
    set(options, |options| Ok(options.effort(effort)))
}

/// Fails a call whose arrays would hold more than this many bytes at once; 0 lifts the limit.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_memory_limit(options: Option<&mut flange_options>, bytes: usize) -> flange_status {
    set(options, |options| Ok(options.memory_limit(bytes)))
}

/// Stops a call soon after `token` is set. The options share the flag, so either handle may be freed first.
/// NULL removes an earlier token.
///
/// NULL: `token`. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_token(
    options: Option<&mut flange_options>,
    token: Option<&flange_token>,
) -> flange_status {
    edit(options, |options| {
        options.token = token.map(|token| token.0.clone());
        Ok(())
    })
}

/// Calls `callback` on the calling thread, when a stage starts and about every 50 ms. `context` stays the caller's,
/// and must be valid during each call that takes these options. A NULL `callback` removes an earlier one.
///
/// NULL: `callback`, `context`. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_options_set_progress(
    options: Option<&mut flange_options>,
    callback: flange_progress,
    context: *mut c_void,
) -> flange_status {
    edit(options, |options| {
        (options.progress, options.context) = (callback, Context(context));
        Ok(())
    })
}

/// For a host that collects garbage, such as Julia. A call runs `enter` on the calling thread when its work starts, and
/// `leave` when that ends; it also leaves for each run of the progress callback. Meanwhile the host need not wait for
/// that thread, but must keep the arguments where they are. Neither function may call the library, throw, or `longjmp`.
/// If either is NULL, neither is called.
///
/// NULL: `enter`, `leave`. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_options_set_safe_region(
    options: Option<&mut flange_options>,
    enter: flange_region_enter,
    leave: flange_region_leave,
) -> flange_status {
    let region = enter.zip(leave).map(|(enter, leave)| Arc::new(HostRegion(enter, leave)) as _);
    set(options, |options| Ok(options.safe_region(region)))
}

/// Frees the handle.
///
/// NULL: `options`. Threads: any, once no call uses `options`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_options_free(options: *mut flange_options) {
    unsafe { free(options) }
}

/// A token that is not set.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_token_new(out: *mut *mut flange_token) -> flange_status {
    unsafe { give(out, || Ok(CancelToken::new())) }
}

/// Sets the token. A signal handler may call this.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_token_cancel(token: Option<&flange_token>) -> flange_status {
    // Not guarded: a signal handler must stay clear of thread-local storage.
    token.map_or_else(
        || record(Failure::Null("token")),
        |token| {
            token.cancel();
            FLANGE_OK
        },
    )
}

/// Whether the token is set.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_token_is_cancelled(token: Option<&flange_token>, out: *mut bool) -> flange_status {
    unsafe { put(out, || Ok(get!(token).is_cancelled())) }
}

/// Frees the handle.
///
/// NULL: `token`. Threads: any, once no call uses `token`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_token_free(token: *mut flange_token) {
    unsafe { free(token) }
}
