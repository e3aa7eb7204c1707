//! The oracles on what arrays carry: `attrs`, `behavior` and named axes, and on `highlevel=False`.
//!
//! Each runs the call again with one of them. The values must stay the same.

use super::{
    operation::SecondOpinion,
    oracles::{asserted, prefixed},
    reference::Asking,
    template::Changes,
    trial::Trial,
};
use crate::{
    findings::{Call, FailureKind, Oracle, Verdict},
    layout::Value,
    model::awkward::{axes::Names, list_depth},
    subjects::python::{Object, Outcome, Script},
};

/// They differ, so that one cannot stand in for the other.
const MARKS: &str = ", attrs={'note': 1}, behavior={'note': 2}";
const OLD_MARKS: &str = ", attrs={'old': 1}, behavior={'old': 2}";
const AXIS_NAMES: [char; 5] = ['i', 'j', 'k', 'l', 'm'];

/// As Python prints a `dict`.
fn axes_text(names: &Names) -> String {
    let entries =
        names.iter().enumerate().filter_map(|(at, name)| Some(format!("'{}': {at}", (*name)?)));
    format!("{{{}}}", Vec::from_iter(entries).join(", "))
}

impl Trial<'_> {
    /// The arrays that get metadata: all, since some results take after one each, but for indexes.
    pub fn marked_count(&self) -> usize {
        if self.operation.function().ends_with("__getitem__") { 1 } else { self.names().len() }
    }

    /// The names that they get, if all their leaves lie equally deep.
    fn axis_names(&self) -> Option<Names> {
        let marked = self.seen.iter().take(self.marked_count());
        let depths = Vec::from_iter(marked.map(|array| list_depth(&array.element_type())));
        let (depth, _) = *depths.first()?;
        let names = AXIS_NAMES
            .get(..=depth)
            .filter(|_| depths.iter().all(|range| *range == (depth, depth)))?;
        Some(names.iter().copied().map(Some).collect())
    }

    /// The call with the metadata that the second opinion is about.
    pub fn marked_script(&self) -> Option<Verdict<Script>> {
        let (mark, axis, keywords) = match self.second_opinion()? {
            SecondOpinion::Attrs => (MARKS.to_owned(), None, ""),
            // Files keep the `attrs` that they were written with, beside those that the reader is given.
            SecondOpinion::GivenAttrs if !self.operation.carries().from_inputs => {
                (String::new(), None, MARKS)
            }
            SecondOpinion::GivenAttrs => (OLD_MARKS.to_owned(), None, MARKS),
            SecondOpinion::LowLevel => (String::new(), None, ", highlevel=False"),
            _ => {
                let names = self.axis_names()?;
                let axis = self.invocation.arguments.get("axis").and_then(|axis| axis.as_i64());
                // Of a lone array, `concatenate` joins the rows, and a negative axis counts in those.
                let counts_in_rows = self.invocation.arguments.get("arrays") == Some(&"a".into());
                let axis = axis.filter(|&axis| axis >= 0 || !counts_in_rows);
                let axis = axis.map(|axis| if axis < 0 { axis + names.len() as i64 } else { axis });
                let name = axis.and_then(|axis| *names.get(usize::try_from(axis).ok()?)?);
                (
                    format!(", named_axis={}", axes_text(&names)),
                    name.map(|name| format!("'{name}'")),
                    "",
                )
            }
        };
        let is_first_only = self.second_opinion() == Some(SecondOpinion::FirstNamedAxes);
        let marked = self.names().iter().take(if is_first_only { 1 } else { self.marked_count() });
        let add_mark = |script: Script, name| {
            script.then("ak.Array", &format!("{name} = ak.Array({name}{mark})"))
        };
        let script = marked.filter(|_| !mark.is_empty()).fold(self.opening(), add_mark);
        Some(self.calling(script, Changes { axis: axis.as_deref(), keywords }))
    }

    pub fn script_about_metadata(&self) -> Option<Verdict<Script>> {
        let ask = |script: Script| {
            script.then(self.operation.function(), "result = result, reference.carried(result)")
        };
        Some(self.marked_script()?.map(ask))
    }

    /// For each high-level part of the result, what some of its attributes must print as.
    fn expected_metadata(&self) -> Vec<(&'static str, String)> {
        match self.second_opinion() {
            Some(SecondOpinion::LowLevel) => vec![("highlevel", "False".to_owned())],
            // Each of its results takes after one input.
            Some(SecondOpinion::FirstNamedAxes) if self.operation.name == "ak.broadcast_fields" => {
                Vec::new()
            }
            Some(SecondOpinion::NamedAxes | SecondOpinion::FirstNamedAxes) => {
                let names = self
                    .axis_names()
                    .and_then(|names| (self.operation.axes)(&self.inputs(Asking::Now), names));
                Vec::from_iter(names.map(|names| ("named_axis", axes_text(&names))))
            }
            _ => vec![("attrs", "{'note': 1}".to_owned()), ("behavior", "{'note': 2}".to_owned())],
        }
    }

    pub fn metadata_is_carried(&self, call: Call<'_>, plain: &Object) -> Verdict {
        let Some(script) = self.script_about_metadata() else { return Ok(()) };
        self.judge_marked_call(call, plain, &script?).map_err(|stop| stop.seen_by(Oracle::Metadata))
    }

    fn judge_marked_call(&self, call: Call<'_>, plain: &Object, script: &Script) -> Verdict {
        let parts = match script.run()? {
            Outcome::Returned(Object::Tuple(parts)) => parts,
            Outcome::Raised(error) if !error.is_a("NotImplementedError") => {
                return Err(error.fail("Without the metadata, the call gives a result."));
            }
            _ => return Ok(()),
        };
        let (expected, got) = (plain.to_value(), parts[0].to_value());
        if !self.is_undefined() {
            self.same_value(call, &expected, &got).map_err(|stop| {
                let stop =
                    prefixed(stop, "with metadata", "Expected is what the plain call gives.");
                asserted(stop, || super::reproduce::equality(self, &expected, &got))
            })?;
        }
        let text = |part: &Value, name| match part.field(name) {
            Some(Value::String(bytes)) => String::from_utf8_lossy(bytes).into_owned(),
            _ => String::new(),
        };
        for part in parts[1].to_value().items() {
            for (name, expected) in self.expected_metadata() {
                let (path, got) = (text(part, "path"), text(part, name));
                if got == expected {
                    continue;
                }
                let assertion = match name {
                    "highlevel" => {
                        format!("assert not isinstance({path}, (ak.Array, ak.Record))\n")
                    }
                    _ => format!("assert {path}.{name} == {expected}, {path}.{name}\n"),
                };
                let detail = format!("expected {name} {expected}, got {got}");
                return Err(asserted(
                    call.fail(FailureKind::WrongType, format!("wrong {name}"), detail),
                    || assertion,
                ));
            }
        }
        Ok(())
    }
}
