//! Lists by key, in one array.

use std::ops::Index;

/// The values of each key from zero up, side by side.
#[derive(Clone, Debug)]
pub(super) struct Groups<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T> Groups<T> {
    /// Values keep their order within a key.
    pub(super) fn new(keys: usize, entries: impl IntoIterator<Item = (u32, T)>) -> Self {
        let mut entries: Vec<_> = entries.into_iter().collect();
        entries.sort_by_key(|&(key, _)| key);
        let mut starts = vec![0; keys + 1];
        for &(key, _) in &entries {
            starts[key as usize + 1] += 1;
        }
        for key in 0..keys {
            starts[key + 1] += starts[key];
        }
        Self { starts, values: entries.into_iter().map(|(_, value)| value).collect() }
    }
}

impl<T> Index<usize> for Groups<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, key: usize) -> &[T] {
        &self.values[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
