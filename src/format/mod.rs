//! Reads and writes files: scc2020 and its sums, RIVET's files, `.flange`, `flange-injective`, TamerOp.jl's JSON,
//! Macaulay2 scripts, and tables.
//!
//! A reader tells the format, the compression and the encoding from the content. What it returns is valid; an error
//! names the file, the line and the cause.

mod atomic;
mod body;
mod bounds;
mod cells;
mod cloud;
mod comments;
mod decode;
mod document;
mod emit;
mod header;
mod input;
mod lattice;
mod layout;
mod line;
mod macaulay2;
mod names;
mod native;
mod number;
mod numbering;
mod options;
mod queries;
mod read;
mod recognize;
mod rivet;
mod scc;
mod spell;
mod sum;
mod syntax;
mod table;
mod tamerop;
mod text;
mod wide;
mod write;

pub use atomic::write_atomically;
pub use bounds::*;
pub use document::Document;
pub use input::Input;
pub use names::Format;
pub use number::parse_coordinate;
pub use options::ReadOptions;
pub use queries::*;
pub use read::{read, read_bytes, read_path};
#[allow(unused_imports)]
pub use table::*;
pub use write::{Output, write, write_path};
