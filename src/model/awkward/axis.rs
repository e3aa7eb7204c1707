//! Finds the lists that an `axis` names. Axis 0 is the array itself.

use super::{
    Column,
    types::{is_list, list_depth},
};
use crate::layout::TypeKind;

/// The axis counted from the outside. A negative one needs all leaves at one depth.
pub(super) fn from_outside(array: &Column, axis: i64) -> Option<usize> {
    let (least, most) = list_depth(&array.element);
    let counted = if axis < 0 { (least == most).then_some(axis + most as i64)? } else { axis };
    usize::try_from(counted).ok()
}

/// Applies `edit` to each column of lists at `axis`. In a record whose fields differ in depth, a
/// negative axis counts in each field.
pub(super) fn at_axis(
    column: &Column,
    axis: i64,
    edit: &dyn Fn(&Column) -> Option<Column>,
) -> Option<Column> {
    let (least, most) = list_depth(&column.element);
    let axis = if least == most { from_outside(column, axis)? as i64 } else { axis };
    match &column.element.kind {
        // Values alone do not say which branch an empty list is in.
        TypeKind::Union(_) if axis < 0 => None,
        TypeKind::Record(_, fields) if fields.is_empty() => None,
        TypeKind::Record(..) | TypeKind::Option(_) | TypeKind::Union(_) => {
            column.with_children(&|child| at_axis(child, axis, edit))
        }
        _ if !is_list(&column.element) => None,
        _ if axis == 0 => edit(column),
        _ => {
            column.with_items(|items| at_axis(&items, if axis > 0 { axis - 1 } else { axis }, edit))
        }
    }
}
