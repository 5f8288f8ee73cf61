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

#[test]
fn tracing_and_reestimation_match_tags() {
    let sandbox = Sandbox::new();
    sandbox.write("G", "S -> D N | D V\nD -> 'the'\nN -> 'dog' | 'cat'\nV -> 'dog'");
    for strategy in ["top-down", "shift-reduce"] {
        let command = format!("grammar trace G --all --input tagged --strategy {strategy}");
        let steps = sandbox.run(&command, "the/D dog/N\nthe/D eel/N").success();
        let trees = steps.lines().filter(|line| line.starts_with('('));
        assert!(trees.eq(["(S (D the) (N dog))", "(S (D the) (N eel))"]), "{steps}");
    }
    let learnt = sandbox.run("grammar reestimate G --input tagged", "the/D dog/N").success();
    assert!(learnt.contains("S -> D N [1.0]") && learnt.contains("N -> 'dog' [1.0]"), "{learnt}");
}

#[test]
fn a_sentence_probability_is_given_without_a_best_parse() {
    let run = Sandbox::new().write("G", "S -> S [2] | 'x' [1]").run("grammar probability G", "x");
    assert_eq!((run.status, run.stdout.as_str()), (3, "?\tinf\n"));
}

#[test]
fn trees_are_scored_as_induce_counted_them() {
    let trees = "( (S (NP-SBJ (-NONE- *)) (VP (VB prune))) )\n( (VP (VB prune)) )\n";
    for induce in ["grammar induce", "grammar induce --raw"] {
        let sandbox = Sandbox::new();
        sandbox.write("G", sandbox.run(induce, trees).success());
        let logs = sandbox.run("grammar probability G --trees", format!("{trees}(VP (VB prune))"));
        assert_eq!(logs.success(), "-0.69314718056\n".repeat(3));
    }
}

#[test]
fn the_output_of_parse_is_scored_row_for_row() {
    let sandbox = Sandbox::new();
    sandbox.write("G", "S -> N(sg) [1.0]\nN(sg) -> 'dog' [1.0]");
    let trees = sandbox.run("parse -g G", "\ndog\n\n\ncat\ndog\n\n").stdout;
    let run = sandbox.run("grammar probability G --trees", trees);
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("\n0\n\n\n-inf\n0\n\n", ""));
}

#[test]
fn an_empty_sentence_beyond_the_limits_is_a_failed_parse() {
    let levels: String = (0..40).map(|i| format!("A{i} -> A{0} A{0}\n", i + 1)).collect();
    let run = Sandbox::new().write("G", format!("{levels}A40 -> | 'a'")).run("parse -g G", "\n");
    assert_eq!((run.status, run.stdout.as_str()), (3, "(())\n"));
}
