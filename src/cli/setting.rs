//! The arguments that several subcommands share.

use std::{ffi::OsString, path::PathBuf, time::Duration};

use clap::Args;

use super::baseline::Baselines;
use crate::{properties::Target, session::pin::Pin};

/// What `check` and `fuzz` share.
#[derive(Args)]
pub(super) struct RunArguments {
    /// How many processes run at once [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    pub jobs: Option<u16>,
    /// Where findings.json, report.html and the findings go
    #[arg(long, value_name = "DIR", default_value = "awkward-fuzz-out")]
    pub out: PathBuf,
    #[command(flatten)]
    pub setting: Setting,
}

impl RunArguments {
    pub fn jobs(&self) -> usize {
        self.jobs.map_or_else(
            || std::thread::available_parallelism().map_or(1, usize::from),
            usize::from,
        )
    }
}

/// What every process of a run must agree on.
#[derive(Args)]
pub(super) struct Setting {
    /// The Python, or the virtual environment, that has Awkward [default: the one that pip installed this command in, or else .venv]
    #[arg(long, value_name = "PATH")]
    pub python: Option<PathBuf>,
    /// One more folder of known findings, or one finding's folder
    #[arg(long, value_name = "DIR", conflicts_with = "no_known")]
    pub known: Vec<PathBuf>,
    /// Report known findings as new
    #[arg(long)]
    pub no_known: bool,
    /// Report only what differs from this Python environment, or from this other build of awkward-fuzz
    #[arg(long, value_name = "PATH")]
    pub baseline: Vec<PathBuf>,
    /// Test Awkward with the known fixes on, to reach the bugs behind the known ones
    #[arg(long)]
    pub mended: bool,
    /// How long one case may take before it counts as a hang
    #[arg(long, value_name = "T", value_parser = duration, default_value = "25s")]
    pub timeout: Duration,
    /// Further environment variables.
    #[arg(skip)]
    pub variables: Vec<(&'static str, OsString)>,
    /// The targets that are left out if they cannot run.
    #[arg(skip)]
    pub dispensable: Vec<&'static str>,
    /// Run only this operation, such as ak.sort or 'ak.str.*'
    #[arg(long, value_name = "NAME")]
    pub operation: Option<String>,
}

impl Setting {
    /// The defaults, with these further findings.
    #[cfg(feature = "awkward")]
    pub fn knowing(known: Vec<PathBuf>, python: Option<PathBuf>) -> Self {
        let no_arguments = Self::augment_args(clap::Command::new("")).get_matches_from([""]);
        let defaults = clap::FromArgMatches::from_arg_matches(&no_arguments);
        Self { known, python, ..defaults.expect("no argument is required") }
    }

    pub fn pin(&self) -> Pin {
        let given = self.operation.clone().filter(|pattern| !pattern.is_empty());
        Pin(given.or(Pin::from_environment().0))
    }

    /// The flags that change what a run's result means, each after a space.
    pub fn flags_of_the_verdict(&self) -> String {
        let baselines = self.baseline.iter().map(|path| format!(" --baseline {}", path.display()));
        baselines.chain(self.mended.then(|| " --mended".to_owned())).collect()
    }

    /// By default only the targets that have a baseline are run, if any has.
    pub fn with_baseline(
        &self,
        mut targets: Vec<&'static Target>,
        are_named: bool,
    ) -> crate::Result<Vec<&'static Target>> {
        let baselines = Baselines::new(&self.baseline)?;
        if !are_named && targets.iter().any(|target| baselines.suit(target)) {
            targets.retain(|target| baselines.suit(target));
        }
        baselines.check_suit(&targets)?;
        Ok(targets)
    }

    /// Those of the targets that have the operation.
    pub fn pinned(&self, mut targets: Vec<&'static Target>) -> crate::Result<Vec<&'static Target>> {
        targets.retain(|target| self.pin().suits(target));
        let reason = "none of these targets has it; `awkward-fuzz list --json` names theirs";
        if targets.is_empty() { Err(crate::Error::new("--operation", reason)) } else { Ok(targets) }
    }
}

pub(super) fn duration(text: &str) -> Result<Duration, String> {
    const YEAR: f64 = 365.0 * 86_400.0;
    let units = [("s", 1.0), ("m", 60.0), ("h", 3600.0), ("", 1.0)];
    let seconds = units
        .iter()
        .find_map(|(unit, size)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * size));
    (seconds.filter(|seconds| *seconds > 0.0 && *seconds <= YEAR).map(Duration::from_secs_f64))
        .ok_or_else(|| {
            "expected a time such as 90s, 10m or 2h, above zero and at most a year".to_owned()
        })
}

/// For a run that is given no `--seed`.
pub(super) fn new_seed() -> u64 {
    use std::hash::{BuildHasher, RandomState};
    RandomState::new().hash_one(0) % 1_000_000_000
}
