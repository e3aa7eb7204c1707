//! `array[...]`.

use super::{
    Answer, Column,
    records::{field, some_fields},
    types::{is_list, item, list_depth, optional, required},
};
use crate::layout::{Dtype, Type, TypeKind, Value};

/// One item of the tuple in the brackets.
#[derive(Clone)]
pub(crate) enum Item {
    At(i64),
    Range(Option<i64>, Option<i64>, Option<i64>),
    Field(String),
    Fields(Vec<String>),
    Ellipsis,
    NewAxis,
    Array(Column),
}

pub(crate) fn slice(array: &Column, items: &[Item]) -> Option<Answer> {
    // Fields commute with everything else.
    let (mut source, mut rest) = (array.clone(), Vec::new());
    for (position, item) in items.iter().enumerate() {
        let is_last_field = !items[position + 1..].iter().any(is_field);
        // Before a field is chosen, an item applies to all fields, and another may refuse it.
        let above_records =
            std::iter::successors(Some(source.element.clone()), self::item).count() - 1;
        let is_early = rest.len() > above_records
            || rest.iter().any(|earlier| {
                matches!(earlier, Item::Ellipsis)
                    || matches!(earlier, Item::Array(index) if list_depth(&index.element).1 > 1)
            });
        match item {
            Item::Field(_) | Item::Fields(_) if is_early => return None,
            Item::Field(name) => source = field(&source, name)?,
            Item::Fields(names) if is_last_field => source = some_fields(&source, names)?,
            Item::Fields(_) => return None,
            _ => rest.push(item.clone()),
        }
    }
    // NumPy moves index arrays to the front if a range stands between them.
    let is_index = |item: &Item| matches!(item, Item::At(_) | Item::Array(_));
    let runs = rest.split(|item| !is_index(item)).filter(|run| !run.is_empty()).count();
    if runs > 1 && rest.iter().any(|item| matches!(item, Item::Array(_))) {
        return None;
    }
    if let Some(position) = rest.iter().position(|item| matches!(item, Item::Ellipsis)) {
        let (least, most) = list_depth(&source.element);
        let used =
            rest.iter().filter(|item| !matches!(item, Item::Ellipsis | Item::NewAxis)).count();
        let has_text = source.element.any(&|node| node.text().is_some());
        if least != most || has_text {
            return None;
        }
        rest.splice(
            position..=position,
            vec![Item::Range(None, None, None); most.checked_sub(used)?],
        );
    }
    let result = match &rest[..] {
        [Item::Array(index)] if list_depth(&index.element).1 > 1 => {
            // With regular dimensions only, it is one of NumPy's index arrays.
            if !index.has(|kind| matches!(kind, TypeKind::List(_))) {
                return None;
            }
            jagged(&source, index)?
        }
        _ => apply(&source, &rest)?,
    };
    // A single row has lost the option and union around it.
    let is_row = matches!(rest.first(), Some(Item::At(_)));
    Some(Answer::from(result).untyped_if(array.has_union() || is_row && array.has_option()))
}

fn is_field(item: &Item) -> bool {
    matches!(item, Item::Field(_) | Item::Fields(_))
}

fn at(list: &Value, position: i128) -> Option<Value> {
    let length = list.items().len() as i128;
    let position = usize::try_from(if position < 0 { position + length } else { position }).ok()?;
    list.items().get(position).cloned()
}

fn range(length: usize, start: Option<i64>, stop: Option<i64>, step: i64) -> Vec<usize> {
    let length = length as i64;
    let (low, high) = if step > 0 { (0, length) } else { (-1, length - 1) };
    let clamp =
        |end: i64| (if end < 0 { end.saturating_add(length) } else { end }).clamp(low, high);
    let (first, last) = if step > 0 { (low, high) } else { (high, low) };
    let (start, stop) = (start.map_or(first, clamp), stop.map_or(last, clamp));
    std::iter::successors(Some(start), |position| position.checked_add(step))
        .take_while(|&position| if step > 0 { position < stop } else { position > stop })
        .map(|position| position as usize)
        .collect()
}

fn apply(column: &Column, items: &[Item]) -> Option<Column> {
    let Some((first, rest)) = items.split_first() else { return Some(column.clone()) };
    let is_plain =
        is_list(&column.element) || matches!(column.element.kind, TypeKind::Primitive(_));
    match (first, &column.element.kind) {
        // Whether the new axis goes around or inside an option or record is not documented.
        (Item::NewAxis, _) => {
            return Some(
                apply(column, rest)
                    .filter(|_| is_plain)?
                    .nest(&vec![1; column.rows.len()], Some(1)),
            );
        }
        (_, TypeKind::Record(_, fields)) if fields.is_empty() => return None,
        (_, TypeKind::Option(_) | TypeKind::Union(_) | TypeKind::Record(..)) => {
            return column.with_children(&|child| apply(child, items));
        }
        _ => {}
    }
    let inner = item(&column.element)?;
    let run = items.iter().take_while(|item| matches!(item, Item::At(_) | Item::Array(_))).count();
    if items[..run].iter().any(|item| matches!(item, Item::Array(_))) {
        return gather(column, &items[..run], &items[run..]);
    }
    match *first {
        Item::At(position) => {
            if !fits(&column.element, position.into()) {
                return None;
            }
            apply(&column.try_map(inner, |list| at(list, position.into()))?, rest)
        }
        Item::Range(start, stop, step) if step != Some(0) => {
            let ranges = column.map(Type::list(inner), |list| {
                let positions = range(list.items().len(), start, stop, step.unwrap_or(1));
                Value::List(positions.into_iter().map(|at| list.items()[at].clone()).collect())
            });
            ranges.with_items(|items| apply(&items, rest))
        }
        _ => None,
    }
}

/// A regular size rules out a position even where there is no list.
fn fits(list: &Type, position: i128) -> bool {
    let size = Column::new(required(list), []).size().map_or(i128::MAX, |size| size as i128);
    (-size..size).contains(&position)
}

/// The positions that an index picks from a list of `length`, with `None` for a missing one.
fn picks(index: &[Value], leaf: &Type, length: Option<usize>) -> Option<Vec<Option<i128>>> {
    let TypeKind::Primitive(dtype) = required(leaf).kind else { return None };
    let is_mask = dtype == Dtype::Bool;
    let is_index =
        if is_mask { length == Some(index.len()) } else { dtype.integer_range().is_some() };
    if !is_index {
        return None;
    }
    let pick = |(at, entry): (usize, &Value)| match *entry {
        Value::Bool(is_kept) => is_kept.then_some(Some(at as i128)),
        Value::Int(position) => Some(Some(position)),
        _ => Some(None),
    };
    Some(index.iter().enumerate().filter_map(pick).collect())
}

/// Flat index arrays and integers that stand side by side are walked together.
fn gather(lists: &Column, run: &[Item], rest: &[Item]) -> Option<Column> {
    let (mut element, mut indexes, mut has_option) = (lists.element.clone(), Vec::new(), false);
    let (lengths, mut meets_option) = (lists.lengths(), false);
    let is_even = lengths.iter().all(|length| *length == lengths[0]);
    for (depth, step) in run.iter().enumerate() {
        let even = lengths.first().copied().filter(|_| is_even && depth == 0);
        let length = Column::new(element.clone(), []).size().or(even);
        let index = match step {
            Item::Array(index) => {
                let index = index.items()?;
                has_option |= index.element.is_option();
                picks(&index.rows, &index.element, length)?
            }
            Item::At(position) => vec![Some((*position).into())],
            _ => return None,
        };
        if !index.iter().flatten().all(|&position| fits(&element, position)) {
            return None;
        }
        meets_option |= element.is_option();
        // Missing indexes among others are not documented. Nor is whether an integer that picks a
        // missing list gives one missing value, or one for each index after it.
        let is_open = has_option && run.len() > 1 || meets_option && matches!(run[0], Item::At(_));
        if is_open || !is_list(&required(&element)) {
            return None;
        }
        element = item(&element)?;
        indexes.push(index);
    }
    let count = indexes.iter().map(Vec::len).find(|&length| length != 1).unwrap_or(1);
    if indexes.iter().any(|index| index.len() != 1 && index.len() != count) {
        return None;
    }
    if count == 0 && run.len() > 1 {
        return None;
    }
    let walk = |list: &Value, step: usize| {
        indexes.iter().try_fold(list.clone(), |list, index| match index[step % index.len()] {
            Some(position) if list != Value::None => at(&list, position),
            _ => Some(Value::None),
        })
    };
    let element = Type::list(if has_option || meets_option { optional(element) } else { element });
    let picked = lists.try_map(element, |list| {
        Some(Value::List((0..count).map(|step| walk(list, step)).collect::<Option<_>>()?))
    })?;
    picked.with_items(|items| apply(&items, rest))
}

/// Each row of `index` applies to the same row of `lists`.
fn jagged(lists: &Column, index: &Column) -> Option<Column> {
    if lists.element.is_option() || index.element.is_option() {
        let both = lists.presence().into_iter().zip(index.presence());
        let presence: Vec<_> = both.map(|(ours, theirs)| ours && theirs).collect();
        // What may stand opposite a missing list is not documented.
        let is_empty =
            |row: usize| lists.rows[row] != Value::None || index.rows[row].items().is_empty();
        if !(0..presence.len()).all(is_empty) {
            return None;
        }
        return Some(
            jagged(&lists.required(&presence), &index.required(&presence))?.spread(&presence),
        );
    }
    let (items, entries) = (lists.items()?, index.items()?);
    if item(&entries.element).is_some() {
        if lists.lengths() != index.lengths() {
            return None;
        }
        return Some(jagged(&items, &entries)?.nest(&lists.lengths(), None));
    }
    let row = |(list, index): (&Value, &Value)| {
        let picks = picks(index.items(), &entries.element, Some(list.items().len()))?;
        let picked = picks
            .into_iter()
            .map(|pick| pick.map_or(Some(Value::None), |position| at(list, position)));
        Some(Value::List(picked.collect::<Option<_>>()?))
    };
    // Even without rows, the entries must be integers or truth values.
    picks(&[], &entries.element, Some(0))?;
    let element = if entries.element.is_option() { optional(items.element) } else { items.element };
    let rows = lists.rows.iter().zip(&index.rows).map(row).collect::<Option<Vec<_>>>()?;
    Some(Column::new(Type::list(element), rows))
}
