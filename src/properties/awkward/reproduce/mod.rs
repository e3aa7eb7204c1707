//! The Python program that shows a failure with Awkward alone.

use std::mem::discriminant;

use super::trial::Trial;
use crate::{
    findings::{Failure, FailureKind, Oracle, Verdict},
    layout::{Layout, TypeKind, Value, literal::Str},
    model::awkward::{Answer, parameters::Loss, parts},
    subjects::{
        awkward::{self, AWKWARD, DIRTY_THE_MEMORY, definition, statements},
        python::Script,
    },
};

const MOST_CHARACTERS: usize = 2000;
const LONGEST_LITERAL: usize = 400;
const EXACT: &str = include_str!("exact.py");
const TYPES: &str = include_str!("types_of.py");

/// `value` in Python, with NumPy's scalars for what has no literal.
pub(super) fn literal(value: &Value, is_exact: bool) -> String {
    let all = |items: &[Value]| Vec::from_iter(items.iter().map(|item| literal(item, is_exact)));
    let number = |number: f64| {
        if number.is_finite() {
            Value::Float(number).to_string()
        } else {
            format!("float('{number}')")
        }
    };
    match value {
        Value::Float(real) => number(*real),
        Value::Complex(real, imaginary) => {
            format!("complex({}, {})", number(*real), number(*imaginary))
        }
        Value::LongFloat(real) => format!("np.longdouble({})", number(real.to_f64())),
        Value::LongComplex(real, imaginary) => {
            format!(
                "np.clongdouble({})",
                literal(&Value::Complex(real.to_f64(), imaginary.to_f64()), is_exact)
            )
        }
        Value::Datetime(..) | Value::Timedelta(..) => format!("np.{value}"),
        Value::List(items) => format!("[{}]", all(items).join(", ")),
        Value::Tuple(items) if is_exact => {
            let names = (0..items.len()).map(|at| at.to_string()).collect();
            literal(&Value::Record(names, items.clone()), is_exact)
        }
        Value::Tuple(items) => {
            format!("({}{})", all(items).join(", "), if items.len() == 1 { "," } else { "" })
        }
        Value::Record(names, items) => {
            let fields =
                names.iter().zip(all(items)).map(|(name, item)| format!("{}: {item}", Str(name)));
            format!("{{{}}}", Vec::from_iter(fields).join(", "))
        }
        _ => value.to_string(),
    }
}

/// Text for a message. A tiled value would fill pages.
pub(super) fn in_short(thing: &impl std::fmt::Display) -> String {
    let text = thing.to_string();
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{} ...", &text[..end]),
        None => text,
    }
}

/// Asserts that `result` is `expected`. Of a long value, only the first place where `got` differs.
pub(super) fn equality(trial: &Trial<'_>, expected: &Value, got: &Value) -> String {
    let is_exact = has_times(trial.arrays) || expected.to_string().contains("64(");
    let whole = literal(expected, is_exact);
    match expected.difference(got).filter(|_| whole.len() > LONGEST_LITERAL) {
        None => format!("expected = {whole}\n{}", same_values(is_exact)),
        Some(difference) => {
            let part = format!("ak.to_list(result){}", difference.path);
            match &difference.expected {
                Value::List(items) => {
                    format!("assert len({part}) == {}, len({part})\n", items.len())
                }
                value => format!(
                    "result, expected = {part}, {}\n{}",
                    literal(value, false),
                    same_values(false)
                ),
            }
        }
    }
}

/// Asserts what the model expects. `expected` is the right answer that is nearest to `got`.
pub(super) fn assertion(
    trial: &Trial<'_>,
    answer: &Answer,
    expected: &Value,
    got: &Value,
) -> String {
    if let Some(assertion) = answer.law.as_ref().and_then(|law| law.assertion) {
        return format!("{assertion}\n");
    }
    let is_float =
        |value: &Value| parts(value).is_some() && !matches!(value, Value::Int(_) | Value::Bool(_));
    match expected.difference(got) {
        Some(difference)
            if trial.operation.rounds
                && is_float(&difference.expected)
                && discriminant(&difference.got) == discriminant(&difference.expected) =>
        {
            let number = literal(&difference.expected, false);
            let (real, _) = parts(&difference.expected).unwrap_or_default();
            let gap = parts(&difference.got).map_or(0.0, |(other, _)| (real - other).abs());
            // Nearer than the wrong number, and far enough for another order of rounding.
            let slack = if gap > 0.0 && gap.is_finite() { gap / 2.0 } else { 1e-6 };
            format!(
                "got = ak.to_list(result){}\nassert np.isclose(got, {number}, rtol=0, atol={slack:.1e}, equal_nan=True), got\n",
                difference.path
            )
        }
        Some(difference)
            if trial.operation.rounds
                && matches!(
                    (&difference.expected, &difference.got),
                    (Value::Float(_), Value::Complex(..))
                ) =>
        {
            format!(
                "got = ak.to_list(result){}\nassert isinstance(got, float), got\n",
                difference.path
            )
        }
        _ => equality(trial, expected, got),
    }
}

pub(super) fn has_type(element: &crate::Type) -> String {
    format!("got = str(ak.type(result).content)\nassert got == {}, got\n", Str(element.to_string()))
}

pub(super) fn has_parameter(Loss { key, path }: &Loss) -> String {
    format!("assert {} in result.type.content{path}.parameters, result.type\n", Str(key))
}

/// The script, where the call must raise.
fn expecting_an_exception(script: &Script) -> Script {
    let source = script.source();
    let (before, call) = source.trim_end().rsplit_once('\n').unwrap_or(("", source.trim_end()));
    let code = format!(
        "try:\n    {call}\nexcept (IndexError, ValueError, TypeError, OverflowError, NotImplementedError):\n    pass\n\
         else:\n    raise AssertionError(f'expected an exception, got {{result}}')"
    );
    let guarded = AWKWARD.script(script.arrays.clone()).then("", before).then("", &code);
    if script.uses_file() { guarded.with_file() } else { guarded }
}

fn has_times(arrays: &[Layout]) -> bool {
    let is_time =
        |node: &crate::Type| matches!(node.kind, TypeKind::Primitive(dtype) if dtype.is_temporal());
    arrays.iter().any(|array| array.element_type().any(&is_time))
}

/// As text, in which NaN equals NaN, and `True` does not equal `1`.
fn same_values(is_exact: bool) -> String {
    let (helper, plain) = if is_exact {
        (format!("\n{}\n\n", definition(EXACT)), "exact")
    } else {
        (String::new(), "ak.to_list")
    };
    format!("{helper}got, expected = str({plain}(result)), str({plain}(expected))\n{ASSERTION}")
}

const ASSERTION: &str = "assert got == expected, f'got {got}, expected {expected}'\n";
fn same_types() -> String {
    let comparison = "got, expected = types_of(result), types_of(expected)";
    format!("\n{}\n\n{comparison}\n{ASSERTION}", definition(TYPES))
}

pub(super) fn program(trial: &Trial<'_>, failure: &Failure) -> Verdict<String> {
    let (script, is_exact) = (trial.script()?, has_times(trial.arrays));
    let comparison = match failure.kind {
        FailureKind::WrongType => same_types(),
        _ => same_values(is_exact),
    };
    let in_another_layout =
        format!("\n# The same values in another layout:\n{}", statements(&script));
    let (script, assertions) = match failure.oracle {
        Some(Oracle::TwinReturns) => (trial.twin_script()?, in_another_layout),
        Some(Oracle::Twin) => {
            (trial.twin_script()?, format!("expected = result\n{in_another_layout}{comparison}"))
        }
        Some(Oracle::DirtyMemory) => {
            let again =
                format!("first = expected = result\n\n{DIRTY_THE_MEMORY}\n{}", statements(&script));
            let types = same_types() + "expected = first\n";
            (script, again + &types + &same_values(is_exact))
        }
        Some(Oracle::Typetracer) => {
            let traced = trial.typetracer_script()?.source();
            let check = format!(
                "expected = str(ak.type(result).content)\n\n{traced}got = str(ak.type(result).content)\n{ASSERTION}"
            );
            (script, check)
        }
        Some(Oracle::SecondTrip) => {
            let again = &trial.second_trip_script()?.source()[script.source().len()..];
            (script, format!("expected = ak.copy(result)\n\n{again}{comparison}"))
        }
        Some(Oracle::TwinRaises) => (trial.twin_script()?, String::new()),
        Some(Oracle::Refusal) => (expecting_an_exception(&script), String::new()),
        Some(Oracle::Metadata) => (
            trial.marked_script().unwrap_or(Ok(script))?,
            failure.assertion.clone().unwrap_or_default(),
        ),
        Some(Oracle::RedZones | Oracle::UnchangedInput) => (script, String::new()),
        None => (script, against_the_model(failure)),
    };
    Ok(awkward::program(&script, failure, &assertions))
}

fn against_the_model(failure: &Failure) -> String {
    let types =
        failure.detail.strip_prefix("expected type ").and_then(|both| both.rsplit_once(", got "));
    match (failure.kind, &failure.assertion, types) {
        (_, Some(assertion), _) => assertion.clone(),
        // Sizes, parameters and order may be free, so the wrong type is what can be ruled out.
        (FailureKind::WrongType, _, Some((expected, got))) => format!(
            "parts = result if isinstance(result, (tuple, list)) else [result]\n\
             types = [str(ak.type(part).content) for part in parts]\n\
             assert {} not in types, {}\n",
            Str(got),
            Str(format!("expected type {expected}"))
        ),
        _ => String::new(),
    }
}
