//! A fixed number of floats that the compiler keeps in vector registers.

use std::ops::{Add, AddAssign, Mul};

/// `N` floats with element-wise arithmetic. `N` is a power of two.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(transparent)]
pub struct Lanes<const N: usize>(pub [f32; N]);

impl<const N: usize> Lanes<N> {
    /// Zero in every lane.
    pub const ZERO: Self = Self([0.0; N]);

    /// `value` in every lane.
    #[inline(always)]
    pub fn splat(value: f32) -> Self {
        Self([value; N])
    }

    /// The first `N` of `values`. Panics if there are fewer.
    #[inline(always)]
    pub fn load(values: &[f32]) -> Self {
        let mut lanes = Self::ZERO;
        lanes.0.copy_from_slice(&values[..N]);
        lanes
    }

    /// Overwrites the first `N` of `values`. Panics if there are fewer.
    #[inline(always)]
    pub fn store(self, values: &mut [f32]) {
        values[..N].copy_from_slice(&self.0);
    }

    /// Applies `operation` to each pair of lanes.
    #[inline(always)]
    pub fn zip(mut self, other: Self, operation: impl Fn(f32, f32) -> f32) -> Self {
        for lane in 0..N {
            self.0[lane] = operation(self.0[lane], other.0[lane]);
        }
        self
    }

    /// The larger of each pair of lanes.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.zip(other, |a, b| if a > b { a } else { b })
    }

    /// Zero in the lanes that are below `floor`, which keeps slow subnormal numbers away.
    #[inline(always)]
    pub fn flush(self, floor: f32) -> Self {
        self.zip(Self::splat(floor), |value, floor| if value < floor { 0.0 } else { value })
    }

    /// The sum of the lanes, added in the same order on every processor.
    #[inline(always)]
    pub fn sum(mut self) -> f32 {
        let mut half = N / 2;
        while half > 0 {
            for lane in 0..half {
                self.0[lane] += self.0[lane + half];
            }
            half /= 2;
        }
        self.0[0]
    }
}

impl<const N: usize> Add for Lanes<N> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, |a, b| a + b)
    }
}

impl<const N: usize> AddAssign for Lanes<N> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<const N: usize> Mul for Lanes<N> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.zip(other, |a, b| a * b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Isa;

    #[test]
    fn every_instruction_set_gives_the_same_bits() {
        let values: Vec<f32> = (1..=64).map(|n| 1.0 / n as f32).collect();
        let dot = |isa: Isa| {
            isa.run(
                #[inline(always)]
                || {
                    let squares = values.chunks(16).map(|v| Lanes::<16>::load(v) * Lanes::load(v));
                    squares.fold(Lanes::ZERO, Lanes::add).sum()
                },
            )
        };
        let sums: Vec<f32> = Isa::available().into_iter().map(dot).collect();
        assert!((sums[0] - 1.629_43).abs() < 1e-4);
        assert!(sums.iter().all(|sum| sum.to_bits() == sums[0].to_bits()));
    }
}
