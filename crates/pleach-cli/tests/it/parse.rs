//! `pleach parse`, with a model trained on the tiny treebank.

use pleach_tree::Tree;
use serde_json::{Value, json};

use crate::harness::{Run, Sandbox};

fn parse(flags: &str, stdin: &str) -> Run {
    Sandbox::with_model().run(&format!("parse --model model {flags}"), stdin)
}

/// The words of each line of trees.
fn leaves(trees: &str) -> Vec<String> {
    let words = |line: &str| Vec::from_iter(line.parse::<Tree>().unwrap().words()).join(" ");
    trees.lines().map(words).collect()
}

fn objects(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn text_becomes_trees() {
    insta::assert_snapshot!(parse("", "I eat sushi. She saw the\ndog."));
    insta::assert_snapshot!(parse("--indent", "I eat sushi."));
}

#[test]
fn brackets_in_words_are_escaped_only_in_trees() {
    let input = "Tea ( green ) helps\npen(s)\n;-)\n";
    for form in ["tokens", "lines"] {
        let trees = parse(&format!("--input {form}"), input).success();
        assert_eq!(leaves(&trees), ["Tea -LRB- green -RRB- helps", "pen-LRB-s-RRB-", ";--RRB-"]);
    }
    let json = objects(&parse("--input tokens --output json", input).success());
    assert_eq!(json[1]["tokens"], json!([{"text": "pen(s)", "start": 0, "end": 6}]));
    assert!(parse("--input tokens --output conllu", input).success().contains("\n1\t;-)\t"));
}

#[test]
fn typography_does_not_change_the_analysis() {
    let input = "“ Kim ’s dog ( Rex ) eats . ”\n\
                 \" Kim 's dog -LRB- Rex -RRB- eats . \"\n\
                 `` Kim 's dog ( Rex -RRB- eats . ''\n";
    let json = objects(&parse("--input tokens --output json", input).success());
    for other in &json[1..] {
        assert_eq!((&other["tags"], &other["score"]), (&json[0]["tags"], &json[0]["score"]));
    }
}

#[test]
fn a_blank_line_keeps_its_place() {
    for form in ["lines", "tokens", "tagged"] {
        let trees = parse(&format!("--input {form}"), "I/PRP\n \nwe/PRP\n").success();
        assert_eq!(Vec::from_iter(trees.lines().map(str::is_empty)), [false, true, false]);
    }
    assert_eq!(objects(&parse("--input lines --output json", "I\n\nwe").success()).len(), 3);
    assert_eq!(parse("", "").success(), "");
}

#[test]
fn spare_spaces_make_no_token() {
    assert_eq!(
        leaves(&parse("--input tokens", " I  eat\t sushi . \t\n").success()),
        ["I eat sushi ."]
    );
}

#[test]
fn odd_sentences_get_a_tree_over_every_token() {
    let list = vec!["rice"; 90].join(" , ");
    let lines = [
        "I EAT SUSHI .",
        "i eat sushi .",
        "I eat sushi",
        "--",
        "🍣 🍣",
        "See https://example.com/a?b=c .",
        "See -LRB- a -RRB- . Then -LRB- b -RRB- .",
        &list,
    ];
    assert_eq!(leaves(&parse("--input tokens", &lines.join("\n")).success()), lines);
}

#[test]
fn given_boundaries_stand() {
    for form in ["tokens", "lines"] {
        let trees = parse(&format!("--input {form}"), "See ( a ) . Then ( b ) .\n").success();
        assert_eq!(trees.lines().count(), 1);
    }
}

#[test]
fn a_sentence_past_the_limit_falls_back_and_the_batch_goes_on() {
    let input = "I eat sushi .\nI eat sushi with tuna .\nI eat sushi .\n";
    insta::assert_snapshot!(parse("--input tokens --max-length 4", input));
    let json = objects(&parse("--input tokens --max-length 4 --output json", input).success());
    assert_eq!(Vec::from_iter(json.iter().map(|it| &it["fell_back"])), [false, true, false]);
    assert_eq!(json[1]["fallback"], "too long");

    let huge = vec!["rice"; 20_000].join(" ");
    assert_eq!(leaves(&parse("--input tokens", &huge).success()), [huge]);
}

#[test]
fn given_tags_are_kept() {
    let input = "I/PRP eat/VBP and/or/NN ./.\nI_PRP eat_VBP a_b/c_NN ._.\n";
    insta::assert_snapshot!(parse("--input tagged", input));
}

#[test]
fn unusable_or_missing_tags_get_a_warning_and_a_tree() {
    let run = parse("--input tagged", "the/VB of/ZZ ran/DT\nI/PRP eat sushi/NN ./.\n");
    assert!(run.stderr.contains("warning: <stdin>:1: the model cannot use the tag in `of/ZZ`"));
    assert!(run.stderr.contains("warning: <stdin>:2: `eat` has no tag"));
    assert!(
        ["(VB the)", "(ZZ of)", "(DT ran)", "(VBP eat)"].iter().all(|it| run.stdout.contains(it))
    );
    assert_eq!(leaves(&run.success()), ["the of ran", "I eat sushi ."]);
}

#[test]
fn sentences_end_where_a_reader_would_end_them() {
    let trees = parse("", "Dr. Lee met J. Roe at\n5 p.m. on Jan. 3. They\nate.\n").success();
    assert_eq!(leaves(&trees), ["Dr. Lee met J. Roe at 5 p.m. on Jan. 3 .", "They ate ."]);
}

#[test]
fn json_has_offsets_in_characters() {
    let mut json = objects(&parse("--output json", "Café.\r\nI eat sushi.").success());
    assert!(json[1]["score"].take().as_f64().unwrap() < 0.0);
    insta::assert_snapshot!(json[1]);
}

#[test]
fn conllu_from_text_spells_the_text() {
    let sandbox = Sandbox::new();
    sandbox.run("train pcfg --out model", "(S (PRP I) (VBP do) (RB n't) (. .))").success();
    let text = "I\ndon't. I do n't .\n\nI don’t.";
    insta::assert_snapshot!(sandbox.run("parse --model model --output conllu", text));
}

#[test]
fn conllu_input_keeps_all_that_is_not_predicted() {
    let input = "# sent_id = a\n#\n\
                 1-2\tIeat\t_\t_\t_\t_\t_\t_\t_\t_\n\
                 1\tI\tI\tPRON\t@\tCase=Nom\t2\tnsubj\t2:nsubj\t_\n\
                 2\teat\teat\tVERB\t@\t_\t0\troot\t0:root\tchecked|Gloss=a=b\n\
                 2.1\teat\t_\t_\tVB\t_\t_\t_\t2:conj\t_\n\
                 3\tsushi\t_\t_\t@\t_\t_\t_\t_\t_\n\
                 4\t.\t_\t_\t@\t_\t_\t_\t_\t_\n\n";
    let tagged =
        ["PRP", "VBP", "NN", "."].iter().fold(input.to_owned(), |it, tag| it.replacen('@', tag, 1));
    assert_eq!(parse("--input conllu --output conllu", input).success(), tagged);
}

#[test]
fn trees_give_their_words_and_stay_in_step() {
    let input = "( (S (NP-SBJ (-NONE- *))\n (VP (XX eat) (YY sushi))))\n(())\n(X (X I))";
    let trees = parse("--input trees", input).success();
    assert_eq!(leaves(&trees), ["eat sushi", "", "I"]);
}

#[test]
fn a_treebank_read_as_text_gets_a_hint() {
    assert!(parse("--max-length 1 fixtures/trees/tiny.mrg", "").stderr.contains("--input trees"));
    assert!(
        parse("--max-length 1 fixtures/conllu/tiny.conllu", "").stderr.contains("--input conllu")
    );
    assert!(!parse("", "(I eat sushi.) (A) We eat.").stderr.contains("--input"));
}

#[test]
fn k_best_trees_are_different_and_in_order() {
    let sentence = "I eat sushi with tuna with chopsticks.";
    let listed = parse("--k-best 3 --scores --exact", sentence).success();
    let lines = listed.strip_suffix("\n\n").unwrap().lines().map(|it| it.split_once('\t').unwrap());
    let (scores, trees): (Vec<f64>, Vec<&str>) =
        lines.map(|(a, b)| (a.parse::<f64>().unwrap(), b)).unzip();
    assert!(scores.len() == 3 && scores.is_sorted_by(|a, b| a >= b));
    assert!(trees[0] != trees[1] && trees[1] != trees[2] && trees[0] != trees[2]);
    assert_eq!(trees[0], parse("--exact", sentence).success().trim_end());

    let json = objects(&parse("--k-best 3 --exact --output json", sentence).success());
    assert_eq!(json[0]["parses"][2]["tree"], trees[2]);
}

#[test]
fn the_output_is_the_same_at_any_thread_count() {
    let files = format!("--input trees {}", "fixtures/trees/tiny.mrg ".repeat(10));
    assert_eq!(
        parse(&format!("{files} --threads 1"), ""),
        parse(&format!("{files} --threads 5"), "")
    );
}

#[test]
fn flags_that_cannot_apply_are_wrong_usage() {
    for flags in
        ["--indent --output json", "--k-best 2 --output conllu", "--k-best 0", "--threads 0"]
    {
        assert_eq!(parse(flags, "I eat.").status, 2, "{flags}");
    }
}
