//! No bytes, and zero bytes, give the simplest array of each `Config`.

use arbitrary::Unstructured;
use awkward_fuzz::{Config, Dtype, Layout, findings::features, generate::ConfigBuilder, layout};

use crate::for_inputs;

fn simplest(config: &Config) -> Layout {
    let layout = config.layout(&mut Unstructured::new(&[]));
    assert_eq!(layout, config.layout(&mut Unstructured::new(&[0; 4000])));
    layout
}

#[test]
fn the_simplest_array_of_each_option() {
    let any = Config::builder;
    let no_numbers = || any().allow_numpy(false);
    let no_text = || no_numbers().allow_string(false).allow_bytestring(false);
    let typed = |text: &str| any().of_type(text.parse().unwrap());
    let cases: [(ConfigBuilder, &str); 12] = [
        (any(), "[] :: 0 * bool"),
        (any().max_size(0), "[] :: 0 * bool"),
        (any().min_length(2), "[False, False] :: 2 * bool"),
        (any().dtypes([Dtype::Float32]).length(1), "[0.0] :: 1 * float32"),
        (no_numbers(), "[] :: 0 * string"),
        (no_numbers().allow_string(false).length(1), "[b''] :: 1 * bytes"),
        (no_text(), "[] :: 0 * unknown"),
        (no_text().allow_empty(false), "[] :: 0 * {}"),
        (any().length(2).max_size(0), "[{}, {}] :: 2 * {}"),
        (any().length(1).max_leaf_size(0), "[[]] :: 1 * var * bool"),
        (typed("var * ?int64").length(1), "[[]] :: 1 * var * ?int64"),
        (
            typed("{x: 2 * int8, y: string}").length(1),
            "[{'x': [0, 0], 'y': ''}] :: 1 * {x: 2 * int8, y: string}",
        ),
    ];
    for (options, expected) in cases {
        let layout = simplest(&options.build().unwrap());
        assert_eq!(layout.to_string(), expected);
        assert_eq!(layout, layout.packed());
    }
}

#[test]
fn the_simplest_array_of_any_config_is_as_short_and_plain_as_allowed() {
    for_inputs(3000, |u| {
        let config: Config = u.arbitrary().unwrap();
        let layout = simplest(&config);
        assert_eq!(layout.len(), config.options().min_length);
        assert!(layout.nodes().count() <= 3 && layout.leaves().count() == 1, "{layout:?}");
        for odd in
            ["unreachable", "overlap", "virtual", "strided", "index32", "stray", "categorical"]
        {
            assert!(!layout.nodes().any(|node| features(node).contains(odd)), "{layout:?}");
        }
    });
}

#[test]
fn the_simplest_node_of_each_kind() {
    macro_rules! check {
        ($($node:ident: $type:literal,)*) => {$(
            let node: layout::$node = Unstructured::new(&[]).arbitrary().unwrap();
            assert_eq!(Layout::from(node).type_string(), $type);
        )*};
    }
    check! {
        EmptyArray: "0 * unknown",
        NumpyArray: "0 * bool",
        RegularArray: "0 * 0 * bool",
        ListArray: "0 * var * bool",
        ListOffsetArray: "0 * var * bool",
        RecordArray: "0 * {}",
        IndexedArray: "0 * bool",
        IndexedOptionArray: "0 * ?bool",
        ByteMaskedArray: "0 * ?bool",
        BitMaskedArray: "0 * ?bool",
        UnmaskedArray: "0 * ?bool",
        UnionArray: "0 * union[bool, int8]",
    }
}

#[test]
fn bytes_after_the_last_choice_change_nothing() {
    let config = Config::default();
    for_inputs(500, |u| {
        let bytes = u.peek_bytes(u.len()).unwrap();
        let layout = config.layout(u);
        assert_eq!(layout, config.layout(&mut Unstructured::new(&bytes[..bytes.len() - u.len()])));
    });
}
