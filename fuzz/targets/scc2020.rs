//! Any file, in any encoding and compression.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| flange_fuzz::file(bytes));
