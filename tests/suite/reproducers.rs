//! Each reproducer really runs, with the subject alone, and fails until its finding is fixed.

use std::{
    fs,
    path::PathBuf,
    process::{Command, Output},
};

use awkward_fuzz::{
    findings::{Call, FailureKind, Status, Stop},
    generate::seeded_bytes,
    properties::ALL,
};

use crate::{assert_none, built, findings::RETIRE, known, root};

/// Runs the files. Gives `passed`, `failed`, or why that cannot be told, for each.
type Runner = fn(&[PathBuf]) -> Vec<String>;

#[track_caller]
fn succeed(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.current_dir(root()).output().unwrap();
    assert!(status.success(), "{:?}: {}", command.get_program(), String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

fn run_with_driver(mode: &str, arguments: &[PathBuf]) -> Vec<String> {
    let mut python = Command::new(root().join(".venv/bin/python"));
    assert!(root().join(".venv").exists(), "no .venv: run scripts/setup");
    let lines = succeed(python.args(["tests/suite/run_reproducers.py", mode]).args(arguments));
    lines.lines().map(str::to_owned).collect()
}

fn run_python(files: &[PathBuf]) -> Vec<String> {
    run_with_driver("scripts", files)
}

/// One program has them all as modules, since linking takes seconds.
fn run_rust(files: &[PathBuf]) -> Vec<String> {
    let scratch = tempfile::tempdir().unwrap();
    let (source, program) = (scratch.path().join("all.rs"), scratch.path().join("all"));
    let module = |(at, file)| format!("#[path = {file:?}]\nmod reproducer_{at};\n");
    fs::write(&source, String::from_iter(files.iter().enumerate().map(module))).unwrap();
    let is_subject = |name: &str| {
        name.starts_with("arrow") || ["parquet", "bytes", "half", "futures"].contains(&name)
    };
    let mut rustc = Command::new("rustc");
    succeed(
        rustc
            .args(["--edition=2024", "--test", "-o"])
            .args([&program, &source])
            .args(built::crates(root(), is_subject)),
    );
    run_with_driver("tests", &[program, files.len().to_string().into()])
}

/// With the findings go `controls`, which show that the runner tells the outcomes apart.
fn check(name: &str, run: Runner, controls: &[(&str, &str)]) {
    let (known, scratch) = (known(), tempfile::tempdir().unwrap());
    let mut expected = Vec::new();
    for (at, &(source, outcome)) in controls.iter().enumerate() {
        let file = scratch.path().join(format!("{at}-{name}"));
        fs::write(&file, source).unwrap();
        expected.push((file, outcome));
    }
    for finding in known.iter().filter(|finding| finding.folder().join(name).exists()) {
        let outcome = if finding.status() == Status::Fixed { "passed" } else { "failed" };
        expected.push((finding.folder().join(name), outcome));
    }
    let outcomes = run(&Vec::from_iter(expected.iter().map(|(file, _)| file.clone())));
    assert_eq!(outcomes.len(), expected.len());
    let surprises = expected.iter().zip(outcomes).filter(|((_, due), got)| !got.starts_with(due));
    assert_none(surprises.map(|((file, due), got)| {
        let advice = if got == "passed" { RETIRE } else { "" };
        format!("{}: {got}, and should have {due}. {advice}", file.display())
    }));
}

#[test]
fn in_rust() {
    let controls = [
        (
            "#[test] fn test() { arrow::array::new_empty_array(&arrow::datatypes::DataType::Null); }",
            "passed",
        ),
        ("#[test] fn test() { panic!() }", "failed"),
        ("#[test] fn test() { std::process::abort() }", "failed"),
        ("", "has no test"),
    ];
    check("reproducer.rs", run_rust, &controls);
}

/// The call in a reproducer is printed from the code that runs, with its arguments put in.
#[test]
fn that_of_each_operation_on_arrow_compiles_and_passes_where_its_case_does() {
    let (scratch, mut files) = (tempfile::tempdir().unwrap(), Vec::new());
    let is_printed = |name: &str| {
        let by_hand = ["select", "sort", "cast", "equal"].iter().any(|it| name.ends_with(it));
        let formats = ["c_stream", "csv", "avro", "flight", "parquet", "parquet_async"];
        name.starts_with("arrow_") && !by_hand
            || formats.iter().any(|it| name == format!("roundtrip_{it}"))
    };
    for target in ALL.iter().filter(|target| is_printed(target.name())) {
        let mut lacking = target.operations().to_vec();
        for seed in 0..3000 {
            if lacking.is_empty() {
                break;
            }
            let case = target.decode(&seeded_bytes(seed, 2048));
            let operation = target.operation(&case).unwrap();
            let Stop::Failed(failure) =
                Call::new("arrow", operation).fail(FailureKind::WrongValue, "", "")
            else {
                unreachable!()
            };
            let is_telling =
                case.arrays[0].len() > 1 && case.options["arguments"]["strict"] != true;
            if is_telling && lacking.contains(&operation) && target.check(&case).is_ok() {
                lacking.retain(|other| *other != operation);
                files.push(
                    scratch.path().join(format!("{}.rs", operation.replace([' ', ':'], "_"))),
                );
                fs::write(
                    &files[files.len() - 1],
                    target.reproducer(&case, &failure).unwrap().source(),
                )
                .unwrap();
            }
        }
        assert!(lacking.is_empty(), "{target:?} has no passing case of {lacking:?}");
    }
    let failing = files.iter().zip(run_rust(&files)).filter(|(_, outcome)| outcome != "passed");
    assert_none(
        failing.map(|(file, outcome)| format!("{outcome}:\n{}", fs::read_to_string(file).unwrap())),
    );
}

#[test]
fn in_python() {
    let controls = [
        ("import awkward as ak; assert ak.sum([1]) == 1", "passed"),
        ("import awkward as ak; assert ak.sum([1]) == 2", "failed"),
        ("import os; os.abort()", "failed"),
        ("import sys; sys.exit(1)", "failed"),
        ("assert ak.sum([1]) == 2", "is broken"),
        ("assert (", "is broken"),
    ];
    check("reproducer.py", run_python, &controls);
}

#[track_caller]
fn pass_when_mended(mode: &str) {
    let known = known();
    let mendable = known.iter().filter(|it| it.has_fix() && it.status() != Status::Fixed);
    let files = Vec::from_iter(mendable.map(|finding| finding.folder().join("reproducer.py")));
    let outcomes = run_with_driver(mode, &files);
    assert!(outcomes.len() == files.len() && !files.is_empty());
    let failing = files.iter().zip(outcomes).filter(|(_, outcome)| outcome != "passed");
    assert_none(failing.map(|(file, outcome)| format!("{}: {outcome}", file.display())));
}

#[test]
fn each_passes_with_its_fix_alone() {
    pass_when_mended("mended");
}

#[test]
fn all_pass_on_a_copy_with_the_whole_patch() {
    let scratch = tempfile::tempdir().unwrap();
    let diff = scratch.path().join("all.diff");
    let output = crate::command("patch").arg("--all").output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "", "every fix fits the pinned release");
    fs::write(&diff, output.stdout).unwrap();
    pass_when_mended(&format!("patched={}", diff.display()));
}
