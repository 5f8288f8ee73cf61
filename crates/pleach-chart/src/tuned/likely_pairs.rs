//! The pairs of wide children that matter to a block of spans, which are few of the grammar's.
//!
//! A pair's posterior is its inside score, summed over the splits, times its outside score. The inside
//! pass keeps only the former's exponent, in a byte.

use super::CoarseGrammar;
use super::posterior::{LANES, Slot, Vector};

/// The biased exponent of each lane. The score is below two to the next one.
#[inline(always)]
pub(super) fn magnitudes(scores: Vector) -> [u8; LANES] {
    // Or the compiler vectorises across the caller's pairs, with gathers.
    let scores = std::hint::black_box(scores);
    let mut exponents = [0; LANES];
    for (exponent, score) in exponents.iter_mut().zip(scores.0) {
        *exponent = (score.to_bits() >> 23) as u8;
    }
    exponents
}

#[inline(always)]
fn may_exceed(inside: &[u8; LANES], outside: &Slot, floor: f32) -> bool {
    let mut exceeds = false;
    for (&exponent, outside) in inside.iter().zip(outside) {
        exceeds |= f32::from_bits(u32::from(exponent) << 23) * outside > floor / 2.0;
    }
    exceeds
}

#[derive(Debug, Default)]
pub(super) struct LikelyPairs {
    /// Each left row, and where its partners end.
    lefts: Vec<(usize, usize)>,
    /// The right row and number of each pair, and then spare room.
    partners: Vec<(u32, u32)>,
    is_right: Vec<bool>,
    pub(super) rights: Vec<usize>,
}

impl LikelyPairs {
    /// Keeps the pairs whose posterior may be above `floor` in some lane.
    #[inline(always)]
    pub(super) fn choose(
        &mut self,
        grammar: &CoarseGrammar,
        inside: &[[u8; LANES]],
        outside: &[Slot],
        floor: f32,
    ) {
        self.lefts.clear();
        self.partners.resize(grammar.pair_count, (0, 0));
        let mut end = 0;
        for row in 0..grammar.wide {
            let start = end;
            for &(right, pair) in &grammar.pairs[row] {
                self.partners[end] = (right, pair);
                end +=
                    usize::from(may_exceed(&inside[pair as usize], &outside[pair as usize], floor));
            }
            if end > start {
                self.lefts.push((row, end));
            }
        }
        self.is_right.clear();
        self.is_right.resize(grammar.wide, false);
        self.partners[..end].iter().for_each(|&(right, _)| self.is_right[right as usize] = true);
        self.rights.clear();
        self.rights.extend(
            grammar.rights.iter().map(|&row| row as usize).filter(|&row| self.is_right[row]),
        );
    }

    /// Each left row, with the right row and number of each of its pairs.
    #[inline(always)]
    pub(super) fn by_left(&self) -> impl Iterator<Item = (usize, &[(u32, u32)])> {
        self.lefts.iter().scan(0, |start, &(row, end)| {
            Some((row, &self.partners[std::mem::replace(start, end)..end]))
        })
    }
}
