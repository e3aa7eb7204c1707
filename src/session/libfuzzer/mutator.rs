//! Mutates libFuzzer's inputs with the decoder in mind. It runs no subject and keeps no state.
//!
//! A changed input gets a random tail, and is then cut to the bytes that the decoder read, so that
//! no later mutation is wasted on the others.
//!
//! Decoding is cheaper than running. So a heavy case is often drawn again. That makes it rarer, and
//! rules out none.

use crate::{
    properties::Target,
    session::change::{Builtin, Change, Dice, with_random_tail},
};

/// Up to this cost, a case is never drawn again.
const LIGHT: f64 = 6.0;
/// A case of twice that cost is kept one time in four. Its run takes more than twice as long.
const COST_POWER: i32 = 2;
/// After this many, one is run whatever it costs.
const MOST_DRAWS: usize = 6;

/// `base` is not empty.
pub(super) fn mutate(
    target: &Target,
    base: &[u8],
    max_size: usize,
    seed: u32,
    builtin: Builtin,
) -> Vec<u8> {
    let dice = &mut Dice::new(seed.into());
    let position = early(base.len() - 1, dice);
    let change = dice.weighted(&[
        (15, Change::Tail(0)),
        (20, Change::Tail(position)),
        (25, Change::Window(position, 1)),
        (30, Change::Builtin(builtin)),
        (if target.takes_edits() { 30 } else { 0 }, Change::Edits(1)),
    ]);
    let mut input = change.apply(base, max_size, dice);
    for draw in 1.. {
        let kept = input.len();
        with_random_tail(&mut input, max_size, dice);
        let Some(sketch) = target.sketch(&input) else { break };
        if draw == MOST_DRAWS || dice.luck() < (LIGHT / sketch.cost).powi(COST_POWER) {
            input.truncate(sketch.bytes_read.max(1));
            break;
        }
        input.truncate(early(kept.min(sketch.bytes_read), dice));
    }
    input
}

/// The operation and the shape are drawn before the values, and decide more.
fn early(most: usize, dice: &mut Dice) -> usize {
    let most = dice.up_to(most);
    dice.up_to(most)
}
