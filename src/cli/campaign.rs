//! What `check` and `fuzz` share: lanes that run targets, a shrinker beside them, and the ending.

use std::{
    sync::{Mutex, MutexGuard},
    thread,
    time::{Duration, Instant},
};

#[cfg(feature = "awkward")]
use super::exhibit::Curator;
use super::{
    environment::Environment,
    exhibit::Exhibit,
    exit::Exit,
    finding::Shrinking,
    isolated::{self, Isolated},
    other_build::OtherBuild,
    process,
    progress::{self, Progress},
    setting::Setting,
    store::Store,
    survey::Survey,
};
use crate::{
    Result,
    findings::{Failure, FailureKind},
    layout::CaseFile,
    properties::Target,
    session::{
        judge::{Judgement, Standing},
        tally::Tally,
    },
    shrink::{shrink_case, telling::telling_case},
    subjects::python::is_difference,
};

const SHRINK_TIME: Duration = Duration::from_secs(30);
const TELLING_TIME: Duration = Duration::from_secs(1);

/// One stretch of work on one target.
pub(super) struct Turn {
    pub target: &'static Target,
    /// Tells apart the turns of one target.
    pub number: u64,
    pub end: Option<Instant>,
}

/// Turns that give each target an equal share of `time`, from now on, and keep all `jobs` busy.
/// Their ends are fixed, so that one turn's delay does not lengthen the run.
pub(super) fn timed_turns(targets: &[&'static Target], jobs: usize, time: Duration) -> Vec<Turn> {
    let (count, start) = (targets.len(), Instant::now());
    let rounds = (1..=jobs).find(|rounds| (rounds * count).is_multiple_of(jobs)).unwrap_or(1);
    let turn = |at: usize| Turn {
        target: targets[at % count],
        number: (at / count) as u64,
        end: Some(start + time.mul_f64(((at / jobs + 1) * jobs) as f64 / (rounds * count) as f64)),
    };
    (0..rounds * count).map(turn).collect()
}

pub(super) struct Campaign {
    pub environment: Environment,
    store: Mutex<Store>,
}

impl Campaign {
    /// Fails early if a target cannot run or the folder cannot be written.
    pub fn new(
        targets: &[&'static Target],
        setting: &Setting,
        out: &std::path::Path,
        command: String,
    ) -> Result<Self> {
        process::catch_interrupts()?;
        let environment = Environment::new(setting)?;
        let Survey { subjects, left_out } =
            Survey::of(targets, &setting.dispensable, &environment)?;
        let targets = Vec::from_iter(subjects.iter().map(|(target, _)| *target));
        let mut store = Store::new(out, &targets, command)?;
        for (target, subjects) in subjects {
            store.set_subjects(target, subjects);
        }
        store.left_out = left_out;
        store.restart_clock();
        Ok(Self { environment, store: Mutex::new(store) })
    }

    /// Those that the survey has not left out.
    pub fn targets(&self) -> Vec<&'static Target> {
        self.store().targets.iter().map(|record| record.target).collect()
    }

    pub fn store(&self) -> MutexGuard<'_, Store> {
        self.store.lock().expect("no thread panics while it holds the store")
    }

    /// Runs `take_turn` on each turn, `jobs` at a time, and shrinks what they find meanwhile.
    /// Each lane has a `State` that lasts through its turns.
    pub fn run<State: Default, T>(
        &self,
        turns: impl Iterator<Item = T> + Send,
        jobs: usize,
        take_turn: impl Fn(&mut State, &T) -> Result<()> + Sync,
    ) {
        let turns = Mutex::new(turns);
        let next_turn = || {
            turns
                .lock()
                .expect("taking a turn does not panic")
                .next()
                .filter(|_| !process::is_stopping())
        };
        let mut progress = Progress::new();
        thread::scope(|scope| {
            let lane = || {
                let mut state = State::default();
                while let Some(turn) = next_turn() {
                    take_turn(&mut state, &turn)
                        .unwrap_or_else(|error| self.store().note_error(error));
                }
            };
            let lanes: Vec<_> = (0..jobs).map(|_| scope.spawn(lane)).collect();
            let mut shrinkers = Vec::new();
            loop {
                let are_lanes_done = lanes.iter().all(|lane| lane.is_finished());
                shrinkers
                    .retain(|shrinker: &thread::ScopedJoinHandle<'_, ()>| !shrinker.is_finished());
                let most_shrinkers = if are_lanes_done { jobs } else { 1 };
                if shrinkers.len() < most_shrinkers {
                    let next = self.store().next_to_shrink();
                    match next.filter(|_| !process::is_stopping()) {
                        Some(first) => shrinkers.push(scope.spawn(move || self.shrink_all(first))),
                        None if are_lanes_done && shrinkers.is_empty() => break,
                        None => {}
                    }
                }
                progress.show(&self.store());
                thread::sleep(Duration::from_millis(10));
            }
        });
    }

    pub fn add_failure(
        &self,
        target: &'static Target,
        case: CaseFile,
        failure: Failure,
        standing: Standing,
    ) {
        self.store().add_failure(target, case, failure, standing, &self.environment.known);
    }

    /// A failure that no child has counted. `runs` is what else is to be counted.
    pub fn count_failure(
        &self,
        target: &'static Target,
        mut runs: Tally,
        case: CaseFile,
        failure: Failure,
        standing: Standing,
    ) {
        runs.count_failure(&failure, &standing);
        self.store().add_tally(target, runs);
        self.add_failure(target, case, failure, standing);
    }

    /// A failure whose run no child has counted either.
    pub fn add_lone_failure(
        &self,
        target: &'static Target,
        case: CaseFile,
        failure: Failure,
        standing: Standing,
    ) {
        let run = Tally { runs: 1, reached: 1, ..Tally::default() };
        self.count_failure(target, run, case, failure, standing);
    }

    /// Python is slow to start, so one process shrinks all that it can.
    fn shrink_all(&self, first: (&'static Target, CaseFile, Failure)) {
        let mut subject: Option<Isolated<'_>> = None;
        #[cfg(feature = "awkward")]
        let mut curator = Curator::default();
        let next = || self.store().next_to_shrink().filter(|_| !process::is_stopping());
        for (target, case, failure) in std::iter::once(first).chain(std::iter::from_fn(next)) {
            subject = subject.filter(|running| running.serves(target));
            subject = subject.or_else(|| Isolated::start(target, &self.environment).ok());
            let Some(subject) = &mut subject else { return };
            let (case, failure, progress) = self.shrink(target, subject, case, failure);
            let exhibit = Exhibit::of(target, &case, &failure);
            let save = |exhibit| {
                self.store().replace_with_shrunk(case.clone(), failure.clone(), exhibit, progress);
            };
            save(exhibit);
            // A difference's script holds what the baseline gave for these very arrays.
            let is_fixed = is_difference(&failure) || failure.kind == FailureKind::Hang;
            if is_fixed || progress == Shrinking::DidNotRepeat || process::is_stopping() {
                continue;
            }
            let (told, how) = self.tell(target, subject, &case, &failure);
            let exhibit = Exhibit::of(target, &told, &how);
            #[cfg(feature = "awkward")]
            let exhibit = curator.improve(&self.environment, exhibit, &told, &how);
            save(exhibit);
        }
    }

    /// The failure of `case`, if it is a new one with this signature.
    fn same_failure(
        other_build: &mut OtherBuild<'_>,
        target: &'static Target,
        signature: &str,
        case: &CaseFile,
        judgement: Judgement,
    ) -> Option<Failure> {
        let (again, standing) = judgement.finding?;
        // A new finding must not slip into an old or a known one with the same signature.
        let is_same = again.signature() == signature
            && other_build.weigh(target, case, &again, standing) == Ok(Standing::New);
        is_same.then_some(again)
    }

    /// The case for the reproducer, which shows more than the smallest does.
    fn tell(
        &self,
        target: &'static Target,
        subject: &mut Isolated<'_>,
        shrunk: &CaseFile,
        failure: &Failure,
    ) -> (CaseFile, Failure) {
        let (start, signature, mut failure) =
            (Instant::now(), failure.signature(), failure.clone());
        let mut other_build = OtherBuild::new(&self.environment);
        subject.judge_only(&signature);
        let case = telling_case(shrunk.clone(), &mut |case| {
            if !target.may_shrink(shrunk, case) {
                return Some(false);
            }
            let judgement =
                subject.check_impatiently(case).filter(|_| start.elapsed() < TELLING_TIME)?;
            let again = Self::same_failure(&mut other_build, target, &signature, case, judgement);
            Some(again.map(|again| failure = again).is_some())
        });
        (case, failure)
    }

    fn shrink(
        &self,
        target: &'static Target,
        subject: &mut Isolated<'_>,
        found: CaseFile,
        mut failure: Failure,
    ) -> (CaseFile, Failure, Shrinking) {
        let (signature, is_hang) = (failure.signature(), isolated::is_silence(&failure));
        let mut other_build = OtherBuild::new(&self.environment);
        subject.judge_only(&signature);
        let mut is_same = |case: &CaseFile, judgement: Judgement| {
            let again = Self::same_failure(&mut other_build, target, &signature, case, judgement);
            again.map(|again| failure = again).is_some()
        };
        let (start, mut progress) = (Instant::now(), Shrinking::Done);
        let still_fails = &mut |case: &CaseFile| {
            if !target.may_shrink(&found, case) {
                return Some(false);
            }
            let verdict =
                if is_hang { subject.check_impatiently(case) } else { subject.check(case) };
            let verdict = verdict.filter(|_| start.elapsed() < SHRINK_TIME);
            if verdict.is_none() {
                progress = Shrinking::CutShort;
            }
            Some(is_same(case, verdict?))
        };
        let simplified = target.simplified(found.clone(), still_fails);
        let mut case = shrink_case(simplified, &target.decode(&[]).options, still_fails);
        // In a new process and with the whole timeout, as whoever replays it will.
        let mut fails_alone = |case: &CaseFile| {
            subject.start_afresh();
            let verdict = subject.check(case)?;
            Some(is_same(case, verdict))
        };
        if fails_alone(&case) == Some(false) {
            let repeats = case != found && fails_alone(&found) != Some(false);
            progress = if repeats { Shrinking::CutShort } else { Shrinking::DidNotRepeat };
            case = found;
        }
        (case, failure, progress)
    }

    /// Writes the report and the table. `is_whole` says that the run did all that was asked.
    pub fn finish(self, is_whole: bool) -> Result<Exit> {
        let mut store = self.store();
        if is_whole {
            store.note_unreached_targets();
        }
        store.save_all();
        progress::summarize(&store);
        Ok(if store.cannot_write {
            Exit::CouldNotRun
        } else if store.findings.iter().any(|finding| finding.is_new()) {
            Exit::NewFinding
        } else if store.errors.is_empty() && is_whole {
            Exit::Clean
        } else {
            Exit::CouldNotRun
        })
    }
}
