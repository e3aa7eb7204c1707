//! Sorting. Missing values go last. Along an outer axis, lists are aligned to the left.
//!
//! Where NaN goes and how an unstable sort orders ties are open, so the answer is a law: each group
//! comes back as a permutation of itself, and is in order apart from those.

use std::cmp::Ordering;

use super::{
    Answer, Column, Strictness,
    axis::from_outside,
    expected::*,
    lists::count,
    numbers::{has_order, order, whole},
    records::innermost,
    types::{item, list_depth, map_type},
};
use crate::layout::{Dtype, TypeKind, Value};

#[derive(Clone, Copy)]
pub(crate) struct Sorting {
    pub axis: i64,
    pub ascending: bool,
    pub stable: bool,
    pub gives_positions: bool,
}

/// Leaves that are sorted together, each with its position along the axis.
type Group<'a> = Vec<(usize, &'a mut Value)>;

/// The groups of a value that has `above` lists around the axis, and `below` lists inside it.
fn groups(value: &mut Value, (above, below): (usize, usize)) -> Vec<Group<'_>> {
    fn across(slots: Group<'_>, below: usize) -> Vec<Group<'_>> {
        let Some(below) = below.checked_sub(1) else { return vec![slots] };
        let mut columns: Vec<Group<'_>> = Vec::new();
        for (row, list) in slots {
            let Value::List(items) = list else { continue };
            columns.resize_with(columns.len().max(items.len()), Vec::new);
            columns.iter_mut().zip(items).for_each(|(column, item)| column.push((row, item)));
        }
        columns.into_iter().flat_map(|column| across(column, below)).collect()
    }
    let Value::List(items) = value else { return Vec::new() };
    match above.checked_sub(1) {
        Some(above) => items.iter_mut().flat_map(|item| groups(item, (above, below))).collect(),
        None => across(items.iter_mut().enumerate().collect(), below),
    }
}

impl Sorting {
    /// For a list that has NaN first, which is one of the right places.
    fn compare(self, a: &Value, b: &Value) -> Ordering {
        let rank = |value: &Value| (*value == Value::None, has_order(value));
        match order(a, b) {
            Some(order) if self.ascending => order,
            Some(order) => order.reverse(),
            None => rank(a).cmp(&rank(b)),
        }
    }

    fn apply(self, mut value: Value, levels: (usize, usize)) -> Value {
        for group in groups(&mut value, levels) {
            let mut sorted =
                Vec::from_iter(group.iter().map(|(row, leaf)| (*row, (*leaf).clone())));
            sorted.sort_by(|a, b| self.compare(&a.1, &b.1));
            for ((_, slot), (row, leaf)) in group.into_iter().zip(sorted) {
                *slot = if self.gives_positions { count(row) } else { leaf };
            }
        }
        value
    }

    /// `output` has the leaves of `input` in a new order, or their positions.
    fn accepts_group(self, input: &Group<'_>, output: &Group<'_>, has_missing_last: bool) -> bool {
        let mut leaves = Vec::from_iter(output.iter().map(|(_, leaf)| (0, &**leaf)));
        if self.gives_positions {
            for (row, leaf) in &mut leaves {
                let found = input.binary_search_by_key(&whole(leaf), |(row, _)| Some(*row as i128));
                let Ok(found) = found else { return false };
                (*row, *leaf) = (input[found].0, &*input[found].1);
            }
        }
        let contents = |entries: Vec<(usize, &Value)>| {
            let key = |(row, leaf): (usize, &Value)| {
                if self.gives_positions { row.to_string() } else { leaf.to_string() }
            };
            let mut keys = Vec::from_iter(entries.into_iter().map(key));
            keys.sort_unstable();
            keys
        };
        let is_permutation = contents(input.iter().map(|(row, leaf)| (*row, &**leaf)).collect())
            == contents(leaves.clone());
        leaves.retain(|(_, leaf)| has_order(leaf) || has_missing_last && **leaf == Value::None);
        let follows = |a: &(usize, &Value), b: &(usize, &Value)| match self.compare(a.1, b.1) {
            Ordering::Equal => !self.stable || a.0 <= b.0,
            order => order.is_lt(),
        };
        is_permutation && leaves.is_sorted_by(follows)
    }

    fn accepts(self, mut input: Value, mut output: Value, levels: (usize, usize)) -> bool {
        let (inputs, outputs) = (groups(&mut input, levels), groups(&mut output, levels));
        // Along an outer axis, where missing values go is not documented.
        let has_missing_last = levels.1 == 0;
        if !inputs
            .iter()
            .zip(&outputs)
            .all(|(ours, theirs)| self.accepts_group(ours, theirs, has_missing_last))
        {
            return false;
        }
        // The lists around the leaves must be the same.
        inputs.into_iter().chain(outputs).flatten().for_each(|(_, leaf)| *leaf = Value::None);
        input == output
    }
}

pub(crate) fn sort(array: &Column, how: Sorting) -> Expected {
    let leaf = innermost(&array.element);
    let depth = std::iter::successors(item(&array.element), item).count();
    open_if(array.has_union() || list_depth(&array.element) != (depth, depth))?;
    let above = from_outside(array, how.axis)?;
    let levels = (above, depth - above - 1);
    let is_record = matches!(leaf.kind, TypeKind::Record(..));
    let input = array.rows[0].clone();
    // Along an outer axis, neither strings nor missing lists are documented.
    let mut inner =
        std::iter::successors(Some(array.element.clone()), item).skip(above + 1).take(levels.1);
    open_if(levels.1 > 0 && (leaf.text().is_some() || inner.any(|level| level.is_option())))?;
    open_if(is_record && how.gives_positions)?;
    let element = if how.gives_positions {
        let to_positions =
            &mut |node: crate::Type| if node.depth() == 0 { Dtype::Int64.into() } else { node };
        map_type(array.element.clone(), to_positions)
    } else {
        array.element.clone()
    };
    let answer = Answer::from(Column::new(element, [how.apply(input.clone(), levels)]))
        .keeping_parameters_if(!how.gives_positions && levels.1 == 0);
    let has_no_order =
        is_record || matches!(leaf.kind, TypeKind::Primitive(dtype) if dtype.is_complex());
    let is_untyped = has_no_order || array.has_unknown() || levels.1 > 0 && array.has_option();
    let answer = if is_untyped { answer.strict(Strictness::Values) } else { answer };
    let is_right = move |output: &Value| how.accepts(input.clone(), output.clone(), levels);
    let is_exact = how.stable
        && !has_no_order
        && !is_untyped
        && !array.any_value(|value| {
            value.is_nan() || value.is_nat() || matches!(value, Value::LongFloat(_))
        });
    if is_exact {
        return Ok(answer);
    }
    Ok(answer.by_law("is no ordered permutation", is_right).or_refusal_if(has_no_order))
}
