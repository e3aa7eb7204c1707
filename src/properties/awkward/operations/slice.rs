//! `awkward_slice`.

use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};

use super::prelude::*;
use crate::{
    generate::Choices,
    layout::literal::Str,
    model::awkward::{
        item,
        records::{innermost, names_of},
        slice::{Item, slice},
    },
    subjects::python::Script,
};

family!(
    Slice,
    "awkward_slice",
    "Integers, ranges, fields and index arrays, alone and in tuples, against the model",
    [],
    OPERATIONS
);

const SLICE: Operation = operation("Array.__getitem__", "a[$items]")
    .arrays(1, 4)
    .refusing(&["ValueError: shape mismatch: objects cannot be broadcast"])
    .with(&[custom("items", render)])
    .tiling(Tiles::First)
    .axes(|call, names| model::axes::after_slice(&names, &items(call).ok()?))
    .model(|call| slice(call.a(), &items(call)?));

pub(super) const OPERATIONS: &[Operation] = &[
    SLICE.on(|draw| with_tuple(draw, false)),
    SLICE.named("Array.__getitem__ with flat arrays").on(|draw| with_tuple(draw, true)),
    SLICE.named("Array.__getitem__ with a jagged array").tiling(Tiles::All).on(with_jagged_index),
    operation(
        "Array.__getitem__ by the name of an axis",
        "ak.with_named_axis(a, {'x': $axis})[{'x': $item}]",
    )
    .on(|draw| {
        draw.prefer_numbers();
        draw::nested(draw);
    })
    .with(&[AXIS, code("item", &["0", "-1", "np.s_[1:]", "np.s_[::-1]"])])
    .axes(|_, _| None)
    .model(by_name),
    operation("Record.__getitem__", "a[0][$items]")
        .on(with_record)
        .requires(|arrays| matches!(arrays[0].element_type().kind, TypeKind::Record(..)))
        .with(&[custom("items", render)])
        .needs_data()
        .axes(|_, _| None)
        .model(of_a_record),
];

/// An item as a case file has it. Index arrays are named by their position in the case.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Saved {
    At(i64),
    Range(Option<i64>, Option<i64>, Option<i64>),
    Field(String),
    Fields(Vec<String>),
    Ellipsis,
    NewAxis,
    Array(usize),
    Numpy(usize),
    /// An integer of NumPy's, as a scalar or as an array without dimensions.
    NumpyAt(i64, bool),
}

fn render(items: &Json, arrays: &[Layout]) -> Option<String> {
    let name =
        |position: usize| (1..arrays.len()).contains(&position).then(|| Script::NAMES[position]);
    let end = |end: Option<i64>| end.map(|end| end.to_string()).unwrap_or_default();
    let write = |item| {
        Some(match item {
            Saved::At(position) => position.to_string(),
            Saved::NumpyAt(position, false) => format!("np.int32({position})"),
            Saved::NumpyAt(position, true) => format!("np.array({position})"),
            Saved::Range(start, stop, None) => format!("{}:{}", end(start), end(stop)),
            Saved::Range(start, stop, step) => {
                format!("{}:{}:{}", end(start), end(stop), end(step))
            }
            Saved::Field(name) => Str(name).to_string(),
            Saved::Fields(names) => format!(
                "[{}]",
                Vec::from_iter(names.iter().map(|name| Str(name).to_string())).join(", ")
            ),
            Saved::Ellipsis => "...".to_owned(),
            Saved::NewAxis => "np.newaxis".to_owned(),
            Saved::Array(position) => name(position)?.to_owned(),
            Saved::Numpy(position) => {
                let name = name(position)?;
                let is_plain = |node: &Type| {
                    matches!(node.kind, TypeKind::Primitive(_) | TypeKind::Regular(..))
                };
                (!arrays[position].element_type().any(&|node| !is_plain(node)))
                    .then(|| format!("ak.to_numpy({name})"))?
            }
        })
    };
    let items = Vec::<Saved>::deserialize(items)
        .ok()?
        .into_iter()
        .map(write)
        .collect::<Option<Vec<_>>>()?;
    Some(if items.is_empty() { "()".to_owned() } else { items.join(", ") })
}

fn items(call: &Inputs<'_>) -> Expected<Vec<Item>> {
    let convert = |item| match item {
        Saved::At(position) | Saved::NumpyAt(position, _) => Item::At(position),
        Saved::Range(start, stop, step) => Item::Range(start, stop, step),
        Saved::Field(name) => Item::Field(name),
        Saved::Fields(names) => Item::Fields(names),
        Saved::Ellipsis => Item::Ellipsis,
        Saved::NewAxis => Item::NewAxis,
        Saved::Array(position) => Item::Array(call.arrays[position].clone()),
        Saved::Numpy(position) => Item::Array(as_numpy_has_it(&call.arrays[position])),
    };
    let items = Vec::<Saved>::deserialize(call.given("items").or_open()?).map_err(|_| Open)?;
    Ok(items.into_iter().map(convert).collect())
}

/// `ak.to_numpy` makes the dimensions of a Python list regular.
fn as_numpy_has_it(array: &Column) -> Column {
    let Some((shape, leaves)) = model::convert::as_rectangle(array) else { return array.clone() };
    Column::array(
        model::convert::row_of_shape(leaves.element, &shape),
        array.rows[0].items().to_vec(),
    )
}

fn of_a_record(call: &Inputs<'_>) -> Expected {
    let items = [vec![Item::At(0)], items(call)?].concat();
    let path = 1 + items[1..].iter().take_while(|item| model::slice::is_field(item)).count();
    open_if(!matches!(items.get(1), Some(Item::Field(_))))?;
    // Awkward says that a single record takes no position, even if all its fields are lists.
    let reached = slice(call.a(), &items[..path]).map(|answer| answer.value);
    let slices_record =
        path < items.len() && matches!(reached, Ok(Value::Record(..) | Value::Tuple(_)));
    Ok(slice(call.a(), &items)?.strict(Strictness::Values).or_refusal_if(slices_record))
}

fn by_name(call: &Inputs<'_>) -> Expected {
    let (least, most) = model::list_depth(&call.a().element);
    open_if(least != most || call.a().has_text())?;
    let position = call.position(&vec![None; most], 0).or_open()?;
    let mut items = vec![Item::Range(None, None, None); position];
    items.push(match &call.placed_text("item")[..] {
        "np.s_[1:]" => Item::Range(Some(1), None, None),
        "np.s_[::-1]" => Item::Range(None, None, Some(-1)),
        integer => Item::At(integer.parse().map_err(|_| Open)?),
    });
    slice(call.a(), &items)
}

/// A position in every list of this length, from either end. Seldom one past either.
fn position(length: usize, choices: &mut Choices<'_>) -> i64 {
    let position = choices.up_to(length.saturating_sub(1)) as i64;
    match choices.byte() {
        0..170 => position,
        170..249 => -1 - position,
        249..253 => length as i64,
        _ => -1 - length as i64,
    }
}

fn range(choices: &mut Choices<'_>) -> Saved {
    let mut end =
        || choices.chance(55).then(|| choices.pick(&[0, 1, 2, 3, -1, -2, 5, 9, -9, 1 << 40]));
    Saved::Range(end(), end(), choices.chance(40).then(|| choices.pick(&[1, -1, 2, -2, 3])))
}

/// Items for `array`, one dimension after another. `index` may give an index array for lists of
/// which the shortest has this length, and which may all be as long.
pub(super) fn tuple(
    array: &Layout,
    choices: &mut Choices<'_>,
    mut index: impl FnMut(usize, bool) -> Option<Json>,
) -> Json {
    let mut column = Column::array(array.element_type(), array.values());
    let (mut items, mut has_array) = (Vec::new(), false);
    let (mut has_index, mut is_interrupted) = (false, false);
    for _ in 0..1 + choices.up_to(3) {
        let names = names_of(&innermost(&column.element));
        let present = column.rows.iter().filter(|row| **row != Value::None);
        let lengths: Vec<_> = present.map(|row| row.items().len()).collect();
        let size = Column::new(model::required(&column.element), []).size();
        let shortest = size.or(lengths.iter().copied().min()).unwrap_or(1);
        let (choice, inner) = (choices.up_to(11), item(&column.element));
        // Awkward takes no range between index arrays, so few have one.
        let is_late = is_interrupted && choices.chance(85);
        let shortest_for_integers = if is_late && has_array { 0 } else { shortest };
        let drawn = match choice {
            7 | 8 if !names.is_empty() => {
                Saved::Field(names[choices.up_to(names.len() - 1)].clone())
            }
            9 if !names.is_empty() => {
                Saved::Fields(names.iter().rev().take(1 + choices.up_to(2)).cloned().collect())
            }
            10 => Saved::NewAxis,
            11 if !items.contains(&json!(Saved::Ellipsis)) => Saved::Ellipsis,
            _ if inner.is_none() && !choices.chance(10) => continue,
            2 if shortest_for_integers > 0 && choices.chance(40) => {
                Saved::NumpyAt(position(shortest, choices), choices.chance(50))
            }
            0..=2 if shortest_for_integers > 0 => Saved::At(position(shortest, choices)),
            _ => range(choices),
        };
        let is_dimension = matches!(drawn, Saved::At(_) | Saved::NumpyAt(..) | Saved::Range(..));
        let is_even = lengths.iter().all(|length| *length == shortest);
        let is_named = matches!(drawn, Saved::Field(_) | Saved::Fields(_));
        let array = (is_dimension && !is_late).then(|| index(shortest, is_even)).flatten();
        let is_index = array.is_some() || matches!(drawn, Saved::At(_) | Saved::NumpyAt(..));
        has_array |= array.is_some();
        is_interrupted |= has_index && !is_index && !is_named;
        has_index |= is_index;
        items.push(array.unwrap_or_else(|| json!(drawn)));
        if let Some(inner) = inner.filter(|_| is_dimension) {
            column = Column::new(inner, column.rows.iter().flat_map(Value::items).cloned());
        }
        if is_named && items.len() > 1 {
            break;
        }
    }
    items.into()
}

fn with_tuple(draw: &mut Draw<'_, '_>, has_arrays: bool) {
    if draw.dials.chance(20) {
        draw::records(draw)
    } else {
        draw::nested(draw)
    }
    let (array, count) = (draw.arrays[0].clone(), draw.dials.up_to(4));
    let mut choices = draw.split_off(32);
    let items = tuple(&array, &mut choices, |shortest, is_even| {
        let percent = if draw.arrays.len() == 1 { 70 } else { 35 };
        if !has_arrays || draw.arrays.len() >= 4 || !draw.dials.chance(percent) {
            return None;
        }
        let is_mask = is_even && draw.arrays.len() == 1 && draw.dials.chance(35);
        let dtype = if is_mask { Dtype::Bool } else { draw.index_dtype() };
        let element =
            if draw.arrays.len() == 1 { draw.maybe_optional(dtype) } else { dtype.into() };
        let is_square = !is_mask && !element.is_option() && shortest > 0 && draw.dials.chance(12);
        let count = if shortest == 0 { 0 } else { count };
        let mut entries =
            || draw.choices(|choices| index_values(&element, shortest, count, choices));
        let index = if is_square {
            let rows = [Value::List(entries()), Value::List(entries())];
            draw.holding(&Type::regular(element.clone(), count), &rows)
        } else {
            let rows = entries();
            draw.holding(&element, &rows)
        };
        draw.arrays.push(index);
        let is_numpy = !element.is_option() && draw.dials.chance(30);
        let position = draw.arrays.len() - 1;
        Some(json!(if is_numpy { Saved::Numpy(position) } else { Saved::Array(position) }))
    });
    draw.set("items", items);
}

/// A field of the first row, and then perhaps a part of it.
fn with_record(draw: &mut Draw<'_, '_>) {
    let (field, other) = (draw.element_type(), draw.leaf_type());
    let record = TypeKind::Record(Some(["x", "y"].map(str::to_owned).into()), vec![field, other]);
    let rows = 1 + draw.dials.up_to(2);
    let array = draw.of_type(record.into(), Some(rows));
    let mut items = vec![json!(Saved::Field("x".to_owned()))];
    let list = array.value(0).field("x").filter(|value| matches!(value, Value::List(_))).cloned();
    if let Some(list) = list.filter(|_| draw.dials.chance(70)) {
        let is_at = !list.items().is_empty() && draw.dials.chance(50);
        items.push(json!(if is_at {
            Saved::At(position(list.items().len(), &mut draw.dials))
        } else {
            range(&mut draw.dials)
        }));
    }
    draw.arrays.push(array);
    draw.set("items", items);
}

/// A mask for a list of `length`, or `count` positions in it.
fn index_values(
    element: &Type,
    length: usize,
    count: usize,
    choices: &mut Choices<'_>,
) -> Vec<Value> {
    let is_mask = model::required(element).kind == TypeKind::Primitive(Dtype::Bool);
    let mask_length = length.saturating_add_signed(choices.weighted(&[(60, 0), (1, -1), (1, 1)]));
    let entry = |_| {
        if element.is_option() && choices.chance(25) {
            return Value::None;
        }
        if is_mask {
            return Value::Bool(choices.chance(55));
        }
        let position = Value::Int(position(length, choices).into());
        // An unsigned index cannot count from the end, but would if it were read as signed.
        let wrapped = match model::required(element).kind {
            TypeKind::Primitive(dtype) if choices.chance(12) => model::cast(&position, dtype),
            _ => None,
        };
        if element.holds(&position) { position } else { wrapped.unwrap_or(Value::Int(0)) }
    };
    (0..if is_mask { mask_length } else { count }).map(entry).collect()
}

fn with_jagged_index(draw: &mut Draw<'_, '_>) {
    fn index_for(list: &Value, element: &Type, choices: &mut Choices<'_>) -> Value {
        let inner = item(element).expect("every level above the entries is a list");
        let length = list.items().len();
        Value::List(match item(&inner) {
            _ if element.is_option() && (*list == Value::None || choices.chance(15)) => {
                return Value::None;
            }
            Some(_) => {
                list.items().iter().map(|sublist| index_for(sublist, &inner, choices)).collect()
            }
            None => index_values(&inner, length, choices.up_to(3).min(3 * length), choices),
        })
    }
    draw.prefer_no_unions();
    draw::lists(draw);
    let (array, mut items) = (draw.arrays[0].clone(), Vec::new());
    if draw.dials.chance(15) {
        let record = crate::layout::RecordArray::new(
            vec![array.clone()],
            Some(["v".to_owned()].into()),
            array.len(),
        );
        draw.arrays[0] = record.into();
        items.push(Saved::Field("v".to_owned()));
    } else if draw.dials.chance(8) {
        draw.arrays[0] = crate::layout::RegularArray::new(array.clone(), array.len(), 1).into();
        items.push(draw.dials.pick(&[&Saved::Range(None, None, None), &Saved::Ellipsis]).clone());
    }
    let depth = 1 + draw.dials.up_to(model::list_depth(&array.element_type()).0.clamp(1, 3) - 1);
    let dtype = if draw.dials.chance(45) { Dtype::Bool } else { draw.index_dtype() };
    let leaf = draw.maybe_optional(dtype);
    let element = (0..depth).fold(leaf, |inner, _| {
        if draw.dials.chance(15) { Type::option(Type::list(inner)) } else { Type::list(inner) }
    });
    let index = |choices: &mut Choices<'_>| {
        Vec::from_iter(array.values().iter().map(|row| index_for(row, &element, choices)))
    };
    let rows = draw.choices(index);
    let index = draw.holding(&element, &rows);
    draw.arrays.push(index);
    draw.seldom_misfit();
    items.push(Saved::Array(1));
    match draw.dials.up_to(11) {
        6..=9 if !items.iter().any(|item| matches!(item, Saved::Ellipsis)) => {
            items.insert(items.len() - draw.dials.up_to(1), Saved::Ellipsis);
        }
        10 => items.push(range(&mut draw.dials)),
        11 => items.extend(names_of(&innermost(&array.element_type())).pop().map(Saved::Field)),
        _ => {}
    }
    draw.set("items", json!(items));
}
