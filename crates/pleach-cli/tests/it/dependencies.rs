//! `train tagger`, `train transition`, parsing with their models, and `conllu oracle`.

use insta::assert_snapshot;

use crate::harness::{Sandbox, check};

const TINY: &str = "fixtures/conllu/tiny.conllu";
const PARSE: &str = "parse --model fixtures/models/transition-v1.pleach";

/// One sentence from words written as `form/head/relation`.
fn conllu(words: &str) -> String {
    let line = |(word, number): (&str, usize)| {
        let [form, head, relation] = word.split('/').collect::<Vec<_>>()[..] else {
            panic!("{word}")
        };
        format!("{number}\t{form}\t_\t_\t_\t_\t{head}\t{relation}\t_\t_\n")
    };
    words.split(' ').zip(1..).map(line).collect::<String>() + "\n"
}

#[test]
fn the_oracle_traces_the_textbook_sentence() {
    let sentence = conllu("book/0/root me/1/iobj the/5/det morning/5/nmod flight/1/obj");
    assert_snapshot!(check("conllu oracle", &sentence));
    assert_snapshot!(check("conllu oracle --system arc-eager --actions", &sentence));
}

#[test]
fn the_oracle_swaps_or_says_what_it_lifted() {
    let sentence = conllu("猫/3/w b/4/x c/0/top d/3/y");
    assert_snapshot!(check("conllu oracle --system swap", &sentence));
    assert_snapshot!(check("conllu oracle --actions", &sentence));
}

#[test]
fn what_is_not_a_tree_is_refused_with_its_line() {
    assert_snapshot!(check("conllu oracle", &conllu("a/0/x b/3/x c/2/x")));
    assert_snapshot!(check("train transition --out m", &conllu("a/_/_ b/_/_")));
}

#[test]
fn a_first_release_parser_reads_every_form_of_input() {
    assert_snapshot!(check(PARSE, "The dog (Rex) didn't sing."));
    let json =
        |form: &str, input: &str| check(&format!("{PARSE} --output json --input {form}"), input);
    let tokens = json("tokens", "Birds sing\n");
    assert_snapshot!(tokens);
    let arcs = |line: &str| line.split_once("\"arcs\"").unwrap().1.to_owned();
    for (form, input) in [
        ("lines", "Birds sing\n"),
        ("trees", "(S (X Birds) (X sing))"),
        ("conllu", &conllu("Birds/0/root sing/1/dep")),
    ] {
        assert_eq!(arcs(&json(form, input)), arcs(&tokens), "{form}");
    }
}

#[test]
fn given_tags_are_kept_and_an_unknown_one_is_named() {
    assert_snapshot!(check(&format!("{PARSE} --input tagged"), "the/VB of/ZZ ran/DT\n"));
}

#[test]
fn past_a_length_limit_the_tree_is_flagged() {
    assert_snapshot!(check(&format!("{PARSE} --input tokens --max-length 1"), "Birds sing\n"));
}

#[test]
fn a_first_release_tagger_leaves_the_tree_alone() {
    let command = "parse --model fixtures/models/tagger-v1.pleach --input conllu";
    assert_snapshot!(check(command, &conllu("The/2/det cats/3/nsubj chased/0/root")));
}

#[test]
fn a_tagger_learns_from_trees() {
    let sandbox = Sandbox::new();
    sandbox.run("train tagger fixtures/trees/tiny.mrg --out m", "").success();
    assert_snapshot!(sandbox.run("parse --model m --input tokens", "She ate with chopsticks\n"));
}

#[test]
fn training_reports_and_is_the_same_with_any_threads_or_a_borrowed_tagger() {
    let sandbox = Sandbox::new();
    let train =
        |flags: &str| sandbox.run(&format!("train transition {TINY} --epochs 4 {flags}"), "");
    assert_snapshot!(train(&format!("--dev {TINY} --system arc-eager --beam 1 --out eager")));
    train("--threads 1 --out one").success();
    train("--threads 3 --out three").success();
    assert_eq!(sandbox.read("one"), sandbox.read("three"));

    sandbox.run(&format!("train tagger {TINY} --out tagger"), "").success();
    let parse = |model: &str| {
        sandbox
            .run(&format!("parse {TINY} --input conllu --output json --model {model}"), "")
            .success()
    };
    for lender in ["eager", "tagger"] {
        train(&format!("--tagger {lender} --out borrowed")).success();
        assert_eq!(parse("borrowed"), parse("one"));
    }
    let other = sandbox.run("train transition --tagger one --out m", conllu("a/0/root b/1/dep"));
    assert_snapshot!(other);
}

#[test]
fn bad_settings_are_wrong_usage() {
    for flags in [
        "--beam 0",
        "--epochs 0",
        "--dropout 1",
        "--folds 1",
        "--system stack",
        "--classifier tree",
    ] {
        let run = Sandbox::new().run(&format!("train transition {TINY} --out m {flags}"), "");
        assert_eq!(run.status, 2, "{flags}: {}", run.stderr);
    }
}

#[test]
fn a_malformed_sentence_is_passed_through_and_the_batch_goes_on() {
    let good = conllu("Birds/_/_ sing/_/_");
    let (head, columns) = (conllu("a/-1/x b/0/y"), "# note\n1\ta\t_\t_\t_\t_\t0\troot\t_\n\n");
    let sandbox = Sandbox::with_model();
    sandbox.write("in", [&*head, &good, columns, &good].concat());
    sandbox.write("g.cfg", "S -> 'Birds' 'sing'\n");
    let output = |command: &str| {
        let run = sandbox.run(&format!("{command} --input conllu in --out out"), "");
        let errors = run.stderr.lines().filter_map(|line| line.strip_prefix("error: "));
        let places: Vec<_> = errors.filter_map(|error| error.split(": ").next()).collect();
        assert_eq!((run.status, &places[..]), (1, &["in:1", "in:8"][..]), "{run}");
        String::from_utf8(sandbox.read("out")).unwrap()
    };
    let parsed = sandbox.run(&format!("{PARSE} --input conllu"), &good).success();
    assert_eq!(output(PARSE), [&*head, &parsed, columns, &parsed].concat());

    let json = output(&format!("{PARSE} --output json"));
    let has_error: Vec<_> = json.lines().map(|line| line.contains("\"error\":")).collect();
    assert_eq!(has_error, [true, false, true, false]);
    for command in ["parse --model model", "parse --grammar g.cfg", "parse --grammar g.cfg --all"] {
        let trees = output(command);
        let trees = trees.lines().filter(|line| !line.is_empty());
        let has_words: Vec<_> = trees.map(|tree| tree.contains("Birds")).collect();
        assert_eq!(has_words, [false, true, false, true], "{command}");
    }
}

#[test]
fn another_format_is_refused_as_conllu_at_once() {
    for input in ["Birds sing.\n\nThey do.\n", "(S (N a))\n\n(S (N b))\n"] {
        let sandbox = Sandbox::new();
        let run = sandbox.run(&format!("{PARSE} --input conllu --out out"), input);
        assert_eq!((run.status, run.stderr.matches("error: ").count()), (1, 1), "{run}");
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn extra_roots_are_attached_for_training_and_kept_in_dev() {
    let sandbox = Sandbox::new();
    let forest = conllu("oh/0/ROOT birds/3/SBJ sing/0/ROOT ./0/P");
    sandbox.write("train", forest.repeat(5) + &conllu("sing/0/ROOT")).write("dev", &forest);
    for kind in ["transition", "mst", "chen-manning --embedding 8 --hidden 32"] {
        let run = sandbox.run(&format!("train {kind} train --dev dev --out m"), "");
        assert!(run.stderr.contains("the main root in 5 of 6 trees"), "{kind}: {run}");
        assert!(run.stderr.contains("dev UAS: 50.00"), "{kind}: {run}");
        let parsed = sandbox.run("parse --model m --input conllu dev", "").success();
        assert_eq!(parsed, conllu("oh/3/dep birds/3/SBJ sing/0/ROOT ./3/P"), "{kind}");
    }
}

#[test]
fn a_given_upos_stays_a_upos() {
    let parsed = check(&format!("{PARSE} --input tagged"), "the/DET dog/NN\n");
    assert!(parsed.contains("\tDET\tDT\t") && parsed.contains("\tNOUN\tNN\t"), "{parsed}");
}

#[test]
fn a_tagger_refuses_a_mixture_of_notations() {
    let command = format!("train tagger fixtures/trees/tiny.mrg {TINY} --out m");
    let run = Sandbox::new().run(&command, "");
    assert!(run.status == 2 && run.stderr.contains("mixes bracketed trees with CoNLL-U"), "{run}");
}

#[test]
fn parsing_again_removes_a_fallback_comment() {
    let (command, input) = (format!("{PARSE} --input conllu"), conllu("Birds/_/_ sing/_/_"));
    let flagged = Sandbox::new().run(&format!("{command} --max-length 1"), &input).success();
    assert!(flagged.starts_with("# fallback"));
    assert_eq!(check(&command, &flagged), check(&command, &input));
}
