//! Which function is tested, and how.

use std::{collections::BTreeMap, path::Path};

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::compare::Tolerance;
use crate::{Error, Result, findings::Call};

/// Every case has it, so that a case file can be replayed and shrunk on its own.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Setup {
    /// `FILE.py:NAME` or `MODULE:NAME`, from the working folder.
    pub function: String,
    /// The generator's options for each argument.
    pub arguments: Vec<Json>,
    /// With `--like`, the text of the rules for each argument.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub like: Vec<String>,
    /// The names of the exceptions that it may raise.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub expect: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reference: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    /// Other parameters, each with the source of a literal.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub bind: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub behaviors: Vec<String>,
    /// The package whose tables it takes, in place of Awkward's arrays.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub given_as: Option<String>,
    #[serde(default, rename = "independent_lengths", skip_serializing_if = "std::ops::Not::not")]
    pub has_independent_lengths: bool,
    #[serde(default, rename = "independent_events", skip_serializing_if = "std::ops::Not::not")]
    pub has_independent_events: bool,
    #[serde(default, rename = "everyday_layouts", skip_serializing_if = "std::ops::Not::not")]
    pub has_everyday_layouts: bool,
}

/// Where Python finds something.
pub(super) struct Place<'a> {
    pub folder: &'a str,
    pub module: &'a str,
    pub name: &'a str,
    pub is_file: bool,
}

impl<'a> Place<'a> {
    pub fn of(text: &'a str) -> Result<Self> {
        let error = |reason: &str| Error::new(text, reason);
        let (source, name) = (text.rsplit_once(':'))
            .filter(|(source, name)| !source.is_empty() && !name.is_empty())
            .ok_or_else(|| error("expected FILE.py:NAME or MODULE:NAME"))?;
        let Some(path) = source.strip_suffix(".py") else {
            return Ok(Self { folder: ".", module: source, name, is_file: false });
        };
        let module = path.rsplit('/').next().unwrap_or(path);
        let folder = Some(&path[..path.len() - module.len()]).filter(|folder| !folder.is_empty());
        if !Path::new(source).is_file() {
            return Err(error("there is no such file in the working folder"));
        } else if module.contains('.') {
            return Err(error("Python cannot import a file with a second dot in its name"));
        }
        Ok(Self { folder: folder.unwrap_or("."), module, name, is_file: true })
    }
}

impl Setup {
    pub(super) fn tolerance(&self) -> Tolerance {
        self.tolerance.map_or(Tolerance::DEFAULT, Tolerance)
    }

    /// The subject is the file's own name, which is the same from any folder.
    pub(super) fn call(&self) -> Call<'_> {
        let (source, name) = self.function.rsplit_once(':').unwrap_or_default();
        Call::new(source.rsplit('/').next().unwrap_or(source), name)
    }
}
