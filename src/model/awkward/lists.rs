//! Operations that count, join, split and index lists.

use super::{
    Answer, Column, Strictness,
    axis::{at_axis, from_outside},
    numbers::{has_order, order, whole},
    types::{either, is_list, is_optional, item, list_depth, merge, optional, required},
};
use crate::layout::{Dtype, Type, TypeKind, Value};

pub(super) fn count(number: usize) -> Value {
    Value::Int(number as i128)
}

pub(crate) fn num(array: &Column, axis: i64) -> Option<Answer> {
    let lengths = |lists: &Column| Some(lists.map(Dtype::Int64, |list| count(list.items().len())));
    Some(at_axis(array, axis, &lengths)?.into())
}

pub(super) fn positions(lists: &Column) -> Column {
    let numbers = lists.lengths().into_iter().flat_map(|length| (0..length).map(count));
    Column::new(Dtype::Int64, numbers).nest(&lists.lengths(), lists.size())
}

pub(crate) fn local_index(array: &Column, axis: i64) -> Option<Answer> {
    Some(at_axis(array, axis, &|lists| Some(positions(lists)))?.into())
}

pub(crate) fn flatten(array: &Column, axis: Option<i64>) -> Option<Answer> {
    let Some(axis) = axis else { return all_leaves(array, false) };
    let Some(outer) = from_outside(array, axis)?.checked_sub(1) else {
        let rows = array.items()?;
        let kept = rows.required(&rows.presence());
        let is_unclear = matches!(kept.element.kind, TypeKind::Union(_) | TypeKind::Unknown);
        return Some(Answer::from(Column::array(kept.element, kept.rows)).untyped_if(is_unclear));
    };
    let join = |lists: &Column| {
        let inner = required(&item(&lists.element)?);
        let joined = match &inner.kind {
            TypeKind::Union(branches) => {
                TypeKind::Union(branches.iter().map(item).collect::<Option<_>>()?).into()
            }
            _ => item(&inner)?,
        };
        Some(lists.map(Type::list(joined), |list| {
            Value::List(list.items().iter().flat_map(Value::items).cloned().collect())
        }))
    };
    Some(at_axis(array, outer as i64, &join)?.into())
}

pub(crate) fn ravel(array: &Column) -> Option<Answer> {
    all_leaves(array, true)
}

/// One field follows another, and the rows of a union keep their order.
fn all_leaves(array: &Column, keeps_missing: bool) -> Option<Answer> {
    fn gather(column: &Column, keeps_missing: bool, out: &mut Vec<Column>) -> Option<()> {
        match &column.element.kind {
            TypeKind::Union(branches) => column.rows.iter().try_for_each(|row| {
                let branch = branches.iter().find(|branch| branch.holds(row))?;
                gather(&Column::new(branch.clone(), [row.clone()]), keeps_missing, out)
            }),
            TypeKind::Record(..) => {
                column.fields().iter().try_for_each(|field| gather(field, keeps_missing, out))
            }
            TypeKind::Option(content) if !keeps_missing || content.depth() > 0 => {
                // Whether `ravel` keeps a missing list or record is not documented.
                if keeps_missing && column.rows.contains(&Value::None) {
                    return None;
                }
                gather(&column.required(&column.presence()), keeps_missing, out)
            }
            _ if is_list(&column.element) => gather(&column.items()?, keeps_missing, out),
            _ => {
                out.push(column.clone());
                Some(())
            }
        }
    }
    // Values alone do not say which branch of a union is missing.
    if keeps_missing && array.has_union() && array.any_value(|value| *value == Value::None) {
        return None;
    }
    // Awkward makes no union here, so all the leaves that the type has must merge.
    let mut leaf = Some(Type::from(TypeKind::Unknown));
    super::map_type(array.element.clone(), &mut |node| {
        if node.depth() == 0 && !node.is_option() {
            leaf = leaf.take().and_then(|leaf| merge(&leaf, &node, true));
        }
        node
    });
    let (leaf, mut parts) = (leaf?, Vec::new());
    gather(array, keeps_missing, &mut parts)?;
    let has_option = parts.iter().any(|part| is_optional(&part.element));
    let rows = parts.into_iter().flat_map(|part| part.rows).collect();
    let result = Column::array(if has_option { optional(leaf) } else { leaf }, rows);
    let is_unclear = array.has_union() || keeps_missing && array.has_option();
    Some(Answer::from(result).merged().untyped_if(is_unclear))
}

fn is_integer(element: &Type) -> bool {
    matches!(element.kind, TypeKind::Primitive(dtype) if dtype.integer_range().is_some())
}

pub(crate) enum Counts<'a> {
    Each(usize),
    Given(&'a Column),
}

pub(crate) fn unflatten(array: &Column, counts: &Counts<'_>, axis: i64) -> Option<Answer> {
    let axis = from_outside(array, axis)?;
    if axis != 0 && (array.has_record() || array.has_union()) {
        return None;
    }
    let split = |lists: &Column| {
        let (items, lengths) = (lists.items()?, lists.lengths());
        let (sizes, presence, inner) = match *counts {
            Counts::Each(size) => {
                if size > items.rows.len() {
                    return None;
                }
                let sizes = vec![size; items.rows.len().checked_div(size)?];
                (sizes.clone(), None, items.nest(&sizes, Some(size)))
            }
            Counts::Given(counts) => {
                let counts = counts.items()?;
                let size = |count: &Value| usize::try_from(whole(count)?).ok();
                let present = counts.required(&counts.presence());
                if !is_integer(&present.element) {
                    return None;
                }
                let sizes = present.rows.iter().map(size).collect::<Option<Vec<_>>>()?;
                let presence = counts.element.is_option().then(|| counts.presence());
                (sizes.clone(), presence, items.nest(&sizes, None))
            }
        };
        let inner = match &presence {
            Some(presence) => inner.spread(presence),
            None => inner,
        };
        if axis == 0 {
            let total = sizes.iter().try_fold(0usize, |sum, size| sum.checked_add(*size));
            return (total == Some(lengths[0])).then(|| Column::array(inner.element, inner.rows));
        }
        // Which side of a boundary an empty list falls on is not documented.
        if presence.is_some() || sizes.contains(&0) {
            return None;
        }
        let mut sizes = sizes.into_iter();
        let take = |&length: &usize| {
            let (mut left, mut taken) = (length, 0);
            while left > 0 {
                (left, taken) = (left.checked_sub(sizes.next()?)?, taken + 1);
            }
            Some(taken)
        };
        let outer = lengths.iter().map(take).collect::<Option<Vec<_>>>()?;
        sizes.next().is_none().then(|| inner.nest(&outer, None))
    };
    Some(at_axis(array, axis as i64, &split)?.into())
}

pub(crate) fn firsts(array: &Column, axis: i64) -> Option<Answer> {
    let first = |lists: &Column| {
        let first = |list: &Value| list.items().first().cloned().unwrap_or(Value::None);
        Some(lists.map(optional(item(&lists.element)?), first))
    };
    let is_single = from_outside(array, axis) == Some(0);
    Some(Answer::from(at_axis(array, axis, &first)?).untyped_if(is_single))
}

pub(crate) fn run_lengths(array: &Column) -> Option<Answer> {
    let leaf = std::iter::successors(Some(array.element.clone()), item).last()?;
    if leaf.depth() > 0 || leaf.is_option() {
        return None;
    }
    let runs = |list: &Value| {
        if !list.items().iter().all(has_order) {
            return None;
        }
        let runs = list.items().chunk_by(|a, b| order(a, b).is_some_and(|order| order.is_eq()));
        Some(Value::List(runs.map(|run| count(run.len())).collect()))
    };
    Some(at_axis(array, -1, &|lists| lists.try_map(Type::list(Dtype::Int64), runs))?.into())
}

/// `to_regular` if `is_regular`, or else `from_regular`.
pub(crate) fn set_regular(array: &Column, axis: Option<i64>, is_regular: bool) -> Option<Answer> {
    let convert = |lists: &Column| {
        let lengths = lists.lengths();
        let size = || {
            let size = lists.size().or(lengths.first().copied())?;
            lengths.iter().all(|length| *length == size).then_some(size)
        };
        Some(lists.items()?.nest(&lengths, if is_regular { Some(size()?) } else { None }))
    };
    if array.has_union() {
        return None;
    }
    let (least, most) = list_depth(&array.element);
    let result = match axis {
        Some(axis) => at_axis(array, axis, &convert)?,
        // Whether strings count as lists here is not documented.
        None if least < most || array.element.any(&|node| node.text().is_some()) => return None,
        None => (1..most).try_fold(array.clone(), |converted, axis| {
            at_axis(&converted, axis as i64, &convert)
        })?,
    };
    Some(Answer::from(result).strict(Strictness::Sizes))
}

pub(super) fn one_of(parts: &[&Column], bools: bool) -> Type {
    either(&Vec::from_iter(parts.iter().map(|part| part.element.clone())), bools)
}
