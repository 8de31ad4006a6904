//! The limits on files. Past one, a call fails with [`ErrorKind::Limit`](crate::ErrorKind::Limit).

/// The limit on the bytes of one line, its end included.
pub const LINE_BYTES: usize = 1 << 28;
/// The limit on the bytes of a line above the cells, without its comment.
pub const HEADER_LINE_BYTES: usize = 1 << 20;
/// The limit on the bytes of text in a compressed file.
pub const DECOMPRESSED_BYTES: u64 = 1 << 34;
/// The limit on generators times cogenerators in writing TamerOp.jl's JSON, whose matrix is dense.
pub const DENSE_ENTRIES: usize = 200_000_000;
