//! Draws a node over children that the caller gives.

use arbitrary::Unstructured;

use super::{
    Choices, Config,
    buffers::{Buffers, Placement},
    cost::Size,
    forms,
};
use crate::{
    Error, Result,
    layout::{
        FormKind, IndexKind, IndexedArray, IndexedOptionArray, Layout, NodeKind, RecordArray,
        RegularArray, UnionArray,
    },
};

impl Config {
    /// Draws a node of the given kind over `children`, which stay as they are.
    ///
    /// The node's length obeys `min_length` and `max_length`, and its own buffers `max_size`. It
    /// may leave rows of the children unreachable, or share them, whatever the switches say. The
    /// error says why no such node exists: too few rows, say, or an option over an option.
    ///
    /// ```
    /// use awkward_fuzz::{Config, layout::{NodeKind, NumpyArray}};
    ///
    /// let numbers = NumpyArray::from_i64s(&[1, 2, 3]).into();
    /// let mut u = arbitrary::Unstructured::new(b"any bytes");
    /// let lists = Config::default().wrap(NodeKind::List, vec![numbers], &mut u)?;
    /// assert_eq!(lists.element_type().to_string(), "var * int64");
    /// # Ok::<(), awkward_fuzz::Error>(())
    /// ```
    pub fn wrap(
        &self,
        kind: NodeKind,
        children: Vec<Layout>,
        u: &mut Unstructured<'_>,
    ) -> Result<Layout> {
        let refuse = |reason: String| Err(Error::new(kind.name(), reason));
        match kind {
            NodeKind::Empty | NodeKind::Numpy => return refuse("a leaf has no children".into()),
            NodeKind::Record | NodeKind::Union => {}
            _ if children.len() != 1 => {
                return refuse(format!("it has one child, not {}", children.len()));
            }
            _ => {}
        }
        children.iter().try_for_each(Layout::validate)?;
        let (least, most) = (self.options.min_length, self.most_rows(kind, &children));
        let layout = Choices::read(u, |choices| {
            let rows = least + choices.up_to(most.saturating_sub(least));
            let mut buffers = Buffers::new(self, choices, Size::default());
            (least <= most).then(|| buffers.over(kind, children, rows, least..=most))
        });
        let lengths = least..=self.options.max_length.unwrap_or(usize::MAX);
        match layout {
            Some(layout)
                if lengths.contains(&layout.len()) && layout.own_size() <= self.limit.stored =>
            {
                layout.validate().map(|()| layout)
            }
            _ => {
                refuse("none over these children meets min_length, max_length and max_size".into())
            }
        }
    }

    fn most_rows(&self, kind: NodeKind, children: &[Layout]) -> usize {
        let size = self.limit.stored;
        let shortest = children.iter().map(Layout::len).min();
        let if_any_row = |rows| if children.iter().all(Layout::is_empty) { 0 } else { rows };
        let most = match kind {
            NodeKind::ListOffset => size.saturating_sub(1),
            NodeKind::List => size / 2,
            NodeKind::Indexed => if_any_row(size),
            NodeKind::Union => if_any_row(size / 2),
            NodeKind::ByteMasked => size.saturating_sub(1).min(shortest.unwrap_or(0)),
            NodeKind::BitMasked => (8 * size.saturating_sub(2)).min(shortest.unwrap_or(0)),
            NodeKind::Record | NodeKind::Unmasked => {
                shortest.unwrap_or(size.max(self.options.min_length))
            }
            _ => size.max(self.options.min_length),
        };
        most.min(self.options.max_length.unwrap_or(usize::MAX))
    }
}

impl Buffers<'_, '_> {
    fn over(
        &mut self,
        kind: NodeKind,
        mut children: Vec<Layout>,
        rows: usize,
        allowed: std::ops::RangeInclusive<usize>,
    ) -> Layout {
        let kinds = if kind.is_option() {
            &IndexKind::SIGNED_POSITIONS[..]
        } else {
            &IndexKind::POSITIONS[..]
        };
        let index = forms::index_kind(self.options, kinds, self.choices);
        if kind == NodeKind::Record {
            let is_tuple = self.options.allow_tuple && self.choices.chance(28);
            let names = (0..children.len()).map(|position| format!("f{position}"));
            let fields = (!is_tuple).then(|| names.collect());
            return RecordArray::new(children, fields, rows).into();
        }
        if kind == NodeKind::Union {
            let usable: Vec<_> =
                (0..children.len()).filter(|&tag| !children[tag].is_empty()).collect();
            let places = (0..rows).map(|_| {
                let tag = self.choices.pick(&usable);
                (tag as i64, self.choices.up_to(children[tag].len() - 1) as i64)
            });
            let (tags, positions) = places.unzip();
            return UnionArray::new(
                self.index(IndexKind::I8, tags),
                self.index(index, positions),
                children,
            )
            .into();
        }
        let child = children.remove(0);
        let (available, content) = (child.len(), Box::new(child.form()));
        let flags = self.choices.byte();
        let (valid_when, lsb_order) = (flags & 1 == 0, flags & 2 == 0);
        match kind {
            NodeKind::Regular => {
                let size = self.choices.up_to(available);
                let fits = available.checked_div(size).is_some_and(|rows| allowed.contains(&rows));
                RegularArray::new(child, if fits { size } else { 0 }, rows).into()
            }
            NodeKind::List | NodeKind::ListOffset => {
                let mut end = self.choices.up_to(available.min(3));
                let longest = (2 * available / rows.max(1)).max(3);
                let ranges = (0..rows).map(|_| {
                    let start =
                        if kind == NodeKind::List { self.choices.up_to(available) } else { end };
                    end = start + self.choices.up_to(longest.min(available - start));
                    start..end
                });
                let placement = Placement { ranges: ranges.collect(), content_length: available };
                let form = match kind {
                    NodeKind::List => FormKind::List { index, content },
                    _ => FormKind::ListOffset { index, content },
                };
                self.list(&form, placement, child)
            }
            NodeKind::Indexed => {
                let positions =
                    (0..rows).map(|_| self.choices.up_to(available - 1) as i64).collect();
                IndexedArray::new(self.index(index, positions), child).into()
            }
            NodeKind::IndexedOption => {
                let present =
                    self.presence(rows).into_iter().map(|present| present && available > 0);
                let rows: Vec<_> = present
                    .map(|present| present.then(|| self.choices.up_to(available - 1)))
                    .collect();
                IndexedOptionArray::new(self.option_index(index, rows.into_iter()), child).into()
            }
            _ => {
                let form = match kind {
                    NodeKind::ByteMasked => FormKind::ByteMasked { valid_when, content },
                    NodeKind::BitMasked => FormKind::BitMasked { valid_when, lsb_order, content },
                    _ => FormKind::Unmasked { content },
                };
                let present = self.presence(rows);
                self.masked(&form, &present, child)
            }
        }
    }
}
