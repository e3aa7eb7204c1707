//! Whether the nodes that a call only moves, or passes on its way to an axis, keep their parameters.

use super::{Strictness, comparable};
use crate::layout::{Type, TypeKind};

/// Applications attach meaning by these, so a result must have each that `expected` has. It may
/// have more, and where the two differ in structure nothing is asked.
pub(crate) fn lost_parameter(expected: &Type, got: &Type) -> Option<String> {
    let pairs = partners(expected, got)?;
    let is_lost = |&(key, value): &(&str, &serde_json::Value)| {
        key != "__categorical__" && got.parameters.get(key) != Some(value)
    };
    match expected.parameters.iter().find(is_lost) {
        Some((key, _)) => Some(key.to_owned()),
        None => pairs.into_iter().find_map(|(ours, theirs)| lost_parameter(ours, theirs)),
    }
}

/// The children that stand for each other, if the nodes are of one kind.
fn partners<'a>(ours: &'a Type, theirs: &'a Type) -> Option<Vec<(&'a Type, &'a Type)>> {
    use TypeKind::{List, Option as Optional, Primitive, Record, Regular, Union};
    let in_order = || ours.children().iter().zip(theirs.children()).collect();
    match (&ours.kind, &theirs.kind) {
        (Primitive(_), Primitive(_))
        | (List(_) | Regular(..), List(_) | Regular(..))
        | (Optional(_), Optional(_)) => Some(in_order()),
        (Record(names, _), Record(other_names, _)) => (names == other_names).then(in_order),
        (Union(branches), Union(others)) => {
            let bare = |branches: &[Type]| {
                Vec::from_iter(branches.iter().map(|it| comparable(it, Strictness::Structure)))
            };
            (bare(branches) == bare(others)).then(in_order)
        }
        _ => None,
    }
}
