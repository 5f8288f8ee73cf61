//! Exact numbers of derivations.

use std::borrow::Cow;
use std::fmt;

use num_bigint::BigUint;

use super::Semiring;

/// A natural number of any size, or infinity. It prints in decimal, or as `inf`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(Size);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Size {
    Small(u64),
    /// Always above `u64::MAX`, so that a number has one form.
    Big(BigUint),
    Infinite,
}

impl Count {
    /// The number of derivations that pass through a cycle.
    pub const INFINITE: Self = Self(Size::Infinite);

    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Size::Small(count) => Some(count),
            _ => None,
        }
    }

    fn finite(&self) -> Option<Cow<'_, BigUint>> {
        match &self.0 {
            Size::Small(count) => Some(Cow::Owned((*count).into())),
            Size::Big(count) => Some(Cow::Borrowed(count)),
            Size::Infinite => None,
        }
    }

    #[cold]
    fn combine(&self, other: &Self, operation: fn(&BigUint, &BigUint) -> BigUint) -> Self {
        let Some((left, right)) = self.finite().zip(other.finite()) else { return Self::INFINITE };
        let result = operation(&left, &right);
        Self(u64::try_from(&result).map_or(Size::Big(result), Size::Small))
    }
}

impl From<u64> for Count {
    fn from(count: u64) -> Self {
        Self(Size::Small(count))
    }
}

impl Semiring for Count {
    #[inline]
    fn zero() -> Self {
        0.into()
    }

    #[inline]
    fn one() -> Self {
        1.into()
    }

    #[inline]
    fn from_log_weight(_: f64) -> Self {
        Self::one()
    }

    #[inline]
    fn add(&mut self, other: &Self) {
        if let (Size::Big(sum), Size::Big(more)) = (&mut self.0, &other.0) {
            *sum += more;
            return;
        }
        *self = match self.to_u64().zip(other.to_u64()).and_then(|(a, b)| a.checked_add(b)) {
            Some(sum) => sum.into(),
            None => self.combine(other, |a, b| a + b),
        };
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        match (self.to_u64(), other.to_u64()) {
            (Some(0), _) | (_, Some(0)) => Self::zero(),
            (Some(a), Some(b)) if a.checked_mul(b).is_some() => (a * b).into(),
            _ => self.combine(other, |a, b| a * b),
        }
    }

    fn star(&self) -> Self {
        if *self == Self::zero() { Self::one() } else { Self::INFINITE }
    }

    fn cost(&self) -> u64 {
        match &self.0 {
            Size::Big(count) => 8 + (count.bits() / 256).pow(2),
            _ => 1,
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Size::Small(count) => count.fmt(f),
            Size::Big(count) => count.fmt(f),
            Size::Infinite => f.pad("inf"),
        }
    }
}
