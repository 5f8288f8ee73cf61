#![doc = include_str!("../README.md")]

mod corpus;
mod decoder;
mod error;
mod features;
mod jack_knife;
mod lemmatizer;
mod lexicon;
mod model;
mod open_tags;
mod script;
mod spelling;
mod stored;
mod tagger;
mod tagset;
mod token;
mod train;
mod word_map;

pub use error::{Error, ErrorKind};
pub use jack_knife::JackKnife;
pub use model::Model;
pub use pleach_base::Progress;
#[doc(hidden)]
pub use script::EditScript;
pub use tagger::Tagger;
pub use token::{Tag, Token};
pub use train::TrainOptions;
