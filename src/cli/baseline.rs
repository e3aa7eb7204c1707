//! Tells what `--baseline` names.

use std::{
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use super::terminal::warn;
use crate::{Error, Result, properties::Target, subjects::python::Interpreter};

#[derive(Default)]
pub(super) struct Baselines {
    /// A Python, or a virtual environment.
    pub python: Option<PathBuf>,
    /// Another build of this command.
    pub build: Option<PathBuf>,
}

impl Baselines {
    pub fn new(paths: &[PathBuf]) -> Result<Self> {
        let mut baselines = Self::default();
        for path in paths {
            let (slot, kind) = if is_build(path)? {
                (&mut baselines.build, "build of awkward-fuzz")
            } else {
                (&mut baselines.python, "Python")
            };
            if slot.replace(path.clone()).is_some() {
                return Err(Error::new("--baseline", format!("give at most one {kind}")));
            }
        }
        Ok(baselines)
    }

    /// The other build, if it is the one to judge this target's failures.
    pub fn build_for(&self, target: &Target) -> Option<&Path> {
        self.build.as_deref().filter(|_| target.is_rust() || self.python.is_none())
    }

    /// Whether the target has a baseline, or needs none because no target has.
    pub fn suit(&self, target: &Target) -> bool {
        self.python.is_none() || self.build.is_some() || target.needs_python()
    }

    /// An error if no target has a baseline, and a warning if some have none.
    pub fn check_suit(&self, targets: &[&Target]) -> Result<()> {
        let without = targets.iter().filter(|target| !self.suit(target));
        let names = Vec::from_iter(without.map(|target| target.name()));
        if names.is_empty() {
            return Ok(());
        }
        let reason = "it is a Python, and these targets are in Rust";
        if names.len() == targets.len() {
            return Err(Error::new(
                "--baseline",
                format!("{reason}; give another build of awkward-fuzz"),
            ));
        }
        warn(format_args!("--baseline: {reason}, so they have none: {}", names.join(", ")));
        Ok(())
    }
}

fn is_build(path: &Path) -> Result<bool> {
    let program = Interpreter::chosen(path).program;
    let error = |reason: String| {
        let advice = "give a Python, a virtual environment, or another build of awkward-fuzz";
        Error::new(format!("the baseline {}", path.display()), format!("{reason}; {advice}"))
    };
    let output = Command::new(&program).arg("--version").stdin(Stdio::null()).output();
    let output =
        output.map_err(|cause| error(format!("cannot start {}: {cause}", program.display())))?;
    if !output.status.success() {
        return Err(error(format!("its --version ended with {}", output.status)));
    }
    let version = String::from_utf8_lossy(&output.stdout);
    match version
        .lines()
        .rfind(|line| line.starts_with("awkward-fuzz ") || line.starts_with("Python 3."))
    {
        Some(line) => Ok(line.starts_with("awkward-fuzz")),
        None => Err(error("its --version names neither Python 3 nor awkward-fuzz".to_owned())),
    }
}
