//! What the mutator wants to know of a case before it is run.

use arbitrary::Unstructured;

use super::{Case, Property, facets};
use crate::layout::Layout;

/// After the bytes of a case, these and a seed ask for an edit of its arrays, if the target takes any.
/// Random bytes next to never have them.
pub(crate) const EDIT_MARK: [u8; 4] = *b"edit";
pub(crate) const EDIT_SEED_BYTES: usize = 4;

/// Running this many scalars takes about as long as one more node.
const SCALARS_PER_NODE: usize = 16;
/// In Python, a call takes about as long as this many more nodes.
const NODES_PER_CALL: f64 = 2.0;

#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) struct Sketch {
    pub operation: &'static str,
    /// How much of the input matters.
    pub bytes_read: usize,
    /// Roughly proportional to the time that the case takes.
    pub cost: f64,
    /// Only for the guide, whose subjects are slow enough for these to be worth computing.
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
    inputs: &mut dyn Iterator<Item = &[u8]>,
    choose: Choose<'_>,
) -> Vec<Option<Sketch>> {
    let cases = Vec::from_iter(inputs.map(draw::<P>));
    let sketches = Vec::from_iter(cases.iter().map(Sketch::with_facets::<P>));
    let chosen = choose(&sketches);
    let cases = cases.into_iter().enumerate().filter(|(at, _)| chosen.contains(at));
    P::prepare(&Vec::from_iter(cases.map(|(_, (case, _))| case)));
    sketches
        .into_iter()
        .enumerate()
        .map(|(at, sketch)| chosen.contains(&at).then_some(sketch))
        .collect()
}

impl Sketch {
    pub(super) fn of<P: Property>(&(ref case, bytes_read): &(Case<P::Options>, usize)) -> Self {
        let weight = |scalars: fn(&Layout) -> usize| {
            let of_one = |array: &Layout| array.nodes().count() + scalars(array) / SCALARS_PER_NODE;
            case.arrays.iter().map(of_one).sum::<usize>() as f64
        };
        let cost = if P::IS_RUST {
            weight(|array| array.size().max(array.logical_size())) * P::passes(case)
        } else {
            (NODES_PER_CALL + weight(Layout::size)) * P::passes(case)
        };
        Self { operation: P::operation(case), bytes_read, cost, facets: Vec::new() }
    }

    fn with_facets<P: Property>(drawn: &(Case<P::Options>, usize)) -> Self {
        let (sketch, case) = (Self::of::<P>(drawn), &drawn.0);
        let options = serde_json::to_value(&case.options).unwrap_or_default();
        Self { facets: facets::of(sketch.operation, &options, &case.arrays), ..sketch }
    }
}
