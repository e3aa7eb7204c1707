//! `awkward-fuzz check`.

use std::{process::Stdio, time::Instant};

use super::{
    Exit, Targets,
    arguments::CheckArguments,
    campaign::{Campaign, Turn, timed_turns},
    child::sample_input,
    process::{self, Next, PATIENCE, Process},
    progress::say,
};
use crate::{Error, Result, session::Event};

/// Each turn of a timed run has this many samples to itself.
const SAMPLES_PER_TURN: u64 = 1 << 40;
const MOST_UNEXPLAINED_DEATHS: usize = 3;

pub(super) fn run(targets: Targets, arguments: CheckArguments) -> Result<Exit> {
    let targets = super::select(targets, &arguments.targets)?;
    let seed =
        arguments.seed.unwrap_or_else(|| if arguments.nightly { super::new_seed() } else { 0 });
    let samples = arguments.samples.unwrap_or(if arguments.nightly { 10_000 } else { 200 });
    let jobs = arguments.run.jobs();
    let (turns, samples, amount) = match arguments.time {
        Some(time) => (
            timed_turns(&targets, jobs, time),
            SAMPLES_PER_TURN,
            format!("--time {}s", time.as_secs_f64()),
        ),
        None => {
            let turns = targets.iter().map(|&target| Turn { target, number: 0, time: None });
            (turns.collect(), samples, format!("--samples {samples}"))
        }
    };
    let command = format!("check {amount} --seed {seed}");
    let campaign =
        Campaign::new(&targets, &arguments.run.setting, &arguments.run.out, command.clone())?;
    say(command);
    campaign.run(turns.into_iter(), jobs, |turn| take_turn(&campaign, turn, seed, samples));
    campaign.finish(!process::is_stopping())
}

fn take_turn(campaign: &Campaign, turn: &Turn, seed: u64, samples: u64) -> Result<()> {
    let (target, start) = (turn.target, Instant::now());
    let mut next = turn.number * SAMPLES_PER_TURN;
    let (first, end, mut unexplained) = (next, next.saturating_add(samples), 0);
    while next < end {
        let mut command = campaign.environment.child(target.name())?;
        let mut child = Process::spawn(
            command.args([seed, next, end].map(|number| number.to_string())).stderr(Stdio::null()),
        )?;
        loop {
            // Some runs, however short the time, so that no target ends with none.
            if next >= end
                || next > first + 20 && turn.time.is_some_and(|time| start.elapsed() > time)
            {
                return Ok(());
            }
            match child.next(PATIENCE) {
                Next::Event(event) => {
                    next += if let Event::Tally(tally) = &event { tally.runs } else { 0 };
                    campaign.hear(target, event);
                }
                Next::Exited(_) | Next::Silent => break,
                Next::Interrupted => return Ok(()),
            }
        }
        drop(child);
        if campaign.investigate(target, &sample_input(target, seed, next))? {
            next += 1;
        } else {
            unexplained += 1;
        }
        if unexplained > MOST_UNEXPLAINED_DEATHS {
            return Err(Error::new(
                target.name(),
                "its process keeps dying, and no single case causes it",
            ));
        }
    }
    Ok(())
}
