//! The oracles that the targets share: no error but a refusal, a valid result, its type and values.

use std::fmt::Display;

use arrow::{
    array::{ArrayData, ArrayRef, RecordBatch},
    datatypes::{DataType, Field, Schema},
};

use super::messages::site;
use crate::{
    arrow_types,
    findings::{Call, FailureKind, Stop, Verdict},
    layout::Value,
    subjects::arrow::{read, wrappers::capacity},
};

pub(super) const METADATA_CHANGED: &str = "schema metadata changed";
pub(super) const ORDER_CHANGED: &str = "dictionary order changed";

/// Runs the subject, and leaves its error to the caller.
pub(super) fn outcome<T: 'static, E>(
    call: Call<'_>,
    subject_code: impl FnOnce() -> Result<T, E>,
) -> Verdict<Result<T, E>> {
    #[cfg(test)]
    let subject_code = || subject_code().map(super::planted::spoiled);
    call.run(subject_code)
}

/// Runs the subject. An error is a failure, unless `is_refusal` holds for its message.
pub(super) fn attempt<T: 'static, E: Display>(
    call: Call<'_>,
    is_refusal: impl FnOnce(&str) -> bool,
    subject_code: impl FnOnce() -> Result<T, E>,
) -> Verdict<T> {
    outcome(call, subject_code)?.map_err(|error| {
        let message = error.to_string();
        if is_refusal(&message) {
            Stop::Refused(site(&message))
        } else {
            error_failure(call, message)
        }
    })
}

/// Runs the subject where no error is a refusal.
pub(super) fn expect_ok<T: 'static, E: Display>(
    call: Call<'_>,
    subject_code: impl FnOnce() -> Result<T, E>,
) -> Verdict<T> {
    attempt(call, |_| false, subject_code)
}

pub(super) fn error_failure(call: Call<'_>, message: String) -> Stop {
    call.fail(FailureKind::Error, site(&message), message)
}

/// Adds facts about the case to a failure's detail, for the rules of known findings.
pub(super) fn noted(mut verdict: Verdict, notes: &[&str]) -> Verdict {
    if let Err(Stop::Failed(failure)) = &mut verdict {
        failure.detail.extend(notes.iter().map(|note| format!("\nnote: {note}")));
    }
    verdict
}

/// Whether the message says that a null was due in a union, which has no field for one.
pub(super) fn lacks_nullable_branch(message: &str) -> bool {
    message.contains("a union with no field that can represent nulls")
        || message.contains("a union with no nullable fields")
}

/// Whether the message says that dictionaries are too large to be joined, and they are.
pub(super) fn is_key_overflow(message: &str, inputs: &[ArrayRef]) -> bool {
    let inputs = Vec::from_iter(inputs.iter().map(|array| array.to_data()));
    message.contains("Dictionary key bigger than the key type")
        && outgrow_their_keys(&Vec::from_iter(&inputs))
}

/// Whether some dictionary in the array has as many values as its keys can number.
pub(super) fn has_full_dictionary(data: &ArrayData) -> bool {
    matches!(data.data_type(), DataType::Dictionary(key, _) if data.child_data()[0].len() == capacity(key))
        || data.child_data().iter().any(has_full_dictionary)
}

/// Whether some dictionary's keys cannot number the values that all the arrays have there.
fn outgrow_their_keys(arrays: &[&ArrayData]) -> bool {
    let children = |at| arrays.iter().map(|array| &array.child_data()[at]).collect::<Vec<_>>();
    let outgrow =
        |key| children(0).iter().map(|values| values.len()).sum::<usize>() > capacity(key);
    matches!(arrays[0].data_type(), DataType::Dictionary(key, _) if outgrow(key))
        || (0..arrays[0].child_data().len()).any(|at| outgrow_their_keys(&children(at)))
}

/// Validates a result and reads its values.
pub(super) fn values(call: Call<'_>, result: &ArrayRef) -> Verdict<Vec<Value>> {
    let read = call.run(|| read::checked(&result.to_data()))?;
    read.map_err(|reason| call.fail(FailureKind::InvalidResult, site(&reason), reason))
}

/// The values of one column, through all batches.
pub(super) fn column(call: Call<'_>, batches: &[RecordBatch], at: usize) -> Verdict<Vec<Value>> {
    let mut all = Vec::new();
    for batch in batches {
        let Some(array) = batch.columns().get(at) else {
            return Err(call.fail_with(FailureKind::WrongType, "a column is missing"));
        };
        same_type(call, batch.schema_ref().field(at).data_type(), array.data_type())?;
        all.append(&mut values(call, array)?);
    }
    Ok(all)
}

pub(super) fn same_values(call: Call<'_>, expected: Vec<Value>, got: Vec<Value>) -> Verdict {
    let (expected, mut got) = (Value::List(expected), Value::List(got));
    if expected == got {
        return Ok(());
    }
    accept_union_nulls(&expected, &mut got);
    call.same_value(&expected, &got)
}

/// A union has no nulls of its own, so where one is due, a null in any branch will do.
fn accept_union_nulls(expected: &Value, got: &mut Value) {
    if *expected == Value::None && read::is_null(got) {
        *got = Value::None;
    } else if let Value::List(items) | Value::Record(_, items) | Value::Tuple(items) = got {
        expected.items().iter().zip(items).for_each(|(due, item)| accept_union_nulls(due, item));
    }
}

pub(super) fn same_type(call: Call<'_>, expected: &DataType, got: &DataType) -> Verdict {
    if expected == got {
        return Ok(());
    }
    let detail = format!("expected type {expected}, got {got}");
    Err(call.fail(FailureKind::WrongType, type_change(expected, got), detail))
}

/// Names, nullability and metadata count too, and whether dictionaries are ordered.
pub(super) fn same_field(call: Call<'_>, expected: &Field, got: &Field) -> Verdict {
    if expected == got {
        let (due, seen) = (arrow_types::orderings(expected), arrow_types::orderings(got));
        if due == seen {
            return Ok(());
        }
        let detail = format!("expected dictionaries that are ordered as {due:?}, got {seen:?}");
        return Err(call.fail(FailureKind::WrongType, ORDER_CHANGED, detail));
    }
    same_type(call, expected.data_type(), got.data_type())?;
    Err(call.fail(
        FailureKind::WrongType,
        "field changed",
        format!("expected {expected}, got {got}"),
    ))
}

pub(super) fn same_metadata(call: Call<'_>, expected: &Schema, got: &Schema) -> Verdict {
    let (expected, got) = (expected.metadata(), got.metadata());
    if expected == got {
        return Ok(());
    }
    let detail = format!("expected {expected:?}, got {got:?}");
    Err(call.fail(FailureKind::WrongType, METADATA_CHANGED, detail))
}

/// Batches have these numbers of rows.
pub(super) fn same_lengths(call: Call<'_>, expected: &[usize], got: &[usize]) -> Verdict {
    if expected == got {
        return Ok(());
    }
    let detail = format!("expected {expected:?} rows, got {got:?}");
    Err(call.fail(FailureKind::WrongValue, "number of rows changed", detail))
}

fn type_change(expected: &DataType, got: &DataType) -> String {
    let (before, after) = (arrow_types::family(expected), arrow_types::family(got));
    if before != after {
        return format!("{before} became another type");
    }
    match arrow_types::children(expected)
        .into_iter()
        .zip(arrow_types::children(got))
        .find(|(a, b)| a != b)
    {
        Some((expected, got)) => type_change(expected, got),
        None => format!("{before} changed"),
    }
}
