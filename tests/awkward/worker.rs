//! Whatever the subject does to its process, the run goes on.

use std::{fs, path::Path, process::Stdio};

use awkward_fuzz::layout::CaseFile;
use serde_json::json;

use crate::{Bench, case, eventually, is_alive, lists, stderr, stdout};

fn calling(operation: &str) -> CaseFile {
    case("awkward_flatten", vec![lists()], json!({"operation": operation}))
}

#[track_caller]
fn survives(fault: &str, kind: &str, site: &str) {
    let results = Bench::planted(fault).replay(&[&calling("ak.flatten"), &calling("ak.ravel")]);
    let failure = &results[0]["failure"];
    assert_eq!(
        (&failure["operation"], &failure["kind"]),
        (&json!("ak.flatten"), &json!(kind)),
        "{results:?}"
    );
    assert!(failure["site"].as_str().unwrap().starts_with(site), "{failure}");
    assert_eq!(results[1]["result"], "passed");
}

#[test]
fn a_death_is_a_finding() {
    survives("flatten=segfault", "crash", "SIGSEGV");
    survives("flatten=abort", "crash", "SIGABRT");
    survives("flatten=exits", "crash", "exit status 3");
}

#[test]
fn a_hang_is_a_finding() {
    survives("flatten=hang", "hang", "no answer");
}

#[test]
fn a_runaway_allocation_is_a_finding() {
    survives("flatten=memory", "crash", "MemoryError");
}

#[test]
fn what_the_subject_prints_cannot_corrupt_the_protocol() {
    let case = calling("ak.flatten");
    for bench in [Bench::planted("flatten=noise"), Bench::starting_with("print('{hello', end='')")]
    {
        assert!(bench.replay(&[&case, &case]).iter().all(|line| line["result"] == "passed"));
    }
}

#[test]
fn a_case_file_cannot_make_the_worker_run_its_own_code() {
    let arguments = [json!({"value": "print(1)"}), json!({"axis": "0)#"}), json!({"x=1,y": 1})];
    let cases = arguments.map(|given| {
        case(
            "awkward_missing",
            vec![lists()],
            json!({"operation": "ak.fill_none", "arguments": given}),
        )
    });
    for result in Bench::real().replay(&cases.each_ref()) {
        assert!(result["reason"].as_str().unwrap().contains("argument"), "{result}");
    }
}

#[track_caller]
fn refuses_to_run(bench: &Bench, target: &str, advice: &str) {
    let output = bench.command("check").arg(target).output().unwrap();
    let message = stderr(&output);
    assert_eq!((output.status.code(), message.lines().count()), (Some(2), 1), "{message}");
    assert!(message.contains(advice), "{message}");
}

#[test]
fn a_missing_python_or_package_gives_one_line_with_the_remedy() {
    let hiding =
        |package| Bench::starting_with(&format!("import sys\nsys.modules['{package}'] = None"));
    refuses_to_run(
        &Bench { python: "no/python".into(), ..Bench::real() },
        "awkward_flatten",
        "scripts/setup",
    );
    refuses_to_run(
        &Bench { python: "true".into(), ..Bench::real() },
        "awkward_flatten",
        "scripts/setup",
    );
    refuses_to_run(&hiding("awkward"), "awkward_flatten", "/python -m pip install awkward");
    refuses_to_run(&hiding("pyarrow"), "awkward_roundtrip_arrow", "/python -m pip install pyarrow");
    assert_eq!(hiding("pyarrow").replay(&[&calling("ak.flatten")])[0]["result"], "passed");
}

#[test]
fn a_run_can_be_pinned_to_one_operation_and_reports_the_kernels() {
    let bench = Bench::planted("flatten=abort");
    let output = bench
        .command("check")
        .args(["--operation", "ak.ravel", "--samples", "5"])
        .output()
        .unwrap();
    let out = bench.folder.path().join("awkward-fuzz-out");
    assert!(!fs::read_to_string(out.join("findings.json")).unwrap().contains("ak.flatten"));
    assert!(
        String::from_utf8_lossy(&output.stdout).contains("awkward_flatten"),
        "{}",
        stderr(&output)
    );
    let report = fs::read_to_string(out.join("report.html")).unwrap();
    assert!(report.contains("of 143 kernels") && report.contains("awkward_sort\n"));

    let output = bench.command("check").args(["--operation", "ak.nothing"]).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn the_worker_dies_with_its_parent() {
    let bench = Bench::starting_with(
        "import os, signal, time, awkward\n\
         def wait(a):\n    \
             signal.alarm(0)\n    \
             with open('ids.new', 'w') as ids: ids.write(f'{os.getppid()} {os.getpid()}')\n    \
             os.rename('ids.new', 'ids')\n    \
             time.sleep(120)\n\
         awkward.flatten = wait",
    );
    let file = bench.write("case.json", &calling("ak.flatten").to_json());
    let mut command = bench.command("replay").arg(file).stdout(Stdio::null()).spawn().unwrap();
    let ids = bench.folder.path().join("ids");
    assert!(eventually(|| ids.exists()));
    command.kill().unwrap();
    command.wait().unwrap();
    for id in fs::read_to_string(ids).unwrap().split(' ') {
        assert!(eventually(|| !is_alive(id)), "process {id} lives on");
    }
}

#[test]
fn check_starts_python_no_more_often_for_more_targets() {
    let starts = |targets: &[&str]| {
        let bench = Bench::starting_with("print(file=open(__file__ + '.starts', 'a'))");
        let known = Path::new(env!("CARGO_MANIFEST_DIR")).join("findings");
        let mut check = bench.command_knowing("check", &known);
        let output = check.args(targets).args(["--jobs=1", "--samples=20"]).output().unwrap();
        assert!(output.status.success(), "{}", stdout(&output) + &stderr(&output));
        fs::read(bench.folder.path().join("sitecustomize.py.starts")).unwrap().len()
    };
    assert_eq!(
        starts(&["awkward_flatten", "awkward_sort", "awkward_lists"]),
        starts(&["awkward_sort"])
    );
}
