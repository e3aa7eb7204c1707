//! Valid arrays of the `arrow` crate in every encoding, and the way to and from layouts.
//!
//! [`ArrowArray`] and [`ArrowBatch`] need no knowledge of Awkward:
//!
//! ```
//! use arbitrary::Unstructured;
//! use awkward_fuzz::subjects::arrow::{ArrowArray, values};
//!
//! let input: ArrowArray = Unstructured::new(b"any bytes at all").arbitrary()?;
//! let doubled = arrow::compute::concat(&[&input.array, &input.array])?;
//! assert_eq!(values(&doubled)?[..input.array.len()], values(&input.array)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod annotations;
pub(crate) mod build;
pub(crate) mod encoding;
pub(crate) mod fields;
pub(crate) mod leaves;
pub(crate) mod read;
mod rows;
pub(crate) mod source;
pub(crate) mod typed;
pub(crate) mod wrappers;

use std::{fmt, sync::Arc};

use arbitrary::{Arbitrary, Unstructured};
use arrow::{
    array::{Array, ArrayRef, RecordBatch},
    datatypes::{Field, FieldRef, Schema},
};

use self::draw::Palette;
pub(crate) use crate::encodings::{draw, relatives};
use crate::{
    Error, Result,
    generate::Choices,
    layout::{Layout, Value},
};

/// An array that passes `validate_full`, of any `DataType`, with the slices, gaps and junk under
/// nulls that the format allows.
///
/// `Debug` prints Rust statements that build the same array.
#[derive(Clone)]
#[non_exhaustive]
pub struct ArrowArray {
    /// A field that can hold the array.
    pub field: FieldRef,
    /// The array.
    pub array: ArrayRef,
}

/// A batch of one to three columns, each as an [`ArrowArray`].
#[derive(Clone)]
#[non_exhaustive]
pub struct ArrowBatch {
    /// The batch.
    pub batch: RecordBatch,
}

impl ArrowArray {
    /// An array, with a nullable field named `a`.
    pub fn new(array: ArrayRef) -> Self {
        Self { field: Arc::new(Field::new("a", array.data_type().clone(), true)), array }
    }

    /// Converts a valid layout, in the encodings that its parameters name.
    ///
    /// The error says what Arrow lacks: complex numbers, `float128`, a unit of time other than
    /// `s`, `ms`, `us` and `ns`, or strings that are not UTF-8.
    pub fn from_layout(name: &str, layout: &Layout) -> Result<Self> {
        let element = layout.element_type();
        let array = build::of_rows(&element, layout, 0..layout.len())
            .map_err(|reason| Error::new("layout", reason.to_string()))?;
        Ok(Self { field: Arc::new(fields::field(name, &element, array.data_type())), array })
    }
}

/// The plain value of every row, read from the buffers and not through arrow's own comparisons.
///
/// A decimal is its unscaled integer, an interval a tuple of its parts, and a union's row a tuple
/// of the type id and the value. The error says how the array is
/// invalid.
pub fn values(array: &dyn Array) -> Result<Vec<Value>> {
    read::checked(&array.to_data()).map_err(|reason| Error::new("array", reason))
}

/// The [packed](Layout::packed) layout with an array's values, and the type that its field gives.
///
/// The error says what Awkward lacks: decimals, intervals, or a union of mergeable branches.
pub fn to_layout(field: &Field, array: &dyn Array) -> Result<Layout> {
    let mut values = values(array)?;
    values.iter_mut().for_each(|value| fields::as_awkward(field, value));
    Layout::from_values(&fields::element_type(field)?, &values)
}

/// Only 8-bit keys for too many values make a drawn layout fail. Fewer rows have fewer values.
fn convert_most(name: &str, layout: &Layout) -> ArrowArray {
    ArrowArray::from_layout(name, layout)
        .or_else(|_| ArrowArray::from_layout(name, &layout.take(&[])))
        .expect("Arrow can hold a drawn layout without rows")
}

impl<'a> Arbitrary<'a> for ArrowArray {
    fn arbitrary(u: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let mut layout = Palette::ALL.swarm(u).layout(u);
        Choices::read(u, |choices| annotations::draw(&mut layout, choices));
        Ok(convert_most("a", &layout))
    }
}

impl<'a> Arbitrary<'a> for ArrowBatch {
    fn arbitrary(u: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let mut layouts = Palette::ALL.swarm(u).columns(3, u);
        for layout in &mut layouts {
            Choices::read(u, |choices| annotations::draw(layout, choices));
        }
        let columns =
            ["a", "b", "c"].iter().zip(&layouts).map(|(name, layout)| convert_most(name, layout));
        let (fields, arrays): (Vec<_>, Vec<_>) =
            columns.map(|column| (column.field, column.array)).unzip();
        let rows = arrays.iter().map(|array| array.len()).min().unwrap_or(0);
        let arrays = arrays.iter().map(|array| array.slice(0, rows)).collect();
        let batch = RecordBatch::try_new(Arc::new(Schema::new(fields)), arrays);
        Ok(Self { batch: batch.expect("the columns have their fields' types and one length") })
    }
}

impl fmt::Debug for ArrowArray {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut source = source::Source::default();
        source.array(&self.array);
        f.write_str(source.statements())
    }
}

impl fmt::Debug for ArrowBatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut source = source::Source::default();
        let columns: Vec<_> =
            self.batch.columns().iter().map(|column| source.array(column)).collect();
        source.schema(self.batch.schema_ref(), &columns);
        let columns = source::vector(columns.iter().map(|name| format!("{name}.clone()")));
        source.line(format_args!("let batch = RecordBatch::try_new(schema, {columns}).unwrap();"));
        f.write_str(source.statements())
    }
}
