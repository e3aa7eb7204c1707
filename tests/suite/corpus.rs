//! The saved inputs. The `self_*` targets replay theirs in the generator's tests.

use std::{fs, path::Path};

use awkward_fuzz::properties::ALL;

use crate::{assert_none, entries, replay, root};

fn is_seed(path: &Path) -> bool {
    path.extension().is_some_and(|kind| kind == "seed")
}

#[test]
fn every_corpus_belongs_to_a_target() {
    let has_target = |folder: &std::path::PathBuf| {
        root()
            .join("fuzz/fuzz_targets")
            .join(folder.file_name().unwrap())
            .with_extension("rs")
            .exists()
    };
    let folders = entries(&root().join("corpus")).into_iter().filter(|path| path.is_dir());
    assert_none(
        folders
            .filter(|folder| !has_target(folder))
            .map(|folder| format!("{folder:?} has no target")),
    );
}

#[test]
fn every_target_has_seeds_and_they_stay_small() {
    let mut sizes = Vec::new();
    for options in entries(&root().join("fuzz/options")) {
        let corpus = root().join("corpus").join(options.file_stem().unwrap());
        let before = sizes.len();
        let seeds = entries(&corpus).into_iter().filter(|path| is_seed(path));
        sizes.extend(seeds.map(|seed| seed.metadata().unwrap().len()));
        assert!(sizes.len() > before, "{corpus:?} has no seed");
    }
    assert!(sizes.len() < 7000 && sizes.iter().sum::<u64>() < 5_000_000);
}

#[test]
fn no_saved_input_shows_a_new_finding() {
    let (scratch, mut files) = (tempfile::tempdir().unwrap(), Vec::new());
    for target in ALL {
        // libFuzzer always runs the empty input too.
        let empty = scratch.path().join(target.name()).join("empty");
        fs::create_dir(empty.parent().unwrap()).and_then(|()| fs::write(&empty, "")).unwrap();
        files.push(empty);
        let corpus = root().join("corpus").join(target.name());
        let saved = if corpus.exists() { entries(&corpus) } else { Vec::new() };
        files.extend(saved.into_iter().filter(|path| is_seed(path)));
    }
    let is_bad = |line: &serde_json::Value| {
        line["result"] == "broken" || line["result"] == "failed" && line["known"].is_null()
    };
    assert_none(replay(&files).into_iter().filter(is_bad).map(|line| format!("{line:#}")));
}
