//! What each choice depends on, level by level, and the probabilities that follow.

use rustc_hash::FxHashMap;

use super::backoff::{Chain, Context, FIELDS, Level, event_key, field_key, mix, whole_key};
use super::events::{Above, Event, Frame, Head, Modifier, Projection, Role, Side, State};
use super::symbols::{NONE, SymbolId, Symbols};

const PARENT: u16 = 1 << 0;
const ANCHOR: u16 = 1 << 1;
const TAG: u16 = 1 << 2;
const WORD: u16 = 1 << 3;
const SIDE: u16 = 1 << 4;
/// The previous modifier together with any punctuation after it.
const PREVIOUS: u16 = 1 << 5;
/// The previous modifier, be it punctuation or not.
const LAST: u16 = 1 << 6;
/// Whether nothing, a conjunction, punctuation or something else came last.
const ADJACENCY: u16 = 1 << 7;
const VERB: u16 = 1 << 8;
const FRAME: u16 = 1 << 9;
const GRANDPARENT: u16 = 1 << 10;
const GRAND_TAG: u16 = 1 << 11;
const MODIFIER: u16 = 1 << 12;
const MODIFIER_TAG: u16 = 1 << 13;
const COORDINATED: u16 = 1 << 14;

const PLACE: u16 = PARENT | ANCHOR | SIDE;
const HISTORY: u16 = PREVIOUS | VERB | FRAME;
const ABOVE: u16 = GRANDPARENT | GRAND_TAG;
const CHOSEN: u16 = MODIFIER | MODIFIER_TAG;

const fn level(fields: u16, caution: f32) -> Level {
    Level { fields, caution }
}

const HEAD_CHILD: &[Level] = &[
    level(PARENT | TAG | WORD | GRANDPARENT, 5.0),
    level(PARENT | TAG | WORD, 5.0),
    level(PARENT | TAG | GRANDPARENT, 5.0),
    level(PARENT | TAG, 3.0),
    level(PARENT, 1.0),
];
const SUBCATEGORISATION: &[Level] = &[
    level(PLACE | TAG | WORD, 3.0),
    level(PLACE | TAG | GRANDPARENT | GRAND_TAG, 5.0),
    level(PLACE | TAG, 3.0),
    level(PLACE, 1.0),
];
const MODIFIER_LABEL: &[Level] = &[
    level(PLACE | HISTORY | TAG | WORD | GRANDPARENT, 8.0),
    level(PLACE | ADJACENCY | FRAME | LAST | TAG | WORD, 5.0),
    level(PLACE | HISTORY | TAG | GRANDPARENT | GRAND_TAG, 8.0),
    level(PLACE | HISTORY | GRANDPARENT, 5.0),
    level(PLACE | HISTORY | TAG, 5.0),
    level(PLACE | LAST | FRAME, 5.0),
    level(PARENT | SIDE | ADJACENCY | FRAME, 3.0),
];
const MODIFIER_HEAD_TAG: &[Level] = &[
    level(MODIFIER | PLACE | ADJACENCY | TAG | WORD, 5.0),
    level(MODIFIER | PLACE | LAST | TAG | GRANDPARENT, 8.0),
    level(MODIFIER | PLACE | COORDINATED | TAG, 5.0),
    level(MODIFIER | PARENT | SIDE, 5.0),
    level(MODIFIER, 1.0),
];
const MODIFIER_HEAD_WORD: &[Level] = &[
    level(CHOSEN | PLACE | ADJACENCY | TAG | WORD | GRANDPARENT, 4.0),
    level(MODIFIER_TAG | PARENT | SIDE | COORDINATED | WORD, 5.0),
    level(CHOSEN | PLACE | LAST | TAG | GRANDPARENT, 8.0),
    level(CHOSEN | PLACE | ADJACENCY | TAG, 5.0),
    level(CHOSEN | PARENT | SIDE, 5.0),
];
/// Not part of the model: how often a word heads each kind of phrase, to compare items in a beam.
const PRIOR: &[Level] = &[level(TAG | WORD, 5.0), level(TAG, 1.0)];

/// Where a chain over symbols or frames ends.
const UNSEEN: f32 = 1e-3;
/// How much a word, by being likelier here than elsewhere, is hoped to make up for its label and tag.
const WORD_HOPE: f32 = 1.0;
const STOP: u32 = u32::MAX;
const CACHE_SLOTS: usize = 1 << 15;

#[derive(Clone, Copy)]
enum Choice {
    HeadChild,
    Frame,
    Label,
    Tag,
    Word,
    Prior,
}

fn set(context: &mut Context, field: u16, value: impl Into<u32>) {
    context[field.trailing_zeros() as usize] = value.into();
}

fn phrase_context(parent: SymbolId, head: Head, above: Above) -> Context {
    let role = match above.role {
        Role::Head => 0,
        Role::Conjunct => 1,
        Role::Adjunct(side) => 2 + side as u32,
        Role::Complement(side) => 4 + side as u32,
    };
    let mut context = [0; FIELDS];
    set(&mut context, PARENT, parent);
    set(&mut context, TAG, head.tag);
    set(&mut context, WORD, head.word);
    set(&mut context, GRANDPARENT, u32::from(above.parent) << 3 | role);
    set(&mut context, GRAND_TAG, above.tag);
    context
}

/// Gives `visit` each choice that an event is made of, with its context and outcome.
#[inline]
fn choices(
    event: &Event,
    above: Above,
    symbols: &Symbols,
    has_frames: bool,
    mut visit: impl FnMut(Choice, &Context, u32),
) {
    let (state, modifier) = match event {
        Event::Project(Projection { parent, head, child, frames }) => {
            let mut context = phrase_context(*parent, *head, above);
            visit(Choice::HeadChild, &context, (*child).into());
            set(&mut context, ANCHOR, *child);
            for side in [Side::Right, Side::Left].into_iter().filter(|_| has_frames) {
                set(&mut context, SIDE, side as u32);
                visit(Choice::Frame, &context, frames[side as usize].0.into());
            }
            return;
        }
        Event::Attach(state, modifier) => (state, Some(modifier)),
        Event::Stop(state) => (state, None),
    };
    let mut context = state_context(state, above, symbols);
    let Some(modifier @ &Modifier { symbol, head, .. }) = modifier else {
        return visit(Choice::Label, &context, STOP);
    };
    let label = label_of(modifier);
    visit(Choice::Label, &context, label);
    set(&mut context, MODIFIER, label);
    if !symbols.traits(symbol).is_tag {
        visit(Choice::Tag, &context, head.tag.into());
    }
    set(&mut context, MODIFIER_TAG, head.tag);
    visit(Choice::Word, &context, head.word);
}

fn label_of(modifier: &Modifier) -> u32 {
    u32::from(modifier.symbol) << 1 | u32::from(modifier.is_complement)
}

#[inline]
fn state_context(state: &State, above: Above, symbols: &Symbols) -> Context {
    let is_coordinated = symbols.traits(state.previous).is_conjunction;
    let adjacency = match (state.previous, state.mark) {
        _ if is_coordinated => 0u32,
        (NONE, NONE) => 1,
        (_, NONE) => 2,
        _ => 3,
    };
    let mut context = phrase_context(state.parent, state.head, above);
    set(&mut context, ANCHOR, state.anchor);
    set(&mut context, SIDE, state.side as u32);
    set(&mut context, PREVIOUS, u32::from(state.previous) << 16 | u32::from(state.mark));
    set(&mut context, LAST, if state.mark == NONE { state.previous } else { state.mark });
    set(&mut context, ADJACENCY, adjacency);
    set(&mut context, COORDINATED, is_coordinated);
    set(&mut context, VERB, state.crosses_verb);
    set(&mut context, FRAME, state.frame.0);
    context
}

/// The model's tables, which are worked out from the counts of events.
#[derive(Clone, Debug)]
pub(super) struct Distributions {
    /// By [`Choice`].
    chains: [Chain; 6],
    has_frames: bool,
    /// P(word | tag), where the chain for words ends.
    words: FxHashMap<Head, f32>,
}

impl Distributions {
    pub(super) fn new(events: &[(Event, Above, u32)], symbols: &Symbols) -> Self {
        let has_frames = events.iter().any(
            |(event, ..)| matches!(event, Event::Project(it) if it.frames != [Frame::EMPTY; 2]),
        );
        let mut chains = [
            HEAD_CHILD,
            SUBCATEGORISATION,
            MODIFIER_LABEL,
            MODIFIER_HEAD_TAG,
            MODIFIER_HEAD_WORD,
            PRIOR,
        ]
        .map(Chain::new);
        let mut words: FxHashMap<Head, f32> = FxHashMap::default();
        let mut tags: FxHashMap<SymbolId, f32> = FxHashMap::default();
        for (event, above, count) in events {
            let count = *count as f32;
            choices(event, *above, symbols, has_frames, |choice, context, outcome| {
                chains[choice as usize].observe(context, outcome, count);
            });
            let (symbol, head) = match event {
                Event::Project(projection) => (projection.parent, projection.head),
                Event::Attach(_, Modifier { head, .. }) => {
                    *words.entry(*head).or_default() += count;
                    *tags.entry(head.tag).or_default() += count;
                    (head.tag, *head)
                }
                Event::Stop(_) => continue,
            };
            let context = phrase_context(NONE, head, Above::UNKNOWN);
            chains[Choice::Prior as usize].observe(&context, symbol.into(), count);
        }
        words.iter_mut().for_each(|(head, count)| *count /= tags[&head.tag]);
        Self { chains, has_frames, words }
    }

    /// Whether the word is frequent enough under its tag to count as itself.
    pub(super) fn knows(&self, head: Head) -> bool {
        self.words.contains_key(&head)
    }

    #[inline(never)]
    fn log_probability(&self, choice: Choice, context: &Context, hidden: u16, outcome: u32) -> f32 {
        let chain = &self.chains[choice as usize];
        let Choice::Word = choice else {
            return chain.probability(context, hidden, outcome, UNSEEN).ln();
        };
        let tag = context[MODIFIER_TAG.trailing_zeros() as usize] as SymbolId;
        let Some(&base) = self.words.get(&Head { tag, word: outcome }) else { return 0.0 };
        (chain.probability(context, hidden, outcome, base) / base).ln()
    }
}

/// A state in which modifiers are about to be scored.
pub(crate) struct Question {
    context: Context,
    key: u64,
}

/// Scores events for one thread, and remembers the latest answers.
#[derive(Debug)]
pub(crate) struct Scorer<'g> {
    distributions: &'g Distributions,
    symbols: &'g Symbols,
    cache: Vec<(u64, f32)>,
}

impl<'g> Scorer<'g> {
    pub(super) fn new(distributions: &'g Distributions, symbols: &'g Symbols) -> Self {
        Self { distributions, symbols, cache: vec![(u64::MAX, 0.0); CACHE_SLOTS] }
    }

    /// The log probability of an event, with any word in it scored by how much likelier it is here
    /// than under its tag alone. The lexicon supplies the rest: P(w | t, h) = P(w | t) · ratio.
    #[inline]
    pub(crate) fn score(&mut self, event: &Event, above: Above) -> f32 {
        let hidden = if above == Above::UNKNOWN { ABOVE } else { 0 };
        let mut sum = 0.0;
        let (symbols, has_frames) = (self.symbols, self.distributions.has_frames);
        choices(event, above, symbols, has_frames, |choice, context, outcome| {
            sum += self.cached(choice, (context, whole_key(context)), hidden, outcome);
        });
        sum
    }

    /// Prepares to score many modifiers in one state, wherever the phrase hangs.
    #[inline]
    pub(crate) fn question(&self, state: &State) -> Question {
        let context = state_context(state, Above::UNKNOWN, self.symbols);
        Question { key: whole_key(&context), context }
    }

    /// What [`score`](Self::score) gives for an attachment, or none once that is sure or very likely
    /// to be below `needed`.
    #[inline]
    pub(crate) fn attachment(
        &mut self,
        question: &mut Question,
        modifier: &Modifier,
        needed: f32,
    ) -> Option<f32> {
        let Question { context, key } = question;
        let (label, head) = (label_of(modifier), modifier.head);
        let mut sum = self.cached(Choice::Label, (context, *key), ABOVE, label);
        if sum + WORD_HOPE < needed {
            return None;
        }
        set(context, MODIFIER, label);
        let key = key.wrapping_add(field_key(MODIFIER, label));
        if !self.symbols.traits(modifier.symbol).is_tag {
            sum += self.cached(Choice::Tag, (context, key), ABOVE, head.tag.into());
            if sum + WORD_HOPE < needed {
                return None;
            }
        }
        set(context, MODIFIER_TAG, head.tag);
        let key = key.wrapping_add(field_key(MODIFIER_TAG, head.tag.into()));
        sum += self.cached(Choice::Word, (context, key), ABOVE, head.word);
        (sum >= needed).then_some(sum)
    }

    /// The log of the share of a word's nodes that are `symbol`.
    pub(crate) fn prior(&mut self, symbol: SymbolId, head: Head) -> f32 {
        let key = field_key(TAG, head.tag.into()).wrapping_add(field_key(WORD, head.word));
        self.cached(
            Choice::Prior,
            (&phrase_context(NONE, head, Above::UNKNOWN), key),
            0,
            symbol.into(),
        )
    }

    /// `key` must tell the context from any other that the choice is made in.
    #[inline(always)]
    fn cached(
        &mut self,
        choice: Choice,
        (context, key): (&Context, u64),
        hidden: u16,
        outcome: u32,
    ) -> f32 {
        let key = mix(event_key(key, outcome).wrapping_add(choice as u64));
        let slot = &mut self.cache[key as usize % CACHE_SLOTS];
        if slot.0 != key {
            *slot = (key, self.distributions.log_probability(choice, context, hidden, outcome));
        }
        slot.1
    }
}
