//! The rules of an early cycle as full tensors, which are applied without looking anything up.

use pleach_simd::Lanes;

use super::hierarchy::Level;
use super::kernels::whole;
use super::tensors::Rule;

/// The latest cycle whose rules are small enough.
pub(super) const DENSE_CYCLES: usize = 3;
const WIDTH: usize = 1 << DENSE_CYCLES;
const SQUARE: usize = WIDTH * WIDTH;
/// Smaller weights count as zero, which keeps slow subnormal products away.
const FLOOR: f32 = 1e-10;

/// A score for each subsymbol.
pub(super) type Scores = Lanes<WIDTH>;

/// A unary rule is a square, by child and parent. A binary rule is one for each left subsymbol.
#[derive(Clone, Debug)]
pub(super) struct DenseLevel {
    /// Each rule's first square, and the end of the last.
    starts: Vec<u32>,
    squares: Vec<Packed>,
}

/// A square with sixteen bits to a weight, since fetching weights takes longer than using them. Each
/// word holds the high halves of two floats: one from the first half of the square, one from the second.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Packed([u32; SQUARE / 2]);

impl Packed {
    fn set(&mut self, at: usize, weight: f32) {
        let rounded = (weight.to_bits() + 0x8000) & 0xffff_0000;
        self.0[at % (SQUARE / 2)] |= if at < SQUARE / 2 { rounded } else { rounded >> 16 };
    }

    #[inline(always)]
    fn unpack(&self) -> Square {
        let mut weights = [0.0; SQUARE];
        for at in 0..SQUARE / 2 {
            weights[at] = f32::from_bits(self.0[at] & 0xffff_0000);
            weights[SQUARE / 2 + at] = f32::from_bits(self.0[at] << 16);
        }
        Square(weights)
    }
}

impl DenseLevel {
    pub(super) fn new(level: &Level, rules: &[Rule]) -> Self {
        let mut starts = vec![0];
        for rule in rules {
            let squares = if rule.right.is_some() { level.widths[rule.left as usize] } else { 1 };
            starts.push(starts[starts.len() - 1] + squares as u32);
        }
        let mut squares = vec![Packed([0; SQUARE / 2]); starts[rules.len()] as usize];
        let sparse = level.weights();
        for (number, rule) in rules.iter().enumerate() {
            let parents = level.widths[rule.parent as usize];
            for (b, c, offset) in sparse.layout.rows(number) {
                let (square, row) = if rule.right.is_some() { (b, c) } else { (0, b) };
                let square = &mut squares[starts[number] as usize + square];
                let weights = sparse.values[offset..][..parents].iter().enumerate();
                for (a, &weight) in weights.filter(|&(_, &weight)| weight >= FLOOR) {
                    square.set(row * WIDTH + a, weight);
                }
            }
        }
        Self { starts, squares }
    }

    #[inline(always)]
    fn squares(&self, rule: u32) -> &[Packed] {
        &self.squares[self.starts[rule as usize] as usize..self.starts[rule as usize + 1] as usize]
    }

    /// A unary rule.
    #[inline(always)]
    pub(super) fn unary(&self, rule: u32) -> Square {
        Square(whole(Lanes(self.squares(rule)[0].unpack().0)).0)
    }

    /// A binary rule with its left child summed out: Σ w(a → b c) I(b).
    #[inline(always)]
    pub(super) fn with_left(&self, rule: u32, left: &Scores) -> Square {
        let mut sum = Lanes::ZERO;
        for (square, &score) in self.squares(rule).iter().zip(&left.0) {
            sum += Lanes(square.unpack().0) * Lanes::splat(score);
        }
        Square(whole(sum).0)
    }

    /// O(b) = Σ O(a) w(a → b c) I(c).
    #[inline(always)]
    pub(super) fn left_outside(&self, rule: u32, right: &Scores, above: Scores) -> Scores {
        let mut around = Lanes::<SQUARE>::ZERO;
        for (row, &score) in around.0.as_chunks_mut().0.iter_mut().zip(&right.0) {
            *row = (above * Lanes::splat(score)).0;
        }
        let (around, mut outside) = (whole(around), Scores::ZERO);
        for (square, score) in self.squares(rule).iter().zip(&mut outside.0) {
            let products = Lanes(square.unpack().0) * around;
            let mut quarters = Lanes::<16>::ZERO;
            for &quarter in products.0.as_chunks().0 {
                quarters += Lanes(quarter);
            }
            *score = whole(quarters).sum();
        }
        outside
    }
}

/// Weights by the subsymbol of a child, and then of its parent.
pub(super) struct Square([f32; SQUARE]);

impl Square {
    /// I(a) = Σ w(a → c) I(c).
    #[inline(always)]
    pub(super) fn inside(&self, child: &Scores) -> Scores {
        let mut sum = Scores::ZERO;
        for (&row, &score) in self.0.as_chunks().0.iter().zip(&child.0) {
            sum += Lanes(row) * Lanes::splat(score);
        }
        whole(sum)
    }

    /// O(c) = Σ O(a) w(a → c).
    #[inline(always)]
    pub(super) fn outside(&self, above: Scores) -> Scores {
        let mut outside = Scores::ZERO;
        for (&row, score) in self.0.as_chunks().0.iter().zip(&mut outside.0) {
            *score = (Lanes(row) * above).sum();
        }
        outside
    }
}
