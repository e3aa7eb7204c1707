//! Hands the worker's coverage to libFuzzer, which reads and clears this section after each input.

use std::sync::atomic::{AtomicU8, Ordering};

use crate::{quick_hash::hash, subjects::reach::Point};

const SIZE: usize = 1 << 16;

/// libFuzzer clears it in whole words.
#[repr(align(64))]
struct Counters([AtomicU8; SIZE]);

// SAFETY: the section holds plain bytes, as libFuzzer expects, and nothing else gives it a meaning.
#[allow(unsafe_code)]
#[cfg_attr(target_os = "linux", unsafe(link_section = "__libfuzzer_extra_counters"))]
#[used]
static COUNTERS: Counters = Counters([const { AtomicU8::new(0) }; SIZE]);

/// Tells libFuzzer that this input reached the point.
pub(super) fn mark(point: Point) {
    COUNTERS.0[slot(point)].store(1, Ordering::Relaxed);
}

fn slot(point: Point) -> usize {
    hash(point) as usize % SIZE
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lines_of_a_file_have_counters_of_their_own() {
        let lines = (0..2000).map(|line| Point::Line((0x1234_5678 << 20) + line));
        let slots: std::collections::HashSet<_> = lines.map(slot).collect();
        assert!(slots.len() > 1900, "{}", slots.len());
    }
}
