//! The tuned charts against exhaustive enumeration and against the plain chart.

use fastrand::Rng;
use pleach_chart::tuned::{
    BinaryGrammar, CoarseGrammar, FineGrammar, PosteriorChart, Search, Survivors, ViterbiChart,
    WordScores,
};
use pleach_chart::{Chart, Derivation, Leaf, Rule, RuleTable, Span};

const PHRASES: u32 = 3;
const SYMBOLS: u32 = 6;

/// A random grammar, with unary cycles, and a sentence of ambiguous words.
struct Case {
    rules: Vec<(u32, Vec<u32>, f32)>,
    words: Vec<Vec<(u32, f32)>>,
}

impl Case {
    fn new(seed: u64, binary_rules: usize, longest: usize) -> Self {
        let mut random = Rng::with_seed(seed);
        let mut rules = Vec::new();
        for arity in std::iter::repeat_n(2, binary_rules).chain([1; 3]) {
            let children = (0..arity).map(|_| random.u32(..SYMBOLS)).collect();
            rules.push((random.u32(..PHRASES), children, 0.02 + random.f32() / 5.0));
        }
        let length = random.usize(1..=longest);
        let mut word = |_| {
            let missing = random.u32(PHRASES..SYMBOLS);
            let tags = (PHRASES..SYMBOLS).filter(|&tag| tag != missing);
            tags.map(|tag| (tag, 0.05 + random.f32() / 2.0)).collect()
        };
        Self { rules, words: (0..length).map(&mut word).collect() }
    }

    fn grammar(&self) -> BinaryGrammar {
        let mut grammar = BinaryGrammar::new(SYMBOLS as usize, 0);
        for (parent, children, probability) in &self.rules {
            match children[..] {
                [left, right] => grammar.add_binary(*parent, left, right, *probability),
                _ => grammar.add_unary(*parent, children[0], *probability),
            }
        }
        grammar
    }

    fn scores(&self) -> WordScores {
        let mut scores = WordScores::default();
        self.words.iter().for_each(|word| scores.push_word(word.iter().copied()));
        scores
    }

    fn best(&self, chart: &mut ViterbiChart, search: Search<'_>, count: usize) -> Vec<Derivation> {
        let themselves: Vec<_> = (0..SYMBOLS).map(|symbol| (symbol, 1.0)).collect();
        chart.parse(&FineGrammar::new(&self.grammar(), &themselves), &self.scores(), search, count)
    }

    fn with_plain_chart(&self, task: impl FnOnce(&Chart<'_>)) {
        let rule = |(id, (parent, children, p)): (u32, &(u32, Vec<u32>, f32))| {
            Rule::new(id, *parent, children, f64::from(*p).ln())
        };
        let table =
            RuleTable::new(SYMBOLS as usize, &(0..).zip(&self.rules).map(rule).collect::<Vec<_>>());
        let leaf = |&(tag, p): &(u32, f32)| Leaf::new(0, tag, f64::from(p).ln());
        let leaves: Vec<Vec<_>> =
            self.words.iter().map(|word| word.iter().map(leaf).collect()).collect();
        let mut chart = Chart::new(&table);
        chart.fill(&leaves).unwrap();
        task(&chart);
    }

    /// The score of every tree that does not go round a unary cycle, with nothing shared.
    fn enumerate(&self, symbol: u32, start: usize, end: usize, chain: &[u32]) -> Vec<f64> {
        let tags = self.words[start].iter().filter(|word| end == start + 1 && word.0 == symbol);
        let mut scores: Vec<f64> = tags.map(|word| f64::from(word.1).ln()).collect();
        let chain = [chain, &[symbol]].concat();
        for (_, children, probability) in self.rules.iter().filter(|rule| rule.0 == symbol) {
            let own = f64::from(*probability).ln();
            match children[..] {
                [child] if !chain.contains(&child) => {
                    scores.extend(
                        self.enumerate(child, start, end, &chain).iter().map(|below| own + below),
                    );
                }
                [left, right] => {
                    for cut in start + 1..end {
                        let rights = self.enumerate(right, cut, end, &[]);
                        for left in self.enumerate(left, start, cut, &[]) {
                            scores.extend(rights.iter().map(|right| own + left + right));
                        }
                    }
                }
                _ => {}
            }
        }
        scores
    }

    /// Adds a derivation's score up again from the rules that it names.
    fn rescore(&self, derivation: &Derivation) -> f64 {
        let probability = |step: &pleach_chart::Step| match step.children {
            0 => self.words[step.span.start()].iter().find(|word| word.0 == step.symbol).unwrap().1,
            arity => {
                let rule = self
                    .rules
                    .iter()
                    .filter(|rule| rule.1.len() == arity)
                    .nth(step.rule as usize)
                    .unwrap();
                assert_eq!(rule.0, step.symbol);
                rule.2
            }
        };
        derivation.steps().iter().map(|step| f64::from(probability(step)).ln()).sum()
    }
}

#[track_caller]
fn assert_close(
    found: impl IntoIterator<Item = f64>,
    wanted: impl IntoIterator<Item = f64>,
    seed: u64,
) {
    let (found, wanted) = (Vec::from_iter(found), Vec::from_iter(wanted));
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() < 1e-3;
    assert!(
        found.len() == wanted.len() && found.iter().zip(&wanted).all(is_close),
        "seed {seed}: {found:?} is not {wanted:?}"
    );
}

#[test]
fn the_best_parse_equals_exhaustive_enumeration() {
    let (mut chart, mut parsed) = (ViterbiChart::default(), 0);
    for seed in 0..400 {
        let case = Case::new(seed, 9, 5);
        let best = case.enumerate(0, 0, case.words.len(), &[]).into_iter().reduce(f64::max);
        let found = case.best(&mut chart, Search::Exact, 1);
        assert_close(found.iter().map(Derivation::score), best, seed);
        assert_close(found.iter().map(|parse| case.rescore(parse)), best, seed);
        parsed += found.len();
    }
    assert!(parsed > 200);
}

#[test]
fn k_best_lists_equal_those_of_the_plain_chart() {
    let mut chart = ViterbiChart::default();
    for seed in 0..150 {
        let case = Case::new(seed, 10, 8);
        let found = case.best(&mut chart, Search::Exact, 25);
        case.with_plain_chart(|plain| {
            let parses = plain.parses(0).unwrap();
            let wanted = parses.k_best().take(25).map(|parse| parse.score());
            assert_close(found.iter().map(|parse| case.rescore(parse)), wanted, seed);
        });
    }
}

#[test]
fn posteriors_equal_those_of_the_plain_chart() {
    let (mut chart, mut survivors, mut compared) =
        (PosteriorChart::default(), Survivors::default(), 0);
    for seed in 0..60 {
        // Long enough for several blocks of spans.
        let case = Case::new(seed, 20, 36);
        let grammar = CoarseGrammar::new(&case.grammar());
        let total = chart.fill(&grammar, &case.scores());
        chart.prune(&grammar, 1e-6, &mut survivors);
        case.with_plain_chart(|plain| {
            let parses = plain.parses(0).unwrap();
            let posteriors = parses.posteriors().unwrap();
            assert_close(
                total,
                Some(posteriors.total().ln()).filter(|total| total.is_finite()),
                seed,
            );
            for (node, wanted) in posteriors.nodes() {
                let item =
                    survivors.items(node.span).find(|&item| survivors.symbol(item) == node.symbol);
                assert_close(
                    [item.map_or(0.0, |item| survivors.posterior(item).into())],
                    [wanted],
                    seed,
                );
                compared += 1;
            }
        });
    }
    assert!(compared > 10_000);
}

#[test]
fn a_rough_fill_loses_a_little_of_each_posterior_and_adds_nothing() {
    let mut chart = PosteriorChart::default();
    let (mut exact, mut rough, mut lost) = (Survivors::default(), Survivors::default(), 0.0f32);
    for seed in 0..60 {
        let case = Case::new(seed, 20, 24);
        let (grammar, length) = (CoarseGrammar::new(&case.grammar()), case.words.len());
        let total = chart.fill(&grammar, &case.scores());
        chart.prune(&grammar, 1e-7, &mut exact);
        assert_eq!(chart.fill_roughly(&grammar, &case.scores(), 1e-5), total);
        chart.prune(&grammar, 1e-7, &mut rough);
        for span in
            (0..length).flat_map(|start| (start + 1..=length).map(move |end| Span::new(start, end)))
        {
            for item in exact.items(span) {
                let twin = rough.items(span).find(|&twin| rough.symbol(twin) == exact.symbol(item));
                let loss = exact.posterior(item) - twin.map_or(0.0, |twin| rough.posterior(twin));
                assert!((-1e-5..0.02).contains(&loss), "seed {seed}: {loss}");
                lost = lost.max(loss);
            }
        }
    }
    assert!(lost > 1e-5);
}

#[test]
fn light_pruning_keeps_the_best_parse() {
    let (mut coarse, mut survivors, mut fine) =
        (PosteriorChart::default(), Survivors::default(), ViterbiChart::default());
    for seed in 0..150 {
        let case = Case::new(seed, 14, 12);
        let grammar = CoarseGrammar::new(&case.grammar());
        coarse.fill(&grammar, &case.scores());
        coarse.prune(&grammar, 1e-6, &mut survivors);
        let exact = case.best(&mut fine, Search::Exact, 3);
        for search in [Search::Items(&survivors), Search::Spans(&survivors)] {
            let pruned = case.best(&mut fine, search, 3);
            assert_close(
                pruned.iter().map(Derivation::score),
                exact.iter().map(Derivation::score),
                seed,
            );
        }
    }
}

#[test]
fn a_long_unlikely_sentence_does_not_underflow() {
    // X → X T | T T has one parse of n words, with probability ½ⁿ⁻¹ times that of the words.
    let mut rules = BinaryGrammar::new(2, 0);
    rules.add_binary(0, 0, 1, 0.5);
    rules.add_binary(0, 1, 1, 0.5);
    let grammar = CoarseGrammar::new(&rules);
    let mut words = WordScores::default();
    (0..300).for_each(|at| words.push_word([(1, if at < 150 { 1e-9 } else { 1.0 })]));

    let (mut chart, mut survivors) = (PosteriorChart::default(), Survivors::default());
    assert_close(chart.fill(&grammar, &words), [299.0 * 0.5f64.ln() + 150.0 * 1e-9f64.ln()], 0);
    chart.prune(&grammar, 0.99, &mut survivors);
    assert_eq!(survivors.branches(Span::new(0, 200)).len(), 1);
    assert!(survivors.items(Span::new(1, 200)).is_empty());
}
