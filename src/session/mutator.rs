//! Mutates inputs with the decoder in mind.
//!
//! libFuzzer grows an input a few bytes at a time, and missing bytes decode as zeros, so on its own
//! it stays among tiny arrays for long. Here a changed input gets a random tail, and is then cut
//! to the bytes that the decoder read, so that no later mutation is wasted on the others.

use std::sync::LazyLock;

use crate::{generate::seeded_bytes, properties::Target};

/// Enough for all but the largest cases.
const TAIL: usize = 1500;

static IS_MINIMIZING: LazyLock<bool> = LazyLock::new(|| {
    std::env::args_os().any(|argument| argument.to_string_lossy().starts_with("-minimize_crash"))
});

/// Changes `data[..size]` and gives the new size. `builtin` is libFuzzer's own mutation.
pub fn mutate(
    target: &Target,
    data: &mut [u8],
    size: usize,
    max_size: usize,
    seed: u32,
    builtin: fn(&mut [u8], usize, usize) -> usize,
) -> usize {
    let dice = seeded_bytes(seed.into(), 4);
    if *IS_MINIMIZING || size == 0 || size > max_size {
        return builtin(data, size, max_size);
    }
    let position = usize::from(u16::from_le_bytes([dice[1], dice[2]])) % size;
    let kept = match dice[0] {
        0..40 => 0,
        40..80 => position,
        80..140 => {
            data[position] = dice[3];
            size
        }
        140..180 => builtin(data, size, max_size),
        _ => return builtin(data, size, max_size),
    };
    let end = max_size.min(kept + TAIL);
    data[kept..end].copy_from_slice(&seeded_bytes(!u64::from(seed), end - kept));
    target.bytes_read(&data[..end]).max(1)
}
