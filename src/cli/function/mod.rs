//! `--function`: what `check` and `fuzz` run in place of the registry's targets.

#[cfg(feature = "awkward")]
mod ending;
#[cfg(feature = "awkward")]
mod start;

use std::path::PathBuf;

use clap::Args;

use super::{
    campaign::Campaign,
    exit::Exit,
    generator::GeneratorArguments,
    isolated::is_silence,
    select::{Targets, select},
    setting::Setting,
};
use crate::{Error, Result, installation, properties::Target, subjects::python::PYTHON_VARIABLE};

#[derive(Args)]
#[command(next_help_heading = "Your own Python function")]
pub(super) struct FunctionArguments {
    /// Test this function in place of the targets. Give a --like, --type, --type-of or --form for each array that it takes
    #[arg(long, value_name = "FILE.py:NAME", conflicts_with = "targets")]
    function: Option<String>,
    /// A slow, plain version that must give the same result. It may return lists
    #[arg(long, value_name = "FILE.py:NAME", requires = "function")]
    reference: Option<String>,
    /// By what share two floats may differ. With 0, they must be equal [default: 1e-5]
    #[arg(long, value_name = "SHARE", value_parser = share, requires = "function")]
    tolerance: Option<f64>,
    /// Also check that its result on two chunks joined is the two results joined
    #[arg(long, requires = "function", conflicts_with = "independent_lengths")]
    independent_events: bool,
    /// A value for one of its other parameters, such as pt_min=30
    #[arg(long, value_name = "NAME=LITERAL", value_parser = binding, requires = "function")]
    bind: Vec<(String, String)>,
    /// A dict of behaviors for its arrays, such as vector.backends.awkward:behavior
    #[arg(long, value_name = "MODULE:NAME", requires = "function")]
    behavior: Vec<String>,
    /// Give it PyArrow tables or Polars frames, with a column for each field of the type
    #[arg(long, value_name = "PACKAGE", value_parser = ["pyarrow", "polars"], requires = "function", conflicts_with = "behavior")]
    given_as: Option<String>,
    /// The exceptions that it may raise, with their subclasses, such as ValueError,KeyError
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "function")]
    expect: Vec<String>,
    /// Let its arguments differ in length
    #[arg(long, requires = "function")]
    independent_lengths: bool,
    /// Fields of wide records to keep besides those that it is seen to read, such as 'Jet_*' or '*'
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "function")]
    keep_fields: Vec<String>,
    /// Also draw the layouts that only come of building nodes by hand
    #[arg(long, requires = "function")]
    all_layouts: bool,
    /// Exit with 1 also if it meets a known bug of Awkward's
    #[arg(long, requires = "function")]
    strict: bool,
    #[command(flatten)]
    generator: GeneratorArguments,
    #[cfg(feature = "awkward")]
    #[arg(skip)]
    started: Option<start::Started>,
}

fn share(text: &str) -> Result<f64, &'static str> {
    let share = text.parse().ok().filter(|share| (0.0..1.0).contains(share));
    share.ok_or("expected a number from 0 to below 1, such as 1e-3")
}

fn binding(text: &str) -> Result<(String, String), &'static str> {
    let (name, literal) = text.split_once('=').ok_or("expected NAME=LITERAL, such as pt_min=30")?;
    Ok((name.trim().to_owned(), literal.to_owned()))
}

impl FunctionArguments {
    pub fn is_given(&self) -> bool {
        self.function.is_some()
    }

    /// The targets to run. With a function, `setting` gains what its processes must know.
    pub fn select(
        &mut self,
        targets: Targets,
        patterns: &[String],
        setting: &mut Setting,
    ) -> Result<Vec<&'static Target>> {
        let Some(function) = self.function.clone() else {
            if self.generator.is_given() {
                let reason = "generator options need it, since the targets choose their own arrays";
                return Err(Error::new("--function", reason));
            }
            return select(targets, patterns);
        };
        if std::env::var_os(PYTHON_VARIABLE).is_none() && installation::wheels_python().is_none() {
            // The function needs the user's packages, which the checkout's environment lacks.
            let users = [std::env::var_os("VIRTUAL_ENV").map(PathBuf::from), Some(".venv".into())];
            setting.python =
                setting.python.take().or(users.into_iter().flatten().find(|venv| venv.is_dir()));
        }
        self.start(function, setting).map(|target| vec![target])
    }

    #[cfg(not(feature = "awkward"))]
    fn start(&mut self, _: String, _: &mut Setting) -> Result<&'static Target> {
        Err(Error::new("--function", "this build lacks the feature awkward"))
    }

    /// Whether `check` should stop early. A function that hangs once would do so again and again,
    /// for seconds each time, and a failure costs several times as much as a pass.
    pub fn has_failed_enough(&self, campaign: &Campaign, has_amount: bool) -> bool {
        const MOST_FAILURES: u64 = 20;
        if !self.is_given() {
            return false;
        }
        let store = campaign.store();
        let failures: u64 = store.targets[0].tally.new.values().sum();
        let has_hung = store.findings.iter().any(|it| it.is_new() && is_silence(&it.failure));
        failures > 0 && has_hung || failures >= MOST_FAILURES && !has_amount
    }

    /// Ends a run. For a function, it also says whose bugs were met and what was tested.
    pub fn finish(&self, campaign: Campaign, is_whole: bool) -> Result<Exit> {
        #[cfg(feature = "awkward")]
        if let Some(started) = &self.started {
            return ending::finish(self, started, campaign, is_whole);
        }
        campaign.finish(is_whole)
    }
}
