//! Steers a run towards the lines that differ from a baseline.

use std::{
    collections::{HashMap, VecDeque},
    rc::Rc,
};

use super::frontier::Parent;
use crate::{session::change::Dice, subjects::reach::Point};

/// The weight of an operation that has entered a changed function, where 1 is for a changed line.
const NEAR: f64 = 0.2;
/// Of any other. It is not 0, since the right case may yet take it there.
const FAR: f64 = 0.01;
const MOST_VISITORS: usize = 64;

/// The weight of each line that differs, or that starts a function which does.
#[derive(Default)]
pub(crate) struct ChangedLines(HashMap<u64, f64>);

impl ChangedLines {
    pub fn new(changed: &[u64], near: &[u64]) -> Self {
        let near = near.iter().map(|&line| (line, NEAR));
        Self(near.chain(changed.iter().map(|&line| (line, 1.0))).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// How close one target has come to them.
pub(super) struct Focus {
    lines: Rc<ChangedLines>,
    by_operation: HashMap<&'static str, f64>,
    /// The most that any operation has.
    weight: f64,
    /// The latest runs that came that close.
    visitors: VecDeque<Rc<Parent>>,
}

impl Focus {
    pub fn new(lines: Rc<ChangedLines>) -> Self {
        Self { lines, by_operation: HashMap::new(), weight: FAR, visitors: VecDeque::new() }
    }

    /// The target's share of the time, against the others. `None` if no line differs.
    pub fn weight(&self) -> Option<f64> {
        (!self.lines.is_empty()).then_some(self.weight)
    }

    pub fn weight_of(&self, operation: &str) -> Option<f64> {
        self.weight().map(|_| self.by_operation.get(operation).copied().unwrap_or(FAR))
    }

    /// Such a line is never too common to watch, since each operation must show that it gets there.
    pub fn watches(&self, line: u64) -> bool {
        self.lines.0.contains_key(&line)
    }

    pub fn note(&mut self, operation: &'static str, run: &Rc<Parent>, points: &[Point]) {
        let weights = points.iter().filter_map(|point| self.lines.0.get(&point.line()?).copied());
        let Some(weight) = weights.reduce(f64::max) else { return };
        let best = self.by_operation.entry(operation).or_default();
        *best = best.max(weight);
        if weight > self.weight {
            self.weight = weight;
            self.visitors.clear();
        }
        if weight == self.weight {
            self.visitors.truncate(MOST_VISITORS - 1);
            self.visitors.push_front(run.clone());
        }
    }

    pub fn has_visitors(&self) -> bool {
        !self.visitors.is_empty()
    }

    pub fn some_visitor(&self, dice: &mut Dice) -> Option<&Parent> {
        Some(&self.visitors[dice.up_to(self.visitors.len().checked_sub(1)?)])
    }
}
