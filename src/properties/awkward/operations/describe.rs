//! `awkward_describe`.

use super::prelude::*;
use crate::model::awkward::convert;

family!(
    Describe,
    "awkward_describe",
    "Printing, iterating and asking about an array",
    [],
    OPERATIONS
);

fn constant(value: Value) -> Expected {
    Ok(Answer::plain(value))
}

fn string(text: &str) -> Expected {
    constant(Value::String(text.into()))
}

const OPERATIONS: &[Operation] = &[
    // A field named `var` may be quoted. `from_datashape` says whether the text can be read back.
    operation("ak.type", r#"str(ak.type(a)).replace('"var": ', 'var: ')"#)
        .bare()
        .model(|call| string(&call.layouts[0].type_string()))
        .shows_layout(),
    call!("ak.backend").bare().model(|call| match call.invocation.given_as[..] {
        [super::super::operand::Operand::List] => constant(Value::None),
        _ => string("cpu"),
    }),
    operation("ak.parameters", "sorted(ak.parameters(a))")
        .bare()
        .shows_layout()
        .tiling(Tiles::Never)
        .model(|call| {
            let mut keys = Vec::from_iter(call.layouts[0].parameters().iter().map(|(key, _)| key));
            keys.sort_unstable();
            constant(Value::List(keys.into_iter().map(|key| Value::String(key.into())).collect()))
        }),
    call!("ak.is_categorical").bare().model(|call| {
        // Whether the fields of records and the branches of unions count is not documented.
        let outer = std::iter::successors(Some(call.a().element.clone()), model::item);
        let is_categorical = outer.into_iter().any(|level| level.is_categorical());
        open_if(!is_categorical && call.a().element.any(&Type::is_categorical))?;
        constant(Value::Bool(is_categorical))
    }),
    call!("ak.is_valid")
        .bare()
        .with(&[flag("exception")])
        .on(odd_categories)
        .model(|_| constant(Value::Bool(true))),
    call!("ak.validity_error")
        .bare()
        .with(&[flag("exception")])
        .on(odd_categories)
        .model(|_| string("")),
    operation("Array.__repr__", "[repr(a), str(a), a.typestr]")
        .shows_layout()
        .on(mostly_printable)
        .model(|call| {
            open_if(call.a().rows[0].to_string().len() > 50)?;
            printed(call, 1, false)
        }),
    operation("Array.show", "a.show(stream=None$..)")
        .with(&[
            integer("limit_rows", 1, 30).sometimes(),
            integer("limit_cols", 5, 100).sometimes(),
            flag("all"),
        ])
        .on(mostly_printable)
        .model(|call| {
            let (rows, columns) =
                (call.limit("limit_rows").unwrap_or(20), call.limit("limit_cols").unwrap_or(80));
            let width = call.a().rows[0].items().iter().map(|row| row.to_string().len()).max();
            open_if(rows < call.layouts[0].len() || columns <= width.unwrap_or(0) + 10)?;
            // It shares out the columns between the two ends before it knows what each needs.
            printed(call, 0, columns <= 2 * width.unwrap_or(0) + 10)
        })
        .shows_layout(),
    operation("Array.__iter__", "[ak.to_list(row) for row in a]")
        .tiling(Tiles::Short)
        .reference("a.tolist()")
        .model(|call| convert::to_list(call.a(), &|leaves| call.reference(leaves))),
    operation("Array.nbytes", "[a.nbytes, a.ndim]").shows_layout().tiling(Tiles::Never).model(
        |call| {
            let array = &call.layouts[0];
            // A virtual buffer counts only once it is loaded, and lazy loading trims what no row refers to.
            let may_be_less = array.any_virtual() || call.invocation.lazy;
            let of_indexes = |node: &Layout| {
                node.indexes()
                    .iter()
                    .map(|(_, index)| index.values.len() * index.kind.dtype().size())
                    .sum::<usize>()
            };
            let of_numbers = array.nodes().map(|node| match node {
                Layout::Numpy(leaf) => leaf.element_count() * leaf.dtype.size(),
                _ => 0,
            });
            let bytes = array.nodes().map(of_indexes).chain(of_numbers).sum::<usize>();
            let depth = std::iter::successors(Some(array.element_type()), model::item).count();
            // Whether the lists in a union count as dimensions is not documented.
            let has_union = call.a().has_union();
            let is_right = move |result: &Value| {
                let has_right_size = match result.items()[0] {
                    Value::Int(got) => got == bytes as i128 || may_be_less && got < bytes as i128,
                    _ => may_be_less,
                };
                has_right_size && (has_union || result.items()[1] == Value::Int(depth as i128))
            };
            let value = Value::List([bytes, depth].map(|number| Value::Int(number as i128)).into());
            Ok(Answer::plain(value)
                .by_law("has another size than its buffers, or another depth", is_right))
        },
    ),
    operation("Content.__repr__", "repr(a.layout)").shows_layout().tiling(Tiles::Never).model(
        |call| {
            // Lazy loading makes other nodes.
            let mut tags = tags_of(&call.layouts[0]);
            tags.truncate(if call.invocation.lazy { 1 } else { tags.len() });
            let is_right = move |text: &Value| {
                let Value::String(text) = text else { return false };
                let text = String::from_utf8_lossy(text);
                tags.iter().try_fold(&text[..], |rest, tag| Some(rest.split_once(tag)?.1)).is_some()
            };
            Ok(string("")?
                .by_law("lacks a tag of a node or an index", is_right)
                .asserted_by("assert f'</{type(a.layout).__name__}>' in result and result.count('<content') == result.count('</content>')"))
        },
    ),
    operation("Form.from_json", "ak.forms.from_json(a.layout.form.to_json()) == a.layout.form")
        .model(|_| constant(Value::Bool(true))),
    operation("Form.length_zero_array", "ak.Array(a.layout.form.length_zero_array())").model(
        |call| {
            let element = call.layouts[0].element_type();
            Ok(Answer::from(Column::array(element, Vec::new())).strict(Strictness::Parameters))
        },
    ),
    operation(
        "ak.types.from_datashape",
        "ak.types.from_datashape(str(a.type), highlevel=True) == a.type",
    )
    .on(|draw| {
        draw.narrow(|options| options.allow_parameters(false));
        draw::any(draw);
    })
    .bare()
    .shows_layout()
    .model(|_| constant(Value::Bool(true))),
];

/// Those that its XML must have, in order.
fn tags_of(node: &Layout) -> Vec<String> {
    let class = node.kind().name();
    let mut tags = vec![format!("<{class} ")];
    for (name, _) in node.indexes() {
        tags.extend([format!("<{name}>"), format!("</{name}>")]);
    }
    for child in node.children() {
        tags.extend(
            [vec!["<content".to_owned()], tags_of(child), vec!["</content>".to_owned()]].concat(),
        );
    }
    tags.extend((!node.children().is_empty()).then(|| format!("</{class}>")));
    tags
}

/// Few integers, in lists and options.
fn mostly_printable(draw: &mut Draw<'_, '_>) {
    if draw.dials.chance(90) {
        draw.keep_dtypes(|dtype| dtype.integer_range().is_some());
        draw.narrow(|options| options.max_logical_size(12).max_depth(2));
        draw.narrow(|options| options.allow_virtual(false));
        draw.prefer_numbers();
    }
    draw::any(draw);
    draw.often_ordinary(90);
}

/// A short array of integers prints as Python's lists do, but for white space. The text is the
/// result, or at `position` in it. If it may be cut, what it shows must stand in the right order.
fn printed(call: &Inputs<'_>, position: usize, may_be_cut: bool) -> Expected {
    let is_other = |value: &Value| {
        !matches!(value, Value::Int(_) | Value::Bool(_) | Value::None | Value::List(_))
    };
    let text = call.a().rows[0].to_string();
    open_if(call.a().any_value(is_other) || call.layouts[0].any_virtual())?;
    let expected = text.replace(' ', "");
    Ok(string(&text)?.by_law("does not show the values", move |result| {
        let Value::String(shown) = result.items().get(position).unwrap_or(result) else { return false };
        let shown = String::from_utf8_lossy(shown).replace([' ', '\n'], "");
        if may_be_cut && shown.contains("...") {
            // With `all`, the values follow the name of the backend.
            let (values, mut rest) = (shown.rsplit("cpu").next().unwrap_or(&shown), expected.chars());
            let mut signs = values.chars().filter(|sign| !".,?".contains(*sign));
            return signs.all(|sign| rest.any(|other| other == sign));
        }
        // What has not been loaded is shown as `??`.
        shown.ends_with(&expected) || shown.contains("??")
    })
    .asserted_by("assert str(a.tolist()).replace(' ', '') in str(result).replace(' ', '').replace('\\n', '')"))
}

fn odd_categories(draw: &mut Draw<'_, '_>) {
    draw.narrow(|options| options.allow_odd_categories(true));
    draw::any(draw);
}
