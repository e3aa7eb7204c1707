#![no_main]

#[path = "../checks/form.rs"]
mod form;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    form::check(input);
});
