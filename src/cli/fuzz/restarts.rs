//! What a turn keeps between the starts of a fuzzer that may die.

use std::{
    fs::{self, File},
    path::PathBuf,
    process::Command,
};

use tempfile::TempDir;

use crate::{
    Error, Result, cli::folder::cannot_write, findings::text::stable_hash, session::SKIP_VARIABLE,
};

const MOST_FAILED_STARTS: usize = 3;
const QUOTED_LINES: usize = 5;

pub(super) struct Restarts {
    scratch: TempDir,
    seed: u64,
    failed_starts: usize,
    skipped: String,
}

impl Restarts {
    pub fn new(seed: u64) -> Result<Self> {
        let scratch = tempfile::tempdir()
            .map_err(|error| cannot_write(&std::env::temp_dir(), &error, "TMPDIR"))?;
        Ok(Self { scratch, seed, failed_starts: 0, skipped: String::new() })
    }

    /// Where the fuzzer leaves the input that it dies on.
    pub fn artifact(&self) -> PathBuf {
        self.scratch.path().join("artifact")
    }

    /// Gives the command its log and the inputs to skip. Returns a seed that no start has had.
    pub fn prepare(&mut self, command: &mut Command) -> Result<u64> {
        let _ = fs::remove_file(self.artifact());
        let log = self.scratch.path().join("log");
        command.stderr(File::create(&log).map_err(|error| cannot_write(&log, &error, "TMPDIR"))?);
        command.env(SKIP_VARIABLE, &self.skipped);
        self.seed = self.seed.wrapping_add(1);
        Ok(self.seed)
    }

    /// What the last start printed.
    pub fn log(&self) -> String {
        let bytes = fs::read(self.scratch.path().join("log")).unwrap_or_default();
        String::from_utf8_lossy(&bytes).into_owned()
    }

    /// For an input in the corpus, which would end every start.
    pub fn skip(&mut self, input: &[u8]) {
        self.skipped += &format!("{} ", stable_hash(input));
    }

    /// Fails once several starts in a row have run nothing.
    pub fn note_death(&mut self, target: &str, has_run: bool) -> Result<()> {
        self.failed_starts = if has_run { 0 } else { self.failed_starts + 1 };
        if self.failed_starts < MOST_FAILED_STARTS {
            return Ok(());
        }
        let log = self.log();
        let lines = Vec::from_iter(log.lines());
        let last = lines[lines.len().saturating_sub(QUOTED_LINES)..].join("\n");
        Err(Error::new(target, format!("the fuzzer keeps ending at once:\n{last}")))
    }
}
