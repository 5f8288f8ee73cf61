//! Graph-based dependency parsing (McDonald, Pereira, Ribarov and Hajič, 2005).
//!
//! [`chu_liu_edmonds`] and [`eisner`] find the best single-rooted tree under any [`ArcScores`]. A
//! [`Model`] learns such scores from tagged trees, one arc at a time, and lends a [`Parser`] to each
//! thread. Words are numbered from 1, `heads[i]` is the head of word `i + 1`, and 0 is the root.
//!
//! ```
//! use pleach_conllu::{Reader, Sentence};
//! use pleach_mst::{Model, TrainOptions};
//!
//! let text = "1\tBirds\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tsing\t_\tVERB\t_\t_\t0\troot\t_\t_\n";
//! let data: Vec<Sentence> = Reader::new(text.as_bytes()).collect::<Result<_, _>>()?;
//! let model = Model::train(&data, &[], &TrainOptions::default(), |_| {})?;
//!
//! let mut sentence = Sentence::from_forms(["Dogs", "bark"]);
//! sentence.words_mut()[0].set_upos("NOUN");
//! sentence.words_mut()[1].set_upos("VERB");
//! model.parser().parse(&mut sentence);
//! assert_eq!(sentence.tree()?, [2, 0]);
//! assert_eq!(sentence.words()[0].deprel(), "nsubj");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod atoms;
mod chu_liu_edmonds;
mod decoder;
mod description;
mod eisner;
mod error;
mod features;
mod learner;
mod model;
mod parser;
mod scores;
mod shortlist;
mod stored;
mod train;

pub use chu_liu_edmonds::chu_liu_edmonds;
pub use decoder::Decoder;
pub use eisner::eisner;
pub use error::{Error, ErrorKind};
pub use model::Model;
pub use parser::{Outcome, Parser};
pub use scores::ArcScores;
pub use train::{Progress, TrainOptions};
