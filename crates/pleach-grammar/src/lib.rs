//! Context-free grammars, with or without probabilities.
//!
//! A [`Grammar`] is read from NLTK's text form, built rule by rule or counted from trees by an
//! [`Inducer`], and `Display` writes it back. Its methods find nullable and useless symbols, cycles
//! and lost probability, and convert it to Chomsky normal form, whole or one [`CnfStep`] at a time.
//! A [`Sampler`] draws random trees, and a [`Trace`] shows a backtracking parser at work. Chart
//! parsing is in `pleach-chart`.
//!
//! ```
//! use pleach_grammar::Grammar;
//!
//! let grammar: Grammar = "
//!     S -> A [0.5] | 'x' [0.5]
//!     A -> S [0.4] | 'y' [0.6]
//! ".parse()?;
//! assert_eq!(grammar.unary_cycles().len(), 1);
//!
//! let cnf = grammar.to_cnf()?;
//! assert!(cnf.is_cnf());
//! let x = cnf.tree_log_probability(&"(S0 x)".parse().unwrap())?.exp();
//! assert!((x - 0.625).abs() < 1e-12);
//! # Ok::<(), pleach_grammar::Error>(())
//! ```

mod analysis;
mod binarize;
mod cnf;
mod derivation;
mod error;
mod grammar;
mod induce;
mod lengths;
mod sample;
pub mod semiring;
mod text;
mod trace;
mod warning;
mod weights;

pub use binarize::{Binarization, BinaryNode, BinaryTree, Role, unbinarize};
pub use cnf::CnfStep;
pub use derivation::leftmost_derivation;
pub use error::{Error, ErrorKind};
pub use grammar::{Grammar, Nonterminal, Rule, Symbol, Terminal};
pub use induce::Inducer;
pub use lengths::SentenceLengths;
pub use sample::Sampler;
pub use text::ReadOptions;
pub use trace::{Action, Trace, TraceStep};
pub use warning::{Warning, WarningKind};
