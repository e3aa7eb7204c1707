//! The forms that `awkward_numba` draws. Numba compiles a function anew for each, so they are few.

use super::prelude::*;
use crate::{
    generate::Config,
    layout::{Form, FormKind, IndexKind, Parameters, TimeUnit},
};

const SECONDS: Dtype = Dtype::Datetime64(TimeUnit::Second);

/// Adds an array with one of the forms. Its buffers are as odd as any.
pub(super) fn draw_one(draw: &mut Draw<'_, '_>, mut forms: Vec<Form>) {
    let form = forms.swap_remove(draw.dials.up_to(forms.len() - 1));
    let of_form = Config::builder().allow_virtual(draw.options.allow_virtual).of_form(form);
    // The swarm's switches could rule the form out. They are put back for the edits.
    let swarm = std::mem::replace(&mut draw.options, of_form);
    draw::any(draw);
    draw.options = swarm;
}

/// Each class of node that has items to read.
pub(super) fn each_node() -> Vec<Form> {
    vec![
        numbers(Dtype::Bool),
        matrix(Dtype::Complex64),
        list_offset(node(FormKind::Empty)),
        list(numbers(Dtype::UInt64)),
        indexed(record(numbers(Dtype::Int8))),
        indexed_option(text(Text::String)),
        byte_masked(regular(numbers(Dtype::Float32))),
        bit_masked(true, numbers(SECONDS)),
        bit_masked(false, text(Text::Bytes)),
        unmasked(numbers(Dtype::UInt16)),
        Form { parameters: Text::Bytes.parameters(), ..regular(characters(Text::Bytes)) },
    ]
}

pub(super) fn nested() -> Vec<Form> {
    let contents = vec![numbers(Dtype::Float64), text(Text::String)];
    vec![
        list_offset(node(FormKind::Union { index: IndexKind::I32, contents })),
        regular(bit_masked(true, record(indexed(numbers(Dtype::Int16))))),
        indexed_option(list(byte_masked(list_offset(unmasked(numbers(Dtype::UInt8)))))),
    ]
}

pub(super) fn records() -> Vec<Form> {
    vec![record(bit_masked(false, numbers(Dtype::Int32))), indexed(record(text(Text::String)))]
}

pub(super) fn with_field_x() -> Vec<Form> {
    mostly(
        vec![record(list(numbers(Dtype::Int64))), list_offset(record(numbers(Dtype::Float64)))],
        vec![
            indexed(record(indexed(numbers(Dtype::Int64)))),
            byte_masked(record(indexed_option(numbers(Dtype::Int64)))),
        ],
    )
}

pub(super) fn flat() -> Vec<Form> {
    mostly(
        vec![numbers(Dtype::Int16), numbers(Dtype::Complex128)],
        vec![indexed(numbers(Dtype::Float64))],
    )
}

pub(super) fn rectangular() -> Vec<Form> {
    mostly(vec![regular(indexed(numbers(Dtype::Int64)))], vec![numbers(SECONDS)])
}

pub(super) fn appendable() -> Vec<Form> {
    mostly(
        vec![numbers(Dtype::UInt32), indexed_option(text(Text::String))],
        vec![
            numbers(Dtype::Complex64),
            unmasked(numbers(SECONDS)),
            record(list(numbers(Dtype::Bool))),
        ],
    )
}

pub(super) fn lists() -> Vec<Form> {
    vec![list(byte_masked(numbers(Dtype::Float32))), matrix(Dtype::Int8)]
}

/// The `others` do not compile in Awkward 2.15.1, whatever their values. They get a sixth of the cases.
fn mostly(usual: Vec<Form>, others: Vec<Form>) -> Vec<Form> {
    usual.into_iter().cycle().take(5 * others.len()).chain(others).collect()
}

fn node(kind: FormKind) -> Form {
    Form::new(kind, Parameters::new())
}

fn numbers(dtype: Dtype) -> Form {
    node(FormKind::Numpy { dtype, inner_shape: Vec::new() })
}

fn matrix(dtype: Dtype) -> Form {
    node(FormKind::Numpy { dtype, inner_shape: vec![2] })
}

fn characters(text: Text) -> Form {
    Form { parameters: text.item_parameters(), ..numbers(Dtype::UInt8) }
}

fn text(text: Text) -> Form {
    Form { parameters: text.parameters(), ..list(characters(text)) }
}

fn regular(content: Form) -> Form {
    node(FormKind::Regular { size: 3, content: content.into() })
}

fn list(content: Form) -> Form {
    node(FormKind::List { index: IndexKind::I32, content: content.into() })
}

fn list_offset(content: Form) -> Form {
    node(FormKind::ListOffset { index: IndexKind::U32, content: content.into() })
}

fn indexed(content: Form) -> Form {
    node(FormKind::Indexed { index: IndexKind::U32, content: content.into() })
}

fn indexed_option(content: Form) -> Form {
    node(FormKind::IndexedOption { index: IndexKind::I64, content: content.into() })
}

fn byte_masked(content: Form) -> Form {
    node(FormKind::ByteMasked { valid_when: false, content: content.into() })
}

fn bit_masked(lsb_order: bool, content: Form) -> Form {
    node(FormKind::BitMasked { valid_when: lsb_order, lsb_order, content: content.into() })
}

fn unmasked(content: Form) -> Form {
    node(FormKind::Unmasked { content: content.into() })
}

fn record(x: Form) -> Form {
    let fields = Some(["y", "x"].map(String::from).into());
    node(FormKind::Record { fields, contents: vec![numbers(Dtype::UInt8), x] })
}
