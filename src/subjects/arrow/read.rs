//! Reads plain values straight from an array's buffers, as the Arrow format lays them out.

use std::{ops::Range, sync::Arc};

use arrow::{
    array::ArrayData,
    datatypes::{DataType, IntervalUnit, UnionFields, UnionMode, i256},
};

use crate::{
    arrow_types::{dtype_of, unit_of},
    layout::{TimeUnit, Value},
};

/// The values, or how the array breaks the format.
pub(crate) type Read<T = Vec<Value>> = Result<T, String>;

/// Validates an array and reads every row.
pub(crate) fn checked(data: &ArrayData) -> Read {
    data.validate_full().map_err(|error| error.to_string())?;
    trusted(data)
}

/// Reads every row of an array that is known to be valid.
pub(crate) fn trusted(data: &ArrayData) -> Read {
    read(data, (0..data.len()).collect())
}

/// Whether a value is null, if only in the branch of a union.
pub(crate) fn is_null(value: &Value) -> bool {
    match value {
        Value::Tuple(pair) => pair.last().is_some_and(is_null),
        value => matches!(value, Value::None),
    }
}

fn read(data: &ArrayData, mut rows: Vec<usize>) -> Read {
    if let Some(row) = rows.iter().find(|&&row| row >= data.len()) {
        return Err(format!("a parent refers to row {row} of a child with {} rows", data.len()));
    }
    let Some(nulls) = data.nulls() else {
        rows.iter_mut().for_each(|row| *row += data.offset());
        return slots(data, &rows);
    };
    let valid = rows.iter().filter(|&&row| nulls.is_valid(row));
    let mut present =
        slots(data, &valid.map(|row| row + data.offset()).collect::<Vec<_>>())?.into_iter();
    let value = |row| if nulls.is_valid(row) { present.next() } else { None };
    Ok(rows.into_iter().map(value).map(|value| value.unwrap_or(Value::None)).collect())
}

/// The values at positions in the buffers, none of which is null in this array's own bitmap.
fn slots(data: &ArrayData, slots: &[usize]) -> Read {
    use DataType as D;
    let each = |value: &dyn Fn(usize) -> Value| Ok(slots.iter().map(|&slot| value(slot)).collect());
    let buffer = |position: usize| data.buffers()[position].as_slice();
    let width = match data.data_type() {
        D::LargeUtf8 | D::LargeBinary | D::LargeList(_) | D::LargeListView(_) => 8,
        _ => 4,
    };
    let offset = |position, slot| signed(&buffer(position)[slot * width..][..width]) as usize;
    let between = |slot| offset(0, slot)..offset(0, slot + 1);
    match data.data_type() {
        D::Null => each(&|_| Value::None),
        D::Boolean => each(&|slot| Value::Bool(buffer(0)[slot / 8] >> (slot % 8) & 1 == 1)),
        D::Utf8 | D::LargeUtf8 => each(&|slot| Value::String(buffer(1)[between(slot)].to_vec())),
        D::Binary | D::LargeBinary => each(&|slot| Value::Bytes(buffer(1)[between(slot)].to_vec())),
        D::Utf8View => each(&|slot| Value::String(view(data, slot).to_vec())),
        D::BinaryView => each(&|slot| Value::Bytes(view(data, slot).to_vec())),
        &D::FixedSizeBinary(size) => {
            each(&|slot| Value::Bytes(buffer(0)[slot * size as usize..][..size as usize].to_vec()))
        }
        D::List(_) | D::LargeList(_) | D::Map(..) => lists(data, slots, &between),
        D::ListView(_) | D::LargeListView(_) => {
            lists(data, slots, &|slot| offset(0, slot)..offset(0, slot) + offset(1, slot))
        }
        &D::FixedSizeList(_, size) => {
            lists(data, slots, &|slot| slot * size as usize..(slot + 1) * size as usize)
        }
        D::Struct(fields) => {
            let names: Arc<[String]> = fields.iter().map(|field| field.name().clone()).collect();
            let columns =
                data.child_data().iter().map(|child| Ok(read(child, slots.to_vec())?.into_iter()));
            let mut columns = columns.collect::<Read<Vec<_>>>()?;
            let mut next = || columns.iter_mut().filter_map(Iterator::next).collect();
            Ok(slots.iter().map(|_| Value::Record(names.clone(), next())).collect())
        }
        D::Union(fields, mode) => union(data, slots, fields, *mode),
        D::Dictionary(key, _) => {
            // A valid key is not negative, so its sign does not matter.
            let width = key.primitive_width().unwrap_or(1);
            let key = |slot: &usize| unsigned(&buffer(0)[slot * width..][..width]) as usize;
            read(&data.child_data()[0], slots.iter().map(key).collect())
        }
        D::RunEndEncoded(..) => {
            let ends = &data.child_data()[0];
            let ends = trusted(ends)?;
            let run = |&slot: &usize| {
                ends.partition_point(|end| matches!(end, Value::Int(end) if *end <= slot as i128))
            };
            read(&data.child_data()[1], slots.iter().map(run).collect())
        }
        primitive => {
            let (width, dtype) = (primitive.primitive_width().unwrap_or(1), dtype_of(primitive));
            each(&|slot| {
                let bytes = &buffer(0)[slot * width..][..width];
                match dtype.map(|dtype| dtype.read(bytes)) {
                    Some(value) if value.is_nan() => exact_nan(bytes),
                    Some(value) => value,
                    None => logical(primitive, bytes),
                }
            })
        }
    }
}

fn unsigned(bytes: &[u8]) -> u128 {
    let mut padded = [0; 16];
    padded[..bytes.len()].copy_from_slice(bytes);
    u128::from_le_bytes(padded)
}

fn signed(bytes: &[u8]) -> i128 {
    let spare = 128 - 8 * bytes.len();
    (unsigned(bytes) << spare) as i128 >> spare
}

/// Widening a NaN by arithmetic may change its payload, by which Arrow sorts.
fn exact_nan(bytes: &[u8]) -> Value {
    let (bits, fraction_bits) = (unsigned(bytes) as u64, [10, 23, 52][bytes.len() / 4]);
    let sign = bits >> (8 * bytes.len() - 1) << 63;
    Value::Float(f64::from_bits(sign | 0x7ff << 52 | bits << (64 - fraction_bits) >> 12))
}

fn logical(data_type: &DataType, bytes: &[u8]) -> Value {
    let parts = |ends: &[usize]| {
        Value::Tuple(
            ends.windows(2).map(|end| Value::Int(signed(&bytes[end[0]..end[1]]))).collect(),
        )
    };
    match data_type {
        DataType::Date32 => Value::Datetime(signed(bytes) as i64, TimeUnit::Day),
        DataType::Date64 => Value::Datetime(signed(bytes) as i64, TimeUnit::Millisecond),
        DataType::Time32(unit) | DataType::Time64(unit) => {
            Value::Timedelta(signed(bytes) as i64, unit_of(*unit))
        }
        DataType::Interval(IntervalUnit::DayTime) => parts(&[0, 4, 8]),
        DataType::Interval(IntervalUnit::MonthDayNano) => parts(&[0, 4, 8, 16]),
        DataType::Decimal256(..) => {
            let (low, high) = (unsigned(&bytes[..16]), signed(&bytes[16..]));
            let limbs = [high, (low >> 64) as i128, i128::from(low as u64)];
            (i256::from_parts(low, high).to_i128())
                .map_or_else(|| Value::Tuple(limbs.map(Value::Int).into()), Value::Int)
        }
        _ => Value::Int(signed(bytes)),
    }
}

fn view(data: &ArrayData, slot: usize) -> &[u8] {
    let view = &data.buffers()[0].as_slice()[slot * 16..][..16];
    let word = |position: usize| unsigned(&view[4 * position..][..4]) as usize;
    match word(0) {
        length @ ..=12 => &view[4..][..length],
        length => &data.buffers()[1 + word(2)].as_slice()[word(3)..][..length],
    }
}

fn lists(data: &ArrayData, slots: &[usize], range: &dyn Fn(usize) -> Range<usize>) -> Read {
    let ranges: Vec<_> = slots.iter().map(|&slot| range(slot)).collect();
    let items = read(&data.child_data()[0], ranges.iter().cloned().flatten().collect())?;
    let mut items = items.into_iter();
    Ok(ranges.iter().map(|range| Value::List(items.by_ref().take(range.len()).collect())).collect())
}

/// `validate_full` looks at neither type ids nor offsets, so this does.
fn union(data: &ArrayData, slots: &[usize], fields: &UnionFields, mode: UnionMode) -> Read {
    let id = |slot: usize| data.buffers()[0].as_slice()[slot] as i8;
    if let Some(&slot) = slots.iter().find(|&&slot| fields.find_by_type_id(id(slot)).is_none()) {
        return Err(format!("a union has no branch with type id {}", id(slot)));
    }
    let row = |slot: usize| match mode {
        UnionMode::Sparse => slot,
        UnionMode::Dense => unsigned(&data.buffers()[1].as_slice()[slot * 4..][..4]) as usize,
    };
    let mut values = vec![Value::None; slots.len()];
    for ((type_id, _), child) in fields.iter().zip(data.child_data()) {
        let places = || (0..slots.len()).filter(|&at| id(slots[at]) == type_id);
        for (at, value) in places().zip(read(child, places().map(|at| row(slots[at])).collect())?) {
            values[at] = Value::Tuple(vec![Value::Int(type_id.into()), value]);
        }
    }
    Ok(values)
}
