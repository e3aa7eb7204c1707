//! NumPy's rules for single numbers.

use std::cmp::Ordering;

use crate::layout::{Dtype, Value};

/// The dtype that holds both, as `np.promote_types` has it. Times merge only with their own dtype.
pub(super) fn promote(a: Dtype, b: Dtype) -> Option<Dtype> {
    use Dtype::*;
    const REAL: [Dtype; 4] = [Float16, Float32, Float64, Float128];
    const COMPLEX: [Dtype; 4] = [Complex64, Complex64, Complex128, Complex256];
    const WHOLE: [Dtype; 8] = [Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64];
    if a == b || a.is_temporal() || b.is_temporal() {
        return (a == b).then_some(a);
    }
    let range = |dtype: Dtype| if dtype == Bool { Some(0..=1) } else { dtype.integer_range() };
    let covers = |wide: &Dtype, narrow| {
        range(*wide).zip(range(narrow)).is_some_and(|(wide, narrow)| {
            wide.contains(narrow.start()) && wide.contains(narrow.end())
        })
    };
    let precision = |dtype: Dtype| {
        let of_float = REAL.iter().position(|real| *real == dtype.component());
        of_float.unwrap_or(dtype.size().ilog2().min(2) as usize)
    };
    let family = if a.is_complex() || b.is_complex() { COMPLEX } else { REAL };
    let whole = WHOLE.into_iter().find(|wide| covers(wide, a) && covers(wide, b));
    Some(whole.unwrap_or(family[precision(a).max(precision(b))]))
}

/// The real and imaginary parts, rounded to `f64`.
pub(crate) fn parts(value: &Value) -> Option<(f64, f64)> {
    Some(match *value {
        Value::Bool(truth) => (f64::from(u8::from(truth)), 0.0),
        Value::Int(number) => (number as f64, 0.0),
        Value::Float(number) => (number, 0.0),
        Value::Complex(real, imaginary) => (real, imaginary),
        Value::LongFloat(number) => (number.to_f64(), 0.0),
        Value::LongComplex(real, imaginary) => (real.to_f64(), imaginary.to_f64()),
        _ => return None,
    })
}

pub(super) fn whole(value: &Value) -> Option<i128> {
    match *value {
        Value::Bool(truth) => Some(truth.into()),
        Value::Int(number) => Some(number),
        _ => None,
    }
}

pub(super) fn is_nonzero(value: &Value) -> Option<bool> {
    match *value {
        Value::LongFloat(number) => Some(number.exact_f64() != Some(0.0)),
        Value::LongComplex(real, imaginary) => {
            Some(real.exact_f64() != Some(0.0) || imaginary.exact_f64() != Some(0.0))
        }
        Value::Datetime(ticks, _) | Value::Timedelta(ticks, _) => Some(ticks != 0),
        _ => parts(value).map(|parts| parts != (0.0, 0.0)),
    }
}

/// `None` for NaN, NaT, and long doubles that no double equals. Complex numbers go by their real
/// parts first.
pub(super) fn order(a: &Value, b: &Value) -> Option<Ordering> {
    match (a, b) {
        _ if a.is_nat() || b.is_nat() => None,
        (Value::Float(a), Value::Float(b)) => a.partial_cmp(b),
        (Value::LongFloat(a), Value::LongFloat(b)) => a.exact_f64()?.partial_cmp(&b.exact_f64()?),
        (Value::Complex(a, i), Value::Complex(b, j)) => {
            Some(a.partial_cmp(b)?.then(i.partial_cmp(j)?))
        }
        (Value::Datetime(a, _), Value::Datetime(b, _))
        | (Value::Timedelta(a, _), Value::Timedelta(b, _)) => Some(a.cmp(b)),
        (Value::String(a), Value::String(b)) | (Value::Bytes(a), Value::Bytes(b)) => Some(a.cmp(b)),
        _ => Some(whole(a)?.cmp(&whole(b)?)),
    }
}

pub(super) fn has_order(value: &Value) -> bool {
    order(value, value).is_some()
}

/// As `astype` gives it. `None` where C leaves that undefined, and for times and long doubles.
pub(crate) fn cast(value: &Value, to: Dtype) -> Option<Value> {
    let is_long = matches!(value, Value::LongFloat(_) | Value::LongComplex(..));
    let (real, imaginary) = parts(value).filter(|_| !is_long && !to.is_temporal())?;
    let wide = match (to.integer_range(), whole(value)) {
        _ if to == Dtype::Bool => Value::Bool(is_nonzero(value)?),
        (Some(range), Some(number)) => {
            let span = range.end() - range.start() + 1;
            Value::Int((number - range.start()).rem_euclid(span) + range.start())
        }
        (Some(_), None) => Value::Int(real.is_finite().then_some(real as i128)?),
        // Through `f64` it would be rounded twice.
        (None, Some(number)) if to.component() != Dtype::Float64 && real as i128 != number => {
            return None;
        }
        _ if to.component() == Dtype::Float16 && f64::from(real as f32) != real => return None,
        _ if to.is_complex() => Value::Complex(real, imaginary),
        _ => Value::Float(real),
    };
    let mut bytes = Vec::new();
    to.write(&wide, &mut bytes).then(|| to.read(&bytes))
}

/// The gap between 1 and the next number of a floating-point dtype, its least normal number, and its
/// greatest.
pub(super) fn float_limits(dtype: Dtype) -> Option<(f64, f64, f64)> {
    match dtype.component() {
        Dtype::Float16 => Some((2f64.powi(-10), 2f64.powi(-14), 65_504.0)),
        Dtype::Float32 => Some((f32::EPSILON.into(), f32::MIN_POSITIVE.into(), f32::MAX.into())),
        // The model computes in doubles, and so can promise no more of long ones.
        Dtype::Float64 | Dtype::Float128 => Some((f64::EPSILON, f64::MIN_POSITIVE, f64::MAX)),
        _ => None,
    }
}
