//! The transition systems: their moves, and when each is allowed.

use std::fmt;
use std::str::FromStr;

use crate::{Error, ErrorKind};

/// A transition system. Each starts with the root on the stack and ends with the root alone there.
///
/// The usual preconditions are tightened so that every sequence of allowed moves ends in a tree in
/// which the root has exactly one dependent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// Arcs join the top two words of the stack, bottom-up (Nivre 2004). Projective trees only.
    ArcStandard,
    /// Arcs join the top of the stack and the front of the buffer, as early as they can (Nivre
    /// 2003). Projective trees only.
    ArcEager,
    /// Arc-standard with a move that reorders words (Nivre 2009). It reaches every tree.
    Swap,
}

/// A transition, without its relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Move {
    /// Pushes the front of the buffer on to the stack.
    Shift,
    /// Makes the left word of the pair a dependent of the right one, and removes it.
    LeftArc,
    /// Makes the right word of the pair a dependent of the left one. Arc-eager pushes it, and the
    /// other systems remove it.
    RightArc,
    /// Pops a word that has its head.
    Reduce,
    /// Returns the second word of the stack to the buffer.
    Swap,
}

impl Move {
    pub(crate) const COUNT: usize = 5;
}

/// All that the preconditions need to know about a configuration.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    /// Words on the stack, not counting the root.
    pub(crate) stacked: usize,
    /// Those of them that have no head.
    pub(crate) headless: usize,
    pub(crate) buffered: usize,
    pub(crate) top_has_head: bool,
    /// Whether the top two words are as in the sentence.
    pub(crate) top_in_order: bool,
}

impl System {
    /// Every system.
    pub const ALL: &[Self] = &[Self::ArcStandard, Self::ArcEager, Self::Swap];

    /// The name that `Display` writes and `FromStr` reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::ArcStandard => "arc-standard",
            Self::ArcEager => "arc-eager",
            Self::Swap => "swap",
        }
    }

    /// The system's moves. The first three are always Shift, LeftArc and RightArc.
    pub fn moves(self) -> &'static [Move] {
        match self {
            Self::ArcStandard => &[Move::Shift, Move::LeftArc, Move::RightArc],
            Self::ArcEager => &[Move::Shift, Move::LeftArc, Move::RightArc, Move::Reduce],
            Self::Swap => &[Move::Shift, Move::LeftArc, Move::RightArc, Move::Swap],
        }
    }

    /// Whether the system builds only trees without crossing arcs.
    pub fn is_projective(self) -> bool {
        self != Self::Swap
    }

    /// Whether [`Oracle::loss`](crate::Oracle::loss) has an answer.
    pub fn has_dynamic_oracle(self) -> bool {
        self != Self::Swap
    }

    /// The place of one of the system's moves in [`moves`](Self::moves).
    pub(crate) fn class(self, kind: Move) -> usize {
        self.moves().iter().position(|&other| other == kind).expect("the move is the system's own")
    }

    #[inline]
    pub(crate) fn allows(self, next: Move, outline: Outline) -> bool {
        let Outline { stacked, headless, buffered, top_has_head, top_in_order } = outline;
        if self == Self::ArcEager {
            // The last word is the last chance of a head for the stack, and needs one itself. The
            // root's dependent stays until the end, so that the root cannot take another.
            return match next {
                Move::Shift => buffered > 1,
                Move::LeftArc => buffered > 0 && stacked > 0 && !top_has_head,
                Move::RightArc => buffered > 1 || (buffered == 1 && headless == 0),
                Move::Reduce => top_has_head && (stacked > 1 || buffered == 0),
                Move::Swap => false,
            };
        }
        match next {
            Move::Shift => buffered > 0,
            Move::LeftArc => stacked > 1,
            Move::RightArc => stacked > 1 || (stacked == 1 && buffered == 0),
            Move::Reduce => false,
            Move::Swap => self == Self::Swap && stacked > 1 && top_in_order,
        }
    }
}

impl fmt::Display for System {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for System {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|system| system.name() == name);
        found.copied().ok_or_else(|| ErrorKind::UnknownSystem(name.into()).into())
    }
}

impl fmt::Display for Move {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Shift => "Shift",
            Self::LeftArc => "LeftArc",
            Self::RightArc => "RightArc",
            Self::Reduce => "Reduce",
            Self::Swap => "Swap",
        })
    }
}
