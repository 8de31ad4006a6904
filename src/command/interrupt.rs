//! Ctrl-C and `kill`. They keep their default action, which ends the process at once wherever it is, except while a
//! temporary file exists: then they cancel the call, so that the file is removed, and take effect after it.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// The signal that is being held back, or 0.
#[derive(Clone, Default)]
pub struct Interrupt(Arc<AtomicUsize>);

impl Interrupt {
    pub fn is_pending(&self) -> bool {
        self.0.load(Ordering::SeqCst) != 0
    }

    /// Runs `work`, which must not block and must return soon after a signal is pending.
    pub fn deferred<T>(&self, work: impl FnOnce() -> T) -> io::Result<T> {
        let finished = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM] {
            flag::register_usize(signal, Arc::clone(&self.0), signal as usize)?;
            flag::register_conditional_default(signal, Arc::clone(&finished))?;
        }
        let result = work();
        finished.store(true, Ordering::SeqCst);
        if self.is_pending() {
            // Dying of the signal, not with an exit code, is what stops a shell's loop.
            low_level::emulate_default_handler(self.0.load(Ordering::SeqCst) as i32)?;
        }
        Ok(result)
    }
}
