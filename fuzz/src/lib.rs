//! The checks of the fuzzers, which the tests share.

#[path = "../../tests/format/harness.rs"]
mod harness;

pub use harness::{arrays, file, queries};

/// Checks a file if it has `keyword`, so that a fuzzer stays with one parser.
pub fn file_with(keyword: &str, bytes: &[u8]) {
    if bytes.windows(keyword.len()).any(|window| window == keyword.as_bytes()) {
        file(bytes);
    }
}
