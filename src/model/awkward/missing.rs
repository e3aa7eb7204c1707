//! Operations on missing values.

use super::{
    Answer, Column, Strictness,
    axis::{at_axis, from_outside},
    broadcast::{Rules, broadcast},
    lists::one_of,
    types::{is_list, is_optional, item, optional, required},
};
use crate::layout::{Dtype, Type, TypeKind, Value};

/// Applies `edit` to the items of the lists at `axis`. What these operations do to a record that
/// cannot itself be missing is not documented.
fn items_at(array: &Column, axis: i64, edit: &dyn Fn(&Column) -> Column) -> Option<Column> {
    let is_record = |branch: &Type| matches!(branch.kind, TypeKind::Record(..));
    at_axis(array, axis, &|lists| {
        lists.with_items(|items| match &items.element.kind {
            TypeKind::Union(branches) if branches.iter().any(is_record) => None,
            TypeKind::Record(..) => None,
            _ => Some(edit(&items)),
        })
    })
}

pub(crate) fn is_none(array: &Column, axis: i64) -> Option<Answer> {
    let test = |items: &Column| items.map(Dtype::Bool, |item| Value::Bool(*item == Value::None));
    Some(items_at(array, axis, &test)?.into())
}

pub(crate) fn singletons(array: &Column, axis: i64) -> Option<Answer> {
    let wrap = |items: &Column| {
        let lengths: Vec<_> = items.presence().into_iter().map(usize::from).collect();
        items.required(&items.presence()).nest(&lengths, None)
    };
    Some(Answer::from(items_at(array, axis, &wrap)?).untyped_if(array.has_union()))
}

pub(crate) fn drop_none(array: &Column, axis: Option<i64>) -> Option<Answer> {
    fn drop_items(lists: &Column) -> Option<Column> {
        Some(lists.map(Type::list(required(&item(&lists.element)?)), |list| {
            Value::List(list.items().iter().filter(|item| **item != Value::None).cloned().collect())
        }))
    }
    fn everywhere(column: &Column) -> Option<Column> {
        if is_list(&column.element) {
            drop_items(column)?.with_children(&everywhere)
        } else {
            column.with_children(&everywhere)
        }
    }
    // A missing field cannot be dropped, and what happens instead is not documented.
    let has_optional_field = array
        .has(|kind| matches!(kind, TypeKind::Record(_, fields) if fields.iter().any(is_optional)));
    let result = match axis {
        _ if has_optional_field => return None,
        Some(axis) => at_axis(array, from_outside(array, axis)? as i64, &drop_items)?,
        None => everywhere(array)?,
    };
    Some(result.into())
}

/// `fill` has one row.
pub(crate) fn fill_none(array: &Column, fill: &Column, axis: Option<i64>) -> Option<Answer> {
    fn filled(items: &Column, fill: &Column) -> Column {
        if !is_optional(&items.element) {
            return items.clone();
        }
        let element = one_of(&[&items.required(&[]), fill], true);
        items.map(element, |item| if *item == Value::None { &fill.rows[0] } else { item }.clone())
    }
    fn everywhere(column: &Column, fill: &Column) -> Option<Column> {
        Some(filled(&column.with_children(&|child| everywhere(child, fill))?, fill))
    }
    let result = match axis {
        Some(axis) => items_at(array, axis, &|items| filled(items, fill))?,
        None => everywhere(array, fill)?,
    };
    Some(Answer::from(result).merged().untyped_if(array.has_union()))
}

pub(crate) fn pad_none(array: &Column, target: usize, axis: i64, clip: bool) -> Option<Answer> {
    let pad = |lists: &Column| {
        let item = optional(item(&lists.element)?);
        Some(lists.map(if clip { Type::regular(item, target) } else { Type::list(item) }, |list| {
            let mut items = list.items().to_vec();
            items.resize(if clip { target } else { target.max(items.len()) }, Value::None);
            Value::List(items)
        }))
    };
    let strictness =
        if clip && !array.has_union() { Strictness::Sizes } else { Strictness::Structure };
    Some(Answer::from(at_axis(array, axis, &pad)?).strict(strictness))
}

pub(crate) fn mask(array: &Column, mask: &Column, valid_when: bool) -> Option<Answer> {
    let rules = Rules { aligns_right: false, ..Rules::default() };
    let hide = |inputs: &[Column], _| {
        (inputs[1].element.kind == TypeKind::Primitive(Dtype::Bool)).then(|| {
            let is_kept = |at: usize| inputs[1].rows[at] == Value::Bool(valid_when);
            let rows = inputs[0].rows.iter().enumerate();
            let rows = rows.map(|(at, row)| if is_kept(at) { row.clone() } else { Value::None });
            Some(vec![Column::new(optional(inputs[0].element.clone()), rows)])
        })
    };
    Some(broadcast(&[array.clone(), mask.clone()], rules, &hide)?.remove(0).into())
}

pub(crate) fn nan_to_none(array: &Column) -> Option<Answer> {
    let hide = |leaves: &Column| match leaves.element.kind {
        TypeKind::Primitive(dtype) if dtype.is_complex() => None,
        TypeKind::Primitive(dtype) if dtype.is_float() => {
            Some(leaves.map(Type::option(dtype), |leaf| {
                if leaf.is_nan() { Value::None } else { leaf.clone() }
            }))
        }
        _ => Some(leaves.clone()),
    };
    Some(array.with_leaves(&hide)?.into())
}
