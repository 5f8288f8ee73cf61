//! The built-in model.

use pleach_tree::Tree;
use serde_json::Value;

use crate::harness::{Sandbox, check, real_data};

#[test]
fn text_is_parsed_with_nothing_to_set_up() {
    insta::assert_snapshot!(check("parse", "I shot an elephant in my pajamas.\n"));
}

#[test]
fn odd_sentences_get_a_tree_over_every_token() {
    let list = vec!["rice"; 90].join(", ");
    let text =
        format!("THE DOG BARKED.\nthe dog barked\n--\n🍣 🍣\nhttps://example.com/a\nBuy {list}.\n");
    let trees = Sandbox::new().run("parse --input lines", text).success();
    let lengths = trees.lines().map(|tree| tree.parse::<Tree>().unwrap().words().len());
    assert_eq!(Vec::from_iter(lengths), [4, 3, 1, 2, 1, 181]);
}

#[test]
fn info_describes_it() {
    assert!(check("info", "").contains("27853 sentences"));
}

#[test]
fn it_still_scores_what_its_card_says() {
    let Some(data) = real_data() else { return };
    let sandbox = Sandbox::new();
    sandbox.write("dev", std::fs::read(data.join("masc/dev.mrg")).unwrap());
    sandbox.run("parse --input trees dev --out parsed", "").success();
    let json =
        |command| serde_json::from_str::<Value>(&sandbox.run(command, "").success()).unwrap();
    let recorded = json("info --json")["scores"]["dev F1"].as_f64().unwrap();
    let measured = json("eval --json dev parsed")["f1"].as_f64().unwrap();
    assert!((measured - recorded).abs() < 0.2, "{measured} against {recorded}");
}
