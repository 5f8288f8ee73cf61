//! The rules and word scores that callers hand over.

/// A probabilistic grammar over symbol ids, with one or two children to a rule.
///
/// Binary and unary rules are numbered apart, each in the order they were added.
#[derive(Clone, Debug)]
pub struct BinaryGrammar {
    pub(super) symbols: usize,
    pub(super) root: u32,
    pub(super) binary: Vec<BinaryRule>,
    pub(super) unary: Vec<UnaryRule>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct BinaryRule {
    pub(super) parent: u32,
    pub(super) left: u32,
    pub(super) right: u32,
    pub(super) probability: f32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct UnaryRule {
    pub(super) parent: u32,
    pub(super) child: u32,
    pub(super) probability: f32,
}

impl BinaryGrammar {
    /// A grammar without rules over the symbols below `symbols`.
    ///
    /// # Panics
    ///
    /// Here and when a rule is added, if a symbol is out of range or a probability is above one.
    pub fn new(symbols: usize, root: u32) -> Self {
        let grammar = Self { symbols, root, binary: Vec::new(), unary: Vec::new() };
        grammar.check(&[root], 1.0);
        grammar
    }

    /// Adds `parent → left right`.
    pub fn add_binary(&mut self, parent: u32, left: u32, right: u32, probability: f32) {
        self.check(&[parent, left, right], probability);
        self.binary.push(BinaryRule { parent, left, right, probability });
    }

    /// Adds `parent → child`.
    pub fn add_unary(&mut self, parent: u32, child: u32, probability: f32) {
        self.check(&[parent, child], probability);
        self.unary.push(UnaryRule { parent, child, probability });
    }

    fn check(&self, symbols: &[u32], probability: f32) {
        assert!(symbols.iter().all(|&symbol| (symbol as usize) < self.symbols), "unknown symbol");
        assert!((0.0..=1.0).contains(&probability), "{probability} is not a probability");
    }
}

/// For each word of a sentence, the symbols that can produce it and with what probability.
#[derive(Clone, Debug, Default)]
pub struct WordScores {
    ends: Vec<usize>,
    scores: Vec<(u32, f32)>,
}

impl WordScores {
    /// Forgets the sentence and keeps the memory.
    pub fn clear(&mut self) {
        self.ends.clear();
        self.scores.clear();
    }

    /// Adds the next word, as distinct symbols with the word's probability under each.
    pub fn push_word(&mut self, scores: impl IntoIterator<Item = (u32, f32)>) {
        self.scores.extend(scores);
        self.ends.push(self.scores.len());
    }

    /// The number of words.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no words.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The symbols and probabilities of the word at `position`.
    pub fn word(&self, position: usize) -> &[(u32, f32)] {
        let start = position.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.scores[start..self.ends[position]]
    }
}
