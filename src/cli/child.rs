//! The hidden subcommand in which subjects run, so that no crash or hang of theirs ends a command.

use std::{path::PathBuf, time::Duration};

use clap::Subcommand;

use super::{
    exit::Exit,
    folder::cannot_write,
    sampler,
    select::{Targets, find},
    watchdog,
};
use crate::{
    Error, Result,
    findings::{Call, Stop, call::WATCHER},
    layout::CaseFile,
    properties::Target,
    session::{
        Event,
        engine::{self, Hand, journal::Journal},
        judge::{Docket, Judge, Judgement, PULSE},
    },
    subjects::python::Workers,
};

/// Starts a line of input that is no case, but the one signature that matters from then on.
pub(super) const ONLY_SIGNATURE: &str = "only ";

#[derive(Subcommand)]
pub(super) enum Task {
    /// Names the subjects of each target, and then the fixes that do not fit.
    Survey { targets: Vec<String> },
    /// Names the subjects of each target. Then checks each case file on standard input. Later
    /// releases run it too, in their baseline.
    Cases { targets: Vec<String> },
    /// Runs the samples of `check` that its standard input asks for.
    Samples,
    /// Fuzzes targets whose subject is in Python.
    Fuzz {
        seed: u64,
        milliseconds: u64,
        corpora: PathBuf,
        journal: PathBuf,
        targets: Vec<String>,
        #[arg(long)]
        other: Vec<String>,
    },
}

pub(super) fn run(all: Targets, task: Task) -> Result<Exit> {
    watchdog::start();
    PULSE.get_or_init(|| || Event::Pulse.send());
    let find_each =
        |names: &[String]| names.iter().map(|name| find(all, name)).collect::<Result<Vec<_>>>();
    match task {
        Task::Survey { targets } => {
            let targets = find_each(&targets)?;
            let mut judge = introduce(all, &targets)?;
            if let Some(doubt) = judge.doubt_about_the_baseline() {
                Event::Warning(doubt).send();
            }
            let has_fixes = targets.iter().any(|target| target.takes_fixes());
            let left_out = if has_fixes { judge.left_out() } else { Ok(Vec::new()) };
            Event::LeftOut(left_out.map_err(|error| error.reason().to_owned())).send();
        }
        Task::Cases { targets } => check_cases(all, &find_each(&targets)?)?,
        Task::Samples => sampler::serve_orders(all)?,
        Task::Fuzz { seed, milliseconds, corpora, journal, targets, other } => {
            let journal = Journal::create(&journal)
                .map_err(|error| cannot_write(&journal, &error, "TMPDIR"))?;
            let time = Duration::from_millis(milliseconds);
            let hand = Hand { targets: find_each(&targets)?, others: find_each(&other)? };
            let judge = Judge::new(all, Workers::guided())?;
            if let Err(error) = engine::fuzz(&hand, judge, &corpora, journal, seed, time) {
                let (place, reason) = (error.place().to_owned(), error.reason().to_owned());
                Event::CannotRun { place, reason }.send();
            }
        }
    }
    Ok(Exit::Clean)
}

/// A judge that has named the subjects of each target.
fn introduce(all: Targets, targets: &[&'static Target]) -> Result<Judge> {
    let mut judge = Judge::new(all, Workers::default())?;
    for target in targets {
        Event::Subjects(judge.subjects(target).map_err(|error| error.to_string())).send();
    }
    Ok(judge)
}

/// A case may name any target. An empty line asks for a new process of each subject's.
fn check_cases(all: Targets, targets: &[&'static Target]) -> Result<()> {
    let mut judge = introduce(all, targets)?;
    judge.is_thorough = true;
    WATCHER.get_or_init(|| {
        |call| {
            let names = |call: Call<'_>| (call.subject.to_owned(), call.operation.to_owned());
            Event::Calling(call.map(names)).send();
        }
    });
    for line in std::io::stdin().lines() {
        let line = line.map_err(|error| Error::new("standard input", error.to_string()))?;
        if line.is_empty() {
            judge.start_afresh();
            continue;
        }
        if let Some(signature) = line.strip_prefix(ONLY_SIGNATURE) {
            judge.only_signature = Some(signature.to_owned());
            continue;
        }
        let judged = CaseFile::from_json(&line).and_then(|case| {
            let target = find(all, case.target.as_deref().unwrap_or(targets[0].name()))?;
            let check = &|| target.check(&case);
            Ok(judge.run(&Docket { target, check, case: &|| Some(case.clone()) }))
        });
        let Judgement { verdict, finding } =
            judged.unwrap_or_else(|error| Stop::from(error).into());
        if let Some((failure, standing)) = finding {
            Event::Judged(failure, standing).send();
        }
        Event::Checked(verdict).send();
    }
    Ok(())
}
