//! Draws a case: an operation, arrays of the shape that it takes, and its arguments.

use arbitrary::Unstructured;
use serde::{Deserialize, Serialize};

use crate::{
    encodings::{
        draw::{Drawer, Palette, Reach, dtypes},
        parameters::NAME,
        relatives::pad_anew,
    },
    generate::Choices,
    layout::{Dtype, Layout, Parameters, Text, Type, TypeKind},
    properties::Case,
};

/// Just past a word of a bitmap, and past the batches of DuckDB, DataFusion and PyArrow's joins.
const LONG: [(usize, usize); 6] =
    [(60, 65), (40, 129), (60, 2049), (20, 8193), (3, 32_769), (1, 131_073)];

/// The arrays that an operation takes. `shapes.py` has the test for each.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Any,
    Flat,
    Integer,
    Number,
    List,
    VariableList,
    FixedList,
    ListOfLists,
    ListOfNumbers,
    ListOfBools,
    ListOfStrings,
    Struct,
    Map,
    Union,
    Json,
}

/// `inputs.py` makes the other columns and the arguments from these.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    pub operation: String,
    /// Whether the engine is given a C stream, and not a table.
    stream: bool,
    /// Whether fields without nulls say so.
    strict: bool,
    /// Whether times may lie beyond the calendar, where most engines refuse them.
    far_times: bool,
    /// Where chunks end.
    cuts: Vec<u8>,
    /// Whether each chunk has buffers of its own.
    separate: bool,
    /// The least length, which repeating the rows gives.
    pub rows: usize,
    /// They are repeated, one for each row.
    picks: Vec<Option<u8>>,
    argument_offset: u8,
    n: i8,
    count: u8,
    skip: u8,
    descending: bool,
}

impl Options {
    fn draw(operation: &str, choices: &mut Choices<'_>) -> Self {
        let cuts = choices.weighted(&[(12, 0), (3, 1), (1, 2)]);
        let pick = |choices: &mut Choices<'_>| Some(choices.byte()).filter(|&pick| pick < 216);
        Self {
            operation: operation.to_owned(),
            stream: choices.chance(40),
            strict: choices.chance(15),
            far_times: choices.chance(15),
            cuts: (0..cuts).map(|_| choices.byte()).collect(),
            separate: cuts > 0 && choices.chance(50),
            rows: if choices.chance(4) { choices.weighted(&LONG) } else { 0 },
            picks: (0..choices.up_to(7)).map(|_| pick(choices)).collect(),
            argument_offset: choices.weighted(&[(12, 0), (2, 1), (1, 3), (1, 9)]),
            n: choices.pick(&[0, 1, -1, 2, -2, 3, -3, 9]),
            count: choices.pick(&[0, 1, 2, 3, 4, 5, 1, 2]),
            skip: choices.pick(&[0, 1, 2, 3, 0, 1, 1, 9]),
            descending: choices.chance(40),
        }
    }
}

const PALETTE: Palette = Palette {
    layouts: |options| options.allow_parameters(false).allow_named_records(false),
    // PyArrow has no classes for the other intervals.
    allows: |name| !["Interval(YearMonth)", "Interval(DayTime)"].contains(&name),
    dictionaries: Reach::Nodes,
    runs: Reach::Nodes,
};

const JSON: Palette = Palette {
    layouts: |options| {
        let options = options.dtypes([Dtype::Bool, Dtype::Int8, Dtype::Int64, Dtype::Float64]);
        let options = options.allow_bytestring(false).allow_regular(false).allow_empty(false);
        (PALETTE.layouts)(options.allow_union(false).allow_odd_names(false).allow_nan(false))
    },
    allows: |name| ["LargeList", "LargeUtf8"].contains(&name),
    dictionaries: Reach::Nothing,
    runs: Reach::Nothing,
};

/// Any array that PyArrow can build, or one with the values of this type in any encoding.
#[cfg(feature = "wheel")]
pub(crate) fn layout_for_users(element: Option<&Type>, u: &mut Unstructured<'_>) -> Layout {
    let Some(element) = element else { return PALETTE.swarm(u).layout(u) };
    let drawer = PALETTE.swarm(u).keeping_values();
    drawer.of_type(element.clone(), u).expect("the type has been tried")
}

/// `allows` says which encodings the engine takes. A few cases have others, to see them refused.
pub(super) fn case(
    operations: &[&str],
    shapes: &[Shape],
    allows: fn(&str) -> bool,
    u: &mut Unstructured<'_>,
) -> Case<Options> {
    let (shape, options, takes_all) = Choices::read(u, |choices| {
        let position = choices.up_to(operations.len() - 1);
        (shapes[position], Options::draw(operations[position], choices), choices.chance(4))
    });
    let allows = if takes_all { |_: &str| true } else { allows };
    let drawer = if shape == Shape::Json { JSON } else { PALETTE }.swarm_within(allows, u);
    let shaped = shaped_type(shape, &drawer, allows, u).and_then(|it| drawer.of_type(it, u));
    let first = shaped.unwrap_or_else(|| drawer.layout(u));
    let second = partner(&first, &drawer, u);
    Case::new([first].into_iter().chain(second).collect(), options)
}

/// Without one, the second column has rows of the first.
fn partner(first: &Layout, drawer: &Drawer, u: &mut Unstructured<'_>) -> Option<Layout> {
    let is_map = |name: &serde_json::Value| name == "Map" || name == "SortedMap";
    let has_keys = first.nodes().any(|node| node.parameters().get(NAME).is_some_and(is_map));
    match Choices::read(u, |choices| choices.byte()) {
        ..128 => None,
        // Drawn keys might repeat.
        128..200 if !has_keys => Some(drawer.sibling(first, u)),
        _ => {
            let mut twin = drawer.config.twin(first, u);
            Choices::read(u, |choices| pad_anew(&mut twin, choices));
            Some(twin)
        }
    }
}

fn named(element: Type, name: &str) -> Type {
    element.with_parameters(Parameters::new().with(NAME, name))
}

fn maybe_missing(element: Type, choices: &mut Choices<'_>) -> Type {
    let can_be = !matches!(element.kind, TypeKind::Option(_) | TypeKind::Union(_));
    if can_be && choices.chance(70) { Type::option(element) } else { element }
}

/// `None` where any layout will do.
fn shaped_type(
    shape: Shape,
    drawer: &Drawer,
    allows: fn(&str) -> bool,
    u: &mut Unstructured<'_>,
) -> Option<Type> {
    let is_free = Choices::read(u, |choices| choices.chance(55));
    if shape == Shape::Json || shape == Shape::Any && is_free {
        return None;
    }
    let [one, other] = [(); 2].map(|()| drawer.config.element_type(u));
    Choices::read(u, |choices| {
        let number = choices.pick(&Vec::from_iter(dtypes().filter(|it| is_number(*it, allows))));
        let any = if is_free { one } else { maybe_missing(flat_type(allows, choices), choices) };
        let item = |leaf: Type, choices: &mut Choices<'_>| maybe_missing(leaf, choices);
        let shaped = match shape {
            Shape::Any | Shape::Json => any_shaped(any, other, allows, choices),
            Shape::Flat => flat_type(allows, choices),
            Shape::Integer => named(choices.pick(&[Dtype::Int64, Dtype::UInt8]).into(), "Integer"),
            Shape::Number => number_type(number, choices),
            Shape::List => list_of(any, true, allows, choices),
            Shape::VariableList => list_of(any, false, allows, choices),
            Shape::FixedList => Type::regular(any, choices.pick(&[1, 2, 3, 0, 2, 5])),
            Shape::ListOfLists => {
                let inner = item(list_of(any, true, allows, choices), choices);
                list_of(inner, true, allows, choices)
            }
            Shape::ListOfNumbers | Shape::ListOfBools | Shape::ListOfStrings => {
                let leaf = match shape {
                    Shape::ListOfBools => Dtype::Bool.into(),
                    Shape::ListOfStrings => Type::of_text(Text::String, None),
                    _ => number_type(number, choices),
                };
                list_of(item(leaf, choices), true, allows, choices)
            }
            Shape::Struct => record_of(any, other, "Struct", choices),
            Shape::Map => named(Type::list(any), choices.pick(&["Map", "SortedMap"])),
            Shape::Union => {
                let is_dense = allows("DenseUnion") && choices.chance(50);
                record_of(any, other, if is_dense { "DenseUnion" } else { "SparseUnion" }, choices)
            }
        };
        Some(maybe_missing(shaped, choices))
    })
}

/// The generator's own types are often flat and without nulls.
fn any_shaped(one: Type, other: Type, allows: fn(&str) -> bool, choices: &mut Choices<'_>) -> Type {
    match choices.up_to(4) {
        0 | 1 => one,
        2 => record_of(one, other, "Struct", choices),
        _ => list_of(one, true, allows, choices),
    }
}

fn is_number(dtype: Dtype, allows: fn(&str) -> bool) -> bool {
    (dtype.is_float() || dtype.integer_range().is_some()) && allows(&dtype.to_string())
}

/// An integer would otherwise often stand for a time.
fn number_type(dtype: Dtype, choices: &mut Choices<'_>) -> Type {
    let names = ["Number", "Number", "Number", "Decimal128(10,2)", "Decimal64(18,0)"];
    named(dtype.into(), choices.pick(&names))
}

fn flat_type(allows: fn(&str) -> bool, choices: &mut Choices<'_>) -> Type {
    match choices.up_to(9) {
        0 => Dtype::Bool.into(),
        1 | 2 => Type::of_text(Text::String, None),
        3 => Type::of_text(Text::Bytes, choices.pick(&[None, Some(2), None, Some(0), Some(1)])),
        _ => choices.pick(&Vec::from_iter(dtypes().filter(|it| allows(&it.to_string())))).into(),
    }
}

fn list_of(
    item: Type,
    may_be_fixed: bool,
    allows: fn(&str) -> bool,
    choices: &mut Choices<'_>,
) -> Type {
    if may_be_fixed && choices.chance(20) {
        return Type::regular(item, choices.pick(&[1, 2, 3, 0, 2]));
    }
    let name =
        choices.weighted(&[(5, "List"), (3, "LargeList"), (1, "ListView"), (1, "LargeListView")]);
    named(Type::list(item), if allows(name) { name } else { "List" })
}

fn record_of(one: Type, other: Type, name: &str, choices: &mut Choices<'_>) -> Type {
    let first = choices.weighted(&[(12, "x"), (1, "it's"), (1, "a.b"), (1, "\"q\""), (1, "é ")]);
    let mut fields = vec![(first.to_owned(), one), ("y".to_owned(), other)];
    fields.truncate(1 + choices.up_to(1));
    let (names, types): (Vec<_>, _) = fields.into_iter().unzip();
    named(TypeKind::Record(Some(names.into()), types).into(), name)
}
