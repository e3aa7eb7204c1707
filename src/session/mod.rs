//! Runs one target on many inputs in this process, and reports to the command that started it.

mod change;
pub mod fuzz_project;
#[cfg(feature = "awkward")]
mod guide;
pub mod libfuzzer;
mod mutator;
mod own_coverage;
pub(crate) mod pin;
pub(crate) mod tally;

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    io::Write,
    time::{Duration, Instant},
};

use serde::{Deserialize, Serialize};

use self::tally::Tally;
use crate::{
    Result,
    findings::{
        Failure, KnownFindings, Stop, Verdict, condition::Evidence, failure::stable_words, panics,
    },
    properties::Target,
};

/// Starts each line of a report, so that nothing a subject prints is taken for one.
pub(crate) const MARKER: &str = "\u{1}awkward-fuzz ";
/// Set for a fuzz target that is to report and go on, instead of stopping at a failure.
pub(crate) const REPORT_VARIABLE: &str = "AWKWARD_FUZZ_REPORT";
/// The hashes of inputs that such a target must not run, because they would end it at its start.
pub(crate) const SKIP_VARIABLE: &str = "AWKWARD_FUZZ_SKIP";
pub(crate) const NOT_THE_SUBJECT: &str = "a fault of the harness, not of the subject";

/// One line from a child process to the command.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Event {
    /// The runs since the last tally.
    Tally(Tally),
    /// `known` is the name of the finding that explains it.
    Failed {
        input: Vec<u8>,
        failure: Failure,
        known: Option<String>,
    },
    Broken {
        input: Vec<u8>,
        reason: String,
    },
    /// A call into a subject began, as subject and operation, or ended.
    Calling(Option<(String, String)>),
    Checked(Verdict),
    Subjects(std::result::Result<Vec<String>, String>),
}

impl Event {
    /// Ends the process if the command is no longer there to read it.
    pub fn send(&self) {
        let line = serde_json::to_string(self).expect("an event is plain JSON");
        if writeln!(std::io::stdout(), "\n{MARKER}{line}").is_err() {
            std::process::abort();
        }
    }
}

pub(crate) struct Session {
    target: &'static Target,
    known: KnownFindings,
    /// Those of them that each signature seen so far may belong to.
    known_by_signature: HashMap<String, KnownFindings>,
    pin: pin::Pin,
    tally: Tally,
    flushed_runs: u64,
    last_flush: Instant,
    /// The known findings and the faults of ours that have been reported.
    reported: HashSet<String>,
    /// For each new signature, the features that all its cases have had.
    shared_features: HashMap<String, BTreeSet<String>>,
}

impl Session {
    pub fn new(target: &'static Target) -> Result<Self> {
        target.subjects()?;
        let pin = pin::Pin::from_environment();
        if !pin.suits(target) {
            let reason = format!("{} has no such operation", target.name());
            return Err(crate::Error::new(pin::VARIABLE, reason));
        }
        Ok(Self {
            target,
            known: KnownFindings::read(KnownFindings::default_folders())?,
            known_by_signature: HashMap::new(),
            pin,
            tally: Tally::default(),
            flushed_runs: 0,
            last_flush: Instant::now(),
            reported: HashSet::new(),
            shared_features: HashMap::new(),
        })
    }

    /// Runs and counts one input. Gives a failure, or a fault of ours, if it tells something new.
    pub fn run(&mut self, input: &[u8]) -> Option<Event> {
        self.pin.admits(self.target, input).then_some(())?;
        let run = self.target.run(input);
        self.tally.count(&run);
        match run.verdict {
            Err(Stop::Failed(failure)) => self.failed(input, *failure),
            Err(Stop::Broken(reason)) => (self.reported.insert(stable_words(&reason)))
                .then(|| Event::Broken { input: input.to_vec(), reason }),
            _ => None,
        }
    }

    /// Known findings are matched only after the run, so that one hides nothing else in the case.
    fn failed(&mut self, input: &[u8], failure: Failure) -> Option<Event> {
        let case = panics::catch(|| self.target.decode(input)).ok()?;
        let suspects = (self.known_by_signature.entry(failure.signature()))
            .or_insert_with_key(|signature| self.known.with_signature(signature));
        let known = suspects.explaining(&case, &failure).map(|known| known.name().to_owned());
        let is_news = if let Some(name) = &known {
            *self.tally.known.entry(name.clone()).or_default() += 1;
            self.reported.insert(name.clone())
        } else {
            let signature = failure.signature();
            *self.tally.new.entry(signature.clone()).or_default() += 1;
            let own = Evidence::new(&case, &failure).clauses();
            let before = self.shared_features.get(&signature);
            let shared = before.map_or_else(|| own.clone(), |before| before & &own);
            let is_news = before != Some(&shared);
            self.shared_features.insert(signature, shared);
            is_news
        };
        is_news.then(|| Event::Failed { input: input.to_vec(), failure, known })
    }

    /// Sends the tally if the last was at least `interval` ago. It goes sooner at the start, so
    /// that a crash loses at most a small share of the count.
    pub fn flush(&mut self, interval: Duration) {
        if self.tally.runs > self.flushed_runs / 8 || self.last_flush.elapsed() >= interval {
            self.flushed_runs += self.tally.runs;
            #[cfg(feature = "awkward")]
            self.tally.kernels.extend(crate::subjects::awkward::take_kernel_news());
            Event::Tally(std::mem::take(&mut self.tally)).send();
            self.last_flush = Instant::now();
        }
    }
}
