//! Floats that begin on a cache line.

use std::ops::{Deref, DerefMut};

const LINE_BYTES: usize = 64;
const SLACK: usize = LINE_BYTES / size_of::<f32>() - 1;

/// A slice of floats that begins on a cache line, so that no whole-vector load straddles two.
#[derive(Debug, Default)]
pub struct Buffer {
    memory: Vec<f32>,
    start: usize,
}

impl Buffer {
    /// `len` zeros.
    pub fn zeros(len: usize) -> Self {
        let mut buffer = Self::default();
        buffer.reset(len);
        buffer
    }

    /// Becomes `len` zeros, in the same memory if that is large enough.
    pub fn reset(&mut self, len: usize) {
        self.memory.clear();
        self.memory.reserve(len + SLACK);
        self.start = self.memory.as_ptr().align_offset(LINE_BYTES).min(SLACK);
        self.memory.resize(self.start + len, 0.0);
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        let mut copy = Self::zeros(self.len());
        copy.copy_from_slice(self);
        copy
    }
}

impl Deref for Buffer {
    type Target = [f32];

    #[inline(always)]
    fn deref(&self) -> &[f32] {
        &self.memory[self.start..]
    }
}

impl DerefMut for Buffer {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f32] {
        &mut self.memory[self.start..]
    }
}
