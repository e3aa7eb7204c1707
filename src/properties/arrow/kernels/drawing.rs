//! Collects the arrays and arguments of a kernel's case as they are drawn.

use arbitrary::Unstructured;
use arrow::datatypes::DataType;
use serde::Serialize;
use serde_json::{Map, Value as Json};

use super::Options;
use crate::{
    arrow_types,
    generate::Choices,
    layout::{Layout, Type},
    properties::{
        Case,
        arrow::{table::Batching, tiling},
    },
    subjects::arrow::{annotations, draw::Palette, typed},
};

/// What may lie around the values of a flat array.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wrapping {
    Never,
    Dictionary,
    DictionaryOrRuns,
    /// Always a dictionary, with keys of this type.
    Keys(&'static str),
    /// Always runs, with ends of this type.
    Runs(&'static str),
}

impl Wrapping {
    /// Whether an array that was drawn so still has such a type, and is not shrunk to another.
    pub fn describes(self, data_type: &DataType) -> bool {
        let is_plain = |inner: &DataType| arrow_types::unwrapped(inner) == inner;
        match (self, data_type) {
            (Self::Keys(name), DataType::Dictionary(keys, values)) => {
                arrow_types::family(keys) == name && is_plain(values)
            }
            (Self::Runs(name), DataType::RunEndEncoded(ends, values)) => {
                arrow_types::family(ends.data_type()) == name && is_plain(values.data_type())
            }
            (Self::Keys(_) | Self::Runs(_), _) => false,
            (Self::DictionaryOrRuns, DataType::RunEndEncoded(_, values)) => {
                Self::Dictionary.describes(values.data_type())
            }
            (Self::Dictionary | Self::DictionaryOrRuns, DataType::Dictionary(_, values)) => {
                is_plain(values)
            }
            _ => is_plain(data_type),
        }
    }
}

pub(super) struct Drawing<'a, 'bytes> {
    u: &'a mut Unstructured<'bytes>,
    pub arrays: Vec<Layout>,
    arguments: Map<String, Json>,
    /// How many cases in a hundred are tiled.
    pub tiled_percent: usize,
    /// For a kernel that is so slow that a longer array would look like a hang.
    pub most_rows: usize,
}

impl<'a, 'bytes> Drawing<'a, 'bytes> {
    pub fn new(u: &'a mut Unstructured<'bytes>) -> Self {
        Self {
            u,
            arrays: Vec::new(),
            arguments: Map::new(),
            tiled_percent: 10,
            most_rows: usize::MAX,
        }
    }

    pub fn finish(self, operation: &str) -> Case<Options> {
        let rows = Choices::read(self.u, |choices| {
            tiling::draw(self.tiled_percent, &self.arrays, choices)
        });
        let rows = rows.filter(|&rows| rows <= self.most_rows);
        let options = Options { operation: operation.to_owned(), arguments: self.arguments, rows };
        Case::new(self.arrays, options)
    }

    pub fn choose<T>(&mut self, draw: impl FnOnce(&mut Choices<'bytes>) -> T) -> T {
        Choices::read(self.u, draw)
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.choose(|choices| choices.up_to(items.len() - 1))].clone()
    }

    pub fn argument<T: Serialize>(
        &mut self,
        name: &str,
        draw: impl FnOnce(&mut Choices<'bytes>) -> T,
    ) {
        let value = serde_json::to_value(self.choose(draw)).expect("arguments are plain JSON");
        self.arguments.insert(name.to_owned(), value);
    }

    /// Whether each of two operands is just its first row. Gives that of the right one.
    pub fn scalars(&mut self) -> bool {
        self.argument("left_scalar", |choices| choices.chance(15));
        let is_scalar = self.choose(|choices| choices.chance(35));
        self.argument("right_scalar", |_| is_scalar);
        is_scalar
    }

    /// That of the first array, once there is one.
    fn length(&mut self) -> usize {
        let drawn = |choices: &mut Choices<'_>| {
            choices.weighted(&[(1, 0), (3, 1), (3, 2), (4, 3), (4, 5), (3, 9), (2, 17)])
        };
        self.arrays.first().map(Layout::len).unwrap_or_else(|| self.choose(drawn))
    }

    fn dressed(&mut self, element: Type, is_nullable: bool, wrapping: Wrapping) -> Type {
        self.choose(|choices| {
            let element = if is_nullable { Type::option(element) } else { element };
            let element = match wrapping {
                Wrapping::Never => element,
                Wrapping::Dictionary => typed::wrapped(element, false, choices),
                Wrapping::DictionaryOrRuns => typed::wrapped(element, true, choices),
                Wrapping::Keys(keys) => typed::in_dictionary(element, keys),
                Wrapping::Runs(ends) => typed::in_runs(element, ends),
            };
            typed::maybe_sliced(element, choices)
        })
    }

    /// Adds an array of this type.
    pub fn flat(&mut self, data_type: &DataType, wrapping: Wrapping) {
        let element = self.choose(|choices| typed::padded(typed::element(data_type), choices));
        let is_nullable = self.choose(|choices| choices.chance(70));
        let (element, rows) = (self.dressed(element, is_nullable, wrapping), self.length());
        self.arrays.push(typed::layout(element, rows, self.u));
    }

    /// Adds an array of strings or bytestrings, each of which `draw` makes up.
    pub fn texts(
        &mut self,
        data_type: &DataType,
        wrapping: Wrapping,
        mut draw: impl FnMut(&mut Choices<'_>) -> String,
    ) {
        let (element, rows) =
            (self.dressed(typed::element(data_type), true, wrapping), self.length());
        let texts = self.choose(|choices| {
            (0..rows).map(|_| (!choices.chance(12)).then(|| draw(choices))).collect()
        });
        self.arrays.push(typed::of_texts(&element, texts));
    }

    /// Adds an array from the palette, and `more` of its type.
    pub fn any(&mut self, palette: Palette, more: usize) {
        let drawer = palette.swarm(self.u);
        let mut first = drawer.layout(self.u);
        self.choose(|choices| annotations::draw(&mut first, choices));
        let siblings = Vec::from_iter((0..more).map(|_| drawer.sibling(&first, self.u)));
        self.arrays.extend([first].into_iter().chain(siblings));
        self.tiled_percent = 4;
    }

    /// Adds a union of arrays from the palette.
    pub fn union(&mut self) {
        let (drawer, branches) = (Palette::ALL.swarm(self.u), self.pick(&[2, 1, 3]));
        let contents = Vec::from_iter((0..branches).map(|_| drawer.layout(self.u)));
        let union = self.choose(|choices| typed::union(contents, choices));
        self.arrays.push(union);
        self.tiled_percent = 4;
    }

    /// Adds an array from the palette, in a dictionary.
    pub fn dictionary(&mut self) {
        let layout = Palette::ALL.swarm(self.u).layout(self.u);
        let dictionary = self.choose(|choices| typed::dictionary(layout, choices));
        self.arrays.push(dictionary);
        self.tiled_percent = 4;
    }

    /// Adds the columns of a table, and the argument `batches`.
    pub fn table(&mut self, palette: Palette) {
        let mut batching = self.choose(|choices| Batching::draw(8, choices));
        self.arrays = palette.swarm(self.u).columns(3, self.u);
        batching.draw_rarities(&mut self.arrays, self.u);
        batching.rows = None;
        self.argument("batches", |_| batching);
        self.tiled_percent = 4;
    }
}
