//! Draw a `Config`, draw an array, see that it obeys.

use awkward_fuzz::{
    Config, Form, Layout, Type, Value,
    findings::features,
    generate::Switch,
    layout::{self, NodeKind, TypeKind},
};

use crate::for_inputs;

/// Whether a layout has what a switch allows.
pub fn uses(switch: &str, layout: &Layout) -> bool {
    let any = |test: &dyn Fn(&Layout) -> bool| layout.nodes().any(test);
    let has = |feature: &str| any(&|node| features(node).contains(feature));
    let kind = |kind| any(&|node| node.kind() == kind);
    match switch {
        "allow_numpy" => layout.numpy_arrays().next().is_some(),
        "allow_empty" => kind(NodeKind::Empty),
        "allow_string" => has("string"),
        "allow_bytestring" => has("bytestring"),
        "allow_regular" => kind(NodeKind::Regular) || has("multidimensional"),
        "allow_list_offset" => {
            any(&|node| node.kind() == NodeKind::ListOffset && node.text().is_none())
        }
        "allow_list" => kind(NodeKind::List),
        "allow_record" => kind(NodeKind::Record),
        "allow_union" => kind(NodeKind::Union),
        "allow_indexed" => kind(NodeKind::Indexed),
        "allow_indexed_option" => kind(NodeKind::IndexedOption),
        "allow_byte_masked" => kind(NodeKind::ByteMasked),
        "allow_bit_masked" => kind(NodeKind::BitMasked),
        "allow_unmasked" => kind(NodeKind::Unmasked),
        "allow_nan" => layout.any_nan_or_nat(),
        "allow_virtual" => layout.any_virtual(),
        "allow_categorical" => has("categorical"),
        "allow_tuple" => has("tuple"),
        "allow_named_records" => has("__record__"),
        "allow_parameters" => any(&|node| {
            node.parameters().iter().any(|(key, _)| key != "__array__" && key != "__record__")
        }),
        "allow_odd_names" => any(&|node| {
            let is_odd = |name: &String| !name.starts_with(char::is_alphabetic) || !name.is_ascii();
            matches!(node, Layout::Record(record) if record.fields.iter().flat_map(|names| names.iter()).any(is_odd))
        }),
        "allow_index32" => has("index32"),
        "allow_multidimensional" => has("multidimensional"),
        "allow_strided" => has("strided"),
        "allow_unreachable" => {
            has("unreachable")
                || has("spare_index")
                || any(
                    &|node| matches!(node, Layout::Numpy(array) if array.stored_count() > array.element_count()),
                )
        }
        "allow_overlap" => any(&|node| {
            let found = features(node);
            !found.contains("categorical")
                && (found.contains("overlap") || found.contains("reordered"))
        }),
        "allow_stray_empty_lists" => has("stray"),
        "allow_invalid_utf8" => has("invalid_utf8"),
        "allow_odd_categories" => any(&|node| {
            let is_odd = |leaf: &Layout| {
                let found = features(leaf);
                found.contains("complex")
                    || found.contains("strided") && found.contains("__array__")
            };
            node.parameters().is_categorical() && node.nodes().any(is_odd)
        }),
        _ => panic!("{switch} has no test"),
    }
}

#[track_caller]
fn assert_obeys(config: &Config, layout: &Layout) {
    let options = config.options();
    let check =
        |option: &str, holds: bool| assert!(holds, "{option} of {options:#?} in {layout:?}");
    let within = |value: usize, most: Option<usize>| most.is_none_or(|most| value <= most);
    check("validity", layout.validate().is_ok());
    check("max_size", layout.size() <= config.max_size());
    check("max_leaf_size", within(layout.leaf_size(), options.max_leaf_size));
    check("max_logical_size", layout.logical_size() <= config.max_logical_size());
    check("max_depth", within(layout.element_type().depth(), options.max_depth));
    check("min_length", layout.len() >= options.min_length);
    check("max_length", within(layout.len(), options.max_length));
    for record in layout.nodes().filter(|node| node.kind() == NodeKind::Record) {
        check("min_record_fields", record.children().len() >= options.min_record_fields);
        check("max_record_fields", within(record.children().len(), options.max_record_fields));
    }
    for array in layout.numpy_arrays() {
        check("dtypes", options.dtypes.as_ref().is_none_or(|dtypes| dtypes.contains(&array.dtype)));
    }
    for switch in Switch::ALL.iter().filter(|switch| !switch.get(options)) {
        check(switch.name(), !uses(switch.name(), layout));
    }
}

#[test]
fn a_layout_obeys_any_config() {
    for_inputs(20_000, |u| {
        let config: Config = u.arbitrary().unwrap();
        assert_obeys(&config, &config.layout(u));
    });
}

#[test]
fn each_switch_turns_its_feature_on_and_off() {
    for switch in Switch::ALL {
        let config = |allowed| switch.set(Config::builder(), allowed).build().unwrap();
        let name = switch.name();
        assert!(config(true).samples(1).take(1000).any(|layout| uses(name, &layout)), "{name} on");
        assert!(
            !config(false).samples(1).take(300).any(|layout| uses(name, &layout)),
            "{name} off"
        );
    }
}

#[test]
fn large_layouts_obey_too() {
    let config = Config::builder().max_size(20_000).build().unwrap();
    let layouts: Vec<_> = config.samples(2).take(60).collect();
    layouts.iter().for_each(|layout| assert_obeys(&config, layout));
    assert!(layouts.iter().any(|layout| layout.size() > 15_000));
}

#[test]
fn a_layout_has_the_given_type() {
    for_inputs(4000, |u| {
        let element: Type = u.arbitrary().unwrap();
        let rows = if element.is_inhabited() { u.int_in_range(0..=3).unwrap() } else { 0 };
        match Config::builder().of_type(element.clone()).min_length(rows).build() {
            Ok(config) => {
                let layout = config.layout(u);
                assert_obeys(&config, &layout);
                assert_eq!(layout.element_type(), element);
            }
            // Three bools in a row repeat one, which categories must not.
            Err(error) => assert!(element.any(&Type::is_categorical), "{element}: {error}"),
        }
    });
}

#[test]
fn a_layout_has_the_given_form() {
    for_inputs(4000, |u| {
        let form: Form = u.arbitrary().unwrap();
        let config = Config::builder().of_form(form.clone()).build().unwrap();
        let layout = config.layout(u);
        assert_obeys(&config, &layout);
        assert_eq!(layout.form(), form);
    });
}

#[test]
fn a_twin_has_the_same_type_and_values_and_mostly_other_buffers() {
    let mut different = 0;
    for_inputs(8000, |u| {
        let config: Config = u.arbitrary().unwrap();
        let layout = config.layout(u);
        for twin in [config.twin(&layout, u), Config::default().twin(&layout, u), layout.packed()] {
            assert!(twin.validate().is_ok(), "{layout:?}\n{twin:?}");
            assert_eq!(twin.element_type(), layout.element_type());
            assert_eq!(twin.values(), layout.values());
        }
        different += usize::from(Config::default().twin(&layout, u) != layout);
    });
    assert!(different > 5600, "{different}");
}

fn differences(a: &Value, b: &Value) -> usize {
    let (ours, theirs) = (a.items(), b.items());
    let inside = ours.iter().zip(theirs).map(|(a, b)| differences(a, b)).sum::<usize>();
    match (a, b) {
        (Value::List(_), Value::List(_)) => inside + ours.len().abs_diff(theirs.len()),
        (Value::Record(..), Value::Record(..)) | (Value::Tuple(_), Value::Tuple(_)) => inside,
        _ => usize::from(a != b),
    }
}

#[test]
fn a_near_twin_differs_in_exactly_one_place() {
    let (config, mut found) = (Config::default(), 0);
    for_inputs(5000, |u| {
        let layout = config.layout(u);
        if let Some(near) = config.near_twin(&layout, u) {
            assert!(near.validate().is_ok(), "{near:?}");
            assert_eq!(near.type_string(), layout.type_string());
            assert_eq!(differences(&layout.to_value(), &near.to_value()), 1, "{layout}\n{near}");
            found += 1;
        }
    });
    assert!(found > 3000, "{found}");
}

#[test]
fn a_near_twin_does_not_fill_in_a_huge_regular_list() {
    let element = "var * 1000 * 1000 * 1000 * 1000 * int8".parse().unwrap();
    let empty_list = Layout::from_values(&element, &[Value::List(Vec::new())]).unwrap();
    for_inputs(20, |u| assert!(Config::default().near_twin(&empty_list, u).is_none()));
}

#[test]
fn each_node_kind_is_arbitrary() {
    macro_rules! check {
        ($($node:ident),*) => {$(
            let mut has_rows = stringify!($node) == "EmptyArray";
            for_inputs(400, |u| {
                let layout = Layout::from(u.arbitrary::<layout::$node>().unwrap());
                assert!(layout.validate().is_ok() && layout.size() <= 50, "{layout:?}");
                has_rows |= !layout.is_empty();
            });
            assert!(has_rows);
        )*};
    }
    check!(EmptyArray, NumpyArray, RegularArray, ListArray, ListOffsetArray, RecordArray);
    check!(
        IndexedArray,
        IndexedOptionArray,
        ByteMaskedArray,
        BitMaskedArray,
        UnmaskedArray,
        UnionArray
    );
}

#[test]
fn a_node_keeps_the_children_it_is_given() {
    let numbers = Layout::from(layout::NumpyArray::from_i64s(&[1, 2, 3, 4]));
    let strings =
        Layout::from_values(&"string".parse().unwrap(), &vec![Value::String(vec![]); 2]).unwrap();
    let config = Config::builder().min_length(2).max_length(4).build().unwrap();
    for kind in &NodeKind::ALL[2..] {
        let mut children = vec![numbers.clone()];
        children
            .extend(matches!(kind, NodeKind::Record | NodeKind::Union).then(|| strings.clone()));
        for_inputs(100, |u| {
            let node = config.wrap(*kind, children.clone(), u).unwrap();
            assert_eq!((node.kind(), node.children()), (*kind, &children[..]));
            assert!((2..=4).contains(&node.len()));
        });
    }
}

#[test]
fn values_give_back_a_layout() {
    for layout in Config::default().samples(3).take(3000) {
        let rebuilt = Layout::from_values(&layout.element_type(), &layout.values()).unwrap();
        assert_eq!(rebuilt.element_type(), layout.element_type());
        assert_eq!(rebuilt.values(), layout.values());
    }
}

#[test]
fn the_sizes_count_what_they_say() {
    fn count(value: &Value) -> usize {
        match value {
            Value::String(bytes) | Value::Bytes(bytes) => 1 + bytes.len(),
            _ => 1 + value.items().iter().map(count).sum::<usize>(),
        }
    }
    for layout in Config::default().samples(4).take(2000) {
        assert_eq!(layout.logical_size(), count(&layout.to_value()) - 1, "{layout:?}");
    }
    let element: Type = "{s: string, n: var * int64}".parse().unwrap();
    let TypeKind::Record(Some(names), _) = &element.kind else { panic!() };
    let row = vec![Value::String(b"abc".to_vec()), Value::List(vec![Value::Int(1), Value::Int(2)])];
    let layout = Layout::from_values(&element, &[Value::Record(names.clone(), row)]).unwrap();
    assert_eq!((layout.size(), layout.leaf_size()), (2 + (2 + 3) + (2 + 2), 1 + 2));
    assert_eq!((layout.nodes().count(), layout.leaves().count()), (5, 2));
}
