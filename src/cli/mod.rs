//! The `awkward-fuzz` command. Call [`main`] with your own targets to get the same command for them.

mod arguments;
mod baseline;
mod campaign;
mod cargo;
mod check;
mod child;
mod environment;
mod exhibit;
mod exit;
mod extra;
mod finding;
mod folder;
mod function;
mod fuzz;
mod generator;
mod home;
mod init;
mod isolated;
#[cfg(feature = "awkward")]
pub(crate) mod like;
mod listener;
mod markdown;
mod other_build;
#[cfg(feature = "awkward")]
mod patch;
mod process;
mod progress;
mod replay;
mod report;
mod report_plot;
#[cfg(feature = "awkward")]
mod rewrite;
mod sample;
mod sampler;
mod select;
mod setting;
mod store;
mod survey;
mod table;
mod terminal;
mod type_of;
mod user_file;
mod watchdog;

use std::{ffi::OsString, process::ExitCode};

use clap::Parser;
use serde_json::json;

use self::{
    arguments::{Arguments, Command},
    exit::Exit,
    select::Targets,
    terminal::{complain, say, warn},
};
use crate::{Result, properties::Target};

/// Runs the command in this process's arguments on these targets.
///
/// The status is 0 for no new finding, 1 for a new finding, and 2 if it could not run.
pub fn main(targets: &'static [&'static Target]) -> ExitCode {
    ExitCode::from(run(targets, std::env::args_os()))
}

/// The first of `arguments` is the program's name.
pub(crate) fn run(targets: Targets, arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let exit = match Arguments::parse_from(arguments).command {
        Command::Sample(arguments) => sample::run(*arguments),
        Command::Check(arguments) => check::run(targets, *arguments),
        Command::Fuzz(arguments) => fuzz::run(targets, *arguments),
        Command::Replay(arguments) => replay::run(targets, arguments),
        Command::List { json } => list(targets, json),
        #[cfg(feature = "awkward")]
        Command::Patch(arguments) => patch::run(arguments),
        #[cfg(feature = "awkward")]
        Command::Learn(arguments) => like::run(arguments),
        #[cfg(feature = "awkward")]
        Command::Rewrite(arguments) => rewrite::run(targets, arguments),
        Command::Init(arguments) => init::run(*arguments),
        Command::Child(task) => child::run(targets, task),
    };
    let exit = exit.unwrap_or_else(|error| {
        complain(error);
        Exit::CouldNotRun
    });
    exit as u8
}

fn list(targets: Targets, as_json: bool) -> Result<Exit> {
    if as_json {
        let describe = |target: &&Target| {
            json!({
            "target": target.name(),
            "summary": target.summary(),
            "operations": target.operations(),
            })
        };
        say(format_args!("{:#}", targets.iter().map(describe).collect::<serde_json::Value>()));
        return Ok(Exit::Clean);
    }
    let width = targets.iter().map(|target| target.name().len()).max().unwrap_or(0);
    for target in targets {
        say(format_args!("{:width$}  {}", target.name(), target.summary()));
    }
    for name in extra::lacking(targets) {
        warn(format_args!("{name} is built once `fuzz` or `check` names it"));
    }
    Ok(Exit::Clean)
}
