//! The saved inputs. The `self_*` targets replay theirs in the generator's tests.

use std::fs;

use awkward_fuzz::properties::ALL;

use crate::{assert_none, entries, replay, root};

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
fn no_saved_input_shows_a_new_finding() {
    let (scratch, mut files) = (tempfile::tempdir().unwrap(), Vec::new());
    for target in ALL {
        // libFuzzer always runs the empty input too.
        let empty = scratch.path().join(target.name()).join("empty");
        fs::create_dir(empty.parent().unwrap()).and_then(|()| fs::write(&empty, "")).unwrap();
        files.push(empty);
        let corpus = root().join("corpus").join(target.name());
        let saved = if corpus.exists() { entries(&corpus) } else { Vec::new() };
        files.extend(
            saved.into_iter().filter(|path| path.extension().is_some_and(|kind| kind == "seed")),
        );
    }
    let is_bad = |line: &serde_json::Value| {
        line["result"] == "broken" || line["result"] == "failed" && line["known"].is_null()
    };
    assert_none(replay(&files).into_iter().filter(is_bad).map(|line| format!("{line:#}")));
}
