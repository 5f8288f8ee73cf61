//! Parsing with a grammar as it was written. This is the only part of the crate that sees names.

mod compile;
mod generate;
mod parsed;
mod parser;
mod reestimate;
mod trees;

pub use compile::CompiledGrammar;
pub use generate::Sentences;
pub use parsed::{Constituent, Failure, Parsed};
pub use parser::Parser;
pub use reestimate::{ReestimateOptions, Round, reestimate, reestimate_tagged};
pub use trees::{ScoredTree, Trees};
