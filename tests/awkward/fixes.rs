//! Known findings that are told by their fixes, `--mended`, and `patch`.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
    process::{Command, Output},
};

use serde_json::Value as Json;

use crate::{Bench, PYTHON, stderr, stdout};

const NAME: &str = "awkward-pad-none-32-bit-offsets";
/// The file that its fix edits.
const FILE: &str = "contents/listoffsetarray.py";

fn findings() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("findings")
}

impl Bench {
    #[track_caller]
    fn replay_the_finding(&self, known: &Path, more: &[&str], status: i32) -> (Json, String) {
        let mut command = self.command_knowing("replay", known);
        let output = command.arg("--json").args(more).arg(findings().join(NAME)).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{}{}", stdout(&output), stderr(&output));
        (serde_json::from_slice(&output.stdout).unwrap_or_default(), stderr(&output))
    }

    fn patch(&self, names: &[&str]) -> Output {
        self.command_knowing("patch", &findings()).args(names).output().unwrap()
    }

    /// A folder with the finding, and these bytes as its fix.
    fn finding_with_fix(&self, fix: impl AsRef<[u8]>) -> PathBuf {
        let folder = self.folder.path().join(NAME);
        fs::create_dir_all(&folder).unwrap();
        fs::copy(findings().join(NAME).join("finding.json"), folder.join("finding.json")).unwrap();
        fs::write(folder.join("fix.txt"), fix).unwrap();
        folder
    }
}

fn the_fix() -> String {
    fs::read_to_string(findings().join(NAME).join("fix.txt")).unwrap()
}

#[test]
fn a_failure_is_put_down_to_its_fix_and_passes_when_mended() {
    let bench = Bench::real();
    assert_eq!(bench.replay_the_finding(&findings(), &[], 0).0["known"], NAME);
    assert_eq!(bench.replay_the_finding(&findings(), &["--no-known"], 1).0["standing"], "new");
    for flags in [&["--mended"][..], &["--mended", "--no-known"]] {
        assert_eq!(bench.replay_the_finding(&findings(), flags, 0).0["result"], "passed");
    }
}

#[test]
fn a_regression_with_the_symptom_of_a_known_bug_is_new() {
    let (real, _) = Bench::real().replay_the_finding(&findings(), &[], 0);
    let bench = Bench::editing(FILE, |source| {
        let body = source.find("def _pad_none(").unwrap();
        let (head, rest) = source.split_at(body + source[body..].find('\n').unwrap());
        format!("{head}\n        self._backend['no such kernel', np.int64]{rest}")
    });
    let (planted, warnings) = bench.replay_the_finding(&findings().join(NAME), &[], 1);
    assert_eq!(planted["failure"]["site"], real["failure"]["site"]);
    assert_eq!(warnings, "");
}

#[test]
fn a_fix_follows_lines_that_have_moved() {
    let bench = Bench::editing(FILE, |source| format!("{}{source}", "# More.\n".repeat(30)));
    assert_eq!(bench.replay_the_finding(&findings(), &[], 0).0["known"], NAME);
}

#[test]
fn a_fix_that_does_not_fit_is_left_out_and_named() {
    let bench = Bench::editing(FILE, |source| source.replace("_tolength", "_padded_length"));
    let (_, warnings) = bench.replay_the_finding(&findings().join(NAME), &[], 1);
    assert!(warnings.contains(NAME) && warnings.contains("left out"), "{warnings}");
    let output = bench.patch(&[NAME]);
    assert_eq!(output.status.code(), Some(2));
    assert!(stderr(&output).contains(&format!("awkward/{FILE} no longer has")));
}

#[test]
fn a_fix_that_needs_what_this_release_lacks_cures_nothing() {
    let bench = Bench::real();
    let calls_too_new = the_fix().replace("to_ListOffsetArray64", "to_something_newer");
    bench.replay_the_finding(&bench.finding_with_fix(calls_too_new), &[], 1);

    let edited = Bench::editing(FILE, |source| format!("{source}\nfrom awkward import newer\n"));
    let mut save = Command::new(PYTHON);
    save.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/save-fix"));
    let folder = bench.finding_with_fix("");
    assert!(save.arg(&folder).arg(edited.folder.path()).status().unwrap().success());
    let (_, warnings) = bench.replay_the_finding(&folder, &[], 1);
    assert!(warnings.contains(NAME) && warnings.contains("left out"), "{warnings}");
}

#[test]
fn the_patch_applies_and_mends_the_bug() {
    let bench = Bench::editing(FILE, |source| format!("# More.\n{source}"));
    let reproducer = findings().join(NAME).join("reproducer.py");
    assert!(!bench.run(&reproducer).status.success());
    let diff = bench.write("fix.diff", &stdout(&bench.patch(&[&format!("findings/{NAME}/")])));
    let mut patch = Command::new("patch");
    patch.args(["-p1", "--fuzz=0", "--input"]).arg(diff).current_dir(&bench.folder);
    assert_eq!(stdout(&patch.output().unwrap()), format!("patching file awkward/{FILE}\n"));
    assert!(bench.run(&reproducer).status.success());
}

#[test]
fn patch_names_what_it_lacks() {
    for (name, words) in [("awkward-no-such", "no known finding"), ("parquet-*", "has no fix")] {
        let output = Bench::real().patch(&[NAME, name]);
        assert_eq!((output.status.code(), stdout(&output)), (Some(2), String::new()));
        assert!(stderr(&output).contains(words), "{}", stderr(&output));
    }
}

#[test]
fn a_fix_reads_however_an_editor_saved_it() {
    let (bench, text) = (Bench::real(), format!("\u{feff}{}", the_fix().trim_end()));
    let text = text.replace('\n', "\r\n");
    for bytes in [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.into_bytes()] {
        let folder = bench.finding_with_fix(bytes);
        assert_eq!(bench.replay_the_finding(&folder, &[], 0).0["known"], NAME);
    }
}

#[test]
fn a_bad_fix_is_an_error_that_names_it() {
    let bench = Bench::real();
    for (fix, words) in [
        (the_fix().replace("fix 1", "fix 2"), "fix.txt: line 1 is not"),
        (the_fix().replace("@@ awkward/", "@@ ../awkward/"), "fix.txt: line 2 is neither"),
        ("awkward-fuzz fix 1\n".to_owned(), "fix.txt: it has no edit"),
        (the_fix() + "+                (\n", "SyntaxError"),
    ] {
        let (_, error) = bench.replay_the_finding(&bench.finding_with_fix(fix), &[], 2);
        assert!(error.contains(NAME) && error.contains(words), "{error}");
    }
}

/// `check` tries a fix without a second opinion only if the case has failed without one.
#[test]
fn a_fix_does_not_cure_what_only_a_second_opinion_sees() {
    let bench = Bench::planted("flatten=typetracer");
    let known = bench.finding_with_fix(the_fix());
    let new_signatures = |run: &str| {
        let mut command = bench.command_knowing("check", &known);
        command.args(["awkward_flatten", "--operation=ak.flatten", "--samples=300", "--jobs=1"]);
        let printed = stdout(&command.args(["--out", run]).output().unwrap());
        let is_planted = |line: &&str| line.contains("| wrong type | typetracer");
        let lines = printed.lines().filter(|line| line.starts_with('[')).filter(is_planted);
        BTreeSet::from_iter(lines.map(|line| line.split_once("] ").unwrap().1.to_owned()))
    };
    let signatures = new_signatures("first");
    assert!(!signatures.is_empty());
    let listed = String::from_iter(signatures.iter().map(|signature| format!("{signature}\n")));
    fs::write(known.join("signatures.txt"), listed).unwrap();
    assert_eq!(new_signatures("second"), signatures);
}
