//! Draws the buffers of a form.
//!
//! Whoever asks for rows has paid their least cost already. A node buys anything more, such as
//! the items of its lists, from the slack. `uses` is the most times that any one of the rows can
//! appear in the array's values, and multiplies the logical cost of what is bought.

use std::collections::BTreeSet;

use super::{
    buffers::{Buffers, Placement},
    cost::{Cost, Size, category_capacity},
    scalars, text,
};
use crate::layout::{
    Dtype, EmptyArray, Form, FormKind, IndexKind, IndexedArray, IndexedOptionArray, Layout,
    RecordArray, RegularArray, Text, UnionArray,
};

/// Rows that point into a content.
struct References {
    positions: Vec<usize>,
    content: Layout,
}

impl Buffers<'_, '_> {
    pub fn fill_root(mut self, form: &Form, rows: usize) -> Layout {
        self.fill(form, rows, 1)
    }

    pub fn row_cost(&self, form: &Form) -> Size {
        Cost::of(form, self.distinct).row
    }

    fn fill(&mut self, form: &Form, rows: usize, uses: usize) -> Layout {
        let layout = match &form.kind {
            FormKind::Empty => EmptyArray::new().into(),
            FormKind::Numpy { dtype, inner_shape } => {
                return self.numbers(form, *dtype, rows, inner_shape);
            }
            FormKind::Regular { size, content } => {
                let most = size.checked_sub(1).unwrap_or(2);
                let content = match form.parameters.text() {
                    Some(text) => {
                        let spare = self.gap(20, most, || Size::stored(1));
                        let mut bytes = self.strings(text, &mut vec![*size; rows], true);
                        bytes.resize(bytes.len() + spare, text::JUNK);
                        self.characters(content, bytes)
                    }
                    None => self.padded(content, rows * size, most, uses),
                };
                RegularArray::new(content, *size, rows).into()
            }
            FormKind::List { content, .. } | FormKind::ListOffset { content, .. } => {
                self.lists(form, content, rows, uses)
            }
            FormKind::Record { fields, contents } => {
                let contents =
                    contents.iter().map(|field| self.padded(field, rows, 2, uses)).collect();
                RecordArray::new(contents, fields.clone(), rows).into()
            }
            FormKind::Indexed { index, content } => {
                let References { positions, content } = self.references(form, content, rows, uses);
                let positions = positions.into_iter().map(|position| position as i64).collect();
                IndexedArray::new(self.index(*index, positions), content).into()
            }
            FormKind::IndexedOption { index, content } => {
                self.indexed_option(form, *index, content, rows, uses)
            }
            FormKind::ByteMasked { content, .. } | FormKind::BitMasked { content, .. } => {
                let present = self.presence(rows);
                let content = self.padded(content, rows, 2, uses);
                self.masked(&form.kind, &present, content)
            }
            FormKind::Unmasked { content } => {
                let content = self.fill(content, rows, uses);
                self.masked(&form.kind, &[], content)
            }
            FormKind::Union { index, contents } => self.union(*index, contents, rows, uses),
        };
        if form.parameters.is_empty() {
            layout
        } else {
            layout.with_parameters(form.parameters.clone())
        }
    }

    /// `rows` rows, and now and then up to `most` unreachable ones after them.
    fn padded(&mut self, form: &Form, rows: usize, most: usize, uses: usize) -> Layout {
        let spare = self.gap(20, most, || Cost::of(form, false).row);
        self.fill(form, rows + spare, uses)
    }

    fn numbers(&mut self, form: &Form, dtype: Dtype, rows: usize, inner_shape: &[usize]) -> Layout {
        let shape = [&[rows], inner_shape].concat();
        let count = shape.iter().copied().fold(1, usize::saturating_mul);
        let is_broadcast =
            self.choices.chance(3) && self.options.allow_strided && self.may_share() && rows > 1;
        let drawn = if is_broadcast { count / rows } else { count };
        let data =
            scalars::draw_many(dtype, drawn, self.options.allow_nan, self.distinct, self.choices);
        if !is_broadcast {
            return self.numpy(dtype, data, shape, &form.parameters);
        }
        let mut array = crate::layout::NumpyArray::with_shape(dtype, data, shape);
        array.strides[0] = 0;
        array.parameters = form.parameters.clone();
        array.into()
    }

    fn characters(&mut self, form: &Form, bytes: Vec<u8>) -> Layout {
        let shape = vec![bytes.len()];
        self.numpy(Dtype::UInt8, bytes, shape, &form.parameters)
    }

    /// Strings of these lengths, end to end. Unless `is_fixed`, a length may fall or become 1.
    fn strings(&mut self, text: Text, lengths: &mut [usize], is_fixed: bool) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(lengths.iter().sum());
        let (mut seen, mut substitutes) = (BTreeSet::new(), text::DISTINCT_BYTES.cycle());
        let mut previous = 0..0;
        for length in lengths {
            let start = bytes.len();
            if !previous.is_empty() && previous.len() <= *length && self.choices.chance(20) {
                bytes.extend_from_within(previous.clone());
                *length = if is_fixed { *length } else { previous.len() };
            } else {
                text::draw(
                    text,
                    *length,
                    self.options.allow_invalid_utf8,
                    self.choices,
                    &mut bytes,
                );
            }
            while self.distinct && !seen.insert(bytes[start..].to_vec()) {
                *length = if is_fixed { *length } else { 1 };
                bytes.truncate(start);
                bytes.resize(start + *length, substitutes.next().unwrap_or(0));
            }
            previous = start..bytes.len();
        }
        bytes
    }

    fn lists(&mut self, form: &Form, content: &Form, rows: usize, uses: usize) -> Layout {
        let text = form.parameters.text();
        let item = match text {
            Some(_) => Cost { row: Size::new(1, 0, 1), typical_row: 1, ..Cost::default() },
            None => Cost::of(content, self.distinct),
        };
        let is_adjacent = matches!(form.kind, FormKind::ListOffset { .. });
        let mut overlapping = Vec::new();
        if !is_adjacent && rows > 1 && self.may_share() && self.choices.chance(35) {
            overlapping.extend((0..=self.choices.up_to(2)).map(|_| self.choices.up_to(rows - 1)));
        }

        let roomy = self.slack.stored / item.typical_row.max(1) / rows.max(1);
        let longest = self.choices.weighted(&[(9, 3), (1, 1), (6, (roomy + roomy / 2).max(3))]);
        let mut capacity =
            if self.distinct && text.is_none() { category_capacity(content) } else { usize::MAX };
        let lengths = (0..rows).map(|row| {
            let wanted = if overlapping.contains(&row) { 0 } else { self.choices.up_to(longest) };
            let length = self.buy(item.row.used(uses), wanted.min(capacity));
            capacity -= length;
            length
        });
        let mut lengths: Vec<_> = lengths.collect();
        let strings = text.map(|text| self.strings(text, &mut lengths, false));
        let mut placement = self.place(lengths.into_iter(), is_adjacent, item.row);
        let bytes = strings.map(|strings| spread(&strings, &placement));

        for &row in &overlapping {
            let start = self.choices.up_to(placement.content_length.saturating_sub(1));
            let wanted = (1 + self.choices.up_to(3)).min(placement.content_length - start);
            let range = start..start + self.buy(Size::logical(item.row.logical).used(uses), wanted);
            placement.ranges[row] = match &bytes {
                Some(bytes) => text::whole_characters(bytes, range),
                None => range,
            };
        }
        let content = match bytes {
            Some(bytes) => self.characters(content, bytes),
            None => self.fill(
                content,
                placement.content_length,
                uses.saturating_mul(1 + overlapping.len()),
            ),
        };
        self.list(&form.kind, placement, content)
    }

    fn indexed_option(
        &mut self,
        form: &Form,
        index: IndexKind,
        content: &Form,
        rows: usize,
        uses: usize,
    ) -> Layout {
        let is_categorical = form.parameters.is_categorical();
        let mut present = self.presence(rows);
        let wanted = present.iter().filter(|&&present| present).count();
        let count = if is_categorical {
            if category_capacity(content) == 0 { 0 } else { wanted }
        } else {
            let capacity = if self.distinct { category_capacity(content) } else { usize::MAX };
            self.buy(self.row_cost(content).used(uses), wanted.min(capacity))
        };
        present
            .iter_mut()
            .filter(|present| **present)
            .skip(count)
            .for_each(|present| *present = false);
        let References { positions, content } = self.references(form, content, count, uses);
        let mut positions = positions.into_iter();
        let rows = present.into_iter().map(|present| if present { positions.next() } else { None });
        IndexedOptionArray::new(self.option_index(index, rows), content).into()
    }

    /// `count` references from the indexed node `form` into its content.
    fn references(&mut self, form: &Form, content: &Form, count: usize, uses: usize) -> References {
        if form.parameters.is_categorical() {
            self.categories(content, count, uses)
        } else {
            self.scattered(content, count, uses)
        }
    }

    fn scattered(&mut self, content: &Form, count: usize, uses: usize) -> References {
        let may_repeat = self.choices.chance(40) && self.may_share();
        let mut targets = Vec::with_capacity(count);
        let mut stored = 0;
        for _ in 0..count {
            if may_repeat && stored > 0 && self.choices.chance(45) {
                targets.push(self.choices.up_to(stored - 1));
            } else {
                targets.push(stored);
                stored += 1;
            }
        }
        let uses =
            if stored < count { uses.saturating_mul(most_uses(&targets, stored)) } else { uses };
        let placement = self.place(std::iter::repeat_n(1, stored), false, self.row_cost(content));
        targets.iter_mut().for_each(|target| *target = placement.ranges[*target].start);
        References {
            positions: targets,
            content: self.fill(content, placement.content_length, uses),
        }
    }

    fn categories(&mut self, content: &Form, count: usize, uses: usize) -> References {
        let unused = usize::from(self.options.allow_unreachable);
        let most = category_capacity(content).min(count + unused);
        // The first category is part of the form's fixed cost.
        let more = self.choices.up_to(most.saturating_sub(1));
        let size = most.min(count.max(more).min(1) + self.buy(Cost::of(content, true).row, more));
        let positions = (0..count).map(|row| match row {
            _ if unused == 0 && row < size => row,
            _ => self.choices.up_to(size - 1),
        });
        let positions: Vec<_> = positions.collect();
        self.distinct = true;
        let content = self.fill(content, size, uses.saturating_mul(most_uses(&positions, size)));
        self.distinct = false;
        References { positions, content }
    }

    fn union(&mut self, index: IndexKind, branches: &[Form], rows: usize, uses: usize) -> Layout {
        let costs: Vec<_> = branches.iter().map(|branch| self.row_cost(branch)).collect();
        let cheapest = (0..costs.len()).min_by_key(|&tag| costs[tag]).unwrap_or(0);
        let unused = self.choices.chance(20).then(|| self.choices.up_to(branches.len() - 1));
        let tags = (0..rows).map(|_| {
            let tag = self.choices.up_to(branches.len() - 1);
            let tag = if Some(tag) == unused { (tag + 1) % branches.len() } else { tag };
            let surcharge = costs[tag].minus(costs[cheapest]).used(uses);
            if self.buy(surcharge, 1) == 1 { tag as i64 } else { cheapest as i64 }
        });
        let tags: Vec<_> = tags.collect();
        let mut shares = vec![Vec::new(); branches.len()];
        tags.iter().enumerate().for_each(|(row, &tag)| shares[tag as usize].push(row));
        let mut positions = vec![0; rows];
        let contents = branches.iter().zip(&shares).map(|(branch, share)| {
            let references = self.scattered(branch, share.len(), uses);
            for (&row, position) in share.iter().zip(references.positions) {
                positions[row] = position as i64;
            }
            references.content
        });
        let contents = contents.collect();
        UnionArray::new(
            self.index(IndexKind::I8, tags),
            self.loose_index(index, positions),
            contents,
        )
        .into()
    }
}

/// Moves strings that lie end to end to their places.
fn spread(mut strings: &[u8], placement: &Placement) -> Vec<u8> {
    let mut bytes = vec![text::JUNK; placement.content_length];
    for range in &placement.ranges {
        let (string, rest) = strings.split_at(range.len());
        bytes[range.clone()].copy_from_slice(string);
        strings = rest;
    }
    bytes
}

fn most_uses(positions: &[usize], length: usize) -> usize {
    let mut uses = vec![0; length];
    positions.iter().for_each(|&position| uses[position] += 1);
    uses.into_iter().max().unwrap_or(0).max(1)
}
