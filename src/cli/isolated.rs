//! Checks single cases in a child process, where a crash or a hang is just another failure.

use std::{fs::File, io::Write, os::unix::fs::FileExt, process::Stdio, time::Duration};

use super::process::{self, Environment, Next, Process, START_TIME};
use crate::{
    Error, Result,
    findings::{Call, Failure, FailureKind, Stop, Verdict},
    layout::CaseFile,
    properties::Target,
    session::Event,
    subjects::cause_of_death,
};

const SILENCE: &str = "no answer";
/// How much of what a process printed before it died is kept.
const LAST_WORDS: u64 = 1500;

/// Whether the failure is that a child had to be given up on.
pub(super) fn is_silence(failure: &Failure) -> bool {
    failure.kind == FailureKind::Hang && failure.site == SILENCE
}

pub(super) struct Isolated<'a> {
    target: &'static Target,
    environment: &'a Environment,
    /// `None` after a crash or a hang.
    process: Option<Process>,
    /// Its standard error, if there is room for it.
    log: Option<File>,
}

impl<'a> Isolated<'a> {
    /// The error says why the target cannot run.
    pub fn start(target: &'static Target, environment: &'a Environment) -> Result<Self> {
        let log = tempfile::tempfile().ok();
        let (process, _) = spawn(&[target], environment, log.as_ref())?;
        Ok(Self { target, environment, process: Some(process), log })
    }

    /// The subjects of each target, with their versions. The error says why one cannot run.
    pub fn subjects_of(targets: &[&Target], environment: &Environment) -> Result<Vec<Vec<String>>> {
        Ok(spawn(targets, environment, tempfile::tempfile().ok().as_ref())?.1)
    }

    /// Whether this process can check the cases of `target` too.
    pub fn serves(&self, target: &Target) -> bool {
        self.target.has_the_subjects_of(target)
    }

    /// Has the next case run in a process of the subject's that has run no other.
    pub fn start_afresh(&mut self) {
        match &mut self.process {
            Some(process) if !self.target.is_rust() => {
                // If it is dead already, the next check says so.
                let _ = process.input().write_all(b"\n");
            }
            _ => self.process = None,
        }
    }

    /// `None` if the command is interrupted first.
    pub fn check(&mut self, case: &CaseFile) -> Option<Verdict> {
        self.check_within(case, self.environment.timeout)
    }

    /// For a case that is expected to hang, where waiting it out each time would take too long.
    pub fn check_impatiently(&mut self, case: &CaseFile) -> Option<Verdict> {
        self.check_within(case, self.environment.timeout / 10)
    }

    fn check_within(&mut self, case: &CaseFile, timeout: Duration) -> Option<Verdict> {
        if self.process.is_none() {
            match Self::start(self.target, self.environment) {
                Ok(started) => *self = started,
                Err(error) => return (!process::is_stopping()).then(|| Err(error.into())),
            }
        }
        let (mut process, logged) = (self.process.take()?, length(self.log.as_ref()));
        // If it is dead already, the next event says so.
        let _ = process.input().write_all((case.to_json_line() + "\n").as_bytes());
        let mut calling = None;
        let (kind, site) = loop {
            // Our own code between the calls is never hurried.
            match process.next(if calling.is_some() { timeout } else { self.environment.timeout }) {
                Next::Event(Event::Checked(verdict)) => {
                    self.process = Some(process);
                    return Some(verdict);
                }
                Next::Event(Event::Calling(call)) => calling = call,
                Next::Event(_) => {}
                Next::Exited(status) => break (FailureKind::Crash, cause_of_death(status)),
                Next::Silent => break (FailureKind::Hang, SILENCE.to_owned()),
                Next::Interrupted => return None,
            }
        };
        let detail = format!("{kind}: {site}{}", last_words(self.log.as_ref(), logged));
        Some(Err(match calling {
            Some((subject, operation)) => Call::new(&subject, &operation).fail(kind, site, detail),
            None => Stop::Broken(format!("outside any call of the subject, a {detail}")),
        }))
    }
}

/// A process that checks cases, and the subjects of each target.
fn spawn(
    targets: &[&Target],
    environment: &Environment,
    log: Option<&File>,
) -> Result<(Process, Vec<Vec<String>>)> {
    let stderr = log.and_then(|log| log.try_clone().ok()).map_or_else(Stdio::null, Stdio::from);
    let mut command = environment.child("cases")?;
    command.args(targets.iter().map(|target| target.name())).stderr(stderr);
    let mut process = Process::spawn(&mut command)?;
    let hear_subjects = |target: &&Target| {
        let reason = match process.next(START_TIME) {
            Next::Event(Event::Subjects(Ok(subjects))) => return Ok(subjects),
            Next::Event(Event::Subjects(Err(reason))) => reason,
            Next::Interrupted => "interrupted".to_owned(),
            _ => format!("its process did not start{}", last_words(log, 0)),
        };
        Err(Error::new(target.name(), reason))
    };
    let subjects = targets.iter().map(hear_subjects).collect::<Result<_>>()?;
    Ok((process, subjects))
}

fn length(log: Option<&File>) -> u64 {
    log.and_then(|log| log.metadata().ok()).map_or(0, |metadata| metadata.len())
}

/// The end of the log past `from`, on lines of its own.
fn last_words(log: Option<&File>, from: u64) -> String {
    let start = from.max(length(log).saturating_sub(LAST_WORDS));
    let mut bytes = [0; LAST_WORDS as usize];
    let count = log.and_then(|log| log.read_at(&mut bytes, start).ok()).unwrap_or(0);
    format!("\n{}", String::from_utf8_lossy(&bytes[..count]).trim()).trim_end().to_owned()
}
