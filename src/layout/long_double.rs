//! NumPy's `float128`, for which Rust has no type.

use std::fmt;

const BIAS: i32 = 16383;
const INTEGER_BIT: u64 = 1 << 63;
const TOP_EXPONENT: u16 = 0x7fff;

/// An x87 extended-precision number: 80 bits, stored in 16 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LongDouble {
    negative: bool,
    exponent: u16,
    significand: u64,
}

impl LongDouble {
    /// The number in the low 80 bits. The rest is padding.
    pub fn from_bits(bits: u128) -> Self {
        let exponent = (bits >> 64) as u16 & TOP_EXPONENT;
        Self { negative: bits >> 79 & 1 == 1, exponent, significand: bits as u64 }
    }

    /// The 80 bits, padded with zeros.
    pub fn to_bits(self) -> u128 {
        u128::from(self.negative) << 79
            | u128::from(self.exponent) << 64
            | u128::from(self.significand)
    }

    /// The format stores the bit that others imply, and only one setting of it is a number.
    pub(crate) fn normalized(self) -> Self {
        let integer_bit = if self.exponent == 0 { 0 } else { INTEGER_BIT };
        Self { significand: self.significand & !INTEGER_BIT | integer_bit, ..self }
    }

    /// Whether this is not a number.
    pub fn is_nan(self) -> bool {
        self.exponent == TOP_EXPONENT && self.significand << 1 != 0
    }

    /// The sign, and the `m` and `e` of a finite magnitude `m * 2^e`.
    pub(crate) fn parts(self) -> (bool, u64, i32) {
        (self.negative, self.significand, i32::from(self.exponent.max(1)) - BIAS - 63)
    }

    /// A near `f64`: the same number wherever `f64` has it.
    pub fn to_f64(self) -> f64 {
        let (negative, significand, power) = self.parts();
        let magnitude = if self.is_nan() {
            f64::NAN
        } else if self.exponent == TOP_EXPONENT {
            f64::INFINITY
        } else {
            // In three steps, because the whole power of two may be out of range.
            let power = power.clamp(-1200, 1200);
            let two_to = |n: i32| f64::from_bits(((n + 1023) as u64) << 52);
            significand as f64 * two_to(power / 2) * two_to(power - power / 2)
        };
        if negative { -magnitude } else { magnitude }
    }

    /// The `f64` with exactly this value, if there is one.
    pub fn exact_f64(self) -> Option<f64> {
        Some(self.to_f64()).filter(|&near| Self::from(near) == self)
    }
}

impl From<f64> for LongDouble {
    fn from(number: f64) -> Self {
        let bits = number.to_bits();
        let fraction = (bits & ((1 << 52) - 1)) << 11;
        let (exponent, significand) = match (bits >> 52 & 0x7ff) as i32 {
            0 if fraction == 0 => (0, 0),
            0 => {
                let shift = fraction.leading_zeros();
                ((BIAS - 1022 - shift as i32) as u16, fraction << shift)
            }
            0x7ff => (TOP_EXPONENT, INTEGER_BIT | fraction),
            exponent => ((BIAS - 1023 + exponent) as u16, INTEGER_BIT | fraction),
        };
        Self { negative: number.is_sign_negative(), exponent, significand }
    }
}

/// As a Python float where that is exact, otherwise as `m*2**e`.
impl fmt::Display for LongDouble {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_nan() || self.exact_f64().is_some() {
            return super::literal::Float(self.to_f64()).fmt(f);
        }
        let (negative, significand, power) = self.parts();
        write!(f, "{}{significand}*2**{power}", if negative { "-" } else { "" })
    }
}
