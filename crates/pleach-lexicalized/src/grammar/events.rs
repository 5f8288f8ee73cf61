//! The choices that generate a tree, and what each may depend on.
//!
//! Training, the scoring of trees and the chart all move through a phrase by these types, so they
//! cannot disagree about the model.

use serde::{Deserialize, Serialize};

use super::symbols::{NONE, SymbolId, Symbols, Traits};

/// The word that stands for all that are rare under their tag.
pub(crate) const UNKNOWN: u32 = 0;

/// Derives what a part of an event needs to be counted, sorted and stored.
macro_rules! event_parts {
    ($($item:item)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        $item
    )*};
}

event_parts! {
    /// A head word with its tag.
    pub(crate) struct Head {
        pub(crate) tag: SymbolId,
        pub(crate) word: u32,
    }

    pub(crate) enum Side {
        Right,
        Left,
    }

    /// The complements still to come on one side, as five counters of two bits.
    pub(crate) struct Frame(pub(crate) u16);

    /// What a phrase is to its parent.
    pub(crate) enum Role {
        Head,
        Adjunct(Side),
        Complement(Side),
        /// It follows a conjunction.
        Conjunct,
    }

    /// Where a phrase hangs, which the first pass of the chart does not know.
    pub(crate) struct Above {
        pub(crate) parent: SymbolId,
        pub(crate) role: Role,
        pub(crate) tag: SymbolId,
    }

    /// A phrase choosing its head child, and its frames by [`Side`].
    pub(crate) struct Projection {
        pub(crate) parent: SymbolId,
        pub(crate) head: Head,
        pub(crate) child: SymbolId,
        pub(crate) frames: [Frame; 2],
    }

    /// A phrase that is about to choose its next modifier.
    pub(crate) struct State {
        pub(crate) parent: SymbolId,
        /// The head child, or in a base noun phrase the previous modifier.
        pub(crate) anchor: SymbolId,
        /// The anchor's head.
        pub(crate) head: Head,
        pub(crate) side: Side,
        /// The last modifier on this side that is not punctuation.
        pub(crate) previous: SymbolId,
        /// The last punctuation mark since then.
        pub(crate) mark: SymbolId,
        /// Whether a verb lies between the head word and the next modifier.
        pub(crate) crosses_verb: bool,
        pub(crate) frame: Frame,
    }

    /// A sister of the head child.
    pub(crate) struct Modifier {
        pub(crate) symbol: SymbolId,
        pub(crate) is_complement: bool,
        pub(crate) head: Head,
    }

    pub(crate) enum Event {
        Project(Projection),
        Attach(State, Modifier),
        Stop(State),
    }
}

impl Frame {
    pub(crate) const EMPTY: Self = Self(0);

    fn count(self, complement: Traits) -> u16 {
        self.0 >> (2 * complement.frame_slot) & 3
    }

    pub(crate) fn wants(self, complement: Traits) -> bool {
        self.count(complement) > 0
    }

    /// The frame with one more complement, unless it has three of that kind.
    pub(crate) fn with(self, complement: Traits) -> Option<Self> {
        (self.count(complement) < 3).then(|| Self(self.0 + (1 << (2 * complement.frame_slot))))
    }

    fn without(self, complement: Traits) -> Self {
        Self(self.0 - (1 << (2 * complement.frame_slot)))
    }
}

impl Above {
    pub(crate) const UNKNOWN: Self = Self { parent: NONE, role: Role::Head, tag: NONE };

    /// Where the head child of a phrase that hangs here hangs in turn. A base noun phrase looks
    /// through the level that was put over it.
    pub(crate) fn of_head(self, projection: &Projection, symbols: &Symbols) -> Self {
        if symbols.traits(projection.child).is_base_np {
            return self;
        }
        Self { parent: projection.parent, role: Role::Head, tag: projection.head.tag }
    }
}

impl Projection {
    /// The state before the first modifier on `side`.
    pub(crate) fn state(&self, side: Side, crosses_verb: bool) -> State {
        State {
            parent: self.parent,
            anchor: self.child,
            head: self.head,
            side,
            crosses_verb,
            frame: self.frames[side as usize],
            ..State::TOP
        }
    }
}

impl State {
    /// The state whose one modifier is the root, which is how the root gets its head.
    pub(crate) const TOP: Self = Self {
        parent: NONE,
        anchor: NONE,
        head: Head { tag: NONE, word: UNKNOWN },
        side: Side::Right,
        previous: NONE,
        mark: NONE,
        crosses_verb: false,
        frame: Frame::EMPTY,
    };

    #[inline]
    pub(crate) fn after(mut self, modifier: &Modifier, has_verb: bool, symbols: &Symbols) -> Self {
        let traits = symbols.traits(modifier.symbol);
        if traits.is_punctuation {
            return Self { mark: modifier.symbol, ..self };
        }
        if modifier.is_complement {
            self.frame = self.frame.without(traits);
        }
        if symbols.traits(self.parent).is_base_np {
            (self.anchor, self.head) = (modifier.symbol, modifier.head);
        } else {
            self.crosses_verb |= has_verb;
        }
        Self { previous: modifier.symbol, mark: NONE, ..self }
    }

    /// Where a modifier that is chosen in this state hangs.
    pub(crate) fn above(&self, modifier: &Modifier, symbols: &Symbols) -> Above {
        let role = if symbols.traits(self.previous).is_conjunction {
            Role::Conjunct
        } else if modifier.is_complement {
            Role::Complement(self.side)
        } else {
            Role::Adjunct(self.side)
        };
        Above { parent: self.parent, role, tag: self.head.tag }
    }
}

/// Whether a phrase has a verb on each [`Side`] of its head word, and whether that is one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Verbs {
    pub(crate) beside: [bool; 2],
    pub(crate) is_head: bool,
}

impl Verbs {
    pub(crate) fn any(self) -> bool {
        self.beside[0] || self.beside[1] || self.is_head
    }

    /// What a finished phrase shows of them. Those in a base noun phrase are as good as adjectives.
    pub(crate) fn seen_from_outside(self, phrase: Traits) -> Self {
        if phrase.is_base_np { Self::default() } else { self }
    }
}
