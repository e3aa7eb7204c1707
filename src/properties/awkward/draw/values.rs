//! Gives drawn arrays values that make an operation's arguments and formulas matter.

use super::Draw;
use crate::{
    generate::Choices,
    layout::{Dtype, Layout, Type, Value},
    model::awkward::{Column, cast},
};

/// Between them, they tell apart the classes of characters, the cases, and the ways to split.
const WORDS: &[&str] = &[
    "ab",
    "Ab",
    "AB",
    "aB ab",
    "Ab Ba",
    " a b ",
    "a  b\tc",
    "abab",
    "bAaab",
    "12",
    "a1",
    "²",
    "½",
    "٣",
    "É",
    "éa",
    " ",
    "\u{2003}a\u{2003}",
    "a,b,ab",
    "",
    "\n",
    "ß",
    "xb",
    "cab é",
];

/// Small, seldom equal, and for floats with three decimals.
fn ordinary(dtype: Dtype, choices: &mut Choices<'_>) -> Option<Value> {
    let is_signed = dtype.integer_range().is_none_or(|range| *range.start() < 0);
    let mut real = || {
        let step = u32::from(choices.byte());
        let size = f64::from(1000 + step * 7919 % 11_000) / 1000.0;
        if is_signed && step % 5 == 4 { -size } else { size }
    };
    cast(&Value::Complex(real(), if dtype.is_complex() { real() } else { 0.0 }), dtype)
}

fn make_ordinary(node: &mut Layout, choices: &mut Choices<'_>) {
    // Categories must stay distinct.
    if node.text().is_some() || node.parameters().is_categorical() {
        return;
    }
    if let Layout::Numpy(leaf) = node
        && leaf.dtype != Dtype::Bool
    {
        let mut data = Vec::new();
        for old in leaf.stored_values() {
            let new = ordinary(leaf.dtype, choices).filter(|_| !old.is_nan());
            leaf.dtype.write(&new.unwrap_or(old), &mut data);
        }
        leaf.data = data;
    }
    node.children_mut().iter_mut().for_each(|child| make_ordinary(child, choices));
}

impl Draw<'_, '_> {
    /// So often, all numbers but NaN become well-conditioned ones, on which formulas compare tightly.
    pub fn often_ordinary(&mut self, percent: usize) {
        if self.dials.chance(percent) {
            let mut arrays = std::mem::take(&mut self.arrays);
            self.choices(|choices| {
                arrays.iter_mut().for_each(|array| make_ordinary(array, choices))
            });
            self.arrays = arrays;
        }
    }

    /// An array like this one, whose columns of leaves have been through `edit`.
    pub fn with_leaves(
        &mut self,
        array: &Layout,
        edit: &dyn Fn(&Column, &mut Choices<'_>) -> Column,
    ) -> Layout {
        let rows = Column::new(array.element_type(), array.values());
        let edited = self.choices(|choices| {
            let choices = std::cell::RefCell::new(choices);
            rows.with_leaves(&|leaves| Ok(edit(leaves, &mut choices.borrow_mut())))
        });
        match edited.ok().and_then(|rows| Layout::from_values(&rows.element, &rows.rows).ok()) {
            Some(edited) => self.twin(&edited),
            None => array.clone(),
        }
    }

    /// Half the time, the strings of every array become words.
    pub fn often_words(&mut self) {
        if self.dials.chance(50) {
            self.arrays = std::mem::take(&mut self.arrays)
                .iter()
                .map(|array| self.with_leaves(array, &words))
                .collect();
        }
    }

    /// Adds an array with the lists and the missing values of the first, and other numbers.
    pub fn push_same_shape(&mut self, dtype: Dtype) {
        let numbers = |leaves: &Column, choices: &mut Choices<'_>| {
            leaves.map(dtype, |_| ordinary(dtype, choices).unwrap_or(Value::None))
        };
        let array = self.with_leaves(&self.arrays[0].clone(), &numbers);
        self.arrays.push(array);
    }

    /// Now and then, one list of the last array gains or loses an item, so that it no longer fits.
    pub fn seldom_misfit(&mut self) {
        fn resize(value: &mut Value, choices: &mut Choices<'_>) {
            let Value::List(items) = value else { return };
            let position = choices.up_to(items.len().saturating_sub(1));
            match items.get_mut(position) {
                Some(inner @ Value::List(_)) if choices.chance(70) => resize(inner, choices),
                Some(item) if choices.chance(50) => {
                    let copy = item.clone();
                    items.push(copy);
                }
                _ => drop(items.pop()),
            }
        }
        let Some(last) = self.arrays.last().filter(|_| self.dials.chance(5)) else { return };
        let (element, mut value) = (last.element_type(), last.to_value());
        self.choices(|choices| resize(&mut value, choices));
        if let Ok(misfit) = Layout::from_values(&element, value.items()) {
            *self.arrays.last_mut().expect("there is an array") = self.twin(&misfit);
        }
    }
}

fn words(leaves: &Column, choices: &mut Choices<'_>) -> Column {
    let Some(text) = leaves.element.text() else { return leaves.clone() };
    leaves.map(Type::of_text(text, None), |_| Value::from_text(text, choices.pick(WORDS).into()))
}
