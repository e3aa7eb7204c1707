//! One call of an operation: its scripts, and what the model expects of it.

use std::{
    borrow::Cow,
    cell::{OnceCell, RefCell},
};

use super::{
    draw,
    inputs::Inputs,
    operand::Operand,
    operation::{Invocation, Operation},
    reference::Asking,
    template::Changes,
};
use crate::{
    findings::{Stop, Verdict},
    layout::{CaseFile, Layout},
    model::awkward::{Column, Expected, Open, OrOpen, open_if},
    subjects::{awkward::AWKWARD, python::Script},
};

pub(super) struct Trial<'a> {
    pub operation: &'a Operation,
    pub invocation: &'a Invocation,
    /// As the case has them.
    pub arrays: &'a [Layout],
    /// What the call gets, after tiling or as other kinds of object.
    pub seen: Cow<'a, [Layout]>,
    /// The Python that makes those from the arrays, each line with the operation that it calls.
    preamble: Vec<(&'static str, String)>,
    answer: OnceCell<Expected>,
}

impl<'a> Trial<'a> {
    pub fn new(
        operation: &'a Operation,
        invocation: &'a Invocation,
        arrays: &'a [Layout],
    ) -> Verdict<Self> {
        let unless = |reason: &str| Stop::NotApplicable(reason.to_owned());
        if arrays.iter().any(has_loose_characters) {
            return Err(unless("characters stand outside a string"));
        }
        if arrays.iter().any(|array| draw::has_huge_rows(&array.element_type())) {
            return Err(unless("one row of its type is too large"));
        }
        let (mut seen, mut preamble) = (Cow::Borrowed(arrays), Vec::new());
        if let Some(tiling) = invocation.tiling {
            let tiled = tiling.apply(arrays, operation.tiles, &invocation.arguments);
            let tiled =
                tiled.ok_or_else(|| unless("these arrays cannot be tiled to this length"))?;
            for (position, (array, code)) in tiled.into_iter().enumerate() {
                seen.to_mut()[position] = array;
                preamble.push(("ak.to_packed", format!("{} = {code}", Script::NAMES[position])));
            }
        }
        for (position, (operand, name)) in invocation.given_as.iter().zip(Script::NAMES).enumerate()
        {
            let array = seen.get(position).filter(|_| operand.suits(operation, position));
            let array = array.and_then(|array| operand.as_seen(array));
            let array = array.ok_or_else(|| unless("an array cannot be given in this form"))?;
            preamble.extend(
                operand
                    .code(name, &array)
                    .map(|code| ("Array.__getitem__", format!("{name} = {code}"))),
            );
            seen.to_mut()[position] = array;
        }
        Ok(Self { operation, invocation, arrays, seen, preamble, answer: OnceCell::new() })
    }

    /// Of the arrays in Python. A case with too many is turned down later.
    pub fn names(&self) -> &'static [&'static str] {
        &Script::NAMES[..self.arrays.len().min(Script::NAMES.len())]
    }

    /// Makes what the call gets from the arrays of `script`.
    pub fn prepared(&self, script: Script) -> Script {
        self.preamble.iter().fold(script, |script, (operation, line)| script.then(operation, line))
    }

    /// Adds the call.
    pub fn calling(&self, script: Script, changes: Changes<'_>) -> Verdict<Script> {
        self.operation.extend(script, &self.invocation.arguments, changes)
    }

    /// All that comes before the call.
    pub fn opening(&self) -> Script {
        let load = |script: Script, name: &&str| {
            let lazily = "{key: lambda data=data: data for key, data in buffers.items()}";
            script
                .then("ak.to_buffers", &format!("form, length, buffers = ak.to_buffers({name})"))
                .then(
                    "ak.from_buffers",
                    &format!("{name} = ak.from_buffers(form, length, {lazily})"),
                )
        };
        let lazy = if self.invocation.lazy { self.names() } else { &[] };
        // A lazy buffer must not give another.
        let plain = |array: &Layout| {
            if lazy.is_empty() { array.clone() } else { array.clone().materialized() }
        };
        self.prepared(
            lazy.iter().fold(AWKWARD.script(self.arrays.iter().map(plain).collect()), load),
        )
    }

    pub fn script(&self) -> Verdict<Script> {
        self.calling(self.opening(), Changes::default())
    }

    pub fn inputs<'b>(&'b self, asking: Asking<'b>) -> Inputs<'b> {
        let arrays =
            self.seen.iter().map(|array| Column::array(array.element_type(), array.values()));
        Inputs {
            layouts: &self.seen,
            arrays: arrays.collect(),
            operation: self.operation,
            invocation: self.invocation,
            asking,
        }
    }

    pub fn expect(&self, asking: Asking<'_>) -> Expected {
        let given_as = &self.invocation.given_as;
        open_if(self.is_undocumented())?;
        let answer = self.operation.model.ok_or(Open)?(&self.inputs(asking))?;
        // Awkward says that it takes only numbers in the machine's byte order.
        let answer = answer.or_refusal_if(given_as.contains(&Operand::BigEndian));
        if given_as.contains(&Operand::Record) { answer.first_row().or_open() } else { Ok(answer) }
    }

    /// Whether the call gets a kind of argument that it does not promise to take. It may refuse
    /// that, but must not fall over it.
    pub fn is_undocumented(&self) -> bool {
        let Invocation { arguments, given_as, .. } = self.invocation;
        let record = given_as.iter().rposition(|operand| *operand == Operand::Record);
        record.is_some_and(|position| position > 0 || !self.operation.takes_record)
            || self.operation.parameters.iter().any(|parameter| {
                arguments.get(parameter.name).is_some_and(|value| parameter.is_undocumented(value))
            })
    }

    pub fn answer(&self) -> &Expected {
        self.answer.get_or_init(|| self.expect(Asking::Now))
    }

    /// Has the rules of known findings look at these arrays, which are what the failing call got.
    pub fn charged_to(&self, mut stop: Stop, arrays: Vec<Layout>) -> Stop {
        if let Stop::Failed(failure) = &mut stop {
            let mut direct = CaseFile::new(arrays);
            direct.options =
                serde_json::json!(Invocation { lazy: false, ..self.invocation.clone() });
            failure.direct_case = Some(direct.to_json_line());
        }
        stop
    }

    /// The scripts that [`Trial::judge`] runs if all goes well.
    pub fn likely_scripts(&self) -> Vec<Script> {
        let Ok(first) = self.script() else { return Vec::new() };
        let scripts = RefCell::new(vec![first]);
        if !self.operation.reference.is_empty() {
            let _ = self.expect(Asking::Later(&scripts));
        }
        let mut scripts = scripts.into_inner();
        scripts.extend(self.second_script().and_then(Result::ok));
        scripts
    }
}

/// Valid, but no array that a user holds. Only shrinking makes one.
fn has_loose_characters(layout: &Layout) -> bool {
    layout.parameters().item_text().is_some()
        || layout.text().is_none() && layout.children().iter().any(has_loose_characters)
}
