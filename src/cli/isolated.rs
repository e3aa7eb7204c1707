//! Checks single cases in a child process, where a crash or a hang is just another failure.

use std::{
    fs::File,
    io::Write,
    os::unix::fs::FileExt,
    process::{Command, Stdio},
    time::Duration,
};

use super::{
    child::ONLY_SIGNATURE,
    environment::Environment,
    process::{self, Next, Process, START_TIME},
};
use crate::{
    Error, Result,
    findings::{Call, Failure, FailureKind, Stop},
    layout::CaseFile,
    properties::Target,
    session::{
        Event,
        judge::{Judgement, Standing},
    },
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
    is_baseline: bool,
    /// `None` after a crash or a hang.
    process: Option<Process>,
    /// Its standard error, if there is room for it.
    log: Option<File>,
}

impl<'a> Isolated<'a> {
    /// The error says why the target cannot run.
    pub fn start(target: &'static Target, environment: &'a Environment) -> Result<Self> {
        let log = tempfile::tempfile().ok();
        let mut command = environment.child("cases", target)?;
        let (process, _) = spawn(command.arg(target.name()), &[target], log.as_ref())?;
        Ok(Self { target, environment, is_baseline: false, process: Some(process), log })
    }

    /// The same in the other build that is the target's baseline.
    pub fn start_baseline(target: &'static Target, environment: &'a Environment) -> Result<Self> {
        let build = environment.baselines.build_for(target).expect("the caller has checked");
        let log = tempfile::tempfile().ok();
        let start = |task: &[&str]| {
            let mut command = environment.plain_child_of(build, target);
            spawn(command.args(task).arg(target.name()), &[target], log.as_ref())
        };
        // The first release has no name for this task.
        let (process, _) =
            start(&["cases"]).or_else(|error| start(&[]).map_err(|_| error)).map_err(|error| {
                let reason = format!("it is too old or broken, since it cannot run {error}");
                Error::new(format!("the baseline {}", build.display()), reason)
            })?;
        Ok(Self { target, environment, is_baseline: true, process: Some(process), log })
    }

    /// Whether this process can check the cases of `target` too.
    pub fn serves(&self, target: &Target) -> bool {
        self.target.has_the_subjects_of(target)
    }

    fn tell(&mut self, line: &str) {
        if let Some(process) = &mut self.process {
            // If it is dead already, the next event says so.
            let _ = process.input().write_all(format!("{line}\n").as_bytes());
        }
    }

    /// Has the next case run in a process of the subject's that has run no other.
    pub fn start_afresh(&mut self) {
        if self.target.is_rust() { self.process = None } else { self.tell("") }
    }

    /// Saves the runs that would tell whether a failure with another signature is known.
    pub fn judge_only(&mut self, signature: &str) {
        if !signature.contains('\n') {
            self.tell(&format!("{ONLY_SIGNATURE}{signature}"));
        }
    }

    /// `None` if the command is interrupted first. It does not ask another build.
    pub fn check(&mut self, case: &CaseFile) -> Option<Judgement> {
        self.check_within(case, self.environment.timeout)
    }

    /// For a case that is expected to hang, where waiting it out each time would take too long.
    pub fn check_impatiently(&mut self, case: &CaseFile) -> Option<Judgement> {
        self.check_within(case, self.environment.timeout / 10)
    }

    fn check_within(&mut self, case: &CaseFile, timeout: Duration) -> Option<Judgement> {
        if self.process.is_none() {
            let start = if self.is_baseline { Self::start_baseline } else { Self::start };
            match start(self.target, self.environment) {
                Ok(started) => *self = started,
                Err(error) => return (!process::is_stopping()).then(|| Stop::from(error).into()),
            }
        }
        let logged = length(self.log.as_ref());
        self.tell(&case.to_json_line());
        let mut process = self.process.take()?;
        let (mut calling, mut finding) = (None, None);
        let (kind, site) = loop {
            // Our own code between the calls is never hurried.
            match process.next(if calling.is_some() { timeout } else { self.environment.timeout }) {
                Next::Event(Event::Checked(verdict)) => {
                    self.process = Some(process);
                    return Some(Judgement { verdict, finding });
                }
                Next::Event(Event::Judged(failure, standing)) => {
                    finding = Some((failure, standing))
                }
                Next::Event(Event::Calling(call)) => calling = call,
                Next::Event(_) => {}
                Next::Exited(status) => break (FailureKind::Crash, cause_of_death(status)),
                Next::Silent => break (FailureKind::Hang, SILENCE.to_owned()),
                Next::Interrupted => return None,
            }
        };
        let detail = format!("{kind}: {site}{}", last_words(self.log.as_ref(), logged));
        let Some((subject, operation)) = calling else {
            return Some(
                Stop::Broken(format!("outside any call of the subject, a {detail}")).into(),
            );
        };
        let failure = Call::new(&subject, &operation).failure(kind, site, detail);
        let standing = self.standing_of_death(case, &failure);
        Some(Judgement::failed(failure, standing))
    }

    fn standing_of_death(&self, case: &CaseFile, failure: &Failure) -> Standing {
        let baselines = &self.environment.baselines;
        // Another Python changes nothing about the Rust code that died.
        if baselines.python.is_some() && baselines.build.is_none() && self.target.needs_python() {
            return Standing::Old;
        }
        let known = self.environment.known.explaining(case, failure);
        known.map_or(Standing::New, |known| Standing::Known(known.name().to_owned()))
    }
}

/// A child, once it has named the subjects of each target.
pub(super) fn spawn(
    command: &mut Command,
    targets: &[&Target],
    log: Option<&File>,
) -> Result<(Process, Vec<Vec<String>>)> {
    let stderr = log.and_then(|log| log.try_clone().ok()).map_or_else(Stdio::null, Stdio::from);
    let mut process = Process::spawn(command.stderr(stderr))?;
    let subjects = targets.iter().map(|target| hear_subjects(&mut process, target, log));
    let subjects = subjects.collect::<Result<_>>()?;
    Ok((process, subjects))
}

/// The error says why the target cannot run.
pub(super) fn hear_subjects(
    process: &mut Process,
    target: &Target,
    log: Option<&File>,
) -> Result<Vec<String>> {
    let reason = match process.next(START_TIME) {
        Next::Event(Event::Subjects(Ok(subjects))) => return Ok(subjects),
        Next::Event(Event::Subjects(Err(reason))) => reason,
        Next::Interrupted => "interrupted".to_owned(),
        _ => format!("its process did not start{}", last_words(log, 0)),
    };
    Err(Error::new(target.name(), reason))
}

fn length(log: Option<&File>) -> u64 {
    log.and_then(|log| log.metadata().ok()).map_or(0, |metadata| metadata.len())
}

/// The end of the log past `from`, on lines of its own.
pub(super) fn last_words(log: Option<&File>, from: u64) -> String {
    let start = from.max(length(log).saturating_sub(LAST_WORDS));
    let mut bytes = [0; LAST_WORDS as usize];
    let count = log.and_then(|log| log.read_at(&mut bytes, start).ok()).unwrap_or(0);
    format!("\n{}", String::from_utf8_lossy(&bytes[..count]).trim()).trim_end().to_owned()
}
