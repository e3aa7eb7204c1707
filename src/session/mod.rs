//! Runs one target on many inputs in this process, and reports to the command that started it.

mod change;
#[cfg(feature = "cli")]
pub(crate) mod engine;
pub mod fuzz_project;
#[cfg(feature = "cli")]
mod guide;
pub(crate) mod judge;
pub mod libfuzzer;
pub(crate) mod pin;
pub(crate) mod tally;

use std::{
    cell::Cell,
    collections::{BTreeSet, HashMap, HashSet},
    io::Write,
    sync::LazyLock,
    time::{Duration, Instant},
};

use serde::{Deserialize, Serialize};

use self::{
    judge::{Docket, Judge, Judgement, Standing},
    tally::Tally,
};
use crate::{
    Error, Result,
    findings::{
        Failure, Stop, Verdict, condition::Evidence, failure::stable_words, panics,
        text::stable_hash,
    },
    properties::{Target, target::Run},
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
/// Set where the command asks another build about each failure, and then counts it itself.
pub(crate) const REFER_VARIABLE: &str = "AWKWARD_FUZZ_REFER";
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
    Failed {
        input: Vec<u8>,
        failure: Failure,
        #[serde(alias = "known")]
        standing: Standing,
    },
    Broken {
        input: Vec<u8>,
        reason: String,
    },
    /// A call into a subject began, as subject and operation, or ended.
    Calling(Option<(String, String)>),
    /// All the samples that were ordered have run.
    Idle,
    /// One case is being run again.
    Pulse,
    /// The finding of the next verdict, if it has one.
    Judged(Failure, Standing),
    /// This, `Calling` and `Subjects` are also read from earlier releases, as baselines.
    Checked(Verdict),
    Subjects(std::result::Result<Vec<String>, String>),
    Warning(String),
    /// The name of each fix that does not fit, and why.
    LeftOut(std::result::Result<Vec<(String, String)>, String>),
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
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub has_passed: bool,
}

pub(crate) struct Session {
    target: &'static Target,
    refers_failures: bool,
    pin: pin::Pin,
    tally: Tally,
    flushed_runs: u64,
    last_flush: Instant,
    /// What has been reported and is not new.
    reported: HashSet<String>,
    reached_lines: HashSet<u64>,
    /// For each new signature, the features that all its cases have had.
    shared_features: HashMap<String, BTreeSet<String>>,
}

impl Session {
    pub fn new(target: &'static Target, judge: &mut Judge) -> Result<Self> {
        judge.subjects(target)?;
        let pin = pin::Pin::from_environment();
        if !pin.suits(target) {
            let reason = format!("{} has no such operation", target.name());
            return Err(Error::new(pin::VARIABLE, reason));
        }
        Ok(Self {
            target,
            refers_failures: std::env::var_os(REFER_VARIABLE).is_some(),
            pin,
            tally: Tally::default(),
            flushed_runs: 0,
            last_flush: Instant::now(),
            reported: HashSet::new(),
            reached_lines: HashSet::new(),
            shared_features: HashMap::new(),
        })
    }

    /// Runs and counts one input.
    pub fn run(&mut self, judge: &mut Judge, input: &[u8]) -> Ran {
        let target = self.target;
        if !self.pin.admits(target, input) {
            return Ran::default();
        }
        let drawn = Cell::new(("", 0, None));
        let check = &|| {
            let Run { operation, node_kinds, is_judged, verdict } = target.run(input);
            // Later runs of the case may have fixes on.
            if drawn.get().0.is_empty() {
                drawn.set((operation, node_kinds, is_judged));
            }
            verdict
        };
        let case = &|| panics::catch(|| target.decode(input)).ok();
        let Judgement { verdict, finding } = judge.run(&Docket { target, check, case });
        let (operation, node_kinds, is_judged) = drawn.get();
        let run = Run { operation, node_kinds, is_judged, verdict };
        self.tally.count(&run);
        let reach = judge.workers.take_reach();
        let lines = reach.points.iter().filter_map(|point| point.line());
        self.tally.new_lines.extend(lines.filter(|&line| self.reached_lines.insert(line)));
        match (finding, run.verdict) {
            (Some((failure, standing)), _) => self.failed(input, failure, standing, reach),
            (None, Err(Stop::Broken(reason))) => {
                let is_news = self.reported.insert(stable_words(&reason));
                let event = is_news.then(|| Event::Broken { input: input.to_vec(), reason });
                Ran { event, reach, would_stop_libfuzzer: true, has_passed: false }
            }
            (None, verdict) => Ran { reach, has_passed: verdict.is_ok(), ..Ran::default() },
        }
    }

    fn failed(
        &mut self,
        input: &[u8],
        failure: Failure,
        standing: Standing,
        mut reach: Reach,
    ) -> Ran {
        // Without the operation, since one bug often shows in many.
        reach.points.push(Point::Failure(hash((failure.kind as u8, &failure.site))));
        reach.has_met_known_bug = matches!(standing, Standing::Known(_));
        if !self.refers_failures {
            self.tally.count_failure(&failure, &standing);
        }
        let is_news = match &standing {
            _ if self.refers_failures => true,
            Standing::New => self.narrows_the_features(input, &failure),
            Standing::Known(name) => self.reported.insert(name.clone()),
            _ => self.reported.insert(format!("{standing:?} {}", failure.signature())),
        };
        let would_stop_libfuzzer = standing == Standing::New;
        let event = is_news.then(|| Event::Failed { input: input.to_vec(), failure, standing });
        Ran { event, reach, would_stop_libfuzzer, has_passed: false }
    }

    /// Whether the case lacks a feature that all earlier ones with this signature have had.
    fn narrows_the_features(&mut self, input: &[u8], failure: &Failure) -> bool {
        let Ok(case) = panics::catch(|| self.target.decode(input)) else { return false };
        let (signature, features) = (failure.signature(), Evidence::new(&case, failure).clauses());
        let before = self.shared_features.get(&signature);
        let shared = before.map_or_else(|| features.clone(), |before| before & &features);
        let is_narrower = before != Some(&shared);
        self.shared_features.insert(signature, shared);
        is_narrower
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
