//! The subcommands. Each has its arguments in its own file.

use clap::{Parser, Subcommand};

use super::{
    check::CheckArguments, child::Task, fuzz::FuzzArguments, init::InitArguments,
    replay::ReplayArguments, sample::SampleArguments,
};

/// Finds bugs in libraries for nested, columnar arrays.
#[derive(Parser)]
#[command(name = "awkward-fuzz", version)]
#[command(after_help = "Exit status: 0 no new finding, 1 a new finding, 2 could not run.")]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Print random arrays, one a line
    Sample(Box<SampleArguments>),
    /// Test targets on seeded random cases
    Check(Box<CheckArguments>),
    /// Fuzz targets, guided by coverage
    Fuzz(Box<FuzzArguments>),
    /// Run case files, finding folders or fuzzer inputs again
    Replay(ReplayArguments),
    /// List the targets
    List {
        /// Print JSON, with each target's operations
        #[arg(long)]
        json: bool,
    },
    /// Print the fixes of known findings as a diff against the installed Awkward
    #[cfg(feature = "awkward")]
    Patch(super::patch::PatchArguments),
    /// Print what --like learns from a data file, as text to correct and to give to --like
    #[cfg(feature = "awkward")]
    Learn(super::like::LearnArguments),
    /// Give saved findings an everyday reproducer, a page for the tracker and a severity
    #[cfg(feature = "awkward")]
    Rewrite(super::rewrite::RewriteArguments),
    /// Write a cargo-fuzz project for the crate in this folder
    Init(Box<InitArguments>),
    #[command(hide = true, subcommand)]
    Child(Task),
}
