//! The coverage of a subject that runs in another process.

/// Something in the subject that a case can reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Point {
    Line(u64),
    /// An operation calls a kernel or raises in a function, or one kind of node holds another.
    Event(u64),
    /// A case fails in one way, at one site.
    Failure(u64),
}

impl Point {
    pub fn line(self) -> Option<u64> {
        if let Self::Line(line) = self { Some(line) } else { None }
    }
}

/// What one case reached.
#[derive(Default)]
pub(crate) struct Reach {
    /// Less the lines that are no longer watched.
    pub points: Vec<Point>,
    /// Of the subject's CPU.
    pub seconds: f64,
    pub has_died: bool,
    pub has_met_known_bug: bool,
}

impl Reach {
    /// Whether it took as long as a hundred others, or killed the process.
    #[cfg(feature = "cli")]
    pub fn is_slow(&self) -> bool {
        self.has_died || self.seconds > 0.1
    }
}
