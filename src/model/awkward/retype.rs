//! `enforce_type`.

use super::{
    Answer, Column, Strictness,
    expected::*,
    numbers::cast,
    records::names_of,
    types::{is_list, is_optional, required},
};
use crate::layout::{Dtype, TimeUnit, Type, TypeKind, Value};

/// `value` of type `from` as one of type `to`.
fn convert(value: &Value, from: &Type, to: &Type) -> Expected<Value> {
    if *value == Value::None {
        return refuse_if(!is_optional(to), "a value is missing").map(|()| Value::None);
    }
    let (from, to) = (required(from), required(to));
    match (&from.kind, &to.kind) {
        (TypeKind::Union(branches), _) => {
            let from_branch = |tag: usize| match changed_variant(&from, &to) {
                Some(changed) if changed == tag => {
                    convert(value, &branches[tag], &to.children()[tag])
                }
                _ if !matches!(to.kind, TypeKind::Union(_)) && to.holds(value) => {
                    convert(value, &branches[tag], &to)
                }
                // Which of the other rules for unions applies is hard to tell if a value must change.
                _ => open_if(!to.holds(value)).map(|()| value.clone()),
            };
            // A value such as `[]` does not tell which branch it is in.
            let holders = (0..branches.len()).filter(|&tag| branches[tag].holds(value));
            let mut outcomes = holders.map(from_branch);
            let first = outcomes.next().or_open()?;
            open_if(outcomes.any(|other| other != first))?;
            first
        }
        (_, TypeKind::Union(_)) => open_if(!to.holds(value)).map(|()| value.clone()),
        (TypeKind::Primitive(_), TypeKind::Primitive(_)) if from.kind == to.kind => {
            Ok(value.clone())
        }
        (TypeKind::Primitive(_), TypeKind::Primitive(dtype)) => cast(value, *dtype).or_open(),
        (TypeKind::Record(ours, _), TypeKind::Record(theirs, types)) => {
            refuse_if(ours.is_some() != theirs.is_some(), "records and tuples do not convert")?;
            let field = |(name, to): (&String, &Type)| match names_of(&from)
                .iter()
                .position(|old| old == name)
            {
                Some(at) => convert(&value.items()[at], &from.children()[at], to),
                None => {
                    refuse_if(!to.is_option(), "a new field must be optional").map(|()| Value::None)
                }
            };
            let fields = names_of(&to).iter().zip(types).map(field).collect::<Expected<_>>()?;
            Ok(match theirs {
                Some(names) => Value::Record(names.clone(), fields),
                None => Value::Tuple(fields),
            })
        }
        _ if is_list(&from) && is_list(&to) => {
            let misfit =
                matches!(to.kind, TypeKind::Regular(_, size) if size != value.items().len());
            refuse_if(misfit, "a list has another length")?;
            let item = |item| convert(item, &from.children()[0], &to.children()[0]);
            value.items().iter().map(item).collect::<Expected<_>>().map(Value::List)
        }
        _ => open_if(from.text().is_none() || !to.holds(value)).map(|()| value.clone()),
    }
}

/// The position of the one branch in which two unions differ.
fn changed_variant(from: &Type, to: &Type) -> Option<usize> {
    let (TypeKind::Union(ours), TypeKind::Union(theirs)) = (&from.kind, &to.kind) else {
        return None;
    };
    let changed = Vec::from_iter((0..ours.len()).filter(|&at| theirs.get(at) != Some(&ours[at])));
    (ours.len() == theirs.len() && changed.len() == 1).then(|| changed[0])
}

fn is_below_nanoseconds(dtype: Dtype) -> bool {
    let (Dtype::Datetime64(unit) | Dtype::Timedelta64(unit)) = dtype else { return false };
    matches!(unit, TimeUnit::Picosecond | TimeUnit::Femtosecond | TimeUnit::Attosecond)
}

/// Whether the documentation lists each change. Of any other, a refusal is right too.
fn is_surely_allowed(from: &Type, to: &Type) -> bool {
    let is_same_option = from.is_option() == to.is_option() && is_optional(from) == is_optional(to);
    if to.kind == TypeKind::Unknown {
        return from.kind == to.kind;
    }
    let is_number = |node: &Type| matches!(required(node).kind, TypeKind::Primitive(_));
    let makes_categories = to.any(&|node| node.is_categorical() && !is_number(node));
    if makes_categories && from != to {
        return false;
    }
    let (from, to) = (required(from), required(to));
    let (ours, theirs) = (from.children(), to.children());
    match (&from.kind, &to.kind) {
        (&TypeKind::Primitive(ours), &TypeKind::Primitive(theirs)) => {
            // NumPy has no factor from its shortest units of time to the longer ones.
            let are_times = ours.is_temporal() && theirs.is_temporal();
            let has_short_unit = is_below_nanoseconds(ours) || is_below_nanoseconds(theirs);
            ours == theirs || !(are_times && has_short_unit)
        }
        (TypeKind::Unknown, TypeKind::Primitive(_)) => true,
        (TypeKind::Regular(_, ours), TypeKind::Regular(_, theirs)) if ours != theirs => false,
        (TypeKind::List(_) | TypeKind::Regular(..), TypeKind::List(_) | TypeKind::Regular(..)) => {
            is_surely_allowed(&ours[0], &theirs[0])
        }
        (TypeKind::Record(our_names, _), TypeKind::Record(their_names, _)) => {
            let is_allowed = |(name, field): (&String, &Type)| match names_of(&from)
                .iter()
                .position(|old| old == name)
            {
                Some(at) => is_surely_allowed(&ours[at], field),
                None => field.is_option(),
            };
            our_names.is_some() == their_names.is_some()
                && names_of(&to).iter().zip(theirs).all(is_allowed)
        }
        (TypeKind::Union(_), TypeKind::Union(_)) if !is_same_option => false,
        (TypeKind::Union(_), TypeKind::Union(_)) => match changed_variant(&from, &to) {
            Some(at) => is_surely_allowed(&ours[at], &theirs[at]),
            None => ours.iter().all(|branch| theirs.contains(branch)),
        },
        _ => from == to,
    }
}

pub(crate) fn enforce_type(array: &Column, to: &Type) -> Expected {
    let rows = array.items()?;
    let converted = rows.try_map(to.clone(), |row| convert(row, &rows.element, to))?;
    let answer = Answer::from(Column::array(converted.element, converted.rows));
    Ok(answer.strict(Strictness::Parameters).or_refusal_if(!is_surely_allowed(&rows.element, to)))
}
