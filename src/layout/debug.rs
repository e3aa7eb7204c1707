//! A layout as people read it: values, type, then the tree of nodes.

use std::fmt::{self, Formatter};

use super::{
    Layout, NumpyArray, Text,
    literal::{self, JsonString},
};

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.validate() {
            Ok(()) => write!(f, "{}\ntype: {}\n", self.to_value(), self.type_string())?,
            Err(error) => writeln!(f, "invalid {error}")?,
        }
        write_tree(self, 0, f)
    }
}

/// The values and the type, on one line.
impl fmt::Display for Layout {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} :: {} * {}", self.to_value(), self.len(), self.element_type())
    }
}

fn write_tree(layout: &Layout, level: usize, f: &mut Formatter<'_>) -> fmt::Result {
    write!(f, "{}", layout.kind())?;
    match layout {
        Layout::Numpy(node) => write_numpy(node, f)?,
        Layout::Regular(node) => write!(f, " size={} length={}", node.size, layout.len())?,
        Layout::Record(node) => write!(f, " length={}", node.length)?,
        Layout::ByteMasked(node) => write!(f, " valid_when={}", node.valid_when)?,
        Layout::BitMasked(node) => write!(
            f,
            " length={} valid_when={} lsb_order={}",
            node.length, node.valid_when, node.lsb_order
        )?,
        _ => {}
    }
    for (name, index) in layout.indexes() {
        write!(f, " {name}={}{}", virtual_mark(index.is_virtual), index.kind.name())?;
        literal::list(f, &index.values)?;
    }
    if !layout.parameters().is_empty() {
        write!(f, " parameters={:?}", layout.parameters())?;
    }
    for (position, child) in layout.children().iter().enumerate() {
        write!(f, "\n{:1$}", "", 2 * (level + 1))?;
        match layout {
            Layout::Record(node) => {
                match node.fields.as_ref().and_then(|names| names.get(position)) {
                    Some(name) => write!(f, "{}: ", JsonString(name))?,
                    None => write!(f, "{position}: ")?,
                }
            }
            Layout::Union(_) => write!(f, "{position}: ")?,
            _ => {}
        }
        if level < super::MAX_NESTING {
            write_tree(child, level + 1, f)?;
        } else {
            f.write_str("...")?;
        }
    }
    Ok(())
}

fn write_numpy(node: &NumpyArray, f: &mut Formatter<'_>) -> fmt::Result {
    write!(f, " {}{} ", virtual_mark(node.is_virtual), node.dtype)?;
    match node.parameters.item_text() {
        Some(Text::String) => write!(f, "{}", literal::Str(&node.data))?,
        Some(Text::Bytes) => write!(f, "{}", literal::Bytes(&node.data))?,
        None => literal::list(f, node.stored_values())?,
    }
    if node.shape.len() != 1 || !node.is_contiguous() {
        write!(f, " shape={:?}", node.shape)?;
    }
    if !node.is_contiguous() {
        write!(f, " strides={:?} offset={}", node.strides, node.offset)?;
    }
    Ok(())
}

fn virtual_mark(is_virtual: bool) -> &'static str {
    if is_virtual { "virtual " } else { "" }
}
