//! Runs one invocation and judges it.

use serde_json::Value as Json;

use super::{
    draw,
    inputs::Inputs,
    operation::{Invocation, Operation, SecondOpinion},
    refusals,
};
use crate::{
    findings::{
        Call, FailureKind, Oracle, Stop, Verdict,
        failure::{type_change, value_change},
    },
    layout::{Form, Layout, Type, TypeKind, Value},
    model::awkward::{Answer, Strictness, close_to, comparable},
    subjects::{
        awkward::{AWKWARD, DIRTY_THE_MEMORY},
        python::{Exception, Object, Outcome, Script, is_hasty},
    },
};

/// One call of an operation.
#[derive(Clone, Copy)]
pub(super) struct Trial<'a> {
    pub operation: &'a Operation,
    pub invocation: &'a Invocation,
    pub arrays: &'a [Layout],
}

impl Trial<'_> {
    fn on(&self, script: Script) -> Verdict<Script> {
        self.operation.extend(script, &self.invocation.arguments)
    }

    /// Of the arrays in Python. A case with too many is turned down later.
    fn names(&self) -> &'static [&'static str] {
        &Script::NAMES[..self.arrays.len().min(Script::NAMES.len())]
    }

    pub fn script(&self) -> Verdict<Script> {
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
        self.on(lazy.iter().fold(AWKWARD.script(self.arrays.iter().map(plain).collect()), load))
    }

    pub fn twin_script(&self) -> Verdict<Script> {
        self.on(AWKWARD.script(self.arrays.iter().map(Layout::packed).collect()))
    }

    pub fn typetracer_script(&self) -> Verdict<Script> {
        let forget = |script: Script, name: &&str| {
            let code =
                format!("{name} = ak.Array({name}.layout.to_typetracer(forget_length=True))");
            script.then("Content.to_typetracer", &code)
        };
        self.on(self.names().iter().fold(AWKWARD.script(self.arrays.to_vec()), forget))
    }

    fn traced_form_script(&self, operation: &str) -> Verdict<Script> {
        Ok(self
            .typetracer_script()?
            .then(operation, "result = ak.to_layout(result).form.to_json()"))
    }

    pub fn second_trip_script(&self) -> Verdict<Script> {
        let again = self.script()?.then(self.operation.function(), "a = result");
        self.on(again)
    }

    pub fn answer(&self) -> Option<Answer> {
        (self.operation.model?)(&self.inputs())
    }

    fn inputs(&self) -> Inputs<'_> {
        Inputs::new(self.operation.parameters, self.arrays, &self.invocation.arguments)
    }

    /// The scripts that [`Trial::judge`] runs if all goes well.
    pub fn likely_scripts(&self) -> Vec<Script> {
        let Ok(first) = self.check_applies().and_then(|()| self.script()) else {
            return Vec::new();
        };
        let second = self.invocation.also.and_then(|opinion| match opinion {
            SecondOpinion::Twin => self.twin_script().ok(),
            SecondOpinion::Typetracer => self.traced_form_script(first.operation_at(0)).ok(),
            SecondOpinion::SecondTrip => self.second_trip_script().ok(),
            SecondOpinion::DirtyMemory => Some(first.clone().starting_with(DIRTY_THE_MEMORY)),
        });
        std::iter::once(first).chain(second).collect()
    }

    pub fn check_applies(&self) -> Verdict {
        if self.arrays.iter().any(has_loose_characters) {
            return Err(Stop::NotApplicable("characters stand outside a string".to_owned()));
        }
        if self.arrays.iter().any(|array| draw::has_huge_rows(&array.element_type())) {
            return Err(Stop::NotApplicable("one row of its type is too large".to_owned()));
        }
        Ok(())
    }

    /// Gives the result if it passes.
    pub fn judge(&self) -> Verdict<Object> {
        self.check_applies()?;
        let script = self.script()?;
        let (outcome, call) = (script.run(), Call::new("awkward", script.operation_at(0)));
        let asks_memory = self.invocation.also == Some(SecondOpinion::DirtyMemory);
        let verdict = match &outcome {
            Ok(Outcome::Returned(result)) => self.judge_result(call, result),
            Ok(Outcome::Raised(error)) => Err(self.judge_error(error)?),
            Err(Stop::Failed(failure))
                if refusals::is_deferred(failure) && self.answer().is_none() =>
            {
                Err(Stop::Refused(failure.detail.clone()))
            }
            Err(stop) => Err(stop.clone()),
        };
        // A failure is tried so too, since its reproducer would fail only by luck.
        let is_suspect =
            matches!(verdict, Err(Stop::Failed(_))) && !follows_from_types(&outcome) && !is_hasty();
        let is_slow = match &verdict {
            Err(Stop::Failed(failure)) => {
                matches!(failure.kind, FailureKind::Hang | FailureKind::Crash)
            }
            _ => false,
        };
        if self.operation.has_twin && (is_suspect || asks_memory) && !is_slow {
            let (clean, dirty) =
                (summary(&outcome), summary(&script.clone().starting_with(DIRTY_THE_MEMORY).run()));
            if clean != dirty {
                let detail =
                    format!("with zeros in new buffers: {clean}\nwith other bytes: {dirty}");
                let site = "depends on uninitialised memory";
                return Err(call
                    .fail(FailureKind::WrongValue, site, detail)
                    .seen_by(Oracle::DirtyMemory));
            }
        }
        verdict?;
        match outcome? {
            Outcome::Returned(result) => Ok(result),
            Outcome::Raised(error) => Err(Stop::Refused(error.to_string())),
        }
    }

    fn judge_result(&self, call: Call<'_>, result: &Object) -> Verdict {
        if let Some(answer) = &self.answer() {
            self.matches(call, answer, result)
                .map_err(|stop| self.note_if_layout_matters(stop, answer))?;
        }
        match self.invocation.also {
            Some(SecondOpinion::Twin) if self.operation.has_twin => self.twin_agrees(call, result),
            Some(SecondOpinion::Typetracer) if self.operation.has_typetracer => {
                self.typetracer_agrees(call, result)
            }
            Some(SecondOpinion::SecondTrip) if self.operation.is_round_trip() => {
                self.second_trip_agrees(call, result)
            }
            _ => Ok(()),
        }
    }

    fn judge_error(&self, error: &Exception) -> Verdict<Stop> {
        let has_answer = self.answer().is_some();
        let is_listed = refusals::is_listed(self.operation, error, has_answer);
        if !is_listed && (has_answer || refusals::is_internal(error)) {
            return Ok(error.fail(""));
        }
        let asks_twin =
            self.operation.has_twin && self.invocation.also == Some(SecondOpinion::Twin);
        Ok(if asks_twin && self.twin_result()?.is_some() {
            error
                .fail("The same values in a packed layout give a result.")
                .seen_by(Oracle::TwinReturns)
        } else {
            Stop::Refused(error.to_string())
        })
    }

    /// `None` if the twin fails. It is a case like any other, and is reported when it is drawn.
    fn twin_result(&self) -> Verdict<Option<Object>> {
        match self.twin_script()?.run() {
            Ok(Outcome::Returned(result)) => Ok(Some(result)),
            Err(broken @ Stop::Broken(_)) => Err(broken),
            _ => Ok(None),
        }
    }

    /// A wrong result has no stack to name it by, and this tells apart many that look alike.
    fn note_if_layout_matters(&self, mut stop: Stop, answer: &Answer) -> Stop {
        if is_hasty() {
            return stop;
        }
        if let (Stop::Failed(failure), Ok(Some(twin))) = (&mut stop, self.twin_result())
            && self.matches(Call::new("", ""), answer, &twin).is_ok()
        {
            failure.site += ", unless packed";
        }
        stop
    }

    fn twin_agrees(&self, call: Call<'_>, result: &Object) -> Verdict {
        let Some(twin) = self.twin_result()? else { return Ok(()) };
        let (mut expected, got) = (twin.to_value(), result.to_value());
        if self.operation.is_undefined.is_some_and(|is_undefined| is_undefined(&self.inputs())) {
            expected = got.clone();
        } else if self.operation.rounds {
            expected = close_to(&expected, &got);
        }
        let types = |object: &Object| {
            Vec::from_iter(
                object.types().iter().map(|element| comparable(element, Strictness::Structure)),
            )
        };
        let checked = self.same_value(call, &expected, &got).and_then(|()| {
            types(&twin)
                .iter()
                .zip(&types(result))
                .try_for_each(|(ours, theirs)| call.same_type(ours, theirs))
        });
        checked.map_err(|stop| {
            prefixed(stop, "twins disagree", "Expected is what the packed layout gives.")
                .seen_by(Oracle::Twin)
        })
    }

    fn typetracer_agrees(&self, call: Call<'_>, result: &Object) -> Verdict {
        let Object::Array(real) = result else { return Ok(()) };
        let checked = match self.traced_form_script(call.operation)?.run() {
            Ok(Outcome::Returned(Object::Plain(Value::String(text)))) => {
                let mut form = serde_json::from_slice(&text).unwrap_or_default();
                let strictness = match fill_unknown_sizes(&mut form) {
                    0 => Strictness::Sizes,
                    _ => Strictness::Structure,
                };
                let traced = Form::from_json(&form.to_string())?.element_type();
                let [real, traced] =
                    [real.element_type(), traced].map(|element| comparable(&element, strictness));
                call.same_type(&real, &traced)
            }
            Ok(Outcome::Raised(error)) if refusals::is_internal(&error) => Err(error.fail("")),
            other => other.map(drop),
        };
        checked.map_err(|stop| {
            prefixed(stop, "typetracer", "With data, the call is right.")
                .seen_by(Oracle::Typetracer)
        })
    }

    /// Where the result is a `dict` of claims, the site names the one that fails.
    fn same_value(&self, call: Call<'_>, expected: &Value, got: &Value) -> Verdict {
        let Some(difference) = expected.difference(got) else { return Ok(()) };
        let site = match difference.path.strip_prefix("['").and_then(|path| path.strip_suffix("']"))
        {
            Some(claim) if self.operation.makes_claims => {
                format!("{claim} is {}", difference.got)
            }
            _ => value_change(&difference.expected, &difference.got),
        };
        let is_rounding = differs_by_rounding(&difference.expected, &difference.got);
        let remark = if is_rounding { "\nOnly the last digits differ." } else { "" };
        Err(call.fail(FailureKind::WrongValue, site, format!("{difference}{remark}")))
    }

    fn matches(&self, call: Call<'_>, answer: &Answer, result: &Object) -> Verdict {
        let got = result.to_value();
        self.same_value(call, &answer.nearest(&got), &got)?;
        if answer.strictness == Strictness::Values {
            return Ok(());
        }
        array_types(answer, result).iter().zip(result.types()).try_for_each(|(expected, got)| {
            let [ours, theirs] =
                [expected, &got].map(|element| comparable(element, answer.strictness));
            if ours == theirs {
                return Ok(());
            }
            let detail = format!("expected type {ours}, got {got}");
            Err(call.fail(FailureKind::WrongType, type_change(&ours, &theirs), detail))
        })
    }

    /// A second trip that raises is a first trip of another array, and is reported as that.
    fn second_trip_agrees(&self, call: Call<'_>, result: &Object) -> Verdict {
        let Object::Array(first) = result else { return Ok(()) };
        let Ok(Outcome::Returned(Object::Array(second))) = self.second_trip_script()?.run() else {
            return Ok(());
        };
        let [before, after] =
            [first, &second].map(|array| comparable(&array.element_type(), Strictness::Sizes));
        self.same_value(call, &first.to_value(), &second.to_value())
            .and_then(|()| call.same_type(&before, &after))
            .map_err(|stop| {
                prefixed(stop, "second trip", "Expected is what the first trip gives.")
                    .seen_by(Oracle::SecondTrip)
            })
    }
}

/// Whether two doubles, or their parts, are only a few steps apart.
fn differs_by_rounding(expected: &Value, got: &Value) -> bool {
    const MOST_STEPS: u64 = 8;
    let is_near = |one: f64, other: f64| {
        one.to_bits().abs_diff(other.to_bits()) <= MOST_STEPS || one.is_nan() && other.is_nan()
    };
    match (expected, got) {
        (&Value::Float(one), &Value::Float(other)) => is_near(one, other),
        (&Value::Complex(real, imaginary), &Value::Complex(other_real, other_imaginary)) => {
            is_near(real, other_real) && is_near(imaginary, other_imaginary)
        }
        _ => false,
    }
}

/// A size that depends on the data is unknown to the typetracer. Makes each 0, and counts them.
fn fill_unknown_sizes(form: &mut Json) -> usize {
    let fill = |size: &mut Json| {
        let is_unknown = size.is_null();
        if is_unknown {
            *size = 0.into();
        }
        usize::from(is_unknown)
    };
    let count = |(key, value): (&String, &mut Json)| match (key.as_str(), value) {
        ("size", size) => fill(size),
        ("inner_shape", Json::Array(sizes)) => sizes.iter_mut().map(fill).sum(),
        ("content", child) => fill_unknown_sizes(child),
        ("contents", Json::Array(children)) => children.iter_mut().map(fill_unknown_sizes).sum(),
        ("contents", Json::Object(fields)) => fields.values_mut().map(fill_unknown_sizes).sum(),
        _ => 0,
    };
    form.as_object_mut().into_iter().flatten().map(count).sum()
}

/// Whether it is an error that no number in a buffer brings about.
fn follows_from_types(outcome: &Verdict<Outcome>) -> bool {
    let classes =
        ["AssertionError", "AttributeError", "KeyError", "NotImplementedError", "TypeError"];
    matches!(outcome, Ok(Outcome::Raised(error)) if classes.iter().any(|class| error.is_a(class)))
}

/// How a run ended, less the numbers in messages.
fn summary(outcome: &Verdict<Outcome>) -> String {
    match outcome {
        Ok(Outcome::Returned(result)) => format!("{} of {:?}", result.to_value(), result.types()),
        Ok(Outcome::Raised(error)) => error.site(),
        Err(Stop::Failed(failure)) => format!("{}: {}", failure.kind, failure.site),
        Err(other) => format!("{other:?}"),
    }
}

/// Valid, but no array that a user holds. Only shrinking makes one.
fn has_loose_characters(layout: &Layout) -> bool {
    layout.parameters().item_text().is_some()
        || layout.text().is_none() && layout.children().iter().any(has_loose_characters)
}

fn prefixed(mut stop: Stop, prefix: &str, remark: &str) -> Stop {
    if let Stop::Failed(failure) = &mut stop {
        failure.site = format!("{prefix}: {}", failure.site);
        failure.detail = format!("{}\n{remark}", failure.detail);
    }
    stop
}

/// The element type of each array in the answer, in the order of [`Object::layouts`].
pub(super) fn array_types(answer: &Answer, result: &Object) -> Vec<Type> {
    fn walk(of_type: &Type, result: &Object, out: &mut Vec<Type>) {
        let of_type = crate::model::awkward::required(of_type);
        match (result, &of_type.kind) {
            (Object::Array(_), TypeKind::List(item) | TypeKind::Regular(item, _)) => {
                out.push((**item).clone())
            }
            (Object::Row(..), _) => out.push(of_type),
            (
                Object::List(items) | Object::Tuple(items) | Object::Dict(_, items),
                TypeKind::Record(_, types),
            ) => {
                types.iter().zip(items).for_each(|(of_item, item)| walk(of_item, item, out));
            }
            _ => {}
        }
    }
    let mut types = Vec::new();
    walk(&answer.of_type, result, &mut types);
    types
}
