//! A hash for counters, where a collision costs little. With the standard one, hashing what is in a
//! case takes longer than drawing it.

use std::hash::{Hash, Hasher};

pub(crate) fn mix(state: u64, word: u64) -> u64 {
    let mixed = (state.rotate_left(23) ^ word).wrapping_add(0x632b_e59b_d9b4_e019);
    let mixed = mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ mixed >> 29
}

pub(crate) fn hash(of: impl Hash) -> u64 {
    struct Mixer(u64);

    impl Hasher for Mixer {
        fn write(&mut self, bytes: &[u8]) {
            let word =
                |chunk: &[u8]| chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
            self.0 = bytes.chunks(8).map(word).fold(self.0, mix);
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut mixer = Mixer(0);
    of.hash(&mut mixer);
    mixer.finish()
}
