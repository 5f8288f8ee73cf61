//! Finds the syntactic structure of sentences.
//!
//! A [`Model`] is any file that `pleach train` wrote. It is immutable and can be shared between
//! threads, and it lends each a [`Parser`], which turns [`Token`]s or text into a [`Parse`].

mod backend;
mod conllu;
mod model;
mod parse;
mod parser;
mod token;

pub use model::Model;
pub use parse::{Dependency, Fallback, Parse};
pub use parser::{ParseOptions, Parser};
pub use pleach_store::{Card, Error, ErrorKind, ModelFile};
pub use pleach_tree::{Node, Tree};
pub use token::Token;
