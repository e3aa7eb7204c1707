#![no_main]

#[path = "../checks/generator.rs"]
mod generator;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    generator::check(input);
});
