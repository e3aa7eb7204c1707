//! What a known finding excuses, and what is said of a bad `finding.json`.

use awkward_fuzz::{
    Layout,
    findings::{Call, FailureKind, KnownFindings, Stop},
    layout::{CaseFile, Index, ListOffsetArray, NumpyArray, Parameters, UnmaskedArray},
};
use serde_json::{Value as Json, json};

use crate::{scratch::Scratch, two_faults::WRONG_VALUE};

fn finding(signature: &str, when: &[&str]) -> Json {
    json!({
        "format": "awkward-fuzz finding", "version": 1, "title": "A bug", "status": "confirmed",
        "affects": ["ragged 1.0"], "matches": [{"signature": signature, "when": when}],
    })
}

fn knowing(finding: &Json) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("findings/bug/finding.json", finding.to_string());
    scratch
}

#[test]
fn known_findings_do_not_fail_a_run_unless_turned_off_or_fixed() {
    let mut both = finding("ragged | sums | *", &[]);
    let scratch = knowing(&both);
    let row = scratch.run("check sums").exits(0).row("sums");
    assert_eq!(row, format!("sums 200 100.0% 0 1 ({}x) 0", scratch.findings()[0]["count"]));
    scratch.run("check sums --no-known").exits(1);
    scratch.finish(scratch.command("check sums").env("AWKWARD_FUZZ_KNOWN", "")).exits(1);

    std::fs::rename(scratch.path("findings"), scratch.path("ours")).unwrap();
    scratch.run("check sums --known ours").exits(0);
    scratch.run("check sums --known ours/bug").exits(0);
    scratch.run("check sums --known theirs").exits(2).says("theirs: cannot read this folder");

    both["status"] = "fixed".into();
    knowing(&both).run("check sums").exits(1);
}

#[test]
fn a_failure_outside_the_condition_is_new_and_is_not_shrunk_into_it() {
    let scratch = knowing(&finding(WRONG_VALUE, &["options.skip=0"]));
    scratch.run("check sums --samples 2000").exits(1);
    let findings = scratch.findings();
    let [new, _, known] = &findings[..] else { panic!("{findings:?}") };
    assert_eq!(json!([new["signature"], new["known"]]), json!([WRONG_VALUE, false]));
    assert_eq!(json!([known["signature"], known["known"]]), json!([WRONG_VALUE, true]));
    assert!(scratch.case(new).starts_with(r#"{"skip":1}"#));
}

#[test]
fn each_kind_of_condition() {
    let numbers = Layout::from(NumpyArray::from_i64s(&[1, 2]));
    let numbers = numbers.with_parameters(Parameters::new().with("string", "GeV"));
    let lists = ListOffsetArray::new(Index::i32([1, 2]), UnmaskedArray::new(numbers));
    let mut case = CaseFile::new(vec![lists.into()]);
    case.options = json!({"axis": -1, "writer": {"codec": "zstd"}});
    let stop = Call::new("ragged", "sums").fail(FailureKind::Error, "site", "3 is out of range");
    let Stop::Failed(failure) = stop else { unreachable!() };
    let holding = [
        "first_offset",
        "nan|int*",
        "list&i32|u32",
        "option&!missing",
        "root > option>int64",
        "root integer",
        "not nan",
        "options.axis=0|-1",
        "options.writer.codec=z*",
        "options.absent=null",
        "detail~out of range",
        "parameter.string=GeV",
    ];
    let failing = [
        "nan",
        "list&option",
        "!list&root",
        "root > integer",
        "integer list",
        "not list",
        "options.axis=1",
        "detail~overflow",
        "string",
        "__record__",
    ];
    for condition in holding.iter().chain(&failing) {
        let scratch = knowing(&finding("ragged | * | error | site", &["list", condition]));
        let known = KnownFindings::read([scratch.path("findings")]).unwrap();
        let holds = known.explaining(&case, &failure).is_some();
        assert_eq!(holds, holding.contains(condition), "{condition}");
    }
}

#[test]
fn a_bad_condition() {
    for (condition, message) in [
        ("frist_offset", "\"frist_offset\" is no feature"),
        ("not list&!nna", "\"nna\" is no feature"),
        ("", "expected features joined by"),
        ("list >", "expected features joined by"),
        ("list & nan", "expected features joined by"),
        ("options.skip", "expected options.NAME=VALUE"),
    ] {
        let ended = knowing(&finding(WRONG_VALUE, &["list", condition])).run("check sums").exits(2);
        ended.says("bug/finding.json: finding.matches[0].when[1]: ").says(message);
    }
}

#[test]
fn a_bad_description() {
    for (key, value, message) in [
        ("format", json!("other"), "\"format\" is not"),
        ("version", json!(2), "format version 2 and this release reads version 1"),
        ("title", json!(null), "\"title\" is missing"),
        (
            "status",
            json!("open"),
            "finding.status: expected unconfirmed, confirmed, limitation or fixed",
        ),
        ("affects", json!("ragged 1.0"), "finding.affects: expected a list"),
        ("match", json!([]), "\"match\" is not one of"),
        ("matches", json!([{"signature": WRONG_VALUE}]), "matches[0]: \"when\" is missing"),
        ("matches", json!([{"signature": "*", "when": []}]), "subject | operation | kind | site"),
    ] {
        let mut description = finding(WRONG_VALUE, &[]);
        description[key] = value;
        knowing(&description).run("check sums").exits(2).says("bug/finding.json").says(message);
    }
}

#[test]
fn a_description_reads_however_an_editor_saved_it() {
    let text = format!("\u{feff}{:#}", finding("ragged | sums | *", &[])).replace('\n', "\r\n");
    let scratch = Scratch::new();
    for bytes in
        [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        scratch.write("findings/bug/finding.json", bytes);
        scratch.run("check sums").exits(0);
    }
}
