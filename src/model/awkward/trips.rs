//! What comes back from each format. `docs/awkward.md` lists the same losses.

use super::{
    Answer, Column, Strictness,
    expected::*,
    records::{innermost, names_of},
    types::{item, map_type, required},
};
use crate::layout::{Dtype, TimeUnit, Type, TypeKind, Value};

/// Formats without tuples name the fields `"0"`, `"1"` and so on.
fn without_tuples(column: &Column) -> Expected<Column> {
    let column = column.with_children(&without_tuples)?;
    Ok(match column.element.kind {
        TypeKind::Record(None, _) => {
            let names = Some(names_of(&column.element).into());
            Column::record(names, &column.fields(), column.rows.len())
        }
        _ => column,
    })
}

pub(crate) fn numpy(array: &Column, allow_missing: bool) -> Expected {
    /// A missing list becomes a list of missing values.
    fn rectangular(column: &Column, is_masked: bool) -> Expected<Column> {
        let is_masked = is_masked || column.element.is_option();
        let mut inner = required(&column.element);
        // A structured dtype has no name.
        inner.parameters = inner.parameters.without("__record__");
        let Some(item) = item(&inner) else {
            return Ok(
                column.map(if is_masked { Type::option(inner) } else { inner }, Value::clone)
            );
        };
        let present = column.required(&column.presence());
        let size = present.size().or(present.lengths().first().copied());
        let size = size.or(column.rows.is_empty().then_some(0)).or_open()?;
        refuse_if(
            present.lengths().iter().any(|length| *length != size),
            "the lists differ in length",
        )?;
        let items = column.rows.iter().flat_map(|row| match row {
            Value::List(items) => items.clone(),
            _ => vec![Value::None; size],
        });
        let items = rectangular(&Column::new(item, items), is_masked)?;
        Ok(items.nest(&vec![size; column.rows.len()], Some(size)))
    }
    let leaf = innermost(&array.element);
    let is_number = |node: &Type| matches!(node.kind, TypeKind::Primitive(_));
    // NumPy's strings lose NULs at their end, and its records cannot be missing as a whole.
    let is_kept = match &leaf.kind {
        TypeKind::Record(Some(names), fields) => {
            let is_named = !names.is_empty() && !names.contains(&String::new());
            is_named && fields.iter().all(is_number) && !array.has_option()
        }
        _ if leaf.text().is_some() => !array.any_value(
            |value| matches!(value, Value::String(bytes) | Value::Bytes(bytes) if bytes.ends_with(&[0])),
        ),
        _ => is_number(&leaf),
    };
    open_if(!is_kept)?;
    refuse_if(
        !allow_missing && array.any_value(|value| *value == Value::None),
        "a value is missing",
    )?;
    // Variable lists of which there are none may get any size.
    let mut levels = std::iter::successors(Some(array.clone()), |level| {
        level.required(&level.presence()).items().ok()
    });
    let lacks_size = levels.any(|level| level.rows.is_empty() && item(&level.element).is_some());
    Ok(Answer::from(rectangular(array, false)?)
        .untyped_if(lacks_size || !allow_missing && array.has_option()))
}

pub(crate) fn is_arrow_dtype(dtype: Dtype) -> bool {
    let is_fine = |unit| (TimeUnit::Second..=TimeUnit::Nanosecond).contains(&unit);
    match dtype {
        Dtype::Datetime64(unit) => unit == TimeUnit::Day || is_fine(unit),
        Dtype::Timedelta64(unit) => is_fine(unit),
        _ => !dtype.is_complex() && dtype != Dtype::Float128,
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Container {
    Array,
    Table,
    Parquet,
}

#[derive(Clone, Copy)]
pub(crate) struct ArrowTrip {
    pub container: Container,
    pub has_extension: bool,
    pub keeps_categories: bool,
    pub replaces_unknown: bool,
}

/// Parquet has dictionaries only of single values.
fn has_nested_categories(node: &Type) -> bool {
    let values = required(node);
    node.is_categorical() && values.text().is_none() && !values.children().is_empty()
}

/// Parquet has no timestamps in seconds.
fn in_milliseconds(leaf: &Value) -> Value {
    match *leaf {
        Value::Datetime(seconds, TimeUnit::Second) => {
            Value::Datetime(seconds * 1000, TimeUnit::Millisecond)
        }
        _ => leaf.clone(),
    }
}

pub(crate) fn arrow(array: &Column, trip: ArrowTrip) -> Expected {
    let is_parquet = trip.container == Container::Parquet;
    let has_no_type = |kind: &TypeKind| match kind {
        TypeKind::Primitive(dtype) => !is_arrow_dtype(*dtype),
        TypeKind::Union(_) => is_parquet,
        TypeKind::Record(_, fields) => is_parquet && fields.is_empty(),
        _ => false,
    };
    let is_out_of_range = |value: &Value| match *value {
        // Arrow counts days in 32 bits.
        Value::Datetime(days, TimeUnit::Day) => i32::try_from(days).is_err(),
        // Parquet counts seconds as milliseconds.
        Value::Datetime(seconds, TimeUnit::Second) => {
            is_parquet && seconds.checked_mul(1000).is_none()
        }
        _ => false,
    };
    // What the format cannot hold must be refused, and not changed.
    let may_refuse = array.has(has_no_type)
        || array.any_value(is_out_of_range)
        || is_parquet && trip.keeps_categories && array.element.any(&has_nested_categories);
    open_if(array.has(has_no_type) || array.any_value(is_out_of_range) && !trip.has_extension)?;
    let rows = item(&array.element).or_open()?;
    if trip.container != Container::Array
        && let TypeKind::Record(names, fields) = required(&rows).kind
    {
        // A table has no rows without columns, and a column without a name is the whole array.
        let is_unnamed = names.is_some_and(|names| names.contains(&String::new()));
        if fields.is_empty() || !trip.has_extension && (is_unnamed || rows.is_option()) {
            return Err(Open);
        }
    }
    if !trip.has_extension {
        let mut result = without_tuples(array)?;
        if is_parquet {
            result = result
                .with_leaves(&|leaves| Ok(leaves.map(leaves.element.clone(), in_milliseconds)))?;
        }
        return Ok(Answer::from(result).strict(Strictness::Values).or_refusal_if(may_refuse));
    }
    let element = map_type(array.element.clone(), &mut |node| {
        if trip.keeps_categories {
            node
        } else {
            node.clone().with_parameters(node.parameters.without("__categorical__"))
        }
    });
    let answer = Answer::from(array.map(element, Value::clone)).strict(Strictness::Parameters);
    let answer = answer.or_refusal_if(may_refuse).untyped_if(may_refuse);
    Ok(answer.untyped_if(trip.replaces_unknown && array.has(|kind| *kind == TypeKind::Unknown)))
}

/// With strings for NaN and the infinities, records for complex numbers, and bytes in hexadecimal.
pub(crate) fn json(array: &Column) -> Expected {
    if !survives_the_builder(array) {
        return Err(Open);
    }
    let as_text = |leaf: &Value| match leaf {
        Value::Bytes(bytes) => Value::String(
            bytes.iter().flat_map(|byte| format!("{byte:02x}").into_bytes()).collect(),
        ),
        _ => leaf.clone(),
    };
    let result = without_tuples(array)?
        .with_leaves(&|leaves| Ok(leaves.map(leaves.element.clone(), as_text)))?;
    // A complex number is written as a record, and the builder merges it with any other.
    let has_complex =
        array.has(|kind| matches!(kind, TypeKind::Primitive(dtype) if dtype.is_complex()));
    Ok(built(result).or_refusal_if(has_complex && array.has_union() && array.has_record()))
}

/// The builder merges records with different fields, and Python has no long double.
fn survives_the_builder(array: &Column) -> bool {
    let is_lossy = |kind: &TypeKind| match kind {
        TypeKind::Primitive(dtype) => dtype.is_temporal() || dtype.component() == Dtype::Float128,
        _ => false,
    };
    let has_two_records = |kind: &TypeKind| match kind {
        TypeKind::Union(branches) => {
            let has_record =
                |branch: &&Type| branch.any(&|node| matches!(node.kind, TypeKind::Record(..)));
            branches.iter().filter(has_record).count() > 1
        }
        _ => false,
    };
    !array.has(has_two_records) && !array.has(is_lossy)
}

/// An integer that is too wide for the builder comes back as it is or as a float, or is refused.
fn built(result: Column) -> Answer {
    let is_wide =
        |value: &Value| matches!(value, Value::Int(number) if i64::try_from(*number).is_err());
    let may_refuse = result.any_value(is_wide);
    Answer::from(result).merged().strict(Strictness::Values).or_refusal_if(may_refuse)
}

/// Through Python objects.
pub(crate) fn rebuilt(array: &Column) -> Expected {
    open_if(!survives_the_builder(array))?;
    Ok(built(array.clone()))
}
