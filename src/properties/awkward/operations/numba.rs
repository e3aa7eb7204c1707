//! `awkward_numba`.

use super::{numba_forms as forms, prelude::*};
use crate::model::awkward::{item, records::innermost, required};

family!(
    Numba,
    "awkward_numba",
    "Functions compiled by Numba iterate, index, convert and build the right values",
    ["numba"],
    OPERATIONS
);

/// Compiles `function`, which defines `f`, and then runs `call`. Compiled code takes no virtual
/// buffer. A twin would have another form, and so cost another compilation.
macro_rules! jitted {
    ($name:literal, $function:literal, $call:literal) => {
        operation(
            $name,
            concat!("import numba\n@numba.njit\n", $function, "\na = ak.materialize(a)\n", $call),
        )
        .calling_others()
        .needs_data()
        .tiling(Tiles::Never)
        .shows_layout()
    };
}

const RANGE: &[Parameter] = &[integer("start", -3, 3), integer("stop", -3, 40)];

const OPERATIONS: &[Operation] = &[
    jitted!(
        "numba.iter",
        "def f(a, start, stop):\n    return [item for item in a[start:stop]]",
        "f(a, $start, $stop)"
    )
    .on(|draw| forms::draw_one(draw, forms::each_node()))
    .requires(|arrays| has_readable_rows(&arrays[0]))
    .with(RANGE)
    .model(|call| Ok(Answer::plain(range(call)?))),
    jitted!(
        "numba.getitem",
        "def f(a, at):\n    return a[at]",
        "try:\n    item = f(a, $at)\nexcept (IndexError, ValueError):\n    item = 'no such item'\nitem"
    )
    .on(|draw| forms::draw_one(draw, forms::each_node()))
    .requires(|arrays| has_readable_rows(&arrays[0]))
    .with(&[integer("at", -6, 5)])
    .model(|call| {
        let (rows, at) = (call.a().rows[0].items(), call.placed("at").as_i64().or_open()?);
        let position = usize::try_from(if at < 0 { at + rows.len() as i64 } else { at });
        let found = position.ok().and_then(|position| rows.get(position)).cloned();
        Ok(Answer::plain(found.unwrap_or(Value::String(b"no such item"[..].into()))))
    }),
    jitted!(
        "numba.getitem of a range",
        "def f(a, start, stop):\n    return a[start:stop]",
        "f(a, $start, $stop)"
    )
    .on(|draw| forms::draw_one(draw, forms::nested()))
    .requires(|arrays| has_numba_dtypes(&arrays[0]) && !is_union(&arrays[0].element_type()))
    .with(RANGE)
    .model(|call| Ok(array_like(call.a(), range(call)?))),
    jitted!(
        "numba.getitem of a field",
        "def f(a, start, stop):\n    part = a[start:stop]['x']\n    return part, [item for item in part]",
        "list(f(a, $start, $stop))"
    )
    .on(|draw| forms::draw_one(draw, forms::with_field_x()))
    .requires(|arrays| has_readable_x(&arrays[0], &innermost(&arrays[0].element_type())))
    .with(RANGE)
    .model(|call| Ok(Answer::plain(Value::List(vec![field_x(&range(call)?); 2])))),
    jitted!(
        "numba.getitem of a record",
        "def f(a, start, stop):\n    return [row.x for row in a[start:stop]]",
        "f(a, $start, $stop)"
    )
    .on(|draw| forms::draw_one(draw, forms::records()))
    .requires(|arrays| has_readable_x(&arrays[0], &arrays[0].element_type()))
    .with(RANGE)
    .model(|call| Ok(Answer::plain(field_x(&range(call)?)))),
    jitted!(
        "numba.asarray",
        "def f(a, start, stop):\n    return np.asarray(a[start:stop])",
        "f(a, $start, $stop)"
    )
    .on(|draw| forms::draw_one(draw, forms::flat()))
    .requires(|arrays| has_numba_dtypes(&arrays[0]) && is_number(&arrays[0].element_type()))
    .with(RANGE)
    .model(|call| Ok(array_like(call.a(), range(call)?))),
    jitted!("numba.array", "def f(a):\n    return np.array(a)", "f(a)")
        .on(|draw| forms::draw_one(draw, forms::rectangular()))
        .requires(|arrays| has_numba_dtypes(&arrays[0]) && is_rectangular(&arrays[0].element_type()))
        .model(|call| Ok(array_like(call.a(), call.a().rows[0].clone()))),
    jitted!(
        "numba.append",
        "def f(a, builder):\n    for item in a:\n        builder.append(item)",
        "builder = ak.ArrayBuilder()\nf(a, builder)\nbuilder.snapshot()"
    )
    .on(|draw| forms::draw_one(draw, forms::appendable()))
    .requires(|arrays| has_numba_dtypes(&arrays[0]) && is_appendable(&arrays[0].element_type()))
    .model(|call| built(call.a(), Value::clone)),
    jitted!(
        "numba.begin_record",
        "def f(a, builder):\n    for row in a:\n        builder.begin_record()\n        \
         builder.field('items').begin_list()\n        for item in row:\n            \
         builder.append(item)\n        builder.end_list()\n        \
         builder.field('length').integer(len(row))\n        builder.end_record()",
        "builder = ak.ArrayBuilder()\nf(a, builder)\nbuilder.snapshot()"
    )
    .on(|draw| forms::draw_one(draw, forms::lists()))
    .requires(|arrays| {
        let row = arrays[0].element_type();
        let has_items = !row.is_option() && item(&row).is_some_and(|item| is_appendable(&item));
        has_numba_dtypes(&arrays[0]) && has_items
    })
    .model(|call| {
        built(call.a(), |row| {
            let length = Value::Int(row.items().len() as i128);
            Value::Record(["items", "length"].map(String::from).into(), vec![row.clone(), length])
        })
    }),
];

fn has_numba_dtypes(array: &Layout) -> bool {
    array
        .numpy_arrays()
        .all(|leaf| !matches!(leaf.dtype.component(), Dtype::Float16 | Dtype::Float128))
}

fn is_number(element: &Type) -> bool {
    matches!(element.kind, TypeKind::Primitive(_))
}

/// Compiled code may pass a union on, and not look into it.
fn is_union(element: &Type) -> bool {
    matches!(element.kind, TypeKind::Union(_))
}

fn has_readable_rows(array: &Layout) -> bool {
    has_numba_dtypes(array) && !is_union(&array.element_type())
}

fn has_readable_x(array: &Layout, record: &Type) -> bool {
    let TypeKind::Record(Some(names), fields) = &record.kind else { return false };
    has_numba_dtypes(array)
        && names.iter().zip(fields).any(|(name, field)| name == "x" && !is_union(field))
}

fn is_rectangular(element: &Type) -> bool {
    match &element.kind {
        TypeKind::Regular(item, _) => element.text().is_none() && is_rectangular(item),
        _ => is_number(element),
    }
}

/// In compiled code, `append` declines bytes, and a list or a record that may be missing.
fn is_appendable(element: &Type) -> bool {
    let is_leaf = |node: &Type| node.children().is_empty() || node.text().is_some();
    let is_record = matches!(required(element).kind, TypeKind::Record(..));
    !element.any(&|node| is_union(node) || node.text() == Some(Text::Bytes))
        && (!element.is_option() || is_leaf(&required(element)) && !is_record)
}

/// With the element type of `array`. Numba has `float64` in place of an unknown one.
fn array_like(array: &Column, rows: Value) -> Answer {
    let element =
        model::map_type(array.element.children()[0].clone(), &mut |node| match node.kind {
            TypeKind::Unknown => Dtype::Float64.into(),
            _ => node,
        });
    Column::new(Type::list(element), [rows]).into()
}

/// `a[start:stop]`
fn range(call: &Inputs<'_>) -> Expected<Value> {
    let rows = call.a().rows[0].items();
    let length = rows.len() as i64;
    let bound = |name| {
        let at = call.placed(name).as_i64().or_open()?;
        Expected::Ok(if at < 0 { at + length } else { at }.clamp(0, length) as usize)
    };
    Ok(Value::List(rows.get(bound("start")?..bound("stop")?).unwrap_or_default().to_vec()))
}

fn field_x(value: &Value) -> Value {
    match value {
        Value::List(items) => Value::List(items.iter().map(field_x).collect()),
        _ => value.field("x").cloned().unwrap_or(Value::None),
    }
}

/// The builder keeps an integer in 64 signed bits.
fn built(array: &Column, each_row: impl Fn(&Value) -> Value) -> Expected {
    let is_wide = |value: &Value| matches!(value, Value::Int(number) if *number > i64::MAX.into());
    let rows = array.rows[0].items().iter().map(each_row).collect();
    open_if(array.any_value(is_wide)).map(|()| Answer::plain(Value::List(rows)))
}
