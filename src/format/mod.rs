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
pub use bounds::{DECOMPRESSED_BYTES, DENSE_ENTRIES, HEADER_LINE_BYTES, LINE_BYTES};
pub use document::Document;
pub use input::Input;
pub use names::Format;
pub use number::parse_coordinate;
pub use options::ReadOptions;
pub use queries::{read_lines, read_queries, read_queries_with};
pub use read::{read, read_bytes, read_path};
pub use table::{Table, TableOptions, read_distances, read_image, read_table};
pub use write::{Output, write, write_path};
