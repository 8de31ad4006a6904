//! Keeps a write to a closed pipe from ending the host, with no change to how the host handles signals.

use std::{io, mem, ptr};

use libc::{SIG_BLOCK, SIG_UNBLOCK, SIGPIPE, sigset_t};

/// While this lives, SIGPIPE is blocked on its thread. One that is raised meanwhile is discarded.
pub(super) struct Shield {
    was_blocked: bool,
    was_pending: bool,
}

fn only_sigpipe() -> sigset_t {
    unsafe {
        let mut set = mem::zeroed();
        libc::sigemptyset(&mut set);
        libc::sigaddset(&mut set, SIGPIPE);
        set
    }
}

impl Shield {
    pub(super) fn new() -> Self {
        unsafe {
            let (mut blocked, mut pending) = (mem::zeroed(), mem::zeroed());
            libc::pthread_sigmask(SIG_BLOCK, &only_sigpipe(), &mut blocked);
            libc::sigpending(&mut pending);
            let [was_blocked, was_pending] = [blocked, pending].map(|set| libc::sigismember(&set, SIGPIPE) == 1);
            Self { was_blocked, was_pending }
        }
    }
}

impl Drop for Shield {
    fn drop(&mut self) {
        unsafe {
            let (set, no_wait) = (only_sigpipe(), mem::zeroed());
            // One that was pending before is the host's, and the write's has merged with it.
            while !self.was_pending
                && libc::sigtimedwait(&set, ptr::null_mut(), &no_wait) < 0
                && io::Error::last_os_error().kind() == io::ErrorKind::Interrupted
            {}
            if !self.was_blocked {
                libc::pthread_sigmask(SIG_UNBLOCK, &set, ptr::null_mut());
            }
        }
    }
}
