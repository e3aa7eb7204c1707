//! `--baseline` with a second build of the command.

use serde_json::{Value as Json, json};

use crate::{
    scratch::{Ended, PROGRAM, Scratch},
    two_faults::{PANIC, WRONG_VALUE},
};

const EARLIER: &str = env!("CARGO_BIN_EXE_planted-earlier");

fn against(scratch: &Scratch, baseline: &str, arguments: &str) -> Ended {
    scratch.finish(scratch.command(arguments).args(["--baseline", baseline]))
}

fn outline(scratch: &Scratch) -> Json {
    scratch.findings().iter().map(|entry| json!([entry["signature"], entry["standing"]])).collect()
}

#[test]
fn the_same_build_makes_every_failure_old() {
    let scratch = Scratch::new();
    let alone = scratch.run("check sums").exits(1).row("sums");
    let hits = alone.rsplit(' ').next().unwrap();
    let row = against(&scratch, PROGRAM, "check sums").exits(0).row("sums");
    assert_eq!(row, format!("sums 200 100.0% 0 2 {hits} 0"));
    assert_eq!(outline(&scratch), json!([[WRONG_VALUE, "old"], [PANIC, "old"]]));
    against(&scratch, PROGRAM, "check crash --samples 50").exits(0).says("1 (");
}

fn a_regression_with_an_old_symptom_is_new(command: &str) {
    let scratch = Scratch::new();
    against(&scratch, EARLIER, command).exits(1);
    assert_eq!(
        outline(&scratch),
        json!([[WRONG_VALUE, "new"], [WRONG_VALUE, "old"], [PANIC, "old"]])
    );
    // The smallest case of all has no `skip`, and is old.
    let new = &scratch.findings()[0];
    assert!(scratch.case(new).starts_with(r#"{"skip":1}"#));
    let replay = format!("replay {}", scratch.folder(new).display());
    against(&scratch, EARLIER, &replay).exits(1);
    against(&scratch, PROGRAM, &replay).exits(0).says("old, since the baseline fails too");
}

#[test]
fn by_check() {
    a_regression_with_an_old_symptom_is_new("check sums --samples 2000");
}

#[test]
fn by_fuzz() {
    a_regression_with_an_old_symptom_is_new("fuzz sums --time 3s --jobs 2");
}

#[test]
fn a_build_that_lacks_the_target_is_named() {
    against(&Scratch::new(), EARLIER, "check sound")
        .exits(2)
        .says("the baseline")
        .says("no such target");
}
