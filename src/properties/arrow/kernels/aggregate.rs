//! The kernels of `aggregate`. Their one value is judged as an array of one row.

use std::sync::Arc;

use arrow::{
    array::{Array, ArrayRef, AsArray, BinaryArray, BooleanArray, PrimitiveArray, StringArray},
    compute::kernels::aggregate,
    datatypes::{
        DataType, Float16Type, Float32Type, Float64Type, Int8Type, Int16Type, Int32Type, Int64Type,
        UInt8Type, UInt64Type,
    },
};

use super::{Drawing, Expected, Given, Kernel, Plan, drawing::Wrapping, given::require, kernel};
use crate::{
    arrow_types::unwrapped,
    findings::Verdict,
    layout::Value,
    model::arrow::aggregates::Aggregate,
    properties::arrow::{input, invocation::invoke},
};

macro_rules! of_numbers {
    ($name:ident, $model:ident $(, $try:tt)?) => {
        kernel(stringify!($name), |drawing| draw(drawing, NUMBERS, Wrapping::Never), |given| {
            let (array, expected) = planned(given, Aggregate::$model, None)?;
            let call = invoke!(T in [Int8Type, Int32Type, Int64Type, UInt64Type, Float16Type, Float32Type, Float64Type] for array.data_type();
                [array] Arc::new(PrimitiveArray::<T>::from_iter([aggregate::$name(array.as_primitive::<T>()) $($try)?])));
            Plan::new(call, expected)
        })
    };
}

macro_rules! of_integers {
    ($name:ident, $model:ident) => {
        kernel(stringify!($name), |drawing| draw(drawing, &NUMBERS[..2], Wrapping::Never), |given| {
            let (array, expected) = planned(given, Aggregate::$model, None)?;
            let call = invoke!(T in [Int8Type, Int32Type] for array.data_type();
                [array] Arc::new(PrimitiveArray::<T>::from_iter([aggregate::$name(array.as_primitive::<T>())])));
            Plan::new(call, expected)
        })
    };
}

macro_rules! of_wrapped {
    ($name:ident, $model:ident $(, $try:tt)?) => {
        kernel(stringify!($name), draw_wrapped, |given| {
            let (array, expected) = planned(given, Aggregate::$model, None)?;
            let values = unwrapped(array.data_type());
            let call = if KEYS.describes(array.data_type()) {
                invoke!(T in [Int32Type, UInt8Type, Float64Type] for values; [array] {
                    let typed = array.as_dictionary::<Int8Type>().downcast_dict::<PrimitiveArray<T>>().unwrap();
                    Arc::new(PrimitiveArray::<T>::from_iter([aggregate::$name::<T, _>(typed) $($try)?]))
                })
            } else {
                require(RUNS.describes(array.data_type()))?;
                invoke!(T in [Int32Type, UInt8Type, Float64Type] for values; [array] {
                    let typed = array.as_run::<Int16Type>().downcast::<PrimitiveArray<T>>().unwrap();
                    Arc::new(PrimitiveArray::<T>::from_iter([aggregate::$name::<T, _>(typed) $($try)?]))
                })
            };
            Plan::new(call, expected)
        })
    };
}

/// A kernel for one type, whose result is put in an array of `$result`.
macro_rules! of_type {
    ($name:ident, $model:ident, $input:expr, $downcast:ident $(::<$offset:ty>)?, $result:expr, $array:ident) => {
        kernel(stringify!($name), |drawing| draw(drawing, &[$input], Wrapping::Never), |given| {
            let (array, expected) = planned(given, Aggregate::$model, Some($result))?;
            require(*array.data_type() == $input)?;
            Plan::new(invoke!([array] Arc::new($array::from_iter([aggregate::$name(array.$downcast $(::<$offset>)?())]))), expected)
        })
    };
}

use DataType as D;

const NUMBERS: &[DataType] =
    &[D::Int8, D::Int32, D::Int64, D::UInt64, D::Float16, D::Float32, D::Float64];
const KEYS: Wrapping = Wrapping::Keys("Int8");
const RUNS: Wrapping = Wrapping::Runs("Int16");

pub(super) const KERNELS: &[Kernel] = &[
    of_numbers!(sum, Sum),
    of_numbers!(sum_checked, CheckedSum, ?),
    of_numbers!(product, Product),
    of_numbers!(product_checked, CheckedProduct, ?),
    of_numbers!(min, Min),
    of_numbers!(max, Max),
    of_integers!(bit_and, BitAnd),
    of_integers!(bit_or, BitOr),
    of_integers!(bit_xor, BitXor),
    of_wrapped!(sum_array, Sum),
    of_wrapped!(sum_array_checked, CheckedSum, ?),
    of_wrapped!(min_array, Min),
    of_wrapped!(max_array, Max),
    of_type!(min_boolean, Min, D::Boolean, as_boolean, D::Boolean, BooleanArray),
    of_type!(max_boolean, Max, D::Boolean, as_boolean, D::Boolean, BooleanArray),
    of_type!(bool_and, Min, D::Boolean, as_boolean, D::Boolean, BooleanArray),
    of_type!(bool_or, Max, D::Boolean, as_boolean, D::Boolean, BooleanArray),
    of_type!(min_string, Min, D::Utf8, as_string::<i32>, D::Utf8, StringArray),
    of_type!(max_string, Max, D::LargeUtf8, as_string::<i64>, D::Utf8, StringArray),
    of_type!(min_string_view, Min, D::Utf8View, as_string_view, D::Utf8, StringArray),
    of_type!(max_string_view, Max, D::Utf8View, as_string_view, D::Utf8, StringArray),
    of_type!(min_binary, Min, D::LargeBinary, as_binary::<i64>, D::Binary, BinaryArray),
    of_type!(max_binary, Max, D::Binary, as_binary::<i32>, D::Binary, BinaryArray),
    of_type!(min_binary_view, Min, D::BinaryView, as_binary_view, D::Binary, BinaryArray),
    of_type!(max_binary_view, Max, D::BinaryView, as_binary_view, D::Binary, BinaryArray),
    of_type!(
        min_fixed_size_binary,
        Min,
        D::FixedSizeBinary(2),
        as_fixed_size_binary,
        D::Binary,
        BinaryArray
    ),
    of_type!(
        max_fixed_size_binary,
        Max,
        D::FixedSizeBinary(2),
        as_fixed_size_binary,
        D::Binary,
        BinaryArray
    ),
];

fn draw(drawing: &mut Drawing<'_, '_>, types: &[DataType], wrapping: Wrapping) {
    let data_type = drawing.pick(types);
    drawing.flat(&data_type, wrapping);
    drawing.tiled_percent = 25;
}

fn draw_wrapped(drawing: &mut Drawing<'_, '_>) {
    let wrapping = drawing.pick(&[KEYS, RUNS]);
    draw(drawing, &[D::Int32, D::UInt8, D::Float64], wrapping);
}

/// Without `result`, it has the type of the values.
fn planned(
    given: &Given<'_>,
    model: Aggregate,
    result: Option<DataType>,
) -> Verdict<(ArrayRef, Expected)> {
    let array = given.array()?;
    let data_type = unwrapped(array.data_type());
    require(result.is_some() || data_type.is_integer() || data_type.is_floating())?;
    let mut values = input::values(&array)?;
    values.retain(|value| *value != Value::None);
    let expected =
        Expected::new(result.as_ref().unwrap_or(data_type), [model.of(&values, data_type)]);
    let expected = expected.or_error_if(model.may_overflow(&values, data_type));
    Ok((array, expected))
}
