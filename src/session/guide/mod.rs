//! Chooses the inputs for a subject in Python.
//!
//! There a run costs as much as fifty draws. So the guide draws a pool of candidates, some new and
//! some aimed at the [frontier], and runs those that promise most for their cost. They go to the
//! worker in one batch, which keeps each process in the CPU's caches.
//!
//! `scripts/bench findings` and `targets` measure what a change to these numbers does.

mod focus;
mod frontier;
mod novelty;
#[cfg(test)]
mod tests;
mod yields;

use std::{collections::HashMap, rc::Rc};

pub(super) use self::focus::ChangedLines;
use self::{
    focus::Focus,
    frontier::{Frontier, Goal, Parent},
    novelty::Novelty,
    yields::Yield,
};
use super::{
    change::{Change, Dice, with_random_tail},
    pin::Pin,
};
use crate::{
    generate::dictionary,
    properties::{Target, sketch::Sketch},
    subjects::reach::{Point, Reach},
};

/// The most that libFuzzer makes, unless the corpus has longer inputs.
const MOST_BYTES: usize = 4096;
/// The candidates drawn for one batch: five for each that is run.
const POOL: usize = 160;
/// So many of each batch are run whatever they cost. Otherwise large cases would all but vanish.
const UNRANKED: usize = 2;
/// The further operations on arrays that have passed one, and how many are drawn to choose those.
const FOLLOWERS: usize = 15;
const FOLLOWER_POOL: usize = 30;
/// Before this many runs, every point seems rare.
const WARM_UP: u64 = 300;
/// The candidates that try to reach a rare point again. The rest explore at random.
const AIMED_SHARE: f64 = 0.4;
/// Of the others. These changes bring in the dictionary's edge values.
const TWEAKED_SHARE: f64 = 0.05;

/// Of all, once some run has come near the lines that differ from a baseline.
const FOCUSED_SHARE: f64 = 0.3;

/// What a case promises even if nothing in it is novel.
const LEAST_NOVELTY: f64 = 0.4;
/// Above 1, since a large case has many facets of which few meet in one line of the subject.
const COST_POWER: f64 = 1.5;
/// Below 1, since the rate of an operation rests on few discoveries.
const YIELD_POWER: f64 = 0.7;
/// What a case loses if it is sure to meet a known bug, which hides any other and costs a second run.
const KNOWN_BUG_DISCOUNT: f64 = 0.85;
/// Above 1, since that chance is mostly below a half, and a higher power meets no fewer bugs.
const FRESHNESS_POWER: i32 = 4;
/// How far chance can lift a candidate. It has no bound, so that no case is ruled out.
const LUCK_POWER: f64 = 0.5;

/// A new kind of failure counts 1. New lines are many, and most of them are right.
const NEW_LINE_WORTH: f64 = 0.15;
/// The discoveries that each is credited with. See [`Yield::rate`].
const TARGET_HOPE: f64 = 4.0;
const OPERATION_HOPE: f64 = 1.0;

enum Origin {
    /// New, or from the corpus.
    Chance,
    /// From a run that reached something of interest.
    Tweaked,
    Aimed(Goal, Change),
    /// Run again for these new points, since an import or a cache runs its lines only once.
    Repeat(Vec<Point>),
    /// Another operation on the arrays of the run before it.
    Follower,
}

pub(super) struct Candidate {
    pub input: Vec<u8>,
    origin: Origin,
    /// These are known once it is chosen.
    operation: &'static str,
    cost: f64,
    facets: Vec<u64>,
}

impl Candidate {
    fn new(input: Vec<u8>, origin: Origin) -> Self {
        Self { input, origin, operation: "", cost: 1.0, facets: Vec::new() }
    }
}

/// What a run has taught.
#[derive(Default)]
pub(super) struct Lesson {
    /// The lines that need no more watching.
    pub common_lines: Vec<u64>,
    pub has_new_coverage: bool,
}

pub(super) struct Guide {
    target: &'static Target,
    pin: Pin,
    focus: Focus,
    frontier: Frontier,
    novelty: Novelty,
    target_yield: Yield,
    operation_yields: HashMap<&'static str, Yield>,
    repeats: Vec<Candidate>,
    /// The runs that were the first to reach a point.
    pioneers: Vec<Rc<Parent>>,
    dictionary: Vec<Vec<u8>>,
}

impl Guide {
    pub const BATCH: usize = 32;

    pub fn new(target: &'static Target, pin: Pin, changed: Rc<ChangedLines>) -> Self {
        Self {
            target,
            pin,
            focus: Focus::new(changed),
            frontier: Frontier::default(),
            novelty: Novelty::default(),
            target_yield: Yield::default(),
            operation_yields: HashMap::new(),
            repeats: Vec::new(),
            pioneers: Vec::new(),
            dictionary: dictionary(),
        }
    }

    /// How much the target is expected to find in a second more.
    pub fn promise(&self) -> f64 {
        match self.focus.weight() {
            Some(weight) => weight / self.target_yield.seconds(),
            None => self.target_yield.rate(TARGET_HOPE),
        }
    }

    /// Whether some run has entered a function that differs from the baseline's.
    pub fn has_neared_a_change(&self) -> bool {
        self.focus.has_visitors()
    }

    /// The inputs to run next, for which the subject has been prepared: the `saved` ones if there
    /// are any, which must fit in a batch. `on_decoding` is told of each before it is decoded.
    pub fn next_batch(
        &mut self,
        saved: Vec<Vec<u8>>,
        dice: &mut Dice,
        on_decoding: &mut dyn FnMut(&[u8]),
    ) -> Vec<Candidate> {
        let mut pool =
            Vec::from_iter(saved.into_iter().map(|input| Candidate::new(input, Origin::Chance)));
        if pool.is_empty() {
            pool = self.repeats.split_off(self.repeats.len().saturating_sub(Self::BATCH / 2));
            pool.resize_with(POOL, || self.draw(dice));
        }
        self.best_of(pool, Self::BATCH, dice, on_decoding)
    }

    /// What to run right after a candidate that has passed, while the subject still has its arrays.
    pub fn followers(
        &mut self,
        leader: &Candidate,
        dice: &mut Dice,
        on_decoding: &mut dyn FnMut(&[u8]),
    ) -> Vec<Candidate> {
        if matches!(leader.origin, Origin::Follower) {
            return Vec::new();
        }
        let mut inputs = self.target.with_other_operations(&leader.input);
        if inputs.is_empty() {
            return Vec::new();
        }
        while inputs.len() > FOLLOWER_POOL {
            inputs.swap_remove(dice.up_to(inputs.len() - 1));
        }
        let pool = inputs.into_iter().map(|input| Candidate::new(input, Origin::Follower));
        self.best_of(pool.collect(), FOLLOWERS, dice, on_decoding)
    }

    fn best_of(
        &mut self,
        pool: Vec<Candidate>,
        count: usize,
        dice: &mut Dice,
        on_decoding: &mut dyn FnMut(&[u8]),
    ) -> Vec<Candidate> {
        let mut inputs =
            pool.iter().map(|candidate| &candidate.input[..]).inspect(|input| on_decoding(input));
        let sketches = self.target.prepare_some(&mut inputs, &mut |sketches| {
            self.most_promising(count, &pool, sketches, dice)
        });
        // All are run, so that the one whose decoding panics is reported.
        let Some(sketches) = sketches else { return pool };
        let mut batch = Vec::new();
        for (mut candidate, sketch) in pool.into_iter().zip(sketches) {
            let Some(Sketch { operation, bytes_read, cost, facets }) = sketch else { continue };
            self.novelty.note(&facets);
            candidate.input.truncate(bytes_read.max(1));
            batch.push(Candidate { operation, cost, facets, ..candidate });
        }
        batch
    }

    fn draw(&mut self, dice: &mut Dice) -> Candidate {
        if let Some(visitor) = self.focus.some_visitor(dice)
            && dice.luck() < FOCUSED_SHARE
        {
            let prefix = 1 + dice.up_to(visitor.input.len());
            let change = aimed_change(prefix, self.target.takes_edits(), dice);
            let mut input = change.apply(&visitor.input, MOST_BYTES, dice);
            with_random_tail(&mut input, MOST_BYTES, dice);
            return Candidate::new(input, Origin::Tweaked);
        }
        let is_aimed = self.frontier.runs > WARM_UP && dice.luck() < AIMED_SHARE;
        let goal = if is_aimed { self.frontier.next_goal() } else { None };
        let (mut input, origin) = match goal {
            Some(goal) => {
                let change = aimed_change(goal.prefix, self.target.takes_edits(), dice);
                (change.apply(&goal.parent.input, MOST_BYTES, dice), Origin::Aimed(goal, change))
            }
            None if !self.pioneers.is_empty() && dice.luck() < TWEAKED_SHARE => {
                (self.tweaked_pioneer(dice), Origin::Tweaked)
            }
            None => (Vec::new(), Origin::Chance),
        };
        with_random_tail(&mut input, MOST_BYTES, dice);
        Candidate::new(input, origin)
    }

    /// With a word of the dictionary written over some of its bytes.
    fn tweaked_pioneer(&self, dice: &mut Dice) -> Vec<u8> {
        let (input, word) = (&dice.pick(&self.pioneers).input, dice.pick(&self.dictionary));
        let position = dice.up_to(input.len());
        let rest = input.get(position + word.len()..).unwrap_or_default();
        [&input[..position], word, rest].concat()
    }

    /// The positions in the pool of the `count` candidates that promise most.
    fn most_promising(
        &self,
        count: usize,
        pool: &[Candidate],
        sketches: &[Sketch],
        dice: &mut Dice,
    ) -> Vec<usize> {
        let mut ranked = Vec::new();
        for (position, (candidate, sketch)) in pool.iter().zip(sketches).enumerate() {
            if self.pin.names(sketch.operation) {
                let is_due =
                    matches!(candidate.origin, Origin::Repeat(_)) || position + UNRANKED >= POOL;
                let rank = if is_due { f64::INFINITY } else { self.rank(sketch, dice) };
                ranked.push((rank, position));
            }
        }
        ranked.sort_by(|one, other| other.0.total_cmp(&one.0));
        ranked.into_iter().take(count).map(|(_, position)| position).collect()
    }

    fn rank(&self, sketch: &Sketch, dice: &mut Dice) -> f64 {
        let untried = Yield::default();
        let rate =
            self.operation_yields.get(sketch.operation).unwrap_or(&untried).rate(OPERATION_HOPE);
        let novelty = LEAST_NOVELTY + self.novelty.of(&sketch.facets);
        let freshness =
            1.0 - KNOWN_BUG_DISCOUNT * self.novelty.chance_of_a_known_bug(&sketch.facets);
        novelty
            * freshness.powi(FRESHNESS_POWER)
            * self.focus.weight_of(sketch.operation).unwrap_or(rate.powf(YIELD_POWER))
            / sketch.cost.powf(COST_POWER)
            / dice.luck().powf(LUCK_POWER)
    }

    pub fn note(&mut self, candidate: Candidate, mut reach: Reach, dice: &mut Dice) -> Lesson {
        let Candidate { input, origin, operation, cost, facets } = candidate;
        if reach.has_met_known_bug {
            self.novelty.note_known_bug(&facets);
        }
        reach.points.sort_unstable();
        reach.points.dedup();
        let mut new = reach.points.clone();
        new.retain(|&point| self.frontier.is_new(point));
        // What a slow run reaches stays new, and must not be credited again and again.
        let worth = if reach.is_slow() { 0.0 } else { worth_of(&new) };
        self.target_yield.note(reach.seconds, worth);
        self.operation_yields.entry(operation).or_default().note(reach.seconds, worth);
        if reach.is_slow() {
            // Its neighbours would be slow too.
            if let Origin::Aimed(goal, _) = origin {
                self.frontier.abandon(&goal.parent);
            }
            reach.points.into_iter().for_each(|point| self.frontier.give_up(point));
            return Lesson::default();
        }
        let is_reached = |point: &Point| reach.points.binary_search(point).is_ok();
        match &origin {
            Origin::Aimed(goal, Change::Tail(_)) => {
                self.frontier.adjust_prefix(goal.point, is_reached(&goal.point));
            }
            Origin::Repeat(doubtful) => {
                let gone = doubtful.iter().filter(|point| !is_reached(point));
                gone.for_each(|&point| self.frontier.give_up(point));
                return Lesson::default();
            }
            _ => {}
        }
        let (run, has_new_coverage) = (Rc::new(Parent { input, cost }), !new.is_empty());
        self.focus.note(operation, &run, &reach.points);
        if has_new_coverage {
            self.pioneers.push(run.clone());
        }
        new.retain(|point| point.line().is_some());
        if !new.is_empty() {
            self.repeats.push(Candidate::new(run.input.clone(), Origin::Repeat(new)));
        }
        let is_aimed = !matches!(origin, Origin::Chance);
        let mut common_lines = self.frontier.note(&run, &reach.points, is_aimed, dice.luck());
        common_lines.retain(|&line| !self.focus.watches(line));
        Lesson { common_lines, has_new_coverage }
    }

    /// Takes in lines that another target has found common, and that the worker no longer reports.
    pub fn note_common(&mut self, lines: &[u64]) {
        lines.iter().for_each(|&line| self.frontier.note_common(Point::Line(line)));
    }
}

fn worth_of(new: &[Point]) -> f64 {
    let worth = |point: &Point| match point {
        Point::Failure(_) => 1.0,
        Point::Line(_) => NEW_LINE_WORTH,
        Point::Event(_) => 0.0,
    };
    new.iter().map(worth).fold(0.0, f64::max)
}

/// The weights follow how many bugs each kind of change was the first to find.
fn aimed_change(prefix: usize, takes_edits: bool, dice: &mut Dice) -> Change {
    let mut between =
        |least: f64, most: f64| (prefix as f64 * (least + dice.luck() * (most - least))) as usize;
    let changes = [
        (50, Change::Tail(between(0.87, 1.13))),
        (20, Change::Window(between(0.6, 1.2), 4)),
        // The operation is read first, and then its arguments.
        (if takes_edits { 70 } else { 10 }, Change::Window(dice.up_to(1), 32)),
        (if takes_edits { 130 } else { 0 }, Change::Edits(1 + dice.up_to(3))),
    ];
    dice.weighted(&changes)
}
