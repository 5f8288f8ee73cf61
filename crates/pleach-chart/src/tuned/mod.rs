//! CKY laid out for treebank grammars, which allow nearly every symbol over nearly every span.
//!
//! Parsing is coarse-to-fine (Charniak and others 2006). A [`PosteriorChart`] runs inside-outside
//! under a small [`CoarseGrammar`] and leaves the [`Survivors`]. A [`ViterbiChart`] then finds the
//! best parses under a [`FineGrammar`] among them, or among all spans. Grammars are immutable and
//! shared; charts belong to one thread and keep their memory between sentences.
//!
//! ```
//! use pleach_chart::tuned::{BinaryGrammar, FineGrammar, Search, ViterbiChart, WordScores};
//!
//! let (sentence, noun, verb) = (0, 1, 2);
//! let mut rules = BinaryGrammar::new(3, sentence);
//! rules.add_binary(sentence, noun, verb, 0.5);
//! let grammar = FineGrammar::new(&rules, &[(0, 1.0), (1, 1.0), (2, 1.0)]);
//!
//! let mut words = WordScores::default();
//! words.push_word([(noun, 1.0)]);
//! words.push_word([(noun, 0.5), (verb, 0.5)]);
//!
//! let parses = ViterbiChart::default().parse(&grammar, &words, Search::Exact, 1);
//! assert!((parses[0].score().exp() - 0.25).abs() < 1e-6);
//! ```

mod backtrace;
mod branches;
mod cells;
mod coarse;
mod fine;
mod input;
mod inside;
mod likely_pairs;
mod outside;
mod posterior;
mod survivors;
mod viterbi;

pub use branches::Branch;
pub use coarse::CoarseGrammar;
pub use fine::FineGrammar;
pub use input::{BinaryGrammar, WordScores};
pub use posterior::PosteriorChart;
pub use survivors::Survivors;
pub use viterbi::{Search, ViterbiChart};

/// Numbers the spans of a sentence of `words` words, narrow ones first.
#[inline(always)]
fn cell_index(words: usize, start: usize, width: usize) -> usize {
    (width - 1) * (2 * words + 2 - width) / 2 + start
}
