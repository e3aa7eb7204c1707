//! What it means to flatten the structs of a table, and to merge fields.

use arrow::datatypes::{DataType, Field, Fields, Metadata};

use crate::{arrow_types, layout::Value};

/// A column, with the fields of its structs in its place for as many `levels`. A null struct has a
/// null in every field, which so is nullable if the struct is. Fields have no metadata.
pub(crate) fn flattened(
    field: &Field,
    values: Vec<Value>,
    levels: usize,
) -> Vec<(Field, Vec<Value>)> {
    let (DataType::Struct(members), 1..) = (field.data_type(), levels) else {
        return vec![(
            Field::new(field.name(), field.data_type().clone(), field.is_nullable()),
            values,
        )];
    };
    let inner = members.iter().enumerate().flat_map(|(at, member)| {
        let name = format!("{}.{}", field.name(), member.name());
        let member = Field::new(
            name,
            member.data_type().clone(),
            member.is_nullable() || field.is_nullable(),
        );
        let values =
            values.iter().map(|value| value.items().get(at).cloned().unwrap_or(Value::None));
        flattened(&member, values.collect(), levels - 1)
    });
    inner.collect()
}

pub(crate) enum Unmerged {
    /// Two fields of one name have types or metadata that contradict each other.
    Conflict,
    /// They differ inside a kind of type for which merging is not documented.
    Open,
}

/// Fields keep the order in which their names first appear.
pub(crate) fn merged(one: &Fields, other: &Fields) -> Result<Fields, Unmerged> {
    let mut all: Vec<Field> = Vec::new();
    for field in one.iter().chain(other) {
        match all.iter_mut().find(|earlier| earlier.name() == field.name()) {
            Some(earlier) => *earlier = merged_field(earlier, field)?,
            None => all.push(Field::clone(field)),
        }
    }
    Ok(all.into())
}

fn merged_field(one: &Field, other: &Field) -> Result<Field, Unmerged> {
    use DataType as D;
    let (left, right) = (one.data_type(), other.data_type());
    let data_type = match (left, right) {
        _ if arrow_types::orderings(one).contains(&true)
            != arrow_types::orderings(other).contains(&true) =>
        {
            return Err(Unmerged::Open);
        }
        (D::Struct(left), D::Struct(right)) => D::Struct(merged(left, right)?),
        (D::List(left), D::List(right)) => D::List(merged_field(left, right)?.into()),
        (D::LargeList(left), D::LargeList(right)) => {
            D::LargeList(merged_field(left, right)?.into())
        }
        (D::Null, kept) | (kept, D::Null) => kept.clone(),
        _ if left == right => left.clone(),
        _ if arrow_types::family(left) == arrow_types::family(right)
            && !arrow_types::children(left).is_empty() =>
        {
            return Err(Unmerged::Open);
        }
        _ => return Err(Unmerged::Conflict),
    };
    let is_nullable = one.is_nullable() || other.is_nullable() || left.is_null() || right.is_null();
    let metadata = merged_metadata(one.metadata(), other.metadata())?;
    Ok(arrow_types::retyped(one, data_type).with_nullable(is_nullable).with_metadata(metadata))
}

fn merged_metadata(one: &Metadata, other: &Metadata) -> Result<Metadata, Unmerged> {
    let mut all = one.clone();
    for (key, value) in other {
        if all.get(key).is_some_and(|earlier| earlier != value) {
            return Err(Unmerged::Conflict);
        }
        all.insert(key, value);
    }
    Ok(all)
}
