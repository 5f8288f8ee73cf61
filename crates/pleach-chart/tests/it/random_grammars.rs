//! Random grammars with empty rules, mixed rules and cycles, against brute force.

use std::collections::BTreeSet;

use pleach_chart::{
    CompiledGrammar, Count, Limits, Probability, ReestimateOptions, Viterbi, reestimate,
};
use pleach_grammar::{Action, CnfStep, Grammar, Symbol, Trace};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::brute_force;

/// Grammars whose weights sum to `total` for each symbol.
fn grammars(total: f64) -> impl Strategy<Value = Grammar> {
    let rule = (0..4usize, vec(0..7usize, 0..4), 1..10u8);
    vec(rule, 3..11).prop_map(move |rules| {
        let mut grammar = Grammar::new("S");
        let names = ["S", "A", "B", "S"].map(|name| grammar.add_nonterminal(name));
        let words = ["a", "b", "a"].map(|word| Symbol::from(grammar.add_terminal(word)));
        let symbols =
            [&[names[0], names[1], names[2], names[1]].map(Symbol::from)[..], &words].concat();
        for (lhs, rhs, weight) in rules {
            let rhs: Vec<Symbol> = rhs.into_iter().map(|index| symbols[index]).collect();
            grammar.add_weighted_rule(names[lhs], &rhs, weight.into());
        }
        grammar.normalize();
        for place in 0..grammar.rules().len() {
            grammar.set_weight(place, grammar.rules()[place].weight() * total);
        }
        grammar
    })
}

/// Every string of `a` and `b` up to a length, shortest first.
fn sentences(longest: usize) -> impl Iterator<Item = Vec<&'static str>> {
    (0..=longest).flat_map(|length| {
        let word = |bits: usize, place: usize| ["a", "b"][bits >> place & 1];
        (0..1 << length).map(move |bits| (0..length).rev().map(|place| word(bits, place)).collect())
    })
}

fn close(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-9 * a.abs().max(b.abs())
}

/// The grammar, and what it is after each step to CNF, and after each step taken alone.
fn conversions(grammar: &Grammar) -> Vec<Grammar> {
    let mut all = vec![grammar.clone()];
    for step in CnfStep::ALL {
        all.push(step.apply(&all[all.len() - 1]).unwrap());
    }
    assert!(all[5].is_cnf());
    all.extend(CnfStep::ALL.map(|step| step.apply(grammar).unwrap()));
    all
}

fn log_probability(grammar: &Grammar, words: &[&str]) -> f64 {
    let compiled = CompiledGrammar::new(grammar.clone());
    compiled.parser().parse(words).unwrap().log_probability().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::with_cases(100)
    })]

    #[test]
    fn counts_are_exact_before_and_after_cnf(grammar in grammars(1.0)) {
        for grammar in [grammar.to_cnf().unwrap(), grammar] {
            let compiled = CompiledGrammar::new(grammar.clone());
            let mut parser = compiled.parser();
            for words in sentences(3) {
                let expected = brute_force::count(&grammar, &words);
                prop_assert_eq!(parser.recognize(&words)?, expected > 0.0);
                let parsed = parser.parse(&words)?;
                prop_assert_eq!(parsed.count()?.to_string(), expected.to_string());
                prop_assert_eq!(parsed.forest()?.parses().total::<Count>()?, parsed.count()?);
                prop_assert_eq!(parsed.forest()?.parses().total::<bool>()?, expected > 0.0);
                if expected < 500.0 {
                    let trees = parsed.trees()?.map(|it| it.unwrap().tree.to_string());
                    prop_assert_eq!(trees.collect::<BTreeSet<_>>().len() as f64, expected);
                }
            }
        }
    }

    #[test]
    fn every_step_to_cnf_keeps_each_sentence_probability(grammar in grammars(0.9)) {
        let converted = conversions(&grammar);
        for words in sentences(3) {
            let expected = brute_force::probability(&grammar, &words);
            for grammar in &converted {
                let found = log_probability(grammar, &words).exp();
                prop_assert!(close(found, expected), "{words:?}: {found}, not {expected}\n{grammar}");
            }
        }
    }

    #[test]
    fn cnf_keeps_probabilities_when_some_weights_are_zero(mut grammar in grammars(0.9), zeros in vec(0..11usize, 1..4)) {
        for place in zeros {
            grammar.set_weight(place % grammar.rules().len(), 0.0);
        }
        let cnf = grammar.to_cnf()?;
        for words in sentences(3) {
            let pair = [&grammar, &cnf].map(|it| log_probability(it, &words).exp());
            prop_assert!(close(pair[0], pair[1]), "{words:?}: {pair:?}\n{cnf}");
        }
    }

    #[test]
    fn cnf_of_a_proper_grammar_is_proper(grammar in grammars(1.0)) {
        let is_sound = grammar.undefined().is_empty() && grammar.unproductive().is_empty();
        let is_consistent = |symbol| {
            let mut rooted = grammar.clone();
            rooted.set_start(symbol);
            rooted.finite_mass().unwrap() > 1.0 - 1e-12
        };
        for converted in conversions(&grammar) {
            if is_sound && grammar.nonterminals().all(is_consistent) {
                prop_assert_eq!(converted.unnormalized(1e-9), []);
                prop_assert!(converted.rules().iter().all(|rule| rule.weight() <= 1.0));
            }
            for words in sentences(2) {
                let pair = [&grammar, &converted].map(|it| log_probability(it, &words).exp());
                prop_assert!(close(pair[0], pair[1]), "{words:?}: {pair:?}\n{converted}");
            }
        }
    }

    #[test]
    fn cnf_without_weights_keeps_the_language(grammar in grammars(1.0)) {
        let rules = grammar.rules().iter().map(|rule| format!("{}\n", grammar.display_rule(rule)));
        let plain: Grammar = format!("%start S\nZ -> 'z'\n{}", rules.collect::<String>()).parse()?;
        for converted in conversions(&plain) {
            prop_assert!(!converted.is_weighted());
            let compiled = CompiledGrammar::new(converted);
            for words in sentences(3) {
                let is_derived = log_probability(&grammar, &words).is_finite();
                prop_assert_eq!(compiled.parser().recognize(&words)?, is_derived);
            }
        }
    }

    #[test]
    fn k_best_trees_are_the_best_before_and_after_cnf(grammar in grammars(0.6)) {
        const FLOOR: f64 = 1.234e-4;
        for grammar in [grammar.to_cnf().unwrap(), grammar] {
            let compiled = CompiledGrammar::new(grammar.clone());
            let mut parser = compiled.parser();
            for words in sentences(3) {
                let form = [grammar.start().into()];
                let mut expected = brute_force::derivations(&grammar, &form, &words, 1.0, FLOOR);
                expected.sort_by(|a, b| b.total_cmp(a));
                let parsed = parser.parse(&words)?;
                let trees = parsed.trees()?.map(Result::unwrap);
                let found: Vec<_> = trees.take_while(|it| it.log_probability >= FLOOR.ln()).collect();
                let distinct: BTreeSet<_> = found.iter().map(|it| it.tree.to_string()).collect();
                prop_assert_eq!((found.len(), distinct.len()), (expected.len(), expected.len()));
                for (parse, expected) in found.iter().zip(expected) {
                    prop_assert!(parse.tree.words().eq(words.iter().copied()));
                    prop_assert!(close(parse.log_probability.exp(), expected));
                    prop_assert!(close(grammar.tree_log_probability(&parse.tree)?.exp(), expected));
                }
                let best = parsed.forest()?.parses().total::<Viterbi>()?;
                prop_assert!(close(best.0.exp(), parsed.best_log_probability()?.exp()));
            }
        }
    }

    /// A rule's expected count is the slope of the log probability against its log weight.
    #[test]
    fn posteriors_are_derivatives_of_the_probability(grammar in grammars(0.9)) {
        let compiled = CompiledGrammar::new(grammar.clone());
        let mut parser = compiled.parser();
        for words in sentences(3).filter(|words| log_probability(&grammar, words).is_finite()) {
            let parsed = parser.parse(&words)?;
            let forest = parsed.forest()?;
            let mut by_rule = vec![0.0; grammar.rules().len()];
            forest.parses().posteriors()?.for_each_edge(|_, edge, uses| {
                by_rule.get_mut(edge.rule() as usize).into_iter().for_each(|sum| *sum += uses);
            });
            for (place, rule) in grammar.rules().iter().enumerate() {
                let [above, below] = [1e-5f64, -1e-5].map(|nudge| {
                    let mut nudged = grammar.clone();
                    nudged.set_weight(place, rule.weight() * nudge.exp());
                    log_probability(&nudged, &words)
                });
                prop_assert!((by_rule[place] - (above - below) / 2e-5).abs() < 1e-5);
            }
            let by_span: f64 = parsed.posteriors()?.iter().map(|it| it.value).sum();
            prop_assert!(close(by_span, by_rule.iter().sum()));
            let cells = parsed.cells::<Probability>()?;
            let top = cells.iter().find(|it| it.symbol == grammar.start() && it.span.len() == words.len());
            prop_assert!(close(top.unwrap().value.ln().exp(), parsed.log_probability()?.exp()));
        }
    }

    #[test]
    fn reestimation_ends_at_the_likelihood_that_it_reports(grammar in grammars(1.0)) {
        let corpus: Vec<_> = sentences(3).collect();
        let mut options = ReestimateOptions::default();
        options.rounds = 8;
        let mut rounds = Vec::new();
        let learnt = reestimate(grammar, &corpus, &options, |round| rounds.push(round.clone()), |_, _| {});
        let likelihoods: Vec<f64> = rounds.iter().map(|round| round.log_likelihood).collect();
        prop_assert!(likelihoods.is_sorted());
        prop_assert_eq!(learnt.unnormalized(1e-9), []);
        let each = corpus.iter().map(|words| log_probability(&learnt, words));
        let total: f64 = each.filter(|log| log.is_finite()).sum();
        prop_assert!((total - likelihoods[likelihoods.len() - 1]).abs() < 1e-9);
    }

    #[test]
    fn generation_lists_the_language_in_order(grammar in grammars(1.0)) {
        let compiled = CompiledGrammar::new(grammar.clone());
        let mut parser = compiled.parser();
        let expected: Vec<_> = sentences(5).filter(|words| parser.recognize(words).unwrap()).collect();
        let found = compiled.sentences(5, Limits::default()).collect::<Result<Vec<_>, _>>()?;
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn backtracking_finds_what_the_chart_finds(grammar in grammars(1.0)) {
        const STEPS: usize = 3000;
        let compiled = CompiledGrammar::new(grammar.clone());
        let mut parser = compiled.parser();
        for words in sentences(2) {
            let parsed = parser.parse(&words)?;
            if parsed.is_infinite() {
                continue;
            }
            let expected: BTreeSet<_> = parsed.trees()?.map(|it| it.unwrap().tree.to_string()).collect();
            let terminals: Vec<_> = words.iter().map(|word| grammar.terminal(word).unwrap()).collect();
            let top_down = (Trace::top_down(&grammar, &terminals), true);
            let shift_reduce = (Trace::shift_reduce(&grammar, &terminals), grammar.nullable().is_empty());
            for (trace, is_complete) in [top_down, shift_reduce] {
                let actions: Vec<_> = trace.take(STEPS).map(|step| step.action).collect();
                let found: BTreeSet<_> = (actions.iter())
                    .filter_map(|it| if let Action::Accept(tree) = it { Some(tree.to_string()) } else { None })
                    .collect();
                prop_assert!(found.is_subset(&expected));
                prop_assert!(found == expected || !is_complete || actions.len() == STEPS);
            }
        }
    }
}
