//! The ways in which an input is changed.

use crate::{
    generate::Stream,
    properties::sketch::{EDIT_MARK, EDIT_SEED_BYTES},
};

/// Enough for all but the largest cases.
const TAIL: usize = 1500;

/// libFuzzer's own mutation: the buffer, the size of the input in it, and the most that it may be.
pub(super) type Builtin = fn(&mut [u8], usize, usize) -> usize;

pub(super) struct Dice(Stream);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Stream::new(seed))
    }

    /// From 0 to below 1.
    pub fn luck(&mut self) -> f64 {
        (self.0.next() >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub fn up_to(&mut self, most: usize) -> usize {
        (self.0.next() % (most as u64 + 1)) as usize
    }

    /// `items` is not empty.
    #[cfg(feature = "cli")]
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.up_to(items.len() - 1)]
    }

    pub fn weighted<T: Copy>(&mut self, items: &[(usize, T)]) -> T {
        let byte = [self.0.next() as u8];
        crate::generate::Choices::read(&mut arbitrary::Unstructured::new(&byte), |choices| {
            choices.weighted(items)
        })
    }
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    /// All from this position goes.
    Tail(usize),
    /// From this position, this many bytes become random.
    Window(usize, usize),
    Builtin(Builtin),
    /// Asks for this many edits of the case, whose bytes must end the input.
    Edits(usize),
}

impl Change {
    pub fn apply(self, input: &[u8], max_size: usize, dice: &mut Dice) -> Vec<u8> {
        let mut changed = Vec::with_capacity(input.len() + TAIL);
        changed.extend(&input[..input.len().min(max_size)]);
        let size = changed.len();
        match self {
            Self::Tail(position) => changed.truncate(position),
            Self::Window(start, length) => {
                dice.0.fill(&mut changed[start.min(size)..size.min(start + length)]);
            }
            Self::Edits(count) => {
                for _ in 0..count {
                    let mut seed = [0; EDIT_SEED_BYTES];
                    dice.0.fill(&mut seed);
                    changed.extend(EDIT_MARK.iter().chain(&seed));
                }
                changed.truncate(max_size);
            }
            Self::Builtin(builtin) => {
                changed.resize(max_size, 0);
                let size = builtin(&mut changed, size, max_size);
                changed.truncate(size);
            }
        }
        changed
    }
}

/// libFuzzer grows an input a few bytes at a time, and missing bytes decode as zeros, so on its own
/// it stays among tiny arrays for long.
pub(super) fn with_random_tail(input: &mut Vec<u8>, max_size: usize, dice: &mut Dice) {
    let kept = input.len();
    input.resize(max_size.min(kept + TAIL).max(kept), 0);
    dice.0.fill(&mut input[kept..]);
}
