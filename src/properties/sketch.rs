//! What the mutator wants to know of a case before it is run.

use std::hash::{DefaultHasher, Hash, Hasher};

use arbitrary::Unstructured;

use super::Property;
use crate::layout::Layout;

/// Running this many scalars takes about as long as one more node.
const SCALARS_PER_NODE: usize = 16;

pub(crate) struct Sketch {
    /// How much of the input matters.
    pub bytes_read: usize,
    /// Roughly proportional to the time that the case takes.
    pub weight: usize,
    /// The same for cases that differ in little more than their values. Only for a subject that is
    /// slow enough for this to be worth computing.
    pub outline: Option<u64>,
}

impl Sketch {
    pub(super) fn of<P: Property>(input: &[u8]) -> Self {
        let mut u = Unstructured::new(input);
        let case = P::draw(&mut u);
        let outline = (!P::IS_RUST).then(|| {
            let mut hasher = DefaultHasher::new();
            serde_json::to_vec(&case.options).ok().hash(&mut hasher);
            case.arrays.iter().flat_map(Layout::nodes).for_each(|node| outline(node, &mut hasher));
            hasher.finish()
        });
        Self { bytes_read: input.len() - u.len(), weight: weight(&case.arrays), outline }
    }
}

fn weight(arrays: &[Layout]) -> usize {
    let scalars = |array: &Layout| array.size().max(array.logical_size());
    let own = |array: &Layout| array.nodes().count() + scalars(array) / SCALARS_PER_NODE;
    arrays.iter().map(own).sum()
}

fn outline(node: &Layout, hasher: &mut impl Hasher) {
    (node.kind(), node.children().len(), node.is_empty(), node.text()).hash(hasher);
    node.indexes().iter().for_each(|(_, index)| (index.kind, index.is_virtual).hash(hasher));
    if let Layout::Numpy(leaf) = node {
        (std::mem::discriminant(&leaf.dtype), leaf.shape.len()).hash(hasher);
    }
}
