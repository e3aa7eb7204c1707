//! Draws more layouts that go with a first one, for the kernels that take several arrays.

use arbitrary::Unstructured;

use super::{
    draw::{Drawer, draw_slice, set_parameters},
    parameters::{DICTIONARY_SIZE, SLICE},
};
use crate::{
    Config,
    generate::Choices,
    layout::{Layout, ListOffsetArray, Value},
};

impl Drawer {
    /// Another layout with the same type, and so the same `DataType`.
    pub fn sibling(&self, layout: &Layout, u: &mut Unstructured<'_>) -> Layout {
        let options = Config::builder().of_type(layout.element_type()).allow_virtual(false);
        let mut sibling = match options.allow_strided(false).allow_multidimensional(false).build() {
            Ok(config) => config.layout(u),
            Err(_) => self.config.twin(layout, u),
        };
        Choices::read(u, |choices| pad_anew(&mut sibling, choices));
        sibling
    }
}

/// Gives some nodes another slice, or none, and some large dictionaries another size.
pub(crate) fn pad_anew(node: &mut Layout, choices: &mut Choices<'_>) {
    if choices.chance(30) && !node.parameters().is_categorical() {
        set_parameters(node, [(SLICE, draw_slice(50, node, choices).into())]);
    }
    if node.parameters().get(DICTIONARY_SIZE).is_some() && choices.chance(50) {
        set_parameters(node, [(DICTIONARY_SIZE, choices.pick(&[0, 1, 64, 128, 129]).into())]);
    }
    if node.text().is_none() {
        node.children_mut().iter_mut().for_each(|child| pad_anew(child, choices));
    }
}

/// The same items or characters, with one of them moved to the list or string next to its own.
pub(crate) fn with_a_boundary_moved(layout: &Layout, choices: &mut Choices<'_>) -> Option<Layout> {
    fn shift(node: &mut Layout, choices: &mut Choices<'_>) -> bool {
        if let Layout::ListOffset(ListOffsetArray { offsets, content, .. }) = node
            && (content.is_leaf() || choices.chance(50))
        {
            let ends = &mut offsets.values;
            let movable: Vec<_> = (2..ends.len()).filter(|&at| ends[at - 1] < ends[at]).collect();
            if !movable.is_empty() {
                ends[choices.pick(&movable) - 1] += 1;
                return true;
            }
        }
        node.children_mut().iter_mut().any(|child| shift(child, choices))
    }
    let is_cut = |node: &Layout| {
        let is_broken =
            |value: &Value| matches!(value, Value::String(bytes) if str::from_utf8(bytes).is_err());
        node.text().is_some() && node.values().iter().any(is_broken)
    };
    let mut moved = layout.packed();
    (shift(&mut moved, choices) && moved.validate().is_ok() && !moved.nodes().any(is_cut))
        .then_some(moved)
}
