//! The heads that are worth scoring in full.
//!
//! A few features of tags alone rule out most arcs, so that the costly features are needed for a
//! number of arcs that is linear in the sentence's length.

use crate::ArcScores;

/// The heads that each word keeps.
const HEADS: usize = 8;

pub(crate) struct Shortlist {
    words: usize,
    listed: Vec<bool>,
}

impl Shortlist {
    /// Each word's best heads by their `rough` scores, and the arcs of `trees` so that some
    /// tree can be built.
    pub(crate) fn new(rough: &ArcScores, trees: &[&[usize]]) -> Self {
        let words = rough.words();
        let mut listed = vec![false; words * (words + 1)];
        let mut heads = Vec::new();
        for (word, row) in (1..).zip(listed.chunks_mut(words + 1)) {
            heads.clear();
            heads.extend(0..=words);
            let better = |&a: &usize, &b: &usize| {
                rough.get(b, word).total_cmp(&rough.get(a, word)).then(a.cmp(&b))
            };
            if heads.len() > HEADS {
                heads.select_nth_unstable_by(HEADS, better);
            }
            heads
                .iter()
                .take(HEADS)
                .chain(trees.iter().map(|tree| &tree[word - 1]))
                .for_each(|&head| row[head] = true);
        }
        Self { words, listed }
    }

    pub(crate) fn contains(&self, head: usize, dependent: usize) -> bool {
        self.listed[(dependent - 1) * (self.words + 1) + head]
    }
}
