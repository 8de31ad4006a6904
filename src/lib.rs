//! Minimal free resolutions and flat-injective ("flange") presentations of multiparameter persistence modules.

mod capi;
mod control;
mod error;
mod field;
pub mod format;
mod graded;
pub mod limits;
mod linalg;
mod present;
mod query;
mod resolve;
#[cfg(test)]
mod twins;

// The tests share their generator of complexes, which names the crate as users do.
#[cfg(test)]
extern crate self as flange;

pub use control::{CancelToken, Method, Options, Progress};
pub use error::{Error, ErrorKind, Place, Result};
pub use field::{Coefficient, Field};
pub use graded::{Complex, GradedMatrix, Parameters};
pub use linalg::{Coefficients, Matrix};
pub use present::{InjectiveComplex, Presentation, Redundancy};
pub use query::*;
pub use resolve::Resolution;
