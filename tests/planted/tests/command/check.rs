//! `check`, `replay` and `list`.

use serde_json::{Value as Json, json};

use crate::scratch::{OUT, Scratch};

pub const FIVE_ITEMS: &str =
    r#"{"skip":0} ListOffsetArray offsets=i64[0, 5] / NumpyArray int64 [0, 0, 0, 0, 0]"#;

#[test]
fn a_sound_subject_passes_the_default_profile() {
    let scratch = Scratch::new();
    let ended = scratch.run("check sound").exits(0).says("check --samples 200 --seed 0\n");
    assert_eq!(ended.row("sound"), "sound 200 100.0% 0 0 0");
    assert!(!ended.text.contains(['\r', '\u{1b}']), "only a terminal gets a live line");
    assert_eq!(scratch.findings(), [] as [Json; 0]);
}

#[test]
fn the_nightly_profile_prints_a_new_seed() {
    let first_line = || {
        let ended = Scratch::new().run("check sound --nightly").exits(0);
        assert_eq!(ended.row("sound"), "sound 10000 100.0% 0 0 0");
        ended.says("check --samples 10000 --seed ").text.lines().next().unwrap().to_owned()
    };
    assert_ne!(first_line(), first_line());
}

#[test]
fn a_seed_gives_the_same_cases_whatever_else_runs() {
    let row = |arguments| Scratch::new().run(arguments).exits(1).row("sums");
    assert_eq!(row("check sums --jobs 1"), row("check s* names --jobs 3"));
    assert_ne!(row("check sums"), row("check sums --seed 1"));
}

#[test]
fn a_timed_run_gives_every_target_a_turn() {
    let ended = Scratch::new().run("check sound sums names --time 0.01s --jobs 2").exits(1);
    for target in ["sound", "sums", "names"] {
        assert!(ended.row(target).contains(" 100.0% "), "{}", ended.text);
    }
}

#[test]
fn a_crash_is_a_finding_and_the_run_goes_on() {
    let scratch = Scratch::new();
    let ended = scratch.run("check crash").exits(1).says("the buffer of four is overrun");
    assert!(ended.row("crash").starts_with("crash 200 100.0% 0 0 1 ("), "{}", ended.text);
    let [finding] = &scratch.findings()[..] else { panic!("{}", ended.text) };
    assert_eq!(finding["signature"], "ragged | crash | crash | SIGABRT");
    assert_eq!(scratch.case(finding), FIVE_ITEMS);
    assert_eq!(scratch.reproduce(finding).says("overrun").status, None);
}

#[test]
fn a_hang_is_a_finding_and_the_run_goes_on() {
    let scratch = Scratch::new();
    let ended = scratch.run("check hang --samples 40 --timeout 2s").exits(1);
    assert!(ended.row("hang").starts_with("hang 40 100.0% 0 0 1 ("), "{}", ended.text);
    let [finding] = &scratch.findings()[..] else { panic!("{}", ended.text) };
    assert_eq!(finding["signature"], "ragged | hang | hang | no answer");
    assert_eq!(scratch.case(finding), FIVE_ITEMS);
}

#[test]
fn a_fault_of_the_harness_is_not_the_subjects() {
    let scratch = Scratch::new();
    scratch.run("check broken").exits(2).says("not of the subject").says("the model is wrong");
    assert_eq!(scratch.findings(), [] as [Json; 0]);
    scratch.run(&format!("replay {OUT}/errors/broken")).exits(2).says("the model is wrong");
}

#[test]
fn a_property_that_nothing_reaches_is_an_error() {
    let ended = Scratch::new().run("check unreached sound").exits(2);
    assert_eq!(ended.row("unreached"), "unreached 200 0.0% 200 0 0");
    ended.says("unreached: none of its 200 runs reached an oracle");
}

#[test]
fn replay_tells_each_result() {
    let scratch = Scratch::new();
    scratch.run("check crash").exits(1);
    scratch.write("sound/empty", "");
    scratch.write("unreached/empty", "");
    let ended = scratch.run(&format!("replay --json {OUT}/new sound unreached/empty")).exits(1);
    let outline = |line| {
        let line: Json = serde_json::from_str(line).unwrap();
        json!([line["target"], line["result"], line["failure"]["site"]])
    };
    assert_eq!(
        Json::from_iter(ended.text.lines().map(outline)),
        json!([
            ["crash", "failed", "SIGABRT"],
            ["sound", "passed", null],
            ["unreached", "refused", null]
        ])
    );
    scratch.run(&format!("replay --known {OUT}/new {OUT}/new")).exits(0).says("known finding");
}

#[test]
fn replay_takes_a_bare_array_from_sample() {
    let scratch = Scratch::new();
    let mut sample =
        scratch.command("sample --count 1 --format json --no-list --no-indexed --type");
    scratch.write("array.json", scratch.finish(sample.arg("2 * var * int64")).exits(0).text);
    scratch.run("replay array.json").exits(2).says("give one with --target");
    scratch.run("replay array.json --target sound").exits(0).says("passed");
}

#[test]
fn list_names_the_targets_and_operations() {
    let scratch = Scratch::new();
    assert_eq!(scratch.run("list").exits(0).text.lines().count(), planted::ALL.len());
    let list: Json = serde_json::from_str(&scratch.run("list --json").exits(0).text).unwrap();
    assert_eq!(json!([list[6]["target"], list[6]["operations"]]), json!(["names", ["look_up"]]));
}
