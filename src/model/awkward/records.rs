//! Operations on the fields of the outermost records.

use super::{
    Answer, Column,
    broadcast::{Rules, broadcast},
    types::{is_list, item, required},
};
use crate::layout::{Type, TypeKind};

fn at_records(column: &Column, edit: &dyn Fn(&Column) -> Option<Column>) -> Option<Column> {
    match column.element.kind {
        TypeKind::Record(..) => edit(column),
        TypeKind::Option(_) | TypeKind::Union(_) => {
            column.through_choices(&|inner| at_records(inner, edit))
        }
        _ => column.with_items(|items| at_records(&items, edit)),
    }
}

/// The names of a record's fields. A tuple's are `"0"`, `"1"` and so on.
pub(crate) fn names_of(record: &Type) -> Vec<String> {
    match &record.kind {
        TypeKind::Record(Some(names), _) => names.to_vec(),
        TypeKind::Record(None, types) => (0..types.len()).map(|at| at.to_string()).collect(),
        _ => Vec::new(),
    }
}

/// The first type on the way down that is no list and no option.
pub(crate) fn innermost(element: &Type) -> Type {
    item(element).map_or_else(|| required(element), |item| innermost(&item))
}

pub(super) fn field(column: &Column, name: &str) -> Option<Column> {
    at_records(column, &|records| {
        let position = names_of(&records.element).iter().position(|field| field == name)?;
        Some(records.fields().swap_remove(position))
    })
}

pub(super) fn some_fields(column: &Column, names: &[String]) -> Option<Column> {
    let is_distinct = (1..names.len()).all(|at| !names[..at].contains(&names[at]));
    if !is_distinct || names.is_empty() {
        return None;
    }
    at_records(column, &|records| {
        let fields = names.iter().map(|name| field(records, name)).collect::<Option<Vec<_>>>()?;
        let is_named = matches!(records.element.kind, TypeKind::Record(Some(_), _));
        Some(Column::record(is_named.then(|| names.into()), &fields, records.rows.len()))
    })
}

pub(crate) fn unzip(array: &Column, as_dict: bool) -> Option<Answer> {
    let inner = innermost(&array.element);
    let names = names_of(&inner);
    let fields = match inner.kind {
        TypeKind::Record(..) if !names.is_empty() => {
            names.iter().map(|name| field(array, name)).collect::<Option<Vec<_>>>()?
        }
        TypeKind::Record(..) | TypeKind::Union(_) => return None,
        _ if as_dict => return None,
        _ => vec![array.clone()],
    };
    Some(Column::record(as_dict.then(|| names.into()), &fields, 1).into())
}

/// What a tuple becomes when it loses or gains a field is not documented.
fn named_fields(records: &Column) -> Option<Vec<(String, Column)>> {
    matches!(records.element.kind, TypeKind::Record(Some(_), _))
        .then(|| names_of(&records.element).into_iter().zip(records.fields()).collect())
}

fn record_of(fields: Vec<(String, Column)>, length: usize) -> Column {
    let (names, fields): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
    Column::record(Some(names.into()), &fields, length)
}

pub(crate) fn without_field(array: &Column, path: &[String]) -> Option<Answer> {
    fn remove(column: &Column, path: &[String]) -> Option<Column> {
        let (name, rest) = path.split_first()?;
        at_records(column, &|records| {
            let mut fields = named_fields(records)?;
            let position = fields.iter().position(|(field, _)| field == name)?;
            match rest {
                [] => drop(fields.remove(position)),
                _ => fields[position].1 = remove(&fields[position].1, rest)?,
            }
            Some(record_of(fields, records.rows.len()))
        })
    }
    Some(remove(array, path)?.into())
}

pub(crate) fn with_field(array: &Column, what: &Column, path: &[String]) -> Option<Answer> {
    let [name] = path else { return None };
    // A missing list of new values may hide the records or not; that is not documented.
    if what.has_option() && (is_list(&array.items()?.element) || array.has_option()) {
        return None;
    }
    let rules = Rules { aligns_right: false, ..Rules::default() };
    let mut outputs = broadcast(&[array.clone(), what.clone()], rules, &|inputs, _| {
        matches!(inputs[0].element.kind, TypeKind::Record(..)).then(|| {
            let mut fields = named_fields(&inputs[0])?;
            fields.retain(|(field, _)| field != name);
            fields.push((name.clone(), inputs[1].clone()));
            Some(vec![record_of(fields, inputs[0].rows.len())])
        })
    })?;
    Some(outputs.remove(0).into())
}
