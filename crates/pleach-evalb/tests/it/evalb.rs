use pleach_evalb::{Parameters, Summary, evalb};

struct Run {
    report: String,
    /// The warnings, then the error if there was one.
    messages: String,
    summary: Option<Summary>,
}

fn run(parameter_file: &str, gold: &str, test: &str) -> Run {
    let mut parameters = Parameters::default();
    let mut warnings = parameters.apply_file(parameter_file.as_bytes()).unwrap();
    let mut report = Vec::new();
    let result =
        evalb(gold.as_bytes(), test.as_bytes(), &parameters, &mut report, |w| warnings.push(w));
    let mut messages: Vec<_> = warnings.iter().map(ToString::to_string).collect();
    messages.extend(result.as_ref().err().map(|error| format!("error: {error}")));
    let report = String::from_utf8(report).unwrap();
    Run { report, messages: messages.join("\n"), summary: result.ok() }
}

const GOLD: &str = "(TOP (S (NP-SBJ (NP (NNS bees) (POS ')) (NN hum)) (VP (VBZ stops)) (. .)))\n";
const TEST: &str = "(TOP (S (NP (NNS bees)) ('' ') (VP (VB hum) (NP (NNS stops))) (. .)))\n";
const DELETIONS: &str = "DELETE_LABEL TOP\nDELETE_LABEL .\nDELETE_LABEL ''\n";
const QUOTES: &str = "QUOTE_LABEL ''\nQUOTE_LABEL POS\n";

#[test]
fn excluded_sentences_have_a_status_and_an_explanation() {
    let changed = GOLD.replace("hum", "buzz");
    let shorter = GOLD.replace(" (VP (VBZ stops))", "");
    let test =
        [GOLD, TEST, "(())\n", &changed, &shorter, &GOLD.replace(")))", "))"), GOLD].concat();
    let run = run(DELETIONS, &GOLD.repeat(6), &test);
    insta::assert_snapshot!(run.report + &run.messages);
}

#[test]
fn quote_labels_put_back_a_possessive_taken_for_a_quote() {
    for (gold, test) in [(GOLD, TEST), (TEST, GOLD)] {
        let all = run(&format!("{DELETIONS}{QUOTES}"), gold, test).summary.unwrap().all;
        assert_eq!((all.errors, all.valid.words, all.valid.matched, all.valid.gold), (0, 4, 1, 4));
    }
}

#[test]
fn debugging_shows_words_brackets_and_comparisons() {
    let report = run(&format!("DEBUG 2\n{DELETIONS}{QUOTES}"), GOLD, TEST).report;
    insta::assert_snapshot!(report.split("=== Summary").next().unwrap());
}

#[test]
fn equivalence_is_symmetric_but_not_transitive() {
    let matched = |test| {
        let parameters = "EQ_LABEL A B\nEQ_LABEL B C\nEQ_WORD this This";
        run(parameters, "(A (N This))", test).summary.unwrap().all.valid.matched
    };
    assert_eq!((matched("(B (N this))"), matched("(C (N this))")), (1, 0));
}

#[test]
fn a_label_equal_to_a_deleted_one_deletes_phrases_but_not_words() {
    let tree = "(S (B (B b)) (N n))";
    let valid = run("DELETE_LABEL A\nEQ_LABEL A B", tree, tree).summary.unwrap().all.valid;
    assert_eq!((valid.gold, valid.words), (1, 2));
}

#[test]
fn labels_can_be_ignored_and_lengths_cut() {
    let parameters = "LABELED 0\r\nCUTOFF_LEN 1 word\r\nDELETE_LABEL_FOR_LENGTH .\r\n";
    let gold = "(A (N a) (. .))\n(A (N a) (N b))\n";
    let summary = run(parameters, gold, &gold.replace('A', "B")).summary.unwrap();
    assert_eq!((summary.all.valid.f1(), summary.short.valid.sentences), (100.0, 1));
}

#[test]
fn the_run_stops_two_errors_past_its_limit() {
    let with_errors = |n| run("MAX_ERROR 1", &"(N a)\n".repeat(n), &"(N b)\n".repeat(n));
    assert_eq!(with_errors(2).summary.unwrap().all.errors, 2);
    let stopped = with_errors(3);
    assert!(stopped.summary.is_none());
    assert_eq!(stopped.report.lines().count(), 3 + 2);
}

#[test]
fn no_matches_give_the_original_not_a_number() {
    assert!(run("", "", "").report.contains("Bracketing FMeasure       =   -nan\n"));
}

#[test]
fn an_untagged_word_ends_the_run_with_its_reason() {
    insta::assert_snapshot!(run("", GOLD, "(S (NP old mill))").messages, @"error: line 1: EVALB takes one tree a line with every word written `(TAG word)`, but the test tree has `old mill))`");
}

#[test]
fn a_counted_root_is_pointed_out_once() {
    let trees = GOLD.replace("TOP", "ROOT").repeat(2);
    let run = run(DELETIONS, &trees, &trees);
    assert_eq!(run.summary.unwrap().all.valid.gold, 2 * 5);
    insta::assert_snapshot!(run.messages, @"1 : The root bracket ROOT is being counted, which raises the scores; add DELETE_LABEL ROOT to the parameter file");
}

#[test]
fn parameter_lines_that_do_nothing_are_pointed_out() {
    let file = "\u{feff}# fine\nLABELLED 0\n DEBUG 1\nEQ_WORD a\nDELETE_LABEL\nDELETE_LABEL , .\n";
    insta::assert_snapshot!(run(file, "", "").messages, @r"
    2 : The parameter line `LABELLED 0` is ignored, because its keyword is unknown
    3 : The parameter line ` DEBUG 1` is ignored, because a keyword must not be indented
    4 : The parameter line `EQ_WORD a` is ignored, because it takes two values
    5 : The parameter line `DELETE_LABEL` is ignored, because it has no value
    6 : The parameter line `DELETE_LABEL , .` is ignored, because it takes one label
    ");
}

#[test]
fn there_are_no_fixed_buffers() {
    for words in [250, 100_000] {
        let tree = format!("{}(N w){}", "(A (B ".repeat(words), " (N w)))".repeat(words));
        let tree = tree.replacen("(N w)", &format!("({0} {0})", "x".repeat(6000)), 1);
        let valid = run("", &tree, &tree).summary.unwrap().all.valid;
        assert_eq!((valid.matched, valid.f1()), (2 * words, 100.0));
    }
}
