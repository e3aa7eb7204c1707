//! The lines of JSON that go to and from `worker/main.py`.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::{Fix, Script, wire::Wire};

/// The first line.
#[derive(Serialize)]
pub(super) struct Settings<'a> {
    pub modules: Vec<(&'a str, &'a str)>,
    pub packages: &'a [&'a str],
    pub late_imports: &'a [&'a str],
    pub fixes: &'a [Fix],
    /// Whether they are on as a rule, so that their lines count.
    pub is_mended: bool,
    pub is_guided: bool,
    pub cpu_seconds: f64,
    pub wall_seconds: f64,
    pub batch_seconds: f64,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Greeting {
    pub cannot_import: Option<String>,
    pub versions: HashMap<String, String>,
    pub kernels: Vec<String>,
}

#[derive(Serialize)]
pub(super) struct Request<'a> {
    /// They need no more watching.
    pub common_lines: Vec<u64>,
    /// Positions in [`Settings::fixes`].
    pub fixes_on: &'a [usize],
    pub asks_validity: bool,
    pub scripts: Vec<WireScript<'a>>,
}

#[derive(Serialize)]
pub(super) struct WireScript<'a> {
    source: String,
    uses_file: bool,
    given: &'a str,
    /// `None` for those of the script before it.
    arrays: Option<Vec<Wire<'a>>>,
}

impl<'a> WireScript<'a> {
    pub fn all_of(scripts: &'a [Script]) -> Vec<Self> {
        let wire = |(position, script): (usize, &'a Script)| {
            let is_repeated = script.subject.only_reads_layouts
                && position > 0
                && scripts[position - 1].arrays == script.arrays;
            Self {
                source: script.source(),
                uses_file: script.uses_file(),
                given: &script.given,
                arrays: (!is_repeated).then(|| script.arrays.iter().map(Wire).collect()),
            }
        };
        scripts.iter().enumerate().map(wire).collect()
    }
}

/// The replies may end early. If the process dies, only its killer has one.
#[derive(Deserialize)]
pub(super) struct Replies {
    /// The position of the script that the first is for.
    #[serde(default)]
    pub first: usize,
    pub replies: Vec<Reply>,
    /// Which fix could not be switched on, and why.
    pub cannot_mend: Option<String>,
}

/// It has a result, an exception or a death.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub(super) struct Reply {
    pub result: Option<Json>,
    pub raised: Option<Raised>,
    pub died: Option<Death>,
    pub is_input_changed: bool,
    /// What the subject says of the result's validity, if it was asked.
    pub invalid: Option<String>,
    /// Of the CPU.
    pub microseconds: u64,
    pub lines: Vec<u64>,
    pub kernels: Vec<u64>,
    /// The names of the kernels that this process had not called before.
    pub first_kernels: Vec<String>,
}

impl Reply {
    /// Whether no oracle can tell the two apart.
    pub fn ends_like(&self, other: &Self) -> bool {
        (&self.result, &self.raised, &self.died, self.is_input_changed)
            == (&other.result, &other.raised, &other.died, other.is_input_changed)
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(super) struct Raised {
    pub stage: Stage,
    /// The exception's class, then its bases.
    pub classes: Vec<String>,
    pub message: String,
    pub cause: Cause,
    /// Whether a fix raised it, by using what this release does not have.
    pub is_misfit: bool,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Stage {
    Build,
    Call,
    Read,
    Validate,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Cause {
    /// A `raise` statement of the subject's.
    Deliberate,
    Accidental,
    /// A kernel wrote past its buffer.
    Overrun,
}

#[derive(Clone, PartialEq, Deserialize)]
pub(super) struct Death {
    /// Such as `SIGSEGV`.
    pub cause: String,
    pub is_hang: bool,
    pub place: Place,
    /// Where it was in code of the user's own, if it was.
    pub users_line: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(super) struct Place {
    /// In the script, from 1. Outside it, 0.
    pub line: usize,
    /// In the subject, as `file:function`, the innermost first.
    pub frames: Vec<String>,
}
