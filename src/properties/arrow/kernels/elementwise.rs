//! The kernels of `boolean`, `bitwise` and `arity`, which work row by row on one type.

use std::sync::Arc;

use arrow::{
    array::{Array, ArrayRef, AsArray, Int32Array},
    compute::kernels::{arity, bitwise, boolean},
    datatypes::{DataType, Int8Type, Int32Type, UInt64Type},
    error::ArrowError,
};

use super::{
    Drawing, Expected, Given, Kernel, Plan,
    drawing::Wrapping,
    given::{pairs, require},
    kernel,
};
use crate::{
    arrow_types::unwrapped,
    findings::Verdict,
    layout::Value,
    model::arrow::{
        arithmetic::wrapped,
        cast::{Cast, NoValue},
    },
    properties::arrow::{
        input,
        invocation::{Operand, invoke},
    },
    subjects::arrow::{draw::Palette, read::is_null},
};

macro_rules! logic {
    ($name:ident, $model:expr) => {
        kernel(stringify!($name), draw_truths, |given| {
            let (left, right, expected) = truths(given, $model)?;
            Plan::new(invoke!([left, right] Arc::new(boolean::$name(left.as_boolean(), right.as_boolean())?)), expected)
        })
    };
}

macro_rules! null_test {
    ($name:ident, $of_null:literal) => {
        kernel(stringify!($name), |drawing| drawing.any(Palette::ALL, 0), |given| {
            let array = given.array()?;
            let expected = Expected::truths(input::values(&array)?.iter().map(|value| is_null(value) == $of_null));
            Plan::new(invoke!([array] Arc::new(boolean::$name(&array)?)), expected)
        })
    };
}

macro_rules! bits {
    ($name:ident, $model:expr) => {
        kernel(stringify!($name), draw_integers, |given| {
            let (left, right, expected) = integers(given, false, $model)?;
            let call = invoke!(T in [Int8Type, Int32Type, UInt64Type] for left.data_type();
                [left, right] Arc::new(bitwise::$name::<T>(left.as_primitive(), right.as_primitive())?));
            Plan::new(call, expected)
        })
    };
    ($name:ident of a scalar, $model:expr) => {
        kernel(stringify!($name), draw_integers, |given| {
            let (left, right, expected) = integers(given, true, $model)?;
            let call = invoke!(T in [Int8Type, Int32Type, UInt64Type] for left.data_type(); [left, right] {
                let scalar = right.as_primitive::<T>().iter().flatten().next().unwrap_or(0);
                Arc::new(bitwise::$name::<T>(left.as_primitive(), scalar)?)
            });
            Plan::new(call, expected)
        })
    };
}

/// The function that is mapped is `x - y`, `-x`, or where it may fail `x / y` or `100 / x`.
macro_rules! mapping {
    ($name:literal, $wrapping:expr, $model:expr, $arguments:tt $code:expr) => {
        kernel($name, |drawing| draw_int32(drawing, $wrapping), |given| {
            let (left, right, expected) = int32(given, $wrapping, $model)?;
            mapping!(@bind left, right, $arguments);
            Plan::new(invoke!($arguments $code), expected)
        })
    };
    (@bind $left:ident, $right:ident, [$first:ident]) => {
        let ($first, _) = ($left, $right);
    };
    (@bind $left:ident, $right:ident, [$first:ident, $second:ident]) => {
        let ($first, $second) = ($left, $right);
    };
}

pub(super) const KERNELS: &[Kernel] = &[
    logic!(and, |left, right| Some(left? & right?)),
    logic!(or, |left, right| Some(left? | right?)),
    logic!(and_not, |left, right| Some(left? & !right?)),
    logic!(and_kleene, |left, right| if [left, right].contains(&Some(false)) {
        Some(false)
    } else {
        left.and(right)
    }),
    logic!(or_kleene, |left, right| if [left, right].contains(&Some(true)) {
        Some(true)
    } else {
        left.and(right)
    }),
    kernel("not", draw_truths, |given| {
        let (array, _, expected) = truths(given, |truth, _| Some(!truth?))?;
        Plan::new(invoke!([array] Arc::new(boolean::not(array.as_boolean())?)), expected)
    }),
    null_test!(is_null, true),
    null_test!(is_not_null, false),
    bits!(bitwise_and, |left, right, _| Some(left & right)),
    bits!(bitwise_or, |left, right, _| Some(left | right)),
    bits!(bitwise_xor, |left, right, _| Some(left ^ right)),
    bits!(bitwise_and_not, |left, right, _| Some(left & !right)),
    bits!(bitwise_shift_left, shifted_left),
    bits!(bitwise_shift_right, shifted_right),
    bits!(bitwise_and_scalar of a scalar, |left, right, _| Some(left & right)),
    bits!(bitwise_or_scalar of a scalar, |left, right, _| Some(left | right)),
    bits!(bitwise_xor_scalar of a scalar, |left, right, _| Some(left ^ right)),
    bits!(bitwise_shift_left_scalar of a scalar, shifted_left),
    bits!(bitwise_shift_right_scalar of a scalar, shifted_right),
    kernel("bitwise_not", draw_integers, |given| {
        let (array, _, expected) = integers(given, true, |number, _, _| Some(!number))?;
        let call = invoke!(T in [Int8Type, Int32Type, UInt64Type] for array.data_type();
            [array] Arc::new(bitwise::bitwise_not::<T>(array.as_primitive())?));
        Plan::new(call, expected)
    }),
    mapping!("unary", Wrapping::Never, |x, _| Some(Ok(-x?)), [array]
        Arc::new(arity::unary::<Int32Type, _, Int32Type>(array.as_primitive(), i32::wrapping_neg))),
    mapping!("try_unary", Wrapping::Never, |x, _| Some(quotient(100, x?)), [array] {
        let divide = |x| 100i32.checked_div(x).ok_or(ArrowError::DivideByZero);
        Arc::new(arity::try_unary::<Int32Type, _, Int32Type>(array.as_primitive(), divide)?)
    }),
    mapping!("binary", Wrapping::Never, |x, y| Some(Ok(x? - y?)), [left, right]
        Arc::new(arity::binary::<Int32Type, Int32Type, _, Int32Type>(left.as_primitive(), right.as_primitive(), i32::wrapping_sub)?)),
    mapping!("try_binary", Wrapping::Never, |x, y| Some(quotient(x?, y?)), [left, right] {
        let divide = |x: i32, y| x.checked_div(y).ok_or(ArrowError::DivideByZero);
        Arc::new(arity::try_binary::<_, _, _, Int32Type>(left.as_primitive::<Int32Type>(), right.as_primitive::<Int32Type>(), divide)?)
    }),
    mapping!("try_binary of dictionaries", Wrapping::Keys("Int32"), |x, y| Some(quotient(x?, y?)), [left, right] {
        let divide = |x: i32, y| x.checked_div(y).ok_or(ArrowError::DivideByZero);
        let [x, y] = [&left, &right].map(|side| side.as_dictionary::<Int32Type>().downcast_dict::<Int32Array>().unwrap());
        Arc::new(arity::try_binary::<_, _, _, Int32Type>(x, y, divide)?)
    }),
    mapping!("try_binary of runs", Wrapping::Runs("Int32"), |x, y| Some(quotient(x?, y?)), [left, right] {
        let divide = |x: i32, y| x.checked_div(y).ok_or(ArrowError::DivideByZero);
        let [x, y] = [&left, &right].map(|side| side.as_run::<Int32Type>().downcast::<Int32Array>().unwrap());
        Arc::new(arity::try_binary::<_, _, _, Int32Type>(x, y, divide)?)
    }),
    // These work in place only on buffers that nothing else holds, so they get a slice of a copy.
    mapping!("unary_mut", Wrapping::Never, |x, _| Some(Ok(-x?)), [array] {
        let padded = [None].repeat(array.len() % 3).into_iter().chain(array.as_primitive::<Int32Type>());
        let copy = Int32Array::from_iter(padded).slice(array.len() % 3, array.len());
        Arc::new(arity::unary_mut(copy, i32::wrapping_neg).unwrap_or_else(|copy| copy.unary(i32::wrapping_neg)))
    }),
    mapping!("try_unary_mut", Wrapping::Never, |x, _| Some(quotient(100, x?)), [array] {
        let divide = |x| 100i32.checked_div(x).ok_or(ArrowError::DivideByZero);
        let padded = [None].repeat(array.len() % 3).into_iter().chain(array.as_primitive::<Int32Type>());
        let copy = Int32Array::from_iter(padded).slice(array.len() % 3, array.len());
        Arc::new(arity::try_unary_mut(copy, divide).unwrap_or_else(|copy| copy.try_unary(divide))?)
    }),
    mapping!("binary_mut", Wrapping::Never, |x, y| Some(Ok(x? - y?)), [left, right] {
        let padded = [None].repeat(left.len() % 3).into_iter().chain(left.as_primitive::<Int32Type>());
        let (copy, other) = (Int32Array::from_iter(padded).slice(left.len() % 3, left.len()), right.as_primitive::<Int32Type>());
        Arc::new(arity::binary_mut(copy, other, i32::wrapping_sub).unwrap_or_else(|copy| arity::binary(&copy, other, i32::wrapping_sub))?)
    }),
    mapping!("try_binary_mut", Wrapping::Never, |x, y| Some(quotient(x?, y?)), [left, right] {
        let divide = |x: i32, y| x.checked_div(y).ok_or(ArrowError::DivideByZero);
        let padded = [None].repeat(left.len() % 3).into_iter().chain(left.as_primitive::<Int32Type>());
        let (copy, other) = (Int32Array::from_iter(padded).slice(left.len() % 3, left.len()), right.as_primitive::<Int32Type>());
        Arc::new(arity::try_binary_mut(copy, other, divide).unwrap_or_else(|copy| arity::try_binary(&copy, other, divide))?)
    }),
];

type Planned = Verdict<(ArrayRef, ArrayRef, Expected)>;

fn draw_truths(drawing: &mut Drawing<'_, '_>) {
    (0..2).for_each(|_| drawing.flat(&DataType::Boolean, Wrapping::Never));
    drawing.tiled_percent = 50;
}

fn truths(given: &Given<'_>, model: fn(Option<bool>, Option<bool>) -> Option<bool>) -> Planned {
    let (left, right) = given.operands()?;
    require([&left, &right].iter().all(|side| *side.array.data_type() == DataType::Boolean))?;
    let truth = |value| if let Value::Bool(truth) = value { Some(truth) } else { None };
    let row = |(left, right)| model(truth(left), truth(right)).map_or(Value::None, Value::Bool);
    let expected = Expected::values(&DataType::Boolean, pairs(&left, &right)?.into_iter().map(row));
    Ok((left.array, right.array, expected))
}

fn draw_integers(drawing: &mut Drawing<'_, '_>) {
    let data_type = drawing.pick(&[DataType::Int8, DataType::Int32, DataType::UInt64]);
    (0..2).for_each(|_| drawing.flat(&data_type, Wrapping::Never));
}

fn integer(value: &Value) -> Option<i128> {
    if let Value::Int(number) = value { Some(*number) } else { None }
}

/// A scalar is the first number of the second array, or 0. The model is also told the number of bits.
fn integers(
    given: &Given<'_>,
    is_scalar: bool,
    model: fn(i128, i128, i128) -> Option<i128>,
) -> Planned {
    let (left, right) = given.operands()?;
    let data_type = left.array.data_type();
    require(data_type.is_integer() && data_type == right.array.data_type())?;
    let bits = 8 * data_type.primitive_width().unwrap_or(0) as i128;
    let each = |left: &Value, right: Option<i128>| {
        let result = integer(left).zip(right).and_then(|(left, right)| model(left, right, bits));
        result.map(|number| wrapped(number, data_type)).ok_or(NoValue::Unspecified)
    };
    let expected = if is_scalar {
        let scalar = input::values(&right.array)?.iter().find_map(integer).or(Some(0));
        Expected::mapped(data_type, &left.array, |left| each(left, scalar))
    } else {
        Expected::zipped(data_type, &left, &right, |left, right| each(left, integer(right)))
    };
    Ok((left.array.clone(), right.array, expected?))
}

/// A shift by less than nothing, or by all bits, is not documented.
fn shifted_left(number: i128, by: i128, bits: i128) -> Option<i128> {
    (0..bits).contains(&by).then(|| number << by)
}

fn shifted_right(number: i128, by: i128, bits: i128) -> Option<i128> {
    (0..bits).contains(&by).then(|| number >> by)
}

fn draw_int32(drawing: &mut Drawing<'_, '_>, wrapping: Wrapping) {
    (0..2).for_each(|_| drawing.flat(&DataType::Int32, wrapping));
}

fn quotient(dividend: i128, divisor: i128) -> Result<i128, NoValue> {
    (dividend as i32).checked_div(divisor as i32).map(i128::from).ok_or(NoValue::Fails)
}

type Mapping = fn(Option<i128>, Option<i128>) -> Option<Result<i128, NoValue>>;

fn int32(given: &Given<'_>, wrapping: Wrapping, model: Mapping) -> Planned {
    let (left, right) = given.operands()?;
    let suits = |side: &Operand| {
        *unwrapped(side.array.data_type()) == DataType::Int32
            && wrapping.describes(side.array.data_type())
    };
    require(suits(&left) && suits(&right))?;
    let row = |(left, right): &(Value, Value)| -> Cast {
        let Some(result) = model(integer(left), integer(right)) else { return Ok(Value::None) };
        Ok(wrapped(result?, &DataType::Int32))
    };
    let expected = Expected::new(&DataType::Int32, pairs(&left, &right)?.iter().map(row));
    Ok((left.array, right.array, expected))
}
