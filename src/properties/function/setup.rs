//! Which function is tested, and on what.

use std::{path::Path, sync::OnceLock};

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use crate::{Config, Error, Result, findings::Call, generate::ConfigBuilder};

/// Takes a [`Setup`], as JSON, to the processes that the command starts.
pub(crate) const VARIABLE: &str = "AWKWARD_FUZZ_FUNCTION";

static CURRENT: OnceLock<Result<(Setup, Vec<Config>)>> = OnceLock::new();

/// Every case has it, so that a case file can be replayed and shrunk on its own.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Setup {
    /// `FILE.py:NAME` or `MODULE:NAME`, from the working folder.
    pub function: String,
    /// The generator's options for each argument.
    pub arguments: Vec<Json>,
    /// The names of the exceptions that it may raise.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub expect: Vec<String>,
    #[serde(default, rename = "independent_lengths", skip_serializing_if = "std::ops::Not::not")]
    pub has_independent_lengths: bool,
}

/// Where Python finds the function.
pub(super) struct Place<'a> {
    pub folder: &'a str,
    pub module: &'a str,
    pub name: &'a str,
    pub is_file: bool,
}

impl Setup {
    /// The setup that this process draws cases for, with a `Config` for each argument.
    pub fn current() -> Result<&'static (Self, Vec<Config>)> {
        let read = || {
            let error = |reason: String| Error::new(VARIABLE, reason);
            let text = std::env::var(VARIABLE).map_err(|cause| error(cause.to_string()))?;
            serde_json::from_str::<Self>(&text)
                .map_err(|cause| error(cause.to_string()))?
                .with_configs()
        };
        CURRENT.get_or_init(read).as_ref().map_err(Error::clone)
    }

    /// Makes this the current setup, and gives the value of [`VARIABLE`] that does so elsewhere.
    #[cfg(feature = "cli")]
    pub fn adopt(self) -> Result<String> {
        let text = serde_json::to_string(&self).expect("a setup is plain JSON");
        CURRENT.get_or_init(|| self.with_configs()).as_ref().map(|_| text).map_err(Error::clone)
    }

    fn with_configs(self) -> Result<(Self, Vec<Config>)> {
        self.place()?;
        let most = crate::subjects::python::Script::NAMES.len();
        if !(1..=most).contains(&self.arguments.len()) {
            return Err(Error::new("--function", format!("it can have 1 to {most} arguments")));
        }
        let build = |options| ConfigBuilder::from_json(options)?.build();
        let configs = self.arguments.iter().map(build).collect::<Result<_>>()?;
        Ok((self, configs))
    }

    pub(super) fn place(&self) -> Result<Place<'_>> {
        let error = |reason: &str| Error::new(&self.function, reason);
        let (source, name) = (self.function.rsplit_once(':'))
            .filter(|(source, name)| !source.is_empty() && !name.is_empty())
            .ok_or_else(|| error("expected FILE.py:NAME or MODULE:NAME"))?;
        let Some(path) = source.strip_suffix(".py") else {
            return Ok(Place { folder: ".", module: source, name, is_file: false });
        };
        let module = path.rsplit('/').next().unwrap_or(path);
        let folder = Some(&path[..path.len() - module.len()]).filter(|folder| !folder.is_empty());
        if !Path::new(source).is_file() {
            return Err(error("there is no such file in the working folder"));
        } else if module.contains('.') {
            return Err(error("Python cannot import a file with a second dot in its name"));
        }
        Ok(Place { folder: folder.unwrap_or("."), module, name, is_file: true })
    }

    /// The subject is the file's own name, which is the same from any folder.
    pub(super) fn call(&self) -> Call<'_> {
        let (source, name) = self.function.rsplit_once(':').unwrap_or_default();
        Call::new(source.rsplit('/').next().unwrap_or(source), name)
    }
}
