//! Rewrites a reproducer as the few everyday lines that fail in the same way.

use std::time::Duration;

use serde::Deserialize;
use serde_json::json;

use crate::{
    Result,
    subjects::python::{Fix, Interpreter, Tool},
};

/// Each after those that it imports.
const MODULES: [(&str, &str); 8] = [
    ("main", include_str!("main.py")),
    ("trial", include_str!("trial.py")),
    ("script", include_str!("script.py")),
    ("literals", include_str!("literals.py")),
    ("examples", include_str!("examples.py")),
    ("routes", include_str!("routes.py")),
    ("tidy", include_str!("tidy.py")),
    ("adapter", include_str!("rewrite.py")),
];

/// A script, and what its last run showed.
#[derive(Deserialize)]
pub(crate) struct Rewritten {
    pub source: String,
    /// The exception and its message.
    pub error: String,
    pub got: Option<String>,
    pub expected: Option<String>,
    /// Those of the traceback that are not the script's, the innermost last.
    pub frames: Option<Vec<String>>,
    pub passes_when_mended: bool,
    pub mended_functions: Vec<String>,
}

pub(crate) struct Rewriter(Tool);

impl Rewriter {
    /// If `are_on`, every script runs with the fixes. Otherwise a script that they do not cure is
    /// never rewritten as one that they do.
    pub fn start(interpreter: &Interpreter, fixes: &[Fix], are_on: bool) -> Result<Self> {
        Tool::start(interpreter, &MODULES, json!({"fixes": fixes, "are_on": are_on})).map(Self)
    }

    /// `None` if the script does not fail. With a fix, the result also passes once that is on.
    /// When `time` is up, it gives what it has.
    pub fn rewrite(
        &mut self,
        source: &str,
        fix: Option<&Fix>,
        time: Duration,
    ) -> Result<Option<Rewritten>> {
        self.0.ask(&json!({"source": source, "fix": fix, "seconds": time.as_secs_f64()}))
    }
}
