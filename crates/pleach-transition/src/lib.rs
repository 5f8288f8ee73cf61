//! Transition-based dependency parsing.
//!
//! A [`System`] says which [`Move`]s a [`Configuration`] allows, and an [`Oracle`] says which of
//! them lead to a gold tree. A [`Model`] is trained on [`Example`]s to choose moves with a linear
//! [`Classifier`], and lends each thread a [`Parser`], which searches greedily or with a beam.
//!
//! Words are numbered from 1, `heads[i]` is the head of word `i + 1`, and 0 is the root.
//!
//! ```
//! use pleach_conllu::Reader;
//! use pleach_tagger::{Tag, Token};
//! use pleach_transition::{Example, Model, TrainOptions};
//!
//! let text = "1\tBirds\tbird\tNOUN\t_\t_\t2\tnsubj\t_\t_\n\
//!             2\tsing\tsing\tVERB\t_\t_\t0\troot\t_\t_\n";
//! let sentence = Reader::new(text.as_bytes()).next().unwrap()?;
//! let model = Model::train(&[Example::new(&sentence)?], &[], &TrainOptions::default(), |_| {})?;
//!
//! let token = |form, upos| Token::new(form, "_", Tag::new(upos, "_", "_"));
//! let parse = model.parser().parse(&[token("Dogs", "NOUN"), token("bark", "VERB")]);
//! assert_eq!((parse.heads, parse.relations), (vec![2, 0], vec!["nsubj", "root"]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod beam;
pub mod chen_manning;
mod configuration;
mod dynamic_oracle;
mod error;
mod example;
mod features;
mod model;
mod oracle;
mod parser;
mod projectivize;
mod state;
mod stored;
mod system;
mod train;
mod words;

pub use configuration::{Arc, Configuration};
pub use error::{Error, ErrorKind};
pub use example::Example;
pub use model::Model;
pub use oracle::Oracle;
pub use parser::{Parse, Parser};
pub use pleach_learn::Classifier;
pub use projectivize::projectivize;
pub use system::{Move, System};
pub use train::{Attachment, Progress, TrainOptions};
