#![no_main]

#[path = "../checks/type_string.rs"]
mod type_string;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    type_string::check(input);
});
