//! Lets Hypothesis choose among the shrinker's edits.
//!
//! Hypothesis lowers and deletes bytes, which re-rolls all that follows, so a node that a failure
//! needs would keep its ancestors and siblings. Here each node has two bytes of its own. Zero in the
//! first makes the node the root, and zero in the second takes it out. A random byte is seldom zero.

use super::{Scope, edits::Edit, node_at, stays_within};
use crate::{Config, Dtype, Layout};

/// Enough for the first 16 nodes.
pub const MARK_BYTES: usize = 32;

/// The result still obeys `config`.
pub fn apply_marks(config: &Config, layout: Layout, marks: &[u8]) -> Layout {
    let options = config.options();
    if options.of_type.is_some() || options.of_form.is_some() || !marks.contains(&0) {
        return layout;
    }
    let mut paths = Vec::new();
    list_paths(&layout, &mut Vec::new(), &mut paths);
    // From the last, so that an edit leaves the paths before it as they are.
    let marked = |which: usize| {
        let nodes = paths.iter().zip(marks.chunks_exact(2)).rev();
        nodes.filter(move |(_, pair)| pair[which] == 0).map(|(path, _)| &path[..])
    };
    let hoisted = marked(0).find_map(|path| {
        let (&child, parent) = path.split_last()?;
        Some((path, edited(config, &layout, parent, &Edit::Hoist(child))?))
    });
    let (root, mut layout) = hoisted.unwrap_or((&[], layout));
    let dtype = options.dtypes.iter().flatten().next().copied().unwrap_or(Dtype::Bool);
    for path in marked(1).filter_map(|path| path.strip_prefix(root)) {
        let Some((&child, parent)) = path.split_last() else { continue };
        layout = edited(config, &layout, parent, &Edit::DropChild(child))
            .or_else(|| edited(config, &layout, path, &Edit::Leaf { dtype, counts: false }))
            .unwrap_or(layout);
    }
    layout
}

/// The paths below a node, parents first. The characters of a string are no array of their own.
fn list_paths(node: &Layout, path: &mut Vec<usize>, paths: &mut Vec<Vec<usize>>) {
    for (position, child) in node.children().iter().enumerate().filter(|_| node.text().is_none()) {
        path.push(position);
        paths.push(path.clone());
        list_paths(child, path, paths);
        path.pop();
    }
}

/// `None` unless the result has fewer nodes and obeys `config`.
fn edited(config: &Config, old: &Layout, path: &[usize], edit: &Edit) -> Option<Layout> {
    let mut new = old.clone();
    let node = node_at(&mut new, path, Scope::One(0))?;
    let replacement = edit.apply(node)?;
    if edit.makes_root() {
        new = replacement;
    } else {
        *node = replacement;
    }
    let obeys = new.nodes().count() < old.nodes().count()
        && new.validate().is_ok()
        && stays_within(config.options(), old, &new)
        && new.size() <= config.max_size()
        && new.logical_size() <= config.max_logical_size()
        && new.leaf_size() <= config.options().max_leaf_size.unwrap_or(usize::MAX);
    obeys.then_some(new)
}
