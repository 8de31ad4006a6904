//! Files that keep the kind of TamerOp.jl's JSON.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| flange_fuzz::file_with("FlangeZn", bytes));
