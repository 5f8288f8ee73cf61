//! Memory for tables that are read at random: aligned to cache lines, and on huge pages.
#![allow(unsafe_code)]

use std::ops::{Deref, DerefMut};

/// Words in a cache line.
pub(crate) const LINE: usize = 16;

/// A zeroed array of 32-bit words that starts on a cache line.
pub(crate) struct Words {
    buffer: Vec<u32>,
    start: usize,
}

impl Words {
    /// At least `len` words.
    pub(crate) fn zeroed(len: usize) -> Self {
        let mut buffer = vec![0_u32; len + LINE];
        ask_for_huge_pages(&mut buffer);
        let start = buffer.as_ptr().addr().wrapping_neg() % (4 * LINE) / 4;
        buffer.truncate(start + len);
        Self { buffer, start }
    }

    /// A copy with zeros added, up to `len` words.
    pub(crate) fn grown(&self, len: usize) -> Self {
        let mut grown = Self::zeroed(len);
        grown[..self.len()].copy_from_slice(self);
        grown
    }
}

impl Clone for Words {
    fn clone(&self) -> Self {
        self.grown(self.len())
    }
}

impl Deref for Words {
    type Target = [u32];

    #[inline(always)]
    fn deref(&self) -> &[u32] {
        &self.buffer[self.start..]
    }
}

impl DerefMut for Words {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.buffer[self.start..]
    }
}

/// With 4 KB pages, nearly every look-up in a large table also misses the address cache.
#[cfg(all(target_os = "linux", not(miri)))]
fn ask_for_huge_pages(buffer: &mut [u32]) {
    const HUGE_PAGE: usize = 2 << 20;
    let skipped = buffer.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
    let bytes = size_of_val(buffer).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if bytes > 0 {
        let start = buffer[skipped / 4..].as_mut_ptr().cast();
        // SAFETY: the range lies inside `buffer`, and this advice changes no contents. If it is
        // refused, the pages stay small.
        unsafe { libc::madvise(start, bytes, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(all(target_os = "linux", not(miri))))]
fn ask_for_huge_pages(_: &mut [u32]) {}
