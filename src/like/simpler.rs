//! Steps towards a simpler array that keep the relations, which edits of one node at a time cannot.

use super::{
    Dice, Like,
    cells::{cells_mut, lengths},
    scalars,
};
use crate::Value;

/// With more rows or items, only halves are dropped.
const FEW: usize = 6;

/// The whole, its halves, and each position if there are few.
pub(crate) fn runs(length: usize) -> Vec<std::ops::Range<usize>> {
    let singles = (0..length).filter(|_| length <= FEW).map(|position| position..position + 1);
    let mut runs = vec![0..length, length / 2..length, 0..length / 2];
    runs.extend(singles.filter(|_| length > 2));
    runs.retain(|run| !run.is_empty());
    runs.dedup();
    runs
}

impl Like {
    /// Each has as many rows and obeys the rules, with fewer items or with rounder numbers.
    pub fn simpler(&self, rows: &[Value]) -> Vec<Vec<Value>> {
        let mut simpler = Vec::new();
        let mut offer = |edit: &dyn Fn(&mut Value)| {
            let mut edited = rows.to_vec();
            for row in &mut edited {
                edit(row);
                self.restore_relations(row, &mut Dice::seeded(0));
            }
            if edited != rows && edited.iter().all(|row| self.admits(row)) {
                simpler.push(edited);
            }
        };
        for (id, node) in self.nodes.iter().enumerate() {
            if node.is_list() && self.leader(id) == id {
                let longest = rows.iter().flat_map(|row| lengths(row, &node.route)).max();
                let longest = longest.unwrap_or(0);
                for run in runs(longest) {
                    if longest - run.len() >= node.rules.shortest {
                        offer(&|row| self.remove_items(row, id, run.clone()));
                    }
                }
            }
        }
        for node in &self.nodes {
            let Some(dtype) = node.leaf().and_then(scalars::dtype) else { continue };
            if node.rules.length_of.is_none() && node.rules.index_into.is_none() {
                let simplest = scalars::simplest(dtype, &node.rules);
                offer(&|row| {
                    let cells = cells_mut(row, &node.route).into_iter();
                    cells.for_each(|cell| *cell = simplest.clone());
                });
            }
        }
        simpler
    }
}
