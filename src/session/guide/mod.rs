//! Chooses the inputs for a subject in Python.
//!
//! There a run costs as much as thirty draws. So the guide draws a pool of candidates, some new and
//! some aimed at the [frontier], and runs those that promise most for their cost. They go to the
//! worker in one batch, which keeps each process in the CPU's caches.
//!
//! `scripts/bench guidance` and `targets` measure what a change to these numbers does.

mod frontier;
mod novelty;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use self::{
    frontier::{Frontier, Goal, Parent},
    novelty::Novelty,
};
use super::{
    change::{Builtin, Change, Dice, with_random_tail},
    pin::Pin,
};
use crate::{
    properties::{Target, sketch::Sketch},
    subjects::reach::{Point, Reach},
};

const POOL: usize = 64;
const BATCH: usize = 32;
/// Before this many runs, every point seems rare.
const WARM_UP: u64 = 300;
const AIMED_SHARE: f64 = 0.4;
/// Of the others. libFuzzer's mutations bring in the dictionary.
const BUILTIN_SHARE: f64 = 0.1;

enum Origin {
    Unaimed,
    Aimed(Goal, Change),
    /// Run again for these new points, since an import or a cache runs its lines only once.
    Repeat(Vec<Point>),
}

struct Candidate {
    input: Vec<u8>,
    origin: Origin,
}

pub(super) struct Guide {
    target: &'static Target,
    pin: Pin,
    frontier: Frontier,
    novelty: Novelty,
    repeats: Vec<Candidate>,
    /// Each with its cost.
    batch: VecDeque<(Candidate, f64)>,
    running: Option<(Candidate, f64)>,
}

impl Guide {
    pub fn new(target: &'static Target, pin: Pin) -> Self {
        Self {
            target,
            pin,
            frontier: Frontier::default(),
            novelty: Novelty::default(),
            repeats: Vec::new(),
            batch: VecDeque::new(),
            running: None,
        }
    }

    /// The next input, of at most `max_size` bytes. `base` is one of libFuzzer's corpus.
    pub fn next(&mut self, base: &[u8], max_size: usize, seed: u32, builtin: Builtin) -> Vec<u8> {
        if self.batch.is_empty() {
            let dice = &mut Dice::new(seed);
            let mut pool = self.repeats.split_off(self.repeats.len().saturating_sub(BATCH / 2));
            pool.resize_with(POOL, || self.draw(base, max_size, dice, builtin));
            self.batch = self.choose(pool, dice);
        }
        self.running = self.batch.pop_front();
        self.running.iter().flat_map(|(own, _)| &own.input).take(max_size).copied().collect()
    }

    fn draw(&mut self, base: &[u8], most: usize, dice: &mut Dice, builtin: Builtin) -> Candidate {
        let is_aimed = self.frontier.runs > WARM_UP && dice.luck() < AIMED_SHARE;
        let (mut input, origin) = match is_aimed.then(|| self.frontier.next_goal()).flatten() {
            Some(goal) => {
                let change = aimed_change(goal.prefix, dice);
                (change.apply(&goal.parent.input, most, dice), Origin::Aimed(goal, change))
            }
            None if dice.luck() < BUILTIN_SHARE => {
                (Change::Builtin(builtin).apply(base, most, dice), Origin::Unaimed)
            }
            None => (Vec::new(), Origin::Unaimed),
        };
        with_random_tail(&mut input, most, dice);
        Candidate { input, origin }
    }

    fn choose(&mut self, pool: Vec<Candidate>, dice: &mut Dice) -> VecDeque<(Candidate, f64)> {
        let inputs = Vec::from_iter(pool.iter().map(|own| &own.input[..]));
        let mut sketches = self.target.prepare_some(&inputs, &mut |sketches| {
            let promise = |(at, sketch): (usize, &Sketch)| {
                let is_admitted = self.pin.names(sketch.operation);
                is_admitted.then(|| (self.promise(sketch, &pool[at].origin, dice), at))
            };
            let mut best = Vec::from_iter(sketches.iter().enumerate().filter_map(promise));
            best.sort_by(|one, other| other.0.total_cmp(&one.0));
            best.iter().take(BATCH).map(|&(_, at)| at).collect()
        });
        let mut batch = VecDeque::new();
        for (at, mut candidate) in pool.into_iter().enumerate() {
            match &mut sketches {
                Some(sketches) => {
                    let Some(sketch) = sketches[at].take() else { continue };
                    self.novelty.note(&sketch.facets);
                    candidate.input.truncate(sketch.bytes_read.max(1));
                    batch.push_back((candidate, sketch.cost));
                }
                // All are run, so that the one whose decoding panics is reported.
                None => batch.push_back((candidate, 1.0)),
            }
        }
        batch
    }

    /// The luck has no bound, so that no case is ruled out. Once little is novel, cheap cases lead.
    fn promise(&self, sketch: &Sketch, origin: &Origin, dice: &mut Dice) -> f64 {
        if matches!(origin, Origin::Repeat(_)) {
            return f64::INFINITY;
        }
        (1.0 + self.novelty.of(&sketch.facets)) / sketch.cost.powi(2) / dice.luck().powf(0.4)
    }

    /// Learns from a run, also of an input that it did not choose. Gives the lines that need no
    /// more watching.
    pub fn note(&mut self, input: &[u8], Reach { mut points, is_slow }: Reach) -> Vec<u64> {
        let (origin, cost) = match self.running.take() {
            Some((own, cost)) if own.input == input => (own.origin, cost),
            _ => (Origin::Unaimed, self.target.sketch(input).map_or(1.0, |own| own.cost)),
        };
        if is_slow {
            // Its neighbours would be slow too.
            if let Origin::Aimed(goal, _) = origin {
                self.frontier.abandon(&goal.parent);
            }
            points.into_iter().for_each(|point| self.frontier.give_up(point));
            return Vec::new();
        }
        points.sort_unstable();
        points.dedup();
        let is_reached = |point: &Point| points.binary_search(point).is_ok();
        match &origin {
            Origin::Aimed(goal, Change::Tail(_)) => {
                self.frontier.adjust_prefix(goal.point, is_reached(&goal.point));
            }
            Origin::Repeat(new) => {
                let gone = new.iter().filter(|point| !is_reached(point));
                gone.for_each(|&point| self.frontier.give_up(point));
                return Vec::new();
            }
            _ => {}
        }
        let is_new_line = |own: &Point| matches!(own, Point::Line(_)) && self.frontier.is_new(*own);
        let new = Vec::from_iter(points.iter().copied().filter(is_new_line));
        if !new.is_empty() {
            self.repeats.push(Candidate { input: input.to_vec(), origin: Origin::Repeat(new) });
        }
        let (run, luck) =
            (Parent { input: input.to_vec(), cost }, Dice::new(self.frontier.runs as u32).luck());
        self.frontier.note(run, &points, matches!(origin, Origin::Aimed(..)), luck)
    }
}

fn aimed_change(prefix: usize, dice: &mut Dice) -> Change {
    let mut between =
        |least: f64, most: f64| (prefix as f64 * (least + dice.luck() * (most - least))) as usize;
    let changes = [
        (50, Change::Tail(between(0.87, 1.13))),
        (38, Change::Window(between(0.6, 1.2), 4)),
        // The operation is read first, and then its arguments.
        (12, Change::Window(dice.up_to(1), 32)),
    ];
    dice.weighted(&changes)
}
