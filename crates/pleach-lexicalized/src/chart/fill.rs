//! The head-indexed chart, filled from narrow spans to wide ones under a beam.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::guide::{Guide, cell, cells};
use super::items::{Edge, Growth, Item, Signature, Step};
use crate::grammar::{Above, Event, Frame, Grammar, Projection, Scorer, Side, Verbs};

/// How much of each cell is kept.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Beam {
    /// How far below the best of its list an item's merit may lie, as a natural log.
    pub(crate) width: f32,
    /// How many items a list may have.
    pub(crate) size: usize,
}

/// The three lists of a cell. The first two are numbered as [`Side`]s are.
const GROWING_RIGHT: usize = Side::Right as usize;
const GROWING_LEFT: usize = Side::Left as usize;
const FINISHED: usize = 2;

/// How much wider the beam is over the whole sentence, where only what can be the root is of use.
const ROOT_ALLOWANCE: f32 = 3.0;
/// How much wider it is when an item is measured against the unfinished phrases of another list.
const LIST_ALLOWANCE: f32 = 3.0;
/// How much of the PCFG's log posterior counts in the bar that an item sets for the others.
const BAR_DOUBT: f32 = 0.3;
/// How much of a sister's log posterior counts against attaching it.
const SISTER_DOUBT: f32 = 0.5;

#[derive(Debug, Default)]
pub(crate) struct Chart {
    pub(super) items: Vec<Item>,
    pub(super) edges: Vec<Edge>,
    /// The items that the beam kept, best first within each list.
    kept: Vec<u32>,
    /// Where the lists of each cell lie in `kept`.
    lists: Vec<[Range<u32>; 3]>,
    /// The items of the cell being filled, by signature and by list.
    known: FxHashMap<Signature, u32>,
    fresh: [Vec<u32>; 3],
    /// The finished items that have yet to head anything, lowest rank first.
    agenda: BinaryHeap<Reverse<(u32, u32)>>,
}

impl Chart {
    pub(crate) fn fill(
        &mut self,
        grammar: &Grammar,
        scorer: &mut Scorer<'_>,
        guide: &Guide,
        beam: Beam,
    ) {
        self.items.clear();
        self.edges.clear();
        self.kept.clear();
        self.lists.clear();
        self.lists.resize(cells(guide.words), Default::default());
        let mut filler =
            Filler { chart: self, grammar, scorer, guide, beam, span: 0..0, best: [0.0; 3] };
        for width in 1..=guide.words {
            for start in 0..=guide.words - width {
                filler.fill_cell(start..start + width);
            }
        }
    }

    /// The finished items over a span.
    pub(super) fn finished(&self, span: &Range<usize>) -> &[u32] {
        &self.kept[self.list(span, FINISHED)]
    }

    #[inline]
    fn list(&self, span: &Range<usize>, list: usize) -> Range<usize> {
        let range = &self.lists[cell(span)][list];
        range.start as usize..range.end as usize
    }
}

struct Filler<'a, 'g> {
    chart: &'a mut Chart,
    grammar: &'a Grammar,
    scorer: &'a mut Scorer<'g>,
    guide: &'a Guide,
    beam: Beam,
    span: Range<usize>,
    /// The bar in each list so far, from which the beam is measured.
    best: [f32; 3],
}

impl Filler<'_, '_> {
    fn fill_cell(&mut self, span: Range<usize>) {
        (self.span, self.best) = (span.clone(), [f32::MIN; 3]);
        self.chart.known.clear();
        if span.len() == 1 {
            for leaf in self.guide.leaves.iter().filter(|leaf| leaf.position == span.start) {
                let (symbol, head) = (leaf.head.tag, leaf.head);
                let is_head = self.grammar.symbols.traits(symbol).is_verb;
                let verbs = Verbs { is_head, ..Verbs::default() };
                let signature = Signature { symbol, head, verbs, growth: None };
                self.add(signature, Step::Tag, &[], leaf.emission, false);
            }
        }
        for cut in span.start + 1..span.end {
            let (left, right) = (span.start..cut, cut..span.end);
            self.attach(self.chart.list(&left, GROWING_RIGHT), self.chart.list(&right, FINISHED));
            self.attach(self.chart.list(&right, GROWING_LEFT), self.chart.list(&left, FINISHED));
        }
        for list in [GROWING_RIGHT, GROWING_LEFT] {
            for at in 0..self.chart.fresh[list].len() {
                self.stop(self.chart.fresh[list][at]);
            }
        }
        while let Some(Reverse((_, item))) = self.chart.agenda.pop() {
            if self.merit(item) >= self.floor(FINISHED) {
                self.project(item);
            }
        }
        for list in [GROWING_RIGHT, GROWING_LEFT, FINISHED] {
            self.keep_best(list);
        }
    }

    /// Gives each of the unfinished `phrases` each of the finished `sisters`.
    fn attach(&mut self, phrases: Range<usize>, sisters: Range<usize>) {
        if sisters.is_empty() {
            return;
        }
        let symbols = &self.grammar.symbols;
        for at in phrases {
            let phrase = self.chart.kept[at];
            let Item { signature, inside, .. } = self.chart.items[phrase as usize];
            let Some(growth @ Growth { state, .. }) = signature.growth else { continue };
            let Some(promise) = self.promise(&signature) else { continue };
            let mut asked = self.scorer.question(&state);
            for at in sisters.clone() {
                let sister = self.chart.kept[at];
                let Item { signature: chosen, inside: below, .. } =
                    self.chart.items[sister as usize];
                let doubt = self
                    .guide
                    .outlook(chosen.symbol, &self.chart.items[sister as usize].span())
                    .here;
                let merit = inside + below + promise + SISTER_DOUBT * doubt;
                // Only a word that is far likelier here than elsewhere would lift the merit.
                if merit < self.floor(state.side as usize) {
                    continue;
                }
                let may_complement = state.frame.wants(symbols.traits(chosen.symbol));
                for is_complement in [false, true].into_iter().take(1 + usize::from(may_complement))
                {
                    let modifier = chosen.as_modifier(is_complement);
                    let needed = self.floor(state.side as usize) - merit;
                    let Some(score) = self.scorer.attachment(&mut asked, &modifier, needed) else {
                        continue;
                    };
                    let state = state.after(&modifier, chosen.verbs.any(), symbols);
                    let mut grown =
                        Signature { growth: Some(Growth { state, ..growth }), ..signature };
                    grown.verbs.beside[state.side as usize] |= chosen.verbs.any();
                    self.add(
                        grown,
                        Step::Attach { is_complement },
                        &[phrase, sister],
                        score,
                        false,
                    );
                }
            }
        }
    }

    /// Ends the side on which `phrase` is growing, and returns what that makes of it.
    fn stop(&mut self, phrase: u32) -> Option<u32> {
        let Item { signature, is_bare, .. } = self.chart.items[phrase as usize];
        let state = signature.growth?.state;
        if state.frame != Frame::EMPTY {
            return None;
        }
        let mut stopped = signature.stopped();
        let step = if stopped.growth.is_some() { Step::Turn } else { Step::Close };
        if step == Step::Close {
            stopped.verbs =
                stopped.verbs.seen_from_outside(self.grammar.symbols.traits(stopped.symbol));
        }
        let merit = self.chart.items[phrase as usize].inside + self.promise(&stopped)?;
        if merit < self.floor(list_of(&stopped)) {
            return None;
        }
        let score = self.scorer.score(&Event::Stop(state), Above::UNKNOWN);
        self.add(stopped, step, &[phrase], score, is_bare && step == Step::Turn)
    }

    /// Starts each phrase that `child` can head, and finishes those that may have no other child.
    fn project(&mut self, child: u32) {
        let signature = self.chart.items[child as usize].signature;
        let projections = &self.grammar.projections;
        for parent in projections.parents(signature.symbol) {
            let outlook = self.guide.outlook(parent.symbol, &self.span);
            let may_be_unary = projections.rank(parent.symbol) > projections.rank(signature.symbol)
                && outlook.here.is_finite();
            if !may_be_unary && outlook.leftwards.max(outlook.rightwards).is_infinite() {
                continue;
            }
            for &frames in &parent.frames {
                let (head, symbol) = (signature.head, signature.symbol);
                let projection = Projection { parent: parent.symbol, head, child: symbol, frames };
                let score = self.scorer.score(&Event::Project(projection), Above::UNKNOWN);
                let started = signature.projected(&projection);
                let started = self.add(started, Step::Project, &[child], score, true);
                let turned = started.and_then(|started| self.stop(started));
                if let Some(turned) = turned.filter(|_| may_be_unary) {
                    self.stop(turned);
                }
            }
        }
    }

    /// What stands in for an item's outside probability: how often its word heads such a phrase,
    /// and how well the PCFG likes the best phrase that it can become. None if there is no such.
    #[inline]
    fn promise(&mut self, signature: &Signature) -> Option<f32> {
        let outlook = self.guide.outlook(signature.symbol, &self.span);
        let posterior = match list_of(signature) {
            FINISHED => outlook.here,
            GROWING_LEFT => outlook.here.max(outlook.leftwards),
            _ => outlook.here.max(outlook.leftwards).max(outlook.rightwards),
        };
        posterior
            .is_finite()
            .then(|| self.scorer.prior(signature.symbol, signature.head) + posterior)
    }

    /// Records a step, unless what it builds falls outside the beam.
    fn add(
        &mut self,
        signature: Signature,
        step: Step,
        sources: &[u32],
        score: f32,
        is_bare: bool,
    ) -> Option<u32> {
        let (promise, list) = (self.promise(&signature)?, list_of(&signature));
        let below: f32 = sources.iter().map(|&item| self.chart.items[item as usize].inside).sum();
        let inside = below + score;
        if inside + promise < self.floor(list) {
            return None;
        }
        // The bar is lowered less than the merit, so the more the PCFG doubts a span the less is kept.
        let bar = inside + self.scorer.prior(signature.symbol, signature.head);
        self.best[list] = self.best[list].max(bar + BAR_DOUBT * (inside + promise - bar));

        let Chart { items, edges, known, fresh, agenda, .. } = &mut *self.chart;
        let next = items.len() as u32;
        // A bare phrase is merged with no other, because it alone is barred from some unary steps.
        let target = if is_bare { next } else { *known.entry(signature).or_insert(next) };
        if target == next {
            let span = self.span.start as u32..self.span.end as u32;
            items.push(Item { signature, span, is_bare, inside, promise });
            fresh[list].push(target);
            if list == FINISHED {
                agenda.push(Reverse((self.grammar.projections.rank(signature.symbol), target)));
            }
        }
        let item = &mut items[target as usize];
        item.inside = item.inside.max(inside);
        edges.push(Edge::new(step, target, sources, score));
        Some(target)
    }

    /// Files the best items of a list that wider spans can use.
    fn keep_best(&mut self, list: usize) {
        let mut fresh = std::mem::take(&mut self.chart.fresh[list]);
        fresh.retain(|&item| {
            let symbol = self.chart.items[item as usize].signature.symbol;
            let outlook = self.guide.outlook(symbol, &self.span);
            let room = [outlook.rightwards, outlook.leftwards, 0.0][list];
            room.is_finite() && self.merit(item) >= self.floor(list)
        });
        fresh.sort_by(|&a, &b| self.merit(b).total_cmp(&self.merit(a)));
        let Chart { kept, lists, .. } = &mut *self.chart;
        let first = kept.len() as u32;
        kept.extend(fresh.drain(..).take(self.beam.size));
        lists[cell(&self.span)][list] = first..kept.len() as u32;
        self.chart.fresh[list] = fresh;
    }

    fn merit(&self, item: u32) -> f32 {
        let item = &self.chart.items[item as usize];
        item.inside + item.promise
    }

    /// Whatever is finished over the whole sentence is kept, for the root to choose from.
    #[inline]
    fn floor(&self, list: usize) -> f32 {
        match (self.span.len() == self.guide.words, list) {
            (true, FINISHED) => f32::MIN,
            (true, _) => self.best[list] - self.beam.width - ROOT_ALLOWANCE,
            (false, _) => {
                let growing = self.best[GROWING_RIGHT].max(self.best[GROWING_LEFT]);
                self.best[list].max(growing - LIST_ALLOWANCE) - self.beam.width
            }
        }
    }
}

#[inline]
fn list_of(signature: &Signature) -> usize {
    signature.growth.map_or(FINISHED, |growth| growth.state.side as usize)
}
