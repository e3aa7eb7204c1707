//! The shrinker reaches the same exact minimum from any start.

use awkward_fuzz::{Config, Layout, Value, findings::features, shrink};

#[track_caller]
fn assert_minimum(goal: impl Fn(&Layout) -> bool, expected: &str) {
    let holds = |layout: &Layout| layout.nodes().any(&goal);
    let config = Config::default();
    for found in config.samples(0).filter(holds).take(40) {
        let shrunk = format!("{:?}", shrink(found.clone(), holds));
        let tree: Vec<_> = shrunk.lines().skip(2).map(str::trim).collect();
        assert_eq!(tree.join(" / "), expected, "from {found:?}");
    }
}

#[test]
fn anything() {
    assert_minimum(|_| true, "NumpyArray bool []");
}

#[test]
fn a_union() {
    let holds = |layout: &Layout| layout.nodes().any(|node| matches!(node, Layout::Union(_)));
    for found in Config::default().samples(0).filter(holds).take(100) {
        let shrunk = shrink(found.clone(), holds);
        assert_eq!(
            (shrunk.to_string().as_str(), shrunk.size()),
            ("[] :: 0 * union[bool, int64]", 0),
            "{found:?}"
        );
    }
}

#[test]
fn offsets_that_start_above_0() {
    assert_minimum(
        |node| features(node).contains("first_offset"),
        "ListOffsetArray offsets=i64[1] / NumpyArray bool []",
    );
}

#[test]
fn a_non_empty_list_of_records() {
    let goal = |node: &Layout| {
        node.kind().is_list()
            && matches!(node.children(), [Layout::Record(_)])
            && (0..node.len()).any(|row| !node.list_range(row).is_empty())
    };
    assert_minimum(goal, "ListOffsetArray offsets=i64[0, 1] / RecordArray length=1");
}

#[test]
fn a_number_over_a_threshold() {
    let goal = |node: &Layout| {
        matches!(node, Layout::Numpy(array) if array.dtype == awkward_fuzz::Dtype::Int64
            && node.values().iter().any(|value| matches!(value, Value::Int(1000..))))
    };
    assert_minimum(goal, "NumpyArray int64 [1000]");
}

#[test]
fn a_missing_value_under_a_reversed_bit_mask() {
    let goal = |node: &Layout| {
        features(node).contains("lsb_order=false") && features(node).contains("missing")
    };
    assert_minimum(
        goal,
        "BitMaskedArray length=1 valid_when=true lsb_order=false mask=u8[0] / NumpyArray bool [False]",
    );
}

#[test]
fn only_valid_layouts_are_tried() {
    for (seed, found) in Config::default().samples(1).take(300).enumerate() {
        let mut calls = seed;
        shrink(found, |layout| {
            assert!(layout.validate().is_ok());
            calls += 1;
            calls % 23 == 0
        });
    }
}
