//! Single steps of the shrinker, for a case that has not failed.

use super::{edits::Edit, rows::select};
use crate::{Layout, generate::Choices};

/// The node with less in it, and as many rows. It may not suit the node's parent.
pub(crate) fn one_step(node: &Layout, choices: &mut Choices<'_>) -> Option<Layout> {
    let child = choices.up_to(node.children().len().saturating_sub(1));
    let edit = match choices.up_to(5) {
        0 | 1 => Edit::Unwrap(child),
        2 | 3 => Edit::DropChild(child),
        _ => Edit::Truncate(choices.up_to(1)),
    };
    edit.apply(node).filter(|edited| edited.len() == node.len())
}

pub(crate) fn first_rows(array: &Layout, most: usize) -> Layout {
    select(array, &Vec::from_iter(0..array.len().min(most)))
}
