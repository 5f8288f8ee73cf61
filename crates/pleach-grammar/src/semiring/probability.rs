//! Probabilities that do not underflow.

use std::f64::consts::LN_2;

use super::Semiring;

/// 2²⁵⁶, the worth of one unit of `scale`.
const BASE: f64 = f64::from_bits((1023 + 256) << 52);
const LN_BASE: f64 = 256.0 * LN_2;
/// Mantissas stay between this and its inverse, so a product of two is within one `BASE` of range.
const HIGH: f64 = f64::from_bits((1023 + 128) << 52);
/// Beyond this a value is zero or infinite, and no sum of two scales overflows.
const MAX_SCALE: i64 = 1 << 60;

/// A real number from zero to infinity, with the precision of an `f64` and a far wider range.
///
/// It is a mantissa with an exponent of its own, so a sum costs no logarithm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probability {
    mantissa: f64,
    scale: i64,
}

impl Probability {
    const ZERO: Self = Self { mantissa: 0.0, scale: -2 * MAX_SCALE };
    const INFINITE: Self = Self { mantissa: f64::INFINITY, scale: 2 * MAX_SCALE - 1 };

    /// The value `weight`, which is not negative.
    pub fn new(weight: f64) -> Self {
        Self::scaled(weight, 0)
    }

    /// The natural log.
    pub fn ln(self) -> f64 {
        self.mantissa.ln() + self.scale as f64 * LN_BASE
    }

    /// The nearest `f64`, which is 0 for a very small value.
    pub fn to_f64(self) -> f64 {
        let step = if self.scale < 0 { 1.0 / BASE } else { BASE };
        (0..self.scale.abs().min(6)).fold(self.mantissa, |value, _| value * step)
    }

    /// One divided by the value.
    pub fn inverse(self) -> Self {
        Self::scaled(1.0 / self.mantissa, -self.scale)
    }

    #[inline]
    fn scaled(mantissa: f64, scale: i64) -> Self {
        if (1.0 / HIGH..HIGH).contains(&mantissa) && scale.abs() < MAX_SCALE {
            Self { mantissa, scale }
        } else {
            Self::rescaled(mantissa, scale)
        }
    }

    #[cold]
    fn rescaled(mut mantissa: f64, mut scale: i64) -> Self {
        // The NaN of zero times infinity is zero.
        if mantissa.is_nan() || mantissa <= 0.0 || scale <= -MAX_SCALE {
            return Self::ZERO;
        }
        if mantissa.is_infinite() || scale >= MAX_SCALE {
            return Self::INFINITE;
        }
        while mantissa < 1.0 / HIGH {
            (mantissa, scale) = (mantissa * BASE, scale - 1);
        }
        while mantissa >= HIGH {
            (mantissa, scale) = (mantissa / BASE, scale + 1);
        }
        Self { mantissa, scale }
    }
}

impl Semiring for Probability {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn one() -> Self {
        Self { mantissa: 1.0, scale: 0 }
    }

    #[inline]
    fn from_log_weight(log_weight: f64) -> Self {
        if log_weight == 0.0 {
            Self::one()
        } else if log_weight.abs() < 700.0 || log_weight.is_infinite() {
            Self::new(log_weight.exp())
        } else {
            let scale = (log_weight / LN_BASE).round().clamp(-1e18, 1e18);
            Self::scaled((log_weight - scale * LN_BASE).exp(), scale as i64)
        }
    }

    #[inline]
    fn add(&mut self, other: &Self) {
        *self = match self.scale - other.scale {
            0 => Self::scaled(self.mantissa + other.mantissa, self.scale),
            1 => Self::scaled(self.mantissa + other.mantissa / BASE, self.scale),
            -1 => Self::scaled(self.mantissa / BASE + other.mantissa, other.scale),
            2.. => *self,
            _ => *other,
        };
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self::scaled(self.mantissa * other.mantissa, self.scale + other.scale)
    }

    fn star(&self) -> Self {
        // A cycle that is certain but for rounding never ends.
        let escape = 1.0 - self.to_f64();
        if escape > 4.0 * f64::EPSILON { Self::new(1.0 / escape) } else { Self::INFINITE }
    }

    fn distance(&self, other: &Self) -> f64 {
        if self == other {
            return 0.0;
        }
        let ratio = self.times(&other.inverse()).to_f64();
        1.0 - ratio.min(1.0 / ratio)
    }
}
