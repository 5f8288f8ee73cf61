//! The bounds on one sentence's work, and what is reported when it passes them.

use std::fmt;

/// The most that one sentence may take. Time is cubic in its length, so some bound is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Rule applications in one pass over the chart. The default, a billion, takes tens of seconds.
    pub steps: u64,
    /// Bytes, roughly. The default is 1 GiB.
    pub memory: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: 1_000_000_000, memory: 1 << 30 }
    }
}

impl Limits {
    #[inline]
    pub(crate) fn check(&self, steps: u64, memory: usize) -> Result<(), Error> {
        if steps > self.steps {
            Err(self.out_of_steps())
        } else if memory > self.memory {
            Err(ErrorKind::OutOfMemory(self.memory).into())
        } else {
            Ok(())
        }
    }

    pub(crate) fn out_of_steps(&self) -> Error {
        ErrorKind::OutOfSteps(self.steps).into()
    }
}

/// Why a question about a sentence was not answered. Having no parse is an answer, not an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(ErrorKind);

/// The kinds of [`Error`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The work would pass [`Limits::steps`].
    #[error("this needs more than the limit of {0} steps")]
    OutOfSteps(u64),
    /// The work would pass [`Limits::memory`].
    #[error("this needs more than the limit of {} MB", .0 >> 20)]
    OutOfMemory(usize),
    /// The parses pass through a cycle whose weights do not shrink.
    #[error("the parses pass through a cycle whose weights do not shrink; normalise the grammar")]
    Unbounded,
    /// The sentence's probability is finite, but the expected size of its parse is not.
    #[error("the expected counts are infinite, since a cycle in the parses only just ends")]
    InfiniteExpectation,
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Self {
        Self(kind)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}
