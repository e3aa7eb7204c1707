//! Keeps a shrunk array among those that a user's code was promised.

use crate::{Layout, findings::features, generate::ConfigBuilder, layout::NumpyArray};

/// Whether `shrunk` still obeys the options that `found` was drawn with. It looks only at what
/// shrinking can break: no edit makes an array larger, or adds a NaN, a name or a parameter.
pub(crate) fn stays_within(options: &ConfigBuilder, found: &Layout, shrunk: &Layout) -> bool {
    let switches = [
        (options.allow_unreachable, &["unreachable", "spare_index"][..]),
        (options.allow_overlap, &["overlap", "reordered"]),
        (options.allow_stray_empty_lists, &["stray"]),
        (options.allow_invalid_utf8, &["invalid_utf8"]),
    ];
    // Some nodes have such features whatever the switches say, so only a gain counts.
    let count = |layout: &Layout, feature: &str| {
        layout.nodes().filter(|node| features(node).contains(feature)).count()
    };
    let mut ruled_out =
        switches.iter().filter(|(is_allowed, _)| !is_allowed).flat_map(|(_, features)| *features);
    let has_allowed_dtype = |array: &NumpyArray| {
        options.dtypes.as_ref().is_none_or(|dtypes| dtypes.contains(&array.dtype))
    };
    let is_allowed = |node: &Layout| match node {
        _ if node.parameters().item_text().is_some() => true,
        _ if node.text().is_some() => {
            options.allows(node.kind())
                || found.nodes().any(|earlier| earlier.kind() == node.kind())
        }
        // What is left of a string that has lost its parameter.
        _ if node.children().iter().any(|child| child.parameters().item_text().is_some()) => false,
        Layout::Numpy(array) => options.allow_numpy && has_allowed_dtype(array),
        Layout::Record(record) => record.contents.len() >= options.min_record_fields,
        _ => options.allows(node.kind()),
    };
    shrunk.len() >= options.min_length
        && options.max_length.is_none_or(|most| shrunk.len() <= most)
        && (options.of_type.is_none() || shrunk.element_type() == found.element_type())
        && match options.of_form {
            Some(_) => shrunk.form() == found.form(),
            None => shrunk.nodes().all(is_allowed),
        }
        && ruled_out.all(|feature| count(shrunk, feature) <= count(found, feature))
}
