//! What a run learns before its first case.

use super::{
    environment::Environment,
    isolated::{Isolated, hear_subjects, last_words, spawn},
    process::{Next, START_TIME},
    terminal::warn,
};
use crate::{
    Error, Result,
    properties::Target,
    session::{Event, judge::left_out_in_short},
};

pub(super) struct Survey {
    /// Each target that can run, and its subjects with their versions.
    pub subjects: Vec<(&'static Target, Vec<String>)>,
    /// The name of each fix that does not fit, and why.
    pub left_out: Vec<(String, String)>,
}

impl Survey {
    /// The error says why a target cannot run, here or in the baseline. Warnings are printed.
    /// Such a target is left out instead, if `dispensable` names it.
    pub fn of(
        targets: &[&'static Target],
        dispensable: &[&str],
        environment: &Environment,
    ) -> Result<Self> {
        let Some(first) =
            targets.iter().min_by_key(|target| (target.is_rust(), !target.needs_python()))
        else {
            return Ok(Self { subjects: Vec::new(), left_out: Vec::new() });
        };
        let log = tempfile::tempfile().ok();
        let mut command = environment.child("survey", first)?;
        command.args(targets.iter().map(|target| target.name()));
        let (mut process, mut subjects) = (spawn(&mut command, &[], log.as_ref())?.0, Vec::new());
        let mut lacking = Vec::<(Vec<&str>, String)>::new();
        for &target in targets {
            match hear_subjects(&mut process, target, log.as_ref()) {
                Ok(versions) => subjects.push((target, versions)),
                Err(error) if dispensable.contains(&target.name()) => {
                    match lacking.iter_mut().find(|(_, reason)| reason == error.reason()) {
                        Some((names, _)) => names.push(target.name()),
                        None => lacking.push((vec![target.name()], error.reason().to_owned())),
                    }
                }
                Err(error) => return Err(error),
            }
        }
        for (names, reason) in lacking {
            let verb = if names.len() == 1 { "is" } else { "are" };
            warn(format!("{} {verb} left out: {reason}", names.join(", ")));
        }
        let left_out = loop {
            match process.next(START_TIME) {
                Next::Event(Event::Warning(warning)) => warn(warning),
                Next::Event(Event::LeftOut(left_out)) => break left_out,
                _ => break Err(format!("its process ended{}", last_words(log.as_ref(), 0))),
            }
        };
        for &target in targets {
            if environment.baselines.build_for(target).is_some() {
                Isolated::start_baseline(target, environment)?;
            }
        }
        let left_out = left_out.map_err(|reason| Error::new("the fixes", reason))?;
        if let Some(warning) = left_out_in_short(&left_out) {
            warn(warning);
        }
        Ok(Self { subjects, left_out })
    }
}
