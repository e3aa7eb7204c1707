//! Finds the lists that an `axis` names. Axis 0 is the array itself.

use super::{
    Column,
    expected::*,
    types::{is_list, list_depth},
};
use crate::layout::TypeKind;

/// An axis that no part of the array has must be refused. Whether a string, an array of unknown type
/// or a record without fields has more axes inside is not documented.
pub(super) fn check_depth(array: &Column, axis: i64) -> Expected<()> {
    let most = list_depth(&array.element).1 as i64;
    if (-most..most).contains(&axis) {
        return Ok(());
    }
    let is_empty_record =
        |kind: &TypeKind| matches!(kind, TypeKind::Record(_, fields) if fields.is_empty());
    open_if(array.has_text() || array.has_unknown() || array.has(is_empty_record))?;
    refuse_if(true, "the array has no such axis")
}

/// The axis counted from the outside. A negative one needs all leaves at one depth.
pub(super) fn from_outside(array: &Column, axis: i64) -> Expected<usize> {
    check_depth(array, axis)?;
    let (least, most) = list_depth(&array.element);
    open_if(axis < 0 && least != most)?;
    Ok(if axis < 0 { axis + most as i64 } else { axis } as usize)
}

/// Applies `edit` to each column of lists at `axis`. In a record whose fields differ in depth, a
/// negative axis counts in each field.
pub(super) fn at_axis(
    array: &Column,
    axis: i64,
    edit: &dyn Fn(&Column) -> Expected<Column>,
) -> Expected<Column> {
    check_depth(array, axis)?;
    descend(array, axis, edit)
}

fn descend(
    column: &Column,
    axis: i64,
    edit: &dyn Fn(&Column) -> Expected<Column>,
) -> Expected<Column> {
    let (least, most) = list_depth(&column.element);
    let axis =
        if least == most { from_outside(column, axis).map_err(|_| Open)? as i64 } else { axis };
    match &column.element.kind {
        // Values alone do not say which branch an empty list is in.
        TypeKind::Union(_) if axis < 0 => Err(Open),
        TypeKind::Record(_, fields) if fields.is_empty() => Err(Open),
        TypeKind::Record(..) | TypeKind::Option(_) | TypeKind::Union(_) => {
            column.with_children(&|child| descend(child, axis, edit))
        }
        _ if !is_list(&column.element) => Err(Open),
        _ if axis == 0 => edit(column),
        _ => {
            column.with_items(|items| descend(&items, if axis > 0 { axis - 1 } else { axis }, edit))
        }
    }
}
