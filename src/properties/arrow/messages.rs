//! What a failure's site and detail say about arrow's messages and about the inputs.

use std::collections::BTreeSet;

use arrow::{
    array::{Array, ArrayData, OffsetSizeTrait, make_array},
    datatypes::DataType,
};

use crate::{arrow_types, findings::failure::stable_words};

/// The words of a message that are the same at any depth of any type.
pub(super) fn site(message: &str) -> String {
    const CONTEXTS: [&str; 3] = [" invalid: ", "': ", "rror: "];
    const TYPES: [&str; 12] = [
        "Null",
        "Boolean",
        "Binary",
        "List",
        "Struct",
        "Map",
        "Union",
        "Dictionary",
        "RunEnd",
        "Timestamp",
        "Duration",
        "Interval",
    ];
    // The CSV reader goes on with the value and its row, in which quotes need not pair up.
    const UNPARSED: &str = "Error while parsing value";
    if message.contains(UNPARSED) {
        return UNPARSED.to_owned();
    }
    let line = message.replace('\n', " ");
    let innermost =
        CONTEXTS.iter().fold(&*line, |rest, context| rest.rsplit(context).next().unwrap_or(rest));
    let words = stable_words(innermost);
    // A name with a digit in it, such as `Int8`, is an `N` already.
    let general =
        |word| if TYPES.iter().any(|name| str::contains(word, name)) { "N" } else { word };
    words.split(' ').map(general).collect::<Vec<_>>().join(" ")
}

/// Adds a word for each parent and child in an array, such as `List>Utf8`, and for each oddity,
/// such as `Dictionary:null_value`. The conditions of known findings look for them.
pub(super) fn add_traits(data: &ArrayData, traits: &mut BTreeSet<String>) {
    let (data_type, family) = (data.data_type(), arrow_types::family(data.data_type()));
    let is_runs = matches!(data_type, DataType::RunEndEncoded(..));
    let has_nulls = |data: &ArrayData| make_array(data.clone()).logical_null_count() > 0;
    let oddities = [
        ("empty", data.is_empty()),
        ("null", data.null_count() > 0),
        (
            "null_value",
            matches!(data_type, DataType::Dictionary(..)) && has_nulls(&data.child_data()[0]),
        ),
        ("over_view_buffers", is_runs && has_view_buffers(data)),
        ("unordered", has_unordered_views(data)),
        (
            "size_0",
            matches!(data_type, DataType::FixedSizeBinary(0) | DataType::FixedSizeList(_, 0)),
        ),
    ];
    traits.extend(
        oddities.iter().filter(|(_, holds)| *holds).map(|(name, _)| format!("{family}:{name}")),
    );
    // What lies in a dictionary or in runs counts as a child too.
    let children = arrow_types::children(data_type)
        .into_iter()
        .flat_map(|child| [child, arrow_types::unwrapped(child)]);
    traits.extend(children.map(|child| format!("{family}>{}", arrow_types::family(child))));
    data.child_data()[usize::from(is_runs)..].iter().for_each(|child| add_traits(child, traits));
}

fn has_view_buffers(data: &ArrayData) -> bool {
    matches!(data.data_type(), DataType::Utf8View | DataType::BinaryView)
        && data.buffers().len() > 1
        || data.child_data().iter().any(has_view_buffers)
}

/// Whether some list of a list view starts before an earlier one ends.
fn has_unordered_views(data: &ArrayData) -> bool {
    fn unordered<O: OffsetSizeTrait>(data: &ArrayData) -> bool {
        let lists = data.buffer::<O>(0).iter().zip(data.buffer::<O>(1)).take(data.len());
        !lists
            .filter(|(_, size)| size.as_usize() > 0)
            .flat_map(|(&start, &size)| [start, start + size])
            .is_sorted()
    }
    match data.data_type() {
        DataType::ListView(_) => unordered::<i32>(data),
        DataType::LargeListView(_) => unordered::<i64>(data),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::site;

    #[test]
    fn the_site_of_a_csv_error_has_nothing_of_the_row() {
        let of = |row: &str| {
            site(&format!(
                "Parser error: Error while parsing value '{row}' as type 'Int8'. Row data: '[{row}]'"
            ))
        };
        assert_eq!(of("a'b"), of("true'.NULL"));
    }
}
