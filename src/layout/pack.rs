//! The canonical layout of an array.

use super::{
    EmptyArray, Index, IndexedArray, IndexedOptionArray, Layout, ListOffsetArray, NumpyArray,
    RecordArray, RegularArray, UnionArray,
};

impl Layout {
    /// The plainest layout with this type and these values, each in the union branch it had.
    ///
    /// It has one-dimensional contiguous leaves, `ListOffsetArray` and `IndexedOptionArray` with
    /// 64-bit buffers, and nothing unreachable, repeated, reordered or virtual. Categorical data
    /// keeps its `IndexedArray` and all its categories.
    #[must_use]
    pub fn packed(&self) -> Layout {
        self.take(&(0..self.len()).collect::<Vec<_>>())
    }

    /// The given rows, as a [packed](Layout::packed) layout. Panics if one does not exist.
    #[must_use]
    pub fn take(&self, rows: &[usize]) -> Layout {
        let content = || &self.children()[0];
        let items = || rows.iter().flat_map(|&row| self.list_range(row)).collect::<Vec<_>>();
        let categories = || {
            let position = |&row| self.content_row(row).map_or(-1, |at| at as i64);
            (Index::i64(rows.iter().map(position).collect::<Vec<_>>()), content().packed())
        };
        let taken: Layout = match self {
            Self::Empty(_) => EmptyArray::new().into(),
            Self::Numpy(node) if node.shape.len() > 1 => return node.to_regular().take(rows),
            Self::Numpy(node) => {
                let data = rows.iter().flat_map(|&row| node.element_bytes(row)).copied();
                NumpyArray::new(node.dtype, data.collect()).into()
            }
            Self::Regular(node) => {
                RegularArray::new(content().take(&items()), node.size, rows.len()).into()
            }
            Self::List(_) | Self::ListOffset(_) => {
                let offsets = Index::offsets_of(rows.iter().map(|&row| self.list_range(row).len()));
                ListOffsetArray::new(offsets, content().take(&items())).into()
            }
            Self::Record(node) => {
                let contents = node.contents.iter().map(|content| content.take(rows)).collect();
                RecordArray::new(contents, node.fields.clone(), rows.len()).into()
            }
            Self::Union(node) => {
                let mut picked = vec![Vec::new(); node.contents.len()];
                let (mut tags, mut index) = (Vec::new(), Vec::new());
                for (tag, row) in rows.iter().map(|&row| node.locate(row)) {
                    tags.push(tag as i64);
                    index.push(picked[tag].len() as i64);
                    picked[tag].push(row);
                }
                let contents = node.contents.iter().zip(&picked);
                let contents = contents.map(|(content, rows)| content.take(rows)).collect();
                UnionArray::new(Index::i8(tags), Index::i64(index), contents).into()
            }
            Self::Indexed(node) if node.parameters.is_categorical() => {
                let (index, categories) = categories();
                IndexedArray::new(index, categories).into()
            }
            Self::IndexedOption(node) if node.parameters.is_categorical() => {
                let (index, categories) = categories();
                IndexedOptionArray::new(index, categories).into()
            }
            Self::Indexed(node) => {
                let rows: Vec<_> = rows.iter().filter_map(|&row| self.content_row(row)).collect();
                let parameters = content().parameters().clone().union(&node.parameters);
                return content().take(&rows).with_parameters(parameters);
            }
            Self::IndexedOption(_)
            | Self::ByteMasked(_)
            | Self::BitMasked(_)
            | Self::Unmasked(_) => {
                let present: Vec<_> =
                    rows.iter().filter_map(|&row| self.content_row(row)).collect();
                let index = option_index(rows.iter().map(|&row| self.content_row(row).is_some()));
                IndexedOptionArray::new(index, content().take(&present)).into()
            }
        };
        taken.with_parameters(self.parameters().clone())
    }
}

/// The index that counts the present rows up from 0 and has -1 for the others.
pub(super) fn option_index(present: impl Iterator<Item = bool>) -> Index {
    let index = present.scan(0, |count, present| {
        *count += i64::from(present);
        Some(if present { *count - 1 } else { -1 })
    });
    Index::i64(index.collect::<Vec<_>>())
}
