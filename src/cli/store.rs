//! All that a run has found, kept on disk as it comes in.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
    time::Instant,
};

use serde_json::{Value as Json, json};

use super::{folder::write_together, process, progress::say, report};
use crate::{
    Error, Result,
    findings::{
        Failure, KnownFinding, Reproducer,
        condition::Evidence,
        known::{CASE_FILE, DESCRIPTION_FILE, Description, Match},
    },
    layout::{CaseFile, json},
    properties::Target,
    session::tally::Tally,
};

pub(super) struct Store {
    pub out: PathBuf,
    /// The command and the settings that repeat the run.
    pub command: String,
    pub start: Instant,
    pub targets: Vec<TargetRecord>,
    pub findings: Vec<Finding>,
    /// Whatever kept the run from being whole.
    pub errors: Vec<Error>,
    pub cannot_write: bool,
}

pub(super) struct TargetRecord {
    pub target: &'static Target,
    pub subjects: Vec<String>,
    pub tally: Tally,
}

pub(super) struct Finding {
    pub target: &'static Target,
    pub case: CaseFile,
    pub failure: Failure,
    pub known: Option<KnownFinding>,
    /// From `out`.
    pub folder: String,
    pub reproducer: Option<Reproducer>,
    pub seconds: f64,
    /// False if the failure did not come again when its case was run alone.
    pub repeats: bool,
    awaits_shrinking: bool,
    /// The features that every case of this signature has had.
    shared_features: BTreeSet<String>,
}

impl Store {
    pub fn new(out: &Path, targets: &[&'static Target], command: String) -> Result<Self> {
        // Tried with a nameless file, so that the last run's list stays until this run has one.
        std::fs::create_dir_all(out)
            .and_then(|()| tempfile::tempfile_in(out))
            .map_err(|error| super::folder::cannot_write(out, &error, "--out"))?;
        let record =
            |&target| TargetRecord { target, subjects: Vec::new(), tally: Tally::default() };
        Ok(Self {
            out: out.to_owned(),
            command,
            start: Instant::now(),
            targets: targets.iter().map(record).collect(),
            findings: Vec::new(),
            errors: Vec::new(),
            cannot_write: false,
        })
    }

    fn record(&mut self, target: &Target) -> &mut TargetRecord {
        let found = self.targets.iter_mut().find(|record| record.target.name() == target.name());
        found.expect("only the run's own targets report")
    }

    pub fn restart_clock(&mut self) {
        self.start = Instant::now();
    }

    pub fn set_subjects(&mut self, target: &Target, subjects: Vec<String>) {
        self.record(target).subjects = subjects;
    }

    pub fn add_tally(&mut self, target: &Target, tally: Tally) {
        self.record(target).tally.add(tally);
    }

    pub fn note_error(&mut self, error: Error) {
        if !self.errors.contains(&error) {
            self.errors.push(error);
        }
    }

    pub fn note_unreached_targets(&mut self) {
        let unreached = self.targets.iter().filter(|record| record.tally.reached == 0);
        let error = |record: &TargetRecord| {
            Error::new(
                record.target.name(),
                format!("none of its {} runs reached an oracle", record.tally.runs),
            )
        };
        self.errors.extend(unreached.map(error));
    }

    pub fn add_fault_of_ours(&mut self, target: &Target, input: &[u8], reason: &str) {
        let path =
            self.keep_input(target, input, &crate::findings::failure::stable_words(reason), reason);
        let reason = format!(
            "a fault of awkward-fuzz, not of the subject: {reason} (input: {})",
            path.display()
        );
        if !self
            .errors
            .iter()
            .any(|error| error.reason().ends_with(&format!("{})", path.display())))
        {
            self.note_error(Error::new(target.name(), reason));
        }
    }

    pub fn add_unexplained_crash(&mut self, target: &Target, input: &[u8], log: &str) {
        let summary = log.lines().rfind(|line| line.starts_with("SUMMARY")).unwrap_or_default();
        let path = self.keep_input(target, input, summary, log);
        let reason = format!(
            "the fuzzer died on {}, which passes alone; its log is beside it",
            path.display()
        );
        self.note_error(Error::new(target.name(), reason));
    }

    /// In a folder named after the target, which is how `replay` knows it.
    fn keep_input(&mut self, target: &Target, input: &[u8], kind: &str, log: &str) -> PathBuf {
        let (folder, name) = (
            self.out.join("errors").join(target.name()),
            format!("{:08x}", super::stable_hash(kind) as u32),
        );
        let written =
            write_together(&folder, &[(&name, input), (&format!("{name}.log"), log.as_bytes())]);
        self.stop_unless(written);
        folder.join(name)
    }

    /// A run that cannot save what it finds is of no use.
    fn stop_unless(&mut self, written: Result<()>) {
        if let Err(error) = written {
            self.cannot_write = true;
            self.note_error(error);
            process::stop();
        }
    }

    pub fn add_failure(
        &mut self,
        target: &'static Target,
        case: CaseFile,
        failure: Failure,
        known: Option<&KnownFinding>,
    ) {
        let folder = match known {
            Some(known) => format!("known/{}", known.name()),
            None => format!("findings/{}", folder_name(&failure)),
        };
        let features = Evidence::new(&case, &failure).clauses();
        if let Some(finding) = self.findings.iter_mut().find(|finding| finding.folder == folder) {
            return finding.shared_features.retain(|feature| features.contains(feature));
        }
        if known.is_none() {
            say(format_args!("new finding: {}", failure.signature()));
        }
        self.findings.push(Finding {
            target,
            case,
            failure,
            known: known.cloned(),
            folder,
            reproducer: None,
            seconds: self.start.elapsed().as_secs_f64(),
            repeats: true,
            awaits_shrinking: known.is_none(),
            shared_features: features,
        });
        self.save(self.findings.len() - 1);
    }

    pub fn next_to_shrink(&mut self) -> Option<(&'static Target, CaseFile, Failure)> {
        let finding = self.findings.iter_mut().find(|finding| finding.awaits_shrinking)?;
        finding.awaits_shrinking = false;
        Some((finding.target, finding.case.clone(), finding.failure.clone()))
    }

    pub fn replace_with_shrunk(&mut self, case: CaseFile, failure: Failure, repeats: bool) {
        let is_it = |finding: &Finding| {
            finding.known.is_none() && finding.failure.signature() == failure.signature()
        };
        let Some(position) = self.findings.iter().position(is_it) else { return };
        let (features, finding) =
            (Evidence::new(&case, &failure).clauses(), &mut self.findings[position]);
        finding.shared_features.retain(|feature| features.contains(feature));
        (finding.case, finding.failure, finding.repeats) = (case, failure, repeats);
        self.save(position);
    }

    fn save(&mut self, position: usize) {
        let written = self.write_finding(position).and_then(|()| self.write_index());
        self.stop_unless(written);
    }

    pub fn save_all(&mut self) {
        if !self.cannot_write {
            let written =
                (0..self.findings.len()).try_for_each(|position| self.write_finding(position));
            let written = written.and_then(|()| self.write_index());
            self.stop_unless(written);
        }
    }

    fn write_finding(&mut self, position: usize) -> Result<()> {
        let affects = self.record(self.findings[position].target).subjects.clone();
        let finding = &mut self.findings[position];
        // A known finding has a shrunk case already.
        let own = finding
            .known
            .as_ref()
            .and_then(|known| Some((known.case().ok()?, known.reproducer().ok()?)));
        let reproducer = match own {
            Some((case, reproducer)) => {
                finding.case = case;
                Ok(reproducer)
            }
            None => finding.target.reproducer(&finding.case, &finding.failure),
        };
        finding.reproducer = reproducer.as_ref().ok().cloned();
        let mut files = vec![(CASE_FILE, finding.case.to_json())];
        files.extend(
            finding.reproducer.iter().map(|own| (own.file_name(), own.source().to_owned())),
        );
        if finding.known.is_none() {
            files.extend([
                ("README.md", report::markdown(finding, &affects)),
                (DESCRIPTION_FILE, finding.description(affects)),
            ]);
        }
        let (name, written) =
            (finding.target.name(), write_together(&self.out.join(&finding.folder), &files));
        if let Err(error) = reproducer {
            self.note_error(Error::new(name, format!("no reproducer could be written: {error}")));
        }
        written
    }

    fn write_index(&self) -> Result<()> {
        let entries: Json = self.findings.iter().map(|finding| self.entry(finding)).collect();
        write_together(
            &self.out,
            &[("findings.json", format!("{entries:#}\n")), ("report.html", report::html(self))],
        )
    }

    fn entry(&self, finding: &Finding) -> Json {
        json!({
            "target": finding.case.target,
            "operation": finding.failure.operation,
            "signature": finding.failure.signature(),
            "known": finding.known.is_some(),
            "case": format!("{}/{CASE_FILE}", finding.folder),
            "reproducer": finding.reproducer.as_ref().map(|own| format!("{}/{}", finding.folder, own.file_name())),
            "detail": finding.known.as_ref().map_or(finding.failure.detail.as_str(), KnownFinding::title),
            "count": self.count(finding),
            "seconds": (finding.seconds * 10.0).round() / 10.0,
            "repeats": finding.repeats,
        })
    }

    /// How many runs showed the finding.
    pub fn count(&self, finding: &Finding) -> u64 {
        let count = |record: &TargetRecord| match &finding.known {
            Some(known) => record.tally.known.get(known.name()).copied(),
            None => record.tally.new.get(&finding.failure.signature()).copied(),
        };
        self.targets.iter().filter_map(count).sum::<u64>().max(1)
    }
}

impl Finding {
    pub fn title(&self) -> String {
        let Failure { operation, kind, site, .. } = &self.failure;
        self.known.as_ref().map_or_else(
            || format!("{operation}: {kind}: {site}"),
            |known| known.title().to_owned(),
        )
    }

    fn description(&self, affects: Vec<String>) -> String {
        let only = Match {
            signature: self.failure.signature(),
            when: self.shared_features.iter().cloned().collect(),
        };
        json::readable(&json!(Description::unconfirmed(self.title(), affects, only)))
    }
}

fn folder_name(failure: &Failure) -> String {
    let words =
        format!("{} {} {}", failure.subject, failure.operation, failure.kind).to_lowercase();
    let words: Vec<_> = words
        .split(|character: char| !character.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    format!("{:.60}-{:08x}", words.join("-"), super::stable_hash(&failure.signature()) as u32)
}
