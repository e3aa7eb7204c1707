//! `--like` and `learn`, on files that the tests make.

use crate::{Folder, assert_says, python};

/// The same events in each format, and some files that cannot be learnt from.
const WRITE: &str = r#"
import json, os, awkward as ak, numpy as np, pyarrow as pa, pyarrow.feather, pyarrow.parquet, uproot
from make_events import make_events
events = make_events()
ak.to_parquet(events, "events.parquet", row_group_size=100)
ak.to_feather(events, "events.feather")
ak.to_json(events, "events.jsonl", line_delimited=True)
open("events.json", "w", encoding="utf-16").write(json.dumps(events.to_list(), indent=1))
os.makedirs("set/a")
ak.to_parquet(events[:150], "set/a/0.parquet")
ak.to_parquet(events[150:], "set/1.parquet")
open("set/_SUCCESS", "w").close()
with uproot.recreate("events.root") as file:
    file.mktree("Events", {name: events[name].type.content for name in events.fields})
    file["Events"].extend({name: events[name] for name in events.fields})
    file.mktree("Runs", {"run": "int32"})
ak.to_parquet(events[:0], "none.parquet")
pyarrow.parquet.write_table(pa.table({"pt": [1.0], "price": pa.array([1], pa.decimal128(5, 2))}), "odd.parquet")
for name in ["events.root", "events.feather"]:
    open("cut." + name, "wb").write(open(name, "rb").read()[:-300])
"#;

#[test]
fn every_format_gives_the_relations_and_a_bad_file_its_cause() {
    let folder = Folder::new();
    folder.write("make_events.py", include_str!("../../examples/make_events.py"));
    folder.run(python(), &["-W", "ignore", "-c", WRITE], 0);
    for file in ["events.parquet", "events.feather", "events.jsonl", "events.json", "set"] {
        let text = folder.command(&["learn", file], 0);
        assert_says(&text, "learnt from 300 rows");
        assert_says(&text, "Muon.jetIdx: index into Jet or -1\nJet: length 0 to ");
        assert_says(&text, ", descending, typically ");
    }
    let text = folder.command(&["learn", "events.root:Events"], 0);
    assert_says(&text, "nMuon: length of Muon_*\nMuon_*: same counts\n");
    assert_says(&text, "Muon_jetIdx: index into Jet_* or -1\n");
    let sample = ["sample", "--count=1", "--type-of=events.root:Runs"];
    assert_says(&folder.command(&sample, 0), "* {run: int32}");
    for (file, cause) in [
        ("events.root", "name a tree, as FILE:TREE; its trees are: Events, Runs"),
        ("events.parquet:Events", "it is no ROOT file"),
        ("none.parquet", "it has no rows to learn from"),
        ("odd.parquet", "Awkward cannot read its column 'price'"),
        ("cut.events.root:Events", "cut short"),
        ("cut.events.feather", "cut short"),
    ] {
        assert_says(&folder.command(&["sample", "--like", file], 2), cause);
    }
}

#[test]
fn rules_read_however_they_were_saved() {
    let text = "# é\ntype var * {\n  pt: float32\n}\n\n.: length 1\npt: from 5 to 6";
    let folder = Folder::new();
    let sample = |bytes: Vec<u8>, status| {
        folder.write("rules", bytes);
        folder.command(&["sample", "--like=rules", "--seed=1"], status)
    };
    let expected = sample(text.into(), 0);
    assert_says(&expected, "}], [{'pt': 5.");
    let marked = format!("\u{feff}{}\r\n", text.replace('\n', " \r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    for bytes in [
        marked.clone().into_bytes(),
        text.replace('\n', "\r").replace(": f", ":\tf").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(sample(bytes, 0), expected);
    }
    let mistaken = sample(format!("{marked}eta: finite").into_bytes(), 2);
    assert_says(&mistaken, "rules: line 8: the type has no field eta");
}

#[test]
fn the_manuals_bug_is_found_on_data_like_a_files_and_gone_when_mended() {
    let folder = Folder::new();
    folder.write("matching.py", include_str!("../../examples/matching.py"));
    folder.run(python(), &["-c", include_str!("../../examples/make_events.py")], 0);
    let options = "--like=events.parquet; --reference=matching.py:by_loop; --samples=40";
    let text = folder.check("matching.py:jet_pt_of_muons", options, 1);
    assert_says(&text, "from the function, and None from the reference");
    assert_says(&text, "matching.py:8: return events.Jet.pt[events.Muon.jetIdx]\nIndexError");
    let text = folder.check("matching.py:mended", &format!("{options}; --independent-events"), 0);
    assert_says(&text, "Every line ran.");
}

/// Flat branches, of which the functions read a few.
fn wide_rules() -> String {
    let others = String::from_iter((0..1500).map(|number| format!("x{number}: var * float32,\n")));
    format!(
        "type {{{others} nMuon: int32, Muon_pt: var * float32, Muon_eta: var * float32}}\n\
         Muon_*: same counts\nnMuon: length of Muon_pt\nMuon_pt: from 3 to 90, descending\n\
         x*: length 0 to 1"
    )
}

#[test]
fn a_wide_record_keeps_the_fields_that_are_read_and_shrinks_with_its_relations() {
    let folder = Folder::with_module(
        "def pairs(events):\n    \
             muons = ak.zip({name[5:]: events[name] for name in events.fields if name[0] == 'M'})\n    \
             assert ak.all(events.nMuon == ak.num(muons.eta))\n    \
             if ak.any(ak.sum(muons.pt > 50, axis=1) > 1):\n        raise OverflowError\n\
         def late(events):\n    if len(events) == 1:\n        return events['x' + str(7)]",
    );
    folder.write("wide", wide_rules());
    let text = folder.check("mine.py:pairs", "--like=wide; --samples=20; --no-index32", 1);
    assert_says(&text, "Left out of wide records: 1500 fields");
    let row = "{'nMuon': 2, 'Muon_pt': [51.0, 51.0], 'Muon_eta': [0.0, 0.0]}";
    assert_says(&folder.only_finding("OverflowError").1[0], &format!("[{row}] :: 1 * "));
    assert_says(&folder.check("mine.py:late", "--like=wide; --samples=30", 0), "--keep-fields x7");
}

#[test]
fn a_function_that_needs_every_field_gets_them() {
    let folder = Folder::with_module("def count(events):\n    assert len(events.fields) == 20");
    let fields = Vec::from_iter((0..20).map(|number| format!("x{number}: bool"))).join(", ");
    let text = folder.check("mine.py:count", &format!("--type={{{fields}}}; --samples=5"), 0);
    assert!(!text.contains("Left out"), "{text}");
}
