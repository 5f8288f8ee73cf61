//! Why training could not start.

/// Training data or settings that no model can be made from.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(#[from] ErrorKind);

/// The cause of an [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The PCFG or the latent grammar could not be trained.
    #[error(transparent)]
    Grammar(pleach_annotated::Error),
    /// The table of head rules could not be read.
    #[error("head rules, {0}")]
    HeadRules(pleach_tree::Error),
    /// A setting is out of range.
    #[error("{0}")]
    BadSetting(String),
    /// There are fewer trees than folds.
    #[error("{folds} folds need at least as many trees, and there are {trees}")]
    TooFewTrees {
        /// How many trees have words.
        trees: usize,
        /// How many folds were asked for.
        folds: usize,
    },
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0
    }
}

impl From<pleach_annotated::Error> for Error {
    fn from(error: pleach_annotated::Error) -> Self {
        Self(ErrorKind::Grammar(error))
    }
}
