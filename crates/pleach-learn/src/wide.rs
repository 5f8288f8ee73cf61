//! Adding up the rows of a model that has many classes.

use std::ops::Range;

use pleach_simd::prefetch;

use crate::index::BATCH;
use crate::memory::LINE;

/// Words in a chunk of a sparse row. The low bits of a row's offset count its chunks.
pub(crate) const CHUNK: usize = 4;
pub(crate) const MOST_CHUNKS: usize = CHUNK - 1;
/// Classes in a line of a dense row. Word `i` holds classes `i` and `i + 16`.
pub(crate) const BLOCK: usize = 2 * LINE;

#[inline(always)]
pub(crate) fn low(word: u32) -> i32 {
    i32::from(word as i16)
}

#[inline(always)]
fn high(word: u32) -> i32 {
    word as i32 >> 16
}

/// The rows of at most [`BATCH`] features: the first line of each dense one, and each chunk of the
/// sparse ones.
#[derive(Clone, Debug)]
pub(crate) struct WideRows {
    dense: [u32; BATCH],
    dense_count: usize,
    sparse: [u32; BATCH * MOST_CHUNKS],
    sparse_count: usize,
}

impl Default for WideRows {
    #[inline(always)]
    fn default() -> Self {
        Self {
            dense: [0; BATCH],
            dense_count: 0,
            sparse: [0; BATCH * MOST_CHUNKS],
            sparse_count: 0,
        }
    }
}

impl WideRows {
    /// Holds `rows` in place of those before. Their kind cannot be predicted, so it takes no branch.
    #[inline(always)]
    pub(crate) fn sort(&mut self, rows: impl Iterator<Item = u32>) {
        let (mut dense, mut sparse) = (0, 0);
        for row in rows {
            let (first, chunks) = (row / CHUNK as u32, row as usize % CHUNK);
            self.dense[dense] = row / LINE as u32;
            dense += usize::from(row != 0 && chunks == 0);
            self.sparse[sparse..][..MOST_CHUNKS].copy_from_slice(&[first, first + 1, first + 2]);
            sparse += chunks;
        }
        (self.dense_count, self.sparse_count) = (dense, sparse);
    }

    #[inline(always)]
    pub(crate) fn prefetch_sparse(&self, pool: &[u32]) {
        let chunks = &self.sparse[..self.sparse_count];
        chunks.iter().for_each(|&chunk| prefetch(pool, chunk as usize * CHUNK));
    }

    #[inline(always)]
    pub(crate) fn prefetch_dense(&self, pool: &[u32], blocks: Range<usize>) {
        let (lines, dense) = (pool.as_chunks::<LINE>().0, &self.dense[..self.dense_count]);
        for block in blocks {
            dense.iter().for_each(|&row| prefetch(lines, row as usize + block));
        }
    }

    /// Only the sums in `blocks` are whole afterwards.
    #[inline(always)]
    pub(crate) fn add(&self, pool: &[u32], blocks: Range<usize>, sums: &mut [i32]) {
        let lines = pool.as_chunks::<LINE>().0;
        let by_block = sums.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate();
        for (block, sums) in by_block.take(blocks.end).skip(blocks.start) {
            let (mut lows, mut highs) = ([0; LINE], [0; LINE]);
            for &row in &self.dense[..self.dense_count] {
                let line = &lines[row as usize + block];
                for word in 0..LINE {
                    lows[word] += low(line[word]);
                    highs[word] += high(line[word]);
                }
            }
            for word in 0..LINE {
                sums[word] = sums[word].wrapping_add(lows[word]);
                sums[word + LINE] = sums[word + LINE].wrapping_add(highs[word]);
            }
        }
        for &chunk in &self.sparse[..self.sparse_count] {
            for word in pool.as_chunks::<CHUNK>().0[chunk as usize] {
                let sum = &mut sums[usize::from(word as u16)];
                *sum = sum.wrapping_add(high(word));
            }
        }
    }
}
