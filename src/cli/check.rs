//! `awkward-fuzz check`.

use std::{
    process::Stdio,
    time::{Duration, Instant},
};

use clap::Args;

use super::{
    campaign::{Campaign, Turn, timed_turns},
    child::sample_input,
    exit::Exit,
    extra,
    function::FunctionArguments,
    listener::Listener,
    process::{self, Next, Process, START_TIME},
    select::{Targets, dispensable},
    setting::{RunArguments, duration, new_seed},
    terminal::say,
};
use crate::{Error, Result, session::Event};

/// Each turn of a timed run has this many samples to itself.
const SAMPLES_PER_TURN: u64 = 1 << 40;
/// However short the time, so that no target ends without a run.
const FEWEST_SAMPLES: u64 = 20;
const MOST_UNEXPLAINED_DEATHS: usize = 3;

#[derive(Args)]
pub(super) struct CheckArguments {
    /// Names or patterns such as 'awkward_*' [default: all]
    #[arg(value_name = "TARGET")]
    pub targets: Vec<String>,
    /// Cases per target [default: 200]
    #[arg(long, value_name = "N", conflicts_with = "time", value_parser = clap::value_parser!(u64).range(1..))]
    pub samples: Option<u64>,
    /// Run this long in all instead, such as 90s, 10m or 2h
    #[arg(long, value_name = "T", value_parser = duration)]
    pub time: Option<Duration>,
    /// The same seed gives the same cases on every machine [default: 0]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// Default to 10,000 samples and a new seed
    #[arg(long)]
    pub nightly: bool,
    #[command(flatten)]
    pub run: RunArguments,
    #[command(flatten)]
    pub function: FunctionArguments,
}

pub(super) fn run(targets: Targets, mut arguments: CheckArguments) -> Result<Exit> {
    if !arguments.function.is_given() {
        extra::turn_on_if_named(targets, &arguments.targets)?;
    }
    let targets =
        arguments.function.select(targets, &arguments.targets, &mut arguments.run.setting)?;
    let targets = arguments.run.setting.pinned(targets)?;
    let targets = arguments.run.setting.with_baseline(targets, !arguments.targets.is_empty())?;
    arguments.run.setting.dispensable = dispensable(&targets, &arguments.targets);
    let seed = arguments.seed.unwrap_or_else(|| if arguments.nightly { new_seed() } else { 0 });
    let samples = arguments.samples.unwrap_or(if arguments.nightly { 10_000 } else { 200 });
    let jobs = arguments.run.jobs();
    let amount = match arguments.time {
        Some(time) => format!("--time {}s", time.as_secs_f64()),
        None => format!("--samples {samples}"),
    };
    let command =
        format!("check {amount} --seed {seed}{}", arguments.run.setting.flags_of_the_verdict());
    let campaign =
        Campaign::new(&targets, &arguments.run.setting, &arguments.run.out, command.clone())?;
    let targets = campaign.targets();
    say(command);
    let (turns, samples) = match arguments.time {
        Some(time) => (timed_turns(&targets, jobs, time), SAMPLES_PER_TURN),
        None => {
            (targets.iter().map(|&target| Turn { target, number: 0, end: None }).collect(), samples)
        }
    };
    let has_amount = arguments.samples.is_some() || arguments.time.is_some() || arguments.nightly;
    let is_enough = || arguments.function.has_failed_enough(&campaign, has_amount);
    campaign
        .run(turns.into_iter(), jobs, |turn| take_turn(&campaign, turn, seed, samples, &is_enough));
    arguments.function.finish(campaign, !process::is_stopping())
}

fn take_turn(
    campaign: &Campaign,
    turn: &Turn,
    seed: u64,
    samples: u64,
    is_enough: &dyn Fn() -> bool,
) -> Result<()> {
    let (target, first) = (turn.target, turn.number * SAMPLES_PER_TURN);
    let (mut next, end, mut unexplained) = (first, first.saturating_add(samples), 0);
    let is_done = |next: u64| {
        next >= end
            || is_enough()
            || next > first + FEWEST_SAMPLES && turn.end.is_some_and(|end| Instant::now() > end)
    };
    let mut listener = Listener::new(campaign);
    while !is_done(next) {
        let mut command = campaign.environment.child("samples", target)?;
        command.arg(target.name());
        command.args([seed, next, end].map(|number| number.to_string())).stderr(Stdio::null());
        let (mut child, mut patience) = (Process::spawn(&mut command)?, START_TIME);
        let has_hung = loop {
            match child.next(patience) {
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
            if is_done(next) {
                return Ok(());
            }
        };
        drop(child);
        if listener.investigate(
            target,
            &sample_input(target, &campaign.environment.pin, seed, next),
            has_hung,
        )? {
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
