//! The input of both decoders.

/// A score for every arc of a sentence. Words are numbered from 1, and head 0 is the root.
///
/// Negative infinity or NaN forbids an arc. A decoder uses such an arc only when there is no tree
/// without one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ArcScores {
    words: usize,
    /// A row for each dependent, with a column for each head.
    values: Vec<f32>,
}

impl ArcScores {
    /// Calls `score(head, dependent)` for each arc among `words` words.
    pub fn from_fn(words: usize, score: impl FnMut(usize, usize) -> f32) -> Self {
        let mut scores = Self::default();
        scores.fill(words, score);
        scores
    }

    /// The same as [`from_fn`](Self::from_fn), in memory that is already allocated.
    pub fn fill(&mut self, words: usize, mut score: impl FnMut(usize, usize) -> f32) {
        self.words = words;
        self.values.clear();
        for dependent in 1..=words {
            self.values.extend((0..=words).map(|head| {
                let value = if head == dependent { f32::NAN } else { score(head, dependent) };
                if value.is_nan() { f32::NEG_INFINITY } else { value.min(f32::MAX) }
            }));
        }
    }

    /// The number of words.
    pub fn words(&self) -> usize {
        self.words
    }

    /// The score of one arc. Panics if either end is not in the sentence.
    pub fn get(&self, head: usize, dependent: usize) -> f32 {
        self.values[(dependent - 1) * (self.words + 1)..][..=self.words][head]
    }

    /// The sum over the arcs of a tree, in which `heads[i]` is the head of word `i + 1`.
    pub fn total(&self, heads: &[usize]) -> f64 {
        (1..).zip(heads).map(|(dependent, &head)| f64::from(self.get(head, dependent))).sum()
    }
}
