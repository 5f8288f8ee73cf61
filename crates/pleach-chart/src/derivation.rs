//! One parse, as a flat list of rule applications.

use std::ops::Range;

/// The tokens from `start` up to, but not including, `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The span `start..end`, which may be empty.
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        debug_assert!(start <= end && u32::try_from(end).is_ok());
        Self { start: start as u32, end: end as u32 }
    }

    /// The position of the first token.
    #[inline]
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The position after the last token.
    #[inline]
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The number of tokens.
    #[inline]
    pub fn len(self) -> usize {
        self.end() - self.start()
    }

    /// Whether the span holds no token.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

/// One rule application in a [`Derivation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Step {
    /// The symbol that the rule rewrites.
    pub symbol: u32,
    /// The caller's number for the rule.
    pub rule: u32,
    /// The tokens under the symbol.
    pub span: Span,
    /// How many steps hang directly under this one: none for a word or an empty rule.
    pub children: usize,
}

/// A parse: its steps in pre-order, and its score.
#[derive(Clone, Debug, PartialEq)]
pub struct Derivation {
    steps: Vec<Step>,
    score: f64,
}

impl Derivation {
    pub(crate) fn new(steps: Vec<Step>, score: f64) -> Self {
        Self { steps, score }
    }

    /// The steps, each before its children, and children from left to right.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The sum of the steps' log weights.
    pub fn score(&self) -> f64 {
        self.score
    }
}
