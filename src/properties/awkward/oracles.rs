//! Runs one call and judges it.

use super::{operand::Operand, operation::SecondOpinion, refusals, reproduce, trial::Trial};
use crate::{
    findings::{
        Call, FailureKind, Oracle, Stop, Verdict,
        failure::{type_change, value_change},
    },
    layout::{Type, TypeKind, Value, literal::Str},
    model::awkward::{Answer, NoAnswer, Strictness, comparable, item, parameters::lost_parameter},
    properties::target::note_result,
    subjects::{
        awkward::DIRTY_THE_MEMORY,
        python::{Exception, Object, Outcome, is_hasty, skips_second_opinions},
    },
};

impl Trial<'_> {
    /// Gives the result if it passes.
    pub fn judge(&self) -> Verdict<Object> {
        let is_rewritten = |operand: &Operand| {
            !matches!(operand, Operand::Array | Operand::Layout | Operand::Record)
        };
        match self.judge_call() {
            Err(stop) if self.invocation.given_as.iter().any(is_rewritten) => {
                Err(self.charged_to(stop, self.seen.to_vec()))
            }
            verdict => verdict,
        }
    }

    fn judge_call(&self) -> Verdict<Object> {
        let script = self.script()?;
        let (outcome, call) = (script.run(), Call::new("awkward", script.operation_at(0)));
        let asks_memory =
            self.invocation.also == Some(SecondOpinion::DirtyMemory) && !skips_second_opinions();
        let verdict = match &outcome {
            Ok(Outcome::Returned(result)) => (self.judge_result(call, result))
                .map_err(of_first_run)
                .and_then(|()| self.second_opinion_agrees(call, result)),
            Ok(Outcome::Raised(error)) => Err(self.judge_error(error)?),
            Err(Stop::Failed(failure)) if refusals::is_deferred(failure) && !self.must_return() => {
                Err(Stop::Refused(failure.detail.clone()))
            }
            Err(stop) => Err(of_first_run(stop.clone())),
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

    fn must_return(&self) -> bool {
        self.answer().as_ref().is_ok_and(|answer| !answer.may_refuse)
    }

    fn judge_result(&self, call: Call<'_>, result: &Object) -> Verdict {
        let unrefused = |reason: &str| {
            let detail =
                format!("expected an exception, got {}", reproduce::in_short(&result.to_value()));
            let failure =
                call.fail(FailureKind::WrongValue, format!("no error, though {reason}"), detail);
            Err(failure.seen_by(Oracle::Refusal))
        };
        note_result(match self.answer() {
            Ok(answer) => answer.judges_values(),
            Err(no_answer) => *no_answer != NoAnswer::Open,
        });
        match self.answer() {
            Ok(answer) => self
                .matches(call, answer, result)
                .map_err(|stop| self.note_if_layout_matters(stop, answer)),
            Err(NoAnswer::Refuse(reason)) => unrefused(reason),
            Err(NoAnswer::RaiseAsNumpy(_)) => unrefused("NumPy raises"),
            Err(NoAnswer::Open) => Ok(()),
        }
    }

    fn judge_error(&self, error: &Exception) -> Verdict<Stop> {
        let is_accepted = match self.answer() {
            Err(NoAnswer::RaiseAsNumpy(class)) if error.is_a(class) => true,
            _ if refusals::is_listed(self.operation, error, self.must_return()) => true,
            _ => !self.must_return() && !refusals::is_internal(error),
        };
        if !is_accepted {
            return Ok(of_first_run(error.fail("")));
        }
        let asks_twin = self.second_opinion() == Some(SecondOpinion::Twin);
        Ok(if asks_twin && self.twin_result()?.is_some() {
            error
                .fail("The same values in a packed layout give a result.")
                .seen_by(Oracle::TwinReturns)
        } else {
            Stop::Refused(error.to_string())
        })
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

    /// Where the result is a `dict` of claims, the site names the one that fails.
    pub fn same_value(&self, call: Call<'_>, expected: &Value, got: &Value) -> Verdict {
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
        Err(call.fail(
            FailureKind::WrongValue,
            site,
            format!("{}{remark}", reproduce::in_short(&difference)),
        ))
    }

    fn matches(&self, call: Call<'_>, answer: &Answer, result: &Object) -> Verdict {
        let got = result.to_value();
        let expected = answer.nearest(&got);
        if expected != got {
            let failure = match &answer.law {
                Some(law) => call.fail(
                    FailureKind::WrongValue,
                    law.breach,
                    format!("got {}", reproduce::in_short(&got)),
                ),
                None => self.same_value(call, &expected, &got).expect_err("they differ"),
            };
            return Err(asserted(failure, || reproduce::assertion(self, answer, &expected, &got)));
        }
        if answer.strictness != Strictness::Values {
            Self::has_type_of(call, answer, result)?;
        }
        match (result, item(&answer.of_type)) {
            (Object::Array(array), Some(expected)) if answer.keeps_parameters => {
                has_parameters_of(call, &expected, &array.element_type())
            }
            _ => Ok(()),
        }
    }

    fn has_type_of(call: Call<'_>, answer: &Answer, result: &Object) -> Verdict {
        array_types(answer, result).iter().zip(result.types()).try_for_each(|(expected, got)| {
            let [ours, theirs] =
                [expected, &got].map(|element| comparable(element, answer.strictness));
            if ours == theirs {
                return Ok(());
            }
            let detail = format!("expected type {ours}, got {got}");
            let failure = call.fail(FailureKind::WrongType, type_change(&ours, &theirs), detail);
            // Where the result uses none of its freedom in sizes and order, a right one is `ours`.
            let is_definite = theirs == got && matches!(result, Object::Array(_));
            Err(if is_definite {
                asserted(failure, || reproduce::has_type(&ours))
            } else {
                failure
            })
        })
    }
}

fn of_first_run(mut stop: Stop) -> Stop {
    if let Stop::Failed(failure) = &mut stop {
        failure.is_of_first_run = is_hasty();
    }
    stop
}

fn has_parameters_of(call: Call<'_>, expected: &Type, got: &Type) -> Verdict {
    let Some(loss) = lost_parameter(expected, got) else { return Ok(()) };
    let detail = format!("expected the parameter {} as in {expected}, got {got}", Str(&loss.key));
    let failure = call.fail(FailureKind::WrongType, "a parameter is lost", detail);
    Err(asserted(failure, || reproduce::has_parameter(&loss)))
}

/// Keeps the Python that asserts what was expected, since the model may need a worker to say it again.
pub(super) fn asserted(mut stop: Stop, assertion: impl FnOnce() -> String) -> Stop {
    if let Stop::Failed(failure) = &mut stop
        && !is_hasty()
    {
        failure.assertion = Some(assertion());
    }
    stop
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

pub(super) fn prefixed(mut stop: Stop, prefix: &str, remark: &str) -> Stop {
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
