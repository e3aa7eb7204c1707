//! The Python program that shows a failure with Awkward alone.

use super::oracles::Trial;
use crate::{
    findings::{Failure, FailureKind, Oracle, Verdict},
    layout::{Layout, TypeKind, Value, literal::Str},
    subjects::awkward::{self, DIRTY_THE_MEMORY, definition, statements},
};

const EXACT: &str = include_str!("exact.py");
const TYPES: &str = include_str!("types_of.py");

/// `value` in Python, with NumPy's scalars for what has no literal.
fn literal(value: &Value, is_exact: bool) -> String {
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
        Some(Oracle::RedZones | Oracle::UnchangedInput) => (script, String::new()),
        None => (script, against_the_model(trial, failure, &comparison)),
    };
    Ok(awkward::program(&script, failure, &assertions))
}

fn against_the_model(trial: &Trial<'_>, failure: &Failure, comparison: &str) -> String {
    let types =
        failure.detail.strip_prefix("expected type ").and_then(|both| both.rsplit_once(", got "));
    match (failure.kind, trial.answer(), types) {
        (FailureKind::WrongValue, Some(answer), _) => {
            format!("expected = {}\n{comparison}", literal(&answer.value, has_times(trial.arrays)))
        }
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
