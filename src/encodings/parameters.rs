//! The parameters that say how a node is encoded in Arrow. `docs/arrow.md` lists them.
//!
//! They belong to the type, so twins, packed copies and row selections of a layout all get the
//! same `DataType`. One that does not suit its node is ignored.

use crate::layout::Layout;

/// The name of the node's `DataType`, such as `Utf8View` or `Decimal128(10,2)`.
pub(crate) const NAME: &str = "arrow";
/// The key type of a dictionary around the node.
pub(crate) const DICTIONARY: &str = "arrow_dictionary";
/// The least number of values in that dictionary. Unused ones come first.
pub(crate) const DICTIONARY_SIZE: &str = "arrow_dictionary_size";
/// The type of the run ends of a run-end array around the node and its dictionary.
pub(crate) const RUNS: &str = "arrow_runs";
/// The number of rows that are built before the first and then sliced off.
pub(crate) const SLICE: &str = "arrow_slice";
/// The number of bytes put before each string that is not empty.
pub(crate) const PAD: &str = "arrow_pad";
/// The time zone of a timestamp.
pub(crate) const ZONE: &str = "arrow_zone";
/// The type ids of a union's branches.
pub(crate) const TYPE_IDS: &str = "arrow_type_ids";

/// The most values that one row of junk may need. Arrow stores a whole row under every null, where
/// Awkward need store none, and nested lists of fixed size multiply that.
pub(crate) const MOST_ROW_WIDTH: usize = 400;

/// How many values Arrow stores for one row, with one item in each list of variable size.
pub(crate) fn row_width(node: &Layout) -> usize {
    let inside = node.children().iter().map(row_width).fold(0, usize::saturating_add).max(1);
    match node {
        Layout::Regular(list) => inside.saturating_mul(list.size.max(1)),
        _ => inside,
    }
}
