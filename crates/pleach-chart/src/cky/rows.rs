//! The chart's cells, a bit for each symbol, stored so that 64 split points are tried at once.

use std::iter;

use bitvec::prelude::*;

/// The number of positions in one block of a row.
pub(super) const BLOCK: usize = usize::BITS as usize;

/// The positions of the ones in block number `block` of a row.
#[inline]
pub(super) fn ones(block: usize, mut bits: usize) -> impl Iterator<Item = usize> {
    iter::from_fn(move || {
        let bit = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(block * BLOCK + bit)
    })
}

/// Rows of bits, one bit for each position in the sentence.
#[derive(Clone, Debug, Default)]
pub(super) struct Bits {
    bits: BitVec,
    pub(super) blocks: usize,
}

impl Bits {
    /// As many rows, all zero.
    pub(super) fn blank(&self) -> Self {
        Self { bits: bitvec![0; self.bits.len()], blocks: self.blocks }
    }

    pub(super) fn row(&self, row: usize) -> &BitSlice {
        &self.bits[row * self.blocks * BLOCK..][..self.blocks * BLOCK]
    }

    /// Every block of every row.
    #[inline]
    pub(super) fn raw(&self) -> &[usize] {
        self.bits.as_raw_slice()
    }

    #[inline]
    pub(super) fn block(&self, row: usize, block: usize) -> usize {
        self.raw()[row * self.blocks + block]
    }

    #[inline]
    pub(super) fn get(&self, row: usize, position: usize) -> bool {
        self.block(row, position / BLOCK) >> (position % BLOCK) & 1 == 1
    }

    /// Sets a bit, and says whether it was clear.
    #[inline]
    pub(super) fn insert(&mut self, row: usize, position: usize) -> bool {
        let block = &mut self.bits.as_raw_mut_slice()[row * self.blocks + position / BLOCK];
        let before = *block;
        *block |= 1 << (position % BLOCK);
        *block != before
    }
}

/// For a symbol and one end of a span, the row of the other ends with which it was found. Only
/// rows that have a bit set exist.
#[derive(Clone, Debug, Default)]
pub(super) struct Rows {
    pub(super) bits: Bits,
    symbols: usize,
    /// One more than the row of each position and symbol, or zero.
    index: Vec<u32>,
    /// The symbol and position of each row.
    pub(super) keys: Vec<(u32, u32)>,
}

impl Rows {
    pub(super) fn index_bytes(symbols: usize, positions: usize) -> usize {
        symbols.saturating_mul(positions).saturating_mul(size_of::<u32>())
    }

    pub(super) fn reset(&mut self, symbols: usize, positions: usize) {
        for (symbol, position) in self.keys.drain(..) {
            self.index[position as usize * self.symbols + symbol as usize] = 0;
        }
        if self.index.len() < symbols * positions {
            // Fresh zeroed pages cost nothing until they are touched, unlike those of `resize`.
            self.index = vec![0; symbols * positions];
        }
        self.symbols = symbols;
        self.bits.bits.clear();
        self.bits.blocks = positions.div_ceil(BLOCK);
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.bits.raw()) + size_of_val(&self.keys[..])
    }

    /// Finds the rows at one position, by symbol.
    #[inline]
    pub(super) fn at(&self, position: usize) -> impl Fn(u32) -> Option<usize> {
        let index = &self.index[position * self.symbols..][..self.symbols];
        |symbol| (index[symbol as usize] as usize).checked_sub(1)
    }

    #[inline]
    pub(super) fn find(&self, symbol: u32, position: usize) -> Option<usize> {
        (self.index[position * self.symbols + symbol as usize] as usize).checked_sub(1)
    }

    #[inline]
    pub(super) fn find_or_add(&mut self, symbol: u32, position: usize) -> usize {
        self.find(symbol, position).unwrap_or_else(|| self.add(symbol, position))
    }

    fn add(&mut self, symbol: u32, position: usize) -> usize {
        self.keys.push((symbol, position as u32));
        self.index[position * self.symbols + symbol as usize] = self.keys.len() as u32;
        let length = self.keys.len() * self.bits.blocks * BLOCK;
        if length > self.bits.bits.len() {
            self.bits.bits.resize(length + 256 * BLOCK, false);
        }
        self.keys.len() - 1
    }
}
