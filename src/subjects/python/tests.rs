//! Batches, the watching of lines, and several workers at once, on real Python.

use super::{Interpreter, Outcome, Script, Subject, Workers, workers::with_worker};
use crate::{
    findings::{FailureKind, Stop},
    generate::seeded_bytes,
    properties::{AWKWARD_FLATTEN, AWKWARD_ROUNDTRIP_BUFFERS},
    subjects::awkward::AWKWARD,
};

fn script(code: &str) -> Script {
    AWKWARD.script(Vec::new()).then("test", &format!("import os, sys\n{code}"))
}

fn waiting() -> usize {
    with_worker(&AWKWARD, |worker| Ok(worker.ahead.len())).unwrap()
}

fn result(script: &Script) -> String {
    match script.run() {
        Ok(Outcome::Returned(result)) => result.to_value().to_string(),
        Ok(Outcome::Raised(error)) => panic!("{error}"),
        Err(stop) => panic!("{stop:?}"),
    }
}

#[test]
fn a_script_that_ran_ahead_does_not_run_again() {
    let count = |name| script(&format!("result = sys.runs = getattr(sys, 'runs', 0) + 1 # {name}"));
    AWKWARD.run_ahead(["a", "not needed", "b"].map(count).to_vec());
    assert_eq!(["a", "c", "b", "b"].map(|name| result(&count(name))), ["1", "4", "3", "5"]);
}

#[test]
fn a_death_in_a_batch_is_kept_for_the_script_that_was_running() {
    let scripts = [
        script("result = sys.is_doomed = True"),
        script("result = hasattr(sys, 'is_doomed') and os.abort()"),
        script("result = 3"),
    ];
    AWKWARD.run_ahead(scripts.to_vec());
    assert!(
        matches!(scripts[1].run(), Err(Stop::Failed(failure)) if failure.kind == FailureKind::Crash)
    );
    assert_eq!([&scripts[2], &scripts[1], &scripts[0]].map(result), ["3", "False", "True"]);
}

#[test]
fn a_batch_ends_before_a_huge_result() {
    let scripts = ["1", "np.zeros(100_000)", "3"].map(|value| script(&format!("result = {value}")));
    AWKWARD.run_ahead(scripts.to_vec());
    assert_eq!(waiting(), 1);
    assert!(result(&scripts[1]).starts_with("[0.0, 0.0, "));
}

#[test]
fn preparing_cases_changes_no_verdict_and_foresees_their_scripts() {
    for target in [&AWKWARD_FLATTEN, &AWKWARD_ROUNDTRIP_BUFFERS] {
        let inputs = Vec::from_iter((0..150).map(|seed| seeded_bytes(seed, 3000)));
        let inputs = Vec::from_iter(inputs.iter().map(Vec::as_slice));
        let verdict = |input: &&[u8]| match target.run(input).verdict {
            Err(Stop::Failed(failure)) => failure.signature(),
            other => format!("{}", other.is_ok()),
        };
        let alone = Vec::from_iter(inputs.iter().map(verdict));
        target
            .prepare_some(&mut inputs.iter().copied(), &mut |all| (0..all.len()).collect())
            .unwrap();
        assert!(waiting() > inputs.len());
        assert_eq!(Vec::from_iter(inputs.iter().map(verdict)), alone);

        let uses_all = |input: &&&[u8]| {
            target.prepare_some(&mut [**input].into_iter(), &mut |_| vec![0]).unwrap();
            target.run(input).verdict.is_err() || waiting() == 0
        };
        assert_eq!(inputs.iter().filter(uses_all).count(), inputs.len());
    }
}

fn lines(workers: &mut Workers) -> Vec<u64> {
    workers.serve(|| result(&script("result = ak.num([[1]])")));
    let mut lines =
        Vec::from_iter(workers.take_reach().points.iter().filter_map(|point| point.line()));
    lines.sort_unstable();
    lines
}

#[test]
fn a_line_is_reported_each_time_until_it_is_common() {
    let workers = &mut Workers::guided();
    let (first, all) = (lines(workers), lines(workers));
    assert!(first.len() >= all.len() && all.len() > 50);
    workers.stop_watching(&all[1..]);
    assert_eq!(lines(workers), all[..1]);
    assert_eq!(lines(&mut Workers::default()), [0; 0]);
}

#[test]
fn workers_in_two_environments_are_alive_at_once() {
    let folder = tempfile::tempdir().unwrap();
    let environment = |name: &str| {
        let (python, path) = (Interpreter::find().program, folder.path().join(name));
        let launcher = format!("#!/bin/sh\nNAME={name} exec '{}' \"$@\"\n", python.display());
        // By a shell, since a descriptor that a fork of ours inherits would keep the file busy.
        let write = r#"printf %s "$1" >"$0" && chmod +x "$0""#;
        assert!(
            std::process::Command::new("sh")
                .args(["-c", write])
                .arg(&path)
                .arg(launcher)
                .status()
                .unwrap()
                .success()
        );
        Workers::on(Interpreter::chosen(&path))
    };
    let (mut old, mut new) = (environment("old"), environment("new"));
    let count = script(
        "sys.runs = getattr(sys, 'runs', 0) + 1\nresult = f\"{os.environ['NAME']} {sys.runs}\"",
    );
    assert_eq!(old.serve(|| result(&count)), "'old 1'");
    assert_eq!(new.serve(|| result(&count)), "'new 1'");
    assert_eq!(
        old.serve(|| [new.serve(|| result(&count)), result(&count)]),
        ["'new 2'", "'old 2'"]
    );
}

/// Python's own `json` package.
static JSON: Subject = Subject {
    name: "json",
    modules: &[("adapter", include_str!("../../../tests/awkward/json_adapter.py"))],
    packages: &[],
    late_imports: &[],
    constructor: "list",
    validator: "nothing",
    shared_frames: &[],
    takes_fixes: false,
    only_reads_layouts: false,
    comparing: None,
};

#[test]
fn another_subject_needs_only_an_adapter() {
    let numbers = crate::layout::NumpyArray::from_i64s(&[3, 4]);
    let call = |code| JSON.script(vec![numbers.clone().into()]).then("json.loads", code);
    let mut workers = Workers::guided();
    workers.serve(|| {
        assert_eq!(
            result(&call("result = json.dumps(a), 'awkward' in sys.modules")),
            "('[3, 4]', False)"
        );
        assert_eq!(result(&script("result = ak.sum([1, 2])")), "3");
        let Ok(Outcome::Raised(error)) = call("json.loads('[')").run() else { panic!() };
        let Stop::Failed(failure) = error.fail("") else { panic!() };
        assert!(error.is_deliberate());
        assert_eq!(
            failure.signature(),
            "json | json.loads | error | JSONDecodeError @ decoder.py:raw_decode"
        );
        let Err(Stop::Failed(failure)) = call("result = a.pop()").run() else { panic!() };
        assert_eq!(failure.site, "the input changed");
    });
    workers.take_reach();
    workers.serve(|| result(&call("result = json.loads('1')")));
    assert!(workers.take_reach().points.len() > 5);
}

#[test]
fn the_lines_that_differ_are_those_that_a_call_can_run() {
    let lines = |old: &str, new: &str| {
        let [old, new] = [old, new].map(crate::layout::literal::Str);
        result(&script(&format!(
            "from worker.differing import lines_of_file\n\
             result = [sorted(lines) for lines in lines_of_file({old}.encode(), {new}.encode())]"
        )))
    };
    let old =
        "T = 1\n\n\ndef f(x=0):\n    a = x\n    b = a\n    return b\n\n\ndef g():\n    return T\n";
    assert_eq!(lines(old, old), "[[], []]");
    assert_eq!(lines(old, &old.replace("return b", "return a")), "[[7], [5]]");
    assert_eq!(lines(old, &old.replace("    b = a\n", "")), "[[5, 6], []]");
    assert_eq!(lines(old, &old.replace("x=0", "x=1")), "[[5], []]");
    assert_eq!(lines(old, &old.replace("T = 1", "T = 2")), "[[], [5, 11]]");
}
