//! `fuzz`, and cargo-fuzz's own commands on our targets.

use std::fs;

use awkward_fuzz::{findings::Stop, generate::seeded_bytes, properties::Target};

use crate::{
    check::FIVE_ITEMS,
    scratch::{Ended, OUT, Scratch, fuzz_folder},
    two_faults::{PANIC, WRONG_VALUE},
};

/// `@` in `arguments` is the scratch folder, since cargo-fuzz must start in a crate.
fn cargo_fuzz(scratch: &Scratch, command: &str, arguments: &str) -> Ended {
    let mut cargo =
        scratch.program("cargo", &format!("fuzz {command} --sanitizer none --fuzz-dir"));
    let here = scratch.path("").display().to_string();
    cargo.arg(fuzz_folder()).args(arguments.split(' ').map(|word| word.replace('@', &here)));
    cargo.env("AWKWARD_FUZZ_KNOWN", scratch.path("findings"));
    fs::create_dir_all(scratch.path("findings")).unwrap();
    scratch.finish(cargo.current_dir(env!("CARGO_MANIFEST_DIR")))
}

fn signature(input: &[u8]) -> Option<String> {
    match planted::SUMS.check(&planted::SUMS.decode(input)) {
        Err(Stop::Failed(failure)) => Some(failure.signature()),
        _ => None,
    }
}

fn inputs() -> impl Iterator<Item = Vec<u8>> {
    (0..).map(|seed| seeded_bytes(seed, 300))
}

fn has_five_items(target: &Target, input: &[u8]) -> bool {
    target.decode(input).arrays[0].values().iter().any(|list| list.items().len() == 5)
}

#[test]
fn a_crash_in_the_corpus_does_not_end_the_run() {
    let scratch = Scratch::new();
    let input = inputs().find(|input| has_five_items(&planted::CRASH, input)).unwrap();
    scratch.write("corpus/crash/saved.seed", input);
    let ended = scratch.run("fuzz crash --time 4s --jobs 1").exits(1);
    let [finding] = &scratch.findings()[..] else { panic!("{}", ended.text) };
    assert_eq!(finding["signature"], "ragged | crash | crash | SIGABRT");
    assert_eq!(scratch.case(finding), FIVE_ITEMS);
    assert!(scratch.path("corpus/crash").read_dir().unwrap().count() > 1, "{}", ended.text);
    assert!(!ended.text.contains("error:"), "{}", ended.text);
}

#[test]
fn a_hang_is_a_finding() {
    let scratch = Scratch::new();
    let input = inputs().find(|input| has_five_items(&planted::HANG, input)).unwrap();
    scratch.write("corpus/hang/saved.seed", input);
    let ended = scratch.run("fuzz hang --time 1s --timeout 2s --jobs 1").exits(1);
    let [finding] = &scratch.findings()[..] else { panic!("{}", ended.text) };
    assert_eq!(finding["signature"], "ragged | hang | hang | no answer");
    assert_eq!(scratch.case(finding), FIVE_ITEMS);
}

#[test]
fn a_bare_run_stops_at_a_new_finding_and_not_at_a_known_one() {
    let scratch = Scratch::new();
    fs::create_dir_all(scratch.path("corpus")).unwrap();
    fs::create_dir_all(scratch.path("sums")).unwrap();
    let run = "sums @corpus -- -seed=1 -runs=2000 -artifact_prefix=@sums/";
    cargo_fuzz(&scratch, "run", run).exits(1).says("New finding: ragged | sums | ");
    scratch.run(&format!("replay sums --out {OUT}")).exits(1);
    assert_eq!(scratch.findings()[0]["shrunk"], true);

    scratch.run("check sums --samples 5000").exits(1);
    fs::rename(scratch.path(OUT).join("new"), scratch.path("findings")).unwrap();
    cargo_fuzz(&scratch, "run", run).exits(0).says("Done 2000 runs");
}

#[test]
fn the_dictionary_leads_to_a_value_that_mutation_misses() {
    let scratch = Scratch::new();
    for (folder, flags, status, text) in [
        ("without", "", 0, "Done 50000 runs"),
        ("with", " -dict=../../dictionaries/layout.dict", 1, "New finding: ragged | dates | panic"),
    ] {
        fs::create_dir_all(scratch.path(folder)).unwrap();
        let run = format!("dates @{folder} -- -seed=1 -runs=50000 -artifact_prefix=@{flags}");
        cargo_fuzz(&scratch, "run", &run).exits(status).says(text);
    }
}

/// Short inputs mostly panic, so without the token this would end as the other failure.
#[test]
fn tmin_keeps_the_failure() {
    let scratch = Scratch::new();
    let input = inputs().find(|input| signature(input).as_deref() == Some(WRONG_VALUE)).unwrap();
    scratch.write("large", &input);
    cargo_fuzz(&scratch, "tmin", "sums @large -- -seed=1 -exact_artifact_path=@small")
        .says(&format!("DEDUP_TOKEN: {WRONG_VALUE}"));
    let small = fs::read(scratch.path("small")).unwrap();
    assert!(small.len() < input.len());
    assert_eq!(signature(&small).as_deref(), Some(WRONG_VALUE));
}

#[test]
fn cmin_drops_what_adds_nothing() {
    let scratch = Scratch::new();
    // cargo-fuzz renames a folder of its own over the corpus, so both must be on one file system.
    let corpus = tempfile::tempdir_in(fuzz_folder()).unwrap();
    for (number, input) in inputs().filter(|input| signature(input).is_none()).take(5).enumerate() {
        for copy in 0..4 {
            let padded = [&input[..], &[0; 4][..copy]].concat();
            fs::write(corpus.path().join(format!("{number}-{copy}")), padded).unwrap();
        }
    }
    cargo_fuzz(&scratch, "cmin", &format!("sums {}", corpus.path().display())).exits(0);
    let kept = corpus.path().read_dir().unwrap().count();
    assert!((1..=10).contains(&kept), "{kept} of 20");
}

#[test]
fn fmt_shows_the_case() {
    let scratch = Scratch::new();
    let input = inputs().find(|input| signature(input).as_deref() == Some(PANIC)).unwrap();
    scratch.write("input", &input);
    let ended = cargo_fuzz(&scratch, "fmt", "sums @input").exits(0);
    planted::SUMS.decode(&input).to_string().lines().fold(ended, Ended::says);
}
