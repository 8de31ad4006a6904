//! The formats, their names, and the version of our own.

use std::fmt;
use std::str::FromStr;

use super::text::quote;
use crate::error::{Error, Result};

/// The version of `.flange` and `flange-injective` that is written, and the latest that is read.
pub(super) const VERSION: usize = 1;

/// A file format. It parses from, and prints as, its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A free complex or resolution, as mpfree and multipers exchange them.
    Scc2020,
    /// RIVET's three degrees of a free complex, with two parameters over GF(2).
    Firep,
    /// A flange presentation.
    Flange,
    /// A complex of injectives.
    Injective,
    /// A flange presentation in TamerOp.jl's JSON.
    TamerOp,
    /// A script that defines the module in Macaulay2. It is written, and not read.
    Macaulay2,
    /// A free presentation for each summand of a module, as AIDA writes them.
    Scc2020Sum,
    /// RIVET's simplices, points, distances and minimal presentations. They are read, and not written.
    Rivet,
}

const NAMES: [(Format, &str); 8] = [
    (Format::Scc2020, "scc2020"),
    (Format::Firep, "firep"),
    (Format::Flange, "flange"),
    (Format::Injective, "injective"),
    (Format::TamerOp, "tamerop"),
    (Format::Macaulay2, "macaulay2"),
    (Format::Scc2020Sum, "scc2020sum"),
    (Format::Rivet, "rivet"),
];

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        NAMES.iter().filter(|(format, _)| format == self).try_for_each(|(_, name)| out.pad(name))
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text));
        found.map(|(format, _)| *format).ok_or_else(|| {
            Error::argument(format!("{} is not a format", quote(text)))
                .with_hint(format!("the formats are {}", NAMES.map(|(_, name)| name).join(", ")))
        })
    }
}

pub(super) fn check_version(version: usize) -> Result<()> {
    match version {
        0 => Err(Error::input("there is no format version 0")),
        VERSION => Ok(()),
        _ => Err(Error::input(format!(
            "a newer release wrote this file: it has format version {version}, not {VERSION}"
        ))
        .with_hint("upgrade flange")),
    }
}
