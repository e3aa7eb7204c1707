//! `--function`: what `check` and `fuzz` run in place of the registry's targets.

use std::path::PathBuf;

use clap::Args;

use super::{
    generator::GeneratorArguments,
    select::{Targets, select},
    setting::Setting,
};
use crate::{Error, Result, installation, properties::Target, subjects::python::PYTHON_VARIABLE};

#[derive(Args)]
#[command(next_help_heading = "Your own Python function")]
pub(super) struct FunctionArguments {
    /// Test this function in place of the targets. Give a --type, --type-of or --form for each argument
    #[arg(long, value_name = "FILE.py:NAME", conflicts_with = "targets")]
    function: Option<String>,
    /// The exceptions that it may raise, with their subclasses, such as ValueError,KeyError
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "function")]
    expect: Vec<String>,
    /// Let its arguments differ in length
    #[arg(long, requires = "function")]
    independent_lengths: bool,
    #[command(flatten)]
    generator: GeneratorArguments,
}

impl FunctionArguments {
    pub fn is_given(&self) -> bool {
        self.function.is_some()
    }

    /// The targets to run. With a function, `setting` gains what its processes must know.
    pub fn select(
        &self,
        targets: Targets,
        patterns: &[String],
        setting: &mut Setting,
    ) -> Result<Vec<&'static Target>> {
        let has_python =
            std::env::var_os(PYTHON_VARIABLE).is_some() || installation::wheels_python().is_some();
        if self.is_given() && !has_python {
            // The function needs the user's packages, which the checkout's environment lacks.
            let users = [std::env::var_os("VIRTUAL_ENV").map(PathBuf::from), Some(".venv".into())];
            setting.python =
                setting.python.take().or(users.into_iter().flatten().find(|venv| venv.is_dir()));
        }
        let arguments = self.generator.options(setting.python.as_deref())?;
        match &self.function {
            Some(function) => self.adopt(function, arguments, setting).map(|target| vec![target]),
            None if arguments == [serde_json::json!({})] => select(targets, patterns),
            None => Err(Error::new(
                "--function",
                "generator options need it, since the targets choose their own arrays",
            )),
        }
    }

    #[cfg(feature = "awkward")]
    fn adopt(
        &self,
        function: &str,
        arguments: Vec<serde_json::Value>,
        setting: &mut Setting,
    ) -> Result<&'static Target> {
        use crate::properties::{
            PYTHON_FUNCTION,
            function::{Setup, VARIABLE},
        };
        let class = |name: &String| name.rsplit('.').next().unwrap_or(name).trim().to_owned();
        let setup = Setup {
            function: function.to_owned(),
            arguments,
            expect: self.expect.iter().map(class).collect(),
            has_independent_lengths: self.independent_lengths,
        };
        setting.variables.push((VARIABLE, setup.adopt()?.into()));
        Ok(&PYTHON_FUNCTION)
    }

    #[cfg(not(feature = "awkward"))]
    fn adopt(
        &self,
        _: &str,
        _: Vec<serde_json::Value>,
        _: &mut Setting,
    ) -> Result<&'static Target> {
        Err(Error::new("--function", "this build lacks the feature awkward"))
    }
}
