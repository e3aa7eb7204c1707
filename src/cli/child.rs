//! The hidden subcommand in which subjects run, so that no crash or hang of theirs ends a command.

use std::{path::PathBuf, time::Duration};

use clap::Subcommand;

use super::{Exit, Targets, find, folder::cannot_write, watchdog};
use crate::{
    Error, Result,
    findings::{Call, Stop, call::WATCHER, text::stable_hash},
    generate::seeded_bytes,
    layout::CaseFile,
    properties::Target,
    session::{
        Event, Session,
        engine::{self, journal::Journal},
        pin::Pin,
    },
    subjects::python::Workers,
};

#[derive(Subcommand)]
pub(super) enum Task {
    /// Names the subjects of each target. Then checks each case file on standard input.
    Cases { targets: Vec<String> },
    /// Runs the samples of `check` from `first` to before `end`.
    Samples { target: String, seed: u64, first: u64, end: u64 },
    /// Fuzzes targets whose subject is in Python.
    Fuzz { seed: u64, milliseconds: u64, corpora: PathBuf, journal: PathBuf, targets: Vec<String> },
}

/// The input of one sample of `check`.
pub(super) fn sample_input(target: &Target, pin: &Pin, seed: u64, sample: u64) -> Vec<u8> {
    let first = stable_hash(format!("{} {seed} {sample}", target.name()));
    let mut inputs = (0..).map(|attempt| seeded_bytes(first.wrapping_add(attempt), 6000));
    inputs.find(|input| pin.admits(target, input)).expect("the attempts have no end")
}

pub(super) fn run(all: Targets, task: Task) -> Result<Exit> {
    watchdog::start();
    let find_each =
        |names: &[String]| names.iter().map(|name| find(all, name)).collect::<Result<Vec<_>>>();
    match task {
        Task::Cases { targets } => check_cases(all, &find_each(&targets)?)?,
        Task::Samples { target, seed, first, end } => {
            run_samples(find(all, &target)?, seed, first..end)?
        }
        Task::Fuzz { seed, milliseconds, corpora, journal, targets } => {
            let journal = Journal::create(&journal)
                .map_err(|error| cannot_write(&journal, &error, "TMPDIR"))?;
            let time = Duration::from_millis(milliseconds);
            if let Err(error) = engine::fuzz(&find_each(&targets)?, &corpora, journal, seed, time) {
                let (place, reason) = (error.place().to_owned(), error.reason().to_owned());
                Event::CannotRun { place, reason }.send();
            }
        }
    }
    Ok(Exit::Clean)
}

fn run_samples(target: &'static Target, seed: u64, samples: std::ops::Range<u64>) -> Result<()> {
    let workers = &mut Workers::default();
    let (mut session, pin) = (Session::new(target, workers)?, Pin::from_environment());
    session.flush(workers, Duration::ZERO);
    for sample in samples {
        session.run(workers, &sample_input(target, &pin, seed, sample)).event.inspect(Event::send);
        // After every sample, so that the command knows which one a crash was in.
        session.flush(workers, Duration::ZERO);
    }
    Ok(())
}

/// A case may name any target. An empty line asks for a new process of each subject's.
fn check_cases(all: Targets, targets: &[&'static Target]) -> Result<()> {
    let mut workers = Workers::default();
    for target in targets {
        let subjects = workers.serve(|| target.subjects());
        Event::Subjects(subjects.map_err(|error| error.to_string())).send();
    }
    WATCHER.get_or_init(|| {
        |call| {
            let names = |call: Call<'_>| (call.subject.to_owned(), call.operation.to_owned());
            Event::Calling(call.map(names)).send();
        }
    });
    for line in std::io::stdin().lines() {
        let line = line.map_err(|error| Error::new("standard input", error.to_string()))?;
        if line.is_empty() {
            workers.start_afresh();
            continue;
        }
        let check = |case: CaseFile| {
            let target = find(all, case.target.as_deref().unwrap_or(targets[0].name()))?;
            workers.serve(|| target.check(&case))
        };
        Event::Checked(CaseFile::from_json(&line).map_err(Stop::from).and_then(check)).send();
    }
    Ok(())
}
