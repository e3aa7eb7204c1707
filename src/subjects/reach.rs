//! The coverage of a subject that runs in another process.

/// Something in the subject that a case can reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Point {
    Line(u64),
    /// An operation calls a kernel, or raises in a function.
    Event(u64),
}

/// What one case reached.
#[derive(Default)]
pub(crate) struct Reach {
    /// Less the lines that are no longer watched.
    pub points: Vec<Point>,
    /// Whether it took as long as a hundred others, or killed the process.
    pub is_slow: bool,
}

impl Reach {
    pub fn lines(&self) -> Vec<u64> {
        let line = |point: &Point| if let Point::Line(line) = point { Some(*line) } else { None };
        self.points.iter().filter_map(line).collect()
    }
}
