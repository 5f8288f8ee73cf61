//! Lossless CoNLL-U and CoNLL-X, and checks on dependency trees.
//!
//! A [`Reader`] yields each [`Sentence`] of a file. A sentence lends its [`Word`]s and keeps its
//! comments, multiword tokens and empty nodes in place, so that printing it gives back what was
//! read. [`faults`] and [`non_projective_arcs`] work on a bare slice of heads. With the feature
//! `petgraph`, `Sentence::to_graph` gives the tree as a graph. [`Relations`] numbers a treebank's
//! relations for a parser.
//!
//! Everywhere, words are numbered from 1, `heads[i]` is the head of word `i + 1`, and 0 is the root.
//!
//! ```
//! use pleach_conllu::Reader;
//!
//! let text = "# text = Birds sing\n\
//!             1\tBirds\tbird\tNOUN\t_\t_\t2\tnsubj\t_\t_\n\
//!             2\tsing\tsing\tVERB\t_\t_\t0\troot\t_\t_\n\n";
//! let mut sentence = Reader::new(text.as_bytes()).next().unwrap()?;
//! assert_eq!(sentence.tree()?, [2, 0]);
//! assert_eq!(sentence.to_string(), text);
//!
//! sentence.words_mut()[0].set_xpos("NNS");
//! assert_eq!(sentence.words()[0].xpos(), "NNS");
//! # Ok::<(), pleach_conllu::Error>(())
//! ```

mod error;
#[cfg(feature = "petgraph")]
mod graph;
mod lines;
mod reader;
mod relations;
mod sentence;
mod tree;
mod word;

pub use error::{Error, ErrorKind};
pub use reader::Reader;
pub use relations::Relations;
pub use sentence::{Sentence, Token};
pub use tree::{Fault, faults, is_projective, non_projective_arcs};
pub use word::Word;
