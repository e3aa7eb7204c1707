//! Takes out of a layout what only comes of building nodes by hand.

use crate::{Layout, layout::IndexKind};

/// The type and the values stay. With `keeps_form`, only the buffers change.
pub(super) fn make(layout: &mut Layout, keeps_form: bool) {
    let (rows, stored) = (layout.len(), layout.children().first().map_or(0, Layout::len) as i64);
    match layout {
        Layout::List(node) => {
            node.stops.values.truncate(rows);
            let ends = node.starts.values.iter_mut().chain(&mut node.stops.values);
            ends.for_each(|end| *end = stored.min(*end));
        }
        Layout::ListOffset(node) => {
            node.offsets.values.iter_mut().for_each(|offset| *offset = stored.min(*offset));
        }
        Layout::IndexedOption(node) => {
            node.index.values.iter_mut().for_each(|row| *row = (*row).max(-1));
        }
        Layout::Union(node) => node.index.values.truncate(rows),
        Layout::BitMasked(node) if !keeps_form && !node.lsb_order => {
            let present = Vec::from_iter((0..rows).map(|row| node.is_valid(row)));
            node.lsb_order = true;
            node.set_presence(&present);
        }
        _ => {}
    }
    for index in layout.indexes_mut() {
        if index.kind == IndexKind::U32 && !keeps_form {
            index.kind = IndexKind::I64;
        }
    }
    layout.children_mut().iter_mut().for_each(|child| make(child, keeps_form));
}

/// Whether [`make`] would leave its buffers as they are.
pub(super) fn has_everyday_buffers(layout: &Layout) -> bool {
    let mut made = layout.clone();
    make(&mut made, true);
    made == *layout
}
