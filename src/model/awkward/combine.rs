//! Operations that join the lists of several arrays, or choose from them.

use super::{
    Answer, Column,
    axis::{at_axis, from_outside},
    broadcast::{Rules, broadcast},
    lists::{one_of, positions},
    types::{is_list, item},
};
use crate::layout::{Fields, Type, TypeKind, Value};

/// Applies `edit` to the lists at `axis` of all the arrays, which must agree above it.
fn side_by_side(
    arrays: &[Column],
    axis: i64,
    edit: &dyn Fn(&[Column]) -> Option<Column>,
) -> Option<Column> {
    let level = from_outside(&arrays[0], axis)?;
    if arrays.iter().any(|array| from_outside(array, axis) != Some(level)) {
        return None;
    }
    let are_lists = |inputs: &[Column]| inputs.iter().all(|input| is_list(&input.element));
    if level == 0 {
        return edit(arrays);
    }
    // Stretching a dimension of size 1 is documented for neither operation.
    if arrays.iter().any(|array| array.size() != arrays[0].size()) {
        return None;
    }
    let rules = Rules { aligns_right: false, repeats: false };
    let action = |inputs: &[Column], depth| {
        let is_stretched =
            are_lists(inputs) && inputs.iter().any(|input| input.lengths() != inputs[0].lengths());
        if depth == level {
            are_lists(inputs).then(|| Some(vec![edit(inputs)?]))
        } else {
            is_stretched.then_some(None)
        }
    };
    broadcast(arrays, rules, &action)?.pop()
}

pub(crate) fn concatenate(arrays: &[Column], axis: i64, bools: bool) -> Option<Answer> {
    // What becomes of a missing list is not documented.
    let has_missing_list =
        |array: &Column| array.element.any(&|node| node.is_option() && item(node).is_some());
    if axis != 0 && arrays.iter().any(has_missing_list) {
        return None;
    }
    let result = side_by_side(arrays, axis, &|lists| {
        let items = lists.iter().map(Column::items).collect::<Option<Vec<_>>>()?;
        let row = |row: usize| {
            Value::List(lists.iter().flat_map(|column| column.rows[row].items()).cloned().collect())
        };
        let element = Type::list(one_of(&Vec::from_iter(&items), bools));
        Some(Column::new(element, (0..lists[0].rows.len()).map(row)))
    })?;
    let is_unclear = result.has_union() || arrays.iter().any(Column::is_hard_to_merge);
    Some(Answer::from(result).merged().untyped_if(is_unclear))
}

fn tuple(names: &Fields, values: Vec<Value>) -> Value {
    match names {
        Some(names) => Value::Record(names.clone(), values),
        None => Value::Tuple(values),
    }
}

/// With `is_nested`, the tuples that share all but their last item are grouped, at every level.
pub(crate) fn cartesian(
    arrays: &[Column],
    (axis, is_nested): (i64, bool),
    names: &Fields,
    gives_positions: bool,
) -> Option<Answer> {
    fn product(
        lists: &[&[Value]],
        chosen: &[Value],
        names: &Fields,
        is_nested: bool,
    ) -> Vec<Value> {
        let Some((first, rest)) = lists.split_first() else {
            return vec![tuple(names, chosen.to_vec())];
        };
        let with = |item: &Value| {
            let inner =
                product(rest, &[chosen, std::slice::from_ref(item)].concat(), names, is_nested);
            if is_nested && !rest.is_empty() { vec![Value::List(inner)] } else { inner }
        };
        first.iter().flat_map(with).collect()
    }
    let result = side_by_side(arrays, axis, &|lists| {
        let source =
            |column: &Column| if gives_positions { positions(column) } else { column.clone() };
        let lists: Vec<_> = lists.iter().map(source).collect();
        let types = lists.iter().map(|column| item(&column.element)).collect::<Option<_>>()?;
        let levels = if is_nested { lists.len() } else { 1 };
        let element = (0..levels)
            .fold(TypeKind::Record(names.clone(), types).into(), |inner: Type, _| {
                Type::list(inner)
            });
        let row = |row: usize| {
            let items: Vec<_> = lists.iter().map(|column| column.rows[row].items()).collect();
            Value::List(product(&items, &[], names, is_nested))
        };
        Some(Column::new(element, (0..lists[0].rows.len()).map(row)))
    })?;
    Some(result.into())
}

pub(crate) fn combinations(
    array: &Column,
    (n, replacement, axis): (usize, bool, i64),
    gives_positions: bool,
) -> Option<Answer> {
    fn choose(items: &[Value], n: usize, replacement: bool, chosen: &[Value]) -> Vec<Value> {
        if chosen.len() == n {
            return vec![Value::Tuple(chosen.to_vec())];
        }
        let from = |at: usize| {
            let rest = &items[at + usize::from(!replacement)..];
            choose(rest, n, replacement, &[chosen, &items[at..=at]].concat())
        };
        (0..items.len()).flat_map(from).collect()
    }
    // `argcombinations` documents that it takes no negative axis.
    if n == 0 || gives_positions && axis < 0 {
        return None;
    }
    let result = at_axis(array, axis, &|lists| {
        let lists = if gives_positions { positions(lists) } else { lists.clone() };
        let element = Type::list(TypeKind::Record(None, vec![item(&lists.element)?; n]));
        Some(lists.map(element, |list| Value::List(choose(list.items(), n, replacement, &[]))))
    })?;
    Some(Answer::from(result).untyped_if(array.has(|kind| *kind == TypeKind::Unknown)))
}
