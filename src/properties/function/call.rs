//! One call of the function, in the worker. `worker/functions.py` is the other end.

use super::setup::{Place, Setup};
use crate::{
    Error, Layout, Result, Value,
    findings::{FailureKind, Oracle, Stop, Verdict},
    layout::literal::{Str, boolean},
    subjects::{
        awkward::AWKWARD,
        python::{Object, Outcome, Script},
    },
};

/// An ending that is no failure in itself.
#[derive(PartialEq)]
pub(super) enum Ending {
    Returned(Value),
    /// It raised an exception that was declared.
    Refused(String),
    /// It wrote to its arguments, as it may, and its result was not read.
    ChangedInput,
}

impl Ending {
    pub fn verdict(self) -> Verdict {
        if let Self::Refused(error) = self { Err(Stop::Refused(error)) } else { Ok(()) }
    }
}

fn text(value: &Value) -> String {
    match value {
        Value::String(bytes) => String::from_utf8_lossy(bytes).into_owned(),
        other => other.to_string(),
    }
}

impl Setup {
    fn script(&self, arrays: Vec<Layout>, helper: &str, argument: &str) -> Result<Script> {
        let Place { folder, module, name, is_file } = self.place()?;
        let place =
            format!("[{}, {}, {}, {}]", Str(folder), Str(module), Str(name), boolean(is_file));
        let code = format!(
            "from worker.functions import {helper}\nresult = {helper}({place}, {argument})"
        );
        Ok(AWKWARD.script(arrays).then(name, &code).calling_others())
    }

    pub(super) fn try_import(&self) -> Result<()> {
        let reason =
            match self.script(Vec::new(), "why_not", &self.arguments.len().to_string())?.run() {
                Ok(Outcome::Returned(reason)) => text(&reason.to_value()),
                Ok(Outcome::Raised(error)) => error.to_string(),
                Err(Stop::Failed(failure)) => format!("cannot import it: {}", failure.detail),
                Err(Stop::Broken(reason) | Stop::Refused(reason) | Stop::NotApplicable(reason)) => {
                    reason
                }
            };
        if reason.is_empty() { Ok(()) } else { Err(Error::new(&self.function, reason)) }
    }

    pub(super) fn run(&self, arrays: Vec<Layout>) -> Verdict<Ending> {
        let names: Vec<_> = Script::NAMES.into_iter().take(arrays.len()).collect();
        let parts = match self.script(arrays, "call", &format!("[{}]", names.join(", ")))?.run() {
            Ok(Outcome::Returned(Object::Tuple(parts))) => parts,
            Ok(_) => {
                self.try_import()?;
                return Err(Stop::Broken("the worker did not call it".into()));
            }
            Err(Stop::Failed(failure)) if failure.oracle == Some(Oracle::UnchangedInput) => {
                return Ok(Ending::ChangedInput);
            }
            Err(Stop::Failed(failure)) => {
                return Err(self.call().fail(failure.kind, failure.site, failure.detail));
            }
            Err(other) => return Err(other),
        };
        let mut parts: Vec<_> = parts.iter().map(Object::to_value).collect();
        let [classes, site, traceback] = &parts[..] else {
            return Ok(Ending::Returned(parts.remove(0)));
        };
        let classes: Vec<_> = classes.items().iter().map(text).collect();
        if classes.iter().any(|class| self.expect.contains(class)) {
            return Ok(Ending::Refused(text(traceback)));
        }
        Err(self.call().fail(
            FailureKind::Error,
            format!("{} @ {}", classes[0], text(site)),
            text(traceback),
        ))
    }
}
