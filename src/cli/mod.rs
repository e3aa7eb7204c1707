//! The `awkward-fuzz` command. Call [`main`] with your own targets to get the same command for them.

mod arguments;
mod campaign;
mod cargo_fuzz;
mod check;
mod child;
mod finding;
mod folder;
mod function;
mod fuzz;
mod generator;
mod home;
mod init;
mod isolated;
mod process;
mod progress;
mod replay;
mod report;
mod sample;
mod store;
mod type_of;

use std::process::ExitCode;

use clap::Parser;
use serde_json::json;

use self::arguments::{Arguments, Command};
use crate::{
    Error, Result,
    findings::condition,
    properties::{Target, UNLISTED},
};

type Targets = &'static [&'static Target];

/// How a command ended.
#[derive(Clone, Copy, PartialEq)]
enum Exit {
    Clean = 0,
    NewFinding = 1,
    CouldNotRun = 2,
}

/// Runs the command in this process's arguments on these targets.
///
/// The status is 0 for no new finding, 1 for a new finding, and 2 if it could not run.
pub fn main(targets: &'static [&'static Target]) -> ExitCode {
    let exit = match Arguments::parse().command {
        Command::Sample(arguments) => sample::run(*arguments),
        Command::Check(arguments) => check::run(targets, *arguments),
        Command::Fuzz(arguments) => fuzz::run(targets, *arguments),
        Command::Replay(arguments) => replay::run(targets, arguments),
        Command::List { json } => list(targets, json),
        Command::Init(arguments) => init::run(*arguments),
        Command::Child(arguments) => child::run(targets, arguments),
    };
    let exit = exit.unwrap_or_else(|error| {
        progress::complain(error);
        Exit::CouldNotRun
    });
    ExitCode::from(exit as u8)
}

fn list(targets: Targets, as_json: bool) -> Result<Exit> {
    if as_json {
        let describe = |target: &&Target| json!({"target": target.name(), "summary": target.summary(), "operations": target.operations()});
        progress::say(format_args!(
            "{:#}",
            targets.iter().map(describe).collect::<serde_json::Value>()
        ));
        return Ok(Exit::Clean);
    }
    let width = targets.iter().map(|target| target.name().len()).max().unwrap_or(0);
    for target in targets {
        progress::say(format_args!("{:width$}  {}", target.name(), target.summary()));
    }
    Ok(Exit::Clean)
}

/// The targets that match any of the patterns, or all if there is none.
fn select(targets: Targets, patterns: &[String]) -> Result<Vec<&'static Target>> {
    if targets.is_empty() {
        return Err(Error::new(
            "awkward-fuzz",
            "this build has no targets; build it with the features arrow or awkward",
        ));
    }
    let matches = |pattern: &str, target: &Target| condition::matches(pattern, target.name());
    if let Some(pattern) =
        patterns.iter().find(|pattern| !targets.iter().any(|target| matches(pattern, target)))
    {
        let names: Vec<_> = targets.iter().map(|target| target.name()).collect();
        let reason = format!("there is no such target; choose from {}", names.join(", "));
        return Err(Error::new(format!("{pattern:?}"), reason));
    }
    let is_chosen = |target: &&Target| {
        patterns.is_empty() || patterns.iter().any(|pattern| matches(pattern, target))
    };
    Ok(targets.iter().copied().filter(is_chosen).collect())
}

/// The target that a case file or a child is told of.
fn find(targets: Targets, name: &str) -> Result<&'static Target> {
    match UNLISTED.iter().find(|target| target.name() == name) {
        Some(target) => Ok(target),
        None => Ok(select(targets, &[name.to_owned()])?[0]),
    }
}

fn new_seed() -> u64 {
    use std::hash::{BuildHasher, RandomState};
    RandomState::new().hash_one(0) % 1_000_000_000
}
