//! Files that keep RIVET's keyword.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| flange_fuzz::file_with("firep", bytes));
