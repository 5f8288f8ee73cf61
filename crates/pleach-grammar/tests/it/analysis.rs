use std::fmt::Write;

use pleach_grammar::{ErrorKind, Grammar, Inducer, Nonterminal};

fn names(grammar: &Grammar, symbols: &[Nonterminal]) -> String {
    symbols.iter().map(|&symbol| grammar.name(symbol)).collect()
}

fn mass(text: &str) -> f64 {
    text.parse::<Grammar>().unwrap().finite_mass().unwrap()
}

#[test]
fn symbols_and_cycles() {
    let text = "S -> A 'x' | L | D | U\nA -> E B E | 'a'\nB -> A\nE -> |'e'\nL -> E L 'l' | 'l'\n\
                D -> 'd' D\nZ -> E E";
    let grammar: Grammar = text.parse().unwrap();
    assert_eq!(names(&grammar, &grammar.undefined()), "U");
    assert_eq!(names(&grammar, &grammar.unreachable()), "Z");
    assert_eq!(names(&grammar, &grammar.unproductive()), "D");
    assert_eq!(names(&grammar, &grammar.nullable()), "EZ");
    assert!(grammar.unary_cycles().iter().map(|it| names(&grammar, it)).eq(["AB"]));
    assert!(grammar.left_recursion().iter().map(|it| names(&grammar, it)).eq(["AB", "L"]));
}

#[test]
fn the_mass_of_finite_trees() {
    // x = p x² + (1 − p) has the roots 1 and (1 − p) / p.
    for p in [0.1, 0.499_999, 0.5, 0.500_001, 0.6, 0.999] {
        let found = mass(&format!("S -> S S [{p}] | 'w' [{}]", 1.0 - p));
        assert!((found - f64::min(1.0, (1.0 - p) / p)).abs() < 1e-8, "{p}: {found}");
    }
    assert_eq!(mass("S -> S S S [1/3] | A [2/3]\nA -> A A [0.5] | 'w' [0.5]"), 1.0);
    assert_eq!(mass("S -> S [1]\nA -> 'a' [1]"), 0.0);
    assert_eq!(mass("S -> S S [1] | 'w' [1]"), f64::INFINITY);
}

#[test]
fn cnf_refuses_weights_that_diverge() {
    for text in ["S -> S [1] | 'w' [0.5]", "S -> A 'w' [1]\nA -> A A [1] | [1]"] {
        let error = text.parse::<Grammar>().unwrap().to_cnf().unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Divergent(_)), "{error}");
    }
}

#[test]
fn new_symbols_avoid_the_grammars_own() {
    let grammar: Grammar =
        "S -> 'a' X1 S0 | T_a S\nX1 -> 'b'\nS0 -> 'c'\nT_a -> 'd'".parse().unwrap();
    let cnf = grammar.to_cnf().unwrap().to_string();
    assert!(cnf.starts_with("S0_2 -> X1_2 S0\n") && cnf.contains("X1_2 -> T_a_2 X1\n"), "{cnf}");
}

#[test]
fn a_long_chain_needs_no_stack() {
    let mut text = String::new();
    (0..50_000).for_each(|i| writeln!(text, "A{i} -> A{} [1]", i + 1).unwrap());
    let grammar: Grammar = (text + "A50000 -> 'w' [1]").parse().unwrap();
    assert_eq!(grammar.finite_mass().unwrap(), 1.0);
    assert_eq!(grammar.sentence_lengths().unwrap().longest, Some(1));
    assert_eq!(grammar.to_cnf().unwrap().rules().len(), 50_001);
}

#[test]
fn trees_with_different_tops_get_one_start_symbol() {
    let mut inducer = Inducer::new();
    for tree in ["(S go)", "(NP mill)", "(NP mill)", "(NP pond)"] {
        inducer.add(&tree.parse().unwrap());
    }
    let grammar = inducer.finish().unwrap();
    assert!(grammar.to_string().starts_with("ROOT -> NP [0.75]\nROOT -> S [0.25]\n"));
    let error = grammar.tree_log_probability(&"(S stop)".parse().unwrap()).unwrap_err();
    assert_eq!(error.to_string(), "the grammar has no rule S -> 'stop'");
}
