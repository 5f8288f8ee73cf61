//! Counts of brackets and tags, and the percentages made of them.

use std::iter::Sum;
use std::ops::{Add, AddAssign};

/// The Parseval counts (Black and others 1991) of one sentence, or their sum over many.
///
/// Every ratio is a percentage, and is 0 where there is nothing to divide by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Sentences scored.
    pub sentences: usize,
    /// Sentences whose system tree has the wrong number of words, as `(())` has.
    pub failed: usize,
    /// Sentences whose brackets are all right.
    pub exact_matches: usize,
    /// Brackets in both trees.
    pub matched: usize,
    /// Brackets in the gold trees.
    pub gold: usize,
    /// Brackets in the system's trees.
    pub system: usize,
    /// Words in the gold trees.
    pub words: usize,
    /// Words that the system tagged right.
    pub correct_tags: usize,
}

impl Counts {
    /// How many brackets are wrong or missing.
    pub fn errors(&self) -> usize {
        self.gold + self.system - 2 * self.matched
    }

    /// The share of the system's brackets that are right.
    pub fn precision(&self) -> f64 {
        percentage(self.matched, self.system)
    }

    /// The share of the gold brackets that the system found.
    pub fn recall(&self) -> f64 {
        percentage(self.matched, self.gold)
    }

    /// The harmonic mean of precision and recall.
    pub fn f1(&self) -> f64 {
        percentage(2 * self.matched, self.gold + self.system)
    }

    /// The share of sentences whose brackets are all right.
    pub fn exact(&self) -> f64 {
        percentage(self.exact_matches, self.sentences)
    }

    /// The share of words tagged right.
    pub fn tagging(&self) -> f64 {
        percentage(self.correct_tags, self.words)
    }
}

pub(crate) fn percentage(part: usize, whole: usize) -> f64 {
    if whole == 0 { 0.0 } else { 100.0 * part as f64 / whole as f64 }
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.sentences += other.sentences;
        self.failed += other.failed;
        self.exact_matches += other.exact_matches;
        self.matched += other.matched;
        self.gold += other.gold;
        self.system += other.system;
        self.words += other.words;
        self.correct_tags += other.correct_tags;
    }
}

impl Add for Counts {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self += other;
        self
    }
}

impl Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        counts.fold(Self::default(), Add::add)
    }
}
