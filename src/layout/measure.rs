//! Walks over a layout, and its sizes.

use super::{Layout, NumpyArray, Value};

impl Layout {
    /// This node and all below it, parents first. The characters of a string are a node.
    pub fn nodes(&self) -> impl Iterator<Item = &Layout> {
        self.walk(|_| true)
    }

    /// The nodes for which [`Layout::is_leaf`] holds, less the characters of strings.
    pub fn leaves(&self) -> impl Iterator<Item = &Layout> {
        self.walk(|node| !node.is_leaf()).filter(|node| node.is_leaf())
    }

    /// Every `NumpyArray` that holds numbers, not characters.
    pub fn numpy_arrays(&self) -> impl Iterator<Item = &NumpyArray> {
        self.leaves().filter_map(|leaf| match leaf {
            Self::Numpy(node) => Some(node),
            _ => None,
        })
    }

    fn walk(&self, enter: fn(&Layout) -> bool) -> impl Iterator<Item = &Layout> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let node = waiting.pop()?;
            if enter(node) {
                waiting.extend(node.children().iter().rev());
            }
            Some(node)
        })
    }

    /// Whether this is an `EmptyArray`, a `NumpyArray`, a string or a record without fields.
    pub fn is_leaf(&self) -> bool {
        self.children().is_empty() || self.text().is_some()
    }

    /// The scalars stored in all nodes. `Config`'s `max_size` bounds this.
    pub fn size(&self) -> usize {
        self.own_size() + self.children().iter().map(Self::size).sum::<usize>()
    }

    /// The scalars stored in this node: numbers, offsets, indexes, masks, tags, field names and
    /// settings such as `size` and `valid_when`.
    pub fn own_size(&self) -> usize {
        let settings = match self {
            Self::Numpy(node) => node.stored_count().max(node.element_count()).max(self.len()),
            Self::Record(node) => node.fields.as_ref().map_or(0, |names| names.len()),
            Self::Regular(_) | Self::ByteMasked(_) => 1,
            Self::BitMasked(_) => 2,
            _ => 0,
        };
        settings + self.indexes().iter().map(|(_, index)| index.len()).sum::<usize>()
    }

    /// The elements of all leaves, a whole string being one. `max_leaf_size` bounds this.
    pub fn leaf_size(&self) -> usize {
        let elements = |leaf: &Layout| match leaf {
            Self::Numpy(_) => leaf.own_size(),
            _ => leaf.len(),
        };
        self.leaves().map(elements).sum()
    }

    /// The plain values that the rows expand to: each list, record, missing value, number and
    /// byte of a string is one. `max_logical_size` bounds this.
    pub fn logical_size(&self) -> usize {
        Weights::of(self).sum(0..self.len())
    }

    /// Whether any stored number is NaN, reachable or not.
    pub fn any_nan(&self) -> bool {
        self.any_stored(Value::is_nan)
    }

    /// Whether any stored time is NaT, reachable or not.
    pub fn any_nat(&self) -> bool {
        self.any_stored(Value::is_nat)
    }

    /// Whether [`Layout::any_nan`] or [`Layout::any_nat`] holds.
    pub fn any_nan_or_nat(&self) -> bool {
        self.any_nan() || self.any_nat()
    }

    fn any_stored(&self, test: fn(&Value) -> bool) -> bool {
        self.numpy_arrays().flat_map(NumpyArray::stored_values).any(|value| test(&value))
    }

    /// Whether any buffer is virtual.
    pub fn any_virtual(&self) -> bool {
        self.nodes().any(|node| match node {
            Self::Numpy(node) => node.is_virtual,
            _ => node.indexes().iter().any(|(_, index)| index.is_virtual),
        })
    }
}

/// The logical size of each row of a node, found in time proportional to the stored size.
enum Weights {
    Each(usize),
    /// The total before each row, and after the last.
    Running(Vec<u128>),
}

impl Weights {
    fn of(layout: &Layout) -> Self {
        let children: Vec<_> = layout.children().iter().map(Self::of).collect();
        let row_of = |child: usize, row: usize| children[child].sum(row..row + 1);
        let weigh = |row: usize| match layout {
            Layout::Empty(_) => 0,
            Layout::Numpy(node) => (node.shape.iter().skip(1).rev())
                .fold(1, |inner: usize, &size| inner.saturating_mul(size).saturating_add(1)),
            Layout::Record(_) => {
                (0..children.len()).map(|field| row_of(field, row)).fold(1, usize::saturating_add)
            }
            Layout::Union(node) => {
                let (tag, row) = node.locate(row);
                row_of(tag, row)
            }
            _ if layout.kind().is_list() => {
                children[0].sum(layout.list_range(row)).saturating_add(1)
            }
            _ => layout.content_row(row).map_or(1, |row| row_of(0, row)),
        };
        let rows_are_alike = matches!(layout, Layout::Regular(node) if node.size == 0)
            || layout.indexes().is_empty()
                && children.iter().all(|child| matches!(child, Self::Each(_)));
        if rows_are_alike {
            return Self::Each(weigh(0));
        }
        let mut running = vec![0];
        for row in 0..layout.len() {
            running.push(running[row] + weigh(row) as u128);
        }
        Self::Running(running)
    }

    fn sum(&self, rows: std::ops::Range<usize>) -> usize {
        match self {
            Self::Each(weight) => weight.saturating_mul(rows.len()),
            Self::Running(before) => {
                (before[rows.end] - before[rows.start]).try_into().unwrap_or(usize::MAX)
            }
        }
    }
}
