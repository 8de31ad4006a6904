//! Files that keep the keyword of `.flange` and `flange-injective`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| flange_fuzz::file_with("flange", bytes));
