//! The element types of a `NumpyArray`, and their bytes.

use std::{fmt, ops::RangeInclusive, str::FromStr};

use half::f16;

use super::{LongDouble, Value};
use crate::{Error, Result};

/// The unit of a `datetime64` or `timedelta64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum TimeUnit {
    Year,
    Month,
    Week,
    Day,
    Hour,
    Minute,
    Second,
    Millisecond,
    Microsecond,
    Nanosecond,
    Picosecond,
    Femtosecond,
    Attosecond,
}

impl TimeUnit {
    /// All 13, the longest first.
    pub const ALL: &'static [Self] = &[
        Self::Year,
        Self::Month,
        Self::Week,
        Self::Day,
        Self::Hour,
        Self::Minute,
        Self::Second,
        Self::Millisecond,
        Self::Microsecond,
        Self::Nanosecond,
        Self::Picosecond,
        Self::Femtosecond,
        Self::Attosecond,
    ];

    /// NumPy's code for it, such as `ms`.
    pub fn code(self) -> &'static str {
        ["Y", "M", "W", "D", "h", "m", "s", "ms", "us", "ns", "ps", "fs", "as"][self as usize]
    }
}

/// The type of the elements of a `NumpyArray`. It prints and parses as NumPy's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Dtype {
    Bool,
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float16,
    Float32,
    Float64,
    Float128,
    Complex64,
    Complex128,
    Complex256,
    Datetime64(TimeUnit),
    Timedelta64(TimeUnit),
}

const NUMBERS: [(Dtype, &str); 16] = [
    (Dtype::Bool, "bool"),
    (Dtype::Int8, "int8"),
    (Dtype::UInt8, "uint8"),
    (Dtype::Int16, "int16"),
    (Dtype::UInt16, "uint16"),
    (Dtype::Int32, "int32"),
    (Dtype::UInt32, "uint32"),
    (Dtype::Int64, "int64"),
    (Dtype::UInt64, "uint64"),
    (Dtype::Float16, "float16"),
    (Dtype::Float32, "float32"),
    (Dtype::Float64, "float64"),
    (Dtype::Float128, "float128"),
    (Dtype::Complex64, "complex64"),
    (Dtype::Complex128, "complex128"),
    (Dtype::Complex256, "complex256"),
];

impl Dtype {
    /// Every dtype that NumPy has on this platform, the simplest first.
    pub fn all() -> impl Iterator<Item = Self> {
        let has_long_double = cfg!(all(unix, target_pointer_width = "64"))
            && !cfg!(all(target_vendor = "apple", target_arch = "aarch64"));
        let units = || TimeUnit::ALL.iter().copied();
        (NUMBERS.into_iter().map(|(dtype, _)| dtype))
            .filter(move |dtype| has_long_double || dtype.component() != Self::Float128)
            .chain(units().map(Self::Datetime64))
            .chain(units().map(Self::Timedelta64))
    }

    /// The bytes per element.
    pub fn size(self) -> usize {
        match self {
            Self::Bool | Self::Int8 | Self::UInt8 => 1,
            Self::Int16 | Self::UInt16 | Self::Float16 => 2,
            Self::Int32 | Self::UInt32 | Self::Float32 => 4,
            Self::Float128 | Self::Complex128 => 16,
            Self::Complex256 => 32,
            _ => 8,
        }
    }

    /// The values of an integer dtype.
    pub fn integer_range(self) -> Option<RangeInclusive<i128>> {
        let bits = 8 * self.size();
        match self {
            Self::Int8 | Self::Int16 | Self::Int32 | Self::Int64 => {
                Some(-(1 << (bits - 1))..=(1 << (bits - 1)) - 1)
            }
            Self::UInt8 | Self::UInt16 | Self::UInt32 | Self::UInt64 => Some(0..=(1 << bits) - 1),
            _ => None,
        }
    }

    /// Whether this is a real floating-point dtype.
    pub fn is_float(self) -> bool {
        matches!(self, Self::Float16 | Self::Float32 | Self::Float64 | Self::Float128)
    }

    /// Whether this is a complex dtype.
    pub fn is_complex(self) -> bool {
        self.component() != self
    }

    /// Whether this is a `datetime64` or `timedelta64`.
    pub fn is_temporal(self) -> bool {
        matches!(self, Self::Datetime64(_) | Self::Timedelta64(_))
    }

    /// The dtype of a complex number's two parts. Any other dtype is its own component.
    pub fn component(self) -> Self {
        match self {
            Self::Complex64 => Self::Float32,
            Self::Complex128 => Self::Float64,
            Self::Complex256 => Self::Float128,
            other => other,
        }
    }

    pub(crate) fn from_number_name(name: &str) -> Option<Self> {
        NUMBERS.iter().find(|(_, known)| *known == name).map(|(dtype, _)| *dtype)
    }

    /// The value in one element's bytes.
    pub(crate) fn read(self, bytes: &[u8]) -> Value {
        if self.is_complex() {
            let (real, imaginary) = bytes.split_at(bytes.len() / 2);
            let part = |bytes| self.component().read(bytes);
            return match (part(real), part(imaginary)) {
                (Value::Float(real), Value::Float(imaginary)) => Value::Complex(real, imaginary),
                _ => Value::LongComplex(long_double(real), long_double(imaginary)),
            };
        }
        let bits = bits_of(bytes);
        match self {
            Self::Bool => Value::Bool(bits != 0),
            Self::Int8 => Value::Int((bits as i8).into()),
            Self::Int16 => Value::Int((bits as i16).into()),
            Self::Int32 => Value::Int((bits as i32).into()),
            Self::Int64 => Value::Int((bits as i64).into()),
            Self::Float16 => Value::Float(f16::from_bits(bits as u16).to_f64()),
            Self::Float32 => Value::Float(f32::from_bits(bits as u32).into()),
            Self::Float64 => Value::Float(f64::from_bits(bits as u64)),
            Self::Float128 => Value::LongFloat(LongDouble::from_bits(bits)),
            Self::Datetime64(unit) => Value::Datetime(bits as i64, unit),
            Self::Timedelta64(unit) => Value::Timedelta(bits as i64, unit),
            _ => Value::Int(bits as i128),
        }
    }

    /// Appends `value` as one element, rounding a float. False if it is not of this dtype.
    pub(crate) fn write(self, value: &Value, out: &mut Vec<u8>) -> bool {
        let part = self.component();
        let (first, second) = match (self, value) {
            (Self::Bool, &Value::Bool(truth)) => (truth.into(), None),
            (_, Value::Int(number))
                if self.integer_range().is_some_and(|range| range.contains(number)) =>
            {
                (*number as u128, None)
            }
            (_, &Value::Float(number)) if self.is_float() => (self.float_bits(number), None),
            (_, &Value::Complex(real, imaginary)) if self.is_complex() => {
                (part.float_bits(real), Some(part.float_bits(imaginary)))
            }
            (Self::Float128, Value::LongFloat(number)) => (number.to_bits(), None),
            (Self::Complex256, Value::LongComplex(real, imaginary)) => {
                (real.to_bits(), Some(imaginary.to_bits()))
            }
            (Self::Datetime64(stored_unit), &Value::Datetime(ticks, unit))
            | (Self::Timedelta64(stored_unit), &Value::Timedelta(ticks, unit))
                if stored_unit == unit =>
            {
                (ticks as u128, None)
            }
            _ => return false,
        };
        for bits in std::iter::once(first).chain(second) {
            part.write_bits(bits, out);
        }
        true
    }

    /// Appends the low bits as one element of a dtype that is not complex.
    pub(crate) fn write_bits(self, bits: u128, out: &mut Vec<u8>) {
        out.extend_from_slice(&bits.to_le_bytes()[..self.size()]);
    }

    /// The bits of `number` in this real floating-point dtype.
    pub(crate) fn float_bits(self, number: f64) -> u128 {
        match self {
            Self::Float16 => f16::from_f64(number).to_bits().into(),
            Self::Float32 => (number as f32).to_bits().into(),
            Self::Float128 => LongDouble::from(number).to_bits(),
            _ => number.to_bits().into(),
        }
    }

    /// The `f64` from which [`Dtype::float_bits`] gives these bytes back, with no NaN payload.
    pub(crate) fn plain_float(self, bytes: &[u8]) -> Option<f64> {
        let number = match self.read(bytes) {
            Value::Float(number) => number,
            _ => long_double(bytes).to_f64(),
        };
        let number = if number.is_nan() { f64::NAN.copysign(number) } else { number };
        (self.float_bits(number) == bits_of(bytes)).then_some(number)
    }
}

/// Up to 16 little-endian bytes.
pub(crate) fn bits_of(bytes: &[u8]) -> u128 {
    bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u128::from(byte))
}

fn long_double(bytes: &[u8]) -> LongDouble {
    LongDouble::from_bits(bits_of(bytes))
}

impl fmt::Display for Dtype {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Datetime64(unit) => write!(f, "datetime64[{}]", unit.code()),
            Self::Timedelta64(unit) => write!(f, "timedelta64[{}]", unit.code()),
            _ => (NUMBERS.iter().filter(|(dtype, _)| dtype == self))
                .try_for_each(|(_, name)| f.write_str(name)),
        }
    }
}

impl FromStr for Dtype {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let unit = |family: &str| {
            let code = name.strip_prefix(family)?.strip_prefix('[')?.strip_suffix(']')?;
            let code = if code == "μs" { "us" } else { code };
            TimeUnit::ALL.iter().copied().find(|unit| unit.code() == code)
        };
        (Self::from_number_name(name))
            .or_else(|| unit("datetime64").map(Self::Datetime64))
            .or_else(|| unit("timedelta64").map(Self::Timedelta64))
            .ok_or_else(|| {
                let known = if name.starts_with("datetime64") || name.starts_with("timedelta64") {
                    let codes: Vec<_> = TimeUnit::ALL.iter().map(|unit| unit.code()).collect();
                    format!("it needs one plain unit in brackets: {}", codes.join(", "))
                } else {
                    let names = NUMBERS.map(|(_, name)| name).join(", ");
                    format!("the dtypes are {names}, datetime64[unit] and timedelta64[unit]")
                };
                Error::new("dtype", format!("{name:?} is not a dtype; {known}"))
            })
    }
}
