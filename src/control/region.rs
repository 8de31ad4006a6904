//! Tells a host's runtime while the calling thread runs none of the host's code, so that the host need not wait for
//! that thread, as it otherwise would to collect garbage.

use std::sync::Arc;
use std::sync::atomic::{AtomicI8, Ordering};

/// The host's two functions. `leave` gets what the last `enter` gave.
pub(crate) trait SafeRegion: Send + Sync {
    fn enter(&self) -> i8;
    fn leave(&self, state: i8);
}

/// One job's stay in a region. Only the calling thread uses it.
pub(super) struct Stay {
    region: Option<Arc<dyn SafeRegion>>,
    state: AtomicI8,
}

impl Stay {
    pub fn new(region: Option<Arc<dyn SafeRegion>>) -> Self {
        Self { region, state: AtomicI8::new(0) }
    }

    pub fn enter(&self) {
        if let Some(region) = &self.region {
            self.state.store(region.enter(), Ordering::Relaxed);
        }
    }

    pub fn leave(&self) {
        if let Some(region) = &self.region {
            region.leave(self.state.load(Ordering::Relaxed));
        }
    }
}
