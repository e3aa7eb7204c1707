//! Hands the worker's coverage to libFuzzer, which reads and clears this section after each input.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::atomic::{AtomicBool, AtomicU8, Ordering},
};

const SIZE: usize = 1 << 16;

/// libFuzzer clears it in whole words.
#[repr(align(64))]
struct Counters([AtomicU8; SIZE]);

// SAFETY: the section holds plain bytes, as libFuzzer expects, and nothing else gives it a meaning.
#[allow(unsafe_code)]
#[cfg_attr(target_os = "linux", unsafe(link_section = "__libfuzzer_extra_counters"))]
#[used]
static COUNTERS: Counters = Counters([const { AtomicU8::new(0) }; SIZE]);

/// Tells libFuzzer that this input reached `point`.
pub(super) fn mark(point: impl Hash) {
    let mut hasher = DefaultHasher::new();
    point.hash(&mut hasher);
    COUNTERS.0[hasher.finish() as usize % SIZE].store(1, Ordering::Relaxed);
}

static HAS_NEW_LINE: AtomicBool = AtomicBool::new(false);

/// The same for a line, which the worker reports only the first time.
pub(super) fn mark_line(line: impl Hash) {
    HAS_NEW_LINE.store(true, Ordering::Relaxed);
    mark(line);
}

/// Whether a line has run for the first time since the last call.
pub(crate) fn take_line_news() -> bool {
    HAS_NEW_LINE.swap(false, Ordering::Relaxed)
}
