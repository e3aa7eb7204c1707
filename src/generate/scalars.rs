//! Draws numbers and times. One byte says which kind, and is all that a common value needs.

use std::collections::BTreeSet;

use super::Choices;
use crate::layout::{Dtype, LongDouble, Value, validity::category_key};

const FIRST_SPECIAL: u8 = 128;
const FIRST_REPEAT: u8 = 192;
/// From here on, the value's own bytes follow.
const FIRST_RAW: u8 = 224;

/// Appends one element. `out` holds the earlier ones, which it may repeat.
pub(super) fn draw(dtype: Dtype, allow_nan: bool, choices: &mut Choices<'_>, out: &mut Vec<u8>) {
    let (choice, size) = (choices.byte(), dtype.size());
    if dtype == Dtype::Bool {
        return out.push(choice & 1);
    }
    if (FIRST_REPEAT..FIRST_RAW).contains(&choice) && !out.is_empty() {
        let back = usize::from(choice - FIRST_REPEAT) % (out.len() / size);
        let start = out.len() - (back + 1) * size;
        return out.extend_from_within(start..start + size);
    }
    let part = dtype.component();
    draw_part(part, choice, allow_nan, choices, out);
    if part != dtype {
        draw_part(part, choices.byte(), allow_nan, choices, out);
    }
}

fn draw_part(
    dtype: Dtype,
    choice: u8,
    allow_nan: bool,
    choices: &mut Choices<'_>,
    out: &mut Vec<u8>,
) {
    let bits = match choice {
        FIRST_RAW.. if dtype == Dtype::Float128 => {
            LongDouble::from_bits(choices.bits(10)).normalized().to_bits()
        }
        FIRST_RAW.. => choices.bits(dtype.size()),
        FIRST_SPECIAL.. if dtype.is_float() => special_float(dtype, choice - FIRST_SPECIAL),
        FIRST_SPECIAL.. => special_integer(dtype, choice - FIRST_SPECIAL),
        _ => small(dtype, choice),
    };
    let start = out.len();
    dtype.write_bits(bits, out);
    if !allow_nan && choice >= FIRST_SPECIAL {
        let value = dtype.read(&out[start..]);
        if value.is_nan() || value.is_nat() {
            out[start..].fill(0);
        }
    }
}

/// 0 to 15, their negatives, and for floats their halves.
fn small(dtype: Dtype, choice: u8) -> u128 {
    let magnitude = i32::from(choice % 16);
    let is_unsigned = matches!(dtype, Dtype::UInt8 | Dtype::UInt16 | Dtype::UInt32 | Dtype::UInt64);
    let number = if choice >= 96 && !is_unsigned { -magnitude } else { magnitude };
    match choice / 16 {
        3 | 7 if dtype.is_float() => dtype.float_bits(f64::from(number) / 2.0),
        _ if dtype.is_float() => dtype.float_bits(number.into()),
        _ => number as u128,
    }
}

/// The extremes of this width, and the edges of narrower ones and of exact floats.
fn special_integer(dtype: Dtype, choice: u8) -> u128 {
    const EDGES: [i64; 16] = [
        127,
        128,
        255,
        256,
        -129,
        32_768,
        65_536,
        86_400,
        1_000_000,
        1 << 24 | 1,
        (1 << 31) - 1,
        1 << 31,
        1 << 32,
        -(1 << 31) - 1,
        1 << 53 | 1,
        1_700_000_000,
    ];
    // The least signed number, which is also NaT.
    let sign_bit = 1u128 << (8 * dtype.size() - 1);
    match choice % 32 {
        0..5 => sign_bit,
        5..9 => sign_bit - 1,
        9..13 => u128::MAX,
        13 | 14 => sign_bit + 1,
        15 => sign_bit - 2,
        edge => EDGES[usize::from(edge) - 16] as u128,
    }
}

fn special_float(dtype: Dtype, choice: u8) -> u128 {
    const NUMBERS: [f64; 20] = [
        f64::NAN,
        f64::NAN,
        f64::NAN,
        f64::NAN,
        -f64::NAN,
        f64::INFINITY,
        f64::INFINITY,
        f64::NEG_INFINITY,
        f64::NEG_INFINITY,
        -0.0,
        -0.0,
        -0.0,
        0.1,
        1.0 / 3.0,
        1e-7,
        1e16,
        1e23,
        2_147_483_648.0,
        9_007_199_254_740_992.0,
        18_446_744_073_709_551_616.0,
    ];
    let (infinity, sign) = (dtype.float_bits(f64::INFINITY), dtype.float_bits(-0.0));
    let (largest, least_normal) = match dtype {
        Dtype::Float128 => (0x7ffe << 64 | u128::from(u64::MAX), 1 << 64 | 1 << 63),
        _ => (infinity - 1, 1 << infinity.trailing_zeros()),
    };
    match choice % 28 {
        20 | 21 => 1,
        22 => sign | 1,
        23 => least_normal,
        24 | 25 => largest,
        26 => sign | largest,
        27 => dtype.float_bits(1.0) + 1,
        number => dtype.float_bits(NUMBERS[usize::from(number)]),
    }
}

/// `count` elements. With `distinct`, which the caller has checked to be possible, no two are equal.
pub(super) fn draw_many(
    dtype: Dtype,
    count: usize,
    allow_nan: bool,
    distinct: bool,
    choices: &mut Choices<'_>,
) -> Vec<u8> {
    let mut out = Vec::with_capacity(count * dtype.size());
    let (mut seen, mut substitutes) = (BTreeSet::new(), 0..);
    for start in (0..count).map(|position| position * dtype.size()) {
        draw(dtype, allow_nan, choices, &mut out);
        while distinct && !seen.insert(category_key(dtype, &out[start..])) {
            out.truncate(start);
            write_whole_number(dtype, substitutes.next().unwrap_or(0), &mut out);
        }
    }
    out
}

fn write_whole_number(dtype: Dtype, number: u32, out: &mut Vec<u8>) {
    let part = dtype.component();
    part.write_bits(
        if part.is_float() { part.float_bits(number.into()) } else { number.into() },
        out,
    );
    if part != dtype {
        part.write_bits(0, out);
    }
}

/// A value that differs from `value` by any measure: not the other zero, or another NaN.
pub(super) fn draw_other(
    dtype: Dtype,
    value: &Value,
    allow_nan: bool,
    choices: &mut Choices<'_>,
) -> Value {
    let (mut old, mut new) = (Vec::new(), Vec::new());
    dtype.write(value, &mut old);
    draw(dtype, allow_nan, choices, &mut new);
    for substitute in 0..2 {
        let both_nan = value.is_nan() && dtype.read(&new).is_nan();
        if both_nan || category_key(dtype, &new) == category_key(dtype, &old) {
            new.clear();
            write_whole_number(dtype, substitute, &mut new);
        }
    }
    dtype.read(&new)
}

/// Byte strings that decode to edge values where a number is read, for a libFuzzer dictionary.
///
/// They are the values that take more than one byte to say, which mutation seldom hits on.
pub fn dictionary() -> Vec<Vec<u8>> {
    let powers_of_ten = [3, 6, 9, 12, 15, 18].map(|power| 10i64.pow(power));
    // The first and last second of the years 1 to 9999, and of what nanoseconds can count.
    let instants = [-62_135_596_800, 253_402_300_799, -9_223_372_037, 9_223_372_037];
    let integers =
        powers_of_ten.into_iter().chain(instants).map(|number| number.to_le_bytes().to_vec());
    let doubles = [0.5, 1e-300, 1e300, 65_504.0, 9_223_372_036_854_775_808.0, -2_147_483_649.0];
    let singles = [0.5f32, 1e-38, 1e38, 16_777_216.0];
    (integers.chain(doubles.map(|number: f64| number.to_le_bytes().to_vec())))
        .chain(singles.map(|number| number.to_le_bytes().to_vec()))
        .map(|bytes| [&[FIRST_RAW][..], &bytes].concat())
        .collect()
}
