//! `fuzz` on subjects in Python.

use std::{
    collections::BTreeSet,
    fs,
    process::{Command, Stdio},
};

use awkward_fuzz::{generate::seeded_bytes, properties::AWKWARD_FLATTEN};

use crate::{Bench, eventually, is_alive, stderr};

impl Bench {
    /// With no cargo and no compiler to be found.
    fn fuzz(&self, arguments: &str) -> Command {
        let mut command = self.command("fuzz");
        command.args(["--corpus=corpus", "--jobs=1", "--seed=1"]).args(arguments.split(' '));
        command.env("PATH", "/nowhere");
        command
    }

    /// What it prints.
    #[track_caller]
    fn fuzz_to_the_end(&self, arguments: &str, status: i32) -> String {
        let output = self.fuzz(arguments).output().unwrap();
        let text = format!("{}{}", String::from_utf8_lossy(&output.stdout), stderr(&output));
        assert_eq!(output.status.code(), Some(status), "{text}");
        text
    }

    fn signatures(&self) -> Vec<String> {
        self.findings()
            .iter()
            .map(|finding| finding["signature"].as_str().unwrap().to_owned())
            .collect()
    }

    fn corpus(&self, target: &str) -> BTreeSet<Vec<u8>> {
        let files = self.folder.path().join("corpus").join(target).read_dir().unwrap();
        files.map(|file| fs::read(file.unwrap().path()).unwrap()).collect()
    }
}

fn runs(table: &str, target: &str) -> u64 {
    let row = table.lines().rfind(|line| line.starts_with(&format!("{target} "))).unwrap();
    row.split_whitespace().nth(1).unwrap().parse().unwrap()
}

const BITS: &str = r#"--form="bool" --min-length=20 --max-length=20 --no-virtual"#;

#[test]
fn coverage_leads_to_what_one_array_in_a_million_reaches() {
    let bench = Bench::real();
    let step = |(at, bit)| format!("    if bits[{at}] != {bit}:\n        return\n");
    let steps = String::from_iter("10110001011100100110".chars().enumerate().map(step));
    bench.write(
        "lock.py",
        &format!("def lock(a):\n    bits = a.to_list()\n{steps}    raise ValueError\n"),
    );
    let arguments = format!("--function=lock.py:lock {BITS}");
    let check = bench.command("check").args(arguments.split(' ')).arg("--samples=3000").output();
    assert_eq!(check.unwrap().status.code(), Some(0));

    let mut run = bench.fuzz(&arguments).stdout(Stdio::null()).spawn().unwrap();
    let is_found = eventually(|| !bench.signatures().is_empty());
    run.kill().and_then(|()| run.wait()).unwrap();
    assert!(is_found);
    assert_eq!(bench.signatures(), ["lock.py | lock | error | ValueError @ lock.py:lock"]);
}

#[test]
fn the_corpus_is_libfuzzers_and_has_no_input_that_would_stop_it() {
    let bench = Bench::real();
    let source = "def first(a):\n    if a[0]:\n        raise ValueError\n    return 1\n";
    bench.write("first.py", source);
    bench.fuzz_to_the_end(&format!("--function=first.py:first {BITS} --time=1s"), 1);
    let files = bench.folder.path().join("corpus/python_function").read_dir().unwrap();
    let files = Vec::from_iter(files.map(|file| file.unwrap().path()));
    assert!(!files.is_empty());
    for file in &files {
        let digest = sha1_smol::Sha1::from(fs::read(file).unwrap()).digest().to_string();
        assert_eq!(file.file_name().unwrap().to_str(), Some(&*digest));
    }
    let setup = r#"{"function": "first.py:first", "arguments": [{"form": "\"bool\"", "min_length": 20, "max_length": 20, "allow_virtual": false}]}"#;
    let mut replay = bench.command("replay");
    replay.env("AWKWARD_FUZZ_FUNCTION", setup).arg("--target=python_function").args(files);
    let output = replay.output().unwrap();
    assert_eq!(output.status.code(), Some(0), "{}", stderr(&output));
}

#[test]
fn a_saved_input_is_run_first_and_its_crash_ends_nothing() {
    let inputs = (0..).map(|seed| seeded_bytes(seed, 2000));
    let is_plain_flatten = |input: &Vec<u8>| {
        let options = AWKWARD_FLATTEN.decode(input).options;
        options["operation"] == "ak.flatten"
            && options["lazy"] == false
            && options["arguments"] == serde_json::json!({})
    };
    let bench = Bench::planted("flatten=segfault");
    let saved = inputs.into_iter().find(is_plain_flatten).unwrap();
    fs::create_dir_all(bench.folder.path().join("corpus/awkward_flatten")).unwrap();
    fs::write(bench.folder.path().join("corpus/awkward_flatten/saved.seed"), &saved).unwrap();
    // However short the time, each target has a turn.
    let table = bench.fuzz_to_the_end("awkward_flatten awkward_describe --time=0.001s", 1);
    assert_eq!(runs(&table, "awkward_flatten"), 1, "{table}");
    assert!(runs(&table, "awkward_describe") > 0, "{table}");
    assert!(bench.signatures().iter().any(|it| it.contains("ak.flatten | crash | SIGSEGV")));
    assert_eq!(bench.corpus("awkward_flatten"), [saved].into());
    assert!(!bench.corpus("awkward_describe").is_empty());
}

#[test]
fn the_timeout_holds_for_every_run() {
    let bench = Bench::real();
    let source = "import time\ndef wait(a):\n    time.sleep(15)\n";
    bench.write("wait.py", source);
    let arguments = r#"--function=wait.py:wait --form="bool" --max-length=0 --no-virtual --time=0.001s --timeout=2s"#;
    let table = bench.fuzz_to_the_end(arguments, 1);
    assert!(runs(&table, "python_function") < 4, "the batch went on past the end:\n{table}");
    assert_eq!(bench.signatures(), ["wait.py | wait | hang | no answer"]);
}

#[test]
fn a_corpus_that_cannot_be_written_is_named() {
    let bench = Bench::real();
    bench.write("corpus", "a file");
    let text = bench.fuzz_to_the_end("awkward_flatten --time=1s", 2);
    assert!(text.contains("choose another folder with --corpus"), "{text}");
}

#[test]
fn an_engine_that_is_killed_is_replaced_and_takes_its_worker_along() {
    let bench = Bench::real();
    let source = "import os\ndef note(a):\n    \
        engine = open(f'/proc/{os.getppid()}/stat').read().split(') ')[1].split()[1]\n    \
        if b'\\0fuzz\\0' in open(f'/proc/{engine}/cmdline', 'rb').read():\n        \
        open(f'ids/{engine} {os.getpid()}', 'w').close()\n";
    bench.write("note.py", source);
    let folder = bench.folder.path().join("ids");
    fs::create_dir(&folder).unwrap();
    let ids = || {
        let names = folder.read_dir().unwrap().map(|file| file.unwrap().file_name());
        Vec::from_iter(names.map(|name| name.into_string().unwrap()))
    };
    let mut command = bench.fuzz(&format!("--function=note.py:note {BITS}"));
    let mut run = command.stdout(Stdio::null()).spawn().unwrap();
    assert!(eventually(|| !ids().is_empty()));
    let first = ids().remove(0);
    let (engine, worker) = first.split_once(' ').unwrap();
    assert!(Command::new("sh").args(["-c", "kill -KILL $0", engine]).status().unwrap().success());
    let is_replaced = eventually(|| ids().len() == 2 && !is_alive(worker));
    run.kill().and_then(|()| run.wait()).unwrap();
    assert!(is_replaced);
    assert_eq!(bench.signatures(), [""; 0]);
}
