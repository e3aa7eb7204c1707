//! Operations on the fields of the outermost records.

use super::{
    Answer, Column, Strictness,
    axis::at_axis,
    broadcast::{Rules, answer_for, broadcast, together},
    expected::*,
    types::{item, optional, required},
};
use crate::layout::{Fields, Parameters, Type, TypeKind, Value};

/// What the records that an operation makes are called.
pub(crate) struct Labels {
    pub names: Fields,
    pub parameters: Parameters,
}

impl Labels {
    pub(super) fn of_type(&self, fields: Vec<Type>) -> Type {
        Type::from(TypeKind::Record(self.names.clone(), fields))
            .with_parameters(self.parameters.clone())
    }

    pub(super) fn value(&self, fields: Vec<Value>) -> Value {
        match &self.names {
            Some(names) => Value::Record(names.clone(), fields),
            None => Value::Tuple(fields),
        }
    }

    pub(super) fn record(&self, fields: &[Column], length: usize) -> Column {
        let mut record = Column::record(self.names.clone(), fields, length);
        record.element.parameters = self.parameters.clone();
        record
    }

    /// Where the arrays have no parameters of their own, the result has just these.
    pub fn demanded_of(&self, answer: Answer, arrays: &[Column]) -> Answer {
        let is_plain = |array: &Column| !array.element.any(&|node| !node.parameters.is_empty());
        let is_typed = answer.strictness > Strictness::Values && arrays.iter().all(is_plain);
        if is_typed { answer.strict(Strictness::Labels) } else { answer }
    }
}

fn at_records(column: &Column, edit: &dyn Fn(&Column) -> Expected<Column>) -> Expected<Column> {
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

pub(super) fn field(column: &Column, name: &str) -> Expected<Column> {
    at_records(column, &|records| {
        let position = names_of(&records.element).iter().position(|field| field == name);
        // A tuple reads a name as a number, which has many spellings.
        open_if(position.is_none() && matches!(records.element.kind, TypeKind::Record(None, _)))?;
        let position = position.ok_or(NoAnswer::Refuse("there is no such field"))?;
        Ok(records.fields().swap_remove(position))
    })
}

pub(super) fn some_fields(column: &Column, names: &[String]) -> Expected<Column> {
    let is_distinct = (1..names.len()).all(|at| !names[..at].contains(&names[at]));
    if !is_distinct || names.is_empty() {
        return Err(Open);
    }
    at_records(column, &|records| {
        let fields = names.iter().map(|name| field(records, name)).collect::<Expected<Vec<_>>>()?;
        let is_named = matches!(records.element.kind, TypeKind::Record(Some(_), _));
        Ok(Column::record(is_named.then(|| names.into()), &fields, records.rows.len()))
    })
}

pub(crate) fn unzip(array: &Column, as_dict: bool) -> Expected {
    let inner = innermost(&array.element);
    let names = names_of(&inner);
    let fields = match inner.kind {
        TypeKind::Record(..) if !names.is_empty() => {
            names.iter().map(|name| field(array, name)).collect::<Expected<Vec<_>>>()?
        }
        TypeKind::Record(..) | TypeKind::Union(_) => return Err(Open),
        _ if as_dict => return Err(Open),
        _ => vec![array.clone()],
    };
    Ok(Column::record(as_dict.then(|| names.into()), &fields, 1).into())
}

/// What a tuple becomes when it loses a field, or is broadcast to have more, is not documented.
fn named_fields(records: &Column) -> Expected<Vec<(String, Column)>> {
    open_if(!matches!(records.element.kind, TypeKind::Record(Some(_), _)))?;
    Ok(names_of(&records.element).into_iter().zip(records.fields()).collect())
}

/// `records` with these fields in place of its own.
fn refill(records: &Column, fields: Vec<(String, Column)>) -> Column {
    let (names, fields): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
    Column::record(Some(names.into()), &fields, records.rows.len()).with_parameters_of(records)
}

pub(crate) fn without_field(array: &Column, path: &[String]) -> Expected {
    fn remove(column: &Column, path: &[String]) -> Expected<Column> {
        let (name, rest) = path.split_first().or_open()?;
        at_records(column, &|records| {
            let mut fields = named_fields(records)?;
            let position = fields.iter().position(|(field, _)| field == name).or_open()?;
            match rest {
                [] => drop(fields.remove(position)),
                _ => fields[position].1 = remove(&fields[position].1, rest)?,
            }
            Ok(refill(records, fields))
        })
    }
    Ok(remove(array, path)?.into())
}

/// `what` is an array, or a scalar as a column of one row. An empty path adds a numbered slot.
pub(crate) fn with_field(array: &Column, what: &Column, path: &[String]) -> Expected {
    fn set(array: &Column, what: &Column, path: &[String]) -> Expected<Column> {
        let what = match path {
            [outer, rest @ ..] if !rest.is_empty() => set(&field(array, outer)?, what, rest)?,
            _ => what.clone(),
        };
        let add = |records: &Column, new: &Column| match (path.first(), &records.element.kind) {
            (None, TypeKind::Record(None, _)) => {
                let fields = [records.fields(), vec![new.clone()]].concat();
                Ok(Column::record(None, &fields, new.rows.len()).with_parameters_of(records))
            }
            // A name makes a record of a tuple, even the name of one of its slots.
            (given, _) => {
                let names = names_of(&records.element);
                let slot = names.len().to_string();
                // Which number a field without a name gets is not documented, if the next is taken.
                open_if(given.is_none() && names.contains(&slot))?;
                let (name, fields) =
                    (given.unwrap_or(&slot), names.into_iter().zip(records.fields()));
                let mut fields = Vec::from_iter(fields.filter(|(field, _)| field != name));
                fields.push((name.clone(), new.clone()));
                Ok(refill(records, fields))
            }
        };
        if what.items().is_err() {
            return at_records(array, &|records| {
                add(records, &records.map(what.element.clone(), |_| what.rows[0].clone()))
            });
        }
        let hides_records = std::cell::Cell::new(false);
        let rules = Rules { aligns_right: false, ..Rules::default() };
        let result = broadcast(&[array.clone(), what], rules, &|inputs, _| {
            let [records, new] = inputs else { return Some(Err(Open)) };
            if matches!(records.element.kind, TypeKind::Record(..)) {
                return Some(add(records, new));
            }
            let is_lost = |(old, new): (&Value, &Value)| *old != Value::None && *new == Value::None;
            hides_records
                .set(hides_records.get() || records.rows.iter().zip(&new.rows).any(is_lost));
            None
        });
        // A missing list of new values may hide the records or not; that is not documented.
        open_if(hides_records.get()).and(result)
    }
    let answer = answer_for(&[array.clone(), what.clone()], set(array, what, path)?);
    Ok(answer.untyped_if(what.has_option() || path.len() > 1 && array.has_option()))
}

pub(crate) fn with_name(array: &Column, name: Option<&str>) -> Expected {
    fn rename(column: &Column, name: Option<&str>) -> Expected<Column> {
        if !matches!(column.element.kind, TypeKind::Record(..)) {
            return column.with_children(&|child| rename(child, name));
        }
        let mut records = column.clone();
        let unnamed = records.element.parameters.without("__record__");
        records.element.parameters = match name {
            Some(name) => unnamed.with("__record__", name),
            None => unnamed,
        };
        Ok(records)
    }
    Ok(Answer::from(rename(array, name)?).strict(Strictness::Sizes).untyped_if(array.has_union()))
}

/// The names that the outermost records have, and whether they are tuples. Those of a union count
/// if every branch has them.
pub(crate) fn fields(element: &Type) -> (Vec<String>, bool) {
    let inner = innermost(element);
    let TypeKind::Union(branches) = &inner.kind else {
        return (names_of(&inner), matches!(inner.kind, TypeKind::Record(None, _)));
    };
    let common = |(mut names, is_tuple): (Vec<String>, bool),
                  (others, is_other_tuple): (Vec<String>, bool)| {
        names.retain(|name| others.contains(name));
        (names, is_tuple && is_other_tuple)
    };
    branches.iter().map(fields).reduce(common).unwrap_or_default()
}

/// The missing records at `axis` become records of missing fields.
pub(crate) fn merge_option(array: &Column, axis: i64) -> Expected {
    fn merge(items: Column, axis: i64) -> Expected<Column> {
        // The fields of a record lie on its axis.
        if matches!(items.element.kind, TypeKind::Record(..)) && axis >= 0 {
            return items.with_fields(&|field| merge(field.clone(), axis));
        }
        let present = items.required(&items.presence());
        let (TypeKind::Option(_), TypeKind::Record(names, _)) =
            (&items.element.kind, &present.element.kind)
        else {
            open_if(axis < 0 || items.has_union())?;
            return Ok(items);
        };
        let spread = |field: Column| field.spread(&items.presence());
        let fields = Vec::from_iter(present.fields().into_iter().map(spread));
        Ok(Column::record(names.clone(), &fields, items.rows.len()).with_parameters_of(&present))
    }
    let result = at_axis(array, axis, &|lists| lists.with_items(|items| merge(items, axis)))?;
    Ok(Answer::from(result).untyped_if(array.has_union()))
}

/// Each record of a union at `axis` gets the fields of all the branches.
pub(crate) fn merge_union(array: &Column, axis: i64) -> Expected {
    let merge = |items: Column| {
        let TypeKind::Union(branches) = required(&items.element).kind else {
            return open_if(axis < 0).map(|()| items);
        };
        open_if(
            !branches.iter().all(|branch| matches!(branch.kind, TypeKind::Record(Some(_), _))),
        )?;
        let mut names = Vec::from_iter(branches.iter().flat_map(names_of));
        names.sort();
        names.dedup();
        Ok(items.map(TypeKind::Unknown, |row| match row {
            Value::None => Value::None,
            _ => {
                let cell = |name: &String| row.field(name).cloned().unwrap_or(Value::None);
                Value::Record(names[..].into(), names.iter().map(cell).collect())
            }
        }))
    };
    let result = at_axis(array, axis, &|lists| lists.with_items(merge))?;
    Ok(Answer::from(result).merged().strict(Strictness::Values))
}

/// Each array gains, as missing values, the fields that its records lack and the others' have.
pub(crate) fn broadcast_fields(arrays: &[Column]) -> Expected {
    fn complete(column: &Column, all: &[Type]) -> Expected<Column> {
        let all = Vec::from_iter(all.iter().map(innermost));
        open_if(all.iter().any(|inner| matches!(inner.kind, TypeKind::Union(_))))?;
        let is_record = |inner: &Type| matches!(inner.kind, TypeKind::Record(..));
        if !all.iter().any(is_record) {
            return Ok(column.clone());
        }
        open_if(!all.iter().all(|inner| matches!(inner.kind, TypeKind::Record(Some(_), _))))?;
        at_records(column, &|records| {
            let mut fields = named_fields(records)?;
            for (name, field) in &mut fields {
                let position =
                    |record: &Type| names_of(record).iter().position(|other| other == name);
                let peers = all
                    .iter()
                    .filter_map(|record| Some(record.children()[position(record)?].clone()));
                *field = complete(field, &Vec::from_iter(peers))?;
            }
            for name in all.iter().flat_map(names_of) {
                if !fields.iter().any(|(field, _)| *field == name) {
                    fields.push((
                        name,
                        records.map(optional(TypeKind::Unknown.into()), |_| Value::None),
                    ));
                }
            }
            Ok(refill(records, fields))
        })
    }
    let types = Vec::from_iter(arrays.iter().map(|array| array.element.clone()));
    let each = |array: &Column| Ok(Answer::from(complete(array, &types)?));
    Ok(together(arrays.iter().map(each).collect::<Expected<_>>()?))
}
