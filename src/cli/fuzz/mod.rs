//! `awkward-fuzz fuzz`. libFuzzer drives the subjects in Rust, and our own engine those in Python.

mod cargo_fuzz;
mod engine;
mod libfuzzer;
mod restarts;

use std::{
    path::PathBuf,
    time::{Duration, Instant},
};

use clap::Args;

use self::{cargo_fuzz::Project, engine::SharedTurn, libfuzzer::LibFuzzer};
use super::{
    campaign::{Campaign, Turn, timed_turns},
    exit::Exit,
    extra,
    function::FunctionArguments,
    process,
    select::{Targets, dispensable},
    setting::{RunArguments, duration, new_seed},
    terminal::say,
};
use crate::{Result, findings::text::stable_hash, properties::Target};

#[derive(Args)]
pub(super) struct FuzzArguments {
    /// Names or patterns such as 'awkward_*' [default: all]
    #[arg(value_name = "TARGET")]
    pub targets: Vec<String>,
    /// How long to fuzz in all, after any build, such as 90s, 10m or 2h [default: until Ctrl-C]
    #[arg(long, value_name = "T", value_parser = duration)]
    pub time: Option<Duration>,
    /// The seed of its random choices [default: a new one]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// The folder with a corpus for each target [default: corpus in the fuzz folder]
    #[arg(long, value_name = "DIR")]
    pub corpus: Option<PathBuf>,
    /// The cargo-fuzz project [default: ./fuzz if it has the targets, or else this crate's]
    #[arg(long, value_name = "DIR")]
    pub fuzz_dir: Option<PathBuf>,
    /// The sanitizer for subjects in Rust. 'address' needs nightly and is several times slower
    #[arg(long, value_name = "NAME", default_value = "none")]
    pub sanitizer: String,
    #[command(flatten)]
    pub run: RunArguments,
    #[command(flatten)]
    pub function: FunctionArguments,
}

/// Without `--time`, all targets get a turn in each round of this length.
const ROUND: Duration = Duration::from_secs(20 * 60);

enum Work {
    Rust(Turn),
    Python(SharedTurn),
}

pub(super) fn run(targets: Targets, mut arguments: FuzzArguments) -> Result<Exit> {
    if !arguments.function.is_given() {
        extra::turn_on_if_named(targets, &arguments.targets)?;
    }
    let targets =
        arguments.function.select(targets, &arguments.targets, &mut arguments.run.setting)?;
    let targets = arguments.run.setting.pinned(targets)?;
    let targets = arguments.run.setting.with_baseline(targets, !arguments.targets.is_empty())?;
    arguments.run.setting.dispensable = dispensable(&targets, &arguments.targets);
    let (in_rust, in_python): (Vec<&Target>, Vec<&Target>) =
        targets.iter().partition(|target| target.is_rust());
    let find_project = |targets| Project::find(arguments.fuzz_dir.as_deref(), targets);
    let project = (!in_rust.is_empty()).then(|| find_project(&in_rust)).transpose()?;
    let corpora = match (&arguments.corpus, &project) {
        (Some(given), _) => given.clone(),
        // What was learnt of one function is of no use for the next.
        _ if arguments.function.is_given() => arguments.run.out.join("corpus"),
        (None, Some(project)) => project.corpora(),
        (None, None) => match find_project(&in_python) {
            Ok(project) => project.corpora(),
            Err(error) if arguments.fuzz_dir.is_some() => return Err(error),
            Err(error) => {
                say(format_args!("Starting without the saved corpus: {error}"));
                arguments.run.out.join("corpus")
            }
        },
    };
    let (jobs, seed) = (arguments.run.jobs(), arguments.seed.unwrap_or_else(new_seed));
    let time = arguments.time.map(|time| format!(" --time {}s", time.as_secs_f64()));
    let command = format!(
        "fuzz --jobs {jobs}{} --seed {seed}{}",
        time.unwrap_or_default(),
        arguments.run.setting.flags_of_the_verdict()
    );
    let campaign =
        Campaign::new(&targets, &arguments.run.setting, &arguments.run.out, command.clone())?;
    let in_python =
        Vec::from_iter(campaign.targets().into_iter().filter(|target| !target.is_rust()));
    let libfuzzer =
        project.map(|project| LibFuzzer::build(&project, &in_rust, &arguments.sanitizer));
    let libfuzzer = libfuzzer.transpose()?;
    say(command);
    if cfg!(debug_assertions) && !in_python.is_empty() {
        say(
            "This is a debug build. With `cargo run --release`, Python subjects get several times the cases.",
        );
    }
    campaign.store().restart_clock();
    let rounds = 0..if arguments.time.is_some() { 1 } else { u64::MAX };
    let work = rounds.flat_map(|round| {
        let all = plan(&in_rust, &in_python, jobs, arguments.time.unwrap_or(ROUND));
        let seed_of = move |position| stable_hash(format!("{seed} {round} {position}"));
        all.into_iter().enumerate().map(move |(position, work)| (work, seed_of(position)))
    });
    campaign.run(work, jobs, |(), (work, seed)| {
        let done = match work {
            Work::Python(turn) => engine::take_turn(&campaign, turn, &corpora, *seed),
            Work::Rust(turn) => {
                let libfuzzer = libfuzzer.as_ref().expect("it is built for the targets in Rust");
                libfuzzer.take_turn(&campaign, turn, &corpora, *seed)
            }
        };
        // The same error would end every round.
        if done.is_err() && arguments.time.is_none() {
            process::stop();
        }
        done
    });
    let has_had_turns = campaign.store().targets.iter().all(|record| record.tally.runs > 0);
    let is_whole = !process::is_stopping() || arguments.time.is_none() && has_had_turns;
    arguments.function.finish(campaign, is_whole)
}

/// Each target brings an equal share of `time`. Those in Python come last, and pool theirs.
fn plan(
    in_rust: &[&'static Target],
    in_python: &[&'static Target],
    jobs: usize,
    time: Duration,
) -> Vec<Work> {
    let rust_share = in_rust.len() as f64 / (in_rust.len() + in_python.len()) as f64;
    let rust_turns = timed_turns(in_rust, jobs, time.mul_f64(rust_share));
    let python_turns = SharedTurn::for_each_job(in_python, jobs, Instant::now() + time);
    let rust_work = rust_turns.into_iter().map(Work::Rust);
    rust_work.chain(python_turns.into_iter().map(Work::Python)).collect()
}
