//! Folders of findings that have been seen and explained.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{
    Failure, Reproducer,
    condition::{self, Clause, Evidence},
};
use crate::{
    Error, Result,
    error::ensure,
    layout::{CaseFile, json, text_file},
};

pub(crate) const DESCRIPTION_FILE: &str = "finding.json";
pub(crate) const CASE_FILE: &str = "case.json";
pub(crate) const KNOWN_VARIABLE: &str = "AWKWARD_FUZZ_KNOWN";
const FORMAT: &str = "awkward-fuzz finding";
const VERSION: u64 = 1;

/// How far a finding has been settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// Its reproducer fails, but nobody has yet shown that this is wrong.
    Unconfirmed,
    /// Its reproducer fails, and its `README.md` says why that is wrong.
    Confirmed,
    /// Mended upstream. It excuses nothing, and its case must pass.
    Fixed,
}

/// The contents of `finding.json`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Description {
    format: String,
    version: u64,
    pub title: String,
    pub status: Status,
    /// Such as `arrow 60.2.0`.
    pub affects: Vec<String>,
    /// The address of a report in the subject's tracker.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upstream: Option<String>,
    pub matches: Vec<Match>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Match {
    pub signature: String,
    pub when: Vec<String>,
}

impl Description {
    pub fn unconfirmed(title: String, affects: Vec<String>, only: Match) -> Self {
        let (format, status) = (FORMAT.to_owned(), Status::Unconfirmed);
        Self {
            format,
            version: VERSION,
            title,
            status,
            affects,
            upstream: None,
            matches: vec![only],
        }
    }
}

/// One folder with a `finding.json`.
#[derive(Clone, Debug)]
pub struct KnownFinding {
    folder: PathBuf,
    description: Description,
    /// The parsed `when` of each match.
    conditions: Vec<Vec<Clause>>,
}

impl KnownFinding {
    fn read(folder: PathBuf) -> Result<Self> {
        text_file::parse(&folder.join(DESCRIPTION_FILE), |text| Self::parse(folder.clone(), text))
    }

    pub(crate) fn parse(folder: PathBuf, text: &str) -> Result<Self> {
        let document = json::parse("finding", text)?;
        let read = || {
            ensure!(document["format"] == FORMAT, "\"format\" is not {FORMAT:?}");
            let version = &document["version"];
            ensure!(
                *version == VERSION,
                "it has format version {version} and this release reads version {VERSION}"
            );
            let description = Description::deserialize(&document)
                .map_err(|error| Error::here(error.to_string()))?;
            let parse = |(at, own): (usize, &Match)| {
                let clauses = own.when.iter().map(|clause| Clause::parse(clause));
                clauses
                    .collect::<Result<_>>()
                    .map_err(|error| error.under(format_args!(".matches[{at}].when")))
            };
            let conditions =
                description.matches.iter().enumerate().map(parse).collect::<Result<_>>()?;
            Ok(Self { folder, description, conditions })
        };
        read().map_err(|error: Error| error.under("finding"))
    }

    /// The name of its folder.
    pub fn name(&self) -> &str {
        self.folder.file_name().and_then(|name| name.to_str()).unwrap_or("unnamed")
    }

    /// Its folder.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The bug in a line.
    pub fn title(&self) -> &str {
        &self.description.title
    }

    /// How far it has been settled.
    pub fn status(&self) -> Status {
        self.description.status
    }

    /// The releases that it was seen in, such as `arrow 60.2.0`.
    pub fn affects(&self) -> &[String] {
        &self.description.affects
    }

    /// The address of a report in the subject's tracker, if one is known.
    pub fn upstream(&self) -> Option<&str> {
        self.description.upstream.as_deref()
    }

    /// Reads its smallest case.
    pub fn case(&self) -> Result<CaseFile> {
        CaseFile::read(self.folder.join(CASE_FILE))
    }

    /// Reads its reproducer.
    pub fn reproducer(&self) -> Result<Reproducer> {
        let is_rust = self.folder.join(Reproducer::Rust(String::new()).file_name()).exists();
        let language = if is_rust { Reproducer::Rust } else { Reproducer::Python };
        let path = self.folder.join(language(String::new()).file_name());
        text_file::parse(&path, |source| Ok(language(source.to_owned())))
    }

    /// Whether the failure has one of this finding's signatures, and the case meets its condition.
    pub fn explains(&self, case: &CaseFile, failure: &Failure) -> bool {
        self.explains_lazily(
            &failure.signature(),
            &std::cell::LazyCell::new(|| Evidence::new(case, failure)),
        )
    }

    fn explains_lazily<'a>(
        &self,
        signature: &str,
        evidence: &impl std::ops::Deref<Target = Evidence<'a>>,
    ) -> bool {
        self.status() != Status::Fixed
            && self.description.matches.iter().zip(&self.conditions).any(|(own, clauses)| {
                condition::matches(&own.signature, signature)
                    && clauses.iter().all(|clause| clause.holds(evidence))
            })
    }
}

/// The findings that do not count as new.
#[derive(Clone, Debug, Default)]
pub struct KnownFindings(Vec<KnownFinding>);

impl KnownFindings {
    /// Reads every finding in each of `folders`, which hold one folder per finding.
    pub fn read(folders: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self> {
        let mut findings = Vec::new();
        for folder in folders {
            let folder = folder.as_ref();
            let entries =
                std::fs::read_dir(folder).and_then(Iterator::collect::<std::io::Result<Vec<_>>>);
            let cannot = |error| {
                Error::new(
                    folder.display().to_string(),
                    format!("cannot read this folder of findings: {error}"),
                )
            };
            let mut paths: Vec<_> =
                entries.map_err(cannot)?.iter().map(|entry| entry.path()).collect();
            paths.retain(|path| path.join(DESCRIPTION_FILE).exists());
            paths.sort();
            for path in paths {
                findings.push(KnownFinding::read(path)?);
            }
        }
        Ok(Self(findings))
    }

    /// The folders that a run reads: those in `AWKWARD_FUZZ_KNOWN` if that is set, and otherwise
    /// each `findings` that exists in this crate, beside the program, or in the working folder.
    pub fn default_folders() -> Vec<PathBuf> {
        if let Some(folders) = std::env::var_os(KNOWN_VARIABLE) {
            return std::env::split_paths(&folders)
                .filter(|folder| folder != Path::new(""))
                .collect();
        }
        let beside_program = std::env::current_exe().map(|program| program.with_file_name(""));
        let places =
            [env!("CARGO_MANIFEST_DIR").into(), beside_program.unwrap_or_default(), ".".into()];
        let mut folders = Vec::new();
        for folder in
            places.iter().filter_map(|place: &PathBuf| place.join("findings").canonicalize().ok())
        {
            if folder.is_dir() && !folders.contains(&folder) {
                folders.push(folder);
            }
        }
        folders
    }

    /// Every finding, in the order of its folder.
    pub fn iter(&self) -> impl Iterator<Item = &KnownFinding> {
        self.0.iter()
    }

    /// The first finding that [explains](KnownFinding::explains) the failure.
    pub fn explaining(&self, case: &CaseFile, failure: &Failure) -> Option<&KnownFinding> {
        let (signature, evidence) =
            (failure.signature(), std::cell::LazyCell::new(|| Evidence::new(case, failure)));
        self.iter().find(|finding| finding.explains_lazily(&signature, &evidence))
    }
}
