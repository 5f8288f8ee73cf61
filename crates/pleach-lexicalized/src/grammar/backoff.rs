//! Conditional distributions smoothed by Witten-Bell interpolation.
//!
//! A chain of ever more general contexts gives p = λ₁·p̂₁ + (1 − λ₁)·(λ₂·p̂₂ + …), where p̂ is a
//! relative frequency and λ = c / (c + k·u) for a context seen c times with u different outcomes.

use rustc_hash::FxHashMap;

/// How many things a choice can depend on.
pub(super) const FIELDS: usize = 16;

/// The value of each thing that a choice can depend on.
pub(super) type Context = [u32; FIELDS];

/// One context of a chain.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    /// A bit for each field that it looks at.
    pub(super) fields: u16,
    /// The k of its λ.
    pub(super) caution: f32,
}

/// SplitMix64's finaliser.
#[inline]
pub(super) const fn mix(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

const MULTIPLIERS: [u64; FIELDS + 1] = {
    let mut multipliers = [0; FIELDS + 1];
    let mut at = 0;
    while at <= FIELDS {
        multipliers[at] = mix(at as u64 + 1) | 1;
        at += 1;
    }
    multipliers
};

/// What one field adds to a key.
#[inline(always)]
pub(super) fn field_key(field: u16, value: u32) -> u64 {
    u64::from(value).wrapping_mul(MULTIPLIERS[field.trailing_zeros() as usize])
}

/// The sum of the keys of all fields.
#[inline(always)]
pub(super) fn whole_key(context: &Context) -> u64 {
    (0..FIELDS).fold(0, |sum, at| sum.wrapping_add(field_key(1 << at, context[at])))
}

/// Tables hold 64-bit hashes in place of contexts. Among a few million, no two are expected to meet.
#[inline]
fn context_key(context: &Context, mut fields: u16) -> u64 {
    let mut sum = 0u64;
    while fields != 0 {
        sum = sum.wrapping_add(field_key(fields, context[fields.trailing_zeros() as usize]));
        fields &= fields - 1;
    }
    mix(sum)
}

#[inline]
pub(super) fn event_key(context_key: u64, outcome: u32) -> u64 {
    context_key.wrapping_add(u64::from(outcome).wrapping_mul(MULTIPLIERS[FIELDS]))
}

#[derive(Clone, Debug)]
struct Table {
    level: Level,
    /// The c and u of each context.
    contexts: FxHashMap<u64, (f32, f32)>,
    events: FxHashMap<u64, f32>,
}

/// A distribution over outcomes, given a [`Context`].
#[derive(Clone, Debug)]
pub(super) struct Chain(Vec<Table>);

impl Chain {
    /// `levels` go from the specific to the general.
    pub(super) fn new(levels: &[Level]) -> Self {
        let table =
            |&level| Table { level, contexts: Default::default(), events: Default::default() };
        Self(levels.iter().map(table).collect())
    }

    pub(super) fn observe(&mut self, context: &Context, outcome: u32, count: f32) {
        for table in &mut self.0 {
            let key = context_key(context, table.level.fields);
            let seen = table.events.entry(event_key(key, outcome)).or_default();
            let (total, outcomes) = table.contexts.entry(key).or_default();
            *outcomes += f32::from(*seen == 0.0);
            *total += count;
            *seen += count;
        }
    }

    /// Levels that look at a field in `hidden` are passed over, and `base` ends the chain.
    #[inline]
    pub(super) fn probability(
        &self,
        context: &Context,
        hidden: u16,
        outcome: u32,
        base: f32,
    ) -> f32 {
        let mut estimate = base;
        // What is unseen at one level is unseen at those that only add to it.
        let (mut new_context, mut new_event) = (u16::MAX, u16::MAX);
        for table in self.0.iter().rev().filter(|table| table.level.fields & hidden == 0) {
            let fields = table.level.fields;
            if fields & new_context == new_context {
                continue;
            }
            let key = context_key(context, fields);
            let Some(&(total, outcomes)) = table.contexts.get(&key) else {
                new_context = fields;
                continue;
            };
            let mut count = 0.0;
            if fields & new_event != new_event {
                match table.events.get(&event_key(key, outcome)) {
                    Some(&seen) => count = seen,
                    None => new_event = fields,
                }
            }
            let reserve = table.level.caution * outcomes;
            estimate = (count + reserve * estimate) / (total + reserve);
        }
        estimate
    }
}
