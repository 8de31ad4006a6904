//! The largest inputs that flange accepts. Past one of these, a call fails at once with [`ErrorKind::Limit`].

use crate::error::{Error, ErrorKind, Result};

/// Parameters of a module.
pub const PARAMETERS: usize = 16;
/// Degrees of a complex.
pub const DEGREES: usize = 1024;
/// Cells of a complex, and rows or columns of a matrix.
pub const CELLS: usize = 1_000_000_000;
/// Entries of one matrix.
pub const ENTRIES: usize = 4_000_000_000;
/// Characters of one coefficient given as text.
pub const COEFFICIENT_DIGITS: usize = 100_000;
/// Threads of one call.
pub const THREADS: usize = 1024;

/// Refuses a `count` of `what` that is above `limit`.
pub(crate) fn check(count: usize, limit: usize, what: &str) -> Result<()> {
    if count > limit {
        return Err(Error::new(ErrorKind::Limit, format!("{count} {what} are past the limit of {limit}")));
    }
    Ok(())
}
