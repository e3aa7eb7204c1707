//! Fuzzes targets whose subject is in Python. It needs no libFuzzer and no instrumented build.
//!
//! Python is slow to start, so the targets take turns in one worker. Each has a guide of its own, and
//! the one that promises most is next.

mod corpus;
pub(crate) mod journal;

use std::{
    collections::{HashSet, VecDeque},
    path::Path,
    rc::Rc,
    time::{Duration, Instant},
};

use self::{corpus::Corpus, journal::Journal};
use super::{
    Event, REPORT_INTERVAL, Session,
    change::Dice,
    guide::{ChangedLines, Guide},
    judge::Judge,
};
use crate::{Result, properties::Target, subjects::python::DifferingLines};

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
    judge: Judge,
    dice: Dice,
    journal: Journal,
    common_lines: CommonLines,
}

/// The lines that any target has found common.
#[derive(Default)]
struct CommonLines {
    in_order: Vec<u64>,
    distinct: HashSet<u64>,
}

/// What one process fuzzes.
pub(crate) struct Hand {
    pub targets: Vec<&'static Target>,
    /// Those of the other processes. It helps with them if they reach what differs from a baseline.
    pub others: Vec<&'static Target>,
}

/// Runs until `time` is up and each target has had a turn.
pub(crate) fn fuzz(
    hand: &Hand,
    mut judge: Judge,
    corpora: &Path,
    journal: Journal,
    seed: u64,
    time: Duration,
) -> Result<()> {
    let end = Instant::now() + time;
    let mut lanes = open_lanes(hand, &mut judge, corpora)?;
    let mut engine = Engine {
        hard_end: end.max(Instant::now()) + OVERTIME,
        judge,
        dice: Dice::new(seed),
        journal,
        common_lines: CommonLines::default(),
    };
    for lane in &mut lanes {
        while engine.run_batch(lane)? == 0 && Instant::now() < engine.hard_end {}
    }
    let mut is_seeds_turn = true;
    while Instant::now() < end {
        // Lines that differ from a baseline are too urgent to wait for all the seeds.
        is_seeds_turn =
            !is_seeds_turn || !lanes.iter().any(|lane| lane.guide.has_neared_a_change());
        let priority =
            |lane: &Lane| if is_seeds_turn { lane.priority() } else { lane.guide.promise() };
        let next = lanes.iter_mut().max_by(|one, other| priority(one).total_cmp(&priority(other)));
        engine.run_batch(next.expect("there is a target"))?;
    }
    Ok(())
}

fn open_lanes(hand: &Hand, judge: &mut Judge, corpora: &Path) -> Result<Vec<Lane>> {
    for target in &hand.targets {
        judge.subjects(target)?;
    }
    let differing = match judge.baseline() {
        Some((baseline, workers)) => baseline.differing_lines(workers)?,
        None => DifferingLines::default(),
    };
    let changed = Rc::new(ChangedLines::new(&differing.changed, &differing.near));
    let others = if changed.is_empty() { &[][..] } else { &hand.others };
    let mut lanes = Vec::new();
    for (position, &target) in hand.targets.iter().chain(others).enumerate() {
        let session = Session::new(target, judge)?;
        let mut corpus = Corpus::open(corpora.join(target.name()))?;
        if position >= hand.targets.len() {
            corpus.skip_unread();
        }
        let guide = Guide::new(target, session.pin.clone(), changed.clone());
        lanes.push(Lane { session, guide, corpus, told: 0 });
    }
    Ok(lanes)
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
        let Self { hard_end, judge, dice, journal, common_lines } = self;
        let CommonLines { in_order, distinct } = common_lines;
        Event::Turn(lane.session.target.name().to_owned()).send();
        lane.guide.note_common(&in_order[lane.told..]);
        let saved = lane.corpus.take_unread(Guide::BATCH)?;
        let are_saved = !saved.is_empty();
        let batch = judge.workers.serve(|| {
            lane.guide.next_batch(saved, dice, &mut |input| journal.note_decoding(input))
        });
        if let Some((baseline, workers)) = judge.baseline() {
            baseline.catch_up(workers);
        }
        let count = batch.len();
        let mut waiting = VecDeque::from(batch);
        while let Some(candidate) = waiting.pop_front() {
            journal.note_running(&candidate.input);
            let ran = lane.session.run(judge, &candidate.input);
            if let Some(event) = &ran.event {
                event.send();
            }
            if ran.has_passed && !are_saved {
                let followers = judge.workers.serve(|| {
                    lane.guide
                        .followers(&candidate, dice, &mut |input| journal.note_decoding(input))
                });
                followers.into_iter().rev().for_each(|follower| waiting.push_front(follower));
            }
            let input_to_save =
                (!are_saved && !ran.would_stop_libfuzzer).then(|| candidate.input.clone());
            let lesson = lane.guide.note(candidate, ran.reach, dice);
            judge.workers.stop_watching(&lesson.common_lines);
            in_order.extend(lesson.common_lines.into_iter().filter(|&line| distinct.insert(line)));
            if let Some(input) = input_to_save.filter(|_| lesson.has_new_coverage) {
                lane.corpus.add(&input)?;
            }
            lane.session.flush(&mut judge.workers, REPORT_INTERVAL);
            if Instant::now() > *hard_end {
                break;
            }
        }
        lane.told = in_order.len();
        lane.session.flush(&mut judge.workers, Duration::ZERO);
        Ok(count)
    }
}
