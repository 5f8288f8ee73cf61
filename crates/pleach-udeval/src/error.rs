//! Why two files could not be scored.

use std::fmt;

/// One of the two inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The reference.
    Gold,
    /// The output being scored.
    System,
}

/// A failure to score.
#[derive(Debug, thiserror::Error)]
#[error("{kind}")]
pub struct Error {
    side: Side,
    line: usize,
    kind: Box<ErrorKind>,
}

impl Error {
    pub(crate) fn new(side: Side, line: usize, kind: ErrorKind) -> Self {
        Self { side, line, kind: Box::new(kind) }
    }

    /// The input at fault. When the texts differ, that is the system's.
    pub fn side(&self) -> Side {
        self.side
    }

    /// The line at fault in that input, from 1, or 0 if there is none.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What is wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }
}

/// The cause of an [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A sentence is malformed, lacks heads or has a cycle.
    #[error("{0}")]
    Sentence(pleach_conllu::Error),
    /// The token on this line is all spaces, so it has no place in the text.
    #[error("line {0}: FORM holds only spaces")]
    BlankForm(usize),
    /// The two inputs do not spell the same text.
    #[error("the texts differ: gold {}, but system {}", describe(gold), describe(system))]
    TextsDiffer {
        /// The first gold token that differs, or `None` if that input has ended.
        gold: Option<Place>,
        /// The same for the system.
        system: Option<Place>,
    },
}

/// A token, and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The token without its spaces.
    pub form: String,
    /// Its line.
    pub line: usize,
    /// The `sent_id` of its sentence.
    pub sentence_id: Option<String>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` on line {}", self.form, self.line)?;
        self.sentence_id.iter().try_for_each(|id| write!(f, " (sentence {id})"))
    }
}

fn describe(place: &Option<Place>) -> String {
    place.as_ref().map_or_else(|| "has ended".to_owned(), |place| format!("has {place}"))
}
