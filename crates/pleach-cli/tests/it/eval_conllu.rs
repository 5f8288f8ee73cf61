use insta::assert_snapshot;

use crate::harness::{Sandbox, check};

const TINY: &str = include_str!("../../../../fixtures/conllu/tiny.conllu");
const EVAL: &str = "eval fixtures/conllu/tiny.conllu -";

fn mistaken() -> String {
    TINY.replace("4\tamod", "4\tdet").replace("2\tpunct", "1\tpunct").replace("\tPROPN", "\tNOUN")
}

#[test]
fn the_table_and_its_breakdowns() {
    assert_snapshot!(check(&format!("{EVAL} --by-label --by-length"), &mistaken()));
}

#[test]
fn json_has_every_metric() {
    let text = Sandbox::new().run(&format!("{EVAL} --json --by-length"), mistaken()).success();
    let scores: serde_json::Value = serde_json::from_str(&text).unwrap();
    for key in ["tokens", "sentences", "words", "xpos", "lemmas", "uas_without_punctuation"] {
        assert_eq!(scores[key], 100.0, "{key}");
    }
    // Of 163 words, 3 are proper nouns, 8 stops hung on word 2, and one adjective on word 4.
    for (key, wrong) in [("upos", 3.0), ("uas", 8.0), ("las", 9.0)] {
        assert!(
            (scores[key].as_f64().unwrap() - 100.0 * (1.0 - wrong / 163.0)).abs() < 1e-9,
            "{key}"
        );
    }
    assert_eq!(scores["by_length"]["root"]["gold"], 25);
}

#[test]
fn errors_name_files_and_lines() {
    let systems = [
        TINY.replacen("2\tsing", "2\tsang", 1),
        TINY[..TINY.find("# sent_id = tiny-3").unwrap()].to_owned(),
        TINY.replace("\t0\troot", "\t_\t_"),
        TINY.replacen("3\ttrims", "3 trims", 1),
    ];
    assert_snapshot!(systems.map(|system| check(EVAL, &system)).concat());
}

#[test]
fn a_folder_is_scored_as_its_files_joined() {
    let sandbox = Sandbox::new();
    let (first, second) = TINY.split_at(TINY.find("# sent_id = tiny-9").unwrap());
    sandbox.write("gold/a.conllu", first).write("gold/b.conllu", second);
    assert_eq!(sandbox.run("eval gold -", mistaken()).success(), check(EVAL, &mistaken()));
    let error = sandbox.run("eval gold -", TINY.replace("They\t", "Thy\t")).stderr;
    assert!(error.contains("b.conllu has `They` on line 3"), "{error}");
}
