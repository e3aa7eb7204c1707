//! The command from end to end, on the planted targets. These tests need Linux and cargo-fuzz.

mod bad_input;
mod baseline;
mod check;
mod fuzz;
mod interruptions;
mod known;
mod scratch;
mod text;
mod two_faults;
