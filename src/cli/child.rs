//! The hidden subcommand in which subjects run, so that no crash or hang of theirs ends a command.

use std::time::Duration;

use clap::Args;

use super::{Exit, Targets};
use crate::{
    Error, Result,
    findings::{Call, Stop, call::WATCHER, text::stable_hash},
    generate::seeded_bytes,
    layout::CaseFile,
    properties::Target,
    session::{Event, Session, pin::Pin},
};

#[derive(Args)]
pub(super) struct ChildArguments {
    target: String,
    /// The seed, and the first and the end of the samples to run. Without them, checks each case
    /// file on standard input, with the target that it names.
    #[arg(num_args = 3)]
    samples: Vec<u64>,
}

/// The input of one sample of `check`.
pub(super) fn sample_input(target: &Target, pin: &Pin, seed: u64, sample: u64) -> Vec<u8> {
    let first = stable_hash(format!("{} {seed} {sample}", target.name()));
    let mut inputs = (0..).map(|attempt| seeded_bytes(first.wrapping_add(attempt), 6000));
    inputs.find(|input| pin.admits(target, input)).expect("the attempts have no end")
}

pub(super) fn run(targets: Targets, arguments: ChildArguments) -> Result<Exit> {
    let target = super::find(targets, &arguments.target)?;
    limit_memory();
    if let [seed, first, end] = arguments.samples[..] {
        let (mut session, pin) = (Session::new(target)?, Pin::from_environment());
        session.flush(Duration::ZERO);
        for sample in first..end {
            session.run(&sample_input(target, &pin, seed, sample)).inspect(Event::send);
            // After every sample, so that the command knows which one a crash was in.
            session.flush(Duration::ZERO);
        }
        return Ok(Exit::Clean);
    }
    Event::Subjects(target.subjects().map_err(|error| error.to_string())).send();
    WATCHER.get_or_init(|| {
        |call| {
            let names = |call: Call<'_>| (call.subject.to_owned(), call.operation.to_owned());
            Event::Calling(call.map(names)).send();
        }
    });
    for line in std::io::stdin().lines() {
        let line = line.map_err(|error| Error::new("standard input", error.to_string()))?;
        #[cfg(feature = "awkward")]
        if line.is_empty() {
            crate::subjects::awkward::start_afresh();
            continue;
        }
        let check = |case: CaseFile| {
            super::find(targets, case.target.as_deref().unwrap_or(target.name()))?.check(&case)
        };
        Event::Checked(CaseFile::from_json(&line).map_err(Stop::from).and_then(check)).send();
    }
    Ok(Exit::Clean)
}

/// Makes a runaway allocation abort this process before it starves the machine.
#[allow(unsafe_code)]
fn limit_memory() {
    let limit = libc::rlimit { rlim_cur: 4 << 30, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the pointer is to a live `rlimit`. If the call fails, a lower limit is in force.
    unsafe { libc::setrlimit(libc::RLIMIT_DATA, &limit) };
}
