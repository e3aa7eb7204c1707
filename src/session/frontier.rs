//! The inputs that were the first to reach a line of a Python subject, for the mutator to go on from.
//!
//! The worker reports each line once, so libFuzzer cannot tell rare lines from common ones, and
//! spreads its time evenly over a corpus that is mostly from the first second. But a line that took
//! many runs to reach is rare, and so are its neighbours. So each find earns tries in proportion to
//! the runs before it.

use std::sync::Mutex;

use crate::generate::Choices;

struct Find {
    input: Vec<u8>,
    tries_left: usize,
}

struct Frontier {
    runs: usize,
    finds: Vec<Find>,
}

static FRONTIER: Mutex<Frontier> = Mutex::new(Frontier { runs: 0, finds: Vec::new() });

#[cfg_attr(not(feature = "awkward"), expect(dead_code))]
pub(super) fn note_run(input: &[u8], has_new_line: bool) {
    const FEWEST_TRIES: usize = 10;
    const RUNS_PER_TRY: usize = 20;
    let mut frontier = FRONTIER.lock().expect("a panic ends the process");
    frontier.runs += 1;
    if has_new_line && !input.is_empty() {
        let tries_left = FEWEST_TRIES + frontier.runs / RUNS_PER_TRY;
        frontier.finds.push(Find { input: input.to_vec(), tries_left });
    }
}

/// Copies a find to the front of `data`, and gives its size.
pub(super) fn pick(data: &mut [u8], dice: &mut Choices<'_>) -> Option<usize> {
    let finds = &mut FRONTIER.lock().expect("a panic ends the process").finds;
    finds.retain(|find| find.tries_left > 0 && find.input.len() <= data.len());
    let at = dice.up_to(finds.len().checked_sub(1)?);
    let find = &mut finds[at];
    find.tries_left -= 1;
    data[..find.input.len()].copy_from_slice(&find.input);
    Some(find.input.len())
}
