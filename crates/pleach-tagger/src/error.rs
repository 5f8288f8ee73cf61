//! Why a tagger cannot be trained.

/// An error from training.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(#[from] ErrorKind);

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0
    }
}

/// The kinds of [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The training data has no words.
    #[error("there are no words to learn from")]
    NoData,
    /// The training data has more tags than a classifier can tell apart.
    #[error(
        "the data has {0} different tags and features, which is too many: are the columns right?"
    )]
    TooManyTags(usize),
    /// A training option is out of range.
    #[error("{0}")]
    BadOption(String),
}
