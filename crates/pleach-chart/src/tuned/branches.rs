//! Finding the plausible ways to build each surviving item.
//!
//! Most pairs of neighbouring items build nothing, and which do cannot be predicted. So the loops
//! here write every candidate, and move on past it only if it is kept.

use super::coarse::parent_bit;
use super::posterior::{LANES, Tables, power_of_two};
use super::survivors::Item;
use super::{CoarseGrammar, Survivors};
use crate::Span;

/// A binary rule applied to three items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// The number of the rule among the grammar's binary rules.
    pub rule: u32,
    /// The item that is built.
    pub parent: u32,
    /// The item on the left.
    pub left: u32,
    /// The item on the right.
    pub right: u32,
    /// Where the left item ends and the right one starts.
    pub cut: u32,
}

const BLANK: Branch = Branch { rule: 0, parent: 0, left: 0, right: 0, cut: 0 };

/// Two neighbouring items.
#[derive(Clone, Copy, Debug, Default)]
struct Pair {
    left: u32,
    right: u32,
    cut: u32,
    /// The number of their symbols as a pair.
    children: u32,
    /// The product of their inside scores, at the parent's scale.
    inside: f32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Branches {
    /// Where each cell's branches begin, and where the last ends. Beyond that is spare room.
    starts: Vec<u32>,
    branches: Vec<Branch>,
    pairs: Vec<Pair>,
    /// By symbol, the number and outside score of its item over the span in hand, or zeros.
    parents: Vec<(u32, f32)>,
}

impl Branches {
    #[inline]
    pub(super) fn of_cell(&self, cell: usize) -> &[Branch] {
        &self.branches[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }

    pub(super) fn find(
        &mut self,
        survivors: &Survivors,
        tables: &Tables,
        grammar: &CoarseGrammar,
        threshold: f32,
    ) {
        self.starts.clear();
        self.starts.push(0);
        self.parents.resize(grammar.rows(1), (0, 0.0));
        let mut end = 0;
        for width in 1..=survivors.words {
            for start in 0..=survivors.words - width {
                let span = Span::new(start, start + width);
                if !survivors.items(span).is_empty() {
                    let pairs = self.pair_up(survivors, tables, grammar, span);
                    for (number, item) in items(survivors, span) {
                        self.parents[item.symbol as usize] = (number, item.outside);
                    }
                    end = self.apply_rules(grammar, pairs, threshold, end);
                    for (_, item) in items(survivors, span) {
                        self.parents[item.symbol as usize] = (0, 0.0);
                    }
                }
                self.starts.push(end as u32);
            }
        }
    }

    /// Lists the pairs that some rule might join into an item of `span`, and returns their number.
    fn pair_up(
        &mut self,
        survivors: &Survivors,
        tables: &Tables,
        grammar: &CoarseGrammar,
        span: Span,
    ) -> usize {
        let bit = |(_, item): (u32, &Item)| parent_bit(grammar.row_of[item.symbol as usize]);
        let parents = items(survivors, span).map(bit).fold(0, |set, bit| set | bit);
        let exponent = |span| survivors.exponents[survivors.cell(span)];
        let mut end = 0;
        let likely_cuts = &tables.likely_cuts[tables.layout.cuts(span.start(), span.len())];
        for (cut, lanes) in (span.start() + 1..).zip(likely_cuts) {
            let may_have_tag = cut == span.start() + 1 || cut + 1 == span.end();
            if lanes >> (span.start() % LANES) & 1 == 0 && !may_have_tag {
                continue;
            }
            let (before, after) = (Span::new(span.start(), cut), Span::new(cut, span.end()));
            let count = survivors.items(before).len() * survivors.items(after).len();

            let room = room(&mut self.pairs, end + count, Pair::default());
            let factor = power_of_two(exponent(before) + exponent(after) - exponent(span));
            let rights = items(survivors, after);
            for (left, first) in items(survivors, before) {
                for (right, second) in rights.clone() {
                    let children = grammar.children(first.symbol, second.symbol);
                    let inside = first.inside * factor * second.inside;

                    room[end] = Pair { left, right, cut: cut as u32, children, inside };
                    end += usize::from(grammar.reach[children as usize] & parents != 0);
                }
            }
        }
        end
    }

    /// Adds the branches of the first `pairs` pairs at `end`, and returns their own end.
    fn apply_rules(
        &mut self,
        grammar: &CoarseGrammar,
        pairs: usize,
        threshold: f32,
        mut end: usize,
    ) -> usize {
        for &Pair { left, right, cut, children, inside } in &self.pairs[..pairs] {
            let rules = &grammar.numbered[children];
            let room = room(&mut self.branches, end + rules.len(), BLANK);
            for rule in rules {
                let (parent, outside) = self.parents[rule.parent as usize];
                room[end] = Branch { rule: rule.number, parent, left, right, cut };
                end += usize::from(inside * outside * rule.probability > threshold.max(0.0));
            }
        }
        end
    }
}

#[inline]
fn items(survivors: &Survivors, span: Span) -> impl Iterator<Item = (u32, &Item)> + Clone {
    let numbers = survivors.items(span);
    (numbers.start..).zip(&survivors.items[numbers.start as usize..numbers.end as usize])
}

/// `list`, with at least `len` places.
#[inline]
fn room<T: Copy>(list: &mut Vec<T>, len: usize, blank: T) -> &mut [T] {
    if list.len() < len {
        list.resize(len, blank);
    }
    list
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tuned::{BinaryGrammar, PosteriorChart, WordScores};

    #[test]
    fn branches_are_those_found_by_trying_every_rule_on_every_three_items() {
        // Enough phrases for some to share a bit, and enough words for two blocks.
        let (phrases, symbols, length) = (80, 90, 18);
        let mut random = fastrand::Rng::with_seed(1);
        let rules = Vec::from_iter((0..8000).map(|_| {
            let firsts = [(); 2].map(|()| if random.bool() { 0 } else { phrases });
            let children = firsts.map(|first| random.u32(first..symbols));
            (random.u32(..phrases), children, random.f32().powi(8))
        }));
        let mut grammar = BinaryGrammar::new(symbols as usize, 0);
        rules
            .iter()
            .for_each(|&(parent, [left, right], p)| grammar.add_binary(parent, left, right, p));
        let (grammar, mut words) = (CoarseGrammar::new(&grammar), WordScores::default());
        (0..length).for_each(|_| words.push_word([(random.u32(phrases..symbols), 1.0)]));
        let (mut chart, mut survivors) = (PosteriorChart::default(), Survivors::default());
        chart.fill(&grammar, &words).unwrap();
        chart.prune(&grammar, 1e-3, &mut survivors);

        let find = |span, symbol| items(&survivors, span).find(|(_, item)| item.symbol == symbol);
        let exponent = |span| survivors.exponents[survivors.cell(span)];
        let mut compared = 0;
        for span in
            (0..length).flat_map(|start| (start + 1..=length).map(move |end| Span::new(start, end)))
        {
            let mut wanted = Vec::new();
            for cut in span.start() + 1..span.end() {
                let (before, after) = (Span::new(span.start(), cut), Span::new(cut, span.end()));
                let factor = (exponent(before) + exponent(after) - exponent(span)).exp2();
                for (rule, &(parent, [left, right], probability)) in (0..).zip(&rules) {
                    let Some((parent, above)) = find(span, parent) else { continue };
                    let Some(((left, first), (right, second))) =
                        find(before, left).zip(find(after, right))
                    else {
                        continue;
                    };
                    if first.inside * factor * second.inside * above.outside * probability
                        > 1e-3 * 0.2
                    {
                        wanted.push(Branch { rule, parent, left, right, cut: cut as u32 });
                    }
                }
            }
            wanted.sort_by_key(|it| (it.cut, it.left, it.right, survivors.symbol(it.parent)));
            assert_eq!(survivors.branches(span), wanted);
            compared += wanted.len();
        }
        assert!(compared > 1000, "{compared}");
    }
}
