//! NLTK's text form of a grammar.

mod read;
mod syntax;
mod write;

pub use read::ReadOptions;

/// Names that stand for the empty string, unless a rule defines them.
const EPSILONS: [&str; 7] = ["ε", "ϵ", "ɛ", "λ", "epsilon", "Epsilon", "EPSILON"];
