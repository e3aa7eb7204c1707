//! `awkward_describe`.

use super::prelude::*;
use crate::model::awkward::{Column, convert};

family!(
    Describe,
    "awkward_describe",
    "Printing, iterating and asking about an array",
    [],
    OPERATIONS
);

fn constant(value: Value) -> Option<Answer> {
    Some(Answer::from(Column::new(TypeKind::Unknown, [value])).strict(Strictness::Values))
}

fn string(text: &str) -> Option<Answer> {
    constant(Value::String(text.into()))
}

const OPERATIONS: &[Operation] = &[
    // A field named `var` may be quoted. `from_datashape` says whether the text can be read back.
    operation("ak.type", r#"str(ak.type(a)).replace('"var": ', 'var: ')"#)
        .model(|call| string(&call.layouts[0].type_string()))
        .shows_layout(),
    call!("ak.backend").model(|_| string("cpu")),
    operation("ak.parameters", "sorted(ak.parameters(a))").shows_layout(),
    call!("ak.is_categorical"),
    call!("ak.is_valid").on(odd_categories).model(|_| constant(Value::Bool(true))),
    call!("ak.validity_error").on(odd_categories).model(|_| string("")),
    operation("Array.__repr__", "[repr(a), str(a), a.typestr]").shows_layout(),
    operation("Array.show", "a.show(stream=None$..)")
        .with(&[
            integer("limit_rows", 1, 30).sometimes(),
            integer("limit_cols", 5, 100).sometimes(),
            flag("all"),
        ])
        .shows_layout(),
    operation("Array.__iter__", "[ak.to_list(row) for row in a]")
        .model(|call| convert::to_list(call.a())),
    operation("Array.nbytes", "[a.nbytes, a.ndim]").shows_layout(),
    operation("Content.__repr__", "repr(a.layout)").shows_layout(),
    operation("Form.from_json", "ak.forms.from_json(a.layout.form.to_json()) == a.layout.form")
        .model(|_| constant(Value::Bool(true))),
    operation("Form.length_zero_array", "ak.Array(a.layout.form.length_zero_array())").model(
        |call| {
            let element = call.layouts[0].element_type();
            Some(Answer::from(Column::array(element, Vec::new())).strict(Strictness::Parameters))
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
    .shows_layout(),
];

fn odd_categories(draw: &mut Draw<'_, '_>) {
    draw.narrow(|options| options.allow_odd_categories(true));
    draw::any(draw);
}
