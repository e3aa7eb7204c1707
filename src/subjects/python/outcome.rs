//! How a script ended, and which endings are faults whatever the call.

use super::{
    Object, Script, Subject,
    protocol::{Cause, Death, Place, Raised, Reply, Stage},
    workers::with_worker,
};
use crate::findings::{Call, FailureKind, Oracle, Stop, Verdict, failure::stable_words};

/// An ending that an oracle may still accept.
pub(crate) enum Outcome {
    /// The result is valid and has been read to the end, and the inputs are unchanged.
    Returned(Object),
    Raised(Exception),
}

#[derive(Debug)]
pub(crate) struct Exception {
    subject: &'static Subject,
    pub operation: String,
    raised: Raised,
}

/// The innermost frame. Code that everything calls says little, so its caller is named too.
fn site(subject: &Subject, place: &Place) -> String {
    let is_shared = |frame: &str| subject.shared_frames.iter().any(|shared| frame.contains(shared));
    // A comprehension has a frame before Python 3.12 only.
    let mut frames = place.frames.iter().filter(|frame| !frame.ends_with("comp>"));
    match (frames.next(), frames.find(|frame| !is_shared(frame))) {
        (None, _) => "the script".to_owned(),
        (Some(innermost), Some(caller)) if is_shared(innermost) => {
            format!("{innermost} from {caller}")
        }
        (Some(innermost), _) => innermost.clone(),
    }
}

impl Exception {
    pub fn is_a(&self, class: &str) -> bool {
        self.raised.classes.iter().any(|base| base == class)
    }

    pub fn class(&self) -> &str {
        &self.raised.classes[0]
    }

    pub fn message(&self) -> &str {
        &self.raised.message
    }

    /// Whether a `raise` statement of the subject's threw it.
    pub fn is_deliberate(&self) -> bool {
        self.raised.cause == Cause::Deliberate
    }

    /// The subject's innermost frame, as `file:function`.
    pub fn frame(&self) -> &str {
        self.raised.place.frames.first().map_or("", String::as_str)
    }

    pub fn site(&self) -> String {
        format!("{} @ {}", self.class(), site(self.subject, &self.raised.place))
    }

    /// This exception as the subject's fault. `remark` says why, where that is not plain.
    pub fn fail(&self, remark: &str) -> Stop {
        self.fail_as(FailureKind::Error, &self.site(), remark)
    }

    fn fail_as(&self, kind: FailureKind, site: &str, remark: &str) -> Stop {
        let call = Call::new(self.subject.name, &self.operation);
        call.fail(kind, site, format!("{self}\n{remark}").trim())
    }
}

impl std::fmt::Display for Exception {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}: {}", self.class(), self.message().trim())
    }
}

impl Outcome {
    pub(super) fn read(script: &Script, reply: Reply) -> Verdict<Self> {
        match reply {
            Reply { is_input_changed: true, .. } => Err(input_changed(script)),
            Reply { result: Some(result), .. } => returned(script, Object::read(&result)),
            Reply { died: Some(death), .. } => Err(died(script, &death)),
            Reply { raised: Some(error), .. } => raised(script, error),
            _ => Err(Stop::Broken("the worker's reply says nothing".to_owned())),
        }
    }
}

fn raised(script: &Script, raised: Raised) -> Verdict<Outcome> {
    let (subject, stage, cause) = (script.subject, raised.stage, raised.cause);
    let operation = match stage {
        Stage::Build => subject.constructor,
        _ => script.operation_at(raised.place.line),
    };
    let is_outside_subject = raised.place.frames.is_empty() && !script.calls_others;
    let error = Exception { subject, operation: operation.to_owned(), raised };
    Err(if cause == Cause::Overrun {
        error.fail_as(FailureKind::Crash, error.message(), "").seen_by(Oracle::RedZones)
    } else if error.is_a("MemoryError") {
        error.fail_as(FailureKind::Crash, &error.site(), "")
    } else if is_outside_subject {
        Stop::Broken(format!("in stage {stage:?} of {}: {error}", script.source()))
    } else if stage == Stage::Read {
        let site = format!("reading it raises {}", error.site());
        error.fail_as(FailureKind::InvalidResult, &site, "The call returns. Reading fails.")
    } else if stage == Stage::Build {
        error.fail("")
    } else {
        return Ok(Outcome::Raised(error));
    })
}

fn died(script: &Script, Death { cause, is_hang, place, users_line }: &Death) -> Stop {
    let call = Call::new(script.subject.name, script.operation_at(place.line));
    let frame = site(script.subject, place);
    let at_line = |what: String| format!("{users_line}\n{what}").trim_start().to_owned();
    if *is_hang {
        let frame =
            if place.frames.is_empty() && !users_line.is_empty() { "that line" } else { &frame };
        // The frame that a timer happens to stop in is no stable name.
        return call.fail(FailureKind::Hang, "no answer", at_line(format!("stopped in {frame}")));
    }
    let site = format!("{cause} @ {frame}");
    call.fail(FailureKind::Crash, &site, at_line(format!("Python died: {site}")))
}

fn input_changed(script: &Script) -> Stop {
    let detail = "The call changed a buffer or a parameter of its input.";
    Call::new(script.subject.name, script.operation_at(0))
        .fail(FailureKind::WrongValue, "the input changed", detail)
        .seen_by(Oracle::UnchangedInput)
}

fn returned(script: &Script, result: Object) -> Verdict<Outcome> {
    let Some(ours) = result.layouts().iter().find_map(|layout| layout.validate().err()) else {
        return Ok(Outcome::Returned(result));
    };
    // The subject is the authority on validity. Asking it every time would halve the speed.
    let Subject { name, validator, .. } = script.subject;
    let reply = with_worker(script.subject, |worker| worker.run_and_validate(script))?;
    let theirs = reply.invalid.or(reply.raised.map(|raised| raised.message));
    Err(match theirs.filter(|reason| !reason.is_empty()) {
        Some(theirs) => Call::new(name, script.operation_at(0)).fail(
            FailureKind::InvalidResult,
            stable_words(ours.reason()),
            format!("{ours}\n{validator}: {theirs}"),
        ),
        None => Stop::NotApplicable(format!("{name} accepts a result that we cannot read: {ours}")),
    })
}
