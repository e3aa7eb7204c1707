//! Operations on bits that start anywhere in a byte, and at any byte of an aligned allocation.

use std::sync::Arc;

use arrow::{
    array::{BooleanArray, BooleanBufferBuilder, UInt64Array},
    buffer::*,
    datatypes::DataType,
    util::{bit_mask, bit_util},
};

use super::{Drawing, Expected, Given, Kernel, Plan, drawing::Wrapping, kernel};
use crate::{
    findings::Verdict,
    generate::Choices,
    layout::Value,
    properties::arrow::{
        input,
        invocation::{Argument, invoke},
        program::Program,
    },
    subjects::arrow::source::vector,
};

/// `$model` gets the bits of `$x` and `$y`, which have one length, and the argument `count`.
macro_rules! bits {
    ($name:literal, |$x:ident, $y:ident, $count:ident| $model:expr, $arguments:tt $code:expr) => {
        kernel($name, draw, |given| {
            #[allow(unused_variables)]
            let ([$x, $y], $count) = (operands(given)?, given.argument::<usize>("count")? % 200);
            Plan::new(invoke!($arguments $code), $model.noting($x.offset % 64 > 0, "the bits start inside a word"))
        })
    };
}

/// Bit by bit. `$code` gives a `BooleanBuffer`.
macro_rules! each_bit {
    ($name:literal, $model:expr, [$x:ident, $y:ident] $code:expr) => {
        bits!($name, |$x, $y, count| Expected::truths($x.zip(&$y, $model)), [$x, $y] Arc::new(BooleanArray::new($code, None)))
    };
    ($name:literal, $model:expr, [$x:ident] $code:expr) => {
        bits!($name, |$x, other, count| Expected::truths($x.zip(&other, $model)), [$x] Arc::new(BooleanArray::new($code, None)))
    };
}

pub(super) const KERNELS: &[Kernel] = &[
    each_bit!("BooleanBuffer::not", |x, _| !x, [x] !&x),
    each_bit!("BooleanBuffer::bitand", |x, y| x & y, [x, y] & x & &y),
    each_bit!("BooleanBuffer::bitor", |x, y| x | y, [x, y] & x | &y),
    each_bit!("BooleanBuffer::bitxor", |x, y| x ^ y, [x, y] & x ^ &y),
    each_bit!("BooleanBuffer::bitand_assign", |x, y| x & y, [x, y] { let mut bits = x; bits &= &y; bits }),
    each_bit!("BooleanBuffer::bitor_assign", |x, y| x | y, [x, y] { let mut bits = x; bits |= &y; bits }),
    each_bit!("BooleanBuffer::bitxor_assign", |x, y| x ^ y, [x, y] { let mut bits = x; bits ^= &y; bits }),
    each_bit!("BooleanBuffer::sliced", |x, _| x, [x] BooleanBuffer::new(x.sliced(), 0, x.len())),
    each_bit!("from_bitwise_unary_op", |x, _| !x, [x] BooleanBuffer::from_bitwise_unary_op(x.inner(), x.offset(), x.len(), |word| !word)),
    each_bit!("from_bitwise_binary_op", |x, y| x & !y, [x, y]
        BooleanBuffer::from_bitwise_binary_op(x.inner(), x.offset(), y.inner(), y.offset(), x.len(), |one, other| one & !other)),
    each_bit!("buffer_unary_not", |x, _| !x, [x] BooleanBuffer::new(buffer_unary_not(x.inner(), x.offset(), x.len()), 0, x.len())),
    each_bit!("buffer_bin_and", |x, y| x & y, [x, y]
        BooleanBuffer::new(buffer_bin_and(x.inner(), x.offset(), y.inner(), y.offset(), x.len()), 0, x.len())),
    each_bit!("buffer_bin_or", |x, y| x | y, [x, y]
        BooleanBuffer::new(buffer_bin_or(x.inner(), x.offset(), y.inner(), y.offset(), x.len()), 0, x.len())),
    each_bit!("buffer_bin_xor", |x, y| x ^ y, [x, y]
        BooleanBuffer::new(buffer_bin_xor(x.inner(), x.offset(), y.inner(), y.offset(), x.len()), 0, x.len())),
    each_bit!("buffer_bin_and_not", |x, y| x & !y, [x, y]
        BooleanBuffer::new(buffer_bin_and_not(x.inner(), x.offset(), y.inner(), y.offset(), x.len()), 0, x.len())),
    each_bit!("bitwise_bin_op_helper", |x, y| x | !y, [x, y]
        BooleanBuffer::new(bitwise_bin_op_helper(x.inner(), x.offset(), y.inner(), y.offset(), x.len(), |one, other| one | !other), 0, x.len())),
    each_bit!("NullBuffer::union", |x, y| x & y, [x, y] {
        let valid = NullBuffer::union(Some(&NullBuffer::new(x.clone())), Some(&NullBuffer::new(y)));
        valid.unwrap_or(NullBuffer::new_valid(x.len())).into_inner()
    }),
    // These three must leave the bits around theirs as they were.
    bits!("apply_bitwise_unary_op", |x, y, count| x.in_place(x.zip(&y, |x, _| !x)), [x] {
        let mut bytes = x.values().to_vec();
        bit_util::apply_bitwise_unary_op(&mut bytes, x.offset(), x.len(), |word| !word);
        Arc::new(BooleanArray::new(BooleanBuffer::new(bytes.into(), 0, 8 * x.values().len()), None))
    }),
    bits!("apply_bitwise_binary_op", |x, y, count| x.in_place(x.zip(&y, |x, y| x ^ y)), [x, y] {
        let mut bytes = x.values().to_vec();
        bit_util::apply_bitwise_binary_op(&mut bytes, x.offset(), y.values(), y.offset(), x.len(), |one, other| one ^ other);
        Arc::new(BooleanArray::new(BooleanBuffer::new(bytes.into(), 0, 8 * x.values().len()), None))
    }),
    kernel(
        "set_bits",
        |drawing| {
            drawing.argument("is_cleared", |choices| choices.chance(70));
            draw(drawing);
        },
        copied,
    ),
    bits!("append_buffer", |x, y, count| Expected::truths([vec![true; count], x.bits.clone(), y.bits.clone()].concat()), [x, y, count] {
        let mut builder = BooleanBufferBuilder::new(0);
        builder.append_n(count, true);
        builder.append_buffer(&x);
        builder.append_buffer(&y);
        Arc::new(BooleanArray::new(builder.finish(), None))
    }),
    bits!("NullBuffer::expand", |x, y, count| Expected::truths(x.bits.iter().flat_map(|&bit| vec![bit; count % 18])), [x, count]
        Arc::new(BooleanArray::new(NullBuffer::new(x).expand(count % 18).into_inner(), None))),
    bits!("NullBuffer::contains", |x, y, count| Expected::truths([!x.zip(&y, |x, y| x & !y).contains(&true)]), [x, y]
        Arc::new(BooleanArray::from(vec![NullBuffer::new(x).contains(&NullBuffer::new(y))]))),
    bits!("BooleanBuffer::eq", |x, y, count| Expected::truths([x.bits == y.bits]), [x, y] Arc::new(BooleanArray::from(vec![x == y]))),
    bits!("has_true", |x, y, count| Expected::truths([x.bits.contains(&true)]), [x] Arc::new(BooleanArray::from(vec![x.has_true()]))),
    bits!("has_false", |x, y, count| Expected::truths([x.bits.contains(&false)]), [x] Arc::new(BooleanArray::from(vec![x.has_false()]))),
    bits!("count_set_bits", |x, y, count| Expected::counts([x.set().count()]), [x] Arc::new(UInt64Array::from(vec![x.count_set_bits() as u64]))),
    bits!("true_count", |x, y, count| Expected::counts([x.set().filter(|&at| y.bits[at]).count()]), [x, y]
        Arc::new(UInt64Array::from(vec![BooleanArray::new(x, Some(NullBuffer::new(y))).true_count() as u64]))),
    bits!("set_indices", |x, y, count| Expected::counts(x.set()), [x] Arc::new(UInt64Array::from_iter_values(x.set_indices().map(|at| at as u64)))),
    bits!("set_slices", |x, y, count| Expected::counts(x.set()), [x]
        Arc::new(UInt64Array::from_iter_values(x.set_slices().flat_map(|(start, end)| start as u64..end as u64)))),
    bits!("find_nth_set_bit_position", |x, y, count| Expected::counts([x.set().nth(count).map_or(x.bits.len(), |at| at + 1)]), [x, count]
        Arc::new(UInt64Array::from(vec![x.find_nth_set_bit_position(0, count + 1) as u64]))),
    bits!("BitIterator", |x, y, count| Expected::truths(x.bits.iter().copied().skip(count).rev().step_by(2)), [x, count]
        Arc::new(BooleanArray::from(Vec::from_iter(x.iter().skip(count).rev().step_by(2))))),
];

fn draw_offset(choices: &mut Choices<'_>) -> usize {
    if choices.chance(30) { choices.pick(&[0, 8, 64, 128]) } else { choices.up_to(130) }
}

fn draw(drawing: &mut Drawing<'_, '_>) {
    drawing.argument("count", |choices| choices.pick(&[0, 1, 2, 3, 7, 8, 9, 17, 63, 64, 65]));
    let shared = drawing.choose(|choices| choices.chance(40).then(|| draw_offset(choices)));
    for side in ["left", "right"] {
        drawing.argument(&format!("{side}_offset"), |choices| {
            shared.unwrap_or_else(|| draw_offset(choices))
        });
        drawing.argument(&format!("{side}_bytes_skipped"), |choices| {
            choices.pick(&[0, 0, 0, 1, 4, 7, 8])
        });
        drawing.argument(&format!("{side}_fill"), |choices| choices.pick(&[0u8, 255, 0b0101_0101]));
        drawing.argument(&format!("{side}_flipped"), |choices| {
            choices.chance(30).then(|| choices.up_to(255))
        });
    }
    (0..2).for_each(|_| drawing.flat(&DataType::Boolean, Wrapping::Never));
    drawing.tiled_percent = 70;
}

/// Arrow itself only ever copies bits into zeros.
fn copied(given: &Given<'_>) -> Verdict<Plan> {
    let [mut x, y] = operands(given)?;
    if given.argument("is_cleared")? {
        x.bytes.fill(0);
    }
    let has_ones = x.bytes.iter().any(|&byte| byte != 0);
    let expected = x.in_place(y.bits.clone()).noting(has_ones, "the destination has set bits");
    let call = invoke!([x, y] {
        let mut bytes = x.values().to_vec();
        bit_mask::set_bits(&mut bytes, y.values(), x.offset(), y.offset(), x.len());
        Arc::new(BooleanArray::new(BooleanBuffer::new(bytes.into(), 0, 8 * x.values().len()), None))
    });
    Plan::new(call, expected)
}

#[derive(Clone)]
struct Bits {
    bits: Vec<bool>,
    /// They and the fill around them.
    bytes: Vec<u8>,
    bytes_skipped: usize,
    offset: usize,
}

fn operands(given: &Given<'_>) -> Verdict<[Bits; 2]> {
    let [left, right] = given.aligned()?;
    Ok([
        Bits::new(given, "left", input::values(&left)?)?,
        Bits::new(given, "right", input::values(&right)?)?,
    ])
}

impl Bits {
    fn new(given: &Given<'_>, side: &str, values: Vec<Value>) -> Verdict<Self> {
        let number = |name: &str| given.argument::<u8>(&format!("{side}_{name}"));
        let (offset, bytes_skipped) = (number("offset")?.into(), number("bytes_skipped")?.into());
        let mut bits = Vec::from_iter(values.iter().map(|value| *value == Value::Bool(true)));
        // One bit breaks the pattern of a tiled array. It is counted from the end.
        if let Some(from_end) = given
            .argument::<Option<usize>>(&format!("{side}_flipped"))?
            .and_then(|at| at.checked_rem(bits.len()))
        {
            bits[values.len() - 1 - from_end] ^= true;
        }
        let first: usize = 8 * bytes_skipped + offset;
        let mut bytes = vec![number("fill")?; (first + bits.len()).div_ceil(8)];
        for (at, &bit) in (first..).zip(&bits) {
            bytes[at / 8] = bytes[at / 8] & !(1 << (at % 8)) | u8::from(bit) << (at % 8);
        }
        Ok(Self { bits, bytes, bytes_skipped, offset })
    }

    fn zip(&self, other: &Self, each: fn(bool, bool) -> bool) -> Vec<bool> {
        self.bits.iter().zip(&other.bits).map(|(&one, &other)| each(one, other)).collect()
    }

    fn set(&self) -> impl Iterator<Item = usize> {
        (0..self.bits.len()).filter(|&at| self.bits[at])
    }

    /// Every bit of the bytes, once these have taken the place of its own.
    fn in_place(&self, bits: Vec<bool>) -> Expected {
        let bytes = self.bytes[self.bytes_skipped..].iter();
        let mut all =
            Vec::from_iter(bytes.flat_map(|byte| (0..8).map(move |at| byte >> at & 1 == 1)));
        all[self.offset..][..bits.len()].copy_from_slice(&bits);
        Expected::truths(all)
    }
}

impl Argument for Bits {
    type Value = BooleanBuffer;

    fn given(&self) -> BooleanBuffer {
        let bytes = Buffer::from_slice_ref(&self.bytes).slice(self.bytes_skipped);
        BooleanBuffer::new(bytes, self.offset, self.bits.len())
    }

    fn spell(&self, program: &mut Program) -> String {
        let mut bytes = format!(
            "Buffer::from_slice_ref::<u8, _>({})",
            vector(self.bytes.iter().map(|byte| format!("{byte:#010b}")))
        );
        bytes.extend((self.bytes_skipped > 0).then(|| format!(".slice({})", self.bytes_skipped)));
        program.bind(
            "bits",
            format_args!("BooleanBuffer::new({bytes}, {}, {})", self.offset, self.bits.len()),
        )
    }
}
