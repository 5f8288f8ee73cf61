//! One refined rule applied to vectors of subsymbols, for training and for parsing alike.

use std::hint::black_box;
use std::ops::Range;

use pleach_simd::Lanes;

use super::tensors::Layout;
use super::{MAX_WIDTH, members};

/// Inside scores, which are zero for the category's subsymbols that are not `live`.
#[derive(Clone, Copy)]
pub(super) struct Child<'a> {
    pub(super) scores: &'a [f32; MAX_WIDTH],
    pub(super) live: u64,
}

impl<'a> Child<'a> {
    /// The vector at `offset`, in a buffer that has [`MAX_WIDTH`] floats to spare at its end.
    #[inline(always)]
    pub(super) fn at(buffer: &'a [f32], offset: u32, live: u64) -> Self {
        Self { scores: buffer[offset as usize..].first_chunk().expect("buffers are padded"), live }
    }
}

/// What stands on the right of a unary rule.
pub(super) const NOTHING: Child<'static> = Child { scores: &[1.0; MAX_WIDTH], live: 1 };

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
    sums: [f32; 2 * MAX_WIDTH * MAX_WIDTH],
    pub(super) left: [f32; MAX_WIDTH],
    pub(super) right: [f32; MAX_WIDTH],
}

impl Default for Descent {
    fn default() -> Self {
        Self {
            sums: [0.0; 2 * MAX_WIDTH * MAX_WIDTH],
            left: [0.0; MAX_WIDTH],
            right: [0.0; MAX_WIDTH],
        }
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

/// Up to this many rows are quicker to run through than to pick from.
const FEW_ROWS: u16 = 12;

impl Weights<'_> {
    /// Stretches of a rule's rows that cover those of the `live` left subsymbols.
    #[inline(always)]
    fn runs(&self, rule: usize, live: u64) -> impl Iterator<Item = Range<usize>> {
        let starts = self.layout.starts(rule);
        let lefts = starts.len() - 1;
        let takes_all = starts[lefts] <= FEW_ROWS || 2 * live.count_ones() as usize > lefts;
        let (firsts, step) = if takes_all { (1, lefts) } else { (live, 1) };
        members(firsts).map(
            #[inline(always)]
            move |first| starts[first].into()..starts[first + step].into(),
        )
    }

    /// I(a) = Σ w(a → b c) I(b) I(c).
    #[inline(always)]
    pub(super) fn inside<const W: usize>(
        self,
        rule: usize,
        left: Child<'_>,
        right: Child<'_>,
    ) -> Lanes<W> {
        let pairs = self.layout.pairs(rule);
        let rows = self.values[self.layout.extent(rule).1].as_chunks::<W>().0;
        let mut sum = Lanes::ZERO;
        for run in self.runs(rule, left.live) {
            for (&[b, c], &row) in pairs[run.clone()].iter().zip(&rows[run]) {
                sum += Lanes(row) * Lanes::splat(left.scores[index(b)] * right.scores[index(c)]);
            }
        }
        whole(sum)
    }

    /// O(b) = Σ O(a) w(a → b c) I(c) for each live b, and likewise for c.
    #[inline(always)]
    pub(super) fn outside<const W: usize>(
        self,
        rule: usize,
        [left, right]: [Child<'_>; 2],
        above: Lanes<W>,
        descent: &mut Descent,
    ) {
        let pairs = self.layout.pairs(rule);
        let rows = self.values[self.layout.extent(rule).1].as_chunks::<W>().0;
        let (to_left, to_right) = descent.sums.as_chunks_mut::<W>().0.split_at_mut(MAX_WIDTH);
        members(left.live).for_each(|b| to_left[b] = [0.0; W]);
        members(right.live).for_each(|c| to_right[c] = [0.0; W]);
        for run in self.runs(rule, left.live) {
            for (&[b, c], &row) in pairs[run.clone()].iter().zip(&rows[run]) {
                let (b, c) = (index(b), index(c));
                to_left[b] = (Lanes(to_left[b]) + Lanes(row) * Lanes::splat(right.scores[c])).0;
                to_right[c] = (Lanes(to_right[c]) + Lanes(row) * Lanes::splat(left.scores[b])).0;
            }
        }
        for b in members(left.live) {
            descent.left[b] = (Lanes(to_left[b]) * above).sum();
        }
        for c in members(right.live) {
            descent.right[c] = (Lanes(to_right[c]) * above).sum();
        }
    }

    /// Adds O(a) I(b) I(c) to `uses`, which is laid out as the weights are.
    #[inline(always)]
    pub(super) fn count<const W: usize>(
        self,
        rule: usize,
        [left, right]: [Child<'_>; 2],
        above: Lanes<W>,
        uses: &mut [f32],
    ) {
        let pairs = self.layout.pairs(rule);
        let rows = uses[self.layout.extent(rule).1].as_chunks_mut::<W>().0;
        for run in self.runs(rule, left.live) {
            for (&[b, c], row) in pairs[run.clone()].iter().zip(&mut rows[run]) {
                let below = left.scores[index(b)] * right.scores[index(c)];
                *row = (Lanes(*row) + above * Lanes::splat(below)).0;
            }
        }
    }
}

/// The remainder changes nothing, but spares a bounds check.
#[inline(always)]
fn index(subsymbol: u8) -> usize {
    usize::from(subsymbol) % MAX_WIDTH
}

/// Keeps the compiler from taking a vector apart in the loop that makes it, as it otherwise does
/// when single lanes are read afterwards.
#[inline(always)]
pub(super) fn whole<const W: usize>(vector: Lanes<W>) -> Lanes<W> {
    black_box(vector)
}

/// The lanes that are not zero.
#[inline(always)]
pub(super) fn support<const W: usize>(scores: Lanes<W>) -> u64 {
    let mut set = 0;
    for lane in 0..W {
        set |= u64::from(scores.0[lane] > 0.0) << lane;
    }
    set
}

/// Two to a whole power, or zero if that is negligible.
#[inline(always)]
pub(super) fn power_of_two(exponent: i32) -> f32 {
    if exponent < -80 { 0.0 } else { f32::from_bits(((exponent.min(127) + 127) as u32) << 23) }
}
