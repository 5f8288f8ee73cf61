//! The items of the chart, and the steps that lead from one to another.

use std::ops::Range;

use crate::grammar::{Event, Frame, Head, Modifier, Projection, Side, State, SymbolId, Verbs};

/// All that the rest of the parse can see of an item. Items of a span that agree in it are one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Signature {
    pub(super) symbol: SymbolId,
    pub(super) head: Head,
    pub(super) verbs: Verbs,
    /// None for a tag or a finished phrase.
    pub(super) growth: Option<Growth>,
}

/// How far an unfinished phrase has got. It takes its right sisters first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Growth {
    pub(super) state: State,
    /// The head child and the left frame, until the phrase turns left and they are in `state`.
    pub(super) for_left: Option<(SymbolId, Frame)>,
}

#[derive(Clone, Debug)]
pub(super) struct Item {
    pub(super) signature: Signature,
    pub(super) span: Range<u32>,
    /// Whether it is an unfinished phrase with nothing but its head child.
    pub(super) is_bare: bool,
    /// The log probability of its best derivation.
    pub(super) inside: f32,
    /// What is added to that to compare it with the other items of its span.
    pub(super) promise: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// A word gets a tag.
    Tag,
    /// A finished item becomes the head child of a phrase.
    Project,
    /// An unfinished phrase, the first source, takes a sister.
    Attach { is_complement: bool },
    /// STOP on the right.
    Turn,
    /// STOP on the left.
    Close,
}

/// Every edge into a node comes before any edge out of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) step: Step,
    pub(super) target: u32,
    sources: [u32; 2],
    pub(super) score: f32,
}

impl Edge {
    pub(super) fn new(step: Step, target: u32, sources: &[u32], score: f32) -> Self {
        let source = |at: usize| sources.get(at).copied().unwrap_or(0);
        Self { step, target, sources: [source(0), source(1)], score }
    }

    pub(super) fn sources(&self) -> &[u32] {
        match self.step {
            Step::Tag => &[],
            Step::Attach { .. } => &self.sources,
            Step::Project | Step::Turn | Step::Close => &self.sources[..1],
        }
    }

    /// The event that the step stands for. A tag's word comes from the lexicon and is none.
    pub(super) fn event(&self, items: &[Item]) -> Option<Event> {
        let signature = |item: u32| &items[item as usize].signature;
        let state = || signature(self.sources[0]).growth.map(|growth| growth.state);
        Some(match self.step {
            Step::Tag => return None,
            Step::Project => Event::Project(signature(self.target).projection()?),
            Step::Attach { is_complement } => {
                Event::Attach(state()?, signature(self.sources[1]).as_modifier(is_complement))
            }
            Step::Turn | Step::Close => Event::Stop(state()?),
        })
    }
}

impl Signature {
    pub(super) fn as_modifier(&self, is_complement: bool) -> Modifier {
        Modifier { symbol: self.symbol, is_complement, head: self.head }
    }

    /// The phrase that `projection` starts over this finished item.
    pub(super) fn projected(&self, projection: &Projection) -> Self {
        let state = projection.state(Side::Right, self.verbs.beside[Side::Right as usize]);
        let for_left = Some((self.symbol, projection.frames[Side::Left as usize]));
        Self { symbol: projection.parent, growth: Some(Growth { state, for_left }), ..*self }
    }

    /// The head child and the frames still open, of a phrase that has not turned left.
    fn projection(&self) -> Option<Projection> {
        let Growth { state, for_left } = self.growth?;
        let (child, left) = for_left?;
        Some(Projection {
            parent: self.symbol,
            head: self.head,
            child,
            frames: [state.frame, left],
        })
    }

    /// The phrase once it has stopped on the side where it was growing.
    pub(super) fn stopped(&self) -> Self {
        let turn = |projection: Projection| Growth {
            state: projection.state(Side::Left, self.verbs.beside[Side::Left as usize]),
            for_left: None,
        };
        Self { growth: self.projection().map(turn), ..*self }
    }
}

impl Item {
    pub(super) fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }
}
