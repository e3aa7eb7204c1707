//! What becomes of named axes, by the table of strategies in Awkward's user guide.

use super::slice::Item;

#[derive(Clone, Copy)]
pub(crate) enum Strategy {
    KeepAll,
    RemoveAll,
    RemoveOne(usize),
    KeepUpTo(usize),
    /// A new axis without a name comes after this one.
    AddAfter(usize),
}

/// The name of each axis, from the outermost on.
pub(crate) type Names = Vec<Option<char>>;

impl Strategy {
    pub fn apply(self, mut names: Names) -> Names {
        match self {
            Self::KeepAll => {}
            Self::RemoveAll => names.clear(),
            Self::RemoveOne(axis) => drop(names.drain(axis..=axis)),
            Self::KeepUpTo(axis) => names.truncate(axis + 1),
            Self::AddAfter(axis) => names.insert(axis + 1, None),
        }
        names
    }
}

/// An integer removes its axis, and `np.newaxis` adds one. `None` where the guide is silent.
pub(crate) fn after_slice(names: &[Option<char>], items: &[Item]) -> Option<Names> {
    let used = items.iter().filter(|item| matches!(item, Item::At(_) | Item::Range(..))).count();
    let (mut left, mut result) = (names.iter().copied(), Vec::new());
    for item in items {
        match item {
            Item::At(_) => _ = left.next()?,
            Item::Range(..) => result.push(left.next()?),
            Item::NewAxis => result.push(None),
            Item::Ellipsis => result.extend(left.by_ref().take(names.len().checked_sub(used)?)),
            Item::Field(_) | Item::Fields(_) => {}
            Item::Array(index) if items.len() == 1 && super::list_depth(&index.element).1 == 1 => {}
            Item::Array(_) => return None,
        }
    }
    Some(result.into_iter().chain(left).collect())
}
