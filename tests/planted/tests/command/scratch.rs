//! An empty folder to run the command in, as a user would.

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Output},
};

use awkward_fuzz::layout::CaseFile;
use serde_json::Value as Json;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_planted");
pub const OUT: &str = "awkward-fuzz-out";

pub struct Scratch(tempfile::TempDir);

/// How a command ended.
pub struct Ended {
    pub status: Option<i32>,
    /// Standard output, then standard error.
    pub text: String,
}

impl From<Output> for Ended {
    fn from(output: Output) -> Self {
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        Self { status: output.status.code(), text }
    }
}

impl Ended {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}", self.text);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.text.contains(words), "{words:?} is not in:\n{}", self.text);
        self
    }

    /// A target's row of the closing table, with single spaces.
    pub fn row(&self, target: &str) -> String {
        let line = self.text.lines().rfind(|line| line.starts_with(&format!("{target}  ")));
        Vec::from_iter(line.expect("every target has a row").split_whitespace()).join(" ")
    }
}

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative)).unwrap()
    }

    pub fn write(&self, relative: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(relative).parent().unwrap()).unwrap();
        fs::write(self.path(relative), contents).unwrap();
    }

    /// `arguments` are split at spaces.
    pub fn program(&self, program: impl AsRef<Path>, arguments: &str) -> Command {
        let mut command = Command::new(program.as_ref());
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        // Unoptimised, the fuzz targets build several times faster.
        command.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0").env_remove("AWKWARD_FUZZ_KNOWN");
        command
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(PROGRAM, arguments);
        if arguments.starts_with("fuzz ") {
            command.args(["--corpus", "corpus", "--fuzz-dir"]).arg(fuzz_folder());
        }
        command
    }

    pub fn run(&self, arguments: &str) -> Ended {
        self.finish(&mut self.command(arguments))
    }

    /// Runs the command, and asserts that it leaves no process behind.
    pub fn finish(&self, command: &mut Command) -> Ended {
        let ended = command.output().unwrap().into();
        wait_until("no process is left", || self.processes().is_empty());
        ended
    }

    /// The ids and command lines of the processes that work in this folder.
    pub fn processes(&self) -> Vec<(u32, String)> {
        let here = self.0.path().canonicalize().unwrap();
        let describe = |entry: fs::DirEntry| {
            if fs::read_link(entry.path().join("cwd")).ok()? != here {
                return None;
            }
            let line = fs::read_to_string(entry.path().join("cmdline")).ok()?.replace('\0', " ");
            Some((entry.file_name().to_str()?.parse().ok()?, line))
        };
        fs::read_dir("/proc").unwrap().flatten().filter_map(describe).collect()
    }

    /// The entries of `findings.json`, each of whose files is asserted to be whole.
    pub fn findings(&self) -> Vec<Json> {
        let list: Vec<Json> =
            serde_json::from_str(&self.read(&format!("{OUT}/findings.json"))).unwrap();
        for finding in &list {
            self.case(finding);
            assert!(fs::read_to_string(self.file(finding, "reproducer")).unwrap().ends_with("}\n"));
        }
        list
    }

    pub fn file(&self, finding: &Json, key: &str) -> PathBuf {
        self.path(OUT).join(finding[key].as_str().unwrap())
    }

    pub fn folder(&self, finding: &Json) -> PathBuf {
        self.file(finding, "case").parent().unwrap().to_owned()
    }

    /// The options and the nodes of a finding's case, on one line.
    pub fn case(&self, finding: &Json) -> String {
        let case = CaseFile::read(self.file(finding, "case")).unwrap();
        let shown = format!("{:?}", case.arrays[0]);
        format!(
            "{} {}",
            case.options,
            Vec::from_iter(shown.lines().skip(2).map(str::trim)).join(" / ")
        )
    }

    /// Builds the reproducer against the subject alone and runs it. It must pass once that is mended.
    pub fn reproduce(&self, finding: &Json) -> Ended {
        let run = |setting: &str| {
            let subject = concat!(env!("CARGO_MANIFEST_DIR"), "/src/ragged.rs");
            let library = format!("--edition 2024 --crate-type lib {setting}");
            self.finish(self.program("rustc", &library).arg(subject)).exits(0);
            let test = "--edition 2024 --test --extern ragged=libragged.rlib -o reproducer";
            self.finish(self.program("rustc", test).arg(self.file(finding, "reproducer"))).exits(0);
            self.finish(&mut self.program(self.path("reproducer"), "--nocapture"))
        };
        run("--cfg mended").exits(0).says("1 passed");
        run("")
    }
}

pub fn fuzz_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz")
}

/// The limit is only there to end a test that would never pass. A cold build may come first.
#[track_caller]
pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let start = std::time::Instant::now();
    while !holds() {
        assert!(start.elapsed().as_secs() < 600, "gave up waiting until {what}");
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}
