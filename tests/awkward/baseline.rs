//! `--baseline` with a second Python, where one of the two has a planted change.

use std::{fs, os::unix::fs::PermissionsExt, path::Path, process::Output};

use awkward_fuzz::layout::{CaseFile, Layout, Value};
use serde_json::{Value as Json, json};

use crate::{Bench, PYTHON, case, lists, stderr, stdout};

/// A call of which the model says nothing, since the branches differ in depth.
fn unspecified() -> CaseFile {
    let list = |items: &[Value]| Value::List(items.to_vec());
    let (flat, nested) = (list(&[Value::Int(2)]), list(&[list(&[Value::Int(1)])]));
    let element = "var * union[var * int64, var * var * int64]".parse().unwrap();
    let rows = [list(&[flat.clone(), nested]), list(&[flat])];
    let options = json!({"operation": "ak.firsts", "arguments": {"axis": -1}});
    case("awkward_lists", vec![Layout::from_values(&element, &rows).unwrap()], options)
}

fn flatten() -> CaseFile {
    case("awkward_flatten", vec![lists()], json!({"operation": "ak.flatten"}))
}

impl Bench {
    /// `ak.firsts` gives `expression`, which may use `a`, and `real` for what it would give.
    fn with_firsts(expression: &str) -> Self {
        Self::starting_with(&format!(
            "import os\nimport awkward as ak\nimport numpy as np\n\
             firsts = ak.firsts\nreal = lambda a: firsts(a, axis=-1)\n\
             ak.firsts = lambda a, axis: {expression}\n"
        ))
    }

    #[track_caller]
    fn replay_against(&self, baseline: &Path, case: &CaseFile, status: i32) -> Json {
        let mut command = self.command("replay");
        command.arg("--json").arg("--baseline").arg(baseline);
        let output = command.arg(self.write("case.json", &case.to_json())).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{}{}", stdout(&output), stderr(&output));
        serde_json::from_slice(&output.stdout).unwrap()
    }

    /// `arguments` are split at spaces.
    #[track_caller]
    fn run_against(&self, baseline: &Path, arguments: &str, status: i32) -> Output {
        let (subcommand, rest) = arguments.split_once(' ').unwrap();
        let mut command = self.command(subcommand);
        let output =
            command.arg("--baseline").arg(baseline).args(rest.split(' ')).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{}{}", stdout(&output), stderr(&output));
        output
    }
}

#[track_caller]
fn differs(changed: &Bench, baseline: &Bench, ending: &str) {
    let line = changed.replay_against(&baseline.python, &unspecified(), 1);
    let site = line["failure"]["site"].as_str().unwrap();
    assert!(site.starts_with(&format!("differs from the baseline: {ending}")), "{line}");
    let source = line["failure"]["reproducer"].as_str().unwrap();
    let script = changed.write("reproducer.py", source);
    assert!(!changed.run(&script).status.success(), "it passes with the change:\n{source}");
    let before = baseline.run(&script);
    assert!(before.status.success(), "it fails in the baseline:\n{source}\n{}", stderr(&before));
}

#[test]
fn every_kind_of_difference_is_a_finding_with_a_reproducer() {
    for (expression, ending) in [
        ("real(a) + 1", "value changed"),
        ("ak.values_astype(real(a), 'int32')", "dtype changed"),
        ("real(a)[np.arange(len(a))]", "nodes changed"),
        (
            "ak.Array(real(a).layout, behavior=a.behavior, named_axis=real(a).named_axis)",
            "metadata",
        ),
        ("ak.Array(real(a).layout, attrs=a.attrs, named_axis=real(a).named_axis)", "metadata"),
        ("ak.without_named_axis(real(a))", "metadata"),
        ("real(a).layout", "metadata"),
        ("ak.flatten(a, axis=9)", "AxisError @ "),
    ] {
        differs(&Bench::with_firsts(expression), &Bench::real(), ending);
    }
    let refusing = Bench::with_firsts("ak.flatten(a, axis=9)");
    differs(&Bench::real(), &refusing, "AxisError became a result");
    differs(&Bench::with_firsts("a['x']"), &refusing, "AxisError became IndexError");
}

#[test]
fn a_shared_failure_is_old_and_one_that_is_gone_is_mended() {
    let (faulty, real) = (Bench::planted("flatten=wrong_value"), Bench::real());
    assert_eq!(faulty.replay_against(&faulty.python, &flatten(), 0)["standing"], "old");
    assert_eq!(faulty.replay_against(&real.python, &flatten(), 1)["standing"], "new");
    let mended = real.replay_against(&faulty.python, &flatten(), 0);
    assert_eq!(json!([mended["result"], mended["standing"]]), json!(["passed", "mended"]));

    let output = real.run_against(&faulty.python, "replay case.json --out=awkward-fuzz-out", 0);
    assert!(stdout(&output).contains("mended: awkward | ak.flatten | wrong value"));
    let [entry] = &real.findings()[..] else { panic!() };
    assert_eq!(json!([entry["known"], entry["standing"]]), json!([true, "mended"]));
}

#[test]
fn an_identical_baseline_excuses_the_real_bugs() {
    let bench = Bench::real();
    bench.run_against(PYTHON.as_ref(), "check awkward_sort --samples=150", 0);
    let findings = bench.findings();
    assert!(!findings.is_empty());
    assert!(findings.iter().all(|entry| entry["known"] == true && entry["standing"] == "old"));
}

#[test]
fn stray_memory_is_no_difference() {
    let uninitialised = "real(a) + a.layout.backend.nplike.empty(len(a), dtype=np.int64)";
    for expression in ["real(a) + os.getpid()", &format!("{uninitialised} * 2"), "repr(object())"] {
        let baseline = Bench::with_firsts(&expression.replace("* 2", "+ 1"));
        let line =
            Bench::with_firsts(expression).replay_against(&baseline.python, &unspecified(), 0);
        assert_eq!(line["result"], "passed", "{expression}");
    }
}

#[test]
fn shrinking_does_not_end_at_an_old_failure() {
    let wrong_below = |rows: usize| {
        Bench::starting_with(&format!(
            "import awkward as ak\nflatten = ak.flatten\n\
             ak.flatten = lambda a: ak.Array([True] * 9) if len(a) < {rows} else flatten(a)\n"
        ))
    };
    let (changed, baseline) = (wrong_below(9), wrong_below(2));
    changed.write("case.json", &flatten().to_json());
    changed.run_against(&baseline.python, "replay case.json --out=awkward-fuzz-out", 1);
    let [entry] = &changed.findings()[..] else { panic!() };
    let shrunk =
        changed.folder.path().join("awkward-fuzz-out").join(entry["case"].as_str().unwrap());
    assert_eq!(CaseFile::read(shrunk).unwrap().arrays[0].len(), 2);
}

#[test]
fn an_accepted_change_excuses_nothing_once_the_baseline_has_it() {
    let changed = Bench::with_firsts("real(a) + 1");
    changed.write("case.json", &unspecified().to_json());
    changed.run_against(PYTHON.as_ref(), "replay case.json --out=awkward-fuzz-out", 1);
    let accepted = changed.folder.path().join("awkward-fuzz-out/new");
    let status = |bench: &Bench, baseline: &Path| {
        let mut command = bench.command_knowing("replay", &accepted);
        command.arg("--baseline").arg(baseline).arg(changed.folder.path().join("case.json"));
        command.output().unwrap().status.code()
    };
    assert_eq!(status(&changed, PYTHON.as_ref()), Some(0));
    let later = Bench::with_firsts("real(a) + (2 if len(a) > 1 else 1)");
    assert_eq!(status(&later, &changed.python), Some(1));
}

#[test]
fn a_rule_does_not_excuse_a_case_that_the_baseline_passes() {
    // The finding's own case has a union, and fails as it did.
    let bench = Bench::starting_with(
        "import awkward as ak\nflatten = ak.flatten\n\
         ak.flatten = lambda a, **k: flatten(a, **k) if 'union' in str(a.type) else a\n",
    );
    let finding = Path::new(env!("CARGO_MANIFEST_DIR")).join("findings/awkward-flatten-union-mask");
    fs::create_dir(bench.folder.path().join("wide")).unwrap();
    fs::copy(finding.join("case.json"), bench.folder.path().join("wide/case.json")).unwrap();
    let description = json!({
        "format": "awkward-fuzz finding", "version": 1, "title": "Any", "status": "confirmed",
        "affects": [], "matches": [{"signature": "awkward | ak.flatten | *", "when": []}],
    });
    bench.write("wide/finding.json", &description.to_string());
    let case = bench.write("case.json", &flatten().to_json());
    let mut command = bench.command_knowing("replay", "wide".as_ref());
    assert_eq!(command.arg(&case).output().unwrap().status.code(), Some(0));
    assert_eq!(command.args(["--baseline", PYTHON]).output().unwrap().status.code(), Some(1));
}

#[test]
fn a_baseline_that_does_not_work_is_named() {
    let bench = Bench::real();
    let says = |baseline: &Path, words: &str| {
        let text = stderr(&bench.run_against(baseline, "check awkward_flatten", 2));
        assert!(text.contains(&format!("the baseline {}", baseline.display())), "{text}");
        assert!(text.contains(words), "{text}");
    };
    says("nowhere".as_ref(), "cannot start nowhere");
    says(bench.folder.path(), "bin/python");
    let other = bench.write("other", "#!/bin/sh\necho 1.0\n");
    fs::set_permissions(&other, fs::Permissions::from_mode(0o755)).unwrap();
    says(&other, "neither Python 3 nor awkward-fuzz");
    for (source, words) in [
        ("import sys\nsys.modules['awkward'] = None", "cannot import awkward"),
        ("import os\nos.abort()", "did not run the worker"),
        ("import awkward as ak\ndel ak.from_buffers", "too old or broken"),
        ("import os, awkward as ak\nak.local_index = lambda a: os.abort()", "SIGABRT"),
    ] {
        says(&Bench::starting_with(source).python, words);
    }
    let output = bench.run_against(PYTHON.as_ref(), "check roundtrip_arrow", 2);
    assert!(stderr(&output).contains("these targets are in Rust"));
}
