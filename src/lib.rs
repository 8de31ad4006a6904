//! Minimal free resolutions and flat-injective ("flange") presentations of multiparameter persistence modules.
//!
//! A [`Complex`] comes from arrays or from a file (see [`mod@format`]). [`Complex::resolve`] gives the minimal
//! [`Resolution`] of its homology, and [`Resolution::present`] the [`Presentation`] Φ, which answers every question
//! about ranks. Each object is valid by construction and immutable. Every call that does real work takes [`Options`].
//!
//! ```
//! use flange::{Coefficients, Complex, Field, Matrix, Options, Parameters};
//!
//! // Two vertices, born at (0, 1) and (1, 0), and an edge that joins them at (2, 2).
//! let (options, field) = (Options::new(), Field::RATIONALS);
//! let boundary = Matrix::new(field, 2, &[0, 2], &[0, 1], Coefficients::Integers(&[1, -1]), &options)?;
//! let grades: [&[f64]; 2] = [&[0.0, 1.0, 1.0, 0.0], &[2.0, 2.0]];
//! let complex = Complex::new(&Parameters::new(2)?, field, &grades, &[boundary], &options)?;
//!
//! let phi = complex.resolve(0, &options)?.present(&options)?;
//! assert_eq!(phi.dimension(&[1.0, 1.0], &options)?, 2);
//! assert_eq!(phi.rank(&[1.0, 1.0], &[2.0, 2.0], &options)?, 1);
//! # Ok::<(), flange::Error>(())
//! ```

mod build;
mod capi;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
mod control;
mod decompose;
pub mod defaults;
mod error;
mod field;
pub mod format;
mod graded;
#[cfg(test)]
mod growth;
pub mod limits;
mod linalg;
mod module;
mod present;
mod query;
mod resolve;
pub mod scene;
#[cfg(test)]
mod twins;
mod view;

// The command, and the generator of complexes that the tests share, name the crate as users do.
#[cfg(any(test, feature = "cli"))]
extern crate self as flange;

pub use build::*;
pub use control::{CancelToken, Method, Options, Progress};
pub use error::*;
pub use field::{Coefficient, Field};
pub use graded::*;
pub use linalg::{Coefficients, Matrix};
pub use module::*;
pub use present::*;
pub use query::*;
pub use resolve::Resolution;
pub use view::{Page, view};

/// Runs the README's example with the documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/control.md")]
struct Control;
