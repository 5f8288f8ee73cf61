//! One refined rule applied to vectors of subsymbols, for training and for parsing alike.

use pleach_simd::Lanes;

use super::tensors::{Layout, Slab};
use super::{MAX_WIDTH, members};

/// Inside scores, of which only those in `live` count.
#[derive(Clone, Copy)]
pub(super) struct Child<'a> {
    pub(super) scores: &'a [f32],
    pub(super) live: u64,
}

/// What stands on the right of a unary rule.
pub(super) const NOTHING: Child<'static> = Child { scores: &[1.0], live: 1 };

/// The weights of all refined rules.
#[derive(Clone, Copy)]
pub(super) struct Weights<'a> {
    pub(super) layout: &'a Layout,
    pub(super) values: &'a [f32],
}

/// Working memory for [`Weights::outside`], which leaves the children's outside scores in it.
#[derive(Debug)]
#[repr(align(64))]
pub(super) struct Descent {
    sums: [f32; MAX_WIDTH * MAX_WIDTH],
    pub(super) left: [f32; MAX_WIDTH],
    pub(super) right: [f32; MAX_WIDTH],
}

impl Default for Descent {
    fn default() -> Self {
        Self { sums: [0.0; MAX_WIDTH * MAX_WIDTH], left: [0.0; MAX_WIDTH], right: [0.0; MAX_WIDTH] }
    }
}

/// Evaluates `$body` with `$W` a constant equal to `$lanes`, so that rows stay in registers.
macro_rules! with_lanes {
    ($lanes:expr, $W:ident => $body:expr) => {
        with_lanes!(@ $lanes, $W, $body, 4 8 16 32 64)
    };
    (@ $lanes:expr, $W:ident, $body:expr, $($size:literal)*) => {
        match $lanes {
            $($size => {
                const $W: usize = $size;
                $body
            })*
            _ => unreachable!("rows are padded to a power of two from 4 to 64"),
        }
    };
}
pub(super) use with_lanes;

impl Slab {
    #[inline(always)]
    fn row<const W: usize>(self, right: usize) -> usize {
        self.offset + (self.rights & ((1 << right) - 1)).count_ones() as usize * W
    }
}

impl Weights<'_> {
    /// I(a) = Σ w(a → b c) I(b) I(c).
    #[inline(always)]
    pub(super) fn inside<const W: usize>(
        self,
        rule: usize,
        left: Child<'_>,
        right: Child<'_>,
    ) -> Lanes<W> {
        let slabs = self.layout.rule(rule).1;
        let mut total = Lanes::ZERO;
        for b in members(left.live) {
            let slab = slabs[b];
            let mut sum = Lanes::ZERO;
            for c in members(slab.rights & right.live) {
                sum +=
                    Lanes::load(&self.values[slab.row::<W>(c)..]) * Lanes::splat(right.scores[c]);
            }
            total += sum * Lanes::splat(left.scores[b]);
        }
        total
    }

    /// O(b) = Σ O(a) w(a → b c) I(c) for each live b, and likewise for c.
    ///
    /// `visit` gets the offset of each row that is used, with I(b) I(c).
    #[inline(always)]
    pub(super) fn outside<const W: usize>(
        self,
        rule: usize,
        [left, right]: [Child<'_>; 2],
        above: Lanes<W>,
        descent: &mut Descent,
        mut visit: impl FnMut(usize, f32),
    ) {
        let slabs = self.layout.rule(rule).1;
        let sums = descent.sums.as_chunks_mut::<W>().0;
        for c in members(right.live) {
            sums[c] = [0.0; W];
        }
        for b in members(left.live) {
            let (slab, first) = (slabs[b], left.scores[b]);
            let mut sum = Lanes::ZERO;
            for c in members(slab.rights & right.live) {
                let (offset, second) = (slab.row::<W>(c), right.scores[c]);
                let row = Lanes::load(&self.values[offset..]);
                sum += row * Lanes::splat(second);
                sums[c] = (Lanes(sums[c]) + row * Lanes::splat(first)).0;
                visit(offset, first * second);
            }
            descent.left[b] = (sum * above).sum();
        }
        for c in members(right.live) {
            descent.right[c] = (Lanes(sums[c]) * above).sum();
        }
    }
}

/// The lanes that are above `floor`.
#[inline(always)]
pub(super) fn above<const W: usize>(scores: Lanes<W>, floor: f32) -> u64 {
    let mut set = 0;
    for lane in 0..W {
        set |= u64::from(scores.0[lane] > floor) << lane;
    }
    set
}
