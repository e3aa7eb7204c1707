//! `--function` on analyses: whose bug it is, the oracles beyond twins, and what was tested.

use crate::{Folder, assert_says, python};

const JETS: &str = "--like=jets; --samples=40";

impl Folder {
    fn with_jets(source: &str) -> Self {
        let folder = Self::with_module(&format!("import numpy as np\n{source}"));
        folder.write(
            "jets",
            "type var * {pt: float32, eta: float32}\npt: from 10 to 200\neta: from -3 to 3",
        );
        folder
    }

    /// The reproducer of the only finding passes once `name` is the function `mended`.
    #[track_caller]
    fn assert_mended(&self, name: &str, mended: &str) {
        self.write("mine.py", format!("{}\n{name} = {mended}\n", self.read("mine.py")));
        let findings: serde_json::Value =
            serde_json::from_str(&self.read("out/findings.json")).unwrap();
        let reproducer = format!("out/{}", findings[0]["reproducer"].as_str().unwrap());
        self.run(python(), &["-B", &reproducer], 0);
    }
}

#[test]
fn a_bug_of_awkwards_is_named_with_the_line_that_meets_it() {
    let folder = Folder::with_module("def count(events):\n    return ak.num(events, axis=1)");
    let options = "--type=var * float32; --samples=100";
    assert!(!folder.check("mine.py:count", options, 0).contains("Awkward's bug"));
    let text = folder.check("mine.py:count", &format!("{options}; --all-layouts"), 0);
    assert_says(&text, "Awkward's bug, not yours: awkward-num-spare-stops");
    assert_says(&text, "mine.py:3: return ak.num(events, axis=1)\n");
    assert!(!text.contains("This error occurred while calling"), "{text}");
    folder.check("mine.py:count", &format!("{options}; --all-layouts; --strict"), 1);
}

#[test]
fn numba_gets_loaded_buffers_and_few_forms() {
    let folder = Folder::with_module(
        "import numba\n@numba.njit\ndef loop(a):\n    return len(a)\n\
         def length(a):\n    assert len(loop.signatures) <= 8\n    return loop(a)",
    );
    assert_says(
        &folder.check("mine.py:length", "--type=var * bool; --samples=40", 0),
        "Every line ran.",
    );
}

#[test]
fn a_reference_finds_the_wrong_side_of_a_cut_but_not_rounding() {
    let folder = Folder::with_jets(
        "def wrong(cut, jets):\n    return ak.sum(jets.pt[(jets.pt >= cut) & (abs(jets.eta) <= 2.4)], axis=1)\n\
         def right(cut, jets):\n    return ak.sum(jets.pt[(jets.pt > cut) & (abs(jets.eta) <= 2.4)], axis=1)\n\
         def loop(jets, cut):\n    \
             return [sum(j['pt'] for j in e if j['pt'] > cut and abs(j['eta']) <= 2.4) for e in jets.to_list()]\n\
         def rough(jets, cut):\n    return right(cut, jets) * 1.001",
    );
    let options = format!("{JETS}; --bind=cut=30; --reference=mine.py:loop");
    assert_says(&folder.check("mine.py:right", &options, 0), "taken for rounding");
    folder.check("mine.py:rough", &format!("{options}; --tolerance=0.01"), 0);
    folder.check("mine.py:rough", &options, 1);
    let text = folder.check("mine.py:wrong", &options, 1);
    assert_says(&text, "result[0] is 30.0 from the function, and 0 from the reference");
    assert_says(&folder.only_finding("AssertionError").1[0], "[[{'pt': 30.0, 'eta': 0.0}]]");
    folder.assert_mended("wrong", "right");
}

#[test]
fn events_may_be_held_to_be_independent() {
    let folder = Folder::with_jets(
        "import hist, pandas\n\
         def fill(values):\n    return hist.Hist.new.Reg(4, 0, 200).Double().fill(ak.flatten(values))\n\
         def summary(jets, values):\n    \
             frame = pandas.DataFrame({'count': ak.num(jets).to_numpy()})\n    \
             edges = np.histogram(ak.flatten(jets.pt).to_numpy(), 3, (0, 200))\n    \
             return {'events': len(jets), 'frame': frame, 'edges': edges, 'pt': fill(values)}\n\
         def right(jets):\n    return summary(jets, jets.pt)\n\
         def scaled(jets):\n    return summary(jets, jets.pt * len(jets))",
    );
    let options = format!("{JETS}; --independent-events");
    folder.check("mine.py:right", &options, 0);
    let text = folder.check("mine.py:scaled", &options, 1);
    assert_says(
        &text,
        "result['pt'][bin [0, 50)] is 0.0 from all rows at once, and 1.0 from the chunks",
    );
    folder.only_finding("AssertionError");
    folder.assert_mended("scaled", "right");
}

#[test]
fn a_difference_between_twins_names_its_line_and_its_cell() {
    let folder = Folder::with_jets(
        "import pandas\ndef table(jets):\n    counts = ak.num(jets).to_numpy()\n    \
         counts = counts + jets.layout.is_indexed\n    return pandas.DataFrame({'n': counts})",
    );
    let text = folder.check("mine.py:table", JETS, 1);
    assert_says(&text, "mine.py:6: counts = counts + jets.layout.is_indexed\nresult['n'][0] is ");
}

#[test]
fn a_behavior_is_attached_in_runs_and_reproducers() {
    let folder = Folder::with_module(
        "class Jets(ak.Array):\n    doubled = property(lambda self: self.pt * 2)\n\
         behavior = {('*', 'Jet'): Jets, 'Jet': ak.Record}\n\
         def hard(jets):\n    if ak.any(jets.doubled > 4):\n        raise OverflowError",
    );
    let options = "--type=Jet[pt: int8]; --behavior=mine:behavior; --samples=20";
    folder.check("mine.py:hard", options, 1);
    folder.only_finding("OverflowError");
}

#[test]
fn a_pass_says_what_was_not_tested() {
    let folder = Folder::with_jets(
        "def other():\n    return 1\n\
         def select(jets):\n    hard = jets[jets.pt > 20][jets.pt[jets.pt > 20] > 500]\n    \
         if ak.any(ak.num(hard)):\n        raise ValueError\n    return hard",
    );
    let text = folder.check("mine.py:select", JETS, 0);
    assert_says(&text, "Lines that never ran:\n  mine.py:8: raise ValueError\nSelections");
    assert_says(
        &text,
        "through:\n  mine.py:6: jets[jets.pt > 20][jets.pt[jets.pt > 20] > 500]\nwarning",
    );
    assert_says(&text, "a pass means little, since every result was empty");
}

#[test]
fn a_hang_names_its_line_and_ends_the_check() {
    let folder = Folder::with_module("def wait(a):\n    while True: pass");
    let text = folder.check(
        "mine.py:wait",
        "--form=\"bool\"; --max-length=0; --no-virtual; --no-known",
        1,
    );
    assert_says(&text, "mine.py:3: while True: pass\n");
}

#[test]
fn a_wrong_option_is_named() {
    let folder = Folder::with_module("def f(a, cut): pass\ndef g(): pass");
    for (options, words) in [
        ("--bind=cut=tight", "'tight' is no Python literal"),
        ("--bind=cut=1; --bind=other=1", "--bind other: it has no such parameter"),
        ("--bind=cut=1; --reference=mine.py:g", "cannot call the reference with 1 array(s)"),
        ("--bind=cut=1; --behavior=mine:g", "mine:g is a function, and no dict"),
    ] {
        assert_says(&folder.check("mine.py:f", &format!("--type=bool; {options}"), 2), words);
    }
}
