//! Lets Hypothesis cut a drawn tree down.
//!
//! Its shrinker lowers and deletes bytes, which re-rolls all that follows, so a node that a failure
//! needs would keep its ancestors and siblings. Here each node has two bytes of its own. Zero in the
//! first makes the node the root, and zero in the second takes it out. A random byte is seldom zero.

use arbitrary::Unstructured;
use awkward_fuzz::{Config, Layout};

/// Enough for the first 16 nodes.
pub const MARK_BYTES: usize = 32;

/// The result still obeys `config`.
pub fn prune(config: &Config, mut layout: Layout, marks: &[u8]) -> Layout {
    let options = config.options();
    if options.of_type.is_some() || options.of_form.is_some() || !marks.contains(&0) {
        return layout;
    }
    let mut paths = Vec::new();
    list_paths(&layout, &mut Vec::new(), &mut paths);
    let marked = |which: usize| {
        let nodes = paths.iter().zip(marks.chunks_exact(2));
        nodes.filter(move |(_, own)| own[which] == 0).map(|(path, _)| path).rev()
    };
    let obeys = |new: &Layout, old: &Layout| {
        new.validate().is_ok()
            && (options.min_length..=options.max_length.unwrap_or(usize::MAX)).contains(&new.len())
            && new.size() <= config.max_size()
            && new.logical_size() <= config.max_logical_size()
            && new.leaf_size() <= options.max_leaf_size.unwrap_or(usize::MAX)
            && new.nodes().count() < old.nodes().count()
    };
    let hoisted = marked(0).find_map(|path| {
        let node = node_at(&mut layout, path)?.clone();
        obeys(&node, &layout).then_some((&path[..], node))
    });
    let (root, mut layout) = hoisted.unwrap_or((&[], layout));
    // From the last, so that the paths before it stay as they are.
    for path in marked(1).filter_map(|path| path.strip_prefix(root)) {
        layout = without(config, &layout, path).filter(|cut| obeys(cut, &layout)).unwrap_or(layout);
    }
    layout
}

/// The paths below a node, parents first. The characters of a string are no array of their own.
fn list_paths(node: &Layout, path: &mut Vec<usize>, paths: &mut Vec<Vec<usize>>) {
    for (at, child) in node.children().iter().enumerate().filter(|_| node.text().is_none()) {
        path.push(at);
        paths.push(path.clone());
        list_paths(child, path, paths);
        path.pop();
    }
}

fn node_at<'a>(root: &'a mut Layout, path: &[usize]) -> Option<&'a mut Layout> {
    path.iter().try_fold(root, |node, &child| node.children_mut().get_mut(child))
}

/// A record loses the field, and a union an unused branch. Elsewhere the simplest array of that length takes the node's place.
fn without(config: &Config, layout: &Layout, path: &[usize]) -> Option<Layout> {
    let (mut cut, (&child, above)) = (layout.clone(), path.split_last()?);
    match node_at(&mut cut, above)? {
        Layout::Record(record) if record.contents.len() > config.options().min_record_fields => {
            record.contents.remove(child);
            let others = |names: &[String]| [&names[..child], &names[child + 1..]].concat().into();
            record.fields = record.fields.as_deref().map(others);
        }
        Layout::Union(union)
            if union.contents.len() > 2 && !union.tags.values.contains(&(child as i64)) =>
        {
            union.contents.remove(child);
            union.tags.values.iter_mut().for_each(|tag| *tag -= i64::from(*tag > child as i64));
        }
        parent => {
            let node = &mut parent.children_mut()[child];
            let leaves = config.options().clone().max_depth(0).length(node.len()).build().ok()?;
            *node = leaves.layout(&mut Unstructured::new(&[]));
        }
    }
    Some(cut)
}
