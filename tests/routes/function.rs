//! `check --function`, and the Python example. `tests/awkward/engine.rs` has `fuzz --function`.

use awkward_fuzz::layout::CaseFile;
use serde_json::Value as Json;

use crate::{Folder, assert_says, python, root};

const MUONS: &str = "var * {pt: float64, eta: float64}";

impl Folder {
    pub fn with_module(source: &str) -> Self {
        let folder = Self::new();
        folder.write("mine.py", format!("import awkward as ak\n{source}\n"));
        folder
    }

    /// `options` are split at `; `.
    #[track_caller]
    pub fn check(&self, function: &str, options: &str, status: i32) -> String {
        let python = python();
        let start = [
            "check",
            "--out=out",
            "--jobs=1",
            "--python",
            python.to_str().unwrap(),
            "--function",
            function,
        ];
        self.command(&Vec::from_iter(start.into_iter().chain(options.split("; "))), status)
    }

    /// The only finding's signature, and the values and types of its arrays. Its reproducer fails
    /// with `words`.
    #[track_caller]
    pub fn only_finding(&self, words: &str) -> (String, Vec<String>) {
        let findings: Vec<Json> = serde_json::from_str(&self.read("out/findings.json")).unwrap();
        let [finding] = &findings[..] else { panic!("{findings:#?}") };
        let file = |key: &str| format!("out/{}", finding[key].as_str().unwrap());
        assert_says(&self.run(python(), &[&file("reproducer")], 1), words);
        let case = CaseFile::read(self.path().join(file("case"))).unwrap();
        let arrays = case.arrays.iter().map(ToString::to_string).collect();
        (finding["signature"].as_str().unwrap().to_owned(), arrays)
    }
}

#[test]
fn the_examples_bug_is_found_shrunk_and_gone_when_mended() {
    let (folder, source) = (Folder::new(), include_str!("../../examples/analysis.py"));
    folder.write("analysis.py", source);
    folder.run(python(), &["analysis.py"], 0);
    folder.check("analysis.py:select", &format!("--type; {MUONS}"), 1);
    let (signature, arrays) = folder.only_finding("AssertionError");
    assert_eq!(signature, "analysis.py | select | wrong value | twins disagree");
    let one_muon = |pt: &str| vec![format!("[[{{'pt': {pt}, 'eta': 0.0}}]] :: 1 * {MUONS}"); 2];
    assert!(arrays == one_muon("0.0") || arrays == one_muon("21.0"), "{arrays:?}");

    let replay = ["replay", "out/new", "--python", &root().join(".venv").display().to_string()];
    assert_says(&folder.command(&replay, 1), "twins disagree");
    folder.write("analysis.py", format!("{source}\nselect = mended_select\n"));
    assert_says(&folder.command(&replay, 0), "passed");
    folder.check("analysis.py:select", &format!("--type; {MUONS}; --samples=1000"), 0);
}

#[test]
fn an_exception_is_a_finding_unless_it_is_expected() {
    let folder =
        Folder::with_module("def third(a):\n    print('noise')\n    return a.to_list()[2]");
    let options = "--type=int8; --min-length=1; --samples=60";
    assert_says(&folder.check("mine.py:third", options, 1), "return a.to_list()[2]");
    let (signature, arrays) = folder.only_finding("IndexError");
    assert_eq!(signature, "mine.py | third | error | IndexError @ mine.py:third");
    assert_eq!(arrays, ["[0] :: 1 * int8"]);
    folder.check("mine.py:third", &format!("{options}; --known=out/new"), 0);
    folder.check("mine:third", &format!("{options}; --expect=KeyError,LookupError"), 0);
    let refusing = "--type=1 * int8; --expect=IndexError; --samples=5";
    assert_says(
        &folder.check("mine.py:third", refusing, 2),
        "none of its 5 runs reached an oracle",
    );
}

#[test]
fn an_expected_exception_must_come_for_twins_alike() {
    let folder =
        Folder::with_module("def plain(a):\n    if a.layout.is_indexed:\n        raise TypeError");
    folder.check("mine.py:plain", "--type=bool; --expect=TypeError; --samples=40", 1);
    let (signature, arrays) = folder.only_finding("an expected exception");
    assert_eq!(signature, "mine.py | plain | wrong value | twins disagree");
    assert_eq!(arrays, ["[] :: 0 * bool"; 2]);
}

#[test]
fn several_arguments_have_one_length_unless_told() {
    let folder = Folder::with_module(
        "def pair(a, b):\n    assert len(a) == len(b)\n\
         def short(a, b):\n    assert len(b) < 2",
    );
    let types = "--type=int8; --type=var * string; --samples=60";
    folder.check("mine.py:pair", types, 0);
    folder.check("mine.py:short", types, 1);
    assert_eq!(
        folder.only_finding("AssertionError").1,
        ["[0, 0] :: 2 * int8", "[[], []] :: 2 * var * string"]
    );
    folder.check("mine.py:pair", &format!("{types}; --independent-lengths"), 1);
}

#[test]
fn generator_options_reach_the_function_and_its_twins() {
    let folder = Folder::with_module(
        "def f(a):\n    assert len(a) == 2 and a.layout.is_all_materialized\n    \
         assert 'float32' in str(a.type) and not a.layout.is_indexed",
    );
    let options = "--min-length=2; --max-length=2; --no-virtual; --no-indexed; --no-indexed-option";
    folder.check("mine.py:f", &format!("{options}; --type=?float32; --samples=60"), 0);
    assert_says(
        &folder.command(&["check", "--no-union"], 2),
        "--function: generator options need it",
    );
}

#[test]
fn a_function_may_be_random_or_write_to_its_argument() {
    let folder = Folder::with_module(
        "import random\ndef dice(a):\n    return random.random()\n\
         def wipe(a):\n    ak.to_numpy(a)[:] = 1",
    );
    for function in ["mine.py:dice", "mine.py:wipe"] {
        folder.check(function, "--type=int8; --samples=30", 0);
    }
}

#[test]
fn a_crash_is_a_finding() {
    let folder =
        Folder::with_module("import os\ndef f(a):\n    if len(a) == 1:\n        os._exit(1)");
    folder.check("mine.py:f", "--type=bool; --max-length=1; --samples=5", 1);
    let (signature, arrays) = folder.only_finding("");
    assert!(signature.starts_with("mine.py | f | crash | exit status 1"), "{signature}");
    assert_eq!(arrays, ["[False] :: 1 * bool"]);
}

#[test]
fn odd_names_stay_text() {
    let folder = Folder::new();
    folder.write("it's \"a\":\\ b/my-code.py", "def f(a):\n    raise KeyError(a.fields)\n");
    folder.check("it's \"a\":\\ b/my-code.py:f", r#"--type={"'\"\n\\": bool}; --samples=1"#, 1);
    folder.only_finding(r#"KeyError: ['\'"\n\\']"#);
}

#[test]
fn a_function_that_cannot_be_called_is_an_error() {
    let folder = Folder::with_module("def f(a, b): pass");
    folder.write("needy.py", "x = 1\nimport no_such_package\n");
    folder.write("garbled.py", "def f(:\n");
    folder.write("json.py", "def f(a): pass\n");
    for (function, words) in [
        ("mine.py", "expected FILE.py:NAME"),
        ("gone.py:f", "there is no such file"),
        ("mine.py:g", "has no attribute 'g'"),
        ("mine.py:f", "give a --type for each argument"),
        ("needy.py:f", "needy.py\", line 2"),
        ("garbled.py:f", "SyntaxError"),
        ("json.py:f", "rename the file"),
    ] {
        assert_says(&folder.check(function, "--type=bool", 2), words);
    }
}

#[test]
fn a_function_on_tables_gets_offsets_and_chunks() {
    let folder = Folder::with_module(
        "import pyarrow.compute as pc\n\
         def right(t): return pc.list_flatten(t['pt'])\n\
         def wrong(t): return [x for chunk in t['pt'].chunks for x in chunk.values.to_pylist()]\n\
         def of_frame(frame): return frame.lazy().select('pt')\n\
         def by_loop(frame): return {'pt': [row['pt'][::-1] for row in frame.to_dicts()]}",
    );
    let options =
        |package: &str| format!("--type; {{pt: var * int64}}; --given-as; {package}; --samples=60");
    folder.check("mine.py:right", &options("pyarrow"), 0);
    folder.check("mine.py:wrong", &options("pyarrow"), 1);
    let (signature, _) = folder.only_finding("AssertionError");
    assert_eq!(signature, "mine.py | wrong | wrong value | twins disagree");
    folder.check("mine.py:of_frame", &(options("polars") + "; --reference=mine.py:by_loop"), 1);
    let (signature, _) = folder.only_finding("AssertionError");
    assert_eq!(signature, "mine.py | of_frame | wrong value | the reference disagrees");
}
