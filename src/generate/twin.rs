//! Draws another layout for the same type and values.

use arbitrary::Unstructured;

use super::{Choices, Config, buffers::Buffers, cost::Size, forms};
use crate::layout::{
    Dtype, EmptyArray, Form, FormKind, IndexKind, IndexedArray, IndexedOptionArray, Layout,
    RecordArray, RegularArray, UnionArray,
};

/// A row of the packed source, or `None` for junk that no value will show.
type Pick = Option<usize>;

impl Config {
    /// Draws a twin: a layout with the same type and values, each in the union branch it had.
    ///
    /// The switches choose its nodes wherever the values leave a choice. `max_size` bounds the
    /// junk that is added, and the other bounds do not apply. With no bytes to read, the twin is
    /// [`Layout::packed`] as far as the switches allow.
    pub fn twin(&self, layout: &Layout, u: &mut Unstructured<'_>) -> Layout {
        let form = self.form_of_twin(layout, u);
        self.twin_in(&form, layout, u)
    }

    pub(crate) fn form_of_twin(&self, layout: &Layout, u: &mut Unstructured<'_>) -> Form {
        Choices::read(u, |choices| forms::draw(self, &layout.element_type(), usize::MAX, choices))
    }

    pub(crate) fn twin_in(&self, form: &Form, layout: &Layout, u: &mut Unstructured<'_>) -> Layout {
        Choices::read(u, |choices| {
            let source = layout.packed();
            let picks: Vec<_> = (0..source.len()).map(Some).collect();
            Buffers::new(self, choices, self.limit).copy(&source, &picks, form)
        })
    }
}

/// Whether junk rows can be made up for a packed layout.
fn has_junk(source: &Layout) -> bool {
    match source {
        Layout::Empty(_) => false,
        Layout::Indexed(node) => !node.content.is_empty(),
        Layout::Regular(node) => node.size == 0 || has_junk(&node.content),
        Layout::Record(node) => node.contents.iter().all(has_junk),
        Layout::Union(node) => node.contents.iter().any(has_junk),
        _ => true,
    }
}

/// The items of the picked lists, all of which have this size.
fn regular_items(picks: &[Pick], size: usize) -> Vec<Pick> {
    picks.iter().flat_map(|&pick| (0..size).map(move |item| Some(pick? * size + item))).collect()
}

impl Buffers<'_, '_> {
    fn copy(&mut self, source: &Layout, picks: &[Pick], form: &Form) -> Layout {
        let inner = source.children();
        let layout = match &form.kind {
            FormKind::Empty => EmptyArray::new().into(),
            FormKind::Numpy { dtype, inner_shape } => {
                self.copy_numbers(source, picks, form, *dtype, inner_shape)
            }
            FormKind::Regular { size, content } => {
                let most = size.checked_sub(1).unwrap_or(2);
                let content =
                    self.copy_padded(&inner[0], regular_items(picks, *size), most, content);
                RegularArray::new(content, *size, picks.len()).into()
            }
            FormKind::List { content, .. } | FormKind::ListOffset { content, .. } => {
                let items =
                    || picks.iter().map(|pick| pick.map_or(0..0, |row| source.list_range(row)));
                let is_adjacent = matches!(form.kind, FormKind::ListOffset { .. });
                let junk_cost = self.junk_cost(&inner[0], content);
                let placement =
                    self.place(items().map(|items| items.len()), is_adjacent, junk_cost);
                let mut placed = vec![None; placement.content_length];
                for (to, from) in placement.ranges.iter().cloned().flatten().zip(items().flatten())
                {
                    placed[to] = Some(from);
                }
                let content = self.copy(&inner[0], &placed, content);
                self.list(&form.kind, placement, content)
            }
            FormKind::Record { fields, contents } => {
                let field = |(source, form)| self.copy_padded(source, picks.to_vec(), 2, form);
                let contents = inner.iter().zip(contents).map(field).collect();
                RecordArray::new(contents, fields.clone(), picks.len()).into()
            }
            FormKind::Indexed { index, content } | FormKind::IndexedOption { index, content }
                if form.parameters.is_categorical() =>
            {
                self.copy_categorical(source, picks, *index, content)
            }
            FormKind::Indexed { index, content } => {
                let (positions, content) = self.copy_scattered(source, picks, content);
                let positions = positions.into_iter().map(|position| position as i64).collect();
                IndexedArray::new(self.index(*index, positions), content).into()
            }
            FormKind::Union { index, contents } => self.copy_union(source, picks, *index, contents),
            _ => self.copy_option(source, picks, form),
        };
        layout.with_parameters(form.parameters.clone())
    }

    fn junk_cost(&self, source: &Layout, form: &Form) -> Size {
        if has_junk(source) { self.row_cost(form) } else { Size::IMPOSSIBLE }
    }

    fn copy_padded(
        &mut self,
        source: &Layout,
        mut picks: Vec<Pick>,
        most: usize,
        form: &Form,
    ) -> Layout {
        let junk_cost = self.junk_cost(source, form);
        picks.resize(picks.len() + self.gap(20, most, || junk_cost), None);
        self.copy(source, &picks, form)
    }

    /// The picked rows in any order and with gaps, and where each went.
    fn copy_scattered(
        &mut self,
        source: &Layout,
        picks: &[Pick],
        form: &Form,
    ) -> (Vec<usize>, Layout) {
        let placement = self.place(picks.iter().map(|_| 1), false, self.junk_cost(source, form));
        let positions: Vec<_> = placement.ranges.iter().map(|range| range.start).collect();
        let mut placed = vec![None; placement.content_length];
        positions.iter().zip(picks).for_each(|(&position, &pick)| placed[position] = pick);
        (positions, self.copy(source, &placed, form))
    }

    fn copy_numbers(
        &mut self,
        mut source: &Layout,
        picks: &[Pick],
        form: &Form,
        dtype: Dtype,
        inner_shape: &[usize],
    ) -> Layout {
        let elements = regular_items(picks, inner_shape.iter().product());
        while let Layout::Regular(node) = source {
            source = &node.content;
        }
        let Layout::Numpy(source) = source else { unreachable!("the form has the source's type") };
        let mut data = Vec::with_capacity(elements.len() * dtype.size());
        for element in elements {
            match element {
                Some(position) => data.extend_from_slice(source.element_bytes(position)),
                None => data.extend(self.junk(dtype, &form.parameters, 1)),
            }
        }
        self.numpy(dtype, data, [&[picks.len()], inner_shape].concat(), &form.parameters)
    }

    fn copy_categorical(
        &mut self,
        source: &Layout,
        picks: &[Pick],
        index: IndexKind,
        form: &Form,
    ) -> Layout {
        let categories = &source.children()[0];
        let all: Vec<_> = (0..categories.len()).map(Some).collect();
        let was_distinct = std::mem::replace(&mut self.distinct, true);
        let (moved, content) = self.copy_scattered(categories, &all, form);
        self.distinct = was_distinct;
        let rows = picks.iter().map(|pick| Some(moved[source.content_row((*pick)?)?]));
        if source.kind().is_option() {
            return IndexedOptionArray::new(self.option_index(index, rows), content).into();
        }
        let positions = rows.map(|row| row.unwrap_or(0) as i64).collect();
        IndexedArray::new(self.index(index, positions), content).into()
    }

    /// The option node of `form` if it can hold the values, and otherwise an `IndexedOptionArray`.
    fn copy_option(&mut self, source: &Layout, picks: &[Pick], form: &Form) -> Layout {
        let (values, content) = (&source.children()[0], &form.children()[0]);
        let rows: Vec<Pick> = picks.iter().map(|pick| source.content_row((*pick)?)).collect();
        let present: Vec<_> = rows.iter().map(Option::is_some).collect();
        let holes = present.iter().filter(|&&present| !present).count();
        let shows_a_hole =
            picks.iter().zip(&rows).any(|(pick, row)| pick.is_some() && row.is_none());

        let mut node = &form.kind;
        let with_a_mask =
            FormKind::ByteMasked { valid_when: true, content: Box::new(content.clone()) };
        let with_a_bitmap = FormKind::BitMasked {
            valid_when: true,
            lsb_order: true,
            content: Box::new(content.clone()),
        };
        if shows_a_hole
            && matches!(node, FormKind::Unmasked { .. })
            && !self.options.allow_indexed_option
        {
            node = if self.options.allow_bit_masked { &with_a_bitmap } else { &with_a_mask };
        }
        let can_fill_holes = holes == 0
            || has_junk(values)
                && !self.distinct
                && (!self.options.allow_indexed_option
                    || self.buy(self.row_cost(content).times(holes), 1) == 1);
        match node {
            FormKind::Unmasked { .. } if can_fill_holes && !shows_a_hole => {
                let content = self.copy(values, &rows, content);
                self.masked(node, &present, content)
            }
            FormKind::ByteMasked { .. } | FormKind::BitMasked { .. } if can_fill_holes => {
                let content = self.copy_padded(values, rows, 2, content);
                self.masked(node, &present, content)
            }
            _ => {
                let kept: Vec<_> = rows.iter().copied().filter(Option::is_some).collect();
                let (positions, content) = self.copy_scattered(values, &kept, content);
                let mut positions = positions.into_iter();
                let rows = rows.iter().map(|row| row.and_then(|_| positions.next()));
                let index = self.option_index(form.index_kind().unwrap_or(IndexKind::I64), rows);
                IndexedOptionArray::new(index, content).into()
            }
        }
    }

    fn copy_union(
        &mut self,
        source: &Layout,
        picks: &[Pick],
        index: IndexKind,
        forms: &[Form],
    ) -> Layout {
        let Layout::Union(source) = source else { unreachable!("the form has the source's type") };
        let junk_tag = source.contents.iter().position(has_junk).unwrap_or(0);
        let mut shares = vec![Vec::new(); forms.len()];
        let mut places = Vec::with_capacity(picks.len());
        for pick in picks {
            let located = pick.map(|row| source.locate(row));
            let tag = located.map_or(junk_tag, |(tag, _)| tag);
            places.push((tag, shares[tag].len()));
            shares[tag].push(located.map(|(_, row)| row));
        }
        let (moved, contents): (Vec<_>, Vec<_>) = (0..forms.len())
            .map(|tag| self.copy_scattered(&source.contents[tag], &shares[tag], &forms[tag]))
            .unzip();
        let tags = places.iter().map(|&(tag, _)| tag as i64).collect();
        let positions = places.iter().map(|&(tag, row)| moved[tag][row] as i64).collect();
        UnionArray::new(
            self.index(IndexKind::I8, tags),
            self.loose_index(index, positions),
            contents,
        )
        .into()
    }
}
