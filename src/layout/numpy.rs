//! The leaf node that holds numbers.

use super::{Dtype, Layout, Parameters, RegularArray, Text, Value};
use crate::{Error, Result};

/// A view of a buffer of numbers, with one or more dimensions.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct NumpyArray {
    /// The type of the elements.
    pub dtype: Dtype,
    /// The whole buffer, little-endian, with the elements that the view skips.
    pub data: Vec<u8>,
    /// The length of each dimension. The first is the number of rows.
    pub shape: Vec<usize>,
    /// The step in each dimension, in elements. It may be zero or negative.
    pub strides: Vec<isize>,
    /// The position of the first element, in elements.
    pub offset: usize,
    /// Whether Awkward loads the buffer on first use.
    pub is_virtual: bool,
    /// The node's parameters.
    pub parameters: Parameters,
}

impl NumpyArray {
    /// One dimension over all of `data`.
    pub fn new(dtype: Dtype, data: Vec<u8>) -> Self {
        let shape = vec![data.len() / dtype.size()];
        Self::with_shape(dtype, data, shape)
    }

    /// A contiguous array in row-major order.
    pub fn with_shape(dtype: Dtype, data: Vec<u8>, shape: Vec<usize>) -> Self {
        let strides = row_major_strides(&shape);
        let parameters = Parameters::new();
        Self { dtype, data, shape, strides, offset: 0, is_virtual: false, parameters }
    }

    /// An `int64` array.
    pub fn from_i64s(numbers: &[i64]) -> Self {
        Self::new(Dtype::Int64, numbers.iter().flat_map(|number| number.to_le_bytes()).collect())
    }

    /// One dimension of values of `dtype`. Floats are rounded to it.
    pub fn from_values<'a>(
        dtype: Dtype,
        values: impl IntoIterator<Item = &'a Value>,
    ) -> Result<Self> {
        let mut data = Vec::new();
        for value in values {
            if !dtype.write(value, &mut data) {
                return Err(Error::new("values", format!("{value} is not of type {dtype}")));
            }
        }
        Ok(Self::new(dtype, data))
    }

    /// The content of a list of strings or bytestrings.
    pub fn characters(text: Text, bytes: Vec<u8>) -> Self {
        Self { parameters: text.item_parameters(), ..Self::new(Dtype::UInt8, bytes) }
    }

    /// The number of elements in the view.
    pub fn element_count(&self) -> usize {
        self.shape.iter().fold(1, |count, &length| count.saturating_mul(length))
    }

    /// The number of elements in the buffer.
    pub fn stored_count(&self) -> usize {
        self.data.len() / self.dtype.size()
    }

    /// Whether the view is exactly the buffer, in row-major order.
    pub fn is_contiguous(&self) -> bool {
        self.offset == 0
            && self.element_count() == self.stored_count()
            && self.strides == row_major_strides(&self.shape)
    }

    /// The bytes of the view's element at a row-major position.
    pub fn element_bytes(&self, position: usize) -> &[u8] {
        &self.data[self.stored_position(position) * self.dtype.size()..][..self.dtype.size()]
    }

    /// Where in the buffer the view's element at a row-major position is.
    pub(crate) fn stored_position(&self, mut position: usize) -> usize {
        let mut stored = self.offset as isize;
        for (&length, &stride) in self.shape.iter().zip(&self.strides).skip(1).rev() {
            stored += (position % length) as isize * stride;
            position /= length;
        }
        (stored + position as isize * self.strides[0]) as usize
    }

    /// The view's element at a row-major position.
    pub fn element(&self, position: usize) -> Value {
        self.dtype.read(self.element_bytes(position))
    }

    /// Every element of the buffer, in the view or not.
    pub fn stored_values(&self) -> impl Iterator<Item = Value> {
        self.data.chunks_exact(self.dtype.size()).map(|bytes| self.dtype.read(bytes))
    }

    /// The view's bytes, in row-major order.
    pub fn contiguous_data(&self) -> Vec<u8> {
        (0..self.element_count()).flat_map(|at| self.element_bytes(at)).copied().collect()
    }

    /// The same values as one contiguous dimension under a `RegularArray` for each other one.
    pub fn to_regular(&self) -> Layout {
        let mut layout = Layout::from(Self::new(self.dtype, self.contiguous_data()));
        for axis in (1..self.shape.len()).rev() {
            let rows = self.shape[..axis].iter().product();
            layout = RegularArray::new(layout, self.shape[axis], rows).into();
        }
        layout.with_parameters(self.parameters.clone())
    }
}

pub(crate) fn row_major_strides(shape: &[usize]) -> Vec<isize> {
    let mut strides = vec![1isize; shape.len()];
    for axis in (1..shape.len()).rev() {
        strides[axis - 1] = strides[axis].saturating_mul(shape[axis].max(1) as isize);
    }
    strides
}
