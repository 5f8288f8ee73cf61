//! The options of `pleach grammar` and `pleach parse --grammar`.

use insta::assert_snapshot;

use crate::grammar_cases::{fixture, session};
use crate::harness::Sandbox;

#[test]
fn json() {
    let commands = [
        ("parse -g G --output json", "fish fish\nchips"),
        ("parse -g G --output json --all", "fish fish fish"),
        ("grammar check G --json", ""),
    ];
    assert_snapshot!(session(&fixture("fish.cfg"), &commands));
}

#[test]
fn wrong_usage() {
    let commands = [
        "parse --all",
        "parse -g G --output conllu",
        "parse -g G --scores",
        "parse -g -",
        "grammar probability G",
        "grammar cnf G --out G",
    ];
    for command in commands {
        let run = Sandbox::new().write("G", "S -> 'a'").run(command, "");
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{command}");
    }
}

#[test]
fn a_sentence_beyond_the_limits_does_not_end_the_batch() {
    let input = format!("fish\n{}\nfish fish", ["fish"; 16].join(" "));
    let commands = ["grammar count G --max-steps 500", "parse -g G --max-steps 500"];
    assert_snapshot!(session(&fixture("fish.cfg"), &commands.map(|it| (it, input.as_str()))));
}

#[test]
fn output_is_the_same_at_any_thread_count() {
    let input: String =
        (0..200).map(|n| "fish ".repeat(n % 9) + ["\n", "chips\n"][n % 7 / 6]).collect();
    let run = |threads| {
        let command = format!("parse -g fixtures/grammars/fish.cfg --k-best 3 --threads {threads}");
        Sandbox::new().run(&command, &input)
    };
    assert_eq!(run(1), run(4));
}

#[test]
fn generation() {
    let commands = [
        ("grammar generate G -n 8", ""),
        ("grammar generate G --max-length 2 --trees", ""),
        ("grammar generate G -n 2 --derivation", ""),
        ("grammar generate G -n 3 --sample --trees", ""),
    ];
    assert_snapshot!(session(&fixture("mirror.cfg"), &commands));
}

#[test]
fn induction() {
    let trees = "( (S (NP-SBJ (PRP We)) (VP (VBP prune) (NP (NNS limes)))) )\n\
                 ( (S (NP-SBJ (-NONE- *)) (VP (VB prune))) )";
    let commands =
        [("grammar induce", trees), ("grammar induce --tags", trees), ("grammar induce", "")];
    assert_snapshot!(session("", &commands));
}

#[test]
fn reestimation() {
    let grammar = "S -> N V | N V N\nN -> 'we' | 'fish'\nV -> 'fish' | 'sing'";
    let corpus = "we fish\nwe sing\nsing we\nwe fish fish\nfish fish";
    let run = Sandbox::new().write("G", grammar).run("grammar reestimate G", corpus);
    // Each sentence has one parse, so one round reaches the relative frequencies.
    let weights = run.stdout.lines().map(|rule| rule.split(['[', ']']).nth(1).unwrap());
    let weights = weights.map(|weight| format!("{:.6}", weight.parse::<f64>().unwrap()));
    assert!(weights.eq([0.75, 0.25, 0.6, 0.4, 0.75, 0.25].map(|it| format!("{it:.6}"))));
    assert_snapshot!(run.stderr.lines().take(3).collect::<Vec<_>>().join("\n"));
}

#[test]
fn tracing_with_backtracking_and_a_limit() {
    let grammar = "S -> NP 'fish' | NP 'fish' NP\nNP -> 'we' | 'fish'";
    let commands = [
        ("grammar trace G", "we fish fish"),
        ("grammar trace G --strategy shift-reduce", "we fish"),
        ("grammar trace G --max-steps 2", "we fish\nwe sing"),
    ];
    assert_snapshot!(session(grammar, &commands));
}

#[test]
fn a_chart_of_wide_characters_and_empty_phrases() {
    let grammar = "S -> 名詞 助詞 '寝る'\n名詞 -> '猫'\n助詞 -> 'が' |";
    assert_snapshot!(session(grammar, &[("grammar chart G", "猫 が 寝る\n猫")]));
}
