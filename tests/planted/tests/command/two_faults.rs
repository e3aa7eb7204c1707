//! One run finds both faults of `sums`, and nothing else.

use std::fs;

use serde_json::{Value as Json, json};

use crate::scratch::Scratch;

pub const PANIC: &str = "ragged | sums | panic | planted/src/ragged.rs: range start index N out of range for slice of length N";
pub const WRONG_VALUE: &str = "ragged | sums | wrong value | value changed";

fn outline(scratch: &Scratch) -> Json {
    let findings = scratch.findings();
    findings.iter().map(|finding| json!([finding["signature"], finding["known"]])).collect()
}

fn both_are_found_and_one_becomes_known(command: &str) {
    let scratch = Scratch::new();
    scratch.run(command).exits(1).says("at [0]: expected 0, got 1");
    assert_eq!(outline(&scratch), json!([[WRONG_VALUE, false], [PANIC, false]]));
    let [wrong_value, panic] = &scratch.findings()[..] else { unreachable!() };
    assert_eq!(
        scratch.case(panic),
        r#"{"skip":1} ListOffsetArray offsets=i64[0, 0] / NumpyArray int64 []"#
    );
    assert_eq!(
        scratch.case(wrong_value),
        r#"{"skip":0} ListOffsetArray offsets=i64[1, 1] / NumpyArray int64 [1]"#
    );
    scratch.reproduce(panic).exits(101).says("range start index 1 out of range");
    scratch.reproduce(wrong_value).exits(101).says("left: [6, 0]");

    fs::create_dir(scratch.path("findings")).unwrap();
    fs::rename(scratch.folder(panic), scratch.path("findings/short-list")).unwrap();
    scratch.run(command).exits(1);
    assert_eq!(outline(&scratch), json!([[WRONG_VALUE, false], [PANIC, true]]));
}

#[test]
fn by_check() {
    both_are_found_and_one_becomes_known("check sums");
}

#[test]
fn by_fuzz() {
    both_are_found_and_one_becomes_known("fuzz sums --time 3s --jobs 2");
}

#[test]
fn every_seed_gives_the_same_minima() {
    let minima = |seed: u64| {
        let scratch = Scratch::new();
        scratch.run(&format!("check sums --seed {seed}")).exits(1);
        Vec::from_iter(scratch.findings().iter().map(|finding| scratch.case(finding)))
    };
    let first = minima(0);
    (1..20).for_each(|seed| assert_eq!(minima(seed), first, "seed {seed}"));
}
