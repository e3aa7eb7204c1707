//! One finding of a run, and the files that it is saved as.

use std::{collections::BTreeSet, time::Duration};

use serde_json::{Value as Json, json};

use super::{exhibit::Exhibit, markdown::Page};
use crate::{
    findings::{
        Failure, KnownFinding, KnownFindings,
        condition::Evidence,
        known::{self, CASE_FILE, DESCRIPTION_FILE},
        text::stable_hash,
    },
    layout::CaseFile,
    properties::Target,
    session::judge::Standing,
    subjects::python::is_difference,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shrinking {
    Waiting,
    CutShort,
    DidNotRepeat,
    Done,
    /// It would take time from the new findings.
    NotWanted,
}

pub(super) struct Finding {
    pub target: &'static Target,
    pub case: CaseFile,
    pub failure: Failure,
    pub standing: Standing,
    /// The finding that the standing names.
    known: Option<KnownFinding>,
    /// From the run's folder. It also tells findings apart.
    pub folder: String,
    pub exhibit: Exhibit,
    /// When it was first seen.
    pub seconds: f64,
    pub shrinking: Shrinking,
    /// The features that every case of this signature has had.
    shared_features: BTreeSet<String>,
}

impl Finding {
    pub fn new(
        target: &'static Target,
        case: CaseFile,
        failure: Failure,
        standing: Standing,
        known: &KnownFindings,
        since_start: Duration,
    ) -> Self {
        let (shrinking, known) = match &standing {
            Standing::New => (Shrinking::Waiting, None),
            Standing::Known(name) => (Shrinking::Done, known.named(name)),
            Standing::Old | Standing::Mended => (Shrinking::NotWanted, None),
        };
        let folder = folder_of(&failure, &standing);
        let shared_features = Evidence::new(&case, &failure).clauses();
        // A known finding has a shrunk case already.
        let saved = known.and_then(|known| Some((known.case().ok()?, known.reproducer().ok()?)));
        let (mut exhibit, case) = match saved {
            Some((own, reproducer)) => (Exhibit::with(Ok(reproducer), &case, &failure), own),
            None => (Exhibit::of(target, &case, &failure), case),
        };
        exhibit.severity = known.and_then(KnownFinding::severity).unwrap_or(exhibit.severity);
        let (known, seconds) = (known.cloned(), since_start.as_secs_f64());
        Self {
            target,
            case,
            failure,
            standing,
            known,
            folder,
            exhibit,
            seconds,
            shrinking,
            shared_features,
        }
    }

    pub fn is_new(&self) -> bool {
        self.standing == Standing::New
    }

    /// Takes in one more case with this signature.
    pub fn add_evidence(&mut self, case: &CaseFile, failure: &Failure) {
        self.shared_features = &self.shared_features & &Evidence::new(case, failure).clauses();
    }

    pub fn replace_case(
        &mut self,
        case: CaseFile,
        failure: Failure,
        exhibit: Exhibit,
        shrinking: Shrinking,
    ) {
        self.add_evidence(&case, &failure);
        self.exhibit = exhibit;
        (self.case, self.failure, self.shrinking) = (case, failure, shrinking);
    }

    pub fn title(&self) -> String {
        let Failure { operation, kind, site, .. } = &self.failure;
        match &self.known {
            Some(known) => known.title().to_owned(),
            None => format!("{operation}: {kind}: {site}"),
        }
    }

    /// What a reader must know before trusting the case.
    pub fn caveat(&self) -> Option<&'static str> {
        match self.shrinking {
            Shrinking::Waiting | Shrinking::CutShort => {
                Some("It is not fully shrunk; `awkward-fuzz replay --out DIR` goes on from here.")
            }
            Shrinking::DidNotRepeat => Some("It did not fail again when run alone."),
            Shrinking::NotWanted => Some("It is not shrunk."),
            Shrinking::Done => None,
        }
    }

    /// The names and contents of its folder. The file that makes it a finding comes last.
    pub fn files(&self, affects: &[String]) -> Vec<(&'static str, String)> {
        let mut files = vec![(CASE_FILE, self.case.to_json())];
        files.extend(
            self.exhibit
                .reproducer
                .iter()
                .map(|program| (program.file_name(), program.source().to_owned())),
        );
        if self.is_new() {
            // Whoever accepts a change means all its cases.
            let features = self.shared_features.iter().filter(|_| !is_difference(&self.failure));
            let when: Vec<_> = features.map(String::as_str).collect();
            let description = known::describe(
                &self.title(),
                self.exhibit.severity,
                affects,
                &self.failure.signature(),
                &when,
            );
            let heading = &format!("`{}`: {}", self.failure.operation, self.failure.kind);
            let (exhibit, case) = (&self.exhibit, &self.case);
            let page = Page { heading, affects, exhibit, case, explanation: "", fix: None };
            files.push(("README.md", page.text()));
            files.push((DESCRIPTION_FILE, description));
        }
        files
    }

    /// Its entry in `findings.json`.
    pub fn entry(&self, count: u64) -> Json {
        let path = |name: &str| format!("{}/{name}", self.folder);
        json!({
            "target": self.target.name(),
            "operation": self.failure.operation,
            "signature": self.failure.signature(),
            "known": !self.is_new(),
            "standing": word_for(&self.standing),
            "severity": self.exhibit.severity,
            "finding": self.known.as_ref().map(KnownFinding::name),
            "case": path(CASE_FILE),
            "reproducer": self.exhibit.reproducer.as_ref().ok().map(|program| path(program.file_name())),
            "detail": self.known.as_ref().map_or(self.failure.detail.as_str(), KnownFinding::title),
            "count": count,
            "seconds": (self.seconds * 10.0).round() / 10.0,
            "shrunk": self.shrinking == Shrinking::Done,
            "repeats": self.shrinking != Shrinking::DidNotRepeat,
        })
    }
}

pub(super) fn word_for(standing: &Standing) -> &'static str {
    match standing {
        Standing::New => "new",
        Standing::Known(_) => "known",
        Standing::Old => "old",
        Standing::Mended => "mended",
    }
}

pub(super) fn folder_of(failure: &Failure, standing: &Standing) -> String {
    match standing {
        Standing::Known(name) => format!("known/{name}"),
        _ => format!("{}/{}", word_for(standing), folder_name(failure)),
    }
}

fn folder_name(failure: &Failure) -> String {
    let name = format!("{} {} {}", failure.subject, failure.operation, failure.kind).to_lowercase();
    let words = name.split(|character: char| !character.is_ascii_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    format!("{:.60}-{:08x}", words.join("-"), stable_hash(failure.signature()) as u32)
}
