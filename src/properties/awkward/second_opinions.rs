//! The oracles that run the call again in another way, and compare.

use serde_json::Value as Json;

use super::{
    operand::Operand, operation::SecondOpinion, oracles::prefixed, reference::Asking, refusals,
    template::Changes, trial::Trial,
};
use crate::{
    findings::{Call, FailureKind, Oracle, Stop, Verdict},
    layout::{Form, Layout, Type, Value},
    model::awkward::{Strictness, close_to, comparable, parameters::lost_parameter},
    subjects::{
        awkward::{AWKWARD, DIRTY_THE_MEMORY},
        python::{Object, Outcome, Script, skips_second_opinions},
    },
};

impl Trial<'_> {
    /// The one that the case asks for, if the operation has it.
    pub fn second_opinion(&self) -> Option<SecondOpinion> {
        self.invocation.also.filter(|_| !skips_second_opinions()).filter(|&opinion| {
            // So many of the first arrays must be Awkward's.
            let count = match opinion {
                SecondOpinion::Twin | SecondOpinion::DirtyMemory => 0,
                SecondOpinion::Typetracer | SecondOpinion::SecondTrip => self.names().len(),
                _ => self.marked_count(),
            };
            let mut operands = self.invocation.given_as.iter().take(count);
            self.operation.has(opinion)
                && !self.is_undocumented()
                && operands.all(|operand| *operand == Operand::Array)
        })
    }

    pub fn second_script(&self) -> Option<Verdict<Script>> {
        Some(match self.second_opinion()? {
            SecondOpinion::Twin => self.twin_script(),
            SecondOpinion::Typetracer => self.traced_form_script(),
            SecondOpinion::SecondTrip => self.second_trip_script(),
            SecondOpinion::DirtyMemory => {
                self.script().map(|script| script.starting_with(DIRTY_THE_MEMORY))
            }
            _ => self.script_about_metadata()?,
        })
    }

    pub fn second_opinion_agrees(&self, call: Call<'_>, result: &Object) -> Verdict {
        match self.second_opinion() {
            None | Some(SecondOpinion::DirtyMemory) => Ok(()),
            Some(SecondOpinion::Twin) => self.twin_agrees(call, result),
            Some(SecondOpinion::Typetracer) => self.typetracer_agrees(call, result),
            Some(SecondOpinion::SecondTrip) => self.second_trip_agrees(call, result),
            Some(_) => self.metadata_is_carried(call, result),
        }
    }

    pub fn twin_script(&self) -> Verdict<Script> {
        let twins = AWKWARD.script(self.arrays.iter().map(Layout::packed).collect());
        self.calling(self.prepared(twins), Changes::default())
    }

    pub fn typetracer_script(&self) -> Verdict<Script> {
        let forget = |script: Script, name: &&str| {
            let code =
                format!("{name} = ak.Array({name}.layout.to_typetracer(forget_length=True))");
            script.then("Content.to_typetracer", &code)
        };
        let arrays = self.prepared(AWKWARD.script(self.arrays.to_vec()));
        self.calling(self.names().iter().fold(arrays, forget), Changes::default())
    }

    fn traced_form_script(&self) -> Verdict<Script> {
        Ok(self
            .typetracer_script()?
            .then(self.operation.function(), "result = ak.to_layout(result).form.to_json()"))
    }

    pub fn second_trip_script(&self) -> Verdict<Script> {
        let again = self.script()?.then(self.operation.function(), "a = result");
        self.calling(again, Changes::default())
    }

    /// `None` unless the twin gives a result.
    pub fn twin_result(&self) -> Verdict<Option<Object>> {
        match self.twin_script()?.run() {
            Ok(Outcome::Returned(result)) => Ok(Some(result)),
            Err(broken @ Stop::Broken(_)) => Err(broken),
            _ => Ok(None),
        }
    }

    fn of_the_twin(&self, stop: Stop) -> Stop {
        self.charged_to(stop, self.arrays.iter().map(Layout::packed).collect())
    }

    fn twin_agrees(&self, call: Call<'_>, result: &Object) -> Verdict {
        let twin = match self.twin_script()?.run().map_err(|stop| self.of_the_twin(stop))? {
            Outcome::Returned(twin) => twin,
            Outcome::Raised(error) => {
                let failure = error.fail("The same values in another layout give a result.");
                return Err(self.of_the_twin(failure).seen_by(Oracle::TwinRaises));
            }
        };
        let (mut expected, got) = (twin.to_value(), result.to_value());
        if self.is_undefined() {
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
                .try_for_each(|(ours, theirs)| call.same_type(ours, theirs))?;
            let mut pairs = twin.types().into_iter().zip(result.types());
            pairs.try_for_each(|(ours, theirs)| same_parameters(call, &ours, &theirs))
        });
        checked.map_err(|stop| {
            prefixed(stop, "twins disagree", "Expected is what the packed layout gives.")
                .seen_by(Oracle::Twin)
        })
    }

    fn typetracer_agrees(&self, call: Call<'_>, result: &Object) -> Verdict {
        let Object::Array(real) = result else { return Ok(()) };
        let checked = match self.traced_form_script()?.run() {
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

    /// Whether two runs may rightly give different values.
    pub fn is_undefined(&self) -> bool {
        self.operation
            .is_undefined
            .is_some_and(|is_undefined| is_undefined(&self.inputs(Asking::Now)))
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

fn same_parameters(call: Call<'_>, expected: &Type, got: &Type) -> Verdict {
    if lost_parameter(expected, got).or_else(|| lost_parameter(got, expected)).is_none() {
        return Ok(());
    }
    let detail = format!("expected type {expected}, got {got}");
    Err(call.fail(FailureKind::WrongType, "parameters changed", detail))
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
