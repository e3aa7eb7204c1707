//! Finds a bug that a hand-written test misses: `cargo run --example list_totals`.

use awkward_fuzz::{Check, Layout, Value};

/// The bug: the first list need not start at the start of the content, as after a slice.
pub fn totals(offsets: &[i64], mut content: &[i64]) -> Vec<i64> {
    let mut totals = Vec::new();
    for ends in offsets.windows(2) {
        let (list, rest) = content.split_at((ends[1] - ends[0]) as usize);
        totals.push(list.iter().sum());
        content = rest;
    }
    totals
}

/// The same, mended. An empty list may start anywhere, even past the end.
pub fn mended_totals(offsets: &[i64], content: &[i64]) -> Vec<i64> {
    let list = |ends: &[i64]| content.get(ends[0] as usize..ends[1] as usize).unwrap_or_default();
    offsets.windows(2).map(|ends| list(ends).iter().sum()).collect()
}

/// Holds `totals` against the sums of the array's plain values.
pub fn agrees(totals: fn(&[i64], &[i64]) -> Vec<i64>, layout: &Layout) {
    let Layout::ListOffset(lists) = layout else { return };
    let integers = |values: &[Value]| -> Vec<i64> {
        let integer = |value: &Value| if let Value::Int(item) = value { *item as i64 } else { 0 };
        values.iter().map(integer).collect()
    };
    let expected: Vec<i64> =
        layout.values().iter().map(|list| integers(list.items()).iter().sum()).collect();
    assert_eq!(totals(&lists.offsets.values, &integers(&lists.content.values())), expected);
}

/// The property.
pub fn totals_are_right(layout: &Layout) {
    agrees(totals, layout);
}

fn main() -> awkward_fuzz::Result<()> {
    assert_eq!(totals(&[0, 2, 2, 3], &[1, 2, 3]), [3, 0, 3]);

    let check = Check::of_type("var * int32")?;
    check.run(|layout| agrees(mended_totals, layout));
    check.run(totals_are_right);
    Ok(())
}
