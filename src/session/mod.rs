//! Runs one target on many inputs in this process, and reports to the command that started it.

pub mod libfuzzer;
mod mutator;
pub(crate) mod tally;

use std::{
    collections::HashMap,
    io::Write,
    time::{Duration, Instant},
};

use serde::{Deserialize, Serialize};

use self::tally::Tally;
use crate::{
    Result,
    findings::{Failure, KnownFindings, Stop, Verdict, panics},
    properties::Target,
};

/// Starts each line of a report, so that nothing a subject prints is taken for one.
pub(crate) const MARKER: &str = "\u{1}awkward-fuzz ";
/// Set for a fuzz target that is to report and go on, instead of stopping at a failure.
pub(crate) const REPORT_VARIABLE: &str = "AWKWARD_FUZZ_REPORT";
/// Further cases of one signature are only counted.
const CASES_PER_SIGNATURE: usize = 50;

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
    tally: Tally,
    last_flush: Instant,
    /// How often each signature, known finding or fault of ours has been reported.
    reported: HashMap<String, usize>,
}

impl Session {
    pub fn new(target: &'static Target) -> Result<Self> {
        target.subjects()?;
        let known = KnownFindings::read(KnownFindings::default_folders())?;
        Ok(Self {
            target,
            known,
            tally: Tally::default(),
            last_flush: Instant::now(),
            reported: HashMap::new(),
        })
    }

    /// Runs and counts one input. Gives a failure, or a fault of ours, until enough of its kind
    /// have been seen.
    pub fn run(&mut self, input: &[u8]) -> Option<Event> {
        let run = self.target.run(input);
        self.tally.count(&run);
        let (key, most, event) = match run.verdict {
            Err(Stop::Failed(failure)) => {
                // Matched only after the run, so that a known bug hides nothing else in the case.
                let case = panics::catch(|| self.target.decode(input)).ok();
                let known = case.and_then(|case| {
                    Some(self.known.explaining(&case, &failure)?.name().to_owned())
                });
                let (counts, key, most) = match &known {
                    Some(name) => (&mut self.tally.known, name.clone(), 1),
                    None => (&mut self.tally.new, failure.signature(), CASES_PER_SIGNATURE),
                };
                *counts.entry(key.clone()).or_default() += 1;
                (key, most, Event::Failed { input: input.to_vec(), failure: *failure, known })
            }
            Err(Stop::Broken(reason)) => (
                crate::findings::failure::stable_words(&reason),
                1,
                Event::Broken { input: input.to_vec(), reason },
            ),
            _ => return None,
        };
        let seen = self.reported.entry(key).or_default();
        *seen += 1;
        (*seen <= most).then_some(event)
    }

    /// Sends the tally if the last was at least `interval` ago.
    pub fn flush(&mut self, interval: Duration) {
        if self.last_flush.elapsed() >= interval {
            Event::Tally(std::mem::take(&mut self.tally)).send();
            self.last_flush = Instant::now();
        }
    }
}
