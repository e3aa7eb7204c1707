//! How unlike the cases that have run a case is. That foretells well whether it reaches new code.

const SLOTS: usize = 1 << 20;

/// How often each facet has been run, by its hash.
pub(super) struct Novelty(Vec<u16>);

impl Default for Novelty {
    fn default() -> Self {
        Self(vec![0; SLOTS])
    }
}

impl Novelty {
    /// A facet that has never been run counts 1.
    pub fn of(&self, facets: &[u64]) -> f64 {
        facets.iter().map(|&facet| 1.0 / (1.0 + f64::from(self.0[facet as usize % SLOTS]))).sum()
    }

    pub fn note(&mut self, facets: &[u64]) {
        for &facet in facets {
            let runs = &mut self.0[facet as usize % SLOTS];
            *runs = runs.saturating_add(1);
        }
    }
}
