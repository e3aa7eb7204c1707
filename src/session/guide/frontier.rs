//! The rare points that have been reached, each with an input that reaches it.
//!
//! Unreached code mostly lies behind rare code. So the point with the fewest hits and tries is
//! always the next to be tried.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, HashMap},
    rc::Rc,
};

use crate::subjects::reach::Point;

/// A point is common once it has been hit by chance this often, and once more in so many runs.
const COMMON_HITS: u64 = 4;
const RUNS_PER_COMMON_HIT: u64 = 400;
/// About where the form of a first array ends.
const FIRST_PREFIX: usize = 80;
/// The factor by which one try moves the prefix. Small, since each try says little.
const PREFIX_STEP: f64 = 1.1;
/// A parent of twice the cost replaces the old one in one run of eight, so that cheap ones prevail.
const REPLACEMENT_COST_POWER: i32 = 3;
/// A rare event is mostly just a rare dtype, so it is tried this many times less than a line.
const EVENT_HANDICAP: u64 = 4;
/// A hit shows more of what lies behind a point than a try, which may miss it.
const TRIES_PER_HIT: u64 = 2;

/// An input that has been run.
pub(super) struct Parent {
    pub input: Vec<u8>,
    pub cost: f64,
}

/// A point to be reached again, in another way.
pub(super) struct Goal {
    pub point: Point,
    pub parent: Rc<Parent>,
    /// With this many of the parent's first bytes, half of all inputs reach the point.
    pub prefix: usize,
}

#[derive(Default)]
struct Entry {
    hits: u64,
    chance_hits: u64,
    tries: u64,
    prefix: f64,
    /// `None` once the point is common, or given up.
    parent: Option<Rc<Parent>>,
}

impl Entry {
    fn priority(&self, point: Point) -> Reverse<u64> {
        let factor = if matches!(point, Point::Event(_)) { EVENT_HANDICAP } else { 1 };
        Reverse(factor * (TRIES_PER_HIT * self.hits + self.tries))
    }
}

#[derive(Default)]
pub(super) struct Frontier {
    pub runs: u64,
    entries: HashMap<Point, Entry>,
    /// A priority only falls, so a stale one is mended when it comes to the top.
    queue: BinaryHeap<(Reverse<u64>, Point)>,
}

impl Frontier {
    pub fn is_new(&self, point: Point) -> bool {
        !self.entries.contains_key(&point)
    }

    /// Counts a run's points. Gives the lines among them that need no more watching.
    ///
    /// Parents change, so that a point is tried from many sides. One that costs more takes `luck`,
    /// which is from 0 to 1.
    pub fn note(
        &mut self,
        run: &Rc<Parent>,
        points: &[Point],
        is_aimed: bool,
        luck: f64,
    ) -> Vec<u64> {
        self.runs += 1;
        let most_hits = COMMON_HITS + self.runs / RUNS_PER_COMMON_HIT;
        let mut common = Vec::new();
        for &point in points {
            let entry = self.entries.entry(point).or_insert_with(|| {
                self.queue.push((Reverse(0), point));
                let prefix = run.input.len().min(FIRST_PREFIX) as f64;
                Entry { prefix, parent: Some(run.clone()), ..Entry::default() }
            });
            entry.hits += 1;
            entry.chance_hits += u64::from(!is_aimed);
            entry.parent.take_if(|_| entry.chance_hits > most_hits);
            match (&mut entry.parent, point) {
                (Some(old), _) if luck < (old.cost / run.cost).powi(REPLACEMENT_COST_POWER) => {
                    *old = run.clone()
                }
                (None, Point::Line(line)) => common.push(line),
                _ => {}
            }
        }
        common
    }

    pub fn note_common(&mut self, point: Point) {
        self.entries.entry(point).or_default().parent = None;
    }

    pub fn give_up(&mut self, point: Point) {
        self.entries.entry(point).and_modify(|entry| entry.parent = None);
    }

    /// Gives up every point that has this parent.
    pub fn abandon(&mut self, parent: &Rc<Parent>) {
        for entry in self.entries.values_mut() {
            entry.parent.take_if(|held| Rc::ptr_eq(held, parent));
        }
    }

    /// Too short a prefix loses the point, and too long a one changes nothing that matters.
    pub fn adjust_prefix(&mut self, point: Point, was_reached: bool) {
        if let Some(Entry { prefix, parent: Some(parent), .. }) = self.entries.get_mut(&point) {
            *prefix *= if was_reached { PREFIX_STEP.recip() } else { PREFIX_STEP };
            *prefix = prefix.min(parent.input.len() as f64).max(2.0);
        }
    }

    pub fn next_goal(&mut self) -> Option<Goal> {
        loop {
            let (priority, point) = self.queue.pop()?;
            let entry = self.entries.get_mut(&point)?;
            let Some(parent) = &entry.parent else { continue };
            let is_current = entry.priority(point) == priority;
            entry.tries += u64::from(is_current);
            self.queue.push((entry.priority(point), point));
            if is_current {
                return Some(Goal { point, parent: parent.clone(), prefix: entry.prefix as usize });
            }
        }
    }
}
