//! Random input from a seed, the same on every machine.

use arbitrary::Unstructured;

use super::Config;
use crate::layout::Layout;

/// SplitMix64, written out because a seed must mean the same whatever crate versions a user has.
pub(crate) struct Stream(u64);

impl Stream {
    pub fn new(seed: u64) -> Self {
        // Scrambled, so that no seed's stream is a neighbour's, shifted.
        Self(Self(seed).next())
    }

    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub fn fill(&mut self, bytes: &mut [u8]) {
        let (words, tail) = bytes.as_chunks_mut::<8>();
        words.iter_mut().for_each(|word| *word = self.next().to_le_bytes());
        tail.copy_from_slice(&self.next().to_le_bytes()[..tail.len()]);
    }
}

/// `length` random bytes, to stand in for a fuzzer's input.
pub fn seeded_bytes(seed: u64, length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    Stream::new(seed).fill(&mut bytes);
    bytes
}

impl Config {
    /// Random layouts without end.
    ///
    /// ```
    /// let config = awkward_fuzz::Config::builder().allow_union(false).build()?;
    /// for layout in config.samples(1).take(100) {
    ///     assert!(!layout.type_string().contains("union["));
    /// }
    /// # Ok::<(), awkward_fuzz::Error>(())
    /// ```
    pub fn samples(&self, seed: u64) -> impl Iterator<Item = Layout> {
        let mut stream = Stream::new(seed);
        let mut bytes = vec![0; 1024 + 16 * (self.limit.stored + self.effort)];
        let mut used = bytes.len();
        std::iter::repeat_with(move || {
            stream.fill(&mut bytes[..used]);
            let mut u = Unstructured::new(&bytes);
            let layout = self.layout(&mut u);
            used = bytes.len() - u.len();
            layout
        })
    }
}
