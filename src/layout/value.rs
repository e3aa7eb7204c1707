//! Plain values: what an array means, whatever its layout.

use std::{fmt, sync::Arc};

use super::{
    LongDouble, TimeUnit,
    literal::{self, Float, Str},
};

/// One element of an array, or a whole array as a [`Value::List`]. It prints much as Python would.
///
/// Equality is exact, except that all NaNs are equal and the order of record fields is ignored.
/// `0.0` differs from `-0.0`, and an integer from a float.
#[derive(Clone)]
#[non_exhaustive]
pub enum Value {
    /// A missing value.
    None,
    /// A `bool`.
    Bool(bool),
    /// Any of the eight integer dtypes.
    Int(i128),
    /// A `float16`, `float32` or `float64`.
    Float(f64),
    /// A `complex64` or `complex128`.
    Complex(f64, f64),
    /// A `float128`.
    LongFloat(LongDouble),
    /// A `complex256`.
    LongComplex(LongDouble, LongDouble),
    /// Units since 1970, or [`Value::NAT`].
    Datetime(i64, TimeUnit),
    /// A number of units, or [`Value::NAT`].
    Timedelta(i64, TimeUnit),
    /// A string's bytes, which Awkward does not require to be UTF-8.
    String(Vec<u8>),
    /// A bytestring.
    Bytes(Vec<u8>),
    /// A regular or variable-length list.
    List(Vec<Value>),
    /// Field names, and a value for each.
    Record(Arc<[String]>, Vec<Value>),
    /// A record whose fields have no names.
    Tuple(Vec<Value>),
}

/// The first place at which two values differ.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Difference {
    /// The way there, such as `[2]['x'][0]`. Empty for the whole value.
    pub path: String,
    /// What the first value has there.
    pub expected: Value,
    /// What the second value has there.
    pub got: Value,
}

impl Value {
    /// The ticks that mean "not a time".
    pub const NAT: i64 = i64::MIN;

    /// Whether this is a float or complex number with a NaN in it.
    pub fn is_nan(&self) -> bool {
        match self {
            Self::Float(number) => number.is_nan(),
            Self::Complex(real, imaginary) => real.is_nan() || imaginary.is_nan(),
            Self::LongFloat(number) => number.is_nan(),
            Self::LongComplex(real, imaginary) => real.is_nan() || imaginary.is_nan(),
            _ => false,
        }
    }

    /// Whether this is "not a time".
    pub fn is_nat(&self) -> bool {
        matches!(self, Self::Datetime(Self::NAT, _) | Self::Timedelta(Self::NAT, _))
    }

    /// The items of a list, or the field values of a record or tuple. Otherwise none.
    pub fn items(&self) -> &[Value] {
        match self {
            Self::List(items) | Self::Record(_, items) | Self::Tuple(items) => items,
            _ => &[],
        }
    }

    /// The value of a record's field.
    pub fn field(&self, name: &str) -> Option<&Value> {
        let Self::Record(names, values) = self else { return None };
        values.get(names.iter().position(|field| field == name)?)
    }

    /// The first and innermost place at which `got` differs from this value.
    pub fn difference(&self, got: &Value) -> Option<Difference> {
        if self == got {
            return None;
        }
        let inside = |step: &dyn fmt::Display, expected: &Value, got: &Value| {
            let inner = expected.difference(got)?;
            Some(Difference { path: format!("[{step}]{}", inner.path), ..inner })
        };
        let inner = match (self, got) {
            (Self::List(ours), Self::List(theirs)) | (Self::Tuple(ours), Self::Tuple(theirs))
                if ours.len() == theirs.len() =>
            {
                (0..ours.len()).find_map(|at| inside(&at, &ours[at], &theirs[at]))
            }
            (Self::Record(names, values), _) => (names.iter().zip(values))
                .find_map(|(name, value)| inside(&Str(name), value, got.field(name)?)),
            _ => None,
        };
        inner.or_else(|| {
            Some(Difference { path: String::new(), expected: self.clone(), got: got.clone() })
        })
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        let same = |a: &f64, b: &f64| a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan();
        let same_long = |a: &LongDouble, b: &LongDouble| a == b || a.is_nan() && b.is_nan();
        match (self, other) {
            (Self::None, Self::None) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Int(a), Self::Int(b)) => a == b,
            (Self::Float(a), Self::Float(b)) => same(a, b),
            (Self::Complex(a, i), Self::Complex(b, j)) => same(a, b) && same(i, j),
            (Self::LongFloat(a), Self::LongFloat(b)) => same_long(a, b),
            (Self::LongComplex(a, i), Self::LongComplex(b, j)) => {
                same_long(a, b) && same_long(i, j)
            }
            (Self::Datetime(a, unit), Self::Datetime(b, other_unit))
            | (Self::Timedelta(a, unit), Self::Timedelta(b, other_unit)) => {
                a == b && unit == other_unit
            }
            (Self::String(a), Self::String(b)) | (Self::Bytes(a), Self::Bytes(b)) => a == b,
            (Self::List(a), Self::List(b)) | (Self::Tuple(a), Self::Tuple(b)) => a == b,
            (Self::Record(names, a), Self::Record(other_names, b)) if names == other_names => {
                a == b
            }
            (Self::Record(names, a), Self::Record(_, b)) => {
                a.len() == b.len()
                    && names.iter().zip(a).all(|(name, value)| other.field(name) == Some(value))
            }
            _ => false,
        }
    }
}

impl Eq for Value {}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let time = |f: &mut fmt::Formatter<'_>, family, ticks, unit: &TimeUnit| match ticks {
            Self::NAT => write!(f, "{family}('NaT', '{}')", unit.code()),
            _ => write!(f, "{family}({ticks}, '{}')", unit.code()),
        };
        match self {
            Self::None => f.write_str("None"),
            Self::Bool(truth) => f.write_str(literal::boolean(*truth)),
            Self::Int(number) => number.fmt(f),
            Self::Float(number) => Float(*number).fmt(f),
            Self::Complex(real, imaginary) => {
                write!(f, "complex({}, {})", Float(*real), Float(*imaginary))
            }
            Self::LongFloat(number) => number.fmt(f),
            Self::LongComplex(real, imaginary) => write!(f, "complex({real}, {imaginary})"),
            Self::Datetime(ticks, unit) => time(f, "datetime64", *ticks, unit),
            Self::Timedelta(ticks, unit) => time(f, "timedelta64", *ticks, unit),
            Self::String(bytes) => Str(bytes).fmt(f),
            Self::Bytes(bytes) => literal::Bytes(bytes).fmt(f),
            Self::List(items) => literal::list(f, items),
            Self::Record(names, values) => {
                f.write_str("{")?;
                literal::join(f, names.iter().zip(values), |f, (name, value)| {
                    write!(f, "{}: {value}", Str(name))
                })?;
                f.write_str("}")
            }
            Self::Tuple(values) => {
                f.write_str("(")?;
                literal::join(f, values, |f, value| value.fmt(f))?;
                f.write_str(if values.len() == 1 { ",)" } else { ")" })
            }
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "at {}: ", self.path)?;
        }
        write!(f, "expected {}, got {}", self.expected, self.got)
    }
}
