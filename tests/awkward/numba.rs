//! `awkward_numba`: its oracle, what it keeps compiled, and a run without Numba.

use std::path::Path;

use awkward_fuzz::{findings::Failure, layout::CaseFile, properties::AWKWARD_NUMBA};
use serde_json::{Value as Json, json};

use crate::{Bench, case, lists, stderr, stdout};

fn call(operation: &str, arguments: Json) -> CaseFile {
    case("awkward_numba", vec![lists()], json!({"operation": operation, "arguments": arguments}))
}

#[test]
fn faults_in_compiled_code_are_caught_and_reproduced() {
    let planted = Bench::editing("_connect/numba/layout.py", |source| {
        let ignores_start = source.replace("= builder.add(viewproxy.start, atval)", "= atval");
        ignores_start.replace(r#"icmp_signed(">=", atval"#, r#"icmp_signed(">", atval"#)
    });
    let later_rows = call("numba.iter", json!({"start": 1, "stop": 2}));
    let mut past_the_end = call("numba.getitem", json!({"at": 0}));
    past_the_end.arrays = vec![awkward_fuzz::layout::NumpyArray::from_i64s(&[]).into()];
    let (real, cases) = (Bench::real(), [&later_rows, &past_the_end]);
    assert!(real.replay(&cases).iter().all(|result| result["result"] == "passed"));
    let failure = |mut result: Json| serde_json::from_value(result["failure"].take()).unwrap();
    let failures: Vec<Failure> = planted.replay(&cases).into_iter().map(failure).collect();
    assert!(failures[0].signature().starts_with("awkward | numba.iter | wrong value"));
    assert!(failures[1].signature().starts_with("awkward | numba.getitem | wrong value"));

    let reproducer = AWKWARD_NUMBA.reproducer(&later_rows, &failures[0]).unwrap();
    let script = real.write("reproducer.py", reproducer.source());
    assert!(stderr(&planted.run(&script)).contains("AssertionError: got [[2, 1]]"));
    assert!(real.run(&script).status.success());
}

/// One fix changes how a call is lowered, and the other an `@overload`, which Numba remembers too.
#[test]
fn code_that_was_compiled_with_a_fix_hides_no_later_failure() {
    let findings = Path::new(env!("CARGO_MANIFEST_DIR")).join("findings");
    let names = ["awkward-numba-asarray-indexed", "awkward-numba-array-of-times"].repeat(2);
    let bench = Bench::real();
    let mut command = bench.command_knowing("replay", &findings);
    let output = command.arg("--json").args(names.iter().map(|name| findings.join(name))).output();
    let lines = stdout(&output.unwrap());
    let known =
        lines.lines().map(|line| serde_json::from_str::<Json>(line).unwrap()["known"].take());
    assert_eq!(Vec::from_iter(known), names);
}

#[test]
fn without_numba_the_target_is_left_out_unless_it_is_named() {
    let absent = Bench::starting_with("import sys\nsys.modules['numba'] = None");
    let broken = Bench::starting_with("");
    broken.write("numba.py", "raise ImportError('Numba needs an older NumPy')");
    let real = Bench::real();
    let as_baseline = format!("--baseline={}", absent.python.display());
    let runs: [(&Bench, &[&str], i32); 5] = [
        (&absent, &["awkward_n*", "awkward_flatten"], 0),
        (&broken, &["awkward_n*", "awkward_flatten"], 0),
        (&real, &["awkward_n*", "awkward_flatten", &as_baseline], 0),
        (&absent, &["awkward_numba", "awkward_flatten"], 2),
        (&absent, &["awkward_numb*"], 2),
    ];
    for (bench, arguments, status) in runs {
        let output = bench.command("check").arg("--samples=1").args(arguments).output().unwrap();
        let complaint = stderr(&output);
        assert_eq!(output.status.code(), Some(status), "{arguments:?}: {complaint}");
        let about_numba = Vec::from_iter(complaint.lines().filter(|line| line.contains("numba")));
        assert!(
            matches!(about_numba[..], [line] if line.ends_with("-m pip install numba")),
            "{complaint}"
        );
        assert_eq!(stdout(&output).contains("awkward_flatten"), status == 0);
        assert!(!stdout(&output).contains("awkward_numba"));
    }
}
