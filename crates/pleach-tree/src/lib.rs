//! Phrase-structure trees in Penn Treebank brackets.
//!
//! A [`Tree`] is a flat array, so no operation on it recurses, and a [`Node`] is a cheap view into
//! one. Trees come from a streaming [`Reader`], from [`str::parse`] or from a [`TreeBuilder`], and
//! are written by `Display` or with [`WriteOptions`]. Traces, function tags and indices (see
//! [`Label`]) stay until [`Tree::cleaned`] removes them. [`HeadRules`] finds heads.
//!
//! ```
//! use pleach_tree::{HeadRules, Reader};
//!
//! let file = "( (S (NP-SBJ (-NONE- *))
//!                  (VP (VB Prune) (NP (DT the) (NNS limes)))) )";
//! for tree in Reader::new(file.as_bytes()) {
//!     let tree = tree?.cleaned();
//!     assert_eq!(tree.to_string(), "(ROOT (S (VP (VB Prune) (NP (DT the) (NNS limes)))))");
//!
//!     let heads = HeadRules::default().head_words(&tree);
//!     assert_eq!(heads[tree.root().index()].map(|word| word.label()), Some("Prune"));
//! }
//! # Ok::<(), pleach_tree::Error>(())
//! ```

mod builder;
mod clean;
mod error;
mod head_table;
mod heads;
mod label;
mod lines;
mod node;
mod reader;
mod shape;
mod token;
mod tree;
mod writer;

pub use builder::TreeBuilder;
pub use clean::CleanOptions;
pub use error::{Error, ErrorKind};
pub use heads::HeadRules;
pub use label::Label;
pub use node::{Children, Node, Step};
pub use reader::Reader;
pub use token::Brackets;
pub use tree::Tree;
pub use writer::{Layout, WriteOptions};
