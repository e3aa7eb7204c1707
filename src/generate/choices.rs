//! Small decisions read from the front of the input. Zero always gives the simplest answer.

use arbitrary::Unstructured;

/// The unread input. After its end every byte is zero.
#[derive(Clone)]
pub(crate) struct Choices<'a>(&'a [u8]);

impl<'a> Choices<'a> {
    /// An input that always gives the simplest answer.
    pub const NONE: Choices<'static> = Choices(&[]);

    /// Runs `draw` on the front of `u`, and consumes what it read.
    pub fn read<T>(u: &mut Unstructured<'a>, draw: impl FnOnce(&mut Self) -> T) -> T {
        let mut choices = Self(u.peek_bytes(u.len()).unwrap_or_default());
        let drawn = draw(&mut choices);
        *u = Unstructured::new(choices.0);
        drawn
    }

    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// Up to 16 bytes, little-endian, so that libFuzzer's compare tracing can find constants.
    pub fn bits(&mut self, bytes: usize) -> u128 {
        let (taken, rest) = self.0.split_at(bytes.min(self.0.len()));
        self.0 = rest;
        let mut padded = [0; 16];
        padded[..taken.len()].copy_from_slice(taken);
        u128::from_le_bytes(padded)
    }

    /// True `percent` times in a hundred.
    pub fn chance(&mut self, percent: usize) -> bool {
        usize::from(self.byte()) * 100 >= (100 - percent) * 256
    }

    /// A number from 0 to `most`.
    pub fn up_to(&mut self, most: usize) -> usize {
        match most {
            0 => 0,
            1..256 => (u32::from(self.byte()) % (most as u32 + 1)) as usize,
            _ => (self.bits(4) as usize) % most.saturating_add(1),
        }
    }

    /// One of `items`, which is not empty.
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.up_to(items.len() - 1)]
    }

    /// One of the items with a weight above zero, or else the first.
    pub fn weighted<T: Copy>(&mut self, items: &[(usize, T)]) -> T {
        let total: usize = items.iter().map(|(weight, _)| weight).sum();
        let mut point = usize::from(self.byte()) * total / 256;
        for &(weight, item) in items {
            if point < weight {
                return item;
            }
            point -= weight;
        }
        items[0].1
    }
}

/// The weight of a choice that a switch may rule out.
pub(crate) fn when(allowed: bool, weight: usize) -> usize {
    if allowed { weight } else { 0 }
}
