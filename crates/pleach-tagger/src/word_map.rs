//! Maps from words, which hold the short ones in their own slots.

use rustc_hash::FxHashMap;

/// Following a pointer to compare a key is a cache miss, and nearly every word fits in 15 bytes.
#[derive(Clone, Debug)]
pub(crate) struct WordMap<V> {
    short: FxHashMap<[u64; 2], V>,
    long: FxHashMap<Box<str>, V>,
}

impl<V> WordMap<V> {
    #[inline]
    pub(crate) fn get(&self, word: &str) -> Option<&V> {
        match packed(word) {
            Some(key) => self.short.get(&key),
            None => self.long.get(word),
        }
    }
}

impl<'a, V> FromIterator<(&'a str, V)> for WordMap<V> {
    fn from_iter<I: IntoIterator<Item = (&'a str, V)>>(entries: I) -> Self {
        let mut map = Self { short: FxHashMap::default(), long: FxHashMap::default() };
        for (word, value) in entries {
            match packed(word) {
                Some(key) => map.short.insert(key, value),
                None => map.long.insert(word.into(), value),
            };
        }
        map
    }
}

/// What was worked out for some of the short words that were met lately.
#[derive(Debug)]
pub(crate) struct Memo<V>(FxHashMap<[u64; 2], V>);

impl<V> Default for Memo<V> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<V: Copy> Memo<V> {
    /// So many words make up most of any text.
    const CAPACITY: usize = 7000;

    #[inline]
    pub(crate) fn get(&mut self, word: &str, work_out: impl FnOnce() -> V) -> V {
        if self.0.len() == Self::CAPACITY {
            self.0.clear();
        }
        match packed(word) {
            Some(key) => *self.0.entry(key).or_insert_with(work_out),
            None => work_out(),
        }
    }
}

/// The bytes, with their number last.
#[inline]
fn packed(word: &str) -> Option<[u64; 2]> {
    let (first, rest) = word.as_bytes().split_at(word.len().min(8));
    (rest.len() < 8).then(|| [leading(first), leading(rest) | word.len() as u64])
}

/// The first eight bytes, padded with zeros. The numbers are in the order of the words.
#[inline]
pub(crate) fn leading(bytes: &[u8]) -> u64 {
    let at = |place: usize| u64::from(bytes[place]) << (56 - 8 * place);
    match (bytes.first_chunk(), bytes.first_chunk(), bytes.last_chunk(), bytes.len()) {
        (Some(&eight), ..) => u64::from_be_bytes(eight),
        // Pieces that overlap cover every length without a loop.
        (_, Some(&head), Some(&tail), length) => {
            let [head, tail] = [head, tail].map(|four| u64::from(u32::from_be_bytes(four)));
            head << 32 | tail << (64 - 8 * length)
        }
        (.., 0) => 0,
        (.., length) => at(0) | at(length / 2) | at(length - 1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "abcdefghij\0klmnopqrstu";

    #[test]
    fn every_piece_of_a_text_is_told_from_the_others() {
        let spans =
            (0..TEXT.len()).flat_map(|start| (start + 1..TEXT.len()).map(move |end| (start, end)));
        let map: WordMap<_> =
            spans.clone().map(|(start, end)| (&TEXT[start..end], (start, end))).collect();
        for (start, end) in spans {
            assert_eq!(map.get(&TEXT[start..end]), Some(&(start, end)));
        }
        assert_eq!((map.get(""), map.get(TEXT)), (None, None));
    }

    #[test]
    fn leading_bytes_are_padded_with_zeros() {
        for length in 0..10 {
            let mut padded = [0; 10];
            padded[..length].copy_from_slice(&TEXT.as_bytes()[..length]);
            assert_eq!(leading(&TEXT.as_bytes()[..length]).to_be_bytes(), padded[..8]);
        }
    }
}
