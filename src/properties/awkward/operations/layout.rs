//! `awkward_layout`.

use super::prelude::*;
use crate::{layout::NodeKind, model::awkward::convert::unchanged};

family!(
    Methods,
    "awkward_layout",
    "The layouts' own conversion methods keep the values",
    [],
    OPERATIONS
);

macro_rules! method {
    ($name:literal, $arguments:literal) => {
        operation(concat!("Content.", $name), concat!("a.layout.", $name, "(", $arguments, ")"))
            .shows_layout()
            .tiling(Tiles::Never)
            .model(|call| Ok(unchanged(call.a(), Strictness::Structure)))
    };
}

const OPERATIONS: &[Operation] = &[
    method!("to_IndexedOptionArray64", "").model(same_type).on(option).requires(is_option),
    method!("to_ByteMaskedArray", "$valid_when")
        .model(masked)
        .requires(is_option)
        .with(&[custom("valid_when", valid_when_unless_bit_masked)])
        .on(|draw| {
            option(draw);
            let valid_when = draw.dials.chance(50);
            draw.set("valid_when", valid_when);
        }),
    method!("to_BitMaskedArray", "$valid_when, $lsb_order")
        .model(masked)
        .on(option)
        .requires(is_option)
        .with(&[flag("valid_when"), flag("lsb_order")]),
    method!("mask_as_bool", "$valid_when")
        .on(option)
        .requires(is_option)
        .with(&[flag("valid_when")])
        .needs_data()
        .model(|call| {
            let wanted = call.flag("valid_when", false);
            let truths = call
                .a()
                .items()?
                .presence()
                .into_iter()
                .map(|is_present| Value::Bool(is_present == wanted));
            Ok(Column::array(Dtype::Bool.into(), truths.collect()).into())
        }),
    method!("project", "")
        .on(|draw| {
            let kind = draw.dials.pick(&[
                NodeKind::Indexed,
                NodeKind::IndexedOption,
                NodeKind::IndexedOption,
            ]);
            if kind.is_option() { option(draw) } else { with_root(draw, kind) }
        })
        .requires(|arrays| is_option(arrays) || arrays[0].kind() == NodeKind::Indexed)
        .model(|call| model::lists::flatten(call.a(), Some(0))),
    method!("project", "$branch")
        .named("Content.project of a union")
        .on(|draw| with_root(draw, NodeKind::Union))
        .requires(|arrays| arrays[0].kind() == NodeKind::Union)
        .with(&[integer("branch", 0, 1)])
        .model(|call| {
            let (Layout::Union(union), branch) =
                (&call.layouts[0], call.count("branch").or_open()?)
            else {
                return Err(Open);
            };
            let rows = (0..union.tags.len()).filter(|&row| union.locate(row).0 == branch);
            let rows = rows.map(|row| call.layouts[0].value(row)).collect();
            Ok(Column::array(union.contents[branch].element_type(), rows).into())
        }),
    method!("to_ListOffsetArray64", "$start_at_zero")
        .on(list)
        .requires(is_list)
        .with(&[flag("start_at_zero")]),
    method!("to_RegularArray", "")
        .on(|draw| {
            draw.narrow(|options| options.allow_indexed(false).allow_categorical(false));
            draw::even_lists(draw);
            while draw.arrays[0].kind().is_option() {
                draw.arrays[0] = draw.arrays[0].children()[0].clone();
            }
        })
        .requires(|arrays| is_list(arrays) || arrays[0].kind() == NodeKind::Numpy)
        .needs_data()
        .model(|call| {
            let lengths = call.a().items()?.lengths();
            let is_even = lengths.iter().all(|length| *length == lengths[0]);
            open_if(call.layouts[0].text().is_some())?;
            refuse_if(!is_even, "the lists differ in length")?;
            Ok(unchanged(call.a(), Strictness::Structure))
        }),
    method!("to_contiguous", "")
        .model(same_type)
        .on(|draw| {
            let numbers = draw.arbitrary::<crate::layout::NumpyArray>();
            draw.arrays.push(numbers.into());
        })
        .requires(|arrays| arrays[0].kind() == NodeKind::Numpy),
    method!("to_tuple", "")
        .on(|draw| with_root(draw, NodeKind::Record))
        .requires(|arrays| arrays[0].kind() == NodeKind::Record)
        .model(|call| {
            let rows = call.a().items()?;
            let tuples = Column::record(None, &rows.fields(), rows.rows.len());
            Ok(Answer::from(Column::array(tuples.element, tuples.rows))
                .untyped_if(!rows.element.parameters.is_empty()))
        }),
    operation("Content.maybe_to_NumpyArray", "a.layout.maybe_to_NumpyArray()")
        .on(|draw| if draw.dials.chance(50) { draw::even_lists(draw) } else { draw::any(draw) })
        .shows_layout()
        .needs_data()
        .model(|call| {
            let values = call.a().rows[0].clone();
            let is_right = move |result: &Value| *result == Value::None || *result == values;
            Ok(unchanged(call.a(), Strictness::Values)
                .by_law("is neither None nor the same values", is_right))
        }),
    method!("to_packed", "$recursive").with(&[flag("recursive")]).model(same_type),
    operation(
        "Content.to_typetracer",
        "traced = a.layout.to_typetracer($forget_length)\n\
         [traced.form == a.layout.form, ak.backend(traced), str(traced.length)]",
    )
    .with(&[flag("forget_length")])
    .needs_data()
    .shows_layout()
    .model(|call| {
        // An `EmptyArray` has no length to forget, and a lazy array may have none to keep.
        let forgets = call.flag("forget_length", false);
        open_if(call.invocation.lazy || forgets && call.a().has_unknown())?;
        let length = if forgets { "##".to_owned() } else { call.layouts[0].len().to_string() };
        let [backend, length] = ["typetracer", &length].map(|text| Value::String(text.into()));
        Ok(Answer::plain(Value::List(vec![Value::Bool(true), backend, length])))
    }),
    operation("Content.copy", "import copy\n$function(a.layout)")
        .with(&[code("function", &["copy.copy", "copy.deepcopy"])])
        .model(|call| Ok(unchanged(call.a(), Strictness::Parameters))),
    operation(
        "Content.is_equal_to",
        "[a.layout.is_equal_to(b.layout$..), a.layout.is_equal_to(a.layout)]",
    )
    .on(|draw| {
        draw::any(draw);
        let other = if draw.dials.chance(50) {
            draw.arrays[0].clone()
        } else {
            draw.twin(&draw.arrays[0].clone())
        };
        // The second gets the first's layout and other numbers.
        let first = std::mem::replace(&mut draw.arrays[0], other);
        draw.often_ordinary(40);
        draw.arrays.insert(0, first);
    })
    .arrays(2, 2)
    .with(&[flag("index_dtype"), flag("numpyarray"), flag("all_parameters")])
    .tiling(Tiles::Never)
    .shows_layout()
    .model(|call| {
        let [a, b] = call.layouts else { return Err(Open) };
        let reads_numbers = call.flag("numpyarray", true);
        // Whether NaN equals itself here is not documented, nor whether zero equals its negative.
        let to_itself = (!a.any_nan_or_nat()).then_some(true);
        let is_zero = |value: &Value| {
            model::parts(value).is_some_and(|(real, imaginary)| {
                real == 0.0 || imaginary == 0.0 && matches!(value, Value::Complex(..))
            })
        };
        let differ = a.values() != b.values() && !call.arrays[1].any_value(is_zero);
        let has_other_classes = !call.invocation.lazy && a.kind() != b.kind();
        let to_other = if a == b {
            to_itself
        } else {
            (reads_numbers && differ || has_other_classes).then_some(false)
        };
        let truths = [to_other, to_itself];
        open_if(truths == [None; 2])?;
        let is_right = move |result: &Value| {
            let mut pairs = truths.iter().zip(result.items());
            pairs.all(|(truth, got)| truth.is_none_or(|truth| *got == Value::Bool(truth)))
        };
        let value = truths.map(|truth| Value::Bool(truth.unwrap_or(false)));
        Ok(Answer::plain(Value::List(value.into()))
            .by_law("a layout differs from itself, or equals another", is_right))
    }),
    super::settings::FORM_KEYS,
    super::settings::TOUCHING,
];

/// Only the method of `BitMaskedArray` takes no argument.
fn valid_when_unless_bit_masked(
    valid_when: &serde_json::Value,
    arrays: &[Layout],
) -> Option<String> {
    let truth = crate::layout::literal::boolean(valid_when.as_bool()?);
    Some(if arrays[0].kind() == NodeKind::BitMasked { "" } else { truth }.to_owned())
}

fn same_type(call: &Inputs<'_>) -> Expected {
    Ok(unchanged(call.a(), Strictness::Parameters))
}

/// A mask needs a row under each missing value, and some types have none.
fn masked(call: &Inputs<'_>) -> Expected {
    let content = model::required(&call.layouts[0].element_type());
    // Only an index can say that data are categorical.
    let is_categorical = call.layouts[0].parameters().is_categorical();
    Ok(unchanged(call.a(), if is_categorical { Strictness::Sizes } else { Strictness::Parameters })
        .or_refusal_if(!content.is_inhabited())
        .untyped_if(!content.is_inhabited()))
}

fn is_option(arrays: &[Layout]) -> bool {
    arrays[0].kind().is_option()
}

fn is_list(arrays: &[Layout]) -> bool {
    arrays[0].kind().is_list()
}

fn with_root(draw: &mut Draw<'_, '_>, kind: NodeKind) {
    use crate::layout::*;
    let root = match kind {
        NodeKind::Regular => draw.arbitrary::<RegularArray>().into(),
        NodeKind::List => draw.arbitrary::<ListArray>().into(),
        NodeKind::ListOffset => draw.arbitrary::<ListOffsetArray>().into(),
        NodeKind::Record => draw.arbitrary::<RecordArray>().into(),
        NodeKind::Indexed => draw.arbitrary::<IndexedArray>().into(),
        NodeKind::IndexedOption => draw.arbitrary::<IndexedOptionArray>().into(),
        NodeKind::ByteMasked => draw.arbitrary::<ByteMaskedArray>().into(),
        NodeKind::BitMasked => draw.arbitrary::<BitMaskedArray>().into(),
        NodeKind::Unmasked => draw.arbitrary::<UnmaskedArray>().into(),
        _ => draw.arbitrary::<UnionArray>().into(),
    };
    draw.arrays.push(root);
}

fn option(draw: &mut Draw<'_, '_>) {
    let kinds: Vec<_> = NodeKind::ALL.into_iter().filter(|kind| kind.is_option()).collect();
    let kind = draw.dials.pick(&kinds);
    with_root(draw, kind);
}

fn list(draw: &mut Draw<'_, '_>) {
    let kind = draw.dials.pick(&[NodeKind::ListOffset, NodeKind::List, NodeKind::Regular]);
    with_root(draw, kind);
}
