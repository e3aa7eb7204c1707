//! What the mutator wants to know of a case before it is run.

use arbitrary::Unstructured;

use super::{Case, Property, facets};
use crate::layout::Layout;

/// Running this many scalars takes about as long as one more node.
const SCALARS_PER_NODE: usize = 16;
/// In Python, a call takes about as long as this many more nodes.
const NODES_PER_CALL: f64 = 2.0;

#[cfg_attr(not(feature = "awkward"), expect(dead_code))]
pub(crate) struct Sketch {
    pub operation: &'static str,
    /// How much of the input matters.
    pub bytes_read: usize,
    /// Roughly proportional to the time that the case takes.
    pub cost: f64,
    /// Only for a subject that is slow enough for these to be worth computing.
    pub facets: Vec<u64>,
}

/// A case and how much of the input it took.
pub(super) fn draw<P: Property>(input: &[u8]) -> (Case<P::Options>, usize) {
    let mut u = Unstructured::new(input);
    (P::draw(&mut u), input.len() - u.len())
}

/// Gives the positions of the cases to be run.
pub(super) type Choose<'a> = &'a mut dyn FnMut(&[Sketch]) -> Vec<usize>;

/// Tells the property of the cases that are chosen, and gives the sketches of those alone.
pub(super) fn prepare_some<P: Property>(
    inputs: &[&[u8]],
    choose: Choose<'_>,
) -> Vec<Option<Sketch>> {
    let cases = Vec::from_iter(inputs.iter().map(|input| draw::<P>(input)));
    let sketches = Vec::from_iter(cases.iter().map(Sketch::of::<P>));
    let chosen = choose(&sketches);
    let cases = cases.into_iter().enumerate().filter(|(at, _)| chosen.contains(at));
    P::prepare(&Vec::from_iter(cases.map(|(_, (case, _))| case)));
    sketches.into_iter().enumerate().map(|(at, own)| chosen.contains(&at).then_some(own)).collect()
}

impl Sketch {
    pub(super) fn of<P: Property>(&(ref case, bytes_read): &(Case<P::Options>, usize)) -> Self {
        let operation = P::operation(case);
        let weight = |scalars: fn(&Layout) -> usize| {
            let own = |array: &Layout| array.nodes().count() + scalars(array) / SCALARS_PER_NODE;
            case.arrays.iter().map(own).sum::<usize>() as f64
        };
        if P::IS_RUST {
            let cost = weight(|array| array.size().max(array.logical_size()));
            return Self { operation, bytes_read, cost, facets: Vec::new() };
        }
        let options = serde_json::to_value(&case.options).unwrap_or_default();
        let facets = facets::of(operation, &options, &case.arrays);
        let cost = (NODES_PER_CALL + weight(Layout::size)) * P::passes(case);
        Self { operation, bytes_read, cost, facets }
    }
}
