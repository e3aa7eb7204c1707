//! Every edge case, dtype and pair of nodes comes up within a seeded budget.

use std::{collections::HashSet, sync::LazyLock};

use awkward_fuzz::{
    Config, Dtype, Layout, Value,
    findings::features,
    layout::{IndexKind, NodeKind, TypeKind},
};

static SAMPLES: LazyLock<Vec<Layout>> =
    LazyLock::new(|| Config::default().samples(0).take(6000).collect());

fn nodes() -> impl Iterator<Item = &'static Layout> {
    SAMPLES.iter().flat_map(Layout::nodes)
}

/// Common, not merely possible: at least 10 times in the samples.
#[track_caller]
fn assert_common(what: &str, test: impl Fn(&Layout) -> bool) {
    let count = nodes().filter(|node| test(node)).take(10).count();
    assert!(count == 10, "{what} came up {count} times");
}

#[test]
fn default_samples_are_varied_and_seldom_empty() {
    let samples = &SAMPLES[..3000];
    let forms: HashSet<_> = samples.iter().map(|layout| layout.form().to_json()).collect();
    let empty = samples.iter().filter(|layout| layout.is_empty()).count();
    println!("{} distinct forms, {empty} of length 0", forms.len());
    assert!(forms.len() >= 2000 && empty < 750);
}

#[test]
fn every_dtype_comes_up_with_values() {
    for dtype in Dtype::all() {
        assert_common(
            &dtype.to_string(),
            |node| matches!(node, Layout::Numpy(array) if array.dtype == dtype && array.element_count() > 0),
        );
    }
    assert!(Dtype::all().count() >= 14 + 26);
}

#[test]
fn every_legal_pair_of_nodes_comes_up() {
    let seen: HashSet<_> = nodes()
        .flat_map(|parent| parent.children().iter().map(|child| (parent.kind(), child.kind())))
        .collect();
    for parent in NodeKind::ALL {
        for child in NodeKind::ALL {
            let is_legal = match parent {
                NodeKind::Empty | NodeKind::Numpy => false,
                NodeKind::Record => true,
                // An EmptyArray merges with any other branch.
                NodeKind::Union => !matches!(child, NodeKind::Union | NodeKind::Empty),
                _ if parent.is_list() => true,
                _ => !child.is_option() && !matches!(child, NodeKind::Indexed | NodeKind::Union),
            };
            assert_eq!(seen.contains(&(parent, child)), is_legal, "{parent} over {child}");
        }
    }
}

#[test]
fn every_edge_of_a_node_is_common() {
    let found: Vec<_> = nodes().map(features).collect();
    let mut wanted: Vec<String> = [
        "ListOffsetArray first_offset",
        "ListOffsetArray stray",
        "ListArray stray",
        "ListArray overlap",
        "ListArray reordered",
        "ListArray spare_index",
        "IndexedArray overlap",
        "IndexedArray reordered",
        "IndexedArray categorical",
        "IndexedOptionArray categorical",
        "IndexedOptionArray odd_negative",
        "IndexedOptionArray i32",
        "ByteMaskedArray missing valid_when=false",
        "BitMaskedArray missing valid_when=false lsb_order=false",
        "BitMaskedArray spare_index",
        "RegularArray size=0",
        "NumpyArray size=0",
        "NumpyArray multidimensional strided",
        "NumpyArray multidimensional virtual",
        "RecordArray fields=0 tuple",
        "RecordArray odd_name",
        "RecordArray __record__",
        "UnionArray unused_branch",
        "UnionArray spare_index",
        "UnionArray overlap",
        "float nan",
        "complex nan",
        "datetime64 nat",
        "timedelta64 nat",
        "infinity",
        "negative_zero",
        "string nul",
        "string overlap",
        "string unreachable",
    ]
    .map(String::from)
    .into();
    for kind in NodeKind::ALL {
        wanted.push(format!("{kind} length=0"));
        if !matches!(kind, NodeKind::Empty | NodeKind::Numpy | NodeKind::Unmasked) {
            wanted.push(format!("{kind} unreachable"));
        }
        if kind.is_list() {
            wanted.extend([format!("{kind} string"), format!("{kind} bytestring")]);
        }
        if matches!(
            kind,
            NodeKind::List | NodeKind::ListOffset | NodeKind::Indexed | NodeKind::Union
        ) {
            wanted.extend(
                ["i32", "u32", "virtual", "leading_gap"].map(|feature| format!("{kind} {feature}")),
            );
        }
    }
    for words in wanted {
        let count = found
            .iter()
            .filter(|features| words.split(' ').all(|word| features.contains(word)))
            .count();
        assert!(count >= 10, "{words} came up {count} times");
    }
}

#[test]
fn every_edge_of_a_structure_is_common() {
    for (valid_when, lsb_order) in [(true, true), (true, false), (false, true), (false, false)] {
        assert_common(
            "a bit mask's flags",
            |node| matches!(node, Layout::BitMasked(mask) if (mask.valid_when, mask.lsb_order) == (valid_when, lsb_order) && mask.length > 8),
        );
    }
    assert_common("a length past 64", |node| node.len() > 64);
    assert_common(
        "size-0 lists with rows",
        |node| matches!(node, Layout::Regular(list) if list.zeros_length > 0),
    );
    assert_common("rows without fields", |node| {
        node.kind() == NodeKind::Record && node.is_leaf() && !node.is_empty()
    });
    assert_common("a list under a missing value", |node| {
        matches!(node, Layout::ByteMasked(option)
            if (0..node.len()).any(|row| !option.is_valid(row) && !option.content.value(row).items().is_empty()))
    });
    assert_common("a gap between lists", |node| {
        matches!(node, Layout::List(list) if list.starts.values.is_sorted()
            && (1..node.len()).any(|row| !node.list_range(row).is_empty() && list.starts.values[row] > list.stops.values[row - 1]))
    });
    assert_common(
        "data after the last list",
        |node| matches!(node, Layout::ListOffset(list) if list.offsets.values[node.len()] < list.content.len() as i64),
    );
    assert_common("a union in a list in a union", |node| {
        let holds_union =
            |list: &Layout| list.kind().is_list() && list.children()[0].kind() == NodeKind::Union;
        node.kind() == NodeKind::Union && node.children().iter().any(holds_union)
    });
    assert_common("a union of two lists", |node| {
        let lists = node.children().iter().filter(|branch| features(branch).contains("list"));
        node.kind() == NodeKind::Union && lists.count() > 1
    });
    assert_common(
        "some buffers virtual and some not",
        |node| matches!(node, Layout::List(list) if list.starts.is_virtual != list.stops.is_virtual),
    );
    for sign in [-1, 0] {
        assert_common(
            "an odd stride",
            |node| matches!(node, Layout::Numpy(array) if node.len() > 1 && array.strides[0].signum() == sign),
        );
    }
}

#[test]
fn a_bit_mask_crosses_64_rows_given_the_room() {
    let config = Config::builder().max_size(200).build().unwrap();
    let is_long = |node: &Layout| node.kind() == NodeKind::BitMasked && node.len() > 64;
    assert!(config.samples(0).take(1000).any(|layout| layout.nodes().any(is_long)));
}

#[test]
fn every_edge_of_a_value_is_common() {
    let holds = |what: &str, test: &dyn Fn(Dtype, &Value) -> bool| {
        assert_common(what, |node| {
            matches!(node, Layout::Numpy(array) if node.parameters().is_empty()
                && array.stored_values().any(|value| test(array.dtype, &value)))
        });
    };
    for wanted in Dtype::all().filter(|dtype| dtype.integer_range().is_some()) {
        let range = wanted.integer_range().unwrap();
        for extreme in [*range.start(), *range.end()] {
            holds("an integer extreme", &|dtype, value| {
                dtype == wanted && *value == Value::Int(extreme)
            });
        }
    }
    holds(
        "a subnormal",
        &|_, value| matches!(value, Value::Float(number) if number.is_subnormal()),
    );
    holds("minus infinity", &|_, value| *value == Value::Float(f64::NEG_INFINITY));
    holds(
        "more than 53 bits",
        &|_, value| matches!(value, Value::LongFloat(number) if number.exact_f64().is_none()),
    );
    assert_common("text beyond the BMP", |node| {
        node.text().is_some()
            && node
                .values()
                .iter()
                .any(|text| matches!(text, Value::String(bytes) if bytes.contains(&0xf0)))
    });
    assert_common("a repeated string", |node| {
        let is_repeat = |pair: &[Value]| {
            pair[0] == pair[1] && matches!(&pair[0], Value::String(bytes) if bytes.len() > 1)
        };
        node.text().is_some() && node.values().windows(2).any(is_repeat)
    });
    assert_common("a repeated large number", |node| {
        let is_repeat =
            |pair: &[Value]| pair[0] == pair[1] && matches!(pair[0], Value::Int(1000..));
        node.kind() == NodeKind::Numpy && node.values().windows(2).any(is_repeat)
    });
}

#[test]
fn a_given_type_comes_in_every_form() {
    let element = "option[var * 2 * int64]".parse().unwrap();
    let config = Config::builder().of_type(element).build().unwrap();
    let layouts: Vec<_> = config.samples(0).take(12_000).collect();
    let chains: HashSet<Vec<_>> =
        layouts.iter().map(|layout| layout.nodes().map(Layout::kind).collect()).collect();
    // 4 options, 2 lists, indexed or not, and 3 ways to hold the pairs.
    assert_eq!(chains.len(), 4 * 2 * 2 * 3);
    let widths: HashSet<_> =
        layouts.iter().filter_map(|layout| layout.form().children()[0].index_kind()).collect();
    assert_eq!(widths, [IndexKind::I32, IndexKind::U32, IndexKind::I64].into());
    assert!(layouts.iter().all(|layout| matches!(layout.element_type().kind, TypeKind::Option(_))));
}
