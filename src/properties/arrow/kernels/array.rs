//! Methods and constructors of arrays: their logical nulls, and their garbage collection.

use std::sync::Arc;

use arrow::{
    array::{Array, ArrayRef, AsArray, BooleanArray, UInt64Array, make_array, new_null_array},
    datatypes::{BinaryViewType, DataType, StringViewType},
};

use super::{
    Drawing, Expected, Given, Kernel, Plan, drawing::Wrapping, given::require, kernel,
    string::bytes,
};
use crate::{
    arrow_types,
    findings::Verdict,
    layout::Value,
    properties::arrow::{input, invocation::invoke},
    subjects::arrow::{draw::Palette, read::is_null},
};

pub(super) const KERNELS: &[Kernel] = &[
    kernel("logical_nulls", draw_any, |given| {
        let (array, nulls) = with_nulls(given)?;
        let call = invoke!([array] match array.logical_nulls() {
            Some(nulls) => Arc::new(BooleanArray::new(!nulls.inner(), None)),
            None => Arc::new(BooleanArray::from(vec![false; array.len()])),
        });
        Plan::new(call, Expected::truths(nulls))
    }),
    kernel("logical_null_count", draw_any, |given| {
        let (array, nulls) = with_nulls(given)?;
        let expected = Expected::counts([nulls.iter().filter(|is_null| **is_null).count()]);
        Plan::new(
            invoke!([array] Arc::new(UInt64Array::from(vec![array.logical_null_count() as u64]))),
            expected,
        )
    }),
    kernel("is_nullable", draw_any, |given| {
        // It may be true of an array without nulls.
        let (array, nulls) = with_nulls(given)?;
        let has_no_nulls = !nulls.contains(&true);
        let call = invoke!([array, has_no_nulls] Arc::new(BooleanArray::from(vec![array.is_nullable() || has_no_nulls])));
        Plan::new(call, Expected::truths([true]))
    }),
    kernel("new_null_array", draw_any, |given| {
        let array = given.array()?;
        let (data_type, rows) = (array.data_type(), array.len());
        require(can_be_null(data_type))?;
        Plan::new(
            invoke!([data_type, rows] new_null_array(&data_type, rows)),
            Expected::values(data_type, vec![Value::None; rows]),
        )
    }),
    kernel(
        "ArrayData::slice",
        |drawing| {
            drawing.argument("slice", |choices| (choices.up_to(70), choices.up_to(70)));
            draw_any(drawing);
        },
        |given| {
            let (array, (start, rows)) =
                (given.array()?, given.argument::<(usize, usize)>("slice")?);
            let start = start % (array.len() + 1);
            let rows = array.len() - start - rows % (array.len() - start + 1);
            let expected = Expected::values(
                array.data_type(),
                input::values(&array)?.into_iter().skip(start).take(rows),
            );
            Plan::new(
                invoke!([array, start, rows] make_array(array.to_data().slice(start, rows))),
                expected,
            )
        },
    ),
    kernel("gc", draw_views, |given| {
        let array = given.array()?;
        let call = invoke!(T in [StringViewType, BinaryViewType] for array.data_type(); [array] Arc::new(array.as_byte_view::<T>().gc()));
        Plan::new(call, Expected::values(array.data_type(), input::values(&array)?))
    }),
    kernel("total_bytes_len", draw_views, |given| {
        let array = given.array()?;
        let call = invoke!(T in [StringViewType, BinaryViewType] for array.data_type();
            [array] Arc::new(UInt64Array::from(vec![array.as_byte_view::<T>().total_bytes_len() as u64])));
        Plan::new(
            call,
            Expected::counts([input::values(&array)?.iter().map(|value| bytes(value).len()).sum()]),
        )
    }),
    kernel(
        "garbage_collect_dictionary",
        |drawing| drawing.dictionary(),
        |given| {
            let array = given.array()?;
            require(matches!(array.data_type(), DataType::Dictionary(..)))?;
            let call = invoke!([array] arrow_select::dictionary::garbage_collect_any_dictionary(array.as_any_dictionary())?);
            Plan::new(call, Expected::values(array.data_type(), input::values(&array)?))
        },
    ),
];

fn draw_any(drawing: &mut Drawing<'_, '_>) {
    drawing.any(Palette::ALL, 0);
}

fn draw_views(drawing: &mut Drawing<'_, '_>) {
    let data_type = drawing.pick(&[DataType::Utf8View, DataType::BinaryView]);
    drawing.flat(&data_type, Wrapping::Never);
}

fn with_nulls(given: &Given<'_>) -> Verdict<(ArrayRef, Vec<bool>)> {
    let array = given.array()?;
    let nulls = input::values(&array)?.iter().map(is_null).collect();
    Ok((array, nulls))
}

/// A union needs a nullable branch for that.
fn can_be_null(data_type: &DataType) -> bool {
    match arrow_types::unwrapped(data_type) {
        DataType::Union(branches, _) => branches.iter().any(|(_, branch)| branch.is_nullable()),
        _ => true,
    }
}
