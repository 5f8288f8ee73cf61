//! The choice between the two decoders.

use std::fmt;
use std::str::FromStr;

use crate::{ArcScores, Error, ErrorKind, chu_liu_edmonds, eisner};

/// How a parser finds the best tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decoder {
    /// [`chu_liu_edmonds`]: arcs may cross.
    ChuLiuEdmonds,
    /// [`eisner`]: they may not.
    Eisner,
}

impl Decoder {
    /// Every decoder.
    pub const ALL: &[Self] = &[Self::ChuLiuEdmonds, Self::Eisner];

    /// The name that `Display` writes and `FromStr` reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::ChuLiuEdmonds => "chu-liu-edmonds",
            Self::Eisner => "eisner",
        }
    }

    /// The heads of the best tree.
    pub fn decode(self, scores: &ArcScores) -> Vec<usize> {
        match self {
            Self::ChuLiuEdmonds => chu_liu_edmonds(scores),
            Self::Eisner => eisner(scores),
        }
    }
}

impl fmt::Display for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Decoder {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|decoder| decoder.name() == name);
        found.copied().ok_or_else(|| ErrorKind::UnknownDecoder(name.into()).into())
    }
}
