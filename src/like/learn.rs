//! Learns the rules from a sample. Every row of the sample obeys them.

use std::{cmp::Ordering, collections::HashMap};

use super::{
    Like, Node,
    cells::{cells, lengths},
    rules::{Rules, compare, has_order, sort},
    scalars,
    words::write_value,
};
use crate::{Layout, Result, Type, Value, layout::Text};

/// With more different values, a field is taken to have a range.
const MOST_LISTED: usize = 8;
/// The typical values are those at these percentiles.
const PERCENTILES: [usize; 7] = [3, 15, 30, 50, 70, 85, 97];
/// So many observations that could have gone against a relation must have agreed with it.
const EVIDENCE: usize = 5;

impl Like {
    pub fn learn(sample: &Layout) -> Result<Self> {
        let (mut like, rows) = (Self::without_rules(&sample.element_type()), sample.values());
        let counts = like.learn_lists(&rows);
        // For each list that a row has once, its length in each row.
        let is_target = |&id: &usize| {
            like.nodes[id].is_list() && like.nodes[id].list.is_none() && like.leader(id) == id
        };
        let targets = Vec::from_iter(
            (0..like.nodes.len())
                .filter(is_target)
                .map(|id| (id, Vec::from_iter(rows.iter().map(|row| like.length_in(row, id))))),
        );
        for id in 0..like.nodes.len() {
            let node = &like.nodes[id];
            let columns = Vec::from_iter(rows.iter().map(|row| cells(row, &node.route)));
            let mut rules = node.rules.clone();
            let has_none = columns.iter().flatten().any(|cell| matches!(cell, Value::None));
            rules.is_never_none = node.is_option && node.is_inhabited && !has_none;
            if let Some(leaf) = node.leaf() {
                rules.length_of = counted_list(node, &columns, &counts);
                if rules.length_of.is_none() {
                    learn_values(leaf, &columns, &mut rules);
                    like.learn_index(node, &columns, &targets, &mut rules);
                    if rules.index_into.is_none() {
                        rules.order = like.order_of(node, &rows);
                    }
                }
            }
            like.nodes[id].rules = rules;
        }
        like.rows = rows;
        like.settled()
    }

    /// Gives the first list with each depth and series of lengths.
    fn learn_lists(&mut self, rows: &[Value]) -> Counts {
        let mut leaders = Counts::new();
        for (id, node) in self.nodes.iter_mut().enumerate().filter(|(_, node)| node.is_list()) {
            let present = rows.iter().flat_map(|row| cells(row, &node.route));
            let present = present.filter(|list| matches!(list, Value::List(_)));
            let present = Vec::from_iter(present.map(|list| list.items().len()));
            let (Some(&shortest), Some(&longest)) = (present.iter().min(), present.iter().max())
            else {
                continue;
            };
            node.rules.limit_length(shortest, Some(longest));
            // Lists of one length agree without being related.
            if shortest < longest {
                let series = rows.iter().map(|row| lengths(row, &node.route)).collect();
                let leader = *leaders.entry((node.depth(), series)).or_insert(id);
                node.rules.same_counts_as = (leader != id).then_some(leader);
            }
        }
        // A missing list counts as an empty one, so one of a group may be shorter than another.
        for id in 0..self.nodes.len() {
            let (leader, shortest) = (self.leader(id), self.nodes[id].rules.shortest);
            if shortest != self.nodes[leader].rules.shortest {
                (self.nodes[id].rules.shortest, self.nodes[leader].rules.shortest) = (0, 0);
            }
        }
        leaders
    }

    fn order_of(&self, leaf: &Node, rows: &[Value]) -> Option<Ordering> {
        let steps = rows.iter().flat_map(|row| self.steps(leaf, row));
        let mut steps = steps.filter(|step| step.is_ne());
        let (first, mut count) = (steps.next()?, 1);
        for step in steps {
            if step != first {
                return None;
            }
            count += 1;
        }
        (count >= EVIDENCE).then_some(first)
    }

    /// Small integers fit into any long list. So the name must speak for a list, or else the
    /// values must not fit the lists of other rows.
    fn learn_index(
        &self,
        node: &Node,
        columns: &[Vec<&Value>],
        targets: &[(usize, Vec<usize>)],
        rules: &mut Rules,
    ) {
        let integer = |cell: &&Value| if let Value::Int(it) = **cell { Some(it) } else { None };
        let mut negative = columns.iter().flatten().filter_map(integer).filter(|it| *it < 0);
        let none = negative.next();
        let greatest = columns.iter().map(|cells| cells.iter().filter_map(integer).max());
        let greatest = Vec::from_iter(greatest.map(|greatest| greatest.unwrap_or(-1)));
        if negative.any(|other| Some(other) != none) || greatest.iter().all(|it| *it < 0) {
            return;
        }
        let name = node.name.to_lowercase();
        let is_named_index = name.contains("idx") || name.contains("index");
        let own_name = name.split_once('_').map_or("", |(_, ending)| ending);
        let score = |(list, lengths): &(usize, Vec<usize>)| {
            let is_own = node.list.is_some_and(|own| self.leader(own) == *list);
            let misfits = |shift: usize| {
                let pairs = greatest.iter().zip(lengths.iter().cycle().skip(shift));
                // That its own list has an item says nothing.
                let pairs = pairs.filter(|(_, length)| !is_own || **length > 0);
                pairs.filter(|&(&index, &length)| index >= length as i128).count()
            };
            if misfits(0) > 0 {
                return None;
            }
            let collection = self.nodes[*list].name.to_lowercase();
            let collection = collection.split('_').next().unwrap_or_default().trim_end_matches('s');
            // `Muon_jetIdx` speaks for the jets rather than for the muons.
            let likeness = match (own_name.contains(collection), name.contains(collection)) {
                _ if !is_named_index => 0,
                (true, _) => 100 + collection.len(),
                (_, true) if !is_own => collection.len(),
                _ => 0,
            };
            let evidence = (1..=3).map(misfits).sum::<usize>() / 3;
            let needed = if is_named_index { 1 } else { 2 * EVIDENCE };
            (likeness > 0 || evidence >= needed).then_some((likeness, evidence, *list))
        };
        let Some((_, _, list)) = targets.iter().filter_map(score).max() else { return };
        if is_named_index {
            (rules.least, rules.most, rules.one_of) = (None, None, Vec::new());
        }
        (rules.index_into, rules.no_index, rules.typical) = (Some(list), none, Vec::new());
    }
}

type Counts = HashMap<(usize, Vec<Vec<usize>>), usize>;

/// The list whose lengths the integers are.
fn counted_list(node: &Node, columns: &[Vec<&Value>], counts: &Counts) -> Option<usize> {
    let count = |cell: &&Value| match **cell {
        Value::Int(number) => usize::try_from(number).ok(),
        _ => None,
    };
    let series = columns.iter().map(|cells| cells.iter().map(count).collect());
    counts.get(&(node.depth(), series.collect::<Option<_>>()?)).copied()
}

fn learn_values(leaf: &Type, columns: &[Vec<&Value>], rules: &mut Rules) {
    let dtype = scalars::dtype(leaf);
    if dtype.is_none() && leaf.text() != Some(Text::String) {
        return;
    }
    let all = || columns.iter().flatten().copied();
    let mut values = Vec::from_iter(all().filter(|value| has_order(value)).cloned());
    sort(&mut values);
    let mut distinct = Vec::from_iter(&values);
    distinct.dedup_by(|one, other| compare(one, other) == Some(Ordering::Equal));
    rules.may_be_nan = all().any(|value| value.is_nan() || value.is_nat());
    let is_listed = distinct.len() <= MOST_LISTED && (distinct.len() * 3 <= values.len());
    if values.is_empty() {
        return;
    } else if is_listed && distinct.iter().all(|value| write_value(leaf, value).is_some()) {
        rules.one_of = distinct.into_iter().cloned().collect();
        return;
    } else if dtype.is_some() {
        rules.limit_values(values.first().cloned(), values.last().cloned());
    }
    let typical = |percentile: usize| match (&values[values.len() * percentile / 100], dtype) {
        (Value::Float(number), Some(dtype)) => {
            let rounded = format!("{number:.2e}").parse().expect("it is a number");
            Some(scalars::nearest(dtype, rounded)).filter(|rounded| rules.admits_value(rounded))
        }
        (value, _) => Some(value.clone()),
    };
    rules.typical = PERCENTILES.into_iter().filter_map(typical).collect();
}
