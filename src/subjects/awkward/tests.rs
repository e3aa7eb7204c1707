//! Batches and the watching of lines, on the real worker.

use super::{Outcome, Script, batch};
use crate::{
    findings::{FailureKind, Stop},
    generate::seeded_bytes,
    properties::{AWKWARD_FLATTEN, AWKWARD_ROUNDTRIP_BUFFERS},
};

fn script(code: &str) -> Script {
    Script::new(Vec::new()).then("test", &format!("import os, sys\n{code}"))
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
    Script::run_ahead(["a", "not needed", "b"].map(count).to_vec());
    assert_eq!(["a", "c", "b", "b"].map(|name| result(&count(name))), ["1", "4", "3", "5"]);
}

#[test]
fn a_death_in_a_batch_is_kept_for_the_script_that_was_running() {
    let scripts = [
        script("result = sys.is_doomed = True"),
        script("result = hasattr(sys, 'is_doomed') and os.abort()"),
        script("result = 3"),
    ];
    Script::run_ahead(scripts.to_vec());
    assert!(matches!(scripts[1].run(), Err(Stop::Failed(own)) if own.kind == FailureKind::Crash));
    assert_eq!([&scripts[2], &scripts[1], &scripts[0]].map(result), ["3", "False", "True"]);
}

#[test]
fn a_batch_ends_before_a_huge_result() {
    let scripts = ["1", "np.zeros(100_000)", "3"].map(|own| script(&format!("result = {own}")));
    Script::run_ahead(scripts.to_vec());
    assert_eq!(batch::waiting(), 1);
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
        target.prepare_some(&inputs, &mut |all| (0..all.len()).collect()).unwrap();
        assert!(batch::waiting() > inputs.len());
        assert_eq!(Vec::from_iter(inputs.iter().map(verdict)), alone);

        let uses_all = |input: &&&[u8]| {
            target.prepare_some(&[input], &mut |_| vec![0]).unwrap();
            target.run(input).verdict.is_err() || batch::waiting() == 0
        };
        assert_eq!(inputs.iter().filter(uses_all).count(), inputs.len());
    }
}

#[test]
fn a_line_is_reported_each_time_until_it_is_common() {
    let code = "lines = sys.modules['worker.coverage'].Lines(os.path.dirname(ak.__file__), True)\n\
        lines.watch()\n\
        count = lambda: (lines.start_case(), ak.num([[1]]), len(lines.now))[2]\n\
        first, second = count(), count()\n\
        kept = max(lines.now)\n\
        lines.common |= lines.ever - {kept}\n\
        result = [first >= second > 50, count(), lines.now == {kept}]";
    assert_eq!(result(&script(code)), "[True, 1, True]");
}
