//! `awkward-fuzz patch`.

use std::{io::Write, path::PathBuf};

use clap::Args;

use super::{environment::KnownFolders, exit::Exit, terminal::warn};
use crate::{
    Error, Result,
    findings::{KnownFindings, condition},
    subjects::{
        awkward::AWKWARD,
        python::{Fix, Interpreter, Workers},
    },
};

#[derive(Args)]
pub(super) struct PatchArguments {
    /// Findings, such as awkward-pad-none-32-bit-offsets or 'awkward-slice-*'
    #[arg(value_name = "NAME", required_unless_present = "all", conflicts_with = "all")]
    names: Vec<String>,
    /// Every fix that fits
    #[arg(long)]
    all: bool,
    /// The Python, or the virtual environment, whose Awkward the diff is for
    #[arg(long, value_name = "PATH")]
    python: Option<PathBuf>,
    /// One more folder of known findings, or one finding's folder
    #[arg(long, value_name = "DIR")]
    known: Vec<PathBuf>,
}

pub(super) fn run(arguments: PatchArguments) -> Result<Exit> {
    let known = KnownFindings::read(&KnownFolders::new(&arguments.known)?.paths)?;
    let mut fixes = Fix::all_of(&known);
    if !arguments.all {
        // A shell completes a name to the path of its folder.
        let last_part = |name: &String| {
            name.trim_end_matches('/').rsplit('/').next().unwrap_or_default().to_owned()
        };
        let patterns = Vec::from_iter(arguments.names.iter().map(last_part));
        patterns.iter().try_for_each(|pattern| check_has_fix(pattern, &known, &fixes))?;
        fixes.retain(|fix| patterns.iter().any(|pattern| condition::matches(pattern, &fix.name)));
    }
    let interpreter =
        arguments.python.as_deref().map_or_else(Interpreter::find, Interpreter::chosen);
    let patch = Workers::on(interpreter).serve(|| AWKWARD.patch(&fixes, true))?;
    for (name, reason) in &patch.left_out {
        warn(format_args!("{name} is left out: {reason}"));
    }
    if patch.diff.is_empty() {
        return Err(Error::new("patch", "no fix fits the installed Awkward"));
    }
    // Not through `say`, which would escape a form feed in the source.
    match std::io::stdout().write_all(patch.diff.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::new("standard output", error.to_string()))
        }
        _ if arguments.all || patch.left_out.is_empty() => Ok(Exit::Clean),
        _ => Ok(Exit::CouldNotRun),
    }
}

fn check_has_fix(pattern: &str, known: &KnownFindings, fixes: &[Fix]) -> Result<()> {
    if fixes.iter().any(|fix| condition::matches(pattern, &fix.name)) {
        return Ok(());
    }
    let reason = if known.iter().any(|finding| condition::matches(pattern, finding.name())) {
        "this finding has no fix"
    } else {
        "no known finding has this name; docs/bugs.md lists them"
    };
    Err(Error::new(pattern, reason))
}
