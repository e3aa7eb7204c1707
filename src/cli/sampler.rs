//! Runs the samples of `check` in a child process, which one lane keeps from target to target.

use std::{
    io::Write,
    ops::Range,
    process::Stdio,
    time::{Duration, Instant},
};

use serde::{Deserialize, Serialize};

use super::{
    campaign::{Campaign, Turn},
    listener::Listener,
    process::{Next, Process, START_TIME},
    select::{Targets, find},
};
use crate::{
    Error, Result,
    findings::text::stable_hash,
    generate::seeded_bytes,
    properties::Target,
    session::{Event, Session, judge::Judge, pin::Pin},
    subjects::python::Workers,
};

/// Each turn of a timed run has this many samples to itself.
pub(super) const SAMPLES_PER_TURN: u64 = 1 << 40;
/// However short the time, so that no target ends without a run.
const FEWEST_SAMPLES: u64 = 20;
const MOST_UNEXPLAINED_DEATHS: usize = 3;

/// One line from the command to the child.
#[derive(Serialize, Deserialize)]
struct Order {
    target: String,
    seed: u64,
    samples: Range<u64>,
    time: Option<Duration>,
    /// The samples before this one run even if the time is up.
    first_optional: u64,
}

/// What all turns of a run share.
pub(super) struct Sampling<'a> {
    pub campaign: &'a Campaign,
    pub seed: u64,
    pub samples: u64,
    pub is_enough: &'a (dyn Fn() -> bool + Sync),
}

/// Starting Python and compiling the fixes takes as long as several hundred cases.
#[derive(Default)]
pub(super) struct Sampler {
    /// One that has run only targets in Python.
    idle_child: Option<Process>,
}

impl Sampler {
    pub fn take_turn(&mut self, sampling: &Sampling<'_>, turn: &Turn) -> Result<()> {
        let Sampling { campaign, seed, samples, is_enough } = *sampling;
        let (target, first) = (turn.target, turn.number * SAMPLES_PER_TURN);
        let (mut next, end, mut unexplained) = (first, first.saturating_add(samples), 0);
        let mut listener = Listener::new(campaign);
        while next < end && !is_enough() {
            let mut child = self.child_for(campaign, target)?;
            let order = Order {
                target: target.name().to_owned(),
                seed,
                samples: next..end,
                time: turn.end.map(|end| end.saturating_duration_since(Instant::now())),
                first_optional: first + FEWEST_SAMPLES,
            };
            let line = serde_json::to_string(&order).expect("an order is plain JSON");
            // If it is dead already, the next event says so.
            let _ = writeln!(child.input(), "{line}");
            let mut patience = START_TIME;
            let has_hung = loop {
                match child.next(patience) {
                    Next::Event(Event::Idle) => {
                        self.idle_child = Some(child).filter(|_| !target.is_rust());
                        return Ok(());
                    }
                    Next::Event(event) => {
                        if let Event::Tally(tally) = &event {
                            next += tally.runs;
                        }
                        listener.hear(target, event)?;
                        patience = campaign.environment.timeout;
                    }
                    Next::Exited(_) => break false,
                    Next::Silent => break true,
                    Next::Interrupted => return Ok(()),
                }
                if is_enough() {
                    return Ok(());
                }
            };
            drop(child);
            let input = sample_input(target, &campaign.environment.pin, seed, next);
            if listener.investigate(target, &input, has_hung)? {
                next += 1;
            } else {
                unexplained += 1;
            }
            if unexplained > MOST_UNEXPLAINED_DEATHS {
                let reason = "its process keeps dying, and no single case causes it";
                return Err(Error::new(target.name(), reason));
            }
        }
        Ok(())
    }

    /// A subject in Rust lives in the child itself, so each of its targets gets a new one.
    fn child_for(&mut self, campaign: &Campaign, target: &Target) -> Result<Process> {
        match self.idle_child.take() {
            Some(child) if !target.is_rust() => Ok(child),
            _ => {
                let mut command = campaign.environment.child("samples", target)?;
                Process::spawn(command.stderr(Stdio::null()))
            }
        }
    }
}

/// The child's side: it carries out each order on its standard input.
pub(super) fn serve_orders(all: Targets) -> Result<()> {
    let (judge, pin) = (&mut Judge::new(all, Workers::default())?, Pin::from_environment());
    for order in serde_json::Deserializer::from_reader(std::io::stdin().lock()).into_iter() {
        let order: Order =
            order.map_err(|error| Error::new("standard input", error.to_string()))?;
        let (start, target) = (Instant::now(), find(all, &order.target)?);
        let mut session = Session::new(target, judge)?;
        session.flush(&mut judge.workers, Duration::ZERO);
        for sample in order.samples {
            let is_late = order.time.is_some_and(|time| start.elapsed() > time);
            if is_late && sample >= order.first_optional {
                break;
            }
            let input = sample_input(target, &pin, order.seed, sample);
            if let Some(event) = session.run(judge, &input).event {
                event.send();
            }
            // After every sample, so that the command knows which one a crash was in.
            session.flush(&mut judge.workers, Duration::ZERO);
        }
        Event::Idle.send();
    }
    Ok(())
}

fn sample_input(target: &Target, pin: &Pin, seed: u64, sample: u64) -> Vec<u8> {
    let first = stable_hash(format!("{} {seed} {sample}", target.name()));
    let mut inputs = (0..).map(|attempt| seeded_bytes(first.wrapping_add(attempt), 6000));
    inputs.find(|input| pin.admits(target, input)).expect("the attempts have no end")
}
