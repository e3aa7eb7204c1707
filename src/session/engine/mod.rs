//! Fuzzes targets whose subject is in Python. It needs no libFuzzer and no instrumented build.
//!
//! Python is slow to start, so the targets take turns in one worker. Each has a guide of its own, and
//! the one that promises most is next.

mod corpus;
pub(crate) mod journal;

use std::{
    collections::HashSet,
    path::Path,
    time::{Duration, Instant},
};

use self::{corpus::Corpus, journal::Journal};
use super::{Event, REPORT_INTERVAL, Session, change::Dice, guide::Guide};
use crate::{Result, properties::Target, subjects::python::Workers};

/// How long after the end a batch may still go on. One whose cases all hang would take minutes.
const OVERTIME: Duration = Duration::from_secs(2);

struct Lane {
    session: Session,
    guide: Guide,
    corpus: Corpus,
    /// How many of the common lines the guide has been told of.
    told: usize,
}

struct Engine {
    hard_end: Instant,
    workers: Workers,
    dice: Dice,
    journal: Journal,
    /// The lines that any target has found common, in that order and as a set.
    common_lines: (Vec<u64>, HashSet<u64>),
}

/// Runs until `time` is up and each target has had a turn.
pub(crate) fn fuzz(
    targets: &[&'static Target],
    corpora: &Path,
    journal: Journal,
    seed: u64,
    time: Duration,
) -> Result<()> {
    let end = Instant::now() + time;
    let mut workers = Workers::guided();
    let mut lanes = Vec::new();
    for &target in targets {
        let session = Session::new(target, &mut workers)?;
        let corpus = Corpus::open(corpora.join(target.name()))?;
        let guide = Guide::new(target, session.pin.clone());
        lanes.push(Lane { session, guide, corpus, told: 0 });
    }
    let mut engine = Engine {
        hard_end: end.max(Instant::now()) + OVERTIME,
        workers,
        dice: Dice::new(seed),
        journal,
        common_lines: Default::default(),
    };
    for lane in &mut lanes {
        while engine.run_batch(lane)? == 0 && Instant::now() < engine.hard_end {}
    }
    while Instant::now() < end {
        let next =
            lanes.iter_mut().max_by(|one, other| one.priority().total_cmp(&other.priority()));
        engine.run_batch(next.expect("there is a target"))?;
    }
    Ok(())
}

impl Lane {
    /// The seeds are the regression suite, so they all run before any target gets more.
    fn priority(&self) -> f64 {
        if self.corpus.has_unread_seeds() { f64::INFINITY } else { self.guide.promise() }
    }
}

impl Engine {
    /// Gives the number of inputs, which is 0 if none that was drawn has the pinned operation.
    fn run_batch(&mut self, lane: &mut Lane) -> Result<usize> {
        let Self { hard_end, workers, dice, journal, common_lines: (in_order, distinct) } = self;
        Event::Turn(lane.session.target.name().to_owned()).send();
        lane.guide.note_common(&in_order[lane.told..]);
        let saved = lane.corpus.take_unread(Guide::BATCH)?;
        let are_saved = !saved.is_empty();
        let batch = workers.serve(|| {
            lane.guide.next_batch(saved, dice, &mut |input| journal.note_decoding(input))
        });
        let count = batch.len();
        for candidate in batch {
            journal.note_running(&candidate.input);
            let ran = lane.session.run(workers, &candidate.input);
            ran.event.inspect(Event::send);
            let input_to_save =
                (!are_saved && !ran.would_stop_libfuzzer).then(|| candidate.input.clone());
            let lesson = lane.guide.note(candidate, ran.reach, dice);
            workers.stop_watching(&lesson.common_lines);
            in_order.extend(lesson.common_lines.into_iter().filter(|&line| distinct.insert(line)));
            if let Some(input) = input_to_save.filter(|_| lesson.has_new_coverage) {
                lane.corpus.add(&input)?;
            }
            lane.session.flush(workers, REPORT_INTERVAL);
            if Instant::now() > *hard_end {
                break;
            }
        }
        lane.told = in_order.len();
        lane.session.flush(workers, Duration::ZERO);
        Ok(count)
    }
}
