//! Which phrases each symbol can head, for building trees from the bottom up.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::events::{Above, Event, Frame, Side};
use super::symbols::{NONE, SymbolId};

/// A phrase that a symbol was seen to head.
#[derive(Clone, Debug)]
pub(crate) struct Parent {
    pub(crate) symbol: SymbolId,
    /// The pairs of frames that it had then.
    pub(crate) frames: Vec<[Frame; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Projections {
    parents: Vec<Vec<Parent>>,
    ranks: Vec<u32>,
}

impl Projections {
    pub(super) fn new(events: &[(Event, Above, u32)], symbols: usize) -> Self {
        let mut parents = vec![Vec::<Parent>::new(); symbols];
        // By parent and head child: how often each side is left empty, and how often it occurs.
        let mut tallies: BTreeMap<(SymbolId, SymbolId), [f64; 3]> = BTreeMap::new();
        for (event, _, count) in events {
            match event {
                Event::Project(it) => {
                    let known = &mut parents[usize::from(it.child)];
                    let at = known.iter().position(|parent| parent.symbol == it.parent);
                    let at = at.unwrap_or_else(|| {
                        known.push(Parent { symbol: it.parent, frames: Vec::new() });
                        known.len() - 1
                    });
                    if !known[at].frames.contains(&it.frames) {
                        known[at].frames.push(it.frames);
                    }
                    tallies.entry((it.parent, it.child)).or_default()[2] += f64::from(*count);
                }
                Event::Stop(it) if (it.previous, it.mark) == (NONE, NONE) => {
                    let tally = tallies.entry((it.parent, it.anchor)).or_default();
                    tally[it.side as usize] += f64::from(*count);
                }
                _ => {}
            }
        }
        let expected = |(pair, tally): (_, [f64; 3])| {
            let alone = tally[Side::Left as usize] * tally[Side::Right as usize];
            (alone > 0.0 && tally[2] > 0.0).then(|| (Reverse((alone / tally[2]) as u64), pair))
        };
        let mut unary: Vec<_> = tallies.into_iter().filter_map(expected).collect();
        unary.sort_unstable();
        Self { parents, ranks: rank(unary.into_iter().map(|(_, pair)| pair), symbols) }
    }

    pub(crate) fn parents(&self, child: SymbolId) -> &[Parent] {
        &self.parents[usize::from(child)]
    }

    /// The chart puts a phrase over a lone child only if that has a lower rank, so it has no cycles.
    pub(crate) fn rank(&self, symbol: SymbolId) -> u32 {
        self.ranks[usize::from(symbol)]
    }
}

/// Ranks each parent above its child, unless the pairs before it say otherwise.
fn rank(pairs: impl Iterator<Item = (SymbolId, SymbolId)>, symbols: usize) -> Vec<u32> {
    let mut over = vec![Vec::new(); symbols];
    let mut ranks = vec![0; symbols];
    for (parent, child) in pairs.map(|(parent, child)| (usize::from(parent), usize::from(child))) {
        let mut raised = ranks.clone();
        let mut pending = vec![(parent, ranks[child] + 1)];
        while let Some((symbol, least)) = pending.pop_if(|(symbol, _)| *symbol != child) {
            if raised[symbol] < least {
                raised[symbol] = least;
                pending.extend(over[symbol].iter().map(|&higher| (higher, least + 1)));
            }
        }
        // Anything left means that raising the parent would raise the child.
        if pending.is_empty() {
            over[child].push(parent);
            ranks = raised;
        }
    }
    ranks
}
