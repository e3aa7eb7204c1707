//! Operations on missing values.

use super::{
    Answer, Column, Strictness,
    axis::{at_axis, from_outside},
    broadcast::{Rules, answer_for, broadcast},
    expected::*,
    lists::one_of,
    types::{is_list, is_optional, item, optional, required},
};
use crate::layout::{Dtype, Type, TypeKind, Value};

/// Applies `edit` to the items of the lists at `axis`. Of a record that cannot itself be missing, it is
/// not documented whether it is an item or its fields are, so either will do. A category is one item.
fn for_items_at(array: &Column, axis: i64, edit: &dyn Fn(&Column) -> Column) -> Expected {
    fn by_field(items: &Column, edit: &dyn Fn(&Column) -> Column) -> Expected<Column> {
        let has_fields = |element: &Type| {
            matches!(element.kind, TypeKind::Record(..)) && !element.is_categorical()
        };
        let is_mixed = matches!(items.element.kind, TypeKind::Union(_))
            && items.element.children().iter().any(has_fields);
        if has_fields(&items.element) || is_mixed {
            return items.with_children(&|child| by_field(child, edit));
        }
        Ok(edit(items))
    }
    let whole =
        Answer::from(at_axis(array, axis, &|lists| lists.with_items(|items| Ok(edit(&items))))?);
    let other = at_axis(array, axis, &|lists| lists.with_items(|items| by_field(&items, edit)))?;
    if other.element == whole.of_type {
        return Ok(whole.keeping_parameters());
    }
    let readings = [whole.value.clone(), other.rows[0].clone()];
    let answer = Answer::from(other).strict(Strictness::Values).or_refusal_if(axis < 0);
    Ok(answer.by_law("is right neither for records nor for their fields", move |result| {
        readings.contains(result)
    }))
}

pub(crate) fn is_none(array: &Column, axis: i64) -> Expected {
    for_items_at(array, axis, &|items| {
        items.map(Dtype::Bool, |item| Value::Bool(*item == Value::None))
    })
}

pub(crate) fn singletons(array: &Column, axis: i64) -> Expected {
    let wrap = |items: &Column| {
        let lengths: Vec<_> = items.presence().into_iter().map(usize::from).collect();
        items.required(&items.presence()).nest(&lengths, None)
    };
    Ok(for_items_at(array, axis, &wrap)?.untyped_if(array.has_union()))
}

pub(crate) fn drop_none(array: &Column, axis: Option<i64>) -> Expected {
    fn drop_items(lists: &Column) -> Expected<Column> {
        Ok(lists.map_lists(Type::list(required(&item(&lists.element).or_open()?)), |list| {
            Value::List(list.items().iter().filter(|item| **item != Value::None).cloned().collect())
        }))
    }
    fn everywhere(column: &Column) -> Expected<Column> {
        if is_list(&column.element) {
            drop_items(column)?.with_children(&everywhere)
        } else {
            column.with_children(&everywhere)
        }
    }
    // A missing field cannot be dropped, and what happens instead is not documented.
    let has_missing_field = |value: &Value| {
        matches!(value, Value::Record(..) | Value::Tuple(_)) && value.items().contains(&Value::None)
    };
    let has_optional_field = array
        .has(|kind| matches!(kind, TypeKind::Record(_, fields) if fields.iter().any(is_optional)));
    let result = match axis {
        _ if has_optional_field && array.any_value(has_missing_field) => return Err(Open),
        Some(axis) => at_axis(array, from_outside(array, axis)? as i64, &drop_items)?,
        None => everywhere(array)?,
    };
    Ok(Answer::from(result)
        .untyped_if(has_optional_field)
        .keeping_parameters_if(!has_optional_field))
}

/// `fill` has one row.
pub(crate) fn fill_none(array: &Column, fill: &Column, axis: Option<i64>) -> Expected {
    fn filled(items: &Column, fill: &Column) -> Column {
        if !is_optional(&items.element) {
            return items.clone();
        }
        let element = one_of(&[&items.required(&[]), fill], true);
        items.map(element, |item| if *item == Value::None { &fill.rows[0] } else { item }.clone())
    }
    /// The fields of a record lie on its axis. Whether those of an optional one do is not documented.
    fn at_one_level(items: &Column, fill: &Column) -> Expected<Column> {
        if matches!(items.element.kind, TypeKind::Record(..)) {
            return items.with_fields(&|field| at_one_level(field, fill));
        }
        fn has_optional_field(element: &Type) -> bool {
            let is_record = matches!(element.kind, TypeKind::Record(..));
            let inside =
                |child: &Type| is_record && is_optional(child) || has_optional_field(child);
            !is_list(element) && element.children().iter().any(inside)
        }
        open_if(has_optional_field(&items.element))?;
        Ok(filled(items, fill))
    }
    fn everywhere(column: &Column, fill: &Column) -> Expected<Column> {
        Ok(filled(&column.with_children(&|child| everywhere(child, fill))?, fill))
    }
    open_if(fill.rows[0] == Value::None)?;
    let result = match axis {
        Some(axis) => {
            at_axis(array, axis, &|lists| lists.with_items(|items| at_one_level(&items, fill)))?
        }
        None => everywhere(array, fill)?,
    };
    // Whether booleans in a union that one level has made merge with the next fill is not documented.
    let has_booleans = array.has(|kind| *kind == TypeKind::Primitive(Dtype::Bool));
    let merges_again = axis.is_none() && fill.element.depth() > 0 && has_booleans;
    // A list or a string may merge with the array's, and then only shared parameters stay.
    let is_number = matches!(fill.element.kind, TypeKind::Primitive(_));
    let answer = Answer::from(result).merged().keeping_parameters_if(is_number);
    Ok(answer.untyped_if(array.has_union() || merges_again))
}

pub(crate) fn pad_none(array: &Column, target: usize, axis: i64, clip: bool) -> Expected {
    let pad = |lists: &Column| {
        let item = optional(item(&lists.element).or_open()?);
        Ok(lists.map_lists(
            if clip { Type::regular(item, target) } else { Type::list(item) },
            |list| {
                let mut items = list.items().to_vec();
                items.resize(if clip { target } else { target.max(items.len()) }, Value::None);
                Value::List(items)
            },
        ))
    };
    let strictness =
        if clip && !array.has_union() { Strictness::Sizes } else { Strictness::Structure };
    Ok(Answer::from(at_axis(array, axis, &pad)?).strict(strictness).keeping_parameters())
}

pub(crate) fn mask(array: &Column, mask: &Column, valid_when: bool) -> Expected {
    let rules = Rules { aligns_right: false, ..Rules::default() };
    let hide = |inputs: &[Column], _| {
        (inputs[1].element.kind == TypeKind::Primitive(Dtype::Bool)).then(|| {
            let is_kept = |at: usize| inputs[1].rows[at] == Value::Bool(valid_when);
            let rows = inputs[0].rows.iter().enumerate();
            let rows = rows.map(|(at, row)| if is_kept(at) { row.clone() } else { Value::None });
            Ok(Column::new(optional(inputs[0].element.clone()), rows))
        })
    };
    let arrays = [array.clone(), mask.clone()];
    Ok(answer_for(&arrays, broadcast(&arrays, rules, &hide)?).keeping_parameters())
}

pub(crate) fn nan_to_none(array: &Column) -> Expected {
    let hide = |leaves: &Column| match leaves.element.kind {
        TypeKind::Primitive(dtype) if dtype.is_complex() => {
            open_if(leaves.any_value(Value::is_nan)).map(|()| leaves.clone())
        }
        TypeKind::Primitive(dtype) if dtype.is_float() => {
            Ok(leaves.map(Type::option(dtype), |leaf| {
                if leaf.is_nan() { Value::None } else { leaf.clone() }
            }))
        }
        _ => Ok(leaves.clone()),
    };
    let has_complex =
        array.has(|kind| matches!(kind, TypeKind::Primitive(dtype) if dtype.is_complex()));
    Ok(Answer::from(array.with_leaves(&hide)?).untyped_if(has_complex).keeping_parameters())
}
