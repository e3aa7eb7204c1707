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

use super::frontier;
use crate::{
    generate::{Choices, seeded_bytes},
    properties::{Target, sketch::Sketch},
};

/// Enough for all but the largest cases.
const TAIL: usize = 1500;
/// The operation and its arguments are read from about this many bytes, ahead of the arrays.
const FRONT: usize = 32;
/// After this many, one is run whatever it gives.
const MOST_DRAWS: u64 = 6;

static IS_MINIMIZING: LazyLock<bool> = LazyLock::new(|| {
    std::env::args_os().any(|argument| argument.to_string_lossy().starts_with("-minimize_crash"))
});
/// How often each outline has been run, by its hash.
static RUNS: [AtomicU8; 1 << 20] = [const { AtomicU8::new(0) }; 1 << 20];

/// Which part of an input becomes random.
#[derive(Clone, Copy)]
enum Change {
    Everything,
    Tail,
    Front,
    Window,
    OneByte,
    /// libFuzzer decides.
    Builtin,
}
use Change::*;

struct Plan {
    changes: &'static [(usize, Change)],
    /// Up to this weight, a case is never drawn again for being heavy.
    light: f64,
}

const IN_RUST: Plan =
    Plan { changes: &[(15, Everything), (20, Tail), (25, OneByte), (30, Builtin)], light: 6.0 };
/// Most of this corpus is commonplace, and a new case finds as much as a changed one.
const IN_PYTHON: Plan =
    Plan { changes: &[(80, Everything), (5, Tail), (5, Window), (10, Builtin)], light: 6.0 };
/// These changes reach a new line about twice as often as a new case does.
const AT_THE_FRONTIER: Plan =
    Plan { changes: &[(35, Tail), (25, Front), (25, Window), (15, OneByte)], light: 40.0 };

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
    let dice = seeded_bytes(seed.into(), 160);
    let mut dice = Choices::read(&mut Unstructured::new(&dice), |all| all.clone());
    let found = dice.chance(55).then(|| frontier::pick(&mut data[..max_size], &mut dice));
    let (plan, size) = match found.flatten() {
        Some(size) => (AT_THE_FRONTIER, size),
        None if target.is_rust() => (IN_RUST, size),
        None => (IN_PYTHON, size),
    };
    let position = if target.is_rust() { early(size - 1, &mut dice) } else { dice.up_to(size - 1) };
    let change = dice.weighted(plan.changes);
    let mut scramble = |start: usize, most: usize| {
        data[start..size].iter_mut().take(most).for_each(|byte| *byte = dice.byte());
        size
    };
    let mut kept = match change {
        Everything => 0,
        Tail => position,
        // Half of the time, the operation stays.
        Front => scramble(position % 2, FRONT),
        Window => scramble(position, 5),
        OneByte => scramble(position, 1),
        Builtin => builtin(data, size, max_size),
    };
    let mut first = Vec::new();
    for draw in 1..=MOST_DRAWS {
        let end = max_size.min(kept + TAIL);
        data[kept..end].copy_from_slice(&seeded_bytes(draw << 32 | u64::from(seed), end - kept));
        let Some(sketch) = target.sketch(&data[..end]) else { return end };
        let read = sketch.bytes_read.max(1);
        let is_last = draw == MOST_DRAWS && target.is_rust();
        if is_last || is_worth_running(&sketch, plan.light, &mut dice) {
            return read;
        }
        if draw == 1 {
            first.extend(&data[..read]);
        }
        kept = early(kept.min(sketch.bytes_read), &mut dice);
    }
    // Where a given type leaves few outlines, only values can be new, and later draws keep fewer.
    data[..first.len()].copy_from_slice(&first);
    first.len()
}

/// The operation and the shape are drawn before the values, and decide more.
fn early(most: usize, dice: &mut Choices<'_>) -> usize {
    let most = dice.up_to(most);
    dice.up_to(most)
}

fn is_worth_running(sketch: &Sketch, light: f64, dice: &mut Choices<'_>) -> bool {
    let lightness = (light / sketch.weight as f64).min(1.0);
    let luck = f64::from(dice.byte()) / 256.0;
    let Some(outline) = sketch.outline else { return luck < lightness * lightness };
    let runs = &RUNS[outline as usize % RUNS.len()];
    let before = runs.load(Relaxed);
    let is_worth = luck * (1.0 + f64::from(before)) < lightness;
    runs.store(before.saturating_add(is_worth.into()), Relaxed);
    is_worth
}
