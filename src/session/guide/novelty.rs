//! How a case compares with those that have run. That foretells well whether it reaches new code,
//! and whether it only meets a known bug again.

const SLOTS: usize = 1 << 20;
/// So many runs without a known bug are credited to each facet, so that a few prove little.
const BENEFIT_OF_THE_DOUBT: f64 = 3.0;

#[derive(Clone, Copy, Default)]
struct Counts {
    runs: u16,
    known_bugs: u16,
}

/// What has come of each facet, by its hash.
pub(super) struct Novelty(Vec<Counts>);

impl Default for Novelty {
    fn default() -> Self {
        Self(vec![Counts::default(); SLOTS])
    }
}

impl Novelty {
    fn counts<'a>(&'a self, facets: &'a [u64]) -> impl Iterator<Item = Counts> + 'a {
        facets.iter().map(|&facet| self.0[facet as usize % SLOTS])
    }

    /// A facet that has never been run counts 1.
    pub fn of(&self, facets: &[u64]) -> f64 {
        self.counts(facets).map(|counts| 1.0 / (1.0 + f64::from(counts.runs))).sum()
    }

    /// That of its worst facet.
    pub fn chance_of_a_known_bug(&self, facets: &[u64]) -> f64 {
        let share = |Counts { runs, known_bugs }| {
            f64::from(known_bugs) / (f64::from(runs) + BENEFIT_OF_THE_DOUBT)
        };
        self.counts(facets).map(share).fold(0.0, f64::max)
    }

    pub fn note(&mut self, facets: &[u64]) {
        for &facet in facets {
            let runs = &mut self.0[facet as usize % SLOTS].runs;
            *runs = runs.saturating_add(1);
        }
    }

    /// For a case that has been noted.
    pub fn note_known_bug(&mut self, facets: &[u64]) {
        for &facet in facets {
            let counts = &mut self.0[facet as usize % SLOTS];
            // Once the runs are no longer counted, the share stays as it is.
            if counts.runs < u16::MAX {
                counts.known_bugs += 1;
            }
        }
    }
}
