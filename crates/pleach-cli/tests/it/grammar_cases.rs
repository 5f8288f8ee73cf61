//! Textbook grammars with known answers, and the slips that people make in writing grammars.

use std::io::{BufRead, BufReader, Write};

use insta::assert_snapshot;

use crate::harness::{Sandbox, real_data};

/// Runs each command on its input, with `G` for a file that holds `grammar`.
pub(crate) fn session(grammar: &str, commands: &[(&str, &str)]) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("G", grammar);
    let run = |(command, input): &(&str, &str)| {
        let typed: String = input.lines().map(|line| format!("< {line}\n")).collect();
        format!("$ pleach {command}\n{typed}{}\n", sandbox.run(command, input))
    };
    commands.iter().map(run).collect()
}

pub(crate) fn fixture(name: &str) -> String {
    let path = format!("{}/../../fixtures/grammars/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

/// Checks the probabilities of the best parse and of the sentence, for each line.
#[track_caller]
fn assert_probabilities(grammar: &str, options: &str, input: &str, expected: &[f64]) {
    let run =
        Sandbox::new().write("G", grammar).run(&format!("grammar probability G {options}"), input);
    let text = run.success();
    let found: Vec<f64> =
        text.split_whitespace().map(|log| log.parse::<f64>().unwrap().exp()).collect();
    assert_eq!(found.len(), expected.len());
    assert!(found.iter().zip(expected).all(|(a, b)| (a / b - 1.0).abs() < 1e-10), "{found:?}");
}

fn cnf(grammar: &str) -> String {
    Sandbox::new().run("grammar cnf", grammar).success()
}

#[test]
fn elephant() {
    let sentence = "I shot an elephant in my pajamas";
    let commands =
        ["grammar count G", "parse -g G --all", "grammar chart G"].map(|it| (it, sentence));
    assert_snapshot!(session(&fixture("elephant.cfg"), &commands));
}

#[test]
fn lecture() {
    let sentence = "I like the interesting lecture";
    let commands = [("parse -g G --all", sentence), ("grammar cnf G", "")];
    assert_snapshot!(session(&fixture("lecture.cfg"), &commands));
}

#[test]
fn pie() {
    let (grammar, tagged) = (fixture("pie.pcfg"), "John_N eats_V pie_N with_P cream_N");
    assert_probabilities(&grammar, "", "N V N P N", &[0.000576, 0.00096]);
    assert_probabilities(&grammar, "--input tagged", tagged, &[0.000576, 0.00096]);
    let sandbox = Sandbox::new();
    let parses = sandbox.write("G", &grammar).run("parse -g G --all", "N V N P N").success();
    let logs = sandbox.run("grammar probability G --trees", &parses).success();
    let each =
        logs.split_whitespace().map(|log| format!("{:.9}", log.parse::<f64>().unwrap().exp()));
    assert!(each.eq(["0.000576000", "0.000384000"]));
    assert_snapshot!(session(
        &grammar,
        &[
            ("parse -g G --k-best 5 --scores", "N V N P N"),
            ("parse -g G --input tagged --scores", tagged),
            ("grammar probability G --posteriors", "N V N P N"),
            ("grammar chart G", "N V N P N"),
        ]
    ));
}

#[test]
fn leaky() {
    assert_probabilities(&fixture("leaky.pcfg"), "", "w w w", &[0.00081, 0.00162]);
    assert_snapshot!(session(&fixture("leaky.pcfg"), &[("grammar check G", "")]));
}

#[test]
fn unary_loop() {
    let grammar = fixture("loop.pcfg");
    assert_probabilities(&grammar, "", "x\ny", &[0.5, 0.625, 0.3, 0.375]);
    assert_probabilities(&cnf(&grammar), "", "x\ny", &[0.625, 0.625, 0.375, 0.375]);
    let commands = [("grammar count G", "x\ny"), ("parse -g G --k-best 3 --scores", "y")];
    assert_snapshot!(session(&grammar, &commands));
    let all = Sandbox::new().write("G", grammar).run("parse -g G --all", "x");
    assert!(all.stderr.contains("infinitely many") && all.stdout.lines().count() == 1001);
}

#[test]
fn mirror() {
    let sentences = "\na b b a\na b a";
    let commands =
        [("grammar count G", sentences), ("parse -g G", sentences), ("grammar cnf G --steps", "")];
    assert_snapshot!(session(&fixture("mirror.cfg"), &commands));
}

#[test]
fn nullable() {
    let commands = [
        ("grammar count G", "a b\na a b b c\na b b b"),
        ("parse -g G --all", "a b b b"),
        ("grammar check G", ""),
    ];
    assert_snapshot!(session(&fixture("nullable.cfg"), &commands));
}

#[test]
fn forty_fish_are_counted_and_their_first_tree_comes_at_once() {
    let (sandbox, sentence) = (Sandbox::new(), "fish ".repeat(40));
    let count = sandbox.run("grammar count fixtures/grammars/fish.cfg", &sentence).success();
    assert_eq!(count, "680425371729975800390\n");

    let arguments = ["parse", "--grammar", "fixtures/grammars/fish.cfg", "--all"];
    let mut child = sandbox.command(&arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(sentence.as_bytes()).unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(first.matches("(N fish)").count(), 40);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_lexical_first_rule() {
    let grammar = "Det -> 'the'\nN -> 'mill'\nNP -> Det N\n";
    let commands = [
        ("parse -g G", "the mill"),
        ("parse -g G --start NP", "the mill"),
        ("parse -g G --start VP", "the mill"),
    ];
    let directed = session(&format!("%start NP\n{grammar}"), &commands[..1]);
    assert_snapshot!(session(grammar, &commands) + &directed);
}

#[test]
fn other_notations() {
    let grammars = [
        "NP → Det ‘mill’\nDet ⟶ “the” | ε",
        "<NP> ::= <Det> \"mill\"\n<Det> ::= \"a\"\n      | \"the\"",
        "NP -> Det N\nDet -> a | the\nN->mill",
        "NP -> Det 'mill'\nDet -> 'the' | ''",
        "NP -> Det 'mill'\nDet -> a | the",
        "NP -> Det 'mill'\nDet: 'the'",
    ];
    let show = |grammar| format!("{grammar}\n{}", session(grammar, &[("parse -g G", "the mill")]));
    assert_snapshot!(grammars.map(show).concat());
}

#[test]
fn awkward_names_read_back() {
    let tree = r#"(S (PRP$ its) (, ,) (-NONE- *) ('' "it's") (# #) (ADVP|PRT (`` ``)))"#;
    let sandbox = Sandbox::new();
    let grammar = sandbox.run("grammar induce --raw", tree).success();
    let parse = sandbox.write("G", &grammar).run("parse -g G", r#"its , * "it's" # ``"#);
    assert_eq!(parse.success(), format!("{tree}\n"));
    assert_snapshot!(grammar + &cnf("S -> 'rare' [3e-7] | 'usual' [0.9999997]"));
}

#[test]
fn weights_that_do_not_sum_to_one() {
    let grammar = "S -> 'a' [0.45] | 'b' [0.45]";
    assert_snapshot!(session(
        grammar,
        &[("grammar check G", ""), ("grammar cnf G --normalize", "")]
    ));
}

#[test]
fn cnf_keeps_weights_and_leaves_a_normal_grammar_alone() {
    let grammar = cnf("S -> A [0.4] | 'x' 'y' 'z' [0.6]\nA -> 'w' [1.0]");
    assert_probabilities(&grammar, "", "w\nx y z", &[0.4, 0.4, 0.6, 0.6]);
    assert_eq!(cnf(&grammar), grammar);
    assert_eq!(cnf(&fixture("fish.cfg")), "N -> N N\nN -> 'fish'\n");
}

#[test]
fn thirty_nullable_children_convert_when_bin_comes_first() {
    let children: String = (0..30).map(|i| format!(" A{i}")).collect();
    let optional: String = (0..30).map(|i| format!("A{i} -> 'w{i}' |\n")).collect();
    let grammar = format!("S ->{children}\n{optional}");
    let converted = cnf(&grammar);
    assert!(converted.lines().count() < 1000);
    let sandbox = Sandbox::new();
    let counts = sandbox.write("G", converted).run("grammar count G", "\nw3 w17 w29\nw17 w3");
    assert_eq!(counts.success(), "1\n1\n0\n");
    assert_snapshot!(session(&grammar, &[("grammar cnf G --only del", "")]));
}

#[test]
fn left_recursion_never_loops() {
    let commands = [
        ("parse -g G --all", "sing again again"),
        ("grammar generate G -n 3", ""),
        ("grammar generate G -n 3 --seed 7", ""),
        ("grammar trace G", "sing again\nagain"),
        ("grammar trace G --strategy shift-reduce", "sing again"),
    ];
    assert_snapshot!(session("VP -> VP 'again' | 'sing'", &commands));
}

#[test]
fn no_parse_says_why() {
    let sentences =
        "I shot an in my pajamas\nI shot\n\nI shot a moose\ni shot an elephant.\nI shot I";
    let commands = [("parse -g G", sentences), ("grammar count G", sentences)];
    assert_snapshot!(session(&fixture("elephant.cfg"), &commands));
}

#[test]
fn a_latin_1_comment_is_read() {
    let run = Sandbox::new().write("G", b"# Ljungl\xf6f\nS -> 'a'\n").run("grammar count G", "a");
    assert_eq!(run.success(), "1\n");
}

#[test]
fn a_treebank_grammar_parses_its_own_sentences() {
    let Some(data) = real_data() else { return };
    let trees = std::fs::read_to_string(data.join("masc/dev.mrg")).unwrap();
    let sandbox = Sandbox::new();
    sandbox.write("G", sandbox.run("grammar induce", &trees).success());
    let report = sandbox.run("grammar check G", "").success();
    assert!(report.contains("consistent: finite trees hold 1 of it"), "{report}");

    let short: Vec<&str> = trees.lines().filter(|tree| tree.len() < 200).take(30).collect();
    let gold = sandbox.run("grammar probability G --trees", short.join("\n")).success();
    let parsed = sandbox.run("grammar probability G --input trees", short.join("\n")).success();
    for (gold, parsed) in gold.lines().zip(parsed.lines()) {
        let logs =
            [gold].into_iter().chain(parsed.split('\t')).map(|log| log.parse::<f64>().unwrap());
        assert!(logs.is_sorted_by(|a, b| a.is_finite() && *a <= b + 1e-9), "{gold} {parsed}");
    }
}
