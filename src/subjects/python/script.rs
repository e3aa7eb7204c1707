//! A few lines of Python and their arrays: what the worker runs, and what a reproducer prints.

use super::Subject;
use crate::layout::Layout;

/// The code sees the names that its subject gives, and the arrays as `a`, `b`, `c` and so on. It
/// sets `result`.
#[derive(Clone, PartialEq)]
pub(crate) struct Script {
    pub(super) subject: &'static Subject,
    pub arrays: Vec<Layout>,
    /// Each line of code, with the operation that its failure is charged to.
    lines: Vec<(String, String)>,
    pub(super) calls_others: bool,
    uses_file: bool,
    pub(super) given: String,
}

impl Script {
    /// The names of the arrays, which is also the most that there can be.
    pub const NAMES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

    pub(super) fn new(subject: &'static Subject, arrays: Vec<Layout>) -> Self {
        let (lines, given) = (Vec::new(), String::new());
        Self { subject, arrays, lines, calls_others: false, uses_file: false, given }
    }

    #[must_use]
    pub fn then(mut self, operation: &str, code: &str) -> Self {
        self.lines.extend(code.lines().map(|line| (operation.to_owned(), line.to_owned())));
        self
    }

    /// The same with one more line before all others.
    #[must_use]
    pub fn starting_with(mut self, line: &str) -> Self {
        self.lines.insert(0, (self.operation_at(0).to_owned(), line.to_owned()));
        self
    }

    /// Says that the code calls another library, so that an exception with no frame in the subject
    /// need not be a fault of the script.
    #[must_use]
    pub fn calling_others(self) -> Self {
        Self { calls_others: true, ..self }
    }

    /// Gives the code an empty file, as `path`.
    #[must_use]
    pub fn with_file(self) -> Self {
        Self { uses_file: true, ..self }
    }

    /// Gives the code a text, as `given`. Unlike a literal, it needs no compiling for each case.
    #[must_use]
    pub fn given(self, given: String) -> Self {
        Self { given, ..self }
    }

    pub fn uses_file(&self) -> bool {
        self.uses_file
    }

    /// Outside the script, it is the last operation, whose result is being read.
    pub fn operation_at(&self, line: usize) -> &str {
        let found = line.checked_sub(1).and_then(|line| self.lines.get(line));
        found.or(self.lines.last()).map_or("", |(operation, _)| operation)
    }

    /// The last operation that has a name. The code after it only looks at its result.
    pub(super) fn main_operation(&self) -> &str {
        let mut operations = self.lines.iter().map(|(operation, _)| operation.as_str());
        operations.rfind(|operation| !operation.is_empty()).unwrap_or_default()
    }

    pub fn source(&self) -> String {
        self.lines.iter().flat_map(|(_, code)| [code, "\n"]).collect()
    }
}
