//! What the rows of a form cost at the least. Anything more is bought from what is left over.

use crate::layout::{Dtype, Form, FormKind};

/// An amount of the three things that a `Config` bounds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    pub stored: usize,
    pub leaves: usize,
    pub logical: usize,
}

impl Size {
    /// The cost of a row that cannot exist, such as one of type `unknown`.
    pub const IMPOSSIBLE: Self = Self::new(usize::MAX, usize::MAX, usize::MAX);

    pub const fn new(stored: usize, leaves: usize, logical: usize) -> Self {
        Self { stored, leaves, logical }
    }

    pub const fn stored(stored: usize) -> Self {
        Self::new(stored, 0, 0)
    }

    pub const fn logical(logical: usize) -> Self {
        Self::new(0, 0, logical)
    }

    fn zip(self, other: Self, combine: impl Fn(usize, usize) -> usize) -> Self {
        Self {
            stored: combine(self.stored, other.stored),
            leaves: combine(self.leaves, other.leaves),
            logical: combine(self.logical, other.logical),
        }
    }

    pub fn plus(self, other: Self) -> Self {
        self.zip(other, usize::saturating_add)
    }

    pub fn minus(self, other: Self) -> Self {
        self.zip(other, usize::saturating_sub)
    }

    pub fn times(self, count: usize) -> Self {
        self.zip(Self::new(count, count, count), usize::saturating_mul)
    }

    /// The cost of a row that is stored once and read `uses` times.
    pub fn used(self, uses: usize) -> Self {
        Self { logical: self.logical.saturating_mul(uses), ..self }
    }

    pub fn covers(self, other: Self) -> bool {
        other.stored <= self.stored && other.leaves <= self.leaves && other.logical <= self.logical
    }

    /// How many rows of this cost the amount pays for.
    pub fn rows_of(self, row: Self) -> usize {
        let rows = self.zip(row, |have, need| have.checked_div(need).unwrap_or(usize::MAX));
        rows.stored.min(rows.leaves).min(rows.logical)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    /// The cost with no rows.
    pub fixed: Size,
    /// The least cost of a row: its lists are empty, and what can be missing is.
    pub row: Size,
    /// The scalars in a row whose lists hold an item or two.
    pub typical_row: usize,
}

impl Cost {
    pub fn at(&self, rows: usize) -> Size {
        self.fixed.plus(self.row.times(rows))
    }

    /// `distinct` is for the content of categorical data, in which strings need a byte to differ.
    pub fn of(form: &Form, distinct: bool) -> Self {
        let inner = |content: &Form| Self::of(content, distinct);
        let is_text = || form.parameters.text().is_some();
        match &form.kind {
            FormKind::Empty => Self { row: Size::IMPOSSIBLE, ..Self::default() },
            FormKind::Numpy { inner_shape, .. } => {
                let sizes = || inner_shape.iter().rev().copied();
                let count = sizes().fold(1, usize::saturating_mul).max(1);
                let logical = sizes()
                    .fold(1, |inner: usize, size| inner.saturating_mul(size).saturating_add(1));
                Self::default().adding(0, Size::new(count, count, logical))
            }
            FormKind::Regular { size, .. } if is_text() => {
                Self::default().adding(1, Size::new(*size, 1, size.saturating_add(1)))
            }
            FormKind::Regular { size, content } => {
                let Self { fixed, row, typical_row } = inner(content);
                Self {
                    fixed,
                    row: row.times(*size),
                    typical_row: typical_row.saturating_mul(*size),
                }
                .adding(1, Size::logical(1))
            }
            FormKind::List { content, .. } | FormKind::ListOffset { content, .. } => {
                let has_offsets = matches!(form.kind, FormKind::ListOffset { .. });
                let items = if is_text() {
                    let byte = usize::from(distinct);
                    Self { fixed: Size::default(), row: Size::new(byte, 1, byte), typical_row: 2 }
                } else {
                    let Self { fixed, typical_row, .. } = inner(content);
                    Self {
                        fixed,
                        row: Size::default(),
                        typical_row: typical_row.saturating_mul(3).div_ceil(2),
                    }
                };
                items.adding(has_offsets.into(), Size::new(if has_offsets { 1 } else { 2 }, 0, 1))
            }
            FormKind::Record { fields, contents } => {
                let all = contents.iter().map(inner).fold(Self::default(), |all, field| Self {
                    fixed: all.fixed.plus(field.fixed),
                    row: all.row.plus(field.row),
                    typical_row: all.typical_row.saturating_add(field.typical_row),
                });
                let names = fields.as_ref().map_or(0, |names| names.len());
                all.adding(names, Size::new(0, contents.is_empty().into(), 1))
            }
            FormKind::Indexed { content, .. } | FormKind::IndexedOption { content, .. }
                if form.parameters.is_categorical() =>
            {
                let category = Self::of(content, true);
                let (fixed, row) = match (category_capacity(content), &form.kind) {
                    (0, FormKind::Indexed { .. }) => (category.fixed, Size::IMPOSSIBLE),
                    (0, _) => (category.fixed, Size::logical(1)),
                    _ => (category.at(1), Size::logical(category.row.logical)),
                };
                Self { fixed, row, typical_row: category.typical_row / 2 }
                    .adding(0, Size::stored(1))
            }
            FormKind::Indexed { content, .. } => inner(content).adding(0, Size::stored(1)),
            FormKind::IndexedOption { content, .. } => {
                Self { row: Size::default(), ..inner(content) }.adding(0, Size::new(1, 0, 1))
            }
            FormKind::ByteMasked { content, .. } => inner(content).adding(1, Size::stored(1)),
            // A whole scalar for each bit keeps the cost linear in the rows.
            FormKind::BitMasked { content, .. } => inner(content).adding(2, Size::stored(1)),
            FormKind::Unmasked { content } => inner(content),
            FormKind::Union { contents, .. } => {
                let none = Self { row: Size::IMPOSSIBLE, ..Self::default() };
                let any = contents.iter().map(inner).fold(none, |any, branch| Self {
                    fixed: any.fixed.plus(branch.fixed),
                    row: any.row.min(branch.row),
                    typical_row: any.typical_row.max(branch.typical_row),
                });
                any.adding(0, Size::stored(2))
            }
        }
    }

    fn adding(self, fixed: usize, row: Size) -> Self {
        Self {
            fixed: self.fixed.plus(Size::stored(fixed)),
            row: self.row.plus(row),
            typical_row: self.typical_row.saturating_add(row.stored),
        }
    }
}

/// The most rows of `form` that we can make with no value repeated in any leaf.
pub(super) fn category_capacity(form: &Form) -> usize {
    let divided = |capacity: usize, size: usize| capacity.checked_div(size).unwrap_or(usize::MAX);
    match &form.kind {
        FormKind::Regular { size: 0, .. } if form.parameters.text().is_some() => 1,
        _ if form.parameters.text().is_some() => super::text::DISTINCT_BYTES.len(),
        FormKind::Empty | FormKind::Union { .. } => 0,
        FormKind::Numpy { dtype, inner_shape } => {
            let values = match dtype {
                Dtype::Bool => 2,
                Dtype::Int8 | Dtype::UInt8 => 256,
                // As far as float16 counts exactly.
                _ => 2048,
            };
            divided(values, inner_shape.iter().copied().fold(1, usize::saturating_mul))
        }
        FormKind::Regular { size, content } => divided(category_capacity(content), *size),
        FormKind::List { .. } | FormKind::ListOffset { .. } | FormKind::IndexedOption { .. } => {
            usize::MAX
        }
        _ => form.children().iter().map(category_capacity).min().unwrap_or(usize::MAX),
    }
}
