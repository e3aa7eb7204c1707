#![no_main]

awkward_fuzz::fuzz_target!(planted::DATES);
