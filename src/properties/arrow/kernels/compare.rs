//! The kernels that compare rows.

use std::{cmp::Ordering, sync::Arc};

use arrow::{
    array::{Array, AsArray, Int8Array, UInt64Array, make_comparator},
    compute::kernels::{cmp, comparison, partition},
    datatypes::{DataType, Int32Type},
};

use super::{
    Drawing, Expected, Given, Kernel, Plan,
    arith::{draw_decimal, draw_number},
    date_part::draw_time,
    drawing::Wrapping,
    given::{pairs, require},
    kernel, string,
};
use crate::{
    arrow_types::{item_field, unwrapped},
    findings::Verdict,
    generate::Choices,
    layout::Value,
    model::arrow::{
        order::{Order, compare_rows, identical},
        without_union_nulls,
    },
    properties::arrow::{
        input,
        invocation::{Operand, invoke},
        orders,
    },
    subjects::arrow::draw::Palette,
};

macro_rules! relation {
    ($name:ident, $holds:expr, $sees_nulls:literal) => {
        kernel(stringify!($name), draw_operands, |given| {
            let (left, right, expected) = related(given, $holds, $sees_nulls)?;
            Plan::new(invoke!([left, right] Arc::new(cmp::$name(&left, &right)?)), expected)
        })
    };
}

pub(super) const KERNELS: &[Kernel] = &[
    relation!(eq, Ordering::is_eq, false),
    relation!(neq, Ordering::is_ne, false),
    relation!(lt, Ordering::is_lt, false),
    relation!(lt_eq, Ordering::is_le, false),
    relation!(gt, Ordering::is_gt, false),
    relation!(gt_eq, Ordering::is_ge, false),
    relation!(distinct, Ordering::is_ne, true),
    relation!(not_distinct, Ordering::is_eq, true),
    kernel(
        "make_comparator",
        |drawing| {
            drawing.argument("order", |choices| orders::draw(choices)[0]);
            drawing.any(Palette::ALL, 1);
        },
        comparator,
    ),
    kernel("partition", |drawing| drawing.table(Palette::ALL), partitions),
    kernel("in_list", |drawing| draw_in_list(drawing, DataType::Int32), in_list),
    kernel("in_list_utf8", |drawing| draw_in_list(drawing, DataType::Utf8), in_list),
];

pub(super) fn draw_flat_type(choices: &mut Choices<'_>) -> DataType {
    match choices.up_to(9) {
        0 | 1 => draw_number(choices),
        2 => DataType::Boolean,
        3 => draw_decimal(choices),
        4 => draw_time(choices),
        _ => string::draw_type(choices),
    }
}

fn draw_operands(drawing: &mut Drawing<'_, '_>) {
    let data_type = drawing.choose(draw_flat_type);
    drawing.scalars();
    // Strings that agree up to the end of a view's prefix, or of an inline view, or to a NUL.
    let pieces = ["a", "abc", "abcd", "efghijkl", "\0", "é"];
    let is_made_up =
        string::TEXTS.contains(&data_type) && drawing.choose(|choices| choices.chance(50));
    for _ in 0..2 {
        if is_made_up {
            let word = |choices: &mut Choices<'_>| {
                (0..choices.up_to(3)).map(|_| choices.pick(&pieces)).collect()
            };
            drawing.texts(&data_type, Wrapping::DictionaryOrRuns, word);
        } else {
            drawing.flat(&data_type, Wrapping::DictionaryOrRuns);
        }
    }
}

fn related(
    given: &Given<'_>,
    holds: fn(Ordering) -> bool,
    sees_nulls: bool,
) -> Verdict<(Operand, Operand, Expected)> {
    let (left, right) = given.operands()?;
    let [one, other] = [&left, &right].map(|side| side.array.data_type());
    require(unwrapped(one) == unwrapped(other) && !unwrapped(one).is_nested())?;
    require([one, other].iter().all(|side| Wrapping::DictionaryOrRuns.describes(side)))?;
    let row = |pair| match pair {
        (Value::None, _) | (_, Value::None) if !sees_nulls => Value::None,
        (left, right) => Value::Bool(holds(Order::default().compare(&left, &right))),
    };
    let expected = Expected::values(&DataType::Boolean, pairs(&left, &right)?.into_iter().map(row));
    let is_wrapped = unwrapped(other) != other;
    let expected = expected.noting(
        left.is_scalar && right.is_scalar && is_wrapped,
        "the second of two scalars is in a dictionary or in runs",
    );
    Ok((left, right, expected))
}

/// To these kernels, all the nulls of a union are alike.
fn plain(values: Vec<Value>) -> Vec<Value> {
    values.into_iter().map(without_union_nulls).collect()
}

/// Each of the first rows of one array against each of the other's.
fn comparator(given: &Given<'_>) -> Verdict<Plan> {
    let (arrays, order) = (given.of_one_type()?, given.argument::<Order>("order")?);
    let (left, right) = (&arrays[0], &arrays[arrays.len() - 1]);
    let (ours, theirs) = (plain(input::values(left)?), plain(input::values(right)?));
    let indices = Vec::from_iter(
        (0..ours.len().min(12))
            .flat_map(|row| (0..theirs.len().min(12)).map(move |other| (row, other))),
    );
    let answers = indices
        .iter()
        .map(|&(row, other)| Value::Int(order.compare(&ours[row], &theirs[other]) as i128));
    let expected = Expected::values(&DataType::Int8, answers);
    let call = invoke!([left, right, order, indices] {
        let compare = make_comparator(&left, &right, order)?;
        Arc::new(Int8Array::from_iter_values(indices.iter().map(|&(row, other)| compare(row, other) as i8)))
    });
    Plan::new(call, expected)
}

/// The end of each range, in the last batch.
fn partitions(given: &Given<'_>) -> Verdict<Plan> {
    let table = given.table()?;
    let batch = &table.batches[table.batches.len() - 1];
    let (columns, rows) = (batch.columns().to_vec(), batch.num_rows());
    require(!columns.is_empty())?;
    let keys = columns.iter().map(|column| Ok((Order::default(), plain(input::values(column)?))));
    let keys = keys.collect::<Verdict<Vec<_>>>()?;
    let ends = (1..=rows).filter(|&end| end == rows || compare_rows(&keys, end - 1, end).is_ne());
    let call = invoke!([columns] {
        let ranges = partition::partition(&columns)?.ranges();
        Arc::new(UInt64Array::from_iter_values(ranges.iter().map(|range| range.end as u64)))
    });
    Plan::new(call, Expected::counts(ends))
}

fn draw_in_list(drawing: &mut Drawing<'_, '_>, item: DataType) {
    drawing.flat(&item, Wrapping::Never);
    drawing.flat(&DataType::new_list(item, true), Wrapping::Never);
}

/// A null is in no list, and nothing is in a null.
fn in_list(given: &Given<'_>) -> Verdict<Plan> {
    let (items, lists) = given.operands()?;
    let is_in = |(item, list): &(Value, Value)| {
        *item != Value::None && list.items().iter().any(|other| identical(item, other))
    };
    let (item_type, list_type) = (items.array.data_type(), lists.array.data_type());
    require(
        matches!(list_type, DataType::List(_))
            && item_field(list_type).map(|item| item.data_type()) == Some(item_type),
    )?;
    let expected = Expected::truths(pairs(&items, &lists)?.iter().map(is_in));
    let (items, lists) = (&items.array, &lists.array);
    let call = match item_type {
        DataType::Int32 => Some(
            invoke!([items, lists] Arc::new(comparison::in_list(items.as_primitive::<Int32Type>(), lists.as_list::<i32>())?)),
        ),
        DataType::Utf8 => Some(
            invoke!([items, lists] Arc::new(comparison::in_list_utf8(items.as_string::<i32>(), lists.as_list())?)),
        ),
        _ => None,
    };
    Plan::new(call, expected)
}
