//! Checks single cases in a child process, where a crash or a hang is just another failure.

use std::{io::Write, process::Stdio, time::Duration};

use super::process::{Environment, Next, PATIENCE, Process};
use crate::{
    Error, Result,
    findings::{Call, FailureKind, Stop, Verdict},
    layout::CaseFile,
    properties::Target,
    session::Event,
    subjects::cause_of_death,
};

pub(super) struct Isolated<'a> {
    target: &'static Target,
    environment: &'a Environment,
    process: Option<Process>,
    /// The subjects and their versions.
    pub subjects: Vec<String>,
}

impl<'a> Isolated<'a> {
    /// The error says why the target cannot run.
    pub fn start(target: &'static Target, environment: &'a Environment) -> Result<Self> {
        let mut process = Process::spawn(environment.child(target.name())?.stderr(Stdio::null()))?;
        let reason = match process.next(Duration::from_secs(120)) {
            Next::Event(Event::Subjects(Ok(subjects))) => {
                return Ok(Self { target, environment, process: Some(process), subjects });
            }
            Next::Event(Event::Subjects(Err(reason))) => reason,
            Next::Interrupted => "interrupted".to_owned(),
            _ => "its process did not start".to_owned(),
        };
        Err(Error::new(target.name(), reason))
    }

    /// `None` if the command is interrupted first.
    pub fn check(&mut self, case: &CaseFile) -> Option<Verdict> {
        let mut process = match self.process.take() {
            Some(process) => process,
            None => match Self::start(self.target, self.environment) {
                Ok(started) => started.process?,
                Err(error) => return (!super::process::is_stopping()).then(|| Err(error.into())),
            },
        };
        // If it is dead already, the next event says so.
        let _ = writeln!(process.input(), "{}", case.to_json_line());
        let mut calling = None;
        let (kind, site) = loop {
            match process.next(PATIENCE) {
                Next::Event(Event::Checked(verdict)) => {
                    self.process = Some(process);
                    return Some(verdict);
                }
                Next::Event(Event::Calling(call)) => calling = call,
                Next::Event(_) => {}
                Next::Exited(status) => break (FailureKind::Crash, cause_of_death(status)),
                Next::Silent => break (FailureKind::Hang, "no answer".to_owned()),
                Next::Interrupted => return None,
            }
        };
        Some(Err(match calling {
            Some((subject, operation)) => {
                Call::new(&subject, &operation).fail(kind, &site, format!("{kind}: {site}"))
            }
            None => Stop::Broken(format!("{kind} outside the subject: {site}")),
        }))
    }
}
