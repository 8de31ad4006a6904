//! Reads and writes files: scc2020, firep, `.flange`, `flange-injective`, TamerOp.jl's JSON and Macaulay2 scripts.
//!
//! A reader tells the format, the compression and the encoding from the content. What it returns is valid; an error
//! names the file, the line and the cause.

mod atomic;
mod cells;
mod decode;
mod document;
mod emit;
mod header;
mod lattice;
mod layout;
mod line;
mod macaulay2;
mod native;
mod number;
mod options;
mod queries;
mod read;
mod scc;
mod table;
mod tamerop;
mod text;
mod write;

use std::fmt;
use std::str::FromStr;

pub use atomic::write_atomically;
pub use document::{Document, Input};
pub use number::parse_coordinate;
pub use options::ReadOptions;
pub use queries::*;
pub use read::{read, read_bytes, read_path};
#[allow(unused_imports)]
pub use table::*;
pub use write::{Output, write, write_path};

use crate::error::{Error, Result};

/// The limit on the bytes of one line, its end included.
pub const LINE_BYTES: usize = 1 << 28;
/// The limit on the bytes of a line above the cells, without its comment.
pub const HEADER_LINE_BYTES: usize = 1 << 20;
/// The limit on the bytes of text in a compressed file.
pub const DECOMPRESSED_BYTES: u64 = 1 << 34;
/// The limit on generators times cogenerators in writing TamerOp.jl's JSON, whose matrix is dense.
pub const DENSE_ENTRIES: usize = 200_000_000;

/// The version of `.flange` and `flange-injective` that is written, and the latest that is read.
const VERSION: usize = 1;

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
}

const NAMES: [(Format, &str); 6] = [
    (Format::Scc2020, "scc2020"),
    (Format::Firep, "firep"),
    (Format::Flange, "flange"),
    (Format::Injective, "injective"),
    (Format::TamerOp, "tamerop"),
    (Format::Macaulay2, "macaulay2"),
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
            Error::argument(format!("{} is not a format", text::quote(text)))
                .with_hint(format!("the formats are {}", NAMES.map(|(_, name)| name).join(", ")))
        })
    }
}
