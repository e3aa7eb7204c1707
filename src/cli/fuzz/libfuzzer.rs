//! A turn of a target whose subject is in Rust, under libFuzzer.

use std::{
    ffi::OsString,
    fs,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use super::{cargo_fuzz::Project, restarts::Restarts};
use crate::{
    Result,
    cli::{
        campaign::{Campaign, Turn},
        folder::cannot_write,
        listener::Listener,
        process::{Next, Process, START_TIME},
    },
    properties::Target,
    session::{Event, REPORT_VARIABLE, fuzz_project},
};

pub(super) struct LibFuzzer {
    programs: PathBuf,
    dictionary: PathBuf,
}

fn flag(name: &str, path: &Path) -> OsString {
    OsString::from_iter([name.as_ref(), path.as_os_str()])
}

impl LibFuzzer {
    pub fn build(project: &Project, targets: &[&Target], sanitizer: &str) -> Result<Self> {
        let dictionary = project.root().join("dictionaries/layout.dict");
        Ok(Self { programs: project.build(targets, sanitizer)?, dictionary })
    }

    /// Starts libFuzzer again after every crash until the time is up.
    pub fn take_turn(
        &self,
        campaign: &Campaign,
        turn: &Turn,
        corpora: &Path,
        seed: u64,
    ) -> Result<()> {
        let (target, end) = (turn.target, turn.end.expect("every turn of fuzzing is timed"));
        let timeout = campaign.environment.timeout;
        let corpus = corpora.join(target.name());
        fs::create_dir_all(&corpus).map_err(|error| cannot_write(&corpus, &error, "--corpus"))?;
        let mut restarts = Restarts::new(seed)?;
        let mut listener = Listener::new(campaign);
        loop {
            let seconds =
                end.saturating_duration_since(Instant::now()).as_secs_f64().round().max(1.0);
            let mut command =
                campaign.environment.command(self.programs.join(target.name()), target);
            // libFuzzer takes 32 bits, and 0 for no seed.
            let seed = restarts.prepare(&mut command)? % i32::MAX as u64 + 1;
            command.env(REPORT_VARIABLE, "1").arg(&corpus);
            command.arg(flag("-exact_artifact_path=", &restarts.artifact())).args([
                format!("-seed={seed}"),
                format!("-max_total_time={seconds}"),
                format!("-timeout={}", timeout.as_secs_f64().ceil()),
            ]);
            command.args(["-rss_limit_mb=2560", "-report_slow_units=1000000"]);
            // Someone else's project has no `lean.c`.
            command.args(fuzz_project::FLAGS.map(|(name, value)| format!("-{name}={value}")));
            command.args(self.dictionary.exists().then(|| flag("-dict=", &self.dictionary)));

            let (mut child, mut has_run) = (Process::spawn(&mut command)?, false);
            loop {
                match child.next(START_TIME + 2 * timeout) {
                    Next::Event(event) => {
                        has_run |= matches!(event, Event::Tally(_));
                        listener.hear(target, event)?;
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
            if let Ok(input) = fs::read(restarts.artifact()) {
                let log = restarts.log();
                let has_hung = log.contains("SUMMARY: libFuzzer: timeout");
                listener.explain_death(target, &input, has_hung, &log)?;
                if !log.contains("INITED") {
                    restarts.skip(&input);
                }
                has_run = true;
            }
            restarts.note_death(target.name(), has_run)?;
            if Instant::now() >= end {
                return Ok(());
            }
        }
    }
}
