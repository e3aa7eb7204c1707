//! The rows of a layout from which one Arrow array is built.

use std::ops::Range;

use arrow::buffer::NullBuffer;

use crate::layout::Layout;

/// A row of a layout, or `None` for made-up junk that no value will show.
pub(super) type Pick = Option<usize>;

pub(super) struct Rows<'a> {
    pub layout: &'a Layout,
    pub picks: Vec<Pick>,
    /// Which rows are not null, if an option node above has a say.
    pub valid: Option<Vec<bool>>,
}

impl<'a> Rows<'a> {
    pub fn new(layout: &'a Layout, picks: Vec<Pick>) -> Self {
        Self { layout, picks, valid: None }
    }

    pub fn all(layout: &'a Layout) -> Self {
        Self::new(layout, (0..layout.len()).map(Some).collect())
    }

    pub fn len(&self) -> usize {
        self.picks.len()
    }

    pub fn is_valid(&self, at: usize) -> bool {
        self.valid.as_ref().is_none_or(|valid| valid[at])
    }

    pub fn nulls(&self) -> Option<NullBuffer> {
        self.valid.as_deref().map(NullBuffer::from)
    }

    /// With junk before and after. Where there are nulls, every other junk row is one.
    pub fn padded(mut self, before: usize, after: usize) -> Self {
        self.picks.splice(0..0, std::iter::repeat_n(None, before));
        self.picks.extend(std::iter::repeat_n(None, after));
        if let Some(valid) = &mut self.valid {
            valid.splice(0..0, (0..before).map(|at| at % 2 == 1));
            valid.extend((0..after).map(|at| at % 2 == 0));
        }
        self
    }

    /// The same rows, in the content of an `IndexedArray` if the layout is one.
    pub fn unindexed(mut self) -> Self {
        if let Layout::Indexed(node) = self.layout {
            self.picks.iter_mut().flatten().for_each(|row| *row = node.index.values[*row] as usize);
            self.layout = &node.content;
        }
        self
    }

    /// The same rows in the content of an option node. A mask leaves its junk under the nulls.
    pub fn unmasked(mut self) -> Self {
        let option = self.layout;
        self.layout = &option.children()[0];
        if matches!(option, Layout::Unmasked(_)) {
            return self;
        }
        let valid = self.valid.get_or_insert_with(|| vec![true; self.picks.len()]);
        for (at, (pick, valid)) in self.picks.iter_mut().zip(valid).enumerate() {
            let inner = pick.and_then(|row| option.content_row(row));
            *valid &= inner.is_some() || pick.is_none() && at % 2 == 1;
            if matches!(option, Layout::IndexedOption(_)) {
                *pick = inner;
            }
        }
        self
    }

    /// The rows of a child that has `size` rows for each of these. A null with nothing under it
    /// makes them null too, as Arrow allows even of a field that is not nullable.
    pub fn inherited(&self, child: &'a Layout, size: usize) -> Self {
        let items = || (0..self.len()).flat_map(|at| (0..size).map(move |item| (at, item)));
        let is_shown = |at: usize| self.picks[at].is_some() || self.is_valid(at);
        let hides_any = !(0..self.len()).all(is_shown);
        Self {
            layout: child,
            picks: items().map(|(at, item)| Some(self.picks[at]? * size + item)).collect(),
            valid: hides_any.then(|| items().map(|(at, _)| is_shown(at)).collect()),
        }
    }

    /// Where each picked list lies in the content. Unlike Awkward, Arrow wants even an empty one
    /// to start inside it.
    pub fn ranges(&self) -> impl Iterator<Item = Option<Range<usize>>> {
        let available = self.layout.children()[0].len() as i64;
        self.picks.iter().map(move |pick| {
            let (row, range) = pick.map(|row| (row, self.layout.list_range(row)))?;
            let start = match self.layout {
                Layout::List(node) => node.starts.values[row],
                Layout::ListOffset(node) => node.offsets.values[row],
                _ => range.start as i64,
            };
            let start = start.clamp(0, available) as usize;
            Some(start..start + range.len())
        })
    }

    /// Where the first list starts, even if there is none.
    pub fn first_offset(&self) -> usize {
        let available = self.layout.children()[0].len();
        match (self.ranges().flatten().next(), self.layout) {
            (Some(range), _) => range.start,
            (None, Layout::ListOffset(node)) => (node.offsets.values[0] as usize).min(available),
            (None, _) => 0,
        }
    }
}
