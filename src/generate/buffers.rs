//! Draws how data lies in buffers: gaps, order, strides, masks, and which buffers are virtual.
//!
//! New layouts, twins and nodes over given children all get their oddities here.

use std::ops::Range;

use super::{Choices, Config, ConfigBuilder, cost::Size, scalars, text};
use crate::layout::{
    BitMaskedArray, ByteMaskedArray, Dtype, FormKind, Index, IndexKind, Layout, ListArray,
    ListOffsetArray, NumpyArray, Parameters, UnmaskedArray,
};

pub(super) struct Buffers<'a, 'b> {
    pub options: &'a ConfigBuilder,
    pub choices: &'a mut Choices<'b>,
    /// What is left of the limits after the least that the promised rows cost.
    pub slack: Size,
    /// Whether this is the content of categorical data, where no leaf may repeat a value.
    pub distinct: bool,
    virtual_percent: usize,
}

/// Where runs of rows lie in a content.
pub(super) struct Placement {
    pub ranges: Vec<Range<usize>>,
    pub content_length: usize,
}

impl<'a, 'b> Buffers<'a, 'b> {
    pub fn new(config: &'a Config, choices: &'a mut Choices<'b>, slack: Size) -> Self {
        let options = &config.options;
        let share = choices.weighted(&[(12, 0), (2, 100), (2, 50)]);
        let virtual_percent = if options.allow_virtual { share } else { 0 };
        Self { options, choices, slack, distinct: false, virtual_percent }
    }

    /// Pays for as many of `wanted` rows as the slack covers.
    pub fn buy(&mut self, row: Size, wanted: usize) -> usize {
        let count =
            if self.slack.covers(row.times(wanted)) { wanted } else { self.slack.rows_of(row) };
        self.slack = self.slack.minus(row.times(count));
        count
    }

    fn may_waste(&self) -> bool {
        self.options.allow_unreachable && !self.distinct
    }

    pub fn may_share(&self) -> bool {
        self.options.allow_overlap && !self.distinct
    }

    /// A few rows that nothing will refer to, `percent` times in a hundred.
    pub fn gap(&mut self, percent: usize, most: usize, row: impl FnOnce() -> Size) -> usize {
        let choice = usize::from(self.choices.byte());
        if choice * 100 < (100 - percent) * 256 || !self.may_waste() {
            return 0;
        }
        self.buy(row(), [1, 1, 2, 3][choice % 4].min(most))
    }

    /// Lays out runs of the given lengths. Unless `adjacent`, with gaps between and in any order.
    pub fn place(
        &mut self,
        lengths: impl Iterator<Item = usize>,
        adjacent: bool,
        row: Size,
    ) -> Placement {
        let mut ranges: Vec<_> = lengths.map(|length| 0..length).collect();
        let style = if adjacent { 0 } else { self.choices.byte() };
        let (is_spread, is_shuffled) = (style & 1 != 0, style >= 128 && self.options.allow_overlap);
        let mut order = Vec::new();
        if is_shuffled {
            // Zero bytes reverse the runs.
            order.extend((0..ranges.len()).rev());
            for last in 1..order.len() {
                order.swap(last, last - self.choices.up_to(last));
            }
        }
        let mut end = self.gap(35, 3, || row);
        for position in 0..ranges.len() {
            if is_spread && position > 0 {
                end += self.gap(30, 2, || row);
            }
            let range = &mut ranges[order.get(position).copied().unwrap_or(position)];
            *range = end..end + range.end;
            end = range.end;
        }
        Placement { ranges, content_length: end + self.gap(30, 3, || row) }
    }

    fn is_virtual(&mut self) -> bool {
        self.virtual_percent > 0 && self.choices.chance(self.virtual_percent)
    }

    pub fn index(&mut self, kind: IndexKind, values: Vec<i64>) -> Index {
        Index { kind, values, is_virtual: self.is_virtual() }
    }

    /// As `index`, for the stops of lists and the index of a union, which may be too long.
    pub fn loose_index(&mut self, kind: IndexKind, mut values: Vec<i64>) -> Index {
        let spare = self.gap(8, 1, || Size::stored(1));
        values.resize(values.len() + spare, 1);
        self.index(kind, values)
    }

    /// A `ListOffsetArray`, whose ranges are adjacent, or a `ListArray`.
    pub fn list(&mut self, form: &FormKind, mut placement: Placement, content: Layout) -> Layout {
        let may_stray = self.options.allow_stray_empty_lists;
        let stray = |choices: &mut Choices<'_>| placement.content_length + 1 + choices.up_to(2);
        match *form {
            FormKind::List { index, .. } => {
                for range in placement
                    .ranges
                    .iter_mut()
                    .filter(|range| may_stray && range.start == range.end)
                {
                    if self.choices.chance(10) {
                        let start = stray(self.choices);
                        *range = start..start;
                    }
                }
                let starts = placement.ranges.iter().map(|range| range.start as i64).collect();
                let stops = placement.ranges.iter().map(|range| range.end as i64).collect();
                ListArray::new(self.index(index, starts), self.loose_index(index, stops), content)
                    .into()
            }
            FormKind::ListOffset { index, .. } => {
                let first = match placement.ranges.first() {
                    Some(range) => range.start,
                    None => self.choices.up_to(placement.content_length),
                };
                let ends = placement.ranges.iter().map(|range| range.end);
                let mut offsets: Vec<_> =
                    std::iter::once(first).chain(ends).map(|at| at as i64).collect();
                if may_stray && offsets.first() == offsets.last() && self.choices.chance(10) {
                    offsets.fill(stray(self.choices) as i64);
                }
                ListOffsetArray::new(self.index(index, offsets), content).into()
            }
            _ => unreachable!("only variable-length lists have ranges"),
        }
    }

    /// Which of `rows` are present: mostly a mixture, but often all or none.
    pub fn presence(&mut self, rows: usize) -> Vec<bool> {
        let percent_missing = self.choices.weighted(&[(10, 35), (2, 70), (2, 0), (1, 100)]);
        (0..rows).map(|_| !self.choices.chance(percent_missing)).collect()
    }

    /// An option's index, with any negative number for the rows that are missing.
    pub fn option_index(
        &mut self,
        kind: IndexKind,
        rows: impl Iterator<Item = Option<usize>>,
    ) -> Index {
        let is_varied = self.choices.chance(30);
        let least = if kind == IndexKind::I32 { i32::MIN.into() } else { i64::MIN };
        let values = rows.map(|row| match row {
            Some(row) => row as i64,
            None if is_varied => self.choices.pick(&[-2, -1, -3, -100, least]),
            None => -1,
        });
        let values = values.collect();
        self.index(kind, values)
    }

    /// A `ByteMaskedArray`, `BitMaskedArray` or `UnmaskedArray`.
    pub fn masked(&mut self, form: &FormKind, present: &[bool], content: Layout) -> Layout {
        match *form {
            FormKind::ByteMasked { valid_when, .. } => {
                let mask =
                    present.iter().map(|&present| i64::from(present == valid_when)).collect();
                ByteMaskedArray::new(self.index(IndexKind::I8, mask), content, valid_when).into()
            }
            FormKind::BitMasked { valid_when, lsb_order, .. } => {
                let padding = if self.options.allow_unreachable { self.choices.byte() } else { 0 };
                let bytes = present.len().div_ceil(8) + self.gap(10, 1, || Size::stored(1));
                let mask = self.index(IndexKind::U8, vec![i64::from(padding); bytes]);
                let mut node =
                    BitMaskedArray::new(mask, content, valid_when, present.len(), lsb_order);
                node.set_presence(present);
                node.into()
            }
            _ => UnmaskedArray::new(content).into(),
        }
    }

    /// A `NumpyArray` whose view is `data` in row-major order. Only an eager one may be strided.
    pub fn numpy(
        &mut self,
        dtype: Dtype,
        data: Vec<u8>,
        shape: Vec<usize>,
        parameters: &Parameters,
    ) -> Layout {
        let mut array = NumpyArray::with_shape(dtype, data, shape);
        array.parameters = parameters.clone();
        array.is_virtual = self.is_virtual();
        let percent = match parameters.item_text() {
            Some(_) if self.distinct && !self.options.allow_odd_categories => 0,
            Some(_) => 4,
            None => 16,
        };
        if self.choices.chance(percent) && self.options.allow_strided && !array.is_virtual {
            self.restride(&mut array);
        }
        array.into()
    }

    fn restride(&mut self, array: &mut NumpyArray) {
        let (count, size) = (array.element_count(), array.dtype.size());
        if count == 0 {
            return;
        }
        let style = self.choices.byte();
        let elements = std::mem::take(&mut array.data);
        if style & 1 != 0 {
            let column_major = array
                .shape
                .iter()
                .scan(1, |step, &length| Some(std::mem::replace(step, *step * length as isize)));
            array.strides = column_major.collect();
        }
        let element = Size::new(1, 1, 0);
        let mut stored = count;
        if style & 6 == 0 && self.may_waste() && self.buy(element.times(count - 1), 1) == 1 {
            array.strides.iter_mut().for_each(|stride| *stride *= 2);
            stored += count - 1;
        }
        array.offset = self.gap(30, 2, || element);
        stored += array.offset;
        if style & 8 != 0 {
            let axis = usize::from(style >> 4) % array.shape.len();
            array.offset += (array.shape[axis] - 1) * array.strides[axis] as usize;
            array.strides[axis] *= -1;
        }
        array.data = self.junk(array.dtype, &array.parameters, 1).repeat(stored);
        for (position, bytes) in elements.chunks_exact(size).enumerate() {
            let start = array.stored_position(position) * size;
            array.data[start..start + size].copy_from_slice(bytes);
        }
    }

    /// `count` elements that no row will show.
    pub fn junk(&mut self, dtype: Dtype, parameters: &Parameters, count: usize) -> Vec<u8> {
        match parameters.item_text() {
            Some(_) => vec![text::JUNK; count],
            None => scalars::draw_many(dtype, count, self.options.allow_nan, false, self.choices),
        }
    }
}
