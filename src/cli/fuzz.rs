//! `awkward-fuzz fuzz`.

use std::{
    ffi::OsString,
    fs::{self, File},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use super::{
    Exit, Targets,
    arguments::FuzzArguments,
    campaign::{Campaign, Turn, timed_turns},
    cargo_fuzz::Project,
    folder::cannot_write,
    process::{self, Next, Process, START_TIME},
    progress::say,
};
use crate::{
    Error, Result,
    findings::text::stable_hash,
    session::{Event, REPORT_VARIABLE, SKIP_VARIABLE, fuzz_project},
};

/// Without `--time`, all targets get a turn in each round of this length.
const ROUND: Duration = Duration::from_secs(20 * 60);
const MOST_FAILED_STARTS: usize = 3;

struct Fuzzer<'a> {
    campaign: &'a Campaign,
    programs: PathBuf,
    corpus: PathBuf,
    dictionary: PathBuf,
}

pub(super) fn run(targets: Targets, mut arguments: FuzzArguments) -> Result<Exit> {
    let targets =
        arguments.function.select(targets, &arguments.targets, &mut arguments.run.setting)?;
    let targets = arguments.run.setting.pinned(targets)?;
    let project = Project::find(arguments.fuzz_dir.as_deref(), &targets)?;
    let jobs = arguments.run.jobs();
    let time =
        arguments.time.map(|time| format!(" --time {}s", time.as_secs_f64())).unwrap_or_default();
    let command = format!("fuzz --jobs {jobs}{time}");
    let campaign =
        Campaign::new(&targets, &arguments.run.setting, &arguments.run.out, command.clone())?;
    // What was learnt of one function is of no use for the next.
    let home = if arguments.function.is_given() { &arguments.run.out } else { &project.folder };
    let fuzzer = Fuzzer {
        campaign: &campaign,
        programs: project.build(&targets, &arguments.sanitizer)?,
        corpus: arguments.corpus.unwrap_or_else(|| home.join("corpus")),
        dictionary: project.root().join("dictionaries/layout.dict"),
    };
    say(command);
    campaign.store().restart_clock();
    let rounds = 0..if arguments.time.is_some() { 1 } else { usize::MAX };
    let turns = rounds.flat_map(|_| timed_turns(&targets, jobs, arguments.time.unwrap_or(ROUND)));
    campaign.run(turns, jobs, |turn| {
        fuzzer.take_turn(turn).inspect_err(|_| {
            if arguments.time.is_none() {
                process::stop();
            }
        })
    });
    let has_had_turns = campaign.store().targets.iter().all(|record| record.tally.runs > 0);
    campaign.finish(!process::is_stopping() || arguments.time.is_none() && has_had_turns)
}

fn flag(name: &str, path: &Path) -> OsString {
    OsString::from_iter([name.as_ref(), path.as_os_str()])
}

impl Fuzzer<'_> {
    /// Starts libFuzzer again after every crash until the time is up.
    fn take_turn(&self, turn: &Turn) -> Result<()> {
        let (target, end) = (turn.target, turn.end.expect("every turn of fuzzing is timed"));
        let timeout = self.campaign.environment.timeout;
        let corpus = self.corpus.join(target.name());
        fs::create_dir_all(&corpus).map_err(|error| cannot_write(&corpus, &error, "--corpus"))?;
        let scratch = tempfile::tempdir()
            .map_err(|error| cannot_write(&std::env::temp_dir(), &error, "TMPDIR"))?;
        let (artifact, log) = (scratch.path().join("artifact"), scratch.path().join("log"));
        let (mut failed_starts, mut skipped) = (0, String::new());
        loop {
            let seconds =
                end.saturating_duration_since(Instant::now()).as_secs_f64().round().max(1.0);
            let mut command = self.campaign.environment.command(self.programs.join(target.name()));
            command
                .envs([(REPORT_VARIABLE, "1"), (SKIP_VARIABLE, &skipped)])
                .arg(&corpus)
                .arg(flag("-exact_artifact_path=", &artifact));
            command.args([
                format!("-max_total_time={seconds}"),
                format!("-timeout={}", timeout.as_secs_f64().ceil()),
            ]);
            command.args(["-rss_limit_mb=2560", "-report_slow_units=1000000"]);
            let flags = fuzz_project::flags(target).iter();
            command.args(flags.map(|(name, value)| format!("-{name}={value}")));
            command.args(self.dictionary.exists().then(|| flag("-dict=", &self.dictionary)));
            command
                .stderr(File::create(&log).map_err(|error| cannot_write(&log, &error, "TMPDIR"))?);

            let (mut child, mut has_run) = (Process::spawn(&mut command)?, false);
            loop {
                match child.next(START_TIME + 2 * timeout) {
                    Next::Event(event) => {
                        has_run |= matches!(event, Event::Tally(_));
                        self.campaign.hear(target, event);
                        // libFuzzer reads a whole corpus before it looks at the time.
                        if has_run && Instant::now() > end + Duration::from_secs(2) {
                            return Ok(());
                        }
                    }
                    Next::Exited(status) if status.success() => return Ok(()),
                    Next::Exited(_) | Next::Silent => break,
                    Next::Interrupted => return Ok(()),
                }
            }
            drop(child);
            let output = fs::read(&log)
                .map(|log| String::from_utf8_lossy(&log).into_owned())
                .unwrap_or_default();
            if let Ok(input) = fs::read(&artifact) {
                let _ = fs::remove_file(&artifact);
                let has_hung = output.contains("SUMMARY: libFuzzer: timeout");
                if !self.campaign.investigate(target, &input, has_hung)? && !process::is_stopping()
                {
                    self.campaign.store().add_unexplained_crash(target, &input, &output);
                }
                // It is in the corpus, and would end every restart.
                if !output.contains("INITED") {
                    skipped += &format!("{} ", stable_hash(&input));
                }
                has_run = true;
            }
            failed_starts = if has_run { 0 } else { failed_starts + 1 };
            if failed_starts >= MOST_FAILED_STARTS {
                let last: Vec<_> = output.lines().rev().take(5).collect();
                let last: Vec<_> = last.into_iter().rev().collect();
                return Err(Error::new(
                    target.name(),
                    format!("libFuzzer keeps ending at once:\n{}", last.join("\n")),
                ));
            }
            if Instant::now() >= end {
                return Ok(());
            }
        }
    }
}
