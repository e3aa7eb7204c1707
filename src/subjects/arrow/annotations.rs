//! What a field may say beyond its type: that its dictionary is ordered, or its extension type.

use arrow::datatypes::{DataType, Field};

use super::{
    draw::set_parameters,
    encoding::{self, DICTIONARY, EXTENSION, ORDERED},
};
use crate::{
    generate::Choices,
    layout::{Layout, Type, TypeKind},
};

/// Now and then, annotates some nodes of a layout.
pub(crate) fn draw(layout: &mut Layout, choices: &mut Choices<'_>) {
    fn annotate(node: &mut Layout, choices: &mut Choices<'_>) {
        if node.parameters().get(DICTIONARY).is_some() && choices.chance(70) {
            set_parameters(node, [(ORDERED, true.into())]);
        }
        if !matches!(node, Layout::Empty(_)) && choices.chance(35) {
            set_parameters(
                node,
                [(EXTENSION, choices.pick(&["example.unit", "arrow.opaque"]).into())],
            );
        }
        if node.text().is_none() {
            node.children_mut().iter_mut().for_each(|child| annotate(child, choices));
        }
    }
    if choices.chance(20) {
        annotate(layout, choices);
    }
}

/// An option and its content are one field, so either may have the annotation.
pub(super) fn apply(element: &Type, mut field: Field) -> Field {
    if let TypeKind::Option(content) = &element.kind {
        field = apply(content, field);
    }
    if element.parameters.get(ORDERED).is_some()
        && matches!(field.data_type(), DataType::Dictionary(..))
    {
        field = field.with_dict_is_ordered(true);
    }
    if let Some(name) = encoding::text(element, EXTENSION) {
        // As the canonical type `arrow.opaque` wants it, which any storage type may have.
        let metadata = r#"{"type_name":"unit","vendor_name":"example"}"#;
        field.metadata_mut().insert("ARROW:extension:name", name);
        field.metadata_mut().insert("ARROW:extension:metadata", metadata);
    }
    field
}
