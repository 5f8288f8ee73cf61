use pleach_grammar::{CnfStep, Grammar};

fn grammar(text: &str) -> Grammar {
    text.parse().unwrap()
}

#[test]
fn del_scales_by_the_weight_of_deriving_something() {
    let cases = [
        (
            "S -> Det 'dogs' [1.0]\nDet -> 'the' [0.0] | [1.0]",
            "S -> Det 'dogs' [0.0] | 'dogs' [1.0]\nDet -> 'the' [1.0]",
        ),
        (
            "S -> 'a' A [1.0]\nA -> [1.0] | 'b' [0.005]",
            "S -> 'a' A [0.005] | 'a' [1.0]\nA -> 'b' [1.0]",
        ),
    ];
    for (before, after) in cases {
        assert_eq!(CnfStep::Del.apply(&grammar(before)).unwrap(), grammar(after));
    }
}

#[test]
fn cnf_of_rounded_weights_stays_within_what_nltk_allows() {
    let rules = [
        "A -> [0.999] | 'b' [0.005]",
        "A -> B [1.0]\nB -> [0.999] | 'b' [0.005]",
        "A -> [0.999] | 'b' A [0.005]",
        "A -> [1.0] | 'b' A [0.0]",
        "A -> [1.0] | 'b' [1e-20]",
        "A -> [0.0] | 'b' [0.0] | 'b' A [1.0]",
        "A -> [0.001] | 'b' [0.503] | 'c' [0.503]",
        "A -> [0.095] | 'b' A [0.9]",
        "A -> A A [0.5] | 'b' [0.249] | [0.249]",
        "A -> A A [0.9] | 'b' [0.05] | [0.05]",
    ];
    for rules in rules {
        let cnf = grammar(&format!("S -> 'a' A [1.0]\n{rules}")).to_cnf().unwrap();
        assert_eq!(cnf.unnormalized(0.01), [], "{cnf}");
        assert!(cnf.rules().iter().all(|rule| rule.weight() <= 1.0), "{cnf}");
    }
}

#[test]
fn a_certain_cycle_with_no_way_out_converts() {
    let cnf = grammar("S -> [0.0] | S A [1.0]\nA -> [1.0] | 'b' 'b' [0.0]").to_cnf().unwrap();
    assert!(cnf.is_cnf());
    assert_eq!(cnf.finite_mass().unwrap(), 0.0);
}

#[test]
fn huge_weights_normalize() {
    let mut huge = grammar("S -> 'a' [1e308] | 'b' [1e308]");
    huge.normalize();
    assert_eq!(huge, grammar("S -> 'a' [0.5] | 'b' [0.5]"));
}
