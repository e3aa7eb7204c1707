//! `awkward_convert`.

use super::{super::operand::Operand, prelude::*};
use crate::model::awkward::{
    convert::{self, unchanged},
    map_type, required,
};

family!(
    Convert,
    "awkward_convert",
    "Changing types, parameters and containers",
    ["pandas"],
    OPERATIONS
);

const DTYPE: Parameter = dtype("dtype").sometimes();
const UNKNOWN: Parameter = flag("including_unknown").seldom();

/// Each cell that is not missing, with the names and the positions that lead to it.
const CELLS: &str = "frames = ak.to_dataframe(a$?anonymous$..)\n\
    frames = [frame for frame in (frames if isinstance(frames, list) else [frames]) if frame is not None]\n\
    assert all(str(name).startswith(('entry', 'sub', 'level')) for frame in frames for name in frame.index.names)\n\
    steps = lambda key: [step for step in (key if isinstance(key, tuple) else [key]) if step not in ('', $anonymous)]\n\
    [[steps(name), [int(step) for step in steps(row) if step == step], cell] \
    for frame in frames for name, column in frame.items() for row, cell in column.dropna().items()]";

const fn keeping_values(operation: Operation) -> Operation {
    operation.model(|call| Ok(unchanged(call.a(), Strictness::Values)))
}

const fn keeping_all(operation: Operation) -> Operation {
    operation.model(|call| Ok(unchanged(call.a(), Strictness::Parameters)))
}

pub(super) const OPERATIONS: &[Operation] = &[
    call!("ak.values_astype", "$to")
        .with(&[dtype("to"), flag("including_unknown")])
        .reference("a.astype($to)")
        .model(values_astype)
        .undefined_if(has_float_beyond_the_dtype),
    call!("ak.zeros_like")
        .with(&[DTYPE, UNKNOWN])
        .taking_records()
        .reference("np.zeros_like(a$?dtype)")
        .model(|call| like(call, Some(""))),
    call!("ak.ones_like")
        .with(&[DTYPE, UNKNOWN])
        .taking_records()
        .reference("np.ones_like(a$?dtype)")
        .model(|call| like(call, Some("1"))),
    call!("ak.full_like", "$value")
        .with(&[
            code("value", &["2", "12.5", "True", "np.int8(3)", "np.float32(2.5)"]),
            DTYPE,
            UNKNOWN,
        ])
        .reference("np.full_like(a, $value$?dtype)")
        .model(|call| {
            let value = call.placed_text("value");
            like(call, value.trim_end_matches(')').rsplit('(').next())
        }),
    call!("ak.strings_astype", "$to")
        .on(numerals)
        .refusing(&["could not convert string to float", "invalid literal for int()"])
        .with(&[code("to", &["np.float64", "np.int32"])])
        .model(strings_astype),
    call!("ak.enforce_type", "$type").on(with_wider_type).with(&[text("type", &["int64"])]).model(
        |call| {
            model::retype::enforce_type(
                call.a(),
                &call.placed_text("type").parse().map_err(|_| Open)?,
            )
        },
    ),
    call!("ak.to_list").bare().taking_records().needs_data().reference("a.tolist()").model(
        |call| {
            // Whether Python's own tuples count as arrays, and become lists, is not documented.
            let has_tuple = call.a().has(|kind| matches!(kind, TypeKind::Record(None, _)));
            open_if(has_tuple && call.invocation.given_as.contains(&Operand::List))?;
            convert::to_list(call.a(), &|leaves| call.reference(leaves))
        },
    ),
    keeping_values(
        call!("ak.to_layout").bare().with(&[flag("regulararray"), flag("allow_record")]),
    ),
    operation("ak.to_layout of a constant", "ak.to_layout($value$..)")
        .bare()
        .needs_data()
        .with(&[
            constant("value"),
            flag("allow_record"),
            flag("allow_unknown").seldom(),
            flag("use_from_iter").seldom(),
            code("none_policy", &["'promote'", "'pass-through'", "'error'"]),
            code("primitive_policy", &["'promote'", "'pass-through'", "'error'"]),
            code("string_policy", &["'promote'", "'pass-through'", "'error'", "'as-characters'"]),
        ])
        .model(layout_of_a_constant),
    keeping_all(call!("ak.to_backend", "'cpu'").needs_data()),
    keeping_all(call!("ak.copy").taking_only_arrays().carrying(true, false).taking_records()),
    keeping_all(call!("ak.materialize").taking_only_arrays()),
    keeping_values(call!("ak.from_categorical")),
    call!("ak.categories")
        .shows_layout()
        .on(categorical)
        .tiling(Tiles::Never)
        .axes(|_, names| Some(Strategy::RemoveAll.apply(names)))
        .model(categories),
    call!("ak.with_parameter", "'note'", "$value").with(&[code("value", &["1", "None"])]).model(
        |call| {
            let mut rows = call.a().items()?;
            // An `EmptyArray` takes no parameters.
            open_if(rows.element.kind == TypeKind::Unknown)?;
            let others = rows.element.parameters.without("note");
            rows.element.parameters =
                if call.placed("value") == "1" { others.with("note", 1) } else { others };
            let answer = unchanged(&Column::array(rows.element, rows.rows), Strictness::Parameters);
            // The parameters of an `IndexedArray` and of its content make one type.
            Ok(answer.untyped_if(call.layouts[0].kind() == crate::layout::NodeKind::Indexed))
        },
    ),
    call!("ak.without_parameters")
        .axes(|call, names| (!call.a().has_text()).then_some(names))
        .model(|call| convert::without_parameters(call.a())),
    keeping_all(
        call!("ak.with_named_axis", "$names")
            .with(&[code("names", &["{'x': 0}", "{'x': -1}", "('x',)"])])
            .axes(|call, mut names| {
                let position =
                    if call.placed("names") == "{'x': -1}" { names.len() - 1 } else { 0 };
                names.fill(None);
                names[position] = Some('x');
                Some(names)
            }),
    ),
    keeping_all(
        operation(
            "ak.without_named_axis",
            "ak.without_named_axis(ak.with_named_axis(a, {'x': 0})$..)",
        )
        .axes(|_, names| Some(Strategy::RemoveAll.apply(names))),
    ),
    operation("ak.to_dataframe", CELLS)
        .bare()
        .tiling(Tiles::Never)
        .on(|draw| {
            draw.narrow(|options| options.max_size(30).max_logical_size(40));
            draw.prefer_no_unions();
            if draw.dials.chance(80) {
                draw.keep_dtypes(|dtype| !dtype.is_temporal());
            }
            if draw.dials.chance(40) { draw::options(draw) } else { draw::any(draw) }
        })
        .requires(|arrays| arrays[0].logical_size() < 200)
        .refusing(&["OutOfBoundsDatetime", "OutOfBoundsTimedelta"])
        .with(&[
            code("how", &["'outer'", "None", "'inner'"]).sometimes(),
            code("levelname", &["lambda depth: f'level{depth}'"]).seldom(),
            code("anonymous", &["'values'", "'unnamed'"]).seldom(),
        ])
        .model(|call| {
            model::frame::cells(call.a(), call.code("how").is_none_or(|how| how == "'inner'"))
        })
        .needs_data(),
];

fn values_astype(call: &Inputs<'_>) -> Expected {
    let how = (call.dtype("to").or_open()?, call.flag("including_unknown", false));
    convert::values_astype(call.a(), how, &|numbers| call.reference(numbers))
}

/// Those of the one categorical node, used or not.
fn categories(call: &Inputs<'_>) -> Expected {
    // Loading an array lazily drops those that no row has.
    open_if(call.invocation.lazy)?;
    let nodes = call.layouts[0].nodes().filter(|node| node.parameters().is_categorical());
    let [node] = Vec::from_iter(nodes)[..] else { return Err(Open) };
    let categories = &node.children()[0];
    Ok(Column::array(categories.element_type(), categories.values()).into())
}

fn layout_of_a_constant(call: &Inputs<'_>) -> Expected {
    let (value, code) = (call.constant("value")?.rows.remove(0), call.placed_text("value"));
    let policy = match value {
        Value::None => call.code("none_policy").unwrap_or("'error'"),
        Value::String(_) | Value::Bytes(_) => {
            call.code("string_policy").unwrap_or("'as-characters'")
        }
        Value::List(_) | Value::Record(..) => {
            let is_iterable = !code.starts_with("ak.");
            open_if(is_iterable && !call.flag("use_from_iter", true))?;
            refuse_if(
                matches!(value, Value::Record(..)) && !call.flag("allow_record", true),
                "records are not allowed",
            )?;
            "'pass-through'"
        }
        _ => call.code("primitive_policy").unwrap_or("'promote'"),
    };
    refuse_if(policy == "'error'", "the policy forbids it")?;
    // Python's own times are no values of ours.
    open_if(code.starts_with("datetime") && policy != "'promote'")?;
    Ok(Answer::plain(if policy == "'promote'" { Value::List(vec![value]) } else { value }))
}

fn has_float_beyond_the_dtype(call: &Inputs<'_>) -> bool {
    call.dtype("to").is_some_and(|to| convert::has_float_beyond(call.a(), to))
}

fn strings_astype(call: &Inputs<'_>) -> Expected {
    let to =
        call.placed("to").as_str().or_open()?.trim_start_matches("np.").parse().ok().or_open()?;
    convert::strings_astype(call.a(), to)
}

fn categorical(draw: &mut Draw<'_, '_>) {
    draw.narrow(|options| options.allow_union(false).allow_categorical(false));
    let leaf = draw.leaf_type();
    let leaf = draw.maybe_optional(required(&leaf)).categorical();
    let element = if draw.dials.chance(50) { Type::list(leaf) } else { leaf };
    draw.options.allow_categorical = true;
    let array = draw.of_type(element, None);
    draw.arrays.push(array);
}

fn like(call: &Inputs<'_>, text: Option<&str>) -> Expected {
    let how = (call.dtype("dtype"), call.flag("including_unknown", false));
    // Awkward casts a value that NumPy would not put in a time.
    convert::full_like(call.a(), text, how, &|numbers| call.reference(numbers).map_err(|_| Open))
}

/// Strings of digits.
fn numerals(draw: &mut Draw<'_, '_>) {
    fn make_digits(layout: &mut Layout) {
        match layout {
            Layout::Numpy(node) if !node.parameters.is_empty() && node.dtype == Dtype::UInt8 => {
                node.data.iter_mut().for_each(|byte| *byte = b'0' + *byte % 10);
            }
            _ => layout.children_mut().iter_mut().for_each(make_digits),
        }
    }
    draw.narrow(|options| {
        options.allow_categorical(false).allow_string(false).allow_bytestring(false)
    });
    draw.prefer_no_options();
    let is_odd = draw.dials.chance(25);
    draw.narrow(|options| {
        options.allow_index32(is_odd).allow_unreachable(is_odd).allow_empty(is_odd)
    });
    if !is_odd {
        draw.narrow(|options| options.max_depth(1));
    }
    let fewest_rows = if draw.dials.chance(10) { 0 } else { 2 };
    draw.narrow(|options| options.min_length(fewest_rows));
    let size = 1 + draw.dials.up_to(2);
    draw.push_reshaped(|drawn, _| {
        map_type(draw::with_text(drawn, Text::String), &mut |node| match node.text() {
            Some(text) => Type::of_text(text, Some(size)),
            None => node,
        })
    });
    make_digits(&mut draw.arrays[0]);
    if !draw.dials.chance(10) {
        draw.retype_last(&mut |node| node.text().map_or(node, |text| Type::of_text(text, None)));
    }
}

/// The array's type after a few of the changes that `enforce_type` documents.
fn with_wider_type(draw: &mut Draw<'_, '_>) {
    draw::any(draw);
    let extra = Type::of_text(Text::Bytes, None);
    let element = draw.arrays[0].element_type();
    let changed = draw.choices(|choices| {
        map_type(element, &mut |node| match (choices.up_to(15), node.kind.clone()) {
            _ if node.text().is_some() => node,
            (10, TypeKind::Primitive(_) | TypeKind::Unknown) => Dtype::Float64.into(),
            (11, TypeKind::Option(content)) => *content,
            (11 | 12, TypeKind::Regular(item, _)) => Type::list(*item),
            (11, TypeKind::List(item)) => Type::regular(*item, 1),
            (11 | 12, TypeKind::Union(branches)) => branches[0].clone(),
            (13 | 14, TypeKind::Union(branches)) => {
                TypeKind::Union([branches, vec![extra.clone()]].concat()).into()
            }
            (11 | 12, TypeKind::Record(Some(names), types)) => {
                let names = [&names[..], &["added".to_owned()]].concat();
                TypeKind::Record(
                    Some(names.into()),
                    [types, vec![Type::option(Dtype::Int64)]].concat(),
                )
                .into()
            }
            (13, TypeKind::Record(names, types)) if !types.is_empty() => {
                let kept = types.len() - 1;
                TypeKind::Record(names.map(|names| names[..kept].into()), types[..kept].to_vec())
                    .into()
            }
            (14, TypeKind::Primitive(_)) => TypeKind::Union(vec![node, extra.clone()]).into(),
            (15, TypeKind::Primitive(_) | TypeKind::List(_) | TypeKind::Record(..)) => {
                Type::option(node)
            }
            _ => node,
        })
    });
    // Only a type that some valid array has.
    let is_valid = Layout::from_values(&changed, &[]).is_ok();
    let element = if is_valid { changed } else { draw.arrays[0].element_type() };
    // Awkward prints this field of a named record without quotes, and cannot read that back.
    draw.set("type", element.to_string().replace("[var: ", "[\"var\": "));
}
