//! What must hold for any bytes at all. The fuzzers and the seeded mutations both run these.

mod arrays;
mod copies;
mod files;
mod tables;

pub use arrays::arrays;
pub use copies::{assert_same_cells, copy};
pub use files::{file, grades};
use flange::{Error, ErrorKind, Options, Result};
pub use tables::{distances, edges, image, queries, table};

/// How a check ended that found no fault.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Refused,
    Checked,
    /// The input was too hard for the options, so nothing is known.
    GaveUp,
}

/// A check of some bytes.
pub type Check = fn(&[u8], &Options) -> Outcome;

/// One thread and little memory. They never cancel.
pub fn options() -> Options {
    Options::new().threads(1).memory_limit(1 << 27)
}

/// The outcome of the `checks` on what has been `read` under the name "name". They may fail only by giving up.
fn outcome<T>(read: Result<T>, checks: impl FnOnce(T) -> Result<()>) -> Outcome {
    match read {
        Ok(object) => checked(checks(object)),
        Err(error) if matches!(error.kind(), ErrorKind::OutOfMemory | ErrorKind::Cancelled) => Outcome::GaveUp,
        Err(error) => {
            assert_ne!(error.kind(), ErrorKind::Io, "{error}");
            assert!(error.to_string().starts_with("name:") && !error.cause().contains('\n'), "{error}");
            Outcome::Refused
        }
    }
}

fn checked(result: Result<()>) -> Outcome {
    let Err(error) = result else { return Outcome::Checked };
    assert!(gave_up(&error), "{error}");
    Outcome::GaveUp
}

fn gave_up(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::OutOfMemory | ErrorKind::Cancelled | ErrorKind::Limit)
}
