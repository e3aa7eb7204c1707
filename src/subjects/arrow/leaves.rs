//! Builds the Arrow arrays that have no children: numbers, times and strings.

use std::sync::Arc;

use arrow::{
    array::{
        ArrayRef, BinaryViewArray, BooleanArray, FixedSizeBinaryArray, GenericByteArray,
        PrimitiveArray, StringViewArray, downcast_primitive, make_view,
    },
    buffer::{Buffer, MutableBuffer, NullBuffer, OffsetBuffer, ScalarBuffer},
    datatypes::{
        ArrowNativeType, BinaryType, ByteArrayType, DataType, IntervalUnit, LargeBinaryType,
        LargeUtf8Type, TimeUnit, Utf8Type, i256,
    },
};

use super::{
    build::{Built, Unbuildable},
    encoding::{self, NAME, PAD, ZONE},
    rows::Rows,
};
use crate::{
    arrow_types::{DTYPES, dtype_of},
    layout::{Dtype, Layout, Text, Type, TypeKind, Value},
};

/// The longest string that a view holds itself.
const INLINE: usize = 12;

pub(super) fn numbers(element: &Type, dtype: Dtype, rows: &Rows<'_>) -> Built {
    let Layout::Numpy(node) = rows.layout else { unreachable!("numbers are in a NumpyArray") };
    let picks = rows.picks.iter().enumerate();
    if dtype == Dtype::Bool {
        let truths =
            rows.picks.iter().map(|pick| pick.is_none_or(|row| node.element_bytes(row)[0] != 0));
        return Ok(Arc::new(BooleanArray::new(truths.collect(), rows.nulls())));
    }
    let mut data = MutableBuffer::new(rows.len() * dtype.size());
    let data_type = if let Some(logical) = encoding::logical_type(element) {
        for (at, pick) in picks {
            match pick.map(|row| node.element(row)) {
                Some(Value::Int(number)) => push_derived(&logical, number, &mut data),
                _ => push_derived(&logical, junk(at).into(), &mut data),
            }
        }
        logical
    } else {
        for (at, pick) in picks {
            let made_up = junk(at).to_le_bytes();
            data.extend_from_slice(
                pick.map_or(&made_up[..dtype.size()], |row| node.element_bytes(row)),
            );
        }
        match DTYPES.iter().find(|(listed, _)| *listed == dtype) {
            Some((_, DataType::Timestamp(unit, _))) => {
                DataType::Timestamp(*unit, encoding::text(element, ZONE).map(Arc::from))
            }
            Some((_, natural)) => natural.clone(),
            None => return Err(Unbuildable::Lacking(format!("Arrow has no {dtype}"))),
        }
    };
    primitive(data_type, data.into(), rows.len(), rows.nulls())
}

/// Junk differs from row to row, so that the unused values of a dictionary are distinct.
fn junk(at: usize) -> i64 {
    77 + at as i64
}

/// An array of an integer type that can hold all of `numbers`.
pub(crate) fn integers(data_type: DataType, numbers: &[usize], nulls: Option<NullBuffer>) -> Built {
    let width = data_type.primitive_width().unwrap_or(8);
    let mut data = MutableBuffer::new(numbers.len() * width);
    numbers.iter().for_each(|&n| data.extend_from_slice(&(n as u64).to_le_bytes()[..width]));
    primitive(data_type, data.into(), numbers.len(), nulls)
}

/// An array of one number, time or interval, from the value that it reads as.
pub(crate) fn one_primitive(value: &Value, data_type: &DataType) -> Option<ArrayRef> {
    let width = data_type.primitive_width()?;
    let mut bytes = Vec::new();
    match (value, value.items()) {
        (Value::Int(number), _) => bytes.extend(&i256::from_i128(*number).to_le_bytes()[..width]),
        (Value::Datetime(ticks, _) | Value::Timedelta(ticks, _), _) => {
            bytes.extend(ticks.to_le_bytes().get(..width)?);
        }
        (_, [Value::Int(months), Value::Int(days), Value::Int(nanoseconds)]) if width == 16 => {
            bytes.extend([*months as i32, *days as i32].map(i32::to_le_bytes).concat());
            bytes.extend((*nanoseconds as i64).to_le_bytes());
        }
        (_, [Value::Int(days), Value::Int(milliseconds)]) => {
            bytes.extend([*days as i32, *milliseconds as i32].map(i32::to_le_bytes).concat());
        }
        (_, [Value::Int(high), Value::Int(middle), Value::Int(low)]) => {
            bytes.extend(
                i256::from_parts((*middle as u128) << 64 | *low as u128, *high).to_le_bytes(),
            );
        }
        _ => {
            if !dtype_of(data_type)?.write(value, &mut bytes) {
                return None;
            }
        }
    }
    if bytes.len() != width {
        return None;
    }
    primitive(data_type.clone(), Buffer::from(&*bytes), 1, None).ok()
}

fn primitive(data_type: DataType, data: Buffer, length: usize, nulls: Option<NullBuffer>) -> Built {
    macro_rules! of_type {
        ($kind:ty) => {{
            let array =
                PrimitiveArray::<$kind>::try_new(ScalarBuffer::new(data, 0, length), nulls)?;
            Ok(Arc::new(array.with_data_type(data_type)))
        }};
    }
    downcast_primitive!(data_type => (of_type), _ => unreachable!("{data_type} is not primitive"))
}

/// Appends the valid value of a logical type that an integer stands for. Small ones stand for
/// themselves, and the extremes for the type's extremes.
fn push_derived(logical: &DataType, number: i128, out: &mut MutableBuffer) {
    let in_a_day = |unit| {
        number.rem_euclid(match unit {
            TimeUnit::Second => 86_400,
            TimeUnit::Millisecond => 86_400_000,
            TimeUnit::Microsecond => 86_400_000_000,
            TimeUnit::Nanosecond => 86_400_000_000_000,
        })
    };
    let narrow = number.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
    match *logical {
        DataType::Date64 => out.push(i64::from(narrow) * 86_400_000),
        DataType::Time32(unit) => out.push(in_a_day(unit) as i32),
        DataType::Time64(unit) => out.push(in_a_day(unit) as i64),
        DataType::Interval(IntervalUnit::DayTime) => {
            out.extend_from_slice(&[(number % 3) as i32, narrow]);
        }
        DataType::Interval(IntervalUnit::MonthDayNano) => {
            out.extend_from_slice(&[(number / 8) as i32, (number % 3) as i32]);
            out.push(number as i64);
        }
        DataType::Decimal32(digits, _)
        | DataType::Decimal64(digits, _)
        | DataType::Decimal128(digits, _)
        | DataType::Decimal256(digits, _) => {
            let power = |digits: u8| i256::from_i128(10).wrapping_pow(digits.into());
            let stretch = if number == narrow.into() { 0 } else { digits.saturating_sub(18) };
            let most = power(digits) - i256::ONE;
            let stretched = i256::from_i128(number).checked_mul(power(stretch));
            let decimal = stretched.unwrap_or(most).clamp(-most, most);
            out.extend_from_slice(&decimal.to_le_bytes()[..logical.primitive_width().unwrap_or(0)]);
        }
        _ => out.push(narrow),
    }
}

pub(super) fn strings(element: &Type, text: Text, rows: &Rows<'_>) -> Built {
    let Layout::Numpy(characters) = &rows.layout.children()[0] else {
        unreachable!("characters are in a NumpyArray")
    };
    let pad = encoding::count(element, PAD);
    let size = match element.kind {
        TypeKind::Regular(_, size) => Some(size),
        _ => None,
    };
    let is_fixed = size.is_some() && text == Text::Bytes;
    let mut bytes = vec![b'#'; if is_fixed { 0 } else { rows.first_offset() }];
    let mut ends = vec![bytes.len()];
    for (at, range) in rows.ranges().enumerate() {
        let length = range.as_ref().map_or(size.unwrap_or(2), |range| range.len());
        bytes.resize(bytes.len() + if length == 0 { 0 } else { pad }, b'p');
        match range {
            Some(range) => bytes.extend(range.map(|at| characters.element_bytes(at)[0])),
            None => {
                bytes.extend((0..length).map(|place| b'0' + (at >> (4 * place.min(4))) as u8 % 16))
            }
        }
        ends.push(bytes.len());
    }
    if text == Text::String
        && ends.windows(2).any(|end| str::from_utf8(&bytes[end[0]..end[1]]).is_err())
    {
        return Err(Unbuildable::Lacking("Arrow's strings are UTF-8".into()));
    }
    if let Some(size) = size.filter(|_| is_fixed) {
        let (width, data) = (if size == 0 { 0 } else { size + pad }, Buffer::from_vec(bytes));
        let array =
            FixedSizeBinaryArray::try_new_with_len(width as i32, data, rows.nulls(), rows.len());
        return Ok(Arc::new(array?));
    }
    let last = rows.ranges().flatten().last().map_or(rows.first_offset(), |range| range.end);
    bytes.resize(bytes.len() + (characters.shape[0] - last).min(3), b'#');
    let nulls = rows.nulls();
    match (text, encoding::text(element, NAME)) {
        (Text::String, Some("Utf8View")) => {
            let (views, buffers) = views(bytes, &ends);
            Ok(Arc::new(StringViewArray::try_new(views.into(), buffers, nulls)?))
        }
        (Text::Bytes, Some("BinaryView")) => {
            let (views, buffers) = views(bytes, &ends);
            Ok(Arc::new(BinaryViewArray::try_new(views.into(), buffers, nulls)?))
        }
        (Text::String, Some("LargeUtf8")) => with_offsets::<LargeUtf8Type>(bytes, &ends, nulls),
        (Text::Bytes, Some("LargeBinary")) => with_offsets::<LargeBinaryType>(bytes, &ends, nulls),
        (Text::String, _) => with_offsets::<Utf8Type>(bytes, &ends, nulls),
        (Text::Bytes, _) => with_offsets::<BinaryType>(bytes, &ends, nulls),
    }
}

fn with_offsets<T: ByteArrayType>(
    bytes: Vec<u8>,
    ends: &[usize],
    nulls: Option<NullBuffer>,
) -> Built<ArrayRef> {
    let offsets = OffsetBuffer::new(ends.iter().map(|&end| T::Offset::usize_as(end)).collect());
    Ok(Arc::new(GenericByteArray::<T>::try_new(offsets, Buffer::from_vec(bytes), nulls)?))
}

/// Long strings alternate between two data buffers. Without any, there is a buffer only if the
/// layout has unreachable characters, because kernels have a path for arrays with none.
fn views(bytes: Vec<u8>, ends: &[usize]) -> (Vec<u128>, Vec<Buffer>) {
    let (mut second, mut long) = (Vec::new(), 0);
    let views = ends.windows(2).map(|end| {
        let string = &bytes[end[0]..end[1]];
        long += usize::from(string.len() > INLINE);
        if string.len() <= INLINE || long % 2 == 1 {
            return make_view(string, 0, end[0] as u32);
        }
        second.extend_from_slice(string);
        make_view(string, 1, (second.len() - string.len()) as u32)
    });
    let views = views.collect();
    let count = long.max(usize::from(ends[0] > 0));
    (views, [bytes, second].into_iter().take(count).map(Buffer::from_vec).collect())
}
