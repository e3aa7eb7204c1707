//! One call of the function, in the worker. `functions.py` is the other end.

use std::ops::Range;

use serde_json::{Value as Json, json};

use super::{
    notes::Note,
    plan::Drawer,
    setup::{Place, Setup},
};
use crate::{
    Error, Layout, Result, Value,
    findings::{FailureKind, Oracle, Stop, Verdict},
    layout::literal::Str,
    subjects::{
        awkward::AWKWARD,
        python::{Object, Outcome, Script},
    },
};

/// Awkward's refusal to hand virtual buffers to Numba, which tells its caller to load them first.
const NEEDS_LOADING: &str = "Only fully materialized arrays can be passed";

/// An ending that is no failure in itself.
#[derive(PartialEq)]
pub(super) enum Ending {
    Returned(Value),
    /// It raised an exception that was declared.
    Refused(String),
    /// It wrote to its arguments, as it may, and its result was not read.
    ChangedInput,
}

/// What is called, and on which rows.
#[derive(Clone)]
pub(super) enum Role {
    Function,
    Reference,
    Chunk(Range<usize>),
}

pub(super) fn text(value: &Value) -> String {
    match value {
        Value::String(bytes) => String::from_utf8_lossy(bytes).into_owned(),
        other => other.to_string(),
    }
}

/// The arrays as a list in Python, each with `suffix` after its name.
pub(super) fn names(positions: impl Iterator<Item = usize>, suffix: &str) -> String {
    let names = positions.map(|position| format!("{}{suffix}", Script::NAMES[position]));
    format!("[{}]", Vec::from_iter(names).join(", "))
}

fn place(text: &str) -> Result<Json> {
    Place::of(text)
        .map(|Place { folder, module, name, is_file }| json!([folder, module, name, is_file]))
}

impl Setup {
    /// `arguments` are those of the helper after the first.
    fn script(&self, arrays: Vec<Layout>, helper: &str, arguments: &str) -> Result<Script> {
        let job = json!({
            "function": place(&self.function)?,
            "reference": self.reference.as_deref().map(place).transpose()?,
            "behaviors": self.behaviors.iter().map(|it| place(it)).collect::<Result<Json>>()?,
            "bind": self.bind,
            "given_as": self.given_as,
        });
        let job = Str(job.to_string());
        let code =
            format!("from worker.functions import {helper}\nresult = {helper}({job}, {arguments})");
        Ok(AWKWARD.script(arrays).then(self.call().operation, &code).calling_others())
    }

    /// What a helper of `functions.py` gives, which is no test of the function.
    pub(super) fn ask(&self, arrays: Vec<Layout>, helper: &str, arguments: &str) -> Result<Value> {
        let reason = match self.script(arrays, helper, arguments)?.run() {
            Ok(Outcome::Returned(answer)) => return Ok(answer.to_value()),
            Ok(Outcome::Raised(error)) => error.to_string(),
            Err(Stop::Failed(failure)) => format!("cannot import it: {}", failure.detail),
            Err(Stop::Broken(reason) | Stop::Refused(reason) | Stop::NotApplicable(reason)) => {
                reason
            }
        };
        Err(Error::new(&self.function, reason))
    }

    pub(super) fn try_import(&self) -> Result<()> {
        let reason = text(&self.ask(Vec::new(), "why_not", &self.arguments.len().to_string())?);
        if reason.is_empty() { Ok(()) } else { Err(Error::new(&self.function, reason)) }
    }

    /// With `--given-as`, an expression for each array.
    pub(super) fn table_sources(&self, arrays: &[Layout]) -> Result<Vec<String>> {
        let sources = self.ask(arrays.to_vec(), "table_sources", &names(0..arrays.len(), ""))?;
        Ok(sources.items().iter().map(text).collect())
    }

    /// What the package cannot hold is no fault of the function's.
    pub(super) fn require_tables(&self, arrays: &[Layout]) -> Verdict {
        let reason = self.ask(arrays.to_vec(), "why_no_tables", &names(0..arrays.len(), ""))?;
        match text(&reason) {
            reason if reason.is_empty() => Ok(()),
            reason => Err(Stop::NotApplicable(format!("it cannot be given as a table: {reason}"))),
        }
    }

    pub(super) fn run(&self, role: Role, arrays: &[Layout]) -> Verdict<Ending> {
        let all = 0..arrays.len();
        let arguments = match &role {
            Role::Function => format!("'function', {}", names(all, "")),
            Role::Reference => format!("'reference', {}", names(all, "")),
            Role::Chunk(Range { start, end }) => {
                format!("'function', {}", names(all, &format!("[{start}:{end}]")))
            }
        };
        let parts = match self.script(arrays.to_vec(), "call", &arguments)?.run() {
            Ok(Outcome::Returned(Object::Tuple(parts))) => parts,
            Ok(other) => {
                self.try_import()?;
                let cause =
                    if let Outcome::Raised(it) = other { it.to_string() } else { String::new() };
                return Err(Stop::Broken(format!("the worker did not call it: {cause}")));
            }
            Err(Stop::Failed(failure)) if failure.oracle == Some(Oracle::UnchangedInput) => {
                Note::ChangedInput.write();
                return Ok(Ending::ChangedInput);
            }
            Err(Stop::Failed(failure)) => {
                return Err(self.call().fail(failure.kind, failure.site, failure.detail));
            }
            Err(other) => return Err(other),
        };
        let mut parts: Vec<_> = parts.iter().map(Object::to_value).collect();
        let [classes, site, description] = &parts[..] else {
            return Ok(Ending::Returned(parts.remove(0)));
        };
        let (classes, description) =
            (Vec::from_iter(classes.items().iter().map(text)), text(description));
        if description.contains(NEEDS_LOADING) && arrays.iter().any(Layout::any_virtual) {
            return self
                .run(role, &Vec::from_iter(arrays.iter().cloned().map(Layout::materialized)));
        }
        if let Some(field) = field_left_out(&description) {
            Note::Lacked(field.clone()).write();
            return Err(Stop::NotApplicable(format!("the field {field} was left out")));
        }
        if classes.iter().any(|class| self.expect.contains(class)) {
            return Ok(Ending::Refused(description));
        }
        let site = format!("{} @ {}", classes[0], text(site));
        Err(self.call().fail(FailureKind::Error, site, description))
    }

    /// The line at which the function first tells a twin from its argument, if that can be found.
    pub(super) fn parting(&self, plain: &[Layout], (position, twin): (usize, &Layout)) -> String {
        if plain.len() == Script::NAMES.len() {
            return String::new();
        }
        let swapped = (0..plain.len()).map(|at| if at == position { plain.len() } else { at });
        let arguments = format!("{}, {}", names(0..plain.len(), ""), names(swapped, ""));
        let arrays = plain.iter().chain([twin]).cloned().collect();
        self.ask(arrays, "parting", &arguments).map(|line| text(&line)).unwrap_or_default()
    }
}

/// The field that an error of Awkward's misses, if the run has left it out of a wide record.
fn field_left_out(description: &str) -> Option<&'static String> {
    let (_, rest) = description.rsplit_once(": no field ")?;
    Drawer::current().ok()?.plan.left_out.get(rest.split('\'').nth(1)?)
}
