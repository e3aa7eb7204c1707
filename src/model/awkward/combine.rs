//! Operations that join the lists of several arrays, or choose from them.

use super::{
    Answer, Column,
    axis::{at_axis, from_outside},
    broadcast::{Rules, answer_for, broadcast},
    expected::*,
    lists::{one_of, positions},
    records::Labels,
    types::{is_list, item, promotes_by_order},
};
use crate::layout::{Type, TypeKind, Value};

/// Applies `edit` to the lists at `axis` of all the arrays, which must agree above it.
fn side_by_side(
    arrays: &[Column],
    axis: i64,
    edit: &dyn Fn(&[Column]) -> Expected<Column>,
) -> Expected<Column> {
    let level = from_outside(&arrays[0], axis);
    // An array that lacks the axis may be broadcast to those that have it.
    open_if(arrays.iter().any(|array| from_outside(array, axis) != level))?;
    let level = level?;
    let are_lists = |inputs: &[Column]| inputs.iter().all(|input| is_list(&input.element));
    if level == 0 {
        return edit(arrays);
    }
    // Stretching a dimension of size 1 is documented for neither operation.
    if arrays.iter().any(|array| array.size() != arrays[0].size()) {
        open_if(arrays.iter().any(|array| array.size() == Some(1)))?;
    }
    let rules = Rules { aligns_right: false, repeats: false };
    let action = |inputs: &[Column], depth| {
        let is_stretched = inputs.iter().any(|input| input.size() == Some(1))
            && inputs.iter().any(|input| input.lengths() != inputs[0].lengths());
        if depth == level {
            are_lists(inputs).then(|| edit(inputs))
        } else {
            is_stretched.then_some(Err(Open))
        }
    };
    broadcast(arrays, rules, &action)
}

pub(crate) fn concatenate(arrays: &[Column], axis: i64, bools: bool) -> Expected {
    // What becomes of a missing list is not documented.
    let level = from_outside(&arrays[0], axis)?;
    let has_option_above = |array: &Column| {
        let mut levels = std::iter::successors(Some(array.element.clone()), item).take(level + 1);
        let hides_option = |level: &Type| {
            matches!(level.kind, TypeKind::Union(_) | TypeKind::Record(..))
                && level.any(&Type::is_option)
        };
        levels.any(|level| super::types::is_optional(&level) || hides_option(&level))
    };
    let is_above_options = arrays.iter().any(has_option_above);
    open_if(
        is_above_options && arrays.iter().any(|array| has_missing_list(&array.rows[0], level)),
    )?;
    let result = side_by_side(arrays, axis, &|lists| {
        let items = lists.iter().map(Column::items).collect::<Expected<Vec<_>>>()?;
        let row = |row: usize| {
            Value::List(lists.iter().flat_map(|column| column.rows[row].items()).cloned().collect())
        };
        let is_uniform = items.iter().all(|other| other.element == items[0].element);
        let element = Type::list(if is_uniform && !items[0].has_union() {
            items[0].element.clone()
        } else {
            one_of(&Vec::from_iter(&items), bools)
        });
        Ok(Column::new(element, (0..lists[0].rows.len()).map(row)))
    })?;
    let is_unclear = result.has_union()
        || arrays.iter().any(Column::is_hard_to_merge)
        || promotes_by_order(arrays.iter().map(|array| &array.element));
    let answer = if level == 0 { Answer::from(result) } else { answer_for(arrays, result) };
    let types = Vec::from_iter(arrays.iter().map(|array| item(&array.element)));
    let is_uniform = types.iter().all(|other| *other == types[0]) && !arrays[0].has_union();
    let answer = answer.merged().keeping_parameters_if(is_uniform);
    Ok(answer.untyped_if(is_unclear || is_above_options))
}

fn has_missing_list(value: &Value, levels: usize) -> bool {
    // The fields of a record lie on its axis.
    let below = if matches!(value, Value::List(_)) { levels.checked_sub(1) } else { Some(levels) };
    *value == Value::None
        || below.is_some_and(|below| value.items().iter().any(|item| has_missing_list(item, below)))
}

/// Each list at `axis` gets one more item, which is the row of `constant`.
pub(crate) fn append(array: &Column, constant: &Column, axis: i64, is_first: bool) -> Expected {
    let level = from_outside(array, axis)?;
    open_if(has_missing_list(&array.rows[0], level))?;
    let result = at_axis(array, axis, &|lists| {
        Ok(lists.map(TypeKind::Unknown, |list| {
            let parts = [list.items(), &constant.rows];
            Value::List(if is_first { [parts[1], parts[0]] } else { parts }.concat())
        }))
    })?;
    // A constant is documented only as something to broadcast.
    Ok(Answer::from(result).merged().untyped_if(true).or_refusal_if(level == 0))
}

/// After each array in `nested`, the tuples that agree so far are grouped in a list.
pub(crate) fn cartesian(
    arrays: &[Column],
    (axis, nested): (i64, &[usize]),
    labels: &Labels,
    gives_positions: bool,
) -> Expected {
    fn product(
        lists: &[&[Value]],
        chosen: &[Value],
        labels: &Labels,
        nested: &[usize],
    ) -> Vec<Value> {
        let Some((first, rest)) = lists.split_first() else {
            return vec![labels.value(chosen.to_vec())];
        };
        let with = |item: &Value| {
            let inner =
                product(rest, &[chosen, std::slice::from_ref(item)].concat(), labels, nested);
            if nested.contains(&chosen.len()) { vec![Value::List(inner)] } else { inner }
        };
        first.iter().flat_map(with).collect()
    }
    open_if(nested.iter().any(|&at| at + 1 >= arrays.len()))?;
    let result = side_by_side(arrays, axis, &|lists| {
        let source =
            |column: &Column| if gives_positions { positions(column) } else { column.clone() };
        let lists: Vec<_> = lists.iter().map(source).collect();
        let types =
            lists.iter().map(|column| item(&column.element)).collect::<Option<_>>().or_open()?;
        let element = (0..=nested.len()).fold(labels.of_type(types), |inner, _| Type::list(inner));
        let row = |row: usize| {
            let items: Vec<_> = lists.iter().map(|column| column.rows[row].items()).collect();
            Value::List(product(&items, &[], labels, nested))
        };
        Ok(Column::new(element, (0..lists[0].rows.len()).map(row)))
    })?;
    let mut answer = answer_for(arrays, result).keeping_parameters_if(!gives_positions);
    // Nothing is broadcast at the outermost axis.
    answer.may_refuse &= axis != 0;
    Ok(labels.demanded_of(answer, arrays))
}

pub(crate) fn combinations(
    array: &Column,
    (n, replacement, axis): (usize, bool, i64),
    labels: &Labels,
    gives_positions: bool,
) -> Expected {
    fn choose(items: &[Value], n: usize, replacement: bool, chosen: &[Value]) -> Vec<Vec<Value>> {
        if chosen.len() == n {
            return vec![chosen.to_vec()];
        }
        let from = |at: usize| {
            let rest = &items[at + usize::from(!replacement)..];
            choose(rest, n, replacement, &[chosen, &items[at..=at]].concat())
        };
        (0..items.len()).flat_map(from).collect()
    }
    open_if(n == 0)?;
    refuse_if(
        labels.names.as_ref().is_some_and(|names| names.len() != n),
        "n needs as many fields",
    )?;
    let result = at_axis(array, axis, &|lists| {
        let lists = if gives_positions { positions(lists) } else { lists.clone() };
        let element = Type::list(labels.of_type(vec![item(&lists.element).or_open()?; n]));
        Ok(lists.map_lists(element, |list| {
            let all = choose(list.items(), n, replacement, &[]);
            Value::List(all.into_iter().map(|chosen| labels.value(chosen)).collect())
        }))
    })?;
    // `argcombinations` says that it takes no negative axis.
    let answer = Answer::from(result).or_refusal_if(gives_positions && axis < 0);
    let answer = answer.keeping_parameters_if(!gives_positions);
    Ok(labels.demanded_of(answer.untyped_if(array.has_unknown()), std::slice::from_ref(array)))
}
