//! Finds the values that one row has at one place of its type.

use crate::Value;

#[derive(Clone, Copy)]
pub(super) enum Step {
    Field(usize),
    Items,
}

/// In order. There are none below a missing value.
pub(super) fn cells<'a>(value: &'a Value, route: &[Step]) -> Vec<&'a Value> {
    match route {
        [] => vec![value],
        [Step::Field(position), rest @ ..] => {
            value.items().get(*position).map_or_else(Vec::new, |field| cells(field, rest))
        }
        [Step::Items, rest @ ..] => {
            value.items().iter().flat_map(|item| cells(item, rest)).collect()
        }
    }
}

pub(super) fn cells_mut<'a>(value: &'a mut Value, route: &[Step]) -> Vec<&'a mut Value> {
    match (route, value) {
        ([], value) => vec![value],
        ([Step::Field(position), rest @ ..], Value::Record(_, fields) | Value::Tuple(fields)) => {
            cells_mut(&mut fields[*position], rest)
        }
        ([Step::Items, rest @ ..], Value::List(items)) => {
            items.iter_mut().flat_map(|item| cells_mut(item, rest)).collect()
        }
        _ => Vec::new(),
    }
}

/// The length of each list. A missing one has none in it.
pub(super) fn lengths(value: &Value, route: &[Step]) -> Vec<usize> {
    cells(value, route).into_iter().map(|list| list.items().len()).collect()
}

/// How many values it is made of, itself included.
pub(super) fn size(value: &Value) -> usize {
    1 + value.items().iter().map(size).sum::<usize>()
}
