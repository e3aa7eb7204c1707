//! The cells of `to_dataframe`.

use std::collections::BTreeSet;

use super::{
    Answer, Column,
    expected::*,
    lists::count,
    numbers::parts,
    records::names_of,
    types::{item, required},
};
use crate::layout::{Type, TypeKind, Value};

/// One value, with the names of the fields and the positions in the lists that lead to it.
#[derive(Clone, Default)]
struct Cell {
    names: Vec<Value>,
    positions: Vec<Value>,
}

impl Cell {
    fn with(&self, value: &Value) -> Value {
        Value::List(vec![
            Value::List(self.names.clone()),
            Value::List(self.positions.clone()),
            value.clone(),
        ])
    }
}

/// Pandas cannot tell NaN and NaT from a missing value, so those have no cell either.
fn gather(value: &Value, element: &Type, place: &Cell, cells: &mut Vec<Value>) {
    let element = required(element);
    for (at, inner) in value.items().iter().enumerate() {
        let mut place = place.clone();
        let of_inner =
            item(&element).inspect(|_| place.positions.push(count(at))).unwrap_or_else(|| {
                place.names.push(Value::String(names_of(&element).swap_remove(at).into_bytes()));
                element.children()[at].clone()
            });
        gather(inner, &of_inner, &place, cells);
    }
    if element.depth() == 0 && *value != Value::None && !value.is_nan() && !value.is_nat() {
        cells.push(place.with(value));
    }
}

/// A column with a gap holds floats, and a joined frame repeats a value for each row below it.
fn is_same_cell(ours: &Value, theirs: &Value) -> bool {
    let ([names, positions, value], [other_names, other_positions, other]) =
        (ours.items(), theirs.items())
    else {
        return false;
    };
    names == other_names
        && other_positions.items().starts_with(positions.items())
        && (value == other || parts(value).is_some() && parts(value) == parts(other))
}

/// How many lists the leaves lie in, for each way down through the fields.
fn nestings(element: &Type, path: String, all: &mut BTreeSet<String>) {
    let element = required(element);
    match item(&element) {
        _ if element.depth() == 0 => {
            all.extend([path.rsplit_once('*').unwrap_or_default().0.to_owned()])
        }
        Some(item) => nestings(&item, path + "*", all),
        None => (element.children().iter().enumerate())
            .for_each(|(at, field)| nestings(field, format!("{path}{at} "), all)),
    }
}

/// The result lists the cells that are not missing, as field names, positions and value. Each must be
/// the array's, and unless an inner join drops rows, each of the array's must be there.
pub(crate) fn cells(array: &Column, is_inner_join: bool) -> Expected {
    let is_odd = |kind: &TypeKind| match kind {
        // An empty name looks like the padding of a shorter path, and Pandas has few units of time.
        TypeKind::Record(Some(names), _) => names.contains(&String::new()),
        TypeKind::Primitive(dtype) => dtype.is_temporal(),
        TypeKind::Union(_) => true,
        _ => false,
    };
    open_if(array.has(is_odd))?;
    let (mut cells, mut all) = (Vec::new(), BTreeSet::new());
    gather(&array.rows[0], &array.element, &Cell::default(), &mut cells);
    nestings(&array.element, String::new(), &mut all);
    let is_whole = !is_inner_join || all.len() < 2;
    let answer = Answer::plain(Value::List(cells.clone()));
    Ok(answer.by_law("cells differ from the values", move |result| {
        let are_true =
            result.items().iter().all(|theirs| cells.iter().any(|ours| is_same_cell(ours, theirs)));
        let is_shown = |ours| result.items().iter().any(|theirs| is_same_cell(ours, theirs));
        are_true && (!is_whole || cells.iter().all(is_shown))
    }))
}
