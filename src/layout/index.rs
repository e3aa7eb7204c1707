//! The integer buffers of a node: offsets, indexes, masks and tags.

use std::ops::RangeInclusive;

use super::Dtype;

/// The integer type of an [`Index`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum IndexKind {
    I8,
    U8,
    I32,
    U32,
    I64,
}

impl IndexKind {
    pub(crate) const ALL: [Self; 5] = [Self::I8, Self::U8, Self::I32, Self::U32, Self::I64];
    /// What offsets and indexes may be, the usual one first.
    pub(crate) const POSITIONS: [Self; 3] = [Self::I64, Self::I32, Self::U32];
    /// What an index with negative entries may be.
    pub(crate) const SIGNED_POSITIONS: [Self; 2] = [Self::I64, Self::I32];

    /// Its name in a form, such as `u32`.
    pub fn name(self) -> &'static str {
        match self {
            Self::I8 => "i8",
            Self::U8 => "u8",
            Self::I32 => "i32",
            Self::U32 => "u32",
            Self::I64 => "i64",
        }
    }

    /// The dtype of its entries.
    pub fn dtype(self) -> Dtype {
        match self {
            Self::I8 => Dtype::Int8,
            Self::U8 => Dtype::UInt8,
            Self::I32 => Dtype::Int32,
            Self::U32 => Dtype::UInt32,
            Self::I64 => Dtype::Int64,
        }
    }

    pub(crate) fn range(self) -> RangeInclusive<i64> {
        match self {
            Self::I8 => i8::MIN.into()..=i8::MAX.into(),
            Self::U8 => 0..=u8::MAX.into(),
            Self::I32 => i32::MIN.into()..=i32::MAX.into(),
            Self::U32 => 0..=u32::MAX.into(),
            Self::I64 => i64::MIN..=i64::MAX,
        }
    }
}

/// A buffer of offsets, indexes, mask bytes or tags.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Index {
    /// The integer type that a subject receives.
    pub kind: IndexKind,
    /// The entries, widened.
    pub values: Vec<i64>,
    /// Whether Awkward loads the buffer on first use.
    pub is_virtual: bool,
}

impl Index {
    /// A buffer that is not virtual.
    pub fn new(kind: IndexKind, values: impl Into<Vec<i64>>) -> Self {
        Self { kind, values: values.into(), is_virtual: false }
    }

    /// An `int64` buffer.
    pub fn i64(values: impl Into<Vec<i64>>) -> Self {
        Self::new(IndexKind::I64, values)
    }

    /// An `int32` buffer.
    pub fn i32(values: impl Into<Vec<i64>>) -> Self {
        Self::new(IndexKind::I32, values)
    }

    /// An `int8` buffer, for tags and byte masks.
    pub fn i8(values: impl Into<Vec<i64>>) -> Self {
        Self::new(IndexKind::I8, values)
    }

    /// The `int64` offsets of lists with these lengths, laid end to end from 0.
    pub fn offsets_of(lengths: impl IntoIterator<Item = usize>) -> Self {
        let ends = lengths.into_iter().scan(0, |end, length| {
            *end += length as i64;
            Some(*end)
        });
        Self::i64(std::iter::once(0).chain(ends).collect::<Vec<_>>())
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }
}
