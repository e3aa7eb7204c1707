//! `array[...]`.

use super::{
    Answer, Column,
    expected::*,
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

pub(crate) fn slice(array: &Column, items: &[Item]) -> Expected {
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
            Item::Field(_) | Item::Fields(_) if is_early => return Err(Open),
            Item::Field(name) => source = field(&source, name)?,
            Item::Fields(names) if is_last_field => source = some_fields(&source, names)?,
            Item::Fields(_) => return Err(Open),
            _ => rest.push(item.clone()),
        }
    }
    let is_jagged = |item: &Item| matches!(item, Item::Array(index) if is_jagged(index));
    // NumPy moves index arrays to the front if a range stands between them.
    let runs = rest.split(|item| !is_index(item)).filter(|run| !run.is_empty()).count();
    let arrays = rest.iter().filter(|item| matches!(item, Item::Array(_))).count();
    open_if(runs > 1 && arrays > 0 || arrays > 1 && rest.iter().any(is_jagged))?;
    let ellipsis = rest.iter().position(|item| matches!(item, Item::Ellipsis));
    let (least, most) = list_depth(&source.element);
    if ellipsis.is_some_and(|at| at + 1 == rest.len()) && (least != most || source.has_text()) {
        // However many dimensions it stands for, it keeps them whole.
        rest.pop();
        return Ok(Answer::from(apply(&source, &rest)?).untyped_if(true).or_refusal_if(true));
    }
    if let Some(position) = ellipsis {
        open_if(least != most || source.has_text())?;
        let dimensions = |item: &Item| match item {
            Item::Ellipsis | Item::NewAxis => 0,
            Item::Array(index) if is_jagged(item) => list_depth(&index.element).1,
            _ => 1,
        };
        let skipped = most.checked_sub(rest.iter().map(dimensions).sum()).or_open()?;
        rest.splice(position..=position, vec![Item::Range(None, None, None); skipped]);
    }
    let result = apply(&source, &rest)?;
    // A single row has lost the option and union around it.
    let is_row = matches!(rest.first(), Some(Item::At(_)));
    // The lists around a field hold other things than before, and need not keep their meaning.
    let answer = Answer::from(result).keeping_parameters_if(!items.iter().any(is_field));
    Ok(answer.untyped_if(array.has_union() || is_row && array.has_option()))
}

/// With regular dimensions only, it is one of NumPy's index arrays.
fn is_jagged(index: &Column) -> bool {
    index.has(|kind| matches!(kind, TypeKind::List(_)))
}

fn is_index(item: &Item) -> bool {
    matches!(item, Item::At(_) | Item::Array(_))
}

pub(crate) fn is_field(item: &Item) -> bool {
    matches!(item, Item::Field(_) | Item::Fields(_))
}

fn at(list: &Value, position: i128) -> Expected<Value> {
    let length = list.items().len() as i128;
    refuse_if(!(-length..length).contains(&position), "an index is out of range")?;
    Ok(list.items()[position.rem_euclid(length) as usize].clone())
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

fn apply(column: &Column, items: &[Item]) -> Expected<Column> {
    let Some((first, rest)) = items.split_first() else { return Ok(column.clone()) };
    let is_plain =
        is_list(&column.element) || matches!(column.element.kind, TypeKind::Primitive(_));
    match (first, &column.element.kind) {
        // Whether the new axis goes around or inside an option or record is not documented.
        (Item::NewAxis, _) => {
            open_if(!is_plain)?;
            return Ok(apply(column, rest)?.nest(&vec![1; column.rows.len()], Some(1)));
        }
        (_, TypeKind::Record(_, fields)) if fields.is_empty() => return Err(Open),
        (_, TypeKind::Option(_) | TypeKind::Union(_) | TypeKind::Record(..)) => {
            return column.with_children(&|child| apply(child, items));
        }
        _ => {}
    }
    let is_number = matches!(column.element.kind, TypeKind::Primitive(_));
    refuse_if(is_number && !column.rows.is_empty(), "there are too many indexes")?;
    let inner = item(&column.element).or_open()?;
    match first {
        Item::Array(index) if is_jagged(index) => {
            // An integer after it could go with its entries, as in NumPy, or pick from what they pick.
            open_if(matches!(rest.first(), Some(Item::At(_))))?;
            // Where there is no list, a regular size may still rule out the index.
            open_if(column.rows.is_empty())?;
            // Before the copies, whose size is the square of a long array's.
            let length = index.rows[0].items().len();
            let is_misfit =
                is_list(&column.element) && column.lengths().iter().any(|&it| it != length);
            refuse_if(is_misfit, "an index has not as many lists as the array")?;
            let copies =
                Column::new(index.element.clone(), vec![index.rows[0].clone(); column.rows.len()]);
            return jagged(column, &copies, rest);
        }
        Item::Array(index) if list_depth(&index.element).1 == 2 => {
            let (rows, is_alone) = (index.items()?, !rest.iter().any(is_index));
            open_if(
                !is_alone
                    || index.has_option()
                    || index.has(|kind| *kind == TypeKind::Primitive(Dtype::Bool)),
            )?;
            let flat = rows.items()?;
            let picked =
                gather(column, &[Item::Array(Column::array(flat.element, flat.rows))], rest)?;
            let lengths = rows.lengths().repeat(column.rows.len());
            let outer = vec![rows.rows.len(); column.rows.len()];
            return Ok(picked.items()?.nest(&lengths, None).nest(&outer, None));
        }
        _ => {}
    }
    let run = items.iter().take_while(|item| is_index(item)).count();
    if items[..run].iter().any(|item| matches!(item, Item::Array(_))) {
        return gather(column, &items[..run], &items[run..]);
    }
    match *first {
        Item::At(position) => {
            open_if(column.rows.is_empty() && !fits(&column.element, position.into()))?;
            apply(&column.try_map(inner, |list| at(list, position.into()))?, rest)
        }
        Item::Range(start, stop, step) => {
            refuse_if(step == Some(0), "the step is zero")?;
            let ranges = column.map_lists(Type::list(inner), |list| {
                let positions = range(list.items().len(), start, stop, step.unwrap_or(1));
                Value::List(positions.into_iter().map(|at| list.items()[at].clone()).collect())
            });
            ranges.with_items(|items| apply(&items, rest))
        }
        _ => Err(Open),
    }
}

/// A regular size rules out a position even where there is no list.
fn fits(list: &Type, position: i128) -> bool {
    let size = Column::new(required(list), []).size().map_or(i128::MAX, |size| size as i128);
    (-size..size).contains(&position)
}

/// The positions that an index picks from a list of `length`, with `None` for a missing one.
fn picks(index: &[Value], leaf: &Type, length: Option<usize>) -> Expected<Vec<Option<i128>>> {
    let TypeKind::Primitive(dtype) = required(leaf).kind else { return Err(Open) };
    let is_mask = dtype == Dtype::Bool;
    open_if(if is_mask { length.is_none() } else { dtype.integer_range().is_none() })?;
    refuse_if(is_mask && length != Some(index.len()), "a mask is not as long as its list")?;
    let pick = |(at, entry): (usize, &Value)| match *entry {
        Value::Bool(is_kept) => is_kept.then_some(Some(at as i128)),
        Value::Int(position) => Some(Some(position)),
        _ => Some(None),
    };
    Ok(index.iter().enumerate().filter_map(pick).collect())
}

/// Flat index arrays and integers that stand side by side are walked together.
fn gather(lists: &Column, run: &[Item], rest: &[Item]) -> Expected<Column> {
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
                // Without lists there is nothing that a mask must fit, and NumPy lets an empty one fit any.
                let is_free = lengths.is_empty() || index.rows.is_empty();
                picks(&index.rows, &index.element, length)
                    .map_err(|reason| if is_free { Open } else { reason })?
            }
            Item::At(position) => vec![Some((*position).into())],
            _ => return Err(Open),
        };
        let is_reached = depth == 0 && run.len() == 1 && !lengths.is_empty();
        open_if(!is_reached && !index.iter().flatten().all(|&position| fits(&element, position)))?;
        meets_option |= element.is_option();
        // Missing indexes among others are not documented. Nor is whether an integer that picks a
        // missing list gives one missing value, or one for each index after it.
        let is_open = has_option && run.len() > 1 || meets_option && matches!(run[0], Item::At(_));
        if is_open || !is_list(&required(&element)) {
            return Err(Open);
        }
        element = item(&element).or_open()?;
        indexes.push(index);
    }
    let count = indexes.iter().map(Vec::len).find(|&length| length != 1).unwrap_or(1);
    let misfit = indexes.iter().any(|index| index.len() != 1 && index.len() != count);
    refuse_if(misfit, "the index arrays differ in length")?;
    // Whether an index is checked if it is paired with none is not documented.
    open_if(count == 0 && indexes.iter().any(|index| !index.is_empty()))?;
    let walk = |list: &Value, step: usize| {
        indexes.iter().try_fold(list.clone(), |list, index| match index[step % index.len()] {
            Some(position) if list != Value::None => at(&list, position),
            _ => Ok(Value::None),
        })
    };
    let element = Type::list(if has_option || meets_option { optional(element) } else { element });
    let picked = lists.try_map(element, |list| {
        Ok(Value::List((0..count).map(|step| walk(list, step)).collect::<Expected<_>>()?))
    })?;
    picked.with_items(|items| apply(&items, rest))
}

/// Each row of `index` applies to the same row of `lists`.
fn jagged(lists: &Column, index: &Column, rest: &[Item]) -> Expected<Column> {
    if lists.element.is_option() || index.element.is_option() {
        let both = lists.presence().into_iter().zip(index.presence());
        let presence: Vec<_> = both.map(|(ours, theirs)| ours && theirs).collect();
        // What may stand opposite a missing list is not documented.
        let is_empty =
            |row: usize| lists.rows[row] != Value::None || index.rows[row].items().is_empty();
        if !(0..presence.len()).all(is_empty) {
            return Err(Open);
        }
        return Ok(
            jagged(&lists.required(&presence), &index.required(&presence), rest)?.spread(&presence)
        );
    }
    let (items, entries) = (lists.items()?, index.items()?);
    if item(&entries.element).is_some() {
        refuse_if(
            lists.lengths() != index.lengths(),
            "an index has not as many lists as the array",
        )?;
        return Ok(jagged(&items, &entries, rest)?.nest(&lists.lengths(), None));
    }
    let row = |(list, index): (&Value, &Value)| {
        let picks = picks(index.items(), &entries.element, Some(list.items().len()))?;
        let picked = picks
            .into_iter()
            .map(|pick| pick.map_or(Ok(Value::None), |position| at(list, position)));
        Ok(Value::List(picked.collect::<Expected<_>>()?))
    };
    // Even without rows, the entries must be integers or truth values.
    picks(&[], &entries.element, Some(0))?;
    let element = if entries.element.is_option() { optional(items.element) } else { items.element };
    let rows = lists.rows.iter().zip(&index.rows).map(row).collect::<Expected<Vec<_>>>()?;
    Column::new(Type::list(element), rows).with_items(|picked| apply(&picked, rest))
}
