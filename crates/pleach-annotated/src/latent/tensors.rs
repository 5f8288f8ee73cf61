//! Where the numbers of refined rules lie.
//!
//! A rule A → B C has a *row* for each pair of subsymbols b, c that it is known with: a vector
//! over the subsymbols of A. A unary rule has only c = 0.

use std::ops::Range;

use pleach_simd::Buffer;
use serde::{Deserialize, Serialize};

/// A rule before refinement. A chain of unary rules is one rule.
#[derive(Clone, Debug, Eq, Hash, Serialize, Deserialize)]
#[allow(clippy::derived_hash_with_manual_eq)]
pub(super) struct Rule {
    pub(super) parent: u32,
    pub(super) left: u32,
    pub(super) right: Option<u32>,
    /// The categories within a unary chain, from the top.
    pub(super) via: Vec<u32>,
}

impl PartialEq for Rule {
    /// Comparing empty vectors as wholes calls `memcmp` on a dangling pointer, which is very slow.
    fn eq(&self, other: &Self) -> bool {
        (self.parent, self.left, self.right) == (other.parent, other.left, other.right)
            && self.via.iter().eq(&other.via)
    }
}

impl Rule {
    /// The number of subsymbols of the parent, the left child and the right child.
    pub(super) fn shape(&self, widths: &[usize]) -> [usize; 3] {
        let right = self.right.map_or(1, |right| widths[right as usize]);
        [widths[self.parent as usize], widths[self.left as usize], right]
    }
}

/// The length of a vector over `width` subsymbols, padded with zeros to a size that kernels take.
#[inline(always)]
pub(super) fn lanes(width: usize) -> usize {
    width.next_power_of_two().max(4)
}

/// The places of all rows in a buffer of counts or of probabilities.
#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    rules: Vec<Header>,
    /// The left and right subsymbol of each row.
    pairs: Vec<[u8; 2]>,
    /// For each rule, where the rows of each left subsymbol begin among its own, and their end.
    starts: Vec<u16>,
}

#[derive(Clone, Copy, Debug)]
struct Header {
    offset: usize,
    first_pair: u32,
    first_start: u32,
    rows: u16,
    lefts: u8,
    lanes: u8,
}

impl Layout {
    /// The subsymbols of a rule's rows, ordered by the left one.
    #[inline(always)]
    pub(super) fn pairs(&self, rule: usize) -> &[[u8; 2]] {
        let header = &self.rules[rule];
        &self.pairs[header.first_pair as usize..][..header.rows.into()]
    }

    #[inline(always)]
    pub(super) fn starts(&self, rule: usize) -> &[u16] {
        let header = &self.rules[rule];
        &self.starts[header.first_start as usize..][..usize::from(header.lefts) + 1]
    }

    /// The lanes of a rule's rows, and the stretch of the buffer that they fill.
    #[inline(always)]
    pub(super) fn extent(&self, rule: usize) -> (usize, Range<usize>) {
        let Header { offset, rows, lanes, .. } = self.rules[rule];
        (lanes.into(), offset..offset + usize::from(rows) * usize::from(lanes))
    }

    /// The left subsymbol, right subsymbol and offset of each of a rule's rows.
    pub(super) fn rows(&self, rule: usize) -> impl Iterator<Item = (usize, usize, usize)> {
        let (lanes, extent) = self.extent(rule);
        let rows = self.pairs(rule).iter().zip(extent.step_by(lanes));
        rows.map(|(&[left, right], offset)| (left.into(), right.into(), offset))
    }
}

/// Lays rules out one after another.
#[derive(Default)]
pub(super) struct Builder {
    layout: Layout,
    values: Vec<f32>,
}

impl Builder {
    /// Adds a rule of this shape. `rows` are ordered by left subsymbol, then right.
    pub(super) fn push_rule<'a>(
        &mut self,
        shape: [usize; 3],
        rows: impl Iterator<Item = (usize, usize, &'a [f32])>,
    ) {
        let Self { layout, values } = self;
        let (lanes, first_pair, first_start) =
            (lanes(shape[0]), layout.pairs.len(), layout.starts.len());
        let offset = values.len().next_multiple_of(lanes.min(16));
        values.resize(offset, 0.0);
        let mut rows = rows.peekable();
        layout.starts.push(0);
        for left in 0..shape[1] {
            while let Some((_, right, row)) = rows.next_if(|row| row.0 == left) {
                layout.pairs.push([left as u8, right as u8]);
                values.extend_from_slice(row);
                values.resize(values.len() + lanes - row.len(), 0.0);
            }
            layout.starts.push((layout.pairs.len() - first_pair) as u16);
        }
        layout.rules.push(Header {
            offset,
            first_pair: first_pair as u32,
            first_start: first_start as u32,
            rows: (layout.pairs.len() - first_pair) as u16,
            lefts: shape[1] as u8,
            lanes: lanes as u8,
        });
    }

    pub(super) fn finish(self) -> (Layout, Buffer) {
        let mut buffer = Buffer::zeros(self.values.len());
        buffer.copy_from_slice(&self.values);
        (self.layout, buffer)
    }
}
