//! Checks a whole row against the rules, and restores the relations that an edit has broken.

use std::cmp::Ordering;

use super::{
    Dice, Like, Node,
    cells::{cells, cells_mut, lengths},
    rules::{compare, has_order, sort},
};
use crate::Value;

impl Like {
    /// The first node whose rules the row breaks.
    pub(super) fn broken_rule(&self, row: &Value) -> Option<usize> {
        self.nodes.iter().position(|node| !self.obeys(node, row))
    }

    fn obeys(&self, node: &Node, row: &Value) -> bool {
        let (rules, values) = (&node.rules, cells(row, &node.route));
        let lengths_of = |list: usize| lengths(row, &self.nodes[list].route);
        let is_admitted = |value: &&Value| match value {
            Value::None => !rules.is_never_none,
            Value::List(items) if node.is_list() => rules.admits_length(items.len()),
            value => rules.admits_value(value),
        };
        let are_counts = |list| {
            let counts = lengths_of(list).into_iter().map(|count| Value::Int(count as i128));
            let fits = |count: &&Value| node.leaf().is_some_and(|leaf| leaf.holds(count));
            counts.eq(values.iter().copied().cloned()) && values.iter().all(fits)
        };
        let are_indexes = |list| {
            let length = self.length_in(row, list);
            values.iter().all(|value| rules.admits_index(value, length))
        };
        values.iter().all(is_admitted)
            && rules.same_counts_as.is_none_or(|list| lengths_of(list) == lengths(row, &node.route))
            && rules.length_of.is_none_or(are_counts)
            && rules.index_into.is_none_or(are_indexes)
            && rules.order.is_none_or(|order| !self.steps(node, row).contains(&order.reverse()))
    }

    /// Of a list that a row has once.
    pub(super) fn length_in(&self, row: &Value, list: usize) -> usize {
        lengths(row, &self.nodes[list].route).first().copied().unwrap_or(0)
    }

    /// How each value of a leaf compares with the next in its list.
    pub(super) fn steps(&self, leaf: &Node, row: &Value) -> Vec<Ordering> {
        let Some(list) = leaf.list else { return Vec::new() };
        let (to_list, inside) = leaf.route.split_at(self.nodes[list].route.len());
        let mut steps = Vec::new();
        for list in cells(row, to_list) {
            let mut values = cells(list, inside);
            values.retain(|value| has_order(value));
            steps.extend(values.windows(2).filter_map(|pair| compare(pair[0], pair[1])));
        }
        steps
    }

    /// A row that obeys the rules is left as it is. Another may still break one afterwards.
    pub(super) fn restore_relations(&self, row: &mut Value, dice: &mut Dice<'_>) {
        let mut lists = Vec::from_iter(self.nodes.iter().filter(|node| node.is_list()));
        lists.sort_by_key(|list| list.depth());
        for list in lists {
            self.restore_lengths(list, row, dice);
        }
        for node in &self.nodes {
            if let Some(list) = node.rules.length_of {
                let counts = lengths(row, &self.nodes[list].route);
                for (cell, count) in cells_mut(row, &node.route).into_iter().zip(counts) {
                    *cell = Value::Int(count as i128);
                }
            }
            if let Some(list) = node.rules.index_into {
                restore_indexes(node, self.length_in(row, list), row, dice);
            }
            if let (Some(order), Some(list)) = (node.rules.order, node.list) {
                let (to_list, inside) = node.route.split_at(self.nodes[list].route.len());
                for list in cells_mut(row, to_list) {
                    sort_in_place(cells_mut(list, inside), order);
                }
            }
        }
    }

    fn restore_lengths(&self, list: &Node, row: &mut Value, dice: &mut Dice<'_>) {
        let length = |cell: &Value| (*cell != Value::None).then(|| cell.items().len());
        let wanted: Vec<_> = match list.rules.same_counts_as {
            Some(leader) => cells(row, &self.nodes[leader].route).into_iter().map(length).collect(),
            None => (cells(row, &list.route).into_iter())
                .map(|cell| Some(list.rules.nearest_length(length(cell)?)))
                .collect(),
        };
        for (cell, wanted) in cells_mut(row, &list.route).into_iter().zip(wanted) {
            if cell.items().len() == wanted.unwrap_or(0) {
                continue;
            }
            let mut items = cell.items().to_vec();
            items.resize_with(wanted.unwrap_or(0), || self.value(list.children[0], &mut 8, dice));
            let is_missing = wanted.is_none() && list.may_be_none();
            *cell = if is_missing { Value::None } else { Value::List(items) };
        }
    }
}

fn restore_indexes(node: &Node, length: usize, row: &mut Value, dice: &mut Dice<'_>) {
    let rules = &node.rules;
    let mut allowed =
        Vec::from_iter(rules.no_index.into_iter().chain(0..length as i128).map(Value::Int));
    allowed.retain(|index| {
        rules.admits_value(index) && node.leaf().is_some_and(|leaf| leaf.holds(index))
    });
    for cell in cells_mut(row, &node.route) {
        if !allowed.is_empty() && !rules.admits_index(cell, length) {
            *cell = dice.pick(&allowed).clone();
        } else if node.may_be_none() && !rules.admits_index(cell, length) {
            *cell = Value::None;
        }
    }
}

/// NaN and missing values stay where they are.
fn sort_in_place(mut cells: Vec<&mut Value>, order: Ordering) {
    cells.retain(|cell| has_order(cell));
    let mut values = Vec::from_iter(cells.iter().map(|cell| (**cell).clone()));
    sort(&mut values);
    if order == Ordering::Greater {
        values.reverse();
    }
    cells.into_iter().zip(values).for_each(|(cell, value)| *cell = value);
}
