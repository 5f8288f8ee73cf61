//! Where the numbers of refined rules lie.
//!
//! A rule A → B C has a *row* for each pair of subsymbols b, c that it is known with: a vector
//! over the subsymbols of A. A unary rule has only c = 0.

use pleach_simd::Buffer;
use serde::{Deserialize, Serialize};

use super::members;

/// A rule before refinement. A chain of unary rules is one rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Rule {
    pub(super) parent: u32,
    pub(super) left: u32,
    pub(super) right: Option<u32>,
    /// The categories within a unary chain, from the top.
    pub(super) via: Vec<u32>,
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

/// The rows of a rule for one left subsymbol, side by side in the order of the right one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slab {
    pub(super) rights: u64,
    pub(super) offset: usize,
}

/// The places of all rows in a buffer of counts or of probabilities.
#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    /// By rule: the lanes of a row, and the range of its slabs.
    rules: Vec<[u32; 3]>,
    slabs: Vec<Slab>,
}

impl Layout {
    #[inline(always)]
    pub(super) fn rule(&self, rule: usize) -> (usize, &[Slab]) {
        let [lanes, first, end] = self.rules[rule];
        (lanes as usize, &self.slabs[first as usize..end as usize])
    }

    /// The left subsymbol, right subsymbol and offset of each of a rule's rows.
    #[inline(always)]
    pub(super) fn rows(&self, rule: usize) -> impl Iterator<Item = (usize, usize, usize)> {
        let (lanes, slabs) = self.rule(rule);
        slabs.iter().enumerate().flat_map(move |(left, slab)| {
            let rights = members(slab.rights).enumerate();
            rights.map(move |(rank, right)| (left, right, slab.offset + rank * lanes))
        })
    }

    /// The lanes of a rule's rows, and the stretch of the buffer that they fill.
    #[inline(always)]
    pub(super) fn extent(&self, rule: usize) -> (usize, std::ops::Range<usize>) {
        let (lanes, slabs) = self.rule(rule);
        let last = slabs[slabs.len() - 1];
        (lanes, slabs[0].offset..last.offset + last.rights.count_ones() as usize * lanes)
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
        let (lanes, first) = (lanes(shape[0]), layout.slabs.len());
        values.resize(values.len().next_multiple_of(lanes.min(16)), 0.0);
        let mut rows = rows.peekable();
        for left in 0..shape[1] {
            let mut slab = Slab { rights: 0, offset: values.len() };
            while let Some((_, right, row)) = rows.next_if(|row| row.0 == left) {
                slab.rights |= 1 << right;
                values.extend_from_slice(row);
                values.resize(values.len() + lanes - row.len(), 0.0);
            }
            layout.slabs.push(slab);
        }
        layout.rules.push([lanes as u32, first as u32, layout.slabs.len() as u32]);
    }

    pub(super) fn finish(self) -> (Layout, Buffer) {
        let mut buffer = Buffer::zeros(self.values.len());
        buffer.copy_from_slice(&self.values);
        (self.layout, buffer)
    }
}
