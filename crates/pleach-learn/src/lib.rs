#![doc = include_str!("../README.md")]

mod bayes;
mod classifier;
mod error;
mod feature;
mod gradient;
mod index;
mod memory;
mod model;
mod narrow;
mod query;
mod scores;
mod stored;
mod table;
mod templates;
mod trainer;
mod wide;

pub use classifier::{Classifier, TrainOptions, Verdict};
pub use error::{Error, ErrorKind};
pub use feature::{Feature, drop_out, hash};
pub use gradient::Gradient;
pub use model::Model;
pub use query::Query;
pub use scores::{Scores, log_softmax};
pub use templates::{Atoms, Templates};
pub use trainer::Trainer;

/// The most classes that a model can have.
pub const MAX_CLASSES: usize = 4096;
