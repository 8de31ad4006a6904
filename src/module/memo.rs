//! A result that is computed when it is first asked for.

use std::sync::{Mutex, PoisonError};

use crate::control::Options;
use crate::error::Result;

/// The value for the last key that was asked for. An error is not kept.
///
/// No lock is held during the work, so that each caller stays within its own limits and can be cancelled. Two that
/// come at once both do the work, and get equal results.
#[derive(Debug)]
pub(super) struct Memo<K, V>(Mutex<Option<(K, V)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<K: PartialEq, V: Clone> Memo<K, V> {
    pub fn peek(&self, key: &K) -> Option<V> {
        let known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.as_ref().filter(|(own, _)| own == key).map(|(_, value)| value.clone())
    }

    /// The value that is kept, whatever its key.
    pub fn last(&self) -> Option<V> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).as_ref().map(|(_, value)| value.clone())
    }

    pub fn get(&self, key: K, options: &Options, work: impl FnOnce() -> Result<V>) -> Result<V> {
        options.run(|| {
            if let Some(value) = self.peek(&key) {
                return Ok(value);
            }
            let value = work()?;
            *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some((key, value.clone()));
            Ok(value)
        })
    }
}
