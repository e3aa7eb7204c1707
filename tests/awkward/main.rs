//! The Awkward worker and oracles, on the real Awkward and on one with a fault planted in it.

mod baseline;
mod engine;
mod engines;
mod everyday;
mod fixes;
mod numba;
mod oracles;
mod portability;
mod values;
mod worker;

use std::{
    fs,
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
    process::{Command, Output},
    time::{Duration, Instant},
};

use awkward_fuzz::layout::{CaseFile, Index, Layout, ListOffsetArray, NumpyArray};
use serde_json::Value as Json;
use tempfile::TempDir;

const PYTHON: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/.venv/bin/python");

/// `[[2, 1], [3]]`, after a number that no list has.
fn lists() -> Layout {
    ListOffsetArray::new(Index::i64([1, 3, 4]), NumpyArray::from_i64s(&[9, 2, 1, 3])).into()
}

fn case(target: &str, arrays: Vec<Layout>, options: Json) -> CaseFile {
    let mut case = CaseFile::new(arrays);
    (case.target, case.options) = (Some(target.to_owned()), options);
    case
}

/// A scratch folder, and the Python to run in it.
struct Bench {
    folder: TempDir,
    python: PathBuf,
}

impl Bench {
    fn real() -> Self {
        Self { folder: tempfile::tempdir().unwrap(), python: PYTHON.into() }
    }

    /// A Python that runs `source` as it starts.
    fn starting_with(source: &str) -> Self {
        let bench = Self::real();
        bench.write("sitecustomize.py", source);
        let script = format!("#!/bin/sh\nPYTHONPATH=${{0%/*}} exec '{PYTHON}' \"$@\"\n");
        let python = bench.write("python", &script);
        fs::set_permissions(&python, fs::Permissions::from_mode(0o755)).unwrap();
        Self { python, ..bench }
    }

    /// `fault` is `function=name`, with a name from `planted.py`.
    fn planted(fault: &str) -> Self {
        Self::starting_with(&format!(
            "import os\nos.environ['FAULT'] = '{fault}'\n{}",
            include_str!("planted.py")
        ))
    }

    /// A Python that imports a copy of Awkward, which is in the folder and has one file changed.
    fn editing(file: &str, change: impl FnOnce(&str) -> String) -> Self {
        let bench = Self::starting_with("");
        let copy = "import awkward, shutil; shutil.copytree(awkward.__path__[0], 'awkward')";
        let mut python = Command::new(PYTHON);
        assert!(python.args(["-c", copy]).current_dir(&bench.folder).status().unwrap().success());
        let path = bench.folder.path().join("awkward").join(file);
        fs::write(&path, change(&fs::read_to_string(&path).unwrap())).unwrap();
        bench
    }

    fn write(&self, name: &str, text: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        fs::write(&path, text).unwrap();
        path
    }

    fn command(&self, subcommand: &str) -> Command {
        let mut command = self.command_knowing(subcommand, "".as_ref());
        command.arg("--no-known");
        command
    }

    /// With only this folder of known findings.
    fn command_knowing(&self, subcommand: &str, known: &Path) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_awkward-fuzz"));
        command.current_dir(&self.folder).env("AWKWARD_FUZZ_KNOWN", known);
        command.args([subcommand, "--python"]).arg(&self.python);
        command
    }

    /// The entries of `findings.json`, if there is one yet.
    fn findings(&self) -> Vec<Json> {
        let list = fs::read(self.folder.path().join("awkward-fuzz-out/findings.json"));
        serde_json::from_slice(&list.unwrap_or(b"[]".into())).unwrap()
    }

    /// What `replay --json` says of each case, all in one process.
    fn replay(&self, cases: &[&CaseFile]) -> Vec<Json> {
        let write =
            |(at, case): (usize, &&CaseFile)| self.write(&format!("{at}.json"), &case.to_json());
        let files: Vec<_> = cases.iter().enumerate().map(write).collect();
        let output = self.command("replay").arg("--json").args(files).output().unwrap();
        let lines = String::from_utf8_lossy(&output.stdout).into_owned();
        let results: Vec<Json> =
            serde_json::Deserializer::from_str(&lines).into_iter().map(Result::unwrap).collect();
        assert_eq!(results.len(), cases.len(), "{}", stderr(&output));
        results
    }

    fn run(&self, script: &Path) -> Output {
        Command::new(&self.python).arg(script).output().unwrap()
    }
}

fn eventually(mut holds: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !holds() && start.elapsed() < Duration::from_secs(180) {
        std::thread::sleep(Duration::from_millis(20));
    }
    holds()
}

fn is_alive(process: &str) -> bool {
    fs::read_to_string(format!("/proc/{process}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
}

fn stdout(output: &Output) -> String {
    String::from_utf8_lossy(&output.stdout).into_owned()
}

fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}
