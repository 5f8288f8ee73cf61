//! What can be wrong with a file or a sentence.

use std::{fmt, io};

use crate::Fault;

/// A failure to read a sentence, or a sentence that is not a tree.
#[derive(Debug)]
pub struct Error {
    line: usize,
    kind: ErrorKind,
}

impl Error {
    pub(crate) fn new(line: usize, kind: ErrorKind) -> Self {
        Self { line, kind }
    }

    /// The line at fault, from 1. It is 0 for a sentence that was built rather than read.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What is wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.line > 0 {
            write!(f, "line {}: ", self.line)?;
        }
        self.kind.fmt(f)
    }
}

impl std::error::Error for Error {}

/// The cause of an [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input could not be read.
    #[error("{0}")]
    Io(io::Error),
    /// The line is not UTF-8.
    #[error("the line is not UTF-8")]
    Encoding,
    /// The line does not have ten columns.
    #[error("expected 10 tab-separated columns, found {found}; {hint}")]
    Columns {
        /// How many it has.
        found: usize,
        /// The likely reason.
        hint: &'static str,
    },
    /// The ID column is not a word number, a range or the id of an empty node.
    #[error("ID `{0}` is not a word number (3), a range (3-4) or an empty node (3.1)")]
    Id(String),
    /// A word or a multiword token is out of sequence.
    #[error("expected word {expected}, found ID `{found}`{}", sequence_hint(found))]
    Sequence {
        /// The number of the next word.
        expected: usize,
        /// The ID column.
        found: String,
    },
    /// A word is listed twice, or lists more than one head.
    #[error("word {0} is given more than one head; further heads belong in the DEPS column")]
    SeveralHeads(usize),
    /// A multiword token is reversed, overlaps another or runs past the last word.
    #[error("multiword token `{0}` is reversed, overlaps another or runs past the last word")]
    Range(String),
    /// The FORM column is empty.
    #[error("FORM is empty")]
    EmptyForm,
    /// Another column is empty. Only [`Sentence::line_faults`](crate::Sentence::line_faults)
    /// gives this.
    #[error("{0} is empty; write `_` in each unused column")]
    EmptyColumn(&'static str),
    /// An empty node is out of sequence. Only
    /// [`Sentence::line_faults`](crate::Sentence::line_faults) gives this.
    #[error("expected empty node {expected}, found ID `{found}`")]
    EmptyNode {
        /// The ID that an empty node has in this place.
        expected: String,
        /// The ID column.
        found: String,
    },
    /// The HEAD column is neither a number nor `_`.
    #[error("HEAD `{0}` is neither a word number nor `_`")]
    Head(String),
    /// The heads do not form a tree.
    #[error("{0}")]
    Tree(Fault),
}

fn sequence_hint(id: &str) -> &'static str {
    if id == "1" || id.starts_with("1-") { "; put a blank line between sentences" } else { "" }
}
