//! `awkward-fuzz check`.

use std::time::Duration;

use clap::Args;

use super::{
    campaign::{Campaign, Turn, timed_turns},
    exit::Exit,
    extra,
    function::FunctionArguments,
    process,
    sampler::{SAMPLES_PER_TURN, Sampler, Sampling},
    select::{Targets, dispensable},
    setting::{RunArguments, duration, new_seed},
    terminal::say,
};
use crate::Result;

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
    let sampling = Sampling { campaign: &campaign, seed, samples, is_enough: &is_enough };
    campaign.run(turns.into_iter(), jobs, |sampler: &mut Sampler, turn| {
        sampler.take_turn(&sampling, turn)
    });
    arguments.function.finish(campaign, !process::is_stopping())
}
