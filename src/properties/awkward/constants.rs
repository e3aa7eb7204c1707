//! Arguments that are no arrays: scalars of Python and NumPy, times, and small lists and records.

use crate::{
    layout::{Dtype, Text, TimeUnit, Type, Value},
    model::awkward::Column,
};

/// Saved cases quote them, so none may be changed or removed.
pub(super) const CODES: &[&str] = &[
    "0",
    "1",
    "1.5",
    "True",
    "'x'",
    "b'x'",
    "[1, 2]",
    "[]",
    "{'x': 1}",
    "None",
    "np.int8(3)",
    "'xy'",
    "-7",
    "300",
    "2j",
    "np.float32(2.5)",
    "np.uint64(5)",
    "np.True_",
    "np.array(4)",
    "np.str_('x')",
    "np.datetime64(60, 's')",
    "np.timedelta64(2, 'ms')",
    "datetime.datetime(1970, 1, 2)",
    "datetime.timedelta(seconds=3)",
    "ak.Record({'x': 1})",
];

/// Its value, as a column of one row.
pub(super) fn value_of(code: &str) -> Option<Column> {
    let one = |element: Dtype, value| Column::new(element, [value]);
    let quoted =
        |start: &str| Some(code.strip_prefix(start)?.split_once('\'')?.0.as_bytes().to_vec());
    let microseconds = TimeUnit::Microsecond;
    Some(match code {
        "None" => Column::new(Type::option(crate::layout::TypeKind::Unknown), [Value::None]),
        "True" | "np.True_" => one(Dtype::Bool, Value::Bool(true)),
        "False" => one(Dtype::Bool, Value::Bool(false)),
        "2j" => one(Dtype::Complex128, Value::Complex(0.0, 2.0)),
        "np.int8(3)" => one(Dtype::Int8, Value::Int(3)),
        "np.uint64(5)" => one(Dtype::UInt64, Value::Int(5)),
        "np.array(4)" => one(Dtype::Int64, Value::Int(4)),
        "np.float32(2.5)" => one(Dtype::Float32, Value::Float(2.5)),
        "np.datetime64(60, 's')" => {
            one(Dtype::Datetime64(TimeUnit::Second), Value::Datetime(60, TimeUnit::Second))
        }
        "np.timedelta64(2, 'ms')" => one(
            Dtype::Timedelta64(TimeUnit::Millisecond),
            Value::Timedelta(2, TimeUnit::Millisecond),
        ),
        "datetime.datetime(1970, 1, 2)" => {
            one(Dtype::Datetime64(microseconds), Value::Datetime(86_400_000_000, microseconds))
        }
        "datetime.timedelta(seconds=3)" => {
            one(Dtype::Timedelta64(microseconds), Value::Timedelta(3_000_000, microseconds))
        }
        "[1, 2]" => Column::new(Dtype::Int64, [1, 2].map(Value::Int)).nest(&[2], None),
        "[]" => Column::new(crate::layout::TypeKind::Unknown, []).nest(&[0], None),
        "{'x': 1}" | "ak.Record({'x': 1})" => {
            Column::record(Some(["x".to_owned()].into()), &[one(Dtype::Int64, Value::Int(1))], 1)
        }
        _ => match (quoted("'").or(quoted("np.str_('")), quoted("b'"), code.parse()) {
            (Some(text), ..) => {
                Column::new(Type::of_text(Text::String, None), [Value::String(text)])
            }
            (_, Some(bytes), _) => {
                Column::new(Type::of_text(Text::Bytes, None), [Value::Bytes(bytes)])
            }
            (.., Ok(whole)) => one(Dtype::Int64, Value::Int(whole)),
            _ => one(Dtype::Float64, Value::Float(code.parse().ok()?)),
        },
    })
}
