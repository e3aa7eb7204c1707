//! Runs one target on many inputs in this process, and reports to the command that started it.

mod change;
#[cfg(feature = "cli")]
pub(crate) mod engine;
pub mod fuzz_project;
#[cfg(feature = "cli")]
mod guide;
pub mod libfuzzer;
pub(crate) mod pin;
pub(crate) mod tally;

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    io::Write,
    sync::LazyLock,
    time::{Duration, Instant},
};

use serde::{Deserialize, Serialize};

use self::tally::Tally;
use crate::{
    Error, Result,
    findings::{
        Failure, KnownFindings, Stop, Verdict, condition::Evidence, failure::stable_words, panics,
        text::stable_hash,
    },
    properties::Target,
    quick_hash::hash,
    subjects::{
        python::Workers,
        reach::{Point, Reach},
    },
};

/// Starts each line of a report, so that nothing a subject prints is taken for one.
pub(crate) const MARKER: &str = "\u{1}awkward-fuzz ";
/// Set for a fuzz target that is to report and go on, instead of stopping at a failure.
pub(crate) const REPORT_VARIABLE: &str = "AWKWARD_FUZZ_REPORT";
/// The hashes of inputs that a fuzzer must not run, because they would end it at its start.
pub(crate) const SKIP_VARIABLE: &str = "AWKWARD_FUZZ_SKIP";
/// How often a fuzzer sends its tally.
const REPORT_INTERVAL: Duration = Duration::from_millis(200);
pub(crate) const NOT_THE_SUBJECT: &str = "a fault of the harness, not of the subject";

/// Whether [`SKIP_VARIABLE`] has the input.
fn is_skipped(input: &[u8]) -> bool {
    static SKIPPED: LazyLock<Vec<u64>> = LazyLock::new(|| {
        let hashes = std::env::var(SKIP_VARIABLE).unwrap_or_default();
        hashes.split(' ').filter_map(|hash| hash.parse().ok()).collect()
    });
    !SKIPPED.is_empty() && SKIPPED.contains(&stable_hash(input))
}

/// One line from a child process to the command.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Event {
    /// The events from here on are of the target with this name.
    Turn(String),
    /// Why the child cannot go on.
    CannotRun {
        place: String,
        reason: String,
    },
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

/// What one input came to.
#[derive(Default)]
pub(crate) struct Ran {
    /// A failure, or a fault of ours, if it tells something new.
    pub event: Option<Event>,
    pub reach: Reach,
    /// Whether it shows a failure that is not known, or a fault of ours.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub would_stop_libfuzzer: bool,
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
    pub fn new(target: &'static Target, workers: &mut Workers) -> Result<Self> {
        workers.serve(|| target.subjects())?;
        let pin = pin::Pin::from_environment();
        if !pin.suits(target) {
            let reason = format!("{} has no such operation", target.name());
            return Err(Error::new(pin::VARIABLE, reason));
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

    /// Runs and counts one input.
    pub fn run(&mut self, workers: &mut Workers, input: &[u8]) -> Ran {
        if !self.pin.admits(self.target, input) {
            return Ran::default();
        }
        let run = workers.serve(|| self.target.run(input));
        self.tally.count(&run);
        let reach = workers.take_reach();
        match run.verdict {
            Err(Stop::Failed(failure)) => self.failed(input, *failure, reach),
            Err(Stop::Broken(reason)) => {
                let is_news = self.reported.insert(stable_words(&reason));
                let event = is_news.then(|| Event::Broken { input: input.to_vec(), reason });
                Ran { event, reach, would_stop_libfuzzer: true }
            }
            _ => Ran { reach, ..Ran::default() },
        }
    }

    /// Known findings are matched only after the run, so that one hides nothing else in the case.
    fn failed(&mut self, input: &[u8], failure: Failure, mut reach: Reach) -> Ran {
        let Ok(case) = panics::catch(|| self.target.decode(input)) else { return Ran::default() };
        let signature = failure.signature();
        // Without the operation, since one bug often shows in many.
        reach.points.push(Point::Failure(hash((failure.kind as u8, &failure.site))));
        let suspects = (self.known_by_signature.entry(signature.clone()))
            .or_insert_with_key(|signature| self.known.with_signature(signature));
        let known = suspects.explaining(&case, &failure).map(|known| known.name().to_owned());
        let is_news = if let Some(name) = &known {
            *self.tally.known.entry(name.clone()).or_default() += 1;
            self.reported.insert(name.clone())
        } else {
            *self.tally.new.entry(signature.clone()).or_default() += 1;
            let features = Evidence::new(&case, &failure).clauses();
            let before = self.shared_features.get(&signature);
            let shared = before.map_or_else(|| features.clone(), |before| before & &features);
            let is_news = before != Some(&shared);
            self.shared_features.insert(signature, shared);
            is_news
        };
        let would_stop_libfuzzer = known.is_none();
        let event = is_news.then(|| Event::Failed { input: input.to_vec(), failure, known });
        Ran { event, reach, would_stop_libfuzzer }
    }

    /// Sends the tally if the last was at least `interval` ago. It goes sooner at the start, so
    /// that a crash loses at most a small share of the count.
    pub fn flush(&mut self, workers: &mut Workers, interval: Duration) {
        if self.tally.runs > self.flushed_runs / 8 || self.last_flush.elapsed() >= interval {
            self.flushed_runs += self.tally.runs;
            self.tally.kernels.extend(workers.take_kernel_news());
            Event::Tally(std::mem::take(&mut self.tally)).send();
            self.last_flush = Instant::now();
        }
    }
}
