//! Folders of findings that have been seen and explained.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::{
    Failure, Reproducer, Severity,
    condition::{self, Clause, Evidence},
};
use crate::{
    Error, Result,
    error::ensure,
    installation,
    layout::{
        CaseFile,
        json::{self, Object},
        text_file,
    },
};

pub(crate) const DESCRIPTION_FILE: &str = "finding.json";
pub(crate) const CASE_FILE: &str = "case.json";
pub(crate) const KNOWN_VARIABLE: &str = "AWKWARD_FUZZ_KNOWN";
pub(crate) const FIX_FILE: &str = "fix.txt";
const SIGNATURES_FILE: &str = "signatures.txt";
const FORMAT: &str = "awkward-fuzz finding";
const VERSION: i64 = 1;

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
    /// A limit of the design or a missing feature. It is known, and does not count as a bug.
    Limitation,
}

/// The text of a `finding.json` for a finding that nobody has looked at yet.
#[cfg(feature = "cli")]
pub(crate) fn describe(
    title: &str,
    severity: Severity,
    affects: &[String],
    signature: &str,
    when: &[&str],
) -> String {
    json::readable(&serde_json::json!({
        "format": FORMAT,
        "version": VERSION,
        "title": title,
        "status": Status::Unconfirmed,
        "severity": severity,
        "affects": affects,
        "matches": [{"signature": signature, "when": when}],
    }))
}

/// The text of a `finding.json`, with this severity after its status.
#[cfg(all(feature = "cli", feature = "awkward"))]
pub(crate) fn with_severity(description: &str, severity: Severity) -> Result<String> {
    let mut document = json::parse("finding", description)?;
    if let Json::Object(entries) = &mut document {
        entries.shift_remove("severity");
        let after = entries.keys().position(|key| key == "status").map_or(0, |at| at + 1);
        entries.shift_insert(after, "severity".to_owned(), severity.to_string().into());
    }
    Ok(json::readable(&document))
}

/// One folder with a `finding.json`.
#[derive(Clone, Debug)]
pub struct KnownFinding {
    folder: PathBuf,
    title: String,
    status: Status,
    severity: Option<Severity>,
    affects: Vec<String>,
    upstream: Option<String>,
    matches: Vec<Rule>,
    /// The text of its `fix.txt`.
    fix: Option<String>,
    /// Some that its fix has cured. They say which fix to try first, and excuse nothing.
    pub(crate) signatures: Vec<String>,
}

#[derive(Clone, Debug)]
struct Rule {
    signature: String,
    when: Vec<Clause>,
}

impl Rule {
    fn read(source: &Json) -> Result<Self> {
        let object = Object::new(source)?;
        object.only(&["signature", "when"])?;
        let signature = |source| {
            let text = json::string(source)?;
            ensure!(text.contains(" | "), "expected \"subject | operation | kind | site\"");
            Ok(text.to_owned())
        };
        let clause = |source| Clause::parse(json::string(source)?);
        Ok(Self {
            signature: object.required("signature", signature)?,
            when: object.required("when", |clauses| json::list(clauses, clause))?,
        })
    }
}

impl KnownFinding {
    fn read(folder: &Path) -> Result<Self> {
        let mut finding = text_file::parse(&folder.join(DESCRIPTION_FILE), |text| {
            Self::from_document(folder, &json::parse("finding", text)?)
                .map_err(|error| error.under("finding"))
        })?;
        let read = |name: &str| {
            let path = folder.join(name);
            let without_mark = |text: &str| Ok(text.trim_start_matches('\u{feff}').to_owned());
            path.exists().then(|| text_file::parse(&path, without_mark)).transpose()
        };
        finding.fix = read(FIX_FILE)?;
        if finding.has_fix() {
            let lines = read(SIGNATURES_FILE)?.unwrap_or_default();
            finding.signatures = lines.lines().map(|line| line.trim().to_owned()).collect();
        }
        Ok(finding)
    }

    fn from_document(folder: &Path, source: &Json) -> Result<Self> {
        let document = Object::new(source)?;
        ensure!(source["format"] == FORMAT, "\"format\" is not {FORMAT:?}");
        let version = document.required("version", json::integer)?;
        ensure!(
            version == VERSION,
            "it has format version {version} and this release reads version {VERSION}; \
             a newer awkward-fuzz may read it"
        );
        document.only(&[
            "format", "version", "title", "status", "severity", "affects", "upstream", "matches",
        ])?;
        let text = |source| json::string(source).map(str::to_owned);
        let status = |source| {
            Status::deserialize(source)
                .map_err(|_| json::expected("unconfirmed, confirmed, limitation or fixed", source))
        };
        let severity = |source| {
            let names = Vec::from_iter(Severity::ALL.iter().map(|it| format!("\"{it}\"")));
            let expected = format!("one of {}", names.join(", "));
            Severity::deserialize(source).map_err(|_| json::expected(&expected, source))
        };
        Ok(Self {
            folder: folder.to_owned(),
            title: document.required("title", text)?,
            status: document.required("status", status)?,
            severity: document.optional("severity", severity)?,
            affects: document.required("affects", |releases| json::list(releases, text))?,
            upstream: document.optional("upstream", text)?,
            matches: document.required("matches", |matches| json::list(matches, Rule::read))?,
            fix: None,
            signatures: Vec::new(),
        })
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
        &self.title
    }

    /// How far it has been settled.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The worst harm that it does, if its folder says so.
    pub fn severity(&self) -> Option<Severity> {
        self.severity
    }

    /// The releases that it was seen in, such as `arrow 60.2.0`.
    pub fn affects(&self) -> &[String] {
        &self.affects
    }

    /// The address of a report in the subject's tracker, if one is known.
    pub fn upstream(&self) -> Option<&str> {
        self.upstream.as_deref()
    }

    /// Whether it has a change to the subject's source that cures it.
    pub fn has_fix(&self) -> bool {
        self.fix.is_some()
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
    /// Whether its fix cures the failure takes a run, which `awkward-fuzz replay` makes.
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
            && self.matches.iter().any(|rule| {
                condition::matches(&rule.signature, signature)
                    && rule.when.iter().all(|clause| clause.holds(evidence))
            })
    }
}

/// The findings that do not count as new.
#[derive(Clone, Debug, Default)]
pub struct KnownFindings(Vec<KnownFinding>);

impl KnownFindings {
    /// Reads every finding in each of `folders`, which hold one folder per finding or are one.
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
            paths.push(folder.canonicalize().map_err(cannot)?);
            paths.retain(|path| path.join(DESCRIPTION_FILE).exists());
            paths.sort();
            for path in paths {
                findings.push(KnownFinding::read(&path)?);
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
            [installation::checkout(), beside_program.as_deref().ok(), Some(Path::new("."))];
        let mut folders = Vec::new();
        for folder in places
            .into_iter()
            .flatten()
            .filter_map(|place| place.join("findings").canonicalize().ok())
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

    pub(crate) fn named(&self, name: &str) -> Option<&KnownFinding> {
        self.iter().find(|finding| finding.name() == name)
    }

    /// The fixes of those that are not mended upstream.
    pub(crate) fn fixes(&self) -> impl Iterator<Item = (&KnownFinding, &str)> {
        let open = self.iter().filter(|finding| finding.status != Status::Fixed);
        open.filter_map(|finding| Some((finding, finding.fix.as_deref()?)))
    }

    /// Those that may explain a failure with this signature.
    pub(crate) fn with_signature(&self, signature: &str) -> Self {
        let has_it = |finding: &&KnownFinding| {
            finding.matches.iter().any(|rule| condition::matches(&rule.signature, signature))
        };
        Self(self.iter().filter(has_it).cloned().collect())
    }

    /// The first finding that [explains](KnownFinding::explains) the failure.
    pub fn explaining(&self, case: &CaseFile, failure: &Failure) -> Option<&KnownFinding> {
        let (signature, evidence) =
            (failure.signature(), std::cell::LazyCell::new(|| Evidence::new(case, failure)));
        self.iter().find(|finding| finding.explains_lazily(&signature, &evidence))
    }
}
