//! Hashed sparse features and linear classifiers.
//!
//! A [`Feature`] is a 32-bit hash of the values that it conjoins, made by hand or from
//! [`Templates`]. A [`Trainer`] learns a weight for each feature and class as its [`Classifier`]
//! prescribes, from one decision at a time or from the [`Gradient`] of a whole structure. It yields
//! a [`Model`], which fills in [`Scores`] for every class with one look-up a feature and is stored
//! through `serde`.
//!
//! ```
//! use pleach_learn::{Classifier, Feature, Scores, TrainOptions, Trainer, Verdict, hash};
//!
//! let features = |word: &str| [Feature::new(0).and(hash(&word[word.len() - 2..]))];
//! let mut trainer = Trainer::new(2, &TrainOptions::new(Classifier::Perceptron));
//! let mut scores = Scores::new();
//! for (word, class) in [("slowly", 0), ("walked", 1), ("gladly", 0), ("talked", 1)] {
//!     trainer.learn(&features(word), &mut scores, |other| Verdict::from(other == class));
//! }
//!
//! trainer.model().score(&features("jumped"), &mut scores);
//! assert_eq!(scores.best(|_| true), Some(1));
//! ```

mod bayes;
mod classifier;
mod error;
mod feature;
mod gradient;
mod index;
mod memory;
mod model;
mod scores;
mod stored;
mod table;
mod templates;
mod trainer;

pub use classifier::{Classifier, TrainOptions, Verdict};
pub use error::{Error, ErrorKind};
pub use feature::{Feature, drop_out, hash};
pub use gradient::Gradient;
pub use model::Model;
pub use scores::{Scores, log_softmax};
pub use templates::{Atoms, Templates};
pub use trainer::Trainer;

/// The most classes that a model can have.
pub const MAX_CLASSES: usize = 4096;
