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
