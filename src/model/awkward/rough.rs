//! Arithmetic that keeps track of how much rounding can have changed a result.

use std::ops::{Add, Div, Mul, Sub};

/// The gap after 1, the least normal number and the greatest, of the dtype that may be computed in.
pub(super) type Limits = (f64, f64, f64);

/// Any honest evaluation of the same formula lies within `error` of `value`.
#[derive(Clone, Copy)]
pub(super) struct Rough {
    pub value: f64,
    pub error: f64,
    limits: Limits,
}

impl Rough {
    /// A number that may have been rounded to the dtype.
    pub fn new(value: f64, limits: Limits) -> Self {
        Self { value, error: 0.0, limits }.step(value, 0.0)
    }

    /// The result of one more operation, whose operands were off by enough to cause `error`.
    fn step(self, value: f64, error: f64) -> Self {
        let (epsilon, least, most) = self.limits;
        let rounding =
            if value.abs() < most / 4.0 { epsilon * (value.abs() + least) } else { f64::INFINITY };
        Self { value, error: error + rounding, ..self }
    }

    /// In any order.
    pub fn sum(terms: &[Self], limits: Limits) -> Self {
        let total = |part: fn(&Self) -> f64| terms.iter().map(part).sum::<f64>();
        let size = Self::new(total(|term| term.value.abs()), limits);
        size.step(
            total(|term| term.value),
            total(|term| term.error) + terms.len() as f64 * size.error,
        )
    }

    pub fn sqrt(self) -> Self {
        if self.value < -2.0 * self.error {
            return Self { value: f64::NAN, error: 0.0, ..self };
        }
        // Rounding may take it below zero.
        let error = if self.value > 2.0 * self.error {
            self.error / self.value.sqrt()
        } else {
            f64::INFINITY
        };
        self.step(self.value.sqrt(), error)
    }

    /// For a number that only rounding could take below zero, which is then no excuse.
    pub fn sqrt_of_nonnegative(self) -> Self {
        let root = self.sqrt();
        if root.error.is_finite() {
            return root;
        }
        self.step(0.0, (self.value.abs() + self.error).sqrt())
    }

    pub fn exp(self) -> Self {
        self.step(self.value.exp(), 2.0 * self.value.exp() * self.error.exp_m1())
    }
}

impl Add for Rough {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.step(self.value + other.value, self.error + other.error)
    }
}

impl Sub for Rough {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.step(self.value - other.value, self.error + other.error)
    }
}

impl Mul for Rough {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let error = self.error * (other.value.abs() + other.error) + other.error * self.value.abs();
        self.step(self.value * other.value, error)
    }
}

impl Div for Rough {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let (quotient, least_divisor) = (self.value / other.value, other.value.abs() - other.error);
        let error = (self.error + quotient.abs() * other.error) / least_divisor;
        self.step(quotient, if least_divisor > 0.0 { error } else { f64::INFINITY })
    }
}
