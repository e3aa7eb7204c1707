//! All that a run has found, kept on disk as it comes in.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use serde_json::Value as Json;

use super::{
    exhibit::Exhibit,
    finding::{Finding, Shrinking, folder_of, word_for},
    folder::{cannot_write, write_together},
    process, report,
    report_plot::Curve,
    terminal::say,
};
use crate::{
    Error, Result,
    findings::{Failure, KnownFindings, failure::stable_words, text::stable_hash},
    layout::CaseFile,
    properties::Target,
    session::{NOT_THE_SUBJECT, judge::Standing, tally::Tally},
};

/// Findings that are not new come by the hundred, and each would have the whole report written again.
const INDEX_INTERVAL: Duration = Duration::from_secs(5);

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
    /// The name of each fix that does not fit, and why.
    pub left_out: Vec<(String, String)>,
    pub lines_over_time: Curve,
    /// Of an operation and a kind of node, in runs that reached an oracle.
    pub pairs_over_time: Curve,
    reached_lines: BTreeSet<u64>,
    /// When the list and the report were last written.
    indexed: Option<Instant>,
    /// The inputs under `errors` that this run has written.
    kept_inputs: BTreeSet<PathBuf>,
}

pub(super) struct TargetRecord {
    pub target: &'static Target,
    pub subjects: Vec<String>,
    pub tally: Tally,
}

impl Store {
    pub fn new(out: &Path, targets: &[&'static Target], command: String) -> Result<Self> {
        // Tried with a nameless file, so that the last run's list stays until this run has one.
        std::fs::create_dir_all(out)
            .and_then(|()| tempfile::tempfile_in(out))
            .map_err(|error| cannot_write(out, &error, "--out"))?;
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
            left_out: Vec::new(),
            lines_over_time: Curve::default(),
            pairs_over_time: Curve::default(),
            reached_lines: BTreeSet::new(),
            indexed: None,
            kept_inputs: BTreeSet::new(),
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
        self.reached_lines.extend(&tally.new_lines);
        self.record(target).tally.add(tally);
        let operations = self.targets.iter().flat_map(|record| record.tally.operations.values());
        let pairs = operations.flat_map(|explored| explored.by_node).filter(|&runs| runs > 0);
        let seconds = self.start.elapsed().as_secs_f64();
        self.pairs_over_time.note(seconds, pairs.count());
        self.lines_over_time.note(seconds, self.reached_lines.len());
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
        let problem = format!("{NOT_THE_SUBJECT}: {reason}");
        self.keep_input(target, input, &stable_words(reason), &problem, reason);
    }

    pub fn add_unexplained_crash(&mut self, target: &Target, input: &[u8], log: &str) {
        let summary = log.lines().rfind(|line| line.starts_with("SUMMARY")).unwrap_or_default();
        let problem = format!("the fuzzer died on an input that passes alone. {summary}");
        self.keep_input(target, input, summary, &problem, log);
    }

    /// Keeps the first input of each `kind` in a folder named after the target, which is how
    /// `replay` knows it.
    fn keep_input(&mut self, target: &Target, input: &[u8], kind: &str, problem: &str, log: &str) {
        let folder = self.out.join("errors").join(target.name());
        let name = format!("{:08x}", stable_hash(kind) as u32);
        let path = folder.join(&name);
        if self.kept_inputs.insert(path.clone()) {
            let files = [(&*name, input), (&format!("{name}.log"), log.as_bytes())];
            self.stop_unless(write_together(&folder, &files));
            let reason =
                format!("{problem}\n  its input, with a log beside it: {}", path.display());
            self.note_error(Error::new(target.name(), reason));
        }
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
        standing: Standing,
        known: &KnownFindings,
    ) {
        let folder = folder_of(&failure, &standing);
        if let Some(first) = self.findings.iter_mut().find(|first| first.folder == folder) {
            if first.is_new() {
                first.add_evidence(&case, &failure);
            }
            return;
        }
        let found = Finding::new(target, case, failure, standing, known, self.start.elapsed());
        let (is_new, signature) = (found.is_new(), found.failure.signature());
        self.findings.push(found);
        self.save(self.findings.len() - 1);
        if is_new {
            say(format_args!("new finding: {signature}"));
        }
    }

    /// Such as `3 known` and `0 new`. Only a run with a baseline has the other two.
    pub fn counts_in_short(&self) -> Vec<String> {
        let mut counts = Vec::new();
        for word in ["known", "old", "mended", "new"] {
            let count =
                self.findings.iter().filter(|finding| word_for(&finding.standing) == word).count();
            if count > 0 || ["known", "new"].contains(&word) {
                counts.push(format!("{count} {word}"));
            }
        }
        counts
    }

    pub fn next_to_shrink(&mut self) -> Option<(&'static Target, CaseFile, Failure)> {
        let is_waiting = |finding: &&mut Finding| finding.shrinking == Shrinking::Waiting;
        let finding = self.findings.iter_mut().find(is_waiting)?;
        finding.shrinking = Shrinking::CutShort;
        Some((finding.target, finding.case.clone(), finding.failure.clone()))
    }

    pub fn replace_with_shrunk(
        &mut self,
        case: CaseFile,
        failure: Failure,
        exhibit: Exhibit,
        shrinking: Shrinking,
    ) {
        let is_it = |finding: &Finding| {
            finding.is_new() && finding.failure.signature() == failure.signature()
        };
        let Some(position) = self.findings.iter().position(is_it) else { return };
        self.findings[position].replace_case(case, failure, exhibit, shrinking);
        self.save(position);
    }

    fn save(&mut self, position: usize) {
        let mut written = self.write_finding(position);
        let is_due = self.indexed.is_none_or(|last| last.elapsed() > INDEX_INTERVAL);
        if self.findings[position].is_new() || is_due {
            written = written.and_then(|()| self.write_index());
            self.indexed = Some(Instant::now());
        }
        self.stop_unless(written);
    }

    /// Brings the counts and the proposed conditions up to date.
    pub fn save_all(&mut self) {
        // In an order that does not depend on which process was quicker.
        self.findings.sort_by_key(|finding| {
            (!finding.is_new(), finding.exhibit.severity, finding.folder.clone())
        });
        if self.cannot_write {
            return;
        }
        for position in 0..self.findings.len() {
            let finding = &self.findings[position];
            if let Err(error) = &finding.exhibit.reproducer
                && finding.is_new()
            {
                let reason = format!("no reproducer could be written: {error}");
                self.note_error(Error::new(finding.folder.clone(), reason));
            }
            if self.findings[position].is_new() {
                let written = self.write_finding(position);
                self.stop_unless(written);
            }
        }
        self.stop_unless(self.write_index());
    }

    fn write_finding(&mut self, position: usize) -> Result<()> {
        let affects = self.record(self.findings[position].target).subjects.clone();
        let finding = &self.findings[position];
        write_together(&self.out.join(&finding.folder), &finding.files(&affects))
    }

    /// The list has a write to itself, so that a disk too full for the page still takes it.
    fn write_index(&self) -> Result<()> {
        let entry = |finding: &Finding| finding.entry(self.count(finding));
        let entries: Json = self.findings.iter().map(entry).collect();
        write_together(&self.out, &[("findings.json", format!("{entries:#}\n"))])?;
        write_together(&self.out, &[("report.html", report::html(self))])
    }

    /// How many runs showed the finding.
    pub fn count(&self, finding: &Finding) -> u64 {
        let count =
            |record: &TargetRecord| record.tally.count_of(&finding.failure, &finding.standing);
        self.targets.iter().map(count).sum::<u64>().max(1)
    }
}
