//! The small combinations in a case that decide which of a subject's code runs: two settings, a
//! setting and a node, three nested nodes, two nodes side by side, a node and the type of its
//! buffer. Each is a hash.

use std::hash::Hash;

use serde_json::Value as Json;

use crate::{layout::Layout, quick_hash::hash};

/// The number of facets grows with its square.
const MOST_SETTINGS: usize = 12;

pub(super) fn of(operation: &str, options: &Json, arrays: &[Layout]) -> Vec<u64> {
    let (operation, mut settings) = (hash(operation), Vec::new());
    add_settings(operation, options, &mut settings);
    settings.push(hash((operation, arrays.len())));
    settings.sort_unstable();
    settings.dedup();
    settings.truncate(MOST_SETTINGS);
    let mut facets =
        Facets { operation, settings: &settings, last_leaf: None, all: Vec::with_capacity(128) };
    for (position, &one) in settings.iter().enumerate() {
        facets.all.extend(settings[..position].iter().map(|&other| hash((one, other))));
    }
    let mut before = None;
    for (position, array) in arrays.iter().enumerate() {
        let is_first = u64::from(position == 0);
        let root = facets.add_node(array, [is_first, 0], is_first << 32);
        facets.add_siblings(0, before.replace(root), root);
    }
    facets.all
}

/// Each leaf of the options, with its path. Numbers far from 0 are all alike.
fn add_settings(path: u64, value: &Json, settings: &mut Vec<u64>) {
    match value {
        Json::Null | Json::Bool(false) => {}
        Json::Bool(true) => settings.push(path),
        Json::Number(number) => {
            settings.push(hash((path, number.as_i64().map(|whole| whole.clamp(-3, 3)))))
        }
        Json::String(text) => settings.push(hash((path, text))),
        Json::Array(items) => items.iter().for_each(|item| add_settings(path, item, settings)),
        Json::Object(members) => {
            members
                .iter()
                .for_each(|(key, member)| add_settings(hash((path, key)), member, settings));
        }
    }
}

struct Facets<'a> {
    operation: u64,
    settings: &'a [u64],
    last_leaf: Option<u64>,
    all: Vec<u64>,
}

impl Facets<'_> {
    fn add(&mut self, facet: impl Hash) {
        self.all.push(hash((self.operation, facet)));
    }

    /// Much of a subject's code is for putting two kinds of node together.
    fn add_siblings(
        &mut self,
        parent: u64,
        before: Option<[u64; 2]>,
        [kind, with_child]: [u64; 2],
    ) {
        if let Some([other, other_with_child]) = before {
            self.add((parent, other, kind));
            self.add((other_with_child, kind));
            self.add((other, with_child));
        }
    }

    /// `axis` also tells the first array from the others. Gives the node's kind, alone and with its
    /// last child's.
    fn add_node(&mut self, node: &Layout, [parent, grandparent]: [u64; 2], axis: u64) -> [u64; 2] {
        let variety = match node {
            Layout::Numpy(leaf) => {
                let dtype = hash(std::mem::discriminant(&leaf.dtype));
                self.add((dtype, leaf.is_virtual));
                self.all.extend(self.settings.iter().map(|&setting| hash((setting, dtype))));
                hash((leaf.dtype.is_temporal(), leaf.dtype.is_complex(), leaf.shape.len() > 1))
            }
            Layout::Regular(lists) => lists.size.min(2) as u64,
            Layout::Record(record) => hash((record.fields.is_some(), node.children().is_empty())),
            _ => 0,
        };
        let (text, parameters) = (node.text(), node.parameters());
        let is_encoding = |(key, _): &(&str, &Json)| key.starts_with("arrow");
        let encodings = parameters.iter().filter(is_encoding).map(|(key, value)| {
            // Without a decimal's digits, or the width of a key.
            hash((key, value.as_str().filter(|_| key == "arrow").and_then(|it| it.get(..8))))
        });
        let variety = encodings.fold(variety, u64::wrapping_add);
        let kind = hash((node.kind(), text, variety, parameters.is_categorical()));
        let (placed, nested) = (hash((axis, kind)), hash((parent, kind)));
        for &setting in self.settings {
            self.all.extend([hash((setting, placed)), hash((setting, nested))]);
        }
        self.add((grandparent, nested));
        self.add((nested, node.is_empty(), parameters.is_empty()));
        if let Some((_, index)) = node.indexes().first() {
            self.add((kind, index.kind, index.is_virtual));
        }
        let axis = axis + u64::from(node.kind().is_list());
        if node.is_leaf() {
            if let Some(before) = self.last_leaf.replace(nested) {
                self.add((before, nested));
            }
            return [kind; 2];
        }
        let mut before = None;
        for child in node.children() {
            let child = self.add_node(child, [kind, parent], axis);
            self.add_siblings(kind, before.replace(child), child);
        }
        [kind, hash((kind, before.map_or(0, |[child, _]| child)))]
    }
}
