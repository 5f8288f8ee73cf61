use insta::assert_snapshot;

use crate::harness::check;

fn sentence(heads: &str) -> String {
    let line = |(id, head)| format!("{id}\tw{id}\t_\t_\t_\t_\t{head}\tdep\t_\t_\n");
    (1..).zip(heads.split(' ')).map(line).collect::<String>() + "\n"
}

#[test]
fn crossing_arcs_are_listed_but_are_not_errors() {
    assert_snapshot!(check("conllu check fixtures/conllu/tiny.conllu", ""));
    let summary = check("conllu check --errors-only fixtures/conllu/tiny.conllu", "");
    assert!(summary.starts_with("sentences: 25\n") && summary.ends_with("arcs: 3\n"), "{summary}");
}

#[test]
fn every_fault_is_reported_with_its_line() {
    let input = [
        sentence("0 3 2"),
        sentence("0 1 1").replace("3\tw3", "3 w3"),
        sentence("0 0"),
        sentence("_ _"),
        sentence("0 1|3 1"),
        sentence("2 7"),
        sentence("3 4 0 3"),
    ];
    assert_snapshot!(check("conllu check", &input.concat()));
}

#[test]
fn empty_columns_and_misplaced_empty_nodes_are_errors() {
    let node = |id: &str| format!("{id}\tx\t_\t_\t_\t_\t_\t_\t_\t_\n");
    let word = sentence("0").replace("\n\n", "\n");
    let input = format!("1\ta\t\t\t_\t_\t0\t\t_\t_\n\n{word}{}", node("5.3"));
    let report = check("conllu check", &input);
    for fault in [
        ":1: error: LEMMA is empty",
        ":1: error: UPOS is empty",
        ":1: error: DEPREL is empty",
        ":4: error: expected empty node 1.1, found ID `5.3`",
        "sentences with errors: 2\n",
        "--- status 1",
    ] {
        assert!(report.contains(fault), "{fault}: {report}");
    }
    let sound = [node("0.1"), word, node("1.1"), node("1.2")].concat();
    assert!(check("conllu check", &sound).contains("sentences with errors: 0\n"));
}
