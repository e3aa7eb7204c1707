//! Sorting. Missing values go last. Along an outer axis, lists are aligned to the left.

use std::cmp::Ordering;

use super::{
    Answer, Column,
    axis::at_axis,
    lists::count,
    numbers::{has_order, order},
    records::innermost,
    types::{item, list_depth},
};
use crate::layout::{Dtype, Type, TypeKind, Value};

#[derive(Clone, Copy)]
pub(crate) struct Sorting {
    pub axis: i64,
    pub ascending: bool,
    pub stable: bool,
    pub gives_positions: bool,
}

/// Sorts items that are `depth` lists deep, each with its position along the axis.
fn across(mut slots: Vec<(usize, &mut Value)>, depth: usize, how: Sorting) -> Option<()> {
    if depth > 0 {
        let longest = slots.iter().map(|(_, list)| list.items().len()).max().unwrap_or(0);
        return (0..longest).try_for_each(|at| {
            let column = slots.iter_mut().filter_map(|(row, list)| match list {
                Value::List(items) => Some((*row, items.get_mut(at)?)),
                _ => None,
            });
            across(column.collect(), depth - 1, how)
        });
    }
    let mut sorted: Vec<_> = slots.iter().map(|(row, value)| (*row, (*value).clone())).collect();
    // Where NaN goes is not documented.
    if sorted.iter().any(|(_, value)| *value != Value::None && !has_order(value)) {
        return None;
    }
    let compare = |a: &Value, b: &Value| match order(a, b) {
        Some(order) if how.ascending => order,
        Some(order) => order.reverse(),
        None => (*a == Value::None).cmp(&(*b == Value::None)),
    };
    sorted.sort_by(|a, b| compare(&a.1, &b.1));
    let shows_tie = |pair: &[(usize, Value)]| {
        compare(&pair[0].1, &pair[1].1) == Ordering::Equal
            && (how.gives_positions || pair[0].1 != pair[1].1)
    };
    // Without `stable`, ties may come in any order, and the model gives no answer.
    if !how.stable && sorted.windows(2).any(shows_tie) {
        return None;
    }
    for ((_, slot), (row, value)) in slots.into_iter().zip(sorted) {
        *slot = if how.gives_positions { count(row) } else { value };
    }
    Some(())
}

pub(crate) fn sort(array: &Column, how: Sorting) -> Option<Answer> {
    let leaf = innermost(&array.element);
    let is_sortable = match leaf.kind {
        TypeKind::Primitive(dtype) => !dtype.is_complex(),
        _ => leaf.text().is_some(),
    };
    if !is_sortable {
        return None;
    }
    let result = at_axis(array, how.axis, &|lists| {
        let depth = list_depth(&item(&lists.element)?).1;
        // Along an outer axis, neither missing values nor strings are documented.
        if depth > 0 && (lists.has_option() || leaf.text().is_some()) {
            return None;
        }
        let element = if how.gives_positions {
            (0..=depth).fold(Dtype::Int64.into(), |inner: Type, _| Type::list(inner))
        } else {
            lists.element.clone()
        };
        lists.try_map(element, |list| {
            let mut items = list.items().to_vec();
            across(items.iter_mut().enumerate().collect(), depth, how)?;
            Some(Value::List(items))
        })
    })?;
    Some(result.into())
}
