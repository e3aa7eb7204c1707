//! `enforce_type`.

use super::{
    Answer, Column, Strictness,
    expected::*,
    numbers::cast,
    records::names_of,
    types::{is_list, is_optional, required},
};
use crate::layout::{Type, TypeKind, Value};

/// `value` of type `from` as one of type `to`.
fn convert(value: &Value, from: &Type, to: &Type) -> Expected<Value> {
    if *value == Value::None {
        return refuse_if(!is_optional(to), "a value is missing").map(|()| Value::None);
    }
    let (from, to) = (required(from), required(to));
    match (&from.kind, &to.kind) {
        (TypeKind::Union(branches), _) => {
            let branch = branches.iter().find(|branch| branch.holds(value)).or_open()?;
            // Which of the documented rules for unions applies is hard to tell if a value must change.
            open_if(!to.holds(value)).and_then(|()| convert(value, branch, branch))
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

/// The documentation says that rules are chosen by types, and lists only some. So where the type
/// changes in more than dtypes, options and the sizes of lists, a refusal is right too.
fn is_surely_allowed(from: &Type, to: &Type) -> bool {
    let (from, to) = (required(from), required(to));
    let are_alike = match (&from.kind, &to.kind) {
        (TypeKind::Primitive(_), TypeKind::Primitive(_))
        | (TypeKind::List(_) | TypeKind::Regular(..), TypeKind::List(_)) => true,
        (TypeKind::Record(ours, a), TypeKind::Record(theirs, b)) => {
            ours == theirs && a.len() == b.len()
        }
        _ => return from == to,
    };
    are_alike
        && from.children().iter().zip(to.children()).all(|(from, to)| is_surely_allowed(from, to))
}

pub(crate) fn enforce_type(array: &Column, to: &Type) -> Expected {
    let rows = array.items()?;
    let converted = rows.try_map(to.clone(), |row| convert(row, &rows.element, to))?;
    let answer = Answer::from(Column::array(converted.element, converted.rows));
    Ok(answer.strict(Strictness::Parameters).or_refusal_if(!is_surely_allowed(&rows.element, to)))
}
