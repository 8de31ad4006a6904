//! The arrays of every constructor.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    flange_fuzz::arrays(bytes);
});
