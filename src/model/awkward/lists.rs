//! Operations that count, join, split and index lists.

use super::{
    Answer, Column, Strictness,
    axis::{at_axis, from_outside},
    expected::*,
    numbers::{has_order, order, whole},
    types::{
        either, is_list, is_optional, item, list_depth, merge, optional, promotes_by_order,
        required,
    },
};
use crate::layout::{Dtype, Type, TypeKind, Value};

pub(super) fn count(number: usize) -> Value {
    Value::Int(number as i128)
}

pub(crate) fn num(array: &Column, axis: i64) -> Expected {
    let lengths = |lists: &Column| Ok(lists.map(Dtype::Int64, |list| count(list.items().len())));
    Ok(Answer::from(at_axis(array, axis, &lengths)?).keeping_parameters())
}

pub(super) fn positions(lists: &Column) -> Column {
    let numbers = lists.lengths().into_iter().flat_map(|length| (0..length).map(count));
    Column::new(Dtype::Int64, numbers).nest(&lists.lengths(), lists.size())
}

pub(crate) fn local_index(array: &Column, axis: i64) -> Expected {
    Ok(at_axis(array, axis, &|lists| Ok(positions(lists)))?.into())
}

pub(crate) fn flatten(array: &Column, axis: Option<i64>) -> Expected {
    let Some(axis) = axis else { return all_leaves(array, false) };
    let Some(outer) = from_outside(array, axis)?.checked_sub(1) else {
        let rows = array.items()?;
        let kept = rows.required(&rows.presence());
        let is_unclear = matches!(kept.element.kind, TypeKind::Union(_) | TypeKind::Unknown);
        let answer = Answer::from(Column::array(kept.element, kept.rows));
        return Ok(answer.untyped_if(is_unclear).keeping_parameters());
    };
    let join = |lists: &Column| {
        let inner = required(&item(&lists.element).or_open()?);
        let joined = match &inner.kind {
            TypeKind::Union(branches) => {
                TypeKind::Union(branches.iter().map(item).collect::<Option<_>>().or_open()?).into()
            }
            _ => item(&inner).or_open()?,
        };
        Ok(lists.map_lists(Type::list(joined), |list| {
            Value::List(list.items().iter().flat_map(Value::items).cloned().collect())
        }))
    };
    // Whether a record keeps its name or parameters when its fields change shape is not documented.
    let has_above = |test| has_above(&array.element, outer, test);
    let is_renamed = has_above(|node| node.parameters.record_name().is_some());
    let has_record = has_above(|node| matches!(node.kind, TypeKind::Record(..)));
    let answer = Answer::from(at_axis(array, outer as i64, &join)?);
    Ok(answer.untyped_if(is_renamed).keeping_parameters_if(!has_record))
}

/// Whether a node that passes `test` lies around the lists at `axis`.
fn has_above(element: &Type, axis: usize, test: fn(&Type) -> bool) -> bool {
    let Some(axis) = axis.checked_sub(is_list(element).into()) else { return false };
    test(element) || element.children().iter().any(|child| has_above(child, axis, test))
}

pub(crate) fn ravel(array: &Column) -> Expected {
    all_leaves(array, true).or_else(|_| {
        // Wherever it puts `None`, the rest are the leaves.
        let present = all_leaves(array, false)?.strict(Strictness::Values);
        let leaves = present.clone();
        let holds = move |result: &Value| {
            let rest = result.items().iter().filter(|leaf| **leaf != Value::None);
            let rest = Value::List(rest.cloned().collect());
            leaves.nearest(&rest) == rest
        };
        Ok(present.by_law("has other leaves than the array", holds).asserted_by(
            "assert str(ak.drop_none(result).tolist()) == str(ak.flatten(a, axis=None).tolist())",
        ))
    })
}

/// One field follows another, and the rows of a union keep their order.
fn all_leaves(array: &Column, keeps_missing: bool) -> Expected {
    fn gather(column: &Column, keeps_missing: bool, out: &mut Vec<Column>) -> Expected<()> {
        match &column.element.kind {
            TypeKind::Union(branches) => column.rows.iter().try_for_each(|row| {
                let branch = branches.iter().find(|branch| branch.holds(row)).or_open()?;
                gather(&Column::new(branch.clone(), [row.clone()]), keeps_missing, out)
            }),
            TypeKind::Record(..) => {
                column.fields().iter().try_for_each(|field| gather(field, keeps_missing, out))
            }
            TypeKind::Option(content) if !keeps_missing || content.depth() > 0 => {
                // Whether `ravel` keeps a missing list or record is not documented.
                if keeps_missing && column.rows.contains(&Value::None) {
                    return Err(Open);
                }
                gather(&column.required(&column.presence()), keeps_missing, out)
            }
            _ if is_list(&column.element) => gather(&column.items()?, keeps_missing, out),
            _ => {
                out.push(column.clone());
                Ok(())
            }
        }
    }
    // Values alone do not say which branch of a union is missing.
    if keeps_missing && array.has_union() && array.any_value(|value| *value == Value::None) {
        return Err(Open);
    }
    // Awkward makes no union here, so all the leaves that the type has must merge.
    let mut leaf = Some(Type::from(TypeKind::Unknown));
    super::map_type(array.element.clone(), &mut |node| {
        if node.depth() == 0 && !node.is_option() {
            leaf = leaf.take().and_then(|leaf| merge(&leaf, &node, true));
        }
        node
    });
    let (leaf, mut parts) = (leaf.or_open()?, Vec::new());
    gather(array, keeps_missing, &mut parts)?;
    let has_option = parts.iter().any(|part| is_optional(&part.element));
    let rows = parts.into_iter().flat_map(|part| part.rows).collect();
    let result = Column::array(if has_option { optional(leaf) } else { leaf }, rows);
    let is_unclear = array.has_union()
        || keeps_missing && array.has_option()
        || promotes_by_order(std::iter::once(&array.element));
    Ok(Answer::from(result).merged().untyped_if(is_unclear))
}

fn is_integer(element: &Type) -> bool {
    matches!(element.kind, TypeKind::Primitive(dtype) if dtype.integer_range().is_some())
}

pub(crate) enum Counts<'a> {
    Each(usize),
    Given(&'a Column),
}

pub(crate) fn unflatten(array: &Column, counts: &Counts<'_>, axis: i64) -> Expected {
    const MISFIT: &str = "the counts do not add up to the lengths";
    let axis = from_outside(array, axis)?;
    if axis != 0 && (array.has_record() || array.has_union()) {
        return Err(Open);
    }
    let split = |lists: &Column| -> Expected<Column> {
        let (items, lengths) = (lists.items()?, lists.lengths());
        let (sizes, presence, inner) = match *counts {
            Counts::Each(size) => {
                open_if(size > items.rows.len() || size == 0)?;
                // A remainder would be lost.
                refuse_if(axis == 0 && items.rows.len() % size != 0, MISFIT)?;
                let sizes = vec![size; items.rows.len() / size];
                (sizes.clone(), None, items.nest(&sizes, Some(size)))
            }
            Counts::Given(counts) => {
                let counts = counts.items()?;
                let size = |count: &Value| usize::try_from(whole(count)?).ok();
                let present = counts.required(&counts.presence());
                if !is_integer(&present.element) {
                    return Err(Open);
                }
                let sizes = present.rows.iter().map(size).collect::<Option<Vec<_>>>().or_open()?;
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
            refuse_if(total != Some(lengths[0]), MISFIT)?;
            return Ok(Column::array(inner.element, inner.rows));
        }
        // Which side of a boundary an empty list falls on is not documented.
        if presence.is_some() || sizes.contains(&0) {
            return Err(Open);
        }
        let mut sizes = sizes.into_iter();
        let take = |&length: &usize| {
            let (mut left, mut taken) = (length, 0);
            while left > 0 {
                (left, taken) = (left.checked_sub(sizes.next()?)?, taken + 1);
            }
            Some(taken)
        };
        let outer = lengths.iter().map(take).collect::<Option<Vec<_>>>();
        let outer = outer.filter(|_| sizes.next().is_none()).ok_or(NoAnswer::Refuse(MISFIT))?;
        Ok(inner.nest(&outer, None))
    };
    Ok(Answer::from(at_axis(array, axis as i64, &split)?).keeping_parameters())
}

pub(crate) fn firsts(array: &Column, axis: i64) -> Expected {
    let first = |lists: &Column| {
        let first = |list: &Value| list.items().first().cloned().unwrap_or(Value::None);
        Ok(lists.map(optional(item(&lists.element).or_open()?), first))
    };
    let is_single = from_outside(array, axis) == Ok(0);
    Ok(Answer::from(at_axis(array, axis, &first)?).untyped_if(is_single).keeping_parameters())
}

pub(crate) fn run_lengths(array: &Column) -> Expected {
    let leaf = std::iter::successors(Some(array.element.clone()), item).last().or_open()?;
    if leaf.depth() > 0 || leaf.is_option() {
        return Err(Open);
    }
    let runs = |list: &Value| {
        let is_comparable = |item: &Value| has_order(item) || item.is_nan() || item.is_nat();
        open_if(!list.items().iter().all(is_comparable))?;
        let runs = list.items().chunk_by(|a, b| order(a, b).is_some_and(|order| order.is_eq()));
        Ok(Value::List(runs.map(|run| count(run.len())).collect()))
    };
    Ok(at_axis(array, -1, &|lists| lists.try_map(Type::list(Dtype::Int64), runs))?.into())
}

/// `to_regular` if `is_regular`, or else `from_regular`.
pub(crate) fn set_regular(array: &Column, axis: Option<i64>, is_regular: bool) -> Expected {
    match with_sizes(array, axis, is_regular) {
        // Whichever lists it takes to be meant, no value changes.
        Err(Open) => Ok(Answer::from(array.clone()).strict(Strictness::Values).or_refusal_if(true)),
        answer => answer,
    }
}

fn with_sizes(array: &Column, axis: Option<i64>, is_regular: bool) -> Expected {
    let convert = |lists: &Column| {
        let lengths = lists.lengths();
        let size = || {
            let size = lists.size().or(lengths.first().copied()).or_open()?;
            refuse_if(lengths.iter().any(|length| *length != size), "the lists differ in length")?;
            Ok(size)
        };
        let size = if is_regular { Some(size()?) } else { None };
        Ok(lists.items()?.nest(&lengths, size).with_parameters_of(lists))
    };
    // Values alone do not say which branch's lists must be of one length.
    open_if(is_regular && array.has_union())?;
    let (least, most) = list_depth(&array.element);
    let result = match axis {
        Some(axis) => at_axis(array, axis, &convert)?,
        // Whether strings count as lists here is not documented.
        None if least < most || array.element.any(&|node| node.text().is_some()) => {
            return Err(Open);
        }
        None => (1..most).try_fold(array.clone(), |converted, axis| {
            at_axis(&converted, axis as i64, &convert)
        })?,
    };
    Ok(Answer::from(result)
        .strict(Strictness::Sizes)
        .untyped_if(array.has_union())
        .keeping_parameters())
}

pub(super) fn one_of(parts: &[&Column], bools: bool) -> Type {
    either(&Vec::from_iter(parts.iter().map(|part| part.element.clone())), bools)
}
