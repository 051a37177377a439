//! Any bytes are read or refused as the file of an image, also behind a right checksum.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| holonomic::Context::default().fuzz_checkpoint(bytes));
