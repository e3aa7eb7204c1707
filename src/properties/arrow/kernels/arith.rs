//! The kernels of `numeric` and `arithmetic`.

use std::sync::Arc;

use arrow::{
    array::{Array, AsArray},
    compute::kernels::{arithmetic, numeric},
    datatypes::{DataType, IntervalUnit, TimeUnit},
};

use super::{
    Drawing, Expected, Given, Kernel, Plan,
    drawing::Wrapping,
    given::{other_types, pairs, require},
    kernel,
};
use crate::{
    arrow_types::{DTYPES, decimal_parts},
    findings::Verdict,
    generate::Choices,
    layout::Value,
    model::arrow::{
        arithmetic::{Arithmetic, Operator, negated},
        cast::NoValue,
        decimals,
    },
    properties::arrow::invocation::{Operand, invoke},
    subjects::arrow::draw::{ZONES, decimal_name},
};

macro_rules! binary {
    ($name:ident, $operator:ident, $wraps:literal) => {
        kernel(stringify!($name), |drawing| draw_operands(Operator::$operator, drawing), |given| {
            let (left, right) = given.operands()?;
            let expected = expected(Operator::$operator, $wraps, &left, &right)?;
            Plan::new(invoke!([left, right] numeric::$name(&left, &right)?), expected)
        })
    };
}

macro_rules! negation {
    ($name:ident, $wraps:literal) => {
        kernel(stringify!($name), draw_signed, |given| {
            let array = given.array()?;
            let data_type = array.data_type();
            require(data_type.is_numeric() || matches!(data_type, DataType::Duration(_) | DataType::Interval(_)))?;
            let expected = Expected::mapped(data_type, &array, |value| negated(value, data_type, $wraps))?;
            let is_unsupported = !$wraps && data_type.is_unsigned_integer();
            Plan::new(invoke!([array] numeric::$name(&array)?), expected.or_error_if(is_unsupported))
        })
    };
}

pub(super) const KERNELS: &[Kernel] = &[
    binary!(add, Add, false),
    binary!(add_wrapping, Add, true),
    binary!(sub, Sub, false),
    binary!(sub_wrapping, Sub, true),
    binary!(mul, Mul, false),
    binary!(mul_wrapping, Mul, true),
    binary!(div, Div, false),
    binary!(rem, Rem, false),
    negation!(neg, false),
    negation!(neg_wrapping, true),
    kernel("multiply_fixed_point", draw_fixed_point, |given| fixed_point(given, false)),
    kernel("multiply_fixed_point_checked", draw_fixed_point, |given| fixed_point(given, true)),
];

pub(super) fn draw_number(choices: &mut Choices<'_>) -> DataType {
    DTYPES[1 + choices.up_to(10)].1.clone()
}

pub(super) fn draw_decimal(choices: &mut Choices<'_>) -> DataType {
    decimal_name(choices).parse().expect("it is the name of a type")
}

/// A timestamp, a date, a duration or an interval. The first and third have this unit.
pub(super) fn draw_temporal(unit: TimeUnit, choices: &mut Choices<'_>) -> DataType {
    match choices.up_to(9) {
        0..3 => DataType::Timestamp(unit, choices.chance(50).then(|| choices.pick(&ZONES).into())),
        3 => DataType::Date32,
        4 => DataType::Date64,
        5 | 6 => DataType::Duration(unit),
        7 => DataType::Interval(IntervalUnit::YearMonth),
        8 => DataType::Interval(IntervalUnit::DayTime),
        _ => DataType::Interval(IntervalUnit::MonthDayNano),
    }
}

pub(super) fn draw_unit(choices: &mut Choices<'_>) -> TimeUnit {
    use TimeUnit::*;
    choices.pick(&[Second, Millisecond, Microsecond, Nanosecond])
}

fn draw_operands(operator: Operator, drawing: &mut Drawing<'_, '_>) {
    let types = drawing.choose(|choices| {
        let (kind, unit, number) = (choices.up_to(2), draw_unit(choices), draw_number(choices));
        let draw: fn(TimeUnit, &mut Choices<'_>) -> DataType = match kind {
            0 => return [number.clone(), number],
            1 => |_, choices| draw_decimal(choices),
            _ => |unit, choices| match choices.up_to(7) {
                6 => DataType::Int64,
                7 => DataType::Float64,
                _ => draw_temporal(unit, choices),
            },
        };
        let mut tries = (0..12).map(|_| [draw(unit, choices), draw(unit, choices)]);
        let found =
            tries.find(|[left, right]| Arithmetic::new(operator, false, left, right).is_some());
        found.unwrap_or([number.clone(), number])
    });
    drawing.scalars();
    types.iter().for_each(|data_type| drawing.flat(data_type, Wrapping::Never));
}

fn expected(operator: Operator, wraps: bool, left: &Operand, right: &Operand) -> Verdict<Expected> {
    let model = Arithmetic::new(operator, wraps, left.array.data_type(), right.array.data_type());
    let model = model.ok_or_else(other_types)?;
    // The factor between the scales is an operand too.
    let mut operands = pairs(left, right)?.into_iter().chain([(Value::Int(1), Value::Int(1))]);
    let outgrows = operands.any(|(left, right)| model.outgrows_on_the_way(&left, &right));
    let expected =
        Expected::zipped(&model.result, left, right, |left, right| model.apply(left, right))?;
    Ok(expected.noting(outgrows, "an operand overflows at the other's scale"))
}

fn draw_signed(drawing: &mut Drawing<'_, '_>) {
    let data_type = drawing.choose(|choices| match draw_temporal(draw_unit(choices), choices) {
        span @ (DataType::Duration(_) | DataType::Interval(_)) => span,
        DataType::Timestamp(..) => draw_number(choices),
        _ => draw_decimal(choices),
    });
    drawing.flat(&data_type, Wrapping::Never);
}

fn draw_fixed_point(drawing: &mut Drawing<'_, '_>) {
    drawing.argument("places_dropped", |choices| choices.pick(&[1, 0, 2, 10, 19]));
    for _ in 0..2 {
        let (digits, scale) = drawing.pick(&[(38, 18), (10, 2), (5, 0), (20, 10)]);
        drawing.flat(&DataType::Decimal128(digits, scale), Wrapping::Never);
    }
}

fn fixed_point(given: &Given<'_>, is_checked: bool) -> Verdict<Plan> {
    let (left_operand, right_operand) = given.operands()?;
    let (left, right) = (&left_operand.array, &right_operand.array);
    require(
        [left, right]
            .iter()
            .all(|side| matches!(side.data_type(), DataType::Decimal128(_, 0..=19))),
    )?;
    let [(digits, scale), (other_digits, other_scale)] =
        [left, right].map(|side| decimal_parts(side.data_type()).unwrap_or_default());
    let exact_scale = scale + other_scale;
    let required =
        exact_scale - given.argument::<u8>("places_dropped")?.min(exact_scale as u8) as i8;
    let to = DataType::Decimal128((digits + other_digits + 1).min(38), required);
    let expected = Expected::zipped(&to, &left_operand, &right_operand, |left, right| {
        let product = decimals::fixed_point_product(left, right, exact_scale.into(), &to);
        // Where it wraps around depends on how many bits the product had.
        if is_checked { product } else { product.or(Err(NoValue::Unspecified)) }
    })?;
    let call = if is_checked {
        invoke!([left, right, required] Arc::new(arithmetic::multiply_fixed_point_checked(left.as_primitive(), right.as_primitive(), required)?))
    } else {
        invoke!([left, right, required] arithmetic::multiply_fixed_point_dyn(&left, &right, required)?)
    };
    Plan::new(call, expected)
}
