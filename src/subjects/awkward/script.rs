//! A few lines of Python and their arrays: what the worker runs, and what a reproducer prints.

use super::{
    Outcome, batch, coverage,
    outcome::{INPUT_CHANGED, OVERRUN},
    worker::RED_ZONES,
};
use crate::{
    findings::{Failure, FailureKind, Verdict},
    layout::Layout,
};

/// The code sees `ak`, `np`, a scratch file's `path`, and the arrays as `a`, `b`, `c` and so on.
/// It sets `result`.
#[derive(Clone, PartialEq)]
pub(crate) struct Script {
    pub arrays: Vec<Layout>,
    /// Each line of code, with the operation that its failure is charged to.
    lines: Vec<(String, String)>,
    calls_others: bool,
}

impl Script {
    /// The names of the arrays, which is also the most that there can be.
    pub const NAMES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

    pub fn new(arrays: Vec<Layout>) -> Self {
        Self { arrays, lines: Vec::new(), calls_others: false }
    }

    #[must_use]
    pub fn then(mut self, operation: &str, code: &str) -> Self {
        self.lines.extend(code.lines().map(|line| (operation.to_owned(), line.to_owned())));
        self
    }

    /// The same with other bytes than zeros in the memory that Awkward leaves uninitialised.
    #[must_use]
    pub fn on_dirty_memory(mut self) -> Self {
        self.lines.insert(0, (self.operation_at(0).to_owned(), "FILL[0] = 0x5A".to_owned()));
        self
    }

    /// Says that the code calls a subject other than Awkward, so that an exception with no frame in
    /// Awkward need not be a fault of the script.
    #[must_use]
    pub fn calling_others(self) -> Self {
        Self { calls_others: true, ..self }
    }

    pub(super) fn calls_others(&self) -> bool {
        self.calls_others
    }

    /// Outside the script, it is the last operation, whose result is being read.
    pub fn operation_at(&self, line: usize) -> &str {
        let own = line.checked_sub(1).and_then(|line| self.lines.get(line));
        own.or(self.lines.last()).map_or("", |(operation, _)| operation)
    }

    pub fn source(&self) -> String {
        self.lines.iter().flat_map(|(_, code)| [code, "\n"]).collect()
    }

    /// Runs all in one exchange, and keeps how each ended for its [`Script::run`].
    pub fn run_ahead(scripts: Vec<Self>) {
        batch::send_ahead(scripts);
    }

    /// Runs it on the real Awkward. A crash, a hang, an invalid result or a changed input fails.
    pub fn run(&self) -> Verdict<Outcome> {
        let reply = batch::reply_to(self)?;
        coverage::note(self, &reply);
        Outcome::read(self, &reply)
    }

    /// The statements that build the arrays and run the code.
    pub fn statements(&self) -> String {
        let define =
            |(name, array): (_, &Layout)| format!("{name} = {}\n", array.to_python_indented());
        Self::NAMES.iter().zip(&self.arrays).map(define).collect::<String>() + &self.source()
    }

    /// A whole program: [`Script::statements`], and then `assertions` about `result`. It adds the
    /// assertions for the failures that [`Script::run`] finds by itself.
    pub fn program(&self, failure: &Failure, assertions: &str) -> String {
        let mut head = "import awkward as ak\nimport numpy as np\n\n".to_owned();
        if failure.detail.starts_with(OVERRUN) || assertions.contains("\nFILL[0] = ") {
            head = format!("{RED_ZONES}\n\nwatch_kernels()\n");
        }
        if self.source().contains("path") {
            head = head.replacen("import awkward", "import tempfile\n\nimport awkward", 1);
            head += "path = tempfile.mkstemp()[1]\n";
        }
        let mut body = self.statements();
        if failure.site.starts_with(INPUT_CHANGED) {
            let arrays = Self::NAMES[..self.arrays.len()].join(", ");
            let state = format!(
                "[(x.layout.form.to_json(), repr(ak.to_buffers(x)[2])) for x in [{arrays}]]"
            );
            body.insert_str(body.len() - self.source().len(), &format!("before = {state}\n"));
            body += &format!("assert {state} == before\n");
        } else if failure.kind == FailureKind::InvalidResult {
            body += "for part in result if isinstance(result, (tuple, list)) else [result]:\n    \
                     ak.to_list(part)\n    ak.validity_error(part, exception=True)\n";
        } else if failure.kind == FailureKind::Hang {
            head = format!("import signal\n\n{head}signal.alarm(10)\n");
        }
        head + &body + assertions
    }
}
