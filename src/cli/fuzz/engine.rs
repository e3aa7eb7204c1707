//! A turn of the targets whose subject is in Python, under our own engine.

use std::{os::unix::process::ExitStatusExt, path::Path, time::Instant};

use super::restarts::Restarts;
use crate::{
    Error, Result,
    cli::{
        campaign::Campaign,
        listener::Listener,
        process::{Next, Process, START_TIME},
    },
    properties::Target,
    session::{
        Event,
        engine::{
            Hand,
            journal::{Entry, Journal},
        },
    },
};

/// One process's work on several targets.
pub(super) struct SharedTurn {
    hand: Hand,
    end: Instant,
}

impl SharedTurn {
    /// Deals out the targets. With more jobs than targets, some get several.
    pub fn for_each_job(targets: &[&'static Target], jobs: usize, end: Instant) -> Vec<Self> {
        if targets.is_empty() {
            return Vec::new();
        }
        let hand = |job: usize| {
            let dealt =
                Vec::from_iter(targets.iter().copied().skip(job % targets.len()).step_by(jobs));
            let mut others = targets.to_vec();
            others.retain(|other| dealt.iter().all(|target| target.name() != other.name()));
            Hand { targets: dealt, others }
        };
        (0..jobs).map(|job| Self { hand: hand(job), end }).collect()
    }
}

/// Starts the engine again if it dies, until the time is up. A subject's death does not end it.
pub(super) fn take_turn(
    campaign: &Campaign,
    turn: &SharedTurn,
    corpora: &Path,
    seed: u64,
) -> Result<()> {
    let mut restarts = Restarts::new(seed)?;
    let (Hand { targets, others }, mut listener) = (&turn.hand, Listener::new(campaign));
    loop {
        let mut command = campaign.environment.child("fuzz", targets[0])?;
        command.args(others.iter().map(|target| format!("--other={}", target.name())));
        let seed = restarts.prepare(&mut command)?;
        let left = turn.end.saturating_duration_since(Instant::now());
        command.args([seed.to_string(), left.as_millis().to_string(), "--".to_owned()]);
        command.arg(corpora).arg(restarts.artifact());
        command.args(targets.iter().map(|target| target.name()));

        let mut child = Process::spawn(&mut command)?;
        let (mut target, mut has_run) = (targets[0], false);
        let ending = loop {
            // The worker limits each case itself, so silence is a fault of ours.
            match child.next(START_TIME + 2 * campaign.environment.timeout) {
                Next::Event(Event::Turn(name)) => {
                    let named = targets.iter().chain(others).find(|target| target.name() == name);
                    target = named.expect("it was given only these");
                }
                Next::Event(Event::CannotRun { place, reason }) => {
                    return Err(Error::new(place, reason));
                }
                Next::Event(event) => {
                    has_run |= matches!(event, Event::Tally(_));
                    listener.hear(target, event)?;
                }
                Next::Exited(status) if status.success() => return Ok(()),
                Next::Exited(status) => break Some(status),
                Next::Silent => break None,
                Next::Interrupted => return Ok(()),
            }
        };
        drop(child);
        // No input is to blame for that.
        let was_killed = ending.is_some_and(|status| status.signal() == Some(libc::SIGKILL));
        match Journal::read(&restarts.artifact()).filter(|_| !was_killed) {
            Some(Entry::Running(input)) => {
                listener.explain_death(target, &input, ending.is_none(), &restarts.log())?;
                restarts.skip(&input);
            }
            // Looking into it would decode it, in this process.
            Some(Entry::Decoding(input)) => {
                campaign.store().add_fault_of_ours(
                    target,
                    &input,
                    "the engine died in preparing a batch, of which it decoded this input last",
                );
                restarts.skip(&input);
            }
            None => {}
        }
        restarts.note_death(target.name(), has_run)?;
        if Instant::now() >= turn.end {
            return Ok(());
        }
    }
}
