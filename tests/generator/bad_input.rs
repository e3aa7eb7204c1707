//! Bad input gets an error that says where and why.

use arbitrary::Unstructured;
use awkward_fuzz::{
    Config, Dtype, Form, Layout, Type,
    layout::{CaseFile, Index, ListOffsetArray, NodeKind, NumpyArray, UnmaskedArray},
};

#[track_caller]
fn assert_error<T: std::fmt::Debug>(result: awkward_fuzz::Result<T>, expected: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(expected), "{message:?} lacks {expected:?}");
}

#[test]
fn a_bad_type_string() {
    for (text, expected) in [
        ("", "line 1, column 1: expected a type"),
        ("var * flaot64", "line 1, column 7: expected a type, such as float64"),
        ("{x: int64,\n y int64}", "line 2, column 2: expected a field name and ':'"),
        ("{x: int64", "column 10: expected ',' or '}', found the end"),
        ("int64 int64", "column 7: expected the end"),
        (
            "datetime64[15us]",
            "column 1: \"datetime64[15us]\" is not a dtype; it needs one plain unit",
        ),
        ("99999999999999999999999 * bool", "column 1: the limit for a length is 16777216"),
        ("bool[parameters={\"a\": }]", "column 17: bad JSON"),
    ] {
        assert_error(text.parse::<Type>(), expected);
    }
}

#[test]
fn a_bad_form() {
    for (text, expected) in [
        ("{\"class\":\n oops}", "form, line 2, column 2: bad JSON"),
        (r#"{"class": "ListOffsetArray", "content": "bool"}"#, "form: \"offsets\" is missing"),
        (
            r#"{"class": "RecordArray", "contents": ["bool", "int"]}"#,
            "form.contents[1]: \"int\" is not a dtype",
        ),
        (
            r#"{"class": "UnmaskedArray", "content": {"class": "X"}}"#,
            "form.content.class: expected one of",
        ),
        (
            r#"{"class": "IndexedOptionArray", "index": "u32", "content": "bool"}"#,
            "does not take u32",
        ),
        (
            r#"{"class": "RecordArray", "fields": ["a", "a"], "contents": ["bool", "bool"]}"#,
            "\"a\" appears twice",
        ),
        (
            r#"{"class": "UnionArray", "tags": "i8", "index": "i64", "contents": ["int8", "float64"]}"#,
            "int8 and float64 can be merged",
        ),
        (
            r#"{"class": "RegularArray", "size": 1, "content": "uint8", "parameters": {"__array__": "string"}}"#,
            "needs a list of char",
        ),
    ] {
        assert_error(Form::from_json(text), expected);
    }
}

#[test]
fn a_bad_case_file() {
    let good = include_str!("case-version-1.json");
    for (from, to, expected) in [
        ("awkward-fuzz case", "other", "case: this is not a case file"),
        ("\"version\": 1", "\"version\": 2", "format version 2 and this release reads version 1"),
        ("\"strides\"", "\"stride\"", "case.arrays[0].contents[0]: \"stride\" is not one of"),
        (
            "\"offset\": 3",
            "\"offset\": 0",
            "case.arrays[0].field(\"\\u00e9\"): the view reaches elements -1 to 0",
        ),
        ("[-128, 5]", "[-129, 5]", "data[0]: expected a value of type int8, found -129"),
        (
            "[-128, 5]",
            "[5, 5]",
            "case.arrays[2].content.content: the content of categorical data repeats",
        ),
        ("[-5, 0]", "[-5, 1]", "case.arrays[2]: index[1] = 1 is outside the content, of length 1"),
        ("[0, 1, 2, 0]", "[0, 1, 3, 0]", "tags[2] = 3 is no branch"),
        ("[0, 0, 0, 1, 7]", "[0, 0, 0, 2]", "index[3] = 2 is outside branch 0"),
        ("[0, 0, 0, 1, 7]", "[0, 0, 0, -1]", "index[3] = -1 does not fit its type"),
        ("\"data\": [128]", "\"data\": []", "case.arrays[1].content(1): 0 bits of mask for 1 rows"),
        ("\"data\": [3]", "\"data\": [4]", "list 0 is 1..4, outside the content, of length 3"),
        ("\"length\": 2", "\"length\": 3", "the length is 3, but a content has only 2 rows"),
    ] {
        assert!(good.contains(from), "{from}");
        assert_error(CaseFile::from_json(&good.replace(from, to)), expected);
    }
    assert_error(CaseFile::read("no/such.json"), "no/such.json: cannot read it");
}

#[test]
fn a_config_that_cannot_be_met() {
    let any = Config::builder;
    let typed = |text: &str| any().of_type(text.parse().unwrap());
    let no_leaf =
        any().allow_numpy(false).allow_string(false).allow_bytestring(false).allow_empty(false);
    for (options, expected) in [
        (any().min_length(3).max_length(2), "min_length: 3 is above max_length, 2"),
        (any().max_size(usize::MAX), "is above the limit, 1000000"),
        (no_leaf.allow_record(false), "no leaf is allowed"),
        (
            any().min_length(9).max_size(8).max_depth(0).allow_regular(false),
            "min_length: no allowed layout has 9 rows",
        ),
        (typed("unknown").min_length(1), "type: it can have no rows, and min_length is 1"),
        (
            typed("var * int8").length(9).max_size(9),
            "9 rows of it need a max_size of 10, and max_size is 9",
        ),
        (
            typed("{x: var * string}").allow_string(false),
            "type.field(\"x\").content: it needs allow_string",
        ),
        (typed("var * int8").dtypes([Dtype::Bool]), "type.content: int8 is not among the dtypes"),
        (typed("var * var * bool").max_depth(1), "its depth is 2, and max_depth is 1"),
        (typed("?union[bool, string]"), "write union[?a, ?b]"),
        (typed("union[int8, float32]"), "can be merged"),
        (typed("union[?int8, string]"), "all branches of a union are options, or none"),
    ] {
        assert_error(options.build(), expected);
    }
}

#[test]
fn children_that_a_node_cannot_have() {
    let numbers = || Layout::from(NumpyArray::from_i64s(&[1]));
    let wrap =
        |config: Config, kind, children| config.wrap(kind, children, &mut Unstructured::new(&[]));
    let option = UnmaskedArray::new(numbers()).into();
    assert_error(
        wrap(Config::default(), NodeKind::ByteMasked, vec![option]),
        "cannot directly contain UnmaskedArray",
    );
    assert_error(wrap(Config::default(), NodeKind::List, vec![]), "it has one child, not 0");
    let long = Config::builder().min_length(2).build().unwrap();
    assert_error(wrap(long, NodeKind::Record, vec![numbers()]), "meets min_length");
}

#[test]
fn input_past_a_limit_is_refused_without_overflowing_the_stack() {
    for unit in ["var * ", "?", "[1 * ", "(", "{x: ", "union[", "categorical[type="] {
        assert_error(unit.repeat(50_000).parse::<Type>(), "the limit for nesting is 50");
    }
    assert_error("[".repeat(50_000).parse::<Type>(), "expected a list type");
    assert_error("bool ".repeat(300_000).parse::<Type>(), "the limit is 1048576");
    let node = r#"{"class": "RegularArray", "size": 1, "content": "#;
    for depth in [50, 100_000] {
        assert_error(
            Form::from_json(&(node.repeat(depth) + "\"bool\"" + &"}".repeat(depth))),
            "the limit for nesting is 50",
        );
    }
    assert_error(CaseFile::from_json(&"[".repeat(100_000)), "the limit for nesting");

    let wide = |content| ListOffsetArray::new(Index::i64([0, 1 << 24]), content).into();
    let many_rows = awkward_fuzz::layout::RecordArray::new(Vec::new(), None, 1 << 24);
    assert_error(
        Layout::validate(&wide(Layout::from(many_rows))),
        "the limit is 16777216 plain values",
    );
}

#[test]
fn the_deepest_type_generates_and_saves() {
    let element: Type = ("{x: ".repeat(49) + "bool" + &"}".repeat(49)).parse().unwrap();
    for layout in Config::builder().of_type(element).build().unwrap().samples(0).take(20) {
        let case = CaseFile::new(vec![layout]);
        assert_eq!(CaseFile::from_json(&case.to_json()).unwrap(), case);
    }
}
