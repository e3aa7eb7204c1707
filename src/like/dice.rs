//! Decisions that are read from the input while it lasts, since wide rows need more than it has.

use arbitrary::Unstructured;

use crate::generate::{Choices, Stream};

/// Zero always gives the simplest answer.
pub(crate) struct Dice<'a> {
    input: &'a [u8],
    /// What follows the input. Without it, zeros do.
    stream: Option<Stream>,
}

impl<'a> Dice<'a> {
    /// Runs `draw` on the front of `u`, and consumes what it read.
    pub fn read<T>(u: &mut Unstructured<'a>, draw: impl FnOnce(&mut Self) -> T) -> T {
        let seed = Choices::read(u, |choices| choices.bits(4) as u64);
        let input = u.peek_bytes(u.len()).unwrap_or_default();
        let mut dice = Self { input, ..Self::seeded(seed) };
        let drawn = draw(&mut dice);
        *u = Unstructured::new(dice.input);
        drawn
    }

    pub fn seeded(seed: u64) -> Self {
        Self { input: &[], stream: (seed != 0).then(|| Stream::new(seed)) }
    }

    pub fn byte(&mut self) -> u8 {
        match self.input.split_off_first() {
            Some(byte) => *byte,
            None => self.stream.as_mut().map_or(0, |stream| stream.next() as u8),
        }
    }

    /// True `percent` times in a hundred.
    pub fn chance(&mut self, percent: usize) -> bool {
        usize::from(self.byte()) * 100 >= (100 - percent) * 256
    }

    /// From 0 to just under 1.
    pub fn fraction(&mut self) -> f64 {
        f64::from(u16::from_be_bytes([self.byte(), self.byte()])) / 65536.0
    }

    /// A number from 0 to `most`.
    pub fn up_to(&mut self, most: usize) -> usize {
        match most {
            0 => 0,
            1..32 => usize::from(self.byte()) * (most + 1) / 256,
            _ => (self.fraction() * (most as f64 + 1.0)) as usize,
        }
    }

    /// One of `items`, which is not empty.
    pub fn pick<'b, T>(&mut self, items: &'b [T]) -> &'b T {
        &items[self.up_to(items.len() - 1)]
    }

    /// One of the items with a weight above zero.
    pub fn weighted<T: Copy>(&mut self, items: &[(usize, T)]) -> T {
        Choices::read(&mut Unstructured::new(&[self.byte()]), |choices| choices.weighted(items))
    }

    /// Input for the generator.
    pub fn bytes(&mut self, count: usize) -> Vec<u8> {
        (0..count).map(|_| self.byte()).collect()
    }
}
