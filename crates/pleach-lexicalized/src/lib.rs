//! Parsers that look at words: a head-driven generative model, and a reranker.
//!
//! A [`Model`] is Collins's (1999) model 1 or 2, with the PCFG that prunes its chart. It lends
//! each thread a [`Parser`], which turns words into a [`Parse`]. A [`Reranker`] chooses among
//! the best trees of a latent grammar, and lends a [`RerankingParser`].
//!
//! ```
//! use pleach_lexicalized::{Model, ParseOptions, TrainOptions};
//!
//! let trees = [
//!     "(S (NP (NNS Limes)) (VP (VBP shade) (NP (NNS paths))))".parse()?,
//!     "(S (NP (NNS Hedges)) (VP (VBP grow)))".parse()?,
//! ];
//! let model = Model::train(&trees, &TrainOptions::default())?;
//! let parse = model.parser(&ParseOptions::default()).parse(&["Limes", "grow"], None);
//! assert_eq!(parse.tree.to_string(), "(ROOT (S (NP (NNS Limes)) (VP (VBP grow))))");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chart;
mod error;
mod grammar;
mod model;
mod parser;
mod reranker;

pub use error::{Error, ErrorKind};
pub use model::{Complements, Model, TrainOptions};
pub use parser::{Decoding, Parse, ParseOptions, Parser};
pub use pleach_annotated::Fallback;
pub use reranker::{Fold, Progress, Reranker, RerankerOptions, RerankingParser};
