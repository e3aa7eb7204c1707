//! What is known of one place in the type.

use std::cmp::Ordering;

use crate::Value;

/// The numbers that name other places are positions among the nodes.
#[derive(Clone, Default)]
pub(super) struct Rules {
    pub is_never_none: bool,

    pub least: Option<Value>,
    pub most: Option<Value>,
    pub one_of: Vec<Value>,
    /// Whether NaN may occur although there are bounds. The same goes for NaT.
    pub may_be_nan: bool,
    /// They rule nothing out.
    pub typical: Vec<Value>,
    /// Numbers that the code under test compares it with. They rule nothing out either.
    pub cuts: Vec<f64>,
    /// How a value may differ from the next in its list.
    pub order: Option<Ordering>,
    pub length_of: Option<usize>,
    pub index_into: Option<usize>,
    /// What an index is where it points at nothing.
    pub no_index: Option<i128>,

    pub shortest: usize,
    pub longest: Option<usize>,
    /// An earlier list, which has no such rule itself.
    pub same_counts_as: Option<usize>,

    /// The last one of the text that speaks of it.
    pub line: Option<usize>,
}

/// `None` for NaN, a missing value, and whatever else has no order.
pub(super) fn compare(one: &Value, other: &Value) -> Option<Ordering> {
    match (one, other) {
        _ if one.is_nat() || other.is_nat() => None,
        (Value::Bool(one), Value::Bool(other)) => Some(one.cmp(other)),
        (Value::Int(one), Value::Int(other)) => Some(one.cmp(other)),
        (Value::Float(one), Value::Float(other)) => one.partial_cmp(other),
        (Value::Datetime(one, _), Value::Datetime(other, _))
        | (Value::Timedelta(one, _), Value::Timedelta(other, _)) => Some(one.cmp(other)),
        (Value::String(one), Value::String(other)) => Some(one.cmp(other)),
        _ => None,
    }
}

pub(super) fn has_order(value: &Value) -> bool {
    compare(value, value).is_some()
}

/// All must have an order.
pub(super) fn sort(values: &mut [Value]) {
    values.sort_by(|one, other| compare(one, other).unwrap_or(Ordering::Equal));
}

impl Rules {
    pub fn is_bounded(&self) -> bool {
        self.least.is_some() || self.most.is_some() || !self.one_of.is_empty()
    }

    /// By the rules that concern a single value which is not missing.
    pub fn admits_value(&self, value: &Value) -> bool {
        if value.is_nan() || value.is_nat() {
            return self.may_be_nan || !self.is_bounded();
        }
        let is = |order, other: &Value| compare(value, other) == Some(order);
        !self.least.as_ref().is_some_and(|least| is(Ordering::Less, least))
            && !self.most.as_ref().is_some_and(|most| is(Ordering::Greater, most))
            && (self.one_of.is_empty() || self.one_of.iter().any(|one| is(Ordering::Equal, one)))
    }

    pub fn admits_index(&self, value: &Value, length: usize) -> bool {
        match *value {
            Value::Int(index) => {
                (0..length as i128).contains(&index) || self.no_index == Some(index)
            }
            _ => true,
        }
    }

    pub fn limit_values(&mut self, least: Option<Value>, most: Option<Value>) {
        for (bound, new, looser) in
            [(&mut self.least, least, Ordering::Less), (&mut self.most, most, Ordering::Greater)]
        {
            if let Some(new) = new
                && bound.as_ref().is_none_or(|old| compare(old, &new) == Some(looser))
            {
                *bound = Some(new);
            }
        }
    }

    pub fn limit_length(&mut self, shortest: usize, longest: Option<usize>) {
        self.shortest = self.shortest.max(shortest);
        self.longest = self.longest.into_iter().chain(longest).min();
    }

    pub fn nearest_length(&self, length: usize) -> usize {
        length.min(self.longest.unwrap_or(usize::MAX)).max(self.shortest)
    }

    pub fn admits_length(&self, length: usize) -> bool {
        (self.shortest..=self.longest.unwrap_or(usize::MAX)).contains(&length)
    }
}
