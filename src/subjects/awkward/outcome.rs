//! How a script ended, and which endings are faults whatever the call.

use serde::Deserialize;
use serde_json::Value as Json;

use super::{Object, Script, batch};
use crate::findings::{Call, FailureKind, Stop, Verdict, failure::stable_words};

/// Starts the detail of a failure that only the red zones show.
pub(super) const OVERRUN: &str = "BufferError: awkward_";

/// An ending that an oracle may still accept.
pub(crate) enum Outcome {
    /// The result is valid and has been read to the end, and the inputs are unchanged.
    Returned(Object),
    Raised(Exception),
}

#[derive(Debug, Deserialize)]
pub(crate) struct Exception {
    stage: String,
    /// The exception's class, then its bases.
    classes: Vec<String>,
    pub message: String,
    /// Whether a `raise` statement of Awkward's threw it.
    pub is_deliberate: bool,
    #[serde(flatten)]
    place: Place,
    #[serde(skip)]
    pub operation: String,
}

#[derive(Debug, Deserialize)]
struct Place {
    /// In the script, from 1. Outside it, 0.
    line: usize,
    /// In Awkward, as `file:function`, the innermost first.
    frames: Vec<String>,
}

impl Place {
    /// The innermost frame. Code that everything calls says little, so its caller is named too.
    fn site(&self) -> String {
        const SHARED: [&str; 14] = [
            "_nplikes/",
            "_backends/",
            "_kernels.py",
            "_meta/",
            "_regularize.py",
            "_util.py",
            "index.py",
            "numpytype.py",
            ":__init__",
            ":simplified",
            ":copy",
            ":length",
            ":__len__",
            ":<",
        ];
        let is_own = |frame: &&String| !SHARED.iter().any(|shared| frame.contains(shared));
        // A comprehension has a frame before Python 3.12 only.
        let mut frames = self.frames.iter().filter(|frame| !frame.ends_with("comp>"));
        match (frames.next(), frames.find(is_own)) {
            (None, _) => "the script".to_owned(),
            (Some(innermost), Some(caller)) if !is_own(&innermost) => {
                format!("{innermost} from {caller}")
            }
            (Some(innermost), _) => innermost.clone(),
        }
    }
}

impl Exception {
    pub fn is_a(&self, class: &str) -> bool {
        self.classes.iter().any(|own| own == class)
    }

    /// Awkward's innermost frame, as `file:function`.
    pub fn frame(&self) -> &str {
        self.place.frames.first().map_or("", String::as_str)
    }

    pub fn site(&self) -> String {
        format!("{} @ {}", self.classes[0], self.place.site())
    }

    /// This exception as the subject's fault. `remark` says why, where that is not plain.
    pub fn fail(&self, remark: &str) -> Stop {
        self.fail_as(FailureKind::Error, &self.site(), remark)
    }

    fn fail_as(&self, kind: FailureKind, site: &str, remark: &str) -> Stop {
        Call::new("awkward", &self.operation).fail(kind, site, format!("{self}\n{remark}").trim())
    }
}

impl std::fmt::Display for Exception {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}: {}", self.classes[0], self.message.trim())
    }
}

fn parse<'a, T: Deserialize<'a>>(part: &'a Json) -> Verdict<T> {
    T::deserialize(part).map_err(|error| Stop::Broken(format!("the worker's reply: {error}")))
}

impl Outcome {
    pub(super) fn read(script: &Script, reply: &Json) -> Verdict<Self> {
        if let Some(result) = reply.get("result") {
            return returned(script, Object::read(result), reply["changed"] == true);
        }
        if let Some(cause) = reply["died"]["cause"].as_str() {
            return Err(died(script, cause, &parse(&reply["died"])?));
        }
        let mut error: Exception = parse(&reply["raised"])?;
        error.operation = script.operation_at(error.place.line).to_owned();
        if error.stage == "build" {
            error.operation = "ak.Array".to_owned();
        }
        Err(if error.to_string().starts_with(OVERRUN) {
            error.fail_as(FailureKind::Crash, &error.message, "")
        } else if error.is_a("MemoryError") {
            error.fail_as(FailureKind::Crash, &error.site(), "")
        } else if error.place.frames.is_empty() && !script.calls_others() {
            Stop::Broken(format!("in {} of {}: {error}", error.stage, script.source()))
        } else if error.stage == "read" {
            let site = format!("reading it raises {}", error.site());
            error.fail_as(FailureKind::InvalidResult, &site, "The call returns. Reading fails.")
        } else if error.stage == "build" {
            error.fail("")
        } else {
            return Ok(Self::Raised(error));
        })
    }
}

fn died(script: &Script, cause: &str, place: &Place) -> Stop {
    let call = Call::new("awkward", script.operation_at(place.line));
    match cause {
        // The frame that a timer happens to stop in is no stable name.
        "SIGPROF" | "SIGALRM" => {
            call.fail(FailureKind::Hang, "no answer", format!("stopped in {}", place.site()))
        }
        _ => {
            let site = format!("{cause} @ {}", place.site());
            call.fail(FailureKind::Crash, &site, format!("Python died: {site}"))
        }
    }
}

/// Starts the site of a failure in which the call wrote to its arguments.
pub(crate) const INPUT_CHANGED: &str = "the input changed";

fn returned(script: &Script, result: Object, is_input_changed: bool) -> Verdict<Outcome> {
    let call = Call::new("awkward", script.operation_at(0));
    if is_input_changed {
        let detail = "The call changed a buffer or a parameter of its input.";
        return Err(call.fail(FailureKind::WrongValue, INPUT_CHANGED, detail));
    }
    let Some(ours) = result.layouts().iter().find_map(|layout| layout.validate().err()) else {
        return Ok(Outcome::Returned(result));
    };
    // Awkward is the authority on validity. Asking it every time would halve the speed.
    let reply = batch::ask_validity(script)?;
    let theirs = reply["invalid"].as_str().or(reply["raised"]["message"].as_str());
    Err(match theirs.filter(|reason| !reason.is_empty()) {
        Some(theirs) => {
            let detail = format!("{ours}\nak.validity_error: {theirs}");
            call.fail(FailureKind::InvalidResult, stable_words(ours.reason()), detail)
        }
        None => {
            Stop::NotApplicable(format!("Awkward accepts a result that we cannot read: {ours}"))
        }
    })
}
