//! Mutates inputs with the decoder in mind.
//!
//! libFuzzer grows an input a few bytes at a time, and missing bytes decode as zeros, so on its own
//! it stays among tiny arrays for long. Here a changed input gets a random tail, and is then cut
//! to the bytes that the decoder read, so that no later mutation is wasted on the others.
//!
//! Decoding is far cheaper than running. So a case that is heavy, or much like many before it, is
//! often drawn again. That makes it rarer, and rules out none.

use std::sync::{
    LazyLock,
    atomic::{AtomicU8, Ordering::Relaxed},
};

use arbitrary::Unstructured;

use crate::{
    generate::{Choices, seeded_bytes},
    properties::{Target, sketch::Sketch},
};

/// Enough for all but the largest cases.
const TAIL: usize = 1500;
/// The last draw is run whatever it gives.
const MOST_DRAWS: u64 = 6;
/// Up to this weight, a case is never drawn again for being heavy.
const LIGHT: f64 = 6.0;

static IS_MINIMIZING: LazyLock<bool> = LazyLock::new(|| {
    std::env::args_os().any(|argument| argument.to_string_lossy().starts_with("-minimize_crash"))
});
/// How often each outline has been run, by its hash.
static RUNS: [AtomicU8; 1 << 20] = [const { AtomicU8::new(0) }; 1 << 20];

#[derive(Clone, Copy)]
enum Change {
    Everything,
    Tail,
    OneByte,
    Builtin,
}

/// Changes `data[..size]` and gives the new size. `builtin` is libFuzzer's own mutation.
pub fn mutate(
    target: &Target,
    data: &mut [u8],
    size: usize,
    max_size: usize,
    seed: u32,
    builtin: fn(&mut [u8], usize, usize) -> usize,
) -> usize {
    if *IS_MINIMIZING || size == 0 || size > max_size {
        return builtin(data, size, max_size);
    }
    let dice = seeded_bytes(seed.into(), 128);
    let mut dice = Choices::read(&mut Unstructured::new(&dice), |all| all.clone());
    // The operation and the shape are drawn before the values, and decide more.
    let early = |dice: &mut Choices, most| {
        let most = dice.up_to(most);
        dice.up_to(most)
    };
    // A run in Python is dear, and for the first minutes a new case finds more than a changed one.
    let fresh = if target.is_rust() { 15 } else { 50 };
    let changes = [
        (fresh, Change::Everything),
        (20, Change::Tail),
        (25, Change::OneByte),
        (30, Change::Builtin),
    ];
    let mut kept = match dice.weighted(&changes) {
        Change::Everything => 0,
        Change::Tail => early(&mut dice, size - 1),
        Change::OneByte => {
            data[early(&mut dice, size - 1)] = dice.byte();
            size
        }
        Change::Builtin => builtin(data, size, max_size),
    };
    for draw in 1.. {
        let end = max_size.min(kept + TAIL);
        data[kept..end].copy_from_slice(&seeded_bytes(draw << 32 | u64::from(seed), end - kept));
        let Some(sketch) = target.sketch(&data[..end]) else { return end };
        if draw == MOST_DRAWS || is_worth_running(&sketch, &mut dice) {
            return sketch.bytes_read.max(1);
        }
        kept = early(&mut dice, kept.min(sketch.bytes_read));
    }
    unreachable!("the last draw is taken")
}

fn is_worth_running(sketch: &Sketch, dice: &mut Choices) -> bool {
    let lightness = LIGHT / sketch.weight as f64;
    let luck = f64::from(dice.byte()) / 256.0;
    let Some(outline) = sketch.outline else { return luck < lightness * lightness };
    let runs = &RUNS[outline as usize % RUNS.len()];
    let before = runs.load(Relaxed);
    let is_worth = luck * (1.0 + f64::from(before)) < lightness.min(1.0);
    runs.store(before.saturating_add(is_worth.into()), Relaxed);
    is_worth
}
