//! Reads and writes files: scc2020 and its sums, RIVET's files, `.flange`, `flange-injective`, TamerOp.jl's JSON,
//! Macaulay2 scripts, and tables.
//!
//! A reader tells the format, the compression and the encoding from the content. What it returns is valid; an error
//! names the file, the line and the cause.

// Each format has a folder. `text` and `cells` hold what they share: lines and numbers, and the lines of cells.
mod atomic;
mod bounds;
mod cells;
mod document;
mod macaulay2;
mod names;
mod native;
mod options;
mod read;
mod recognize;
mod rivet;
mod scc;
mod stored;
mod table;
mod tamerop;
mod text;
mod write;

pub use crate::module::input::Input;
pub use atomic::write_atomically;
pub use bounds::{DECOMPRESSED_BYTES, DENSE_ENTRIES, HEADER_LINE_BYTES, LINE_BYTES};
pub use document::Document;
pub use names::Format;
pub use options::ReadOptions;
pub use read::{read, read_bytes, read_path};
pub use table::queries::{read_lines, read_queries, read_queries_with};
pub use table::{
    EdgeList, Table, TableOptions, Triangle, read_distances, read_edges, read_image, read_table, read_vertex_values,
};
pub use text::number::parse_coordinate;
pub use write::{Output, write, write_path};
