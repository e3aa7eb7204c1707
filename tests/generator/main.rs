//! Layouts, their formats and the generator. These tests need no cargo feature but `harness`.
#![cfg(feature = "harness")]

mod bad_input;
mod formats;
mod judge;
mod properties;
mod reachability;
mod self_fuzzing;
mod shrinking;
mod simplest;

use arbitrary::Unstructured;
use awkward_fuzz::generate::seeded_bytes;

/// Runs `test` on seeded inputs: mostly long, but also cut short, and with many zeros.
fn for_inputs(count: u64, mut test: impl FnMut(&mut Unstructured<'_>)) {
    for seed in 0..count {
        let mut bytes =
            seeded_bytes(seed, if seed % 8 == 0 { seed as usize / 8 % 80 } else { 3000 });
        if seed % 8 == 1 {
            bytes.iter_mut().filter(|byte| **byte % 3 == 0).for_each(|byte| *byte = 0);
        }
        if seed % 8 == 2 {
            bytes.iter_mut().filter(|byte| **byte % 3 == 0).for_each(|byte| *byte = 255);
        }
        test(&mut Unstructured::new(&bytes));
    }
}
