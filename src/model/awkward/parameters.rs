//! Whether the nodes that a call only moves, or passes on its way to an axis, keep their parameters.

use super::{Strictness, comparable};
use crate::layout::{Type, TypeKind};

pub(crate) struct Loss {
    pub key: String,
    /// The attributes that lead to its node in Awkward's types, such as `.content.contents[1]`.
    pub path: String,
}

/// Applications attach meaning by these, so a result must have each that `expected` has. It may
/// have more, and where the two differ in structure nothing is asked.
pub(crate) fn lost_parameter(expected: &Type, got: &Type) -> Option<Loss> {
    let pairs = partners(expected, got)?;
    for (key, value) in expected.parameters.iter() {
        if key != "__categorical__" && got.parameters.get(key) != Some(value) {
            return Some(Loss { key: key.to_owned(), path: String::new() });
        }
    }
    pairs.into_iter().enumerate().find_map(|(position, (ours, theirs))| {
        let Loss { key, path } = lost_parameter(ours, theirs)?;
        let path = match got.kind {
            TypeKind::Record(..) | TypeKind::Union(_) => format!(".contents[{position}]{path}"),
            _ => format!(".content{path}"),
        };
        Some(Loss { key, path })
    })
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
