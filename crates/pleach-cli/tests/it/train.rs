//! What all kinds of `pleach train` share, the flags of the treebank grammars, and `pleach info`.

use serde_json::Value;

use crate::harness::Sandbox;

const TREES: &str =
    "(S (NP (N Limes)) (VP (V shade) (NP (N paths))))\n(S (NP (N We)) (VP (V rest)))\n";

fn card(sandbox: &Sandbox) -> Value {
    serde_json::from_str(&sandbox.run("info --json model", "").success()).unwrap()
}

#[test]
fn the_card_records_data_settings_and_dev_scores() {
    let sandbox = Sandbox::new();
    sandbox.write("data/train.mrg", TREES).write("dev.mrg", "(S (X (N We)) (VP (V rest)))");
    let trained = sandbox.run("train pcfg data/train.mrg --dev dev.mrg --out model", "");
    insta::assert_snapshot!(trained);
    insta::assert_snapshot!(sandbox.run("info model", ""));
    assert_eq!(card(&sandbox)["scores"]["dev F1"], 66.67);
}

#[test]
fn flags_override_the_defaults_of_a_kind() {
    let sandbox = Sandbox::new();
    for (command, setting, value) in [
        ("pcfg --binarize right", "binarize", "right"),
        ("pcfg --horizontal 2", "horizontal", "2"),
        ("annotated --horizontal all", "horizontal", "all"),
        ("pcfg --vertical 3", "vertical", "3"),
        ("pcfg --split base-np,tag-pa", "split", "tag-pa,base-np"),
        ("annotated --no-split all --split tag-pa", "split", "tag-pa"),
    ] {
        sandbox.run(&format!("train {command} --out model"), TREES).success();
        assert_eq!(card(&sandbox)["settings"][setting], value, "{command}");
    }
}

#[test]
fn layout_line_ends_and_threads_do_not_change_the_model() {
    let sandbox = Sandbox::new();
    sandbox.run("train annotated --threads 1 --out a", TREES).success();
    sandbox.run("train annotated --threads 3 --out b", TREES.replace(" (", "\r\n  (")).success();
    assert!(sandbox.read("a") == sandbox.read("b"));
}

#[test]
fn a_tree_without_a_phrase_and_a_label_only_in_dev_do_no_harm() {
    let sandbox = Sandbox::new();
    sandbox.write("dev", "(HEADING (NEW Limes))");
    sandbox.run("train annotated --dev dev --out model", format!("{TREES}(SYM ?)\n(())")).success();
    assert_eq!(card(&sandbox)["data"][0]["sentences"], 3);
}

#[test]
fn a_damaged_tree_is_an_error_unless_it_may_be_skipped() {
    let sandbox = Sandbox::new();
    let damaged = format!("{TREES}(S (VP (VB go\n{TREES}");
    let refused = sandbox.run("train pcfg --out model", &damaged);
    assert!(refused.status == 1 && refused.stderr.starts_with("error: <stdin>:3: "), "{refused}");
    let skipped = sandbox.run("train pcfg --out model --skip-damaged", &damaged);
    assert!(skipped.stderr.starts_with("warning: <stdin>:3: "), "{skipped}");
    assert_eq!(card(&sandbox)["data"][0]["sentences"], 4);
}

#[test]
fn a_failed_run_leaves_the_inputs_and_the_earlier_model() {
    let sandbox = Sandbox::new();
    sandbox.write("a", TREES).write("b", TREES).write("empty", "").write("model", "earlier");
    for (flags, status, message) in [
        ("a --out a", 2, "would overwrite"),
        ("a --dev b --out b", 2, "would overwrite"),
        ("a --out nowhere/model", 1, "cannot write nowhere/model"),
        ("empty --out model", 1, "empty: there are no sentences"),
        ("fixtures/conllu/tiny.conllu --out model", 1, "looks like CoNLL-U"),
    ] {
        let run = sandbox.run(&format!("train pcfg {flags}"), "");
        assert!(run.status == status && run.stderr.contains(message), "{flags}: {run}");
    }
    assert_eq!(
        ["a", "b", "model"].map(|it| sandbox.read(it)),
        [TREES, TREES, "earlier"].map(str::as_bytes)
    );
}

#[test]
fn each_fault_in_a_model_file_has_its_own_message() {
    let sandbox = Sandbox::with_model();
    let mut model = sandbox.read("model");
    sandbox.write("cut", &model[..model.len() / 2]).write("text", TREES);
    model[100] ^= 1;
    sandbox.write("flipped", model);
    for (file, message) in [("cut", "cut short"), ("flipped", "damaged"), ("text", "not a Pleach")]
    {
        for command in ["info", "parse --model"] {
            let run = sandbox.run(&format!("{command} {file}"), "");
            assert!(
                run.status == 1 && run.stderr.starts_with(&format!("error: {file}: ")),
                "{run}"
            );
            assert!(run.stderr.contains(message), "{run}");
        }
    }
}
