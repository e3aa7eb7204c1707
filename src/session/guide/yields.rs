//! How likely more time on an operation, or on a target, is to show something new.

/// Keeps the rate finite before any time has been spent.
const LEAST_SECONDS: f64 = 1e-3;

/// What has been found, and when.
#[derive(Default)]
pub(super) struct Yield {
    seconds: f64,
    /// The sum of each discovery's worth, times the root of the time that had been spent by then.
    discoveries: f64,
}

impl Yield {
    pub fn note(&mut self, seconds: f64, worth: f64) {
        self.seconds += seconds;
        self.discoveries += worth * self.seconds.sqrt();
    }

    pub fn seconds(&self) -> f64 {
        self.seconds + LEAST_SECONDS
    }

    /// Discoveries per second. The late ones count most, since the early ones were the easy ones.
    /// It is credited with `hope` more, so that nothing is ever given up.
    pub fn rate(&self, hope: f64) -> f64 {
        let seconds = self.seconds();
        (hope + self.discoveries / seconds.sqrt()) / seconds
    }
}
