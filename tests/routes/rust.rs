//! `Check`, and the Rust example.

#[path = "../../examples/list_totals.rs"]
#[expect(dead_code, reason = "its `main` is not called")]
mod example;

use std::{panic, path::Path};

use awkward_fuzz::{
    Check, Config, Dtype, Layout,
    findings::features,
    generate::{ConfigBuilder, seeded_bytes},
    layout::NodeKind,
    subjects::arrow::ArrowArray,
};

use crate::{Folder, assert_says, root};

const MINIMUM: &str =
    "[[0]]\ntype: 1 * var * int32\nListOffsetArray offsets=i64[1, 2]\n  NumpyArray int32 [1, 0]";

fn message_of(run: impl FnOnce() + panic::UnwindSafe) -> String {
    *panic::catch_unwind(run).unwrap_err().downcast().unwrap()
}

#[test]
fn the_examples_bug_is_found_shrunk_and_gone_when_mended() {
    for seed in 0..20 {
        let check = Check::of_type("var * int32").unwrap().seed(seed);
        let shrunk = format!("{:?}", check.find(example::totals_are_right).unwrap().layout);
        // The 1 may be on either side.
        let mirrored = MINIMUM.replace("[[0]]", "[[1]]").replace("[1, 0]", "[0, 1]");
        assert!(shrunk == MINIMUM || shrunk == mirrored, "{shrunk}");
        check.run(|layout| example::agrees(example::mended_totals, layout));
    }
}

#[test]
fn run_and_fuzz_panic_with_the_report() {
    let check = Check::of_type("var * int32").unwrap();
    let report = message_of(|| check.run(example::totals_are_right));
    for words in ["list_totals.rs:", "offsets=i64[1, 2]", "totals_are_right(input);", "SEED=0"] {
        assert_says(&report, words);
    }
    let fuzz = || {
        (0..1000).for_each(|seed| check.fuzz(&seeded_bytes(seed, 200), example::totals_are_right))
    };
    assert_says(&message_of(fuzz), "offsets=i64[1, 2]");
}

#[test]
fn shrinking_keeps_the_line_of_the_panic() {
    let found = Check::of_type("int8").unwrap().seed(1).find(|layout| {
        assert!(layout.len() < 30, "long");
        assert!(layout.len() != 29, "not quite");
    });
    assert_eq!(found.unwrap().layout.len(), 30);
}

#[test]
fn shrinking_keeps_to_the_config() {
    fn assert_kept(options: ConfigBuilder, obeys: fn(&Layout) -> bool) {
        for seed in 0..30 {
            let mut strays = Vec::new();
            let found = Check::new(options.clone().build().unwrap()).seed(seed).find(|layout| {
                strays.extend((!obeys(layout)).then(|| layout.clone()));
                assert!(layout.size() < 6);
            });
            assert!(found.is_some() && strays.is_empty(), "{:?}", strays.first());
        }
    }
    fn lacks(layout: &Layout, feature: &str) -> bool {
        layout.nodes().all(|node| !features(node).contains(feature))
    }
    let (any, typed) =
        (Config::builder, |text: &str| Config::builder().of_type(text.parse().unwrap()));
    assert_kept(any().min_length(3), |layout| layout.len() >= 3);
    assert_kept(any().dtypes([Dtype::Float32]), |layout| {
        lacks(layout, "bool") && lacks(layout, "integer")
    });
    assert_kept(any().min_record_fields(2), |layout| lacks(layout, "fields=1"));
    assert_kept(any().allow_indexed_option(false), |layout| lacks(layout, "IndexedOptionArray"));
    assert_kept(typed("string"), |layout| lacks(layout, "invalid_utf8"));
    assert_kept(typed("var * bool").allow_unreachable(false), |layout| {
        lacks(layout, "unreachable")
    });
    assert_kept(typed("var * ?int8"), |layout| layout.type_string().ends_with(" * var * ?int8"));
    let form = r#"{"class": "ListArray", "starts": "u32", "stops": "u32", "content": "int8"}"#;
    assert_kept(any().of_form(awkward_fuzz::Form::from_json(form).unwrap()), |layout| {
        layout.kind() == NodeKind::List && !lacks(layout, "u32")
    });
}

fn has_no_rows(layout: &Layout) {
    assert!(layout.is_empty());
}

fn has_no_nulls(input: &ArrowArray) {
    assert_eq!(input.array.null_count(), 0);
}

#[test]
fn the_reproducers_compile_and_fail() {
    let name = serde_json::Value::from("\"#\"##\\\n}");
    let ours = Check::of_type(&format!("{{{name}: int8}}")).unwrap().find(has_no_rows).unwrap();
    let arrows = Check::arrow().find(has_no_nulls).unwrap();
    assert_eq!(arrows.layout.to_string(), "[None] :: 1 * ?bool");
    let folder = Folder::new();
    let source = format!(
        "mod one {{ fn has_no_rows(input: &awkward_fuzz::Layout) {{ assert!(input.is_empty()) }} {} }}
         mod two {{ fn has_no_nulls(input: &awkward_fuzz::subjects::arrow::ArrowArray) {{
             assert_eq!(input.array.null_count(), 0) }} {} }}",
        ours.reproducer, arrows.reproducer
    );
    folder.write("both.rs", source);
    let crates = crate::built::crates(root(), |name| ["awkward_fuzz", "arrow"].contains(&name));
    let flags = ["--edition=2024", "--test", "both.rs"]
        .into_iter()
        .chain(crates.iter().map(String::as_str));
    folder.run(Path::new("rustc"), &Vec::from_iter(flags), 0);
    let printed = folder.run(folder.path().join("both"), &[], 101);
    for words in ["0 passed; 2 failed", "assertion failed: input.is_empty()", "left: 1"] {
        assert_says(&printed, words);
    }
}
