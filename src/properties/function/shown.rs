//! A case in a few lines: its values, and only what is unusual about its layouts.

use super::{Arguments, Setup};
use crate::{Layout, properties::Case};

const MOST_NODES: usize = 4;
const MOST_CHARACTERS: usize = 600;

pub(super) fn case(case: &Case<Setup>) -> Option<String> {
    let Arguments { plain, twin } = Arguments::of(case)?;
    let mut lines = Vec::new();
    for (position, array) in plain.iter().enumerate() {
        lines.push(format!("input: {}", cut(&array.to_value().to_string())));
        lines.extend(unusual_nodes("stored with", array));
        if let Some((_, twin)) = twin.filter(|(of, _)| *of == position) {
            lines.extend(unusual_nodes("its twin has", twin));
        }
    }
    Some(lines.join("\n"))
}

/// Those that the packed layout does not have.
fn unusual_nodes(heading: &str, array: &Layout) -> Vec<String> {
    let (tree, packed) = (format!("{array:?}"), format!("{:?}", array.packed()));
    let usual = Vec::from_iter(packed.lines().map(str::trim));
    let unusual = tree.lines().map(str::trim).filter(|node| !usual.contains(node));
    unusual.take(MOST_NODES).map(|node| format!("  {heading} {}", cut(node))).collect()
}

fn cut(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
