//! Gives every node a parameter, so that a call which loses or moves one shows it.

use crate::layout::Layout;

/// Nodes of one kind of type get the same label, so arrays merge as they did before.
pub(super) fn labelled(array: &Layout) -> Layout {
    let mut node = array.clone();
    // What makes two categories equal, or a string a string, must stay as it is.
    if node.text().is_some() || node.parameters().is_categorical() {
        return node;
    }
    for child in node.children_mut() {
        *child = labelled(child);
    }
    let label = match &node {
        // These have no type of their own.
        Layout::Empty(_) | Layout::Indexed(_) => return node,
        Layout::Numpy(leaf) if leaf.shape.len() > 1 => return node,
        Layout::Numpy(_) => "leaf",
        Layout::Record(_) => "record",
        Layout::Union(_) => "union",
        _ if node.kind().is_option() => "option",
        _ => "list",
    };
    let parameters = node.parameters().clone().with(label, 1);
    node.with_parameters(parameters)
}
