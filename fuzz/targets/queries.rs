//! Files of rank queries, after a byte that chooses the parameters.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| flange_fuzz::queries(bytes));
